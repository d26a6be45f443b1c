"""`on latex`: each result as one line for LaTeX's math mode, with `amsmath`."""

from __future__ import annotations

from collections.abc import Sequence

from modes.lists import String
from modes.value import Compound, Form, head_of, operands_of
from reduce_py.printing.latex_words import latex_name, latex_number, latex_string
from reduce_py.printing.notation import SLASH, Notation, as_quotient, text_of
from reduce_py.printing.style import Style
from reduce_py.syntax.forms import has_head

_SYMBOLS = {"+": " + ", "-": " - ", "=": " = ", ":=": " := ", "<": " < ", ">": " > "}
_SYMBOLS |= {"<=": r" \leq ", ">=": r" \geq ", "neq": r" \neq ", "=>": r" \Rightarrow "}
_SYMBOLS |= {".": r" \cdot ", "..": r" \ldots "}

_FUNCTIONS = {name: f"\\{name}" for name in ("sin", "cos", "tan", "cot", "sec", "csc", "exp")}
_FUNCTIONS |= {name: f"\\{name}" for name in ("sinh", "cosh", "tanh", "coth", "log", "ln")}
_FUNCTIONS |= {"asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan", "gamma": r"\Gamma"}

_FENCES = {
    "abs": ("|", "|"),
    "floor": (r"\lfloor ", r"\rfloor"),
    "ceiling": (r"\lceil ", r"\rceil"),
}
_ORDERED = {"besselj": "J", "bessely": "Y", "besseli": "I", "besselk": "K"}
_ORDERED |= {"legendrep": "P", "hermitep": "H", "laguerrep": "L", "chebyshevt": "T"}
_OPEN_ENDED = ("sum", "prod")


class Typeset:
    """A leaf of a display tree that brings its own LaTeX."""

    __slots__ = ()
    latex: str


def text(trees: Sequence[Form], style: Style) -> str:
    return " ".join(latex_of(tree, style) for tree in trees)


def latex_of(tree: Form, style: Style, outer: float = 0) -> str:
    """Return a display tree as LaTeX, without the `$` around it."""
    return _Latex(Notation(style.grammar)).write(tree, outer)


def _bracketed(latex: str) -> str:
    return rf"\left({latex}\right)"


class _Latex:
    def __init__(self, notation: Notation) -> None:
        self.notation = notation

    def write(self, tree: Form, outer: float = 0) -> str:
        tree = as_quotient(tree)
        if self.notation.needs_brackets(tree, outer):
            return _bracketed(self.write(tree))
        if isinstance(tree, tuple):
            return self._node(tree)
        if isinstance(tree, Typeset):
            return tree.latex
        if isinstance(tree, String):
            return latex_string(tree.text)
        return latex_name(tree) if isinstance(tree, str) else latex_number(text_of(tree))

    def _node(self, tree: Compound) -> str:
        write = self.write
        match tree:
            case (head, top, bottom) if head in ("quotient", SLASH):
                return rf"\frac{{{write(top)}}}{{{write(bottom)}}}"
            case ("expt", base, exponent):
                return f"{self._tight(base)}^{{{write(exponent)}}}"
            case ("sqrt", radicand):
                return rf"\sqrt{{{write(radicand)}}}"
            case (str(head), operand) if head in _FENCES:
                opener, closer = _FENCES[head]
                return rf"\left{opener}{write(operand)}\right{closer}"
            case (str(head), order, argument) if head in _ORDERED:
                return f"{_ORDERED[head]}_{{{write(order)}}}{_bracketed(write(argument))}"
            case ("sum" | "prod" as head, term, counter, *limits) if len(limits) in (0, 2):
                low, *high = [("equal", counter, limits[0]), limits[1]] if limits else [counter]
                above = "".join(f"^{{{write(limit)}}}" for limit in high)
                return rf"\{head}_{{{write(low)}}}{above} {self._factor(term)}"
            case ("factorial", operand):
                return f"{self._tight(operand)}!"
            case ("binomial", top, bottom):
                return rf"\binom{{{write(top)}}}{{{write(bottom)}}}"
            case ("df", function, first, *others) if type(first) is not int:
                return self._derivative(function, [first, *others])
            case ("int", integrand, variable, *limits) if len(limits) in (0, 2):
                bounds = "_{{{}}}^{{{}}}".format(*map(write, limits)) if limits else ""
                return rf"\int{bounds} {self._factor(integrand)} \, d{write(variable)}"
            case ("list", *items):
                return rf"\left\{{{self._sequence(items)}\right\}}"
            case ("mat", *rows) if all(has_head(row, ",") for row in rows):
                body = r" \\ ".join(" & ".join(map(write, operands_of(row))) for row in rows)
                return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"
            case ("~" | "~~" as mark, name):
                return r"{\sim}" * len(str(mark)) + write(name)
        return self._call(tree) if self.notation.level(tree) is None else self._operation(tree)

    def _operation(self, tree: Compound) -> str:
        parts: list[str] = []
        for spaced, operand, level in self.notation.operands(tree):
            symbol, latex = spaced.strip(), self.write(operand, level)
            if tree[0] == "times" and has_head(operand, *_OPEN_ENDED):
                latex = _bracketed(latex)
            if not parts:
                parts += [symbol, latex]
            elif symbol == "*":
                parts += [r" \cdot " if latex[:1].isdigit() else r" \, ", latex]
            else:
                parts += [_SYMBOLS.get(symbol) or rf" \; {latex_string(symbol)} \; ", latex]
        return "".join(parts)

    def _call(self, tree: Compound) -> str:
        head, args = head_of(tree), tree[1:]
        known = _FUNCTIONS.get(head) if len(args) == 1 else None
        name = "" if head == "," else known or latex_name(head, "operatorname")
        return name + _bracketed(self._sequence(args))

    def _derivative(self, function: Form, variables: Sequence[Form]) -> str:
        orders: list[tuple[Form, int]] = []
        for item in variables:
            if type(item) is int:
                orders[-1] = (orders[-1][0], item)
            else:
                orders.append((item, 1))
        top = _raised(r"\partial", sum(order for _, order in orders))
        bottom = r" \, ".join(rf"\partial {_raised(self._tight(x), n)}" for x, n in orders)
        return rf"\frac{{{top} {self._tight(function)}}}{{{bottom}}}"

    def _sequence(self, items: Sequence[Form]) -> str:
        return ", ".join(map(self.write, items))

    def _factor(self, tree: Form) -> str:
        return self.write(tree, self.notation.minus)

    def _tight(self, tree: Form) -> str:
        """Write what an exponent or a `!` is about to follow."""
        latex = self.write(tree, self.notation.power)
        is_compound_number = not isinstance(tree, tuple | str | int) and not latex.isdigit()
        is_open = is_compound_number or has_head(tree, "df", "int", "factorial", ".", *_OPEN_ENDED)
        return _bracketed(self.write(tree)) if is_open else latex


def _raised(latex: str, exponent: int) -> str:
    return latex if exponent == 1 else f"{latex}^{{{text_of(exponent)}}}"
