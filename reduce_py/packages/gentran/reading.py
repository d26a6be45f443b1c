"""Read code that is to be translated, and set apart the pieces of it that are to be evaluated.

`gentran v(j) ::= eval(w) + x` becomes `("gentran", template, "j", "w")`. The pieces are analysed
like any other arguments, so they see locals; in the template, a `Hole` stands for each.
"""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Sequence
from copy import copy

from attrs import frozen

from modes.lists import String
from modes.value import Compound, Form, Leaf, operands_of
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.grammar import Grammar
from reduce_py.syntax.lexer import NAME, Token
from reduce_py.syntax.parser import Parser

ASSIGNMENTS = {":=:": (False, True), "::=": (True, False), "::=:": (True, True)}
"""Whether each sign evaluates the subscripts on its left, and whether its right side."""


@frozen
class Hole(Leaf):
    place: int

    @property
    def text(self) -> str:
        return "eval(...)"


@frozen(eq=False)
class Template(Leaf):
    """Code for another language. As a leaf, it is hidden from the analysis of our own."""

    form: Form

    @property
    def text(self) -> str:
        return "..."


def add_signs(grammar: Grammar) -> None:
    for sign in ASSIGNMENTS:
        grammar.symbols[sign] = sign
        grammar.precedence[sign] = grammar.precedence[":="]


def read_code(parser: Parser, word: Token, read: Callable[[], Form]) -> Compound:
    """Make the form of a command, from what `read` reads with `declare` and `literal` as words."""
    outer, inner = parser.grammar, copy(parser.grammar)
    inner.keywords = ChainMap({"declare": read_declare, "literal": _literal}, dict(outer.keywords))
    inner.user_names = outer.user_names | {"declare"}
    code = parser.reading(inner, read)
    pieces: list[Form] = []
    template = Template(_with_holes(code, pieces))
    return parser.form(word, word.value, template, *pieces)


def read_gentran(parser: Parser, word: Token) -> Form:
    def read() -> Form:
        outer, parser.stop_words = parser.stop_words, parser.stop_words | {"out"}
        statement = parser.statement()
        parser.stop_words = outer
        return (",", statement, *read_destinations(parser))

    is_variable = parser.at_statement_end() or parser.at(":=")
    return None if is_variable else read_code(parser, word, read)


def read_destinations(parser: Parser) -> Sequence[Form]:
    return parser.separated(parser.expression) if parser.accept("out") else ()


def _literal(parser: Parser, word: Token) -> Form:
    return parser.form(word, "literal", *parser.separated(parser.expression))


def read_declare(parser: Parser, word: Token) -> Form:
    """Read `x, v(3): real`, or several such in `<< >>`, as `("declare", (":", item, type)...)`."""
    if not parser.accept("<<"):
        return parser.form(word, "declare", *_typed_items(parser))
    items: list[Form] = []
    while not parser.accept(">>"):
        items += _typed_items(parser)
        if not (parser.accept(";") or parser.accept("$") or parser.at(">>")):
            raise parser.unexpected("; or >>")
    return parser.form(word, "declare", *items)


def _typed_items(parser: Parser) -> list[Form]:
    items = parser.separated(parser.expression)
    parser.expect(":")
    words = [parser.name()]
    while parser.peek().kind == NAME and not parser.at("end", "iname", "out"):
        words.append(parser.name())
    return [(":", item, String(" ".join(words))) for item in items]


def _with_holes(form: Form, pieces: list[Form]) -> Form:
    def hole(piece: Form) -> Hole:
        pieces.append(piece)
        return Hole(len(pieces) - 1)

    if not isinstance(form, tuple):
        return form
    if has_head(form, "eval") and len(form) == 2:
        return hole(form[1])
    if not has_head(form, *ASSIGNMENTS):
        return (form[0], *[_with_holes(operand, pieces) for operand in form[1:]])
    sign, target, value = form
    evaluates_subscripts, evaluates_value = ASSIGNMENTS[str(sign)]
    if evaluates_subscripts and isinstance(target, tuple):
        target = (target[0], *map(hole, operands_of(target)))
    else:
        target = _with_holes(target, pieces)
    return ("setq", target, hole(value) if evaluates_value else _with_holes(value, pieces))
