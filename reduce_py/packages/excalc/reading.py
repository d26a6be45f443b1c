"""The signs of exterior calculus, and the statements that have a syntax of their own."""

from __future__ import annotations

import re

from modes.value import Form
from reduce_py.packages.excalc.drawing import SIGNS
from reduce_py.packages.excalc.space import INNER, LIE, WEDGE
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.grammar import Grammar
from reduce_py.syntax.lexer import Token
from reduce_py.syntax.parser import Parser

_TERMINATOR = re.compile(r"[;$]|>>")
_SYMMETRIES = {"symmetric": 1, "antisymmetric": -1}


def add_signs(grammar: Grammar) -> None:
    grammar.symbols |= {sign: name for name, sign in SIGNS.items()}
    for name, looser in ((WEDGE, "*"), (INNER, WEDGE), (LIE, INNER)):
        grammar.add_infix(name)
        grammar.place_above(name, looser)


def read_coframe(parser: Parser, word: Token) -> Form:
    if not parser.at_operand():
        return None
    forms = (",", *parser.separated(lambda: parser.expression_until(frozenset({"with"}))))
    if not parser.accept("with"):
        return parser.form(word, "coframe", forms)
    if parser.accept("signature"):
        signs = parser.separated(parser.expression)
        entries = signs[0][1:] if has_head(signs[0], ",", "list") else signs
        return parser.form(word, "coframe", forms, ("signature", *entries))
    if not parser.accept("metric"):
        raise parser.unexpected("metric or signature")
    name = parser.name()
    parser.expect("=")
    return parser.form(word, "coframe", forms, ("metric", name, parser.expression()))


def read_symmetries(parser: Parser, word: Token) -> Form:
    """Read each name as `(",", call, (",", sign, indices)...)`; None stands for all indices."""
    if not parser.at_operand():
        return None
    items: list[list[Form]] = []
    while not items or not parser.at_statement_end():
        items.append([parser.expression()])
        parser.expect(":")
        if not parser.at(*_SYMMETRIES):
            raise parser.unexpected("symmetric or antisymmetric")
        while parser.at(*_SYMMETRIES):
            sign = _SYMMETRIES[parser.take().word]
            items[-1] += [(",", sign, group) for group in _groups(parser)]
    return parser.form(word, "index_symmetries", *[(",", *item) for item in items])


def _groups(parser: Parser) -> list[Form]:
    if not parser.accept("in"):
        parser.accept(",")
        return [None]
    groups: list[Form] = []
    while not groups or (parser.accept(",") and parser.at("{")):
        if not parser.at("{"):
            raise parser.unexpected("a list of indices")
        groups.append(parser.expression())
    return groups


def read_remflag(parser: Parser, word: Token) -> Form:
    """Pass over `remflag('(u), 'covariant)`, whose quoted arguments are for REDUCE's insides."""
    if not parser.at("("):
        return None
    start = parser.peek().offset
    end = _TERMINATOR.search(parser.source.text, start)
    parser.rewind(end.start() if end else len(parser.source.text))
    return parser.form(word, "remflag")
