"""Read symbolic mode. Its syntax is the algebraic one, with a few more words."""

from __future__ import annotations

import re
from collections import ChainMap
from collections.abc import Iterator, Mapping
from functools import partial
from math import inf

from attrs import frozen

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Form
from reduce_py.packages.symbolic.crossing import Lisp, form_of
from reduce_py.packages.symbolic.refusals import outside
from reduce_py.packages.symbolic.spelling import Reader
from reduce_py.syntax.declarations import at_name
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.grammar import HEADS, Grammar, StatementReader
from reduce_py.syntax.lexer import NAME, Token
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.statements import COMMANDS, KEYWORDS

_PRIME = re.compile(r"'(?![\w(!])")
_KINDS_OF_PROCEDURE = ("expr", "smacro", "inline", "macro", "fexpr")


@frozen(eq=False)
class _Commands(Mapping[str, StatementReader]):
    """The algebraic commands, which load when they are met, and `expr procedure` and its like."""

    algebraic: Mapping[str, StatementReader]

    def __getitem__(self, word: str) -> StatementReader:
        return _procedure if word in _KINDS_OF_PROCEDURE else self.algebraic[word]

    def __iter__(self) -> Iterator[str]:
        return iter({*_KINDS_OF_PROCEDURE, *self.algebraic})

    def __len__(self) -> int:
        return len(list(iter(self)))


class LispGrammar(Grammar):
    """It shares with the algebraic grammar all that a script can change."""

    def __init__(self, algebraic: Grammar) -> None:
        vars(self).update(vars(algebraic))
        self.algebraic = algebraic
        self.keywords = _KEYWORDS
        self.commands = _Commands(algebraic.commands)
        self.precedence = ChainMap(algebraic.precedence, {"memq": algebraic.precedence["member"]})
        self.heads = HEADS | {"eq": "eq"}
        self.user_names = algebraic.user_names | {"algebraic"}
        self.shared = set()


def _grammars(parser: Parser) -> tuple[Grammar, LispGrammar]:
    grammar = parser.grammar
    if isinstance(grammar, LispGrammar):
        return grammar.algebraic, grammar
    return grammar, LispGrammar(grammar)


def read_in_lisp(parser: Parser) -> Form:
    """Read a statement of a file or a block that is in symbolic mode."""
    first = parser.peek()
    form = "nil" if parser.at(";", "$") else parser.reading(_grammars(parser)[1], parser.statement)
    if has_head(form, "algebraic:"):
        return form[1]
    return form if has_head(form, "language:") else parser.form(first, "lisp", form)


def _read_in_algebraic(parser: Parser) -> Form:
    first = parser.peek()
    form = parser.reading(_grammars(parser)[0], parser.statement)
    return parser.form(first, "algebraic:", form)


def _operand(parser: Parser) -> Form:
    """A prefix binds like a function's name, but takes a whole declaration or assignment."""
    first, grammar = parser.peek(), parser.grammar
    if (
        first.kind == NAME
        and first.word in grammar.commands
        and first.word not in grammar.user_names
    ):
        return parser.statement()
    form = parser.expression(inf)
    if isinstance(form, str) and parser.at(":="):
        return parser.form(parser.take(), "setq", form, parser.expression())
    return form


def _language(parser: Parser, word: Token, language: str) -> Form:
    """The rest of a block is in this language; a top-level statement also sets the session's."""
    if language == "symbolic":
        parser.prefix = None if isinstance(parser.grammar, LispGrammar) else read_in_lisp
    else:
        parser.prefix = _read_in_algebraic if isinstance(parser.grammar, LispGrammar) else None
    return parser.form(word, "language:", language)


def read_lisp(parser: Parser, word: Token) -> Form:
    if parser.at_statement_end():
        return _language(parser, word, "symbolic")
    form = parser.reading(_grammars(parser)[1], partial(_operand, parser))
    return parser.form(word, "lisp", form)


