"""Read modes where they are written: `n: integer`, `list of point`, `struct(px: integer)`.

A name with its mode is `(":", name, mode)`. A mode is a name, `("list of", mode)`,
`("matrix of", mode)`, `("union", mode...)` or `("struct", (":", field, mode)...)`.
"""

from __future__ import annotations

from collections.abc import Callable

from modes.value import Compound, Form
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.lexer import NAME, Token
from reduce_py.syntax.parser import Parser

_UNNAMED_FIELD = "args"  # As in Hearn's `struct(lop: literal, arglist)`.


def read_mode(parser: Parser) -> Form:
    word = parser.peek()
    if word.kind != NAME:
        raise parser.unexpected("a mode")
    name = parser.name()
    if name in ("list", "matrix") and parser.accept("of"):
        return parser.form(word, f"{name} of", read_mode(parser))
    if name not in ("struct", "union") or not parser.accept("("):
        return name
    parts = _fields(parser) if name == "struct" else parser.separated(lambda: read_mode(parser))
    parser.expect(")")
    return parser.form(word, name, *parts)


def read_names(parser: Parser, read_name: Callable[[], Form] | None = None) -> list[Form]:
    """Read `a, b: integer, c`. A mode goes with all the names since the one before it."""
    declared: list[Form] = []
    waiting: list[tuple[Token, Form]] = []
    while True:
        waiting.append((parser.peek(), (read_name or parser.name)()))
        if parser.accept(":"):
            mode = read_mode(parser)
            declared += [parser.form(token, ":", name, mode) for token, name in waiting]
            waiting = []
        if not parser.accept(","):
            return declared + [name for _, name in waiting]


def _fields(parser: Parser) -> list[Form]:
    fields = read_names(parser, lambda: read_mode(parser))
    if not (isinstance(fields[-1], tuple) and fields[-1][0] == ":"):
        fields[-1] = (":", _UNNAMED_FIELD, fields[-1])
    if not all(has_head(field, ":") and isinstance(field[1], str) for field in fields):
        raise parser.unexpected("a name and a mode for each field")
    return fields


def read_declared_names(parser: Parser) -> list[Compound]:
    """Read names, each of which must have a mode."""
    names = read_names(parser)
    if isinstance(names[-1], str):
        raise parser.unexpected(": and a mode")
    return [name for name in names if isinstance(name, tuple)]


def at_name(parser: Parser) -> bool:
    """Tell a statement such as `declare a ...` from a variable or operator called `declare`."""
    return parser.peek().kind == NAME and parser.at_operand()


def read_declare(parser: Parser, word: Token) -> Form:
    return parser.form(word, "declare", *read_declared_names(parser)) if at_name(parser) else None


def read_mode_definitions(parser: Parser, word: Token) -> Form:
    def definition() -> Form:
        token, name = parser.peek(), parser.name()
        parser.expect("=")
        return parser.form(token, ":", name, read_mode(parser))

    return parser.form(word, "mode", *parser.separated(definition)) if at_name(parser) else None


def read_explain(parser: Parser, word: Token) -> Form:
    """`explain(a)*b`, with no space, is a call: the script may define `explain` further down."""
    is_call = parser.at("(") and parser.peek().offset == word.end
    if is_call or not parser.at_operand():
        return None
    return parser.form(word, "explain", parser.statement())
