"""Cut text into tokens, one at a time: a statement may change how the next one is read."""

from __future__ import annotations

import re

from modes.errors import ReduceError
from modes.integer import from_digits
from modes.lists import String
from modes.value import Form
from reduce_py.syntax.forms import Decimal
from reduce_py.syntax.grammar import Grammar
from reduce_py.syntax.source import Source

NAME, NUMBER, LITERAL, SYMBOL, END = "name", "number", "literal", "symbol", "end"

_PASTED = {
    "\N{MINUS SIGN}": "-",
    "\N{EN DASH}": "-",
    "\N{HYPHEN}": "-",
    "\N{NON-BREAKING HYPHEN}": "-",
    "\N{MULTIPLICATION SIGN}": "*",
    "\N{MIDDLE DOT}": "*",
    "\N{DOT OPERATOR}": "*",
    "\N{ASTERISK OPERATOR}": "*",
    "\N{DIVISION SIGN}": "/",
    "\N{DIVISION SLASH}": "/",
    "\N{LESS-THAN OR EQUAL TO}": "<=",
    "\N{GREATER-THAN OR EQUAL TO}": ">=",
    "\N{NOT EQUAL TO}": "neq",
    "\N{RIGHTWARDS DOUBLE ARROW}": "=>",
}
"""What characters copied from a paper stand for."""

# Ctrl-Z and the invisible characters are blanks. Unicode counts superscripts and fractions as
# letters or digits, but in a name they would hide a power or a factor.
_TOKEN = re.compile(
    r"""(?:[\s\x1a\u200b\u2060\ufeff]+|%[^\n]*|/\*.*?\*/)*+
    (?: (?P<name>(?![\d_])(?:[^\W²³¹¼-¾\u2070-\u207f\u2150-\u215f][\u0300-\u036f]*|!.)++|_(?!\w))
      | (?P<number>[0-9](?:\\\n|[0-9])*+(?:\.(?!\.)(?:\\\n|[0-9])*+)?
                   (?:[eE](?:\\\n)?[-+]?(?:\\\n)?[0-9](?:\\\n|[0-9])*+)?)
      | (?P<string>"(?:[^"]|"")*+")
      | (?P<curly>[\u201c\u201e][^\u201c\u201d"]*+[\u201c\u201d"])
      | (?P<unclosed>["\u201c\u201e]|/\*)
      | (?P<symbol>\*\*+|:=|=>|<=|>=|<<|>>|\.\.|[-+*/^=<>.,:(){}~;$'])
      | (?P<end>\Z)
      | (?P<stray>.) )""",
    re.VERBOSE | re.DOTALL,
)
_OUTSIDE = "outside the symbolic mode that reduce-py supports"
_ADVICE = {"`": f"; the backquote is {_OUTSIDE}", "#": f"; #if and its like are {_OUTSIDE}"}
_TERMINATOR = re.compile(r"[;$]")
_END_OF_CODE = r"\end{reduce}"
_TEX_MARK = re.compile(r"\\%|%.*|(?P<begin>\\begin\{reduce\})")
_NAME_PIECE = re.compile(r"!(.)|([^!]+)", re.DOTALL)


class Token:
    __slots__ = ("end", "kind", "offset", "value", "word")

    def __init__(self, kind: str, value: Form, offset: int, end: int) -> None:
        self.kind, self.value, self.offset, self.end = kind, value, offset, end
        self.word = value if isinstance(value, str) and kind != LITERAL else ""
        """The name or the symbol; empty for any other token."""


class IncompleteInputError(ReduceError):
    """The text ended inside a statement; at a prompt, more may follow."""


