"""`off nat`: one-dimensional output, which can be read back."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache

from modes.value import Form, head_of
from reduce_py.printing.display import TallList
from reduce_py.printing.notation import SLASH, Notation, text_of
from reduce_py.printing.style import Style
from reduce_py.syntax.forms import has_head

_NEEDS_ESCAPE = re.compile(r"^[\d_]|\W|^c(?=omment$)")
_WORD_OR_SPACE = re.compile(r" |[^ ]+")
_NEW_LINE = "\n"


def escaped(name: str) -> str:
    name = _NEEDS_ESCAPE.sub(r"!\g<0>", name)
    return name if name.islower() else "".join("!" * c.isupper() + c for c in name)


@cache
def symbol_tokens(symbol: str) -> Sequence[str]:
    return (symbol,) if symbol == SLASH else tuple(_WORD_OR_SPACE.findall(symbol))


class _Name(str):
    """A token that is never cut, since it could not be read back."""


def _lines_of(leaf: Form) -> list[str]:
    return re.split("(\n)", text_of(leaf))


class _Writer:
    """Makes the tokens of trees. Inside arguments and exponents, nothing `is_outer`."""

    def __init__(self, style: Style) -> None:
        self.notation = Notation(style.grammar, spaces_equals=style.spaces_equals)
        self.escape = escaped if style.grammar.folds_case else str
        self.splits_sums = style.switches["list"]
        self.tokens: list[str] = []

    def write(self, tree: Form, outer: float = 0, *, is_outer: bool) -> None:
        notation, tokens = self.notation, self.tokens
        if notation.needs_brackets(tree, outer):
            self._enclose("(", [tree], ")", is_outer=is_outer)
        elif not isinstance(tree, tuple):
            tokens += [_Name(self.escape(tree))] if isinstance(tree, str) else _lines_of(tree)
        elif notation.level(tree) is not None:
            for symbol, operand, level in notation.operands(tree):
                is_split = is_outer and self.splits_sums and symbol in (" + ", " - ")
                tokens += [_NEW_LINE, symbol.strip()] if is_split else symbol_tokens(symbol)
                if is_outer and symbol == " := " and has_head(operand, "mat"):
                    self._matrix(operand)
                else:
                    self.write(operand, level, is_outer=is_outer and symbol not in ("**", " => "))
        elif tree[0] in ("~", "~~"):
            tokens.append(head_of(tree))
            self.write(tree[1], is_outer=False)
        elif tree[0] == "list":
            is_tall = is_outer and isinstance(tree, TallList)
            self._enclose("{", tree[1:], "}", is_outer=is_outer, is_tall=is_tall)
        elif tree[0] == "mat" and is_outer:
            tokens.append(_NEW_LINE)
            self._matrix(tree)
        else:
            tokens += [_Name(self.escape(head_of(tree)))] if tree[0] != "," else []
            self._enclose("(", tree[1:], ")", is_outer=False)

    def _matrix(self, tree: Form) -> None:
        """REDUCE ends a matrix with `$` and a new line, even inside a list."""
        self.write(tree, is_outer=False)
        self.tokens += ["$", _NEW_LINE]

    def _enclose(
        self, left: str, items: Sequence[Form], right: str, *, is_outer: bool, is_tall: bool = False
    ) -> None:
        self.tokens.append(left)
        for at, item in enumerate(items):
            if at:
                self.tokens += [",", _NEW_LINE] if is_tall else [","]
            self.write(item, is_outer=is_outer)
        self.tokens.append(right)


def one_line(tree: Form, style: Style) -> str:
    writer = _Writer(style)
    writer.write(tree, is_outer=False)
    return "".join(writer.tokens)


def text(trees: Sequence[Form], style: Style) -> str:
    """Return the trees side by side, ended by `$` and broken between tokens."""
    writer = _Writer(style)
    for tree in trees:
        writer.write(tree, is_outer=True)
    tokens = writer.tokens
    tokens = tokens[:-1] if tokens[-2:] == ["$", _NEW_LINE] else [*tokens, "$"]
    lines, line, length = [], "", style.line_length
    for token in tokens:
        if line and (token == _NEW_LINE or len(line) + len(token) > length):
            lines.append(line)
            line = ""
        if len(token) > length and not isinstance(token, _Name):
            cuts = range(0, len(token), length - 2)
            *whole, token = (token[at : at + length - 2] for at in cuts)
            lines += [f"{part}\\" for part in whole]
        line += token.removeprefix(_NEW_LINE)
    return "\n".join([*lines, line])