def _algebraic(parser: Parser, word: Token) -> Form:
    if parser.at_statement_end():
        return _language(parser, word, "algebraic")
    form = parser.reading(_grammars(parser)[0], partial(_operand, parser))
    return parser.form(word, "algebraic:", form)


def read_module(parser: Parser, word: Token) -> Form:
    if not (at_name(parser) and parser.take() and parser.at_statement_end()):
        return None
    return parser.form(word, "language:", "module")


def read_end_of_module(parser: Parser, word: Token) -> Form:
    return parser.form(word, "language:", "endmodule") if parser.at_statement_end() else None


def _datum(parser: Parser, offset: int) -> Lisp:
    reader = Reader(parser.source, offset, folds_case=parser.lexer.grammar.folds_case)
    datum = reader.read()
    parser.rewind(reader.offset)
    return Lisp(datum)


def _quoted(parser: Parser, quote: Token) -> Form:
    return _datum(parser, quote.end)


def read_prefix_form(parser: Parser, quote: Token) -> Form:
    """In algebraic mode a datum is a formula, whose names are never those of locals."""
    datum = _datum(parser, quote.end).datum
    try:
        return form_of(datum, Kernel)
    except ReduceError as error:
        raise ReduceError(error.message, parser.source.position(quote.offset)) from None


def read_before_quote(parser: Parser, name: Token) -> Form:
    if _PRIME.match(parser.source.text, name.end):
        position = parser.source.position(name.end)
        raise ReduceError("' quotes Lisp data; a derivative is written df(y, x)", position)
    form = parser.reading(_grammars(parser)[1], partial(_operand, parser))
    if has_head(form, "setq"):
        return parser.form(name, "quoting:", parser.form(name, "lisp", form))
    return parser.form(name, "lisp", ("typed:", form))


def _lambda(parser: Parser, word: Token) -> Form:
    is_bracketed = parser.accept("(")
    names = [] if parser.at(")", ";", "$") else parser.separated(parser.name)
    if is_bracketed:
        parser.expect(")")
    if not (parser.accept(";") or parser.accept("$")):
        raise parser.unexpected("; after the parameters")
    return parser.form(word, "lambda:", (",", *names), parser.statement())


def _function(parser: Parser, word: Token) -> Form:
    is_bracketed = parser.accept("(")
    form = parser.expression() if parser.at("lambda", "(") else _datum(parser, parser.peek().offset)
    if is_bracketed:
        parser.expect(")")
    return form


def _bracket(parser: Parser, bracket: Token) -> Form:
    """A lambda in brackets may be applied at once."""
    parser.rewind(bracket.offset)
    items = parser.bracketed(")")
    if len(items) != 1:
        return parser.form(bracket, ",", *items) if items else "nil"
    if not (has_head(items[0], "lambda:") and parser.at_operand()):
        return items[0]
    arguments = parser.bracketed(")") if parser.at("(") else [parser.expression(inf)]
    return parser.form(bracket, "apply:", items[0], *arguments)


def _eq(parser: Parser, word: Token) -> Form:
    if not parser.at("("):
        parser.rewind(word.offset)
        raise parser.unexpected("an expression")
    return parser.form(word, "eq", *parser.bracketed(")"))


def _procedure(parser: Parser, kind: Token) -> Form:
    if not parser.at("procedure"):
        return None
    form = COMMANDS["procedure"](parser, parser.take())
    if kind.word in ("macro", "fexpr"):
        error = outside(f"{kind.word} procedure")
        error.position = parser.source.position(kind.offset)
        raise error
    return form


_KEYWORDS: dict[str, StatementReader] = KEYWORDS | {
    "lisp": read_lisp,
    "symbolic": read_lisp,
    "algebraic": _algebraic,
    "'": _quoted,
    "lambda": _lambda,
    "function": _function,
    "(": _bracket,
    "=": _eq,
}
