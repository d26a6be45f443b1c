"""Display trees as LaTeX tokens, in the style of REDUCE's `rlfi`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from attrs import Factory, define

from modes.lists import String
from modes.value import Compound, Form, head_of, operands_of
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.packages.rlfi.restyling import words_put
from reduce_py.printing.latex import Typeset
from reduce_py.printing.latex_words import is_greek, latex_string
from reduce_py.printing.notation import SLASH, Notation, as_quotient, text_of
from reduce_py.printing.style import Style
from reduce_py.syntax.forms import has_head

Tokens: TypeAlias = list[str]

FRACTION = "//"
PLACES = ("leftup", "leftdown", "up", "down", "arg")
FONTS = {"bold": "mathbf", "roman": "mathrm"}
ACCENTS = ("hat", "check", "breve", "acute", "grave", "tilde", "bar", "vec", "dot", "ddot")

_COMMANDS = ("infty", "nabla", "partial", "perp", "aleph", "varpi", "varsigma")
_FUNCTIONS = {
    **{name: rf"\{name} " for name in ("sin", "cos", "tan", "cot", "sec", "csc", "exp", "log")},
    **{name: rf"\{name} " for name in ("sinh", "tanh", "coth", "ln")},
    **{f"a{name}": rf"\arc{name} " for name in ("sin", "cos", "tan")},
}
_SIGNS = {"*": " ", ":=": "=", "<=": r"\leq ", ">=": r"\geq ", "neq": r"\neq ", "=>": r"\to "}
_LARGE = {"sum": r"\sum ", "product": r"\prod "}
_DIFFERENTIALS = {"df": r"{\rm d}", "pdf": r"\partial "}


@define
class Declarations:
    environment: str = "displaymath"
    looks: dict[str, dict[str, str]] = Factory(dict)
    """The name, font and accent that `defid` has given to each name."""
    places: dict[str, Sequence[str]] = Factory(dict)
    long_names: set[str] = Factory(set)
    """Those that have had their warning."""


def _braced(opener: str, tokens: Tokens) -> Tokens:
    return [f"{opener}{{", *tokens, "}"]


class Formula:
    def __init__(self, style: Style) -> None:
        self.context = style.context
        self.declared = style.context.state(Declarations)
        self.notation = Notation(style.grammar)
        self.times = self.notation.infix["times"].level
        self.names = words_put(style.context, "name")
        self.differentials = _DIFFERENTIALS | words_put(style.context, "lapop")

    def _bracketed(self, tokens: Tokens) -> Tokens:
        return [self.names.get("(", r"\left("), *tokens, self.names.get(")", r"\right)")]

    def tokens(self, tree: Form, outer: float = 0) -> Tokens:
        tree = as_quotient(tree)
        if self.notation.needs_brackets(tree, outer) and not has_head(tree, FRACTION):
            return self._bracketed(self.tokens(tree))
        if isinstance(tree, tuple):
            return self._node(tree)
        if isinstance(tree, str):
            return [self._name(tree)]
        if isinstance(tree, Typeset):
            return [tree.latex]
        text = text_of(tree)
        if isinstance(tree, String):
            return [_escaped(text, "_")]
        return [text if text[-1:].isdigit() else latex_string(text)]

    def _node(self, tree: Compound) -> Tokens:
        write = self.tokens
        match tree:
            case ("//", top, bottom):
                return [*_braced(r"\frac", write(top)), *_braced("", write(bottom))]
            case ("quotient", top, bottom):
                return [*self._side(top), "/", *self._side(bottom)]
            case ("sqrt", radicand):
                return _braced(r"\sqrt ", write(radicand))
            case ("expt", base, exponent):
                return self._power(base, as_quotient(exponent))
            case ("df" | "pdf" as head, function, first, *others) if type(first) is not int:
                return self._derivative(self.differentials[str(head)], function, [first, *others])
            case ("int", integrand, variable):
                return [r"\int ", *write(integrand), r"\:d\,", *write(variable)]
            case ("dint", low, high, integrand, variable) | ("int", integrand, variable, low, high):
                limits = [*_braced("_", write(low)), *_braced("^", write(high))]
                return [r"\int", *limits, *write(integrand), r"\:d\,", *write(variable)]
            case ("sum" | "product" as head, ("equal", _, _) as low, high, term):
                limits = [*_braced("_", write(low)), *_braced("^", write(high))]
                return [_LARGE[str(head)], *limits, *write(term, self.notation.minus)]
            case ("list",):
                return [r"\{\}"]
            case ("list", *items):
                return [r"\left\{", "\n", *self._sequence(items, " , "), "\n", r"\right\}"]
            case ("mat", first, *_) if has_head(first, ","):
                return self._matrix([operands_of(row) for row in tree[1:]])
        return self._call(tree) if self.notation.level(tree) is None else self._operation(tree)

    def _side(self, tree: Form) -> Tokens:
        return self.tokens(tree, self.notation.infix["quotient"].level)

    def _operation(self, tree: Compound) -> Tokens:
        tokens: Tokens = []
        for spaced, operand, level in self.notation.operands(tree):
            sign = spaced.strip()
            if sign.isalpha() and sign not in _SIGNS:
                sign = rf"\:{{\rm {sign}}}\:"
            if tree[0] == SLASH and not tokens:
                level = self.times
            tokens += [_SIGNS.get(sign, sign), *self.tokens(operand, level)]
            if tree[0] == "times" and self._ends_open(operand):
                tokens.append(r"\:")
        return tokens

    def _ends_open(self, factor: Form) -> bool:
        """Tell whether a factor ends in an argument that has no brackets."""
        call = factor[1] if has_head(factor, "expt") else factor
        return self._is_function(call) and self._is_bare(operands_of(call))

    def _is_function(self, tree: Form) -> bool:
        if not isinstance(tree, tuple) or self.notation.level(tree) is not None:
            return False
        return tree[0] not in (
            "sqrt",
            "int",
            "dint",
            "list",
            "mat",
            *_DIFFERENTIALS,
            *_LARGE,
            *self.declared.places,
        )

    @staticmethod
    def _is_bare(arguments: Sequence[Form]) -> bool:
        return len(arguments) == 1 and not isinstance(arguments[0], tuple)

    def _power(self, base: Form, exponent: Form) -> Tokens:
        match exponent:
            case ("quotient", 1, int(degree)):
                return _braced(r"\sqrt" + f"[{text_of(degree)}]" * (degree != 2), self.tokens(base))
        raised = _braced("^", self.tokens(exponent))
        if isinstance(base, tuple) and self._is_function(base):
            return [self._function_name(head_of(base)), *raised, *self._arguments(base[1:])]
        places = self.declared.places.get(head_of(base), ()) if isinstance(base, tuple) else ()
        if "up" in places or has_head(base, FRACTION, "int", "dint", *_DIFFERENTIALS, *_LARGE):
            return [*self._bracketed(self.tokens(base)), *raised]
        return [*self.tokens(base, self.notation.power), *raised]

    def _derivative(self, mark: str, function: Form, variables: Sequence[Form]) -> Tokens:
        def differential(order: int) -> Tokens:
            return [mark, r"\,"] if order == 1 else [mark, *_braced("^", [text_of(order)])]

        bottom: Tokens = []
        pairs = zip(variables, [*variables[1:], None], strict=True)
        orders = [(x, n if type(n) is int else 1) for x, n in pairs if type(x) is not int]
        for variable, order in orders:
            _, *power = differential(order)
            shown = self.tokens(variable)
            bottom += [mark, *power, *shown] if order == 1 else [mark, *shown, *power]
        top, operand = differential(sum(order for _, order in orders)), self.tokens(function)
        if self.notation.level(function) is None:
            return [*_braced(r"\frac", [*top, *operand]), *_braced("", bottom)]
        return [*_braced(r"\frac", top), *_braced("", bottom), *self._bracketed(operand)]

    def _matrix(self, rows: Sequence[Sequence[Form]]) -> Tokens:
        body = [token for row in rows for token in (r"\\", "\n", *self._sequence(row, " & "))]
        return self._bracketed(
            [rf"\begin{{array}}{{{'c' * len(rows[0])}}}", *body[1:], "\n", r"\end{array}"]
        )

    def _call(self, call: Compound) -> Tokens:
        head, arguments = head_of(call), call[1:]
        if head not in self.declared.places:
            name = "" if head == "," else self._function_name(head)
            spaced = [name[:-1], " "] if name in _FUNCTIONS.values() else [name]
            return [*spaced, *self._arguments(arguments)]
        placed: dict[str, list[Form]] = {place: [] for place in PLACES}
        places = self.declared.places[head]
        for at, argument in enumerate(arguments):
            placed[places[at] if at < len(places) else "arg"].append(argument)
        left = self._scripts(placed, "leftup", "leftdown")
        after = self._bracketed(self._sequence(placed["arg"], ",")) if placed["arg"] else []
        right = self._scripts(placed, "up", "down")
        name = _FUNCTIONS.get(head) or self._name(head)
        return [*[r"\:"] * bool(left), *left, name, *right, *after]

    def _scripts(self, placed: Mapping[str, Sequence[Form]], up: str, down: str) -> Tokens:
        marked = ((mark, placed[place]) for mark, place in (("^", up), ("_", down)))
        scripts = (
            [mark, *_braced("", self._sequence(items, ""))] for mark, items in marked if items
        )
        return [token for script in scripts for token in script]

    def _arguments(self, arguments: Sequence[Form]) -> Tokens:
        if self._is_bare(arguments):
            return [r"\,", *self.tokens(arguments[0])]
        return self._bracketed(self._sequence(arguments, ","))

    def _sequence(self, items: Sequence[Form], separator: str) -> Tokens:
        return [token for item in items for token in (separator, *self.tokens(item))][1:]

    def _function_name(self, name: str) -> str:
        if name in _FUNCTIONS:
            return _FUNCTIONS[name]
        if name in self.declared.looks or name in ("gamma", "beta", "psi", "zeta"):
            return self._name(name)
        is_ours = (
            name in self.context.catalogue[BUILTIN] and name not in self.context.grammar.user_names
        )
        return rf"{{\mathrm{{{_escaped(name)}}}}} " if is_ours else self._name(name)

    def _name(self, name: str) -> str:
        look = self.declared.looks.get(name, {})
        word = look.get("name", name)
        if name in self.names and "name" not in look:
            latex = self.names[name]
        elif word == "pi" or ("name" in look and (is_greek(word) or word in _COMMANDS)):
            latex = rf"\{word} "
        else:
            latex = _escaped(word, "_") if "name" in look else _escaped(word)
            self._check_length(word)
        for command in (look.get("accent"), FONTS.get(look.get("font", ""))):
            latex = rf"\{command}{{{latex}}}" if command else latex
        return latex

    def _check_length(self, word: str) -> None:
        if len(word) > 1 and word.isalnum() and word not in self.declared.long_names:
            self.declared.long_names.add(word)
            self.context.warn(f"{word} will look like a product; defid can give it a symbol")


def _escaped(text: str, special: str = "_$%#&") -> str:
    return "".join(rf"\{character}" if character in special else character for character in text)


def lines_of(tokens: Tokens, width: int) -> list[str]:
    lines = [""]
    for token in tokens:
        if token == "\n" or (lines[-1] and len(lines[-1]) + len(token) > width):
            lines.append("")
        lines[-1] += token.removeprefix("\n")
    starts_too_long = len(lines[0]) > width
    return [""] * starts_too_long + list(filter(None, lines))
