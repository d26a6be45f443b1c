"""`on fort`: results as statements in fixed-form Fortran."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from flint import arf

from modes.domains.settings import NumberSettings
from modes.lists import String
from modes.value import Form, head_of
from reduce_py.printing.code_words import FORTRAN_FUNCTIONS, Doubts, by_definition, real_literal
from reduce_py.printing.notation import Notation, as_quotient, text_of, without_targets
from reduce_py.printing.numbers import FloatText, float_text
from reduce_py.printing.splitting import Splitter
from reduce_py.printing.style import Style
from reduce_py.syntax.forms import has_head, names_in

_MARGIN, _CONTINUATION = " " * 6, " " * 5 + ". "
_UNUSED_COLUMNS = 12
_FIRST_SCIENTIFIC = 100_000
_IN_DOUBLE = {"pi": "3.141592653589793d0", "i": "(0.0d0,1.0d0)"}


def text(trees: Sequence[Form], style: Style) -> str:
    """A value becomes a statement, unless it continues a line that a string has begun."""
    deck = _Deck(style, names_in(("list", *trees)))
    for tree in trees:
        if isinstance(tree, String):
            deck.write_text(tree.text.lower())
        elif deck.line and not has_head(tree, "setq", "mat", "list"):
            deck.write(deck.tokens(tree))
        else:
            deck.result(tree)
    deck.end_line()
    lines = "\n".join(deck.lines)
    return lines.upper() if style.switches["fortupper"] else lines


def _setting(style: Style, name: str, least: int) -> int:
    value = style.context.value_of(name)
    if type(value) is not int or value < least:
        raise style.context.refusal(f"{name} must be an integer from {least} up", value)
    return value


def _real(number: int, style: Style) -> str:
    """Write an integer as `on rounded` would; in double precision, with all its digits."""
    if style.switches["double"]:
        return real_literal(text_of(number), "d")
    if abs(number) < _FIRST_SCIENTIFIC:
        return f"{number}.0"
    settings = style.context.state(NumberSettings)
    return "-" * (number < 0) + float_text(arf(abs(number)), settings.digits, settings.bits)


class _Deck:
    """The lines of one result. `taken` has the names that an auxiliary must not overwrite."""

    def __init__(self, style: Style, taken: set[str]) -> None:
        self.style = style
        self.taken = taken
        self.notation = Notation(style.grammar)
        self.has_period = style.switches["period"]
        self.width = _setting(style, "fort_width", _UNUSED_COLUMNS + 1)
        self.budget = (self.width - _UNUSED_COLUMNS) * _setting(style, "card_no", 1)
        self.lines: list[str] = []
        self.line = ""
        self.is_double = style.switches["double"]
        self.doubts = Doubts(style.context, "Fortran")

    def write(self, tokens: Iterable[str]) -> None:
        room = self.width - len(_CONTINUATION) - 1
        # Blanks mean nothing in fixed form, so a token longer than a line can be cut anywhere.
        for token in (x[at : at + room] for x in tokens for at in range(0, len(x), room)):
            self.write_text(token)

    def write_text(self, text: str) -> None:
        if len(self.line) + len(text) >= self.width and self.line.strip():
            self.end_line()
            self.line = _CONTINUATION
        self.line += text

    def end_line(self) -> None:
        self.lines += [self.line] * bool(self.line)
        self.line = ""

    def result(self, tree: Form) -> None:
        targets, tree = without_targets(tree)
        if not targets and has_head(tree, "equal") and self._is_assignable(tree[1]):
            _, *targets, tree = tree
        for target in targets or ["mat" if has_head(tree, "mat") else self.style.varname]:
            self.assign(target, tree)

    def assign(self, target: Form, tree: Form, subscripts: tuple[int, ...] = ()) -> None:
        if has_head(tree, "list", "mat", ","):
            for at, item in enumerate(tree[1:], 1):
                if has_head(item, "equal") and self._is_assignable(item[1]):
                    self.result(item)
                elif not (item == 0 and self.style.switches["nero"]):
                    self.assign(target, item, (*subscripts, at))
            return
        stem = self.style.varname
        names = (name for number in count(1) if (name := f"{stem}{number}") not in self.taken)
        splitter = Splitter(self.budget, names)
        splitter.assign(target, tree)
        *auxiliaries, (_, right) = splitter.statements
        for auxiliary, part in auxiliaries:
            self._statement([text_of(auxiliary)], part)
        self._statement(self._target(target, subscripts), right)

    def _statement(self, left: Iterable[str], right: Form) -> None:
        self.end_line()
        self.write([_MARGIN, *left, "=", *self.tokens(right)])
        self.end_line()

    def _is_assignable(self, tree: Form) -> bool:
        is_call = isinstance(tree, tuple) and self.notation.level(tree) is None
        return isinstance(tree, str) or (is_call and not has_head(tree, "list", "mat", "sqrt"))

    def _target(self, target: Form, subscripts: tuple[int, ...]) -> Iterator[str]:
        name, args = (
            (head_of(target), target[1:]) if isinstance(target, tuple) else (text_of(target), ())
        )
        is_indexed = self.style.context.is_indexed(name)
        yield self._name(name)
        if args or subscripts:
            yield from self._arguments([*args, *subscripts], is_indexed or bool(subscripts))

    def tokens(self, tree: Form, outer: float = 0, is_count: bool = False) -> Iterator[str]:
        """An integer that `is_count`, as an exponent or a subscript is, never becomes a real."""
        tree = self._checked(as_quotient(tree))
        if type(tree) is int:
            is_real = self.has_period and not is_count
            digits = self._literal(_real(tree, self.style)) if is_real else text_of(tree)
            is_bare = tree >= 0 or (is_real and not self.notation.needs_brackets(tree, outer))
            yield from [digits] if is_bare else ["(", digits, ")"]
        elif isinstance(tree, String):
            yield "'{}'".format(" ".join(tree.text.replace("'", "''").splitlines()))
        elif not isinstance(tree, tuple):
            yield from self._leaf(tree)
        elif tree[:2] == ("expt", "e"):
            yield from ["exp", *self._arguments(tree[2:])]
        elif self.notation.needs_brackets(tree, outer):
            yield from self._arguments([tree])
        elif self.notation.level(tree) is None:
            yield from [self._name(head_of(tree)), *self._arguments(tree[1:])]
        else:
            for spaced, operand, level in self.notation.operands(tree):
                if symbol := spaced.strip():
                    yield symbol
                yield from self.tokens(operand, level, symbol == "**")

    def _arguments(self, items: Sequence[Form], are_counts: bool = False) -> Iterator[str]:
        yield "("
        for at, item in enumerate(items):
            yield from [","] * (at > 0)
            yield from self.tokens(item, 0, are_counts)
        yield ")"

    def _leaf(self, leaf: Form) -> list[str]:
        if leaf == "e":
            return ["exp", "(", _real(1, self.style), ")"]
        if not isinstance(leaf, str):
            text = text_of(leaf)
            is_doubled = self.is_double and isinstance(leaf, FloatText)
            return [real_literal(text, "d") if is_doubled else self._literal(text)]
        if leaf in _IN_DOUBLE and self.is_double:
            return [_IN_DOUBLE[leaf]]
        if leaf in (*_IN_DOUBLE, "infinity"):
            self.doubts.unset_constant(leaf)
        return [self._name(leaf)]

    def _literal(self, text: str) -> str:
        if not self.is_double and text[-1:].isdigit() and text.lstrip("-")[:1].isdigit():
            self.doubts.check_single(text)
        return text

    def _checked(self, tree: Form) -> Form:
        """Warn of a call that Fortran lacks, or in double precision write what it stands for."""
        if not isinstance(tree, tuple):
            return tree
        head, context = head_of(tree), self.style.context
        is_whole = all(type(operand) is int for operand in tree[1:])
        if is_whole and not self.has_period and head in ("quotient", "sqrt", "sin", "cos", "log"):
            self.doubts.warn(f"{context.describe(tree)} needs reals in Fortran; use on period")
        is_call = self.notation.level(tree) is None and head not in FORTRAN_FUNCTIONS
        if is_call and not (head in context.grammar.user_names or context.is_indexed(head)):
            if self.is_double and (defined := by_definition(tree)) is not tree:
                return self._checked(defined)
            self.doubts.missing_function(head)
        return tree

    def _name(self, name: str) -> str:
        self.doubts.check_name(name)
        return name
