"""`off nat`: one-dimensional output, which can be read back."""

from __future__ import annotations

import re
from collections.abc import Sequence

from modes.value import Form, head_of
from reduce_py.printing.notation import Notation, text_of
from reduce_py.printing.style import Style

_NEEDS_ESCAPE = re.compile(r"^[\d_]|\W")


def escaped(name: str) -> str:
    name = _NEEDS_ESCAPE.sub(r"!\g<0>", name)
    return name if name.islower() else "".join("!" * c.isupper() + c for c in name)


def tokens_of(tree: Form, style: Style, *, splits_sums: bool = False) -> list[str]:
    """With `splits_sums`, a line ends before each sign outside arguments and exponents."""
    notation, tokens = Notation(style.grammar), list[str]()
    escape = escaped if style.grammar.folds_case else str

    def write(tree: Form, outer: float, splits: bool) -> None:
        if notation.needs_brackets(tree, outer):
            enclose("(", [tree], ")", splits)
        elif not isinstance(tree, tuple):
            tokens.append(escape(tree) if isinstance(tree, str) else text_of(tree))
        elif notation.level(tree) is not None:
            for symbol, operand, level in notation.operands(tree):
                is_split = splits and symbol in (" + ", " - ")
                tokens.extend(["\n", symbol.strip()] if is_split else symbol_tokens(symbol))
                write(operand, level, splits and symbol != "**")
        elif tree[0] in ("~", "~~"):
            tokens.append(head_of(tree))
            write(tree[1], 0, False)
        elif tree[0] == "list":
            enclose("{", tree[1:], "}", splits)
        else:
            tokens.extend([escape(head_of(tree))] if tree[0] != "," else [])
            enclose("(", tree[1:], ")", False)

    def enclose(opener: str, items: Sequence[Form], closer: str, splits: bool) -> None:
        tokens.append(opener)
        for at, item in enumerate(items):
            tokens.extend([","] * (at > 0))
            write(item, 0, splits)
        tokens.append(closer)

    write(tree, 0, splits_sums)
    return tokens


def symbol_tokens(symbol: str) -> Sequence[str]:
    if symbol.startswith(" "):
        return (" ", symbol.strip(), " ")
    return (symbol,) if symbol else ()


def one_line(tree: Form, style: Style) -> str:
    return "".join(tokens_of(tree, style))


def text(trees: Sequence[Form], style: Style) -> str:
    """Return the trees side by side, ended by `$` and broken between tokens."""
    tokens = [token for tree in trees for token in _with_matrix_ends(tree, style)]
    if tokens[-1:] != ["$"]:
        tokens.append("$")
    lines, line, length = [], "", style.line_length
    for token in tokens:
        if line and (token == "\n" or len(line) + len(token) > length):
            lines.append(line)
            line = ""
        if len(token) > length and token.lstrip("-").isdigit():
            cuts = range(0, len(token), length - 2)
            *whole, token = (token[at : at + length - 2] for at in cuts)
            lines += [f"{part}\\" for part in whole]
        line += token.removeprefix("\n")
    return "\n".join([*lines, line])


def _with_matrix_ends(tree: Form, style: Style) -> list[str]:
    """REDUCE ends every matrix with `$`, even inside a list."""
    tokens, closing_depths, depth = [], [], 0
    for token in tokens_of(tree, style, splits_sums=style.switches["list"]):
        tokens.append(token)
        if token == "(":
            closing_depths += [depth] * (tokens[-2:-1] == ["mat"])
            depth += 1
        elif token == ")":
            depth -= 1
            if closing_depths[-1:] == [depth]:
                closing_depths.pop()
                tokens.append("$")
    return tokens
