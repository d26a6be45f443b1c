"""Cut text into tokens, one at a time: a statement may change how the next one is read."""

from __future__ import annotations

import re
from typing import NamedTuple

from modes.errors import ReduceError
from modes.integer import from_digits
from modes.lists import String
from modes.value import Form
from reduce_py.syntax.forms import Decimal
from reduce_py.syntax.grammar import Grammar
from reduce_py.syntax.source import Source

NAME, NUMBER, LITERAL, SYMBOL, END = "name", "number", "literal", "symbol", "end"

_TOKEN = re.compile(
    r"""(?:\s+|%[^\n]*|/\*.*?\*/)*+
    (?: (?P<name>(?:[^\W\d_]|!.)(?:\w|!.)*)
      | (?P<number>(?P<whole>[0-9]+)(?:\.(?!\.)(?P<fraction>[0-9]*))?
                   (?:[eE](?P<exponent>[-+]?[0-9]+))?)
      | (?P<string>"(?:[^"]|"")*+")
      | (?P<unclosed>"|/\*)
      | (?P<symbol>\*\*+|:=|=>|<=|>=|<<|>>|\.\.|[-+*/^=<>.,:(){}~;$])
      | (?P<end>\Z)
      | (?P<stray>.) )""",
    re.VERBOSE | re.DOTALL,
)
_TERMINATOR = re.compile(r"[;$]")
_NAME_PIECE = re.compile(r"!(.)|([^!]+)", re.DOTALL)


class Token(NamedTuple):
    kind: str
    value: Form
    offset: int
    end: int


class IncompleteInputError(ReduceError):
    """The text ended inside a statement; at a prompt, more may follow."""


class Lexer:
    def __init__(self, source: Source, grammar: Grammar) -> None:
        self.source = source
        self.grammar = grammar
        self.offset = 0

    def read(self) -> Token:
        while True:
            found = _TOKEN.match(self.source.text, self.offset)
            assert found is not None and found.lastgroup is not None
            kind = found.lastgroup
            text, start, self.offset = found[kind], found.start(kind), found.end()
            if kind != NAME or text.lower() != "comment":
                return Token(*self._meaning(kind, text, found), start, self.offset)
            terminator = _TERMINATOR.search(self.source.text, self.offset)
            self.offset = terminator.end() if terminator else len(self.source.text)

    def _meaning(self, kind: str, text: str, found: re.Match[str]) -> tuple[str, Form]:
        match kind:
            case "name":
                name = self._name(text)
                if name in self.grammar.definitions:
                    return self.grammar.definitions[name]
                return (SYMBOL, "=") if name == "eq" else (NAME, name)
            case "symbol":
                return SYMBOL, "^" if text.startswith("**") else text
            case "number":
                return NUMBER, _number(found)
            case "string":
                return LITERAL, String(text[1:-1].replace('""', '"'))
            case "end":
                return END, None
        position = self.source.position(found.start(kind))
        if kind == "unclosed":
            self.offset = len(self.source.text)
            what = "string" if text == '"' else "comment"
            raise IncompleteInputError(f"this {what} is never closed", position)
        raise ReduceError(f"unexpected character {text!r}", position)

    def _name(self, text: str) -> str:
        fold = str.lower if self.grammar.folds_case else str
        if "!" not in text:
            return fold(text)
        return _NAME_PIECE.sub(lambda piece: piece[1] or fold(piece[2]), text)


def _number(found: re.Match[str]) -> int | Decimal:
    whole, fraction, exponent = found["whole"], found["fraction"], found["exponent"]
    if fraction is None and exponent is None:
        return from_digits(whole)
    fraction = fraction or ""
    scale = from_digits((exponent or "0").lstrip("+")) - len(fraction)
    return Decimal(from_digits(whole + fraction), scale, found["number"])