class Lexer:
    def __init__(self, source: Source, grammar: Grammar) -> None:
        self.source = source
        self.grammar = grammar
        self.offset = 0

    def read(self) -> Token:
        if self.offset == 0 and self.source.is_tex:
            self._skip_tex()
        while True:
            found = _TOKEN.match(self.source.text, self.offset)
            assert found is not None and found.lastgroup is not None
            kind = found.lastgroup
            text, start, self.offset = found[kind], found.start(kind), found.end()
            if self.source.is_tex and self.source.text.startswith(_END_OF_CODE, start):
                self._skip_tex()
                continue
            if self.grammar.symbols and (token := self._added_symbol(kind, start)):
                return token
            if kind == SYMBOL:
                return Token(SYMBOL, "^" if text[:2] == "**" else text, start, self.offset)
            if kind != NAME or text.lower() != "comment":
                return Token(*self._meaning(kind, text, found), start, self.offset)
            self.pass_terminator()

    def pass_terminator(self) -> None:
        """Move past the next `;` or `$`, whatever stands before it."""
        terminator = _TERMINATOR.search(self.source.text, self.offset)
        self.offset = terminator.end() if terminator else len(self.source.text)

    def _skip_tex(self) -> None:
        """Move into the next `reduce` environment that is not in one of TeX's comments."""
        marks = _TEX_MARK.finditer(self.source.text, self.offset)
        self.offset = next((mark.end() for mark in marks if mark["begin"]), len(self.source.text))

    def _added_symbol(self, kind: str, start: int) -> Token | None:
        """Read the longest spelling that a package has added, unless the usual token is longer."""
        text, symbols = self.source.text, self.grammar.symbols
        spelling = max((s for s in symbols if text.startswith(s, start)), key=len, default="")
        if kind == END or start + len(spelling) < self.offset:
            return None
        self.offset = start + len(spelling)
        return Token(NAME, symbols[spelling], start, self.offset)

    def _meaning(self, kind: str, text: str, found: re.Match[str]) -> tuple[str, Form]:
        match kind:
            case "name":
                name = name_from(text, self.grammar.folds_case)
                if name in self.grammar.definitions:
                    return self.grammar.definitions[name]
                return (SYMBOL, "=") if name == "eq" else (NAME, name)
            case "number":
                return NUMBER, number_from(text)
            case "string":
                return LITERAL, String(text[1:-1].replace('""', '"'))
            case "curly":
                return LITERAL, String(text[1:-1])
            case "end":
                return END, None
        if text in _PASTED:
            return SYMBOL, _PASTED[text]
        position = self.source.position(found.start(kind))
        if kind == "unclosed":
            self.offset = len(self.source.text)
            what = "comment" if text == "/*" else "string"
            raise IncompleteInputError(f"this {what} is never closed", position)
        hint = "; write a list as {1, 2} and an element as a(1)" if text == "[" else ""
        raise ReduceError(f"unexpected character {_described(text)}{hint}", position)


def name_from(text: str, folds_case: bool) -> str:
    """Return the name that is typed so, with its escapes."""
    if text.isascii() and "!" not in text:
        return text.lower() if folds_case else text
    fold = _folded if folds_case else str
    text = text if text.isascii() else _normalised(text)
    return _NAME_PIECE.sub(lambda piece: piece[1] or fold(piece[2]), text)


def _folded(text: str) -> str:
    """Fold only A to Z: a capital Greek letter is another symbol than the small one."""
    return text.lower() if text.isascii() else text.encode(errors="replace").lower().decode()


def _normalised(text: str) -> str:
    """Give one spelling to names that look the same."""
    from unicodedata import normalize

    return normalize("NFC", text).replace("\N{MICRO SIGN}", "\N{GREEK SMALL LETTER MU}")


def _described(character: str) -> str:
    from unicodedata import name

    if character.isascii():
        return repr(character) + _ADVICE.get(character, "")
    described = name(character, f"code {ord(character)}").lower()
    advice = "; write a power with ^" if "superscript" in described else ""
    return f"{character!r} ({described}){advice}"


def number_from(text: str) -> int | Decimal:
    text = text.replace("\\\n", "")  # `off nat` continues a long number after a backslash.
    if text.isdigit():
        return from_digits(text)
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    scale = from_digits((exponent or "0").lstrip("+")) - len(fraction)
    return Decimal(from_digits(whole + fraction), scale, text)
