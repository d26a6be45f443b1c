"""Read expressions by operator precedence. `(X+A)*(Y+B)` becomes a prefix list."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, TypeVar

from attrs import frozen

from modes.errors import Position, ReduceError
from modes.value import Form, operands_of
from reduce_py.syntax.forms import Decimal, Located, has_head, locate
from reduce_py.syntax.grammar import BEFORE_QUOTE, HEADS, Grammar
from reduce_py.syntax.lexer import (
    END,
    LITERAL,
    NAME,
    NUMBER,
    SYMBOL,
    IncompleteInputError,
    Lexer,
    Token,
)
from reduce_py.syntax.source import Source

T = TypeVar("T")

_RESERVED = frozenset({"then", "else", "do", "until", "end"})
_RIGHT_TO_LEFT = frozenset({":=", "."})
_ANY_LENGTH = frozenset({"+", "-", "*", "and", "or"})
_OPENERS, _CLOSERS = ("begin", "<<"), ("end", ">>")
_MAX_NESTING = 10_000
_PAIRED_HEADS = frozenset({"setq", "replaceby", "equal", "expt"})
_ALSO_INFIX = {"divide": "mod"}
"""Operators that can stand between their two operands, each binding as this other one does."""
_OPERATOR_NAMES = {**HEADS, "-": "difference"}
_STATEMENT_HEADS = frozenset({"procedure", "goto", "where"})
_QUOTE_FOLLOWS = re.compile(r"\s*+(?:\(|:=)?\s*+'")


@frozen(eq=False, repr=False)
class Statement:
    """A top-level statement. `prints` is true when it ended in `;`."""

    form: Form
    prints: bool
    source: Source
    start: int
    end: int

    @property
    def position(self) -> Position:
        return self.source.position(self.start)

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]


class Parser:
    def __init__(self, source: Source, grammar: Grammar) -> None:
        self.source = source
        self.grammar = grammar
        self.lexer = Lexer(source, grammar)
        self.stop_words: frozenset[str] = frozenset()
        """Words that end an expression just here, as `sum` does in the head of a `for`."""
        self.prefix: Callable[[Parser], Form] | None = None
        """Reads the further statements of this file or block, which are in another language."""
        self._has_quotes = "'" in source.text
        self._next: Token | None = None
        self._nesting = 0
        self._after_number = False
        self._bare_difference: Form = None

    def next_statement(self) -> Statement | None:
        """Read one top-level statement; None at the end. After an error, reading can go on."""
        start, self._nesting = self.lexer.offset, 0
        self.prefix = self.grammar.prefix
        try:
            while not self.prefix and (self.accept(";") or self.accept("$")):
                pass
            start = self.peek().offset
            if self.peek().kind == END:
                return None
            if self.at("end"):
                self.lexer.pass_terminator()
                return None
            form = self.whole_statement()
            if not (self.at(";", "$") or self.peek().kind == END):
                raise self.unexpected("; or $")
            last = self.take()
            return Statement(form, last.value != "$", self.source, start, last.end)
        except (ReduceError, RecursionError) as error:
            self._skip_statement(start)
            if isinstance(error, ReduceError):
                raise
            message = "the statement is nested too deeply"
            raise ReduceError(message, self.source.position(start)) from None

    def _skip_statement(self, start: int) -> None:
        """Move past the faulty statement, with the whole of any block or group in it."""
        fault = self._next.offset if self._next else self.lexer.offset
        self.rewind(start)
        self.stop_words = frozenset()
        depth = 0
        while True:
            try:
                token = self.take()
            except ReduceError:
                continue
            if token.kind in (NAME, SYMBOL):
                depth += (token.value in _OPENERS) - (token.value in _CLOSERS)
            ends = token.kind == SYMBOL and token.word in ";$" and token.offset >= fault
            if token.kind == END or (ends and depth <= 0):
                return

    def peek(self) -> Token:
        if self._next is None:
            self._next = self.lexer.read()
        return self._next

    def take(self) -> Token:
        token, self._next = self._next or self.peek(), None
        self._after_number = token.kind == NUMBER
        return token

    def rewind(self, offset: int) -> None:
        self.lexer.offset, self._next = offset, None

    def at(self, *words: str) -> bool:
        return (self._next or self.peek()).word in words

    def accept(self, word: str) -> bool:
        if found := self.at(word):
            self.take()
        return found

    def expect(self, word: str, opener: Token | None = None) -> None:
        """Take `word`. If it closes `opener` and the statement ends first, point there."""
        if self.accept(word):
            return
        if opener is not None and (self.peek().kind == END or self.at(";", "$")):
            kind = IncompleteInputError if self.peek().kind == END else ReduceError
            raise kind(f"this {opener.value} is never closed", self.source.position(opener.offset))
        raise self.unexpected(word)

    def name(self) -> str:
        if self.peek().kind != NAME or self.peek().value in _RESERVED:
            raise self.unexpected("a name")
        return self.take().word

    def unexpected(self, wanted: str) -> ReduceError:
        token = self.peek()
        position = self.source.position(token.offset)
        if token.kind == END:
            return IncompleteInputError(f"expected {wanted}, but the input ended", position)
        found = self.source.text[token.offset : token.end][:30]
        return ReduceError(f"expected {wanted}, but found {found}", position)

    def form(self, token: Token, *items: Any) -> Located:
        return locate(items, self.source, token.offset)

    def separated(self, read: Callable[[], T]) -> list[T]:
        items = [read()]
        while self.accept(","):
            items.append(read())
        return items

    def expression_until(self, stop_words: frozenset[str]) -> Form:
        outer, self.stop_words = self.stop_words, stop_words
        form = self.expression()
        self.stop_words = outer
        return form

    def at_statement_end(self) -> bool:
        return self.at(";", "$", ">>", ")", "end", "else", "until") or self.peek().kind == END

    def at_operand(self) -> bool:
        """Tell whether the next token can only begin an operand."""
        token = self.peek()
        if token.kind == NAME:
            word = token.value
            return not (
                word in self.grammar.precedence or word in _RESERVED or word in self.stop_words
            )
        return token.kind in (NUMBER, LITERAL) or self.at("(", "{", "~", "<<", "'")

    def reading(self, grammar: Grammar, read: Callable[[], T]) -> T:
        """Read something by another grammar."""
        outer, self.grammar = self.grammar, grammar
        try:
            return read()
        finally:
            self.grammar = outer

    def whole_statement(self) -> Form:
        """Read one of the statements of a file or a block."""
        return self.prefix(self) if self.prefix else self.statement()

    def statement(self) -> Form:
        token = self.peek()
        word, commands = token.word, self.grammar.commands
        if token.kind == NAME and word in commands and word not in self.grammar.user_names:
            form = commands[word](self, self.take())
            if form is not None:
                return form
            self.rewind(token.offset)
        return self.expression()

    def expression(self, floor: float = 0) -> Form:
        """Read an expression whose operators all bind tighter than `floor`."""
        self._nesting += 1
        if self._nesting > _MAX_NESTING:
            raise ReduceError("the statement is nested too deeply", self._here(self.peek()))
        left = self._signed(floor)
        while (word := self._infix()) and (level := self._level(word)) > floor:
            token = self.peek()
            if word in _ANY_LENGTH:
                left = self._chain(left, word, level)
                continue
            self.take()
            if word == "where":
                rules = self.separated(lambda: self.expression(level))
                left = self.form(token, "where", left, *rules)
            elif word == ":=" and has_head(left, "part") and (name := self._bare_operator()):
                left = self.form(token, "setq", left, name)
            else:
                right = self.expression(level - 1e-9 if word in _RIGHT_TO_LEFT else level)
                left = self.form(token, self._head(token), left, right)
        self._nesting -= 1
        return left

    def _head(self, sign: Token) -> str:
        """Two spellings of one sign may differ in meaning, as `eq` and `=` do in Lisp."""
        heads = self.grammar.heads
        if sign.word not in heads:
            return sign.word
        return heads.get(self.source.text[sign.offset : sign.end].lower()) or heads[sign.word]

    def _level(self, word: str) -> float:
        levels = self.grammar.precedence
        return levels[word if word in levels else _ALSO_INFIX[word]]

    def _bare_operator(self) -> str | None:
        """Read the `+` of `part(u, 0) := +`, as its name."""
        sign = self.peek()
        if self.at("+", "-", "*", "/", "^") and self.take() and self.at_statement_end():
            return _OPERATOR_NAMES[sign.word]
        self.rewind(sign.offset)
        return None

    def _may_be_infix(self, token: Token) -> bool:
        word = token.word
        return word in _ALSO_INFIX and word not in self.grammar.user_names

    def _infix(self) -> str | None:
        token = self._next or self.peek()
        word = token.word
        if word in self.grammar.precedence or (word in _ALSO_INFIX and self._may_be_infix(token)):
            return word
        implied = self._after_number and (token.kind == NAME or self.at("(")) and self.at_operand()
        return "*" if implied else None

    def _chain(self, first: Form, word: str, level: float) -> Form:
        """Read `a + b - c + ...` or `a*b*...` as one flat form."""
        token = self.peek()
        operands = (
            list(operands_of(first)) if word == "+" and first is self._bare_difference else [first]
        )
        while self._infix() == word:
            sign = self.peek()
            self.accept(word)
            operand = self.expression(level)
            if word == "-":
                operands.append(self.form(sign, "minus", operand))
            elif word == "+" and operand is self._bare_difference:
                operands.extend(operands_of(operand))
            else:
                operands.append(operand)
        form = self.form(token, "plus" if word == "-" else HEADS.get(word, word), *operands)
        self._bare_difference = form if word == "-" else None
        return form

    def _signed(self, floor: float) -> Form:
        if not self.at("-", "+", "/"):
            return self._primary()
        sign = self.take()
        level = self.grammar.precedence["/" if sign.value == "/" else "-"]
        operand = self.expression(max(floor, level))
        if sign.value == "/":
            return self.form(sign, "quotient", 1, operand)
        return self.form(sign, "minus", operand) if sign.value == "-" else operand

    def _primary(self) -> Form:
        token = self.peek()
        word = token.value
        if token.kind in (NUMBER, LITERAL):
            return self.take().value
        if word in self.grammar.keywords:
            return self.grammar.keywords[token.word](self, self.take())
        if self.at("("):
            items = self.bracketed(")")
            if not items:
                raise ReduceError("there is nothing in these brackets", self._here(token))
            return items[0] if len(items) == 1 else self.form(token, ",", *items)
        if self.at("{"):
            return self.form(token, "list", *self.bracketed("}"))
        if self.accept("~"):
            mark = "~~" if self.accept("~") else "~"
            name = self.peek()
            free = self.name()
            if self.at("("):
                return self.form(token, mark, self.form(name, free, *self.bracketed(")")))
            return self.form(token, mark, free)
        if token.kind != NAME or word in _RESERVED:
            raise self.unexpected("an expression")
        if self._has_quotes and self._is_before_quote(token):
            return self.grammar.keywords[BEFORE_QUOTE](self, token)
        self.take()
        if self.at("("):
            return self._call(token, *self.bracketed(")"))
        is_applied = self.at_operand() or (word == "not" and self.peek().kind == NAME)
        if not is_applied:
            return word
        following, operand = self.peek(), self._primary()
        if self._may_be_infix(following) and isinstance(operand, tuple) and len(operand) == 2:
            self.rewind(following.offset)  # `p divide q`, and not `first divide(p, q)`.
            return word
        return self._call(token, operand)

    def _is_before_quote(self, name: Token) -> bool:
        is_read_so = BEFORE_QUOTE in self.grammar.keywords and name.value != "list"
        return is_read_so and _QUOTE_FOLLOWS.match(self.source.text, name.end) is not None

    def _call(self, name: Token, *operands: Form) -> Form:
        """Refuse a call that would pass for a statement or an infix form without its shape."""
        if name.value in _STATEMENT_HEADS:
            raise ReduceError(f"{name.value} is not an operator", self._here(name))
        if name.value in _PAIRED_HEADS and len(operands) != 2:
            message = f"{name.value} takes 2 arguments, not {len(operands)}"
            raise ReduceError(message, self._here(name))
        return self.form(name, name.value, *operands)

    def _here(self, token: Token) -> Position:
        return self.source.position(token.offset)

    def bracketed(self, closer: str) -> list[Form]:
        """Read an opening bracket, expressions between commas, and the closer."""
        opener = self.take()
        outer, self.stop_words = self.stop_words, frozenset()
        items = []
        while not self.at(closer) and self.peek().kind != END:
            items.append(self.expression())
            if not self.accept(","):
                break
            if self.at(closer):
                raise self.unexpected("an expression")
        self.expect(closer, opener)
        self.stop_words, self._bare_difference = outer, None
        # `sqrt(3) w` is a product, as `sqrt 3 w` is.
        self._after_number = (
            closer == ")" and len(items) == 1 and isinstance(items[0], int | Decimal)
        )
        return items
