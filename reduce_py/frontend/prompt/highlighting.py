"""Colour REDUCE text, for Pygments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from pygments.lexer import Lexer  # type: ignore[import-untyped]
from pygments.token import Comment, Keyword, Name, String, Text  # type: ignore[import-untyped]

from reduce_py.context.catalogue import Catalogue
from reduce_py.context.kinds import COMMAND
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.frontend.completion import WORDS

# Unlike the language's own lexer, this one must accept text that is half typed.
_PIECE = re.compile(
    r"""(?P<comment>%[^\n]*|/\*.*?(?:\*/|\Z)|comment\b[^;$]*[;$]?)
      | (?P<string>"[^"]*"?)
      | (?P<free>~+\w+)
      | (?P<name>(?:\w|!.)+)
      | (?P<other>.)""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
_KINDS = {"comment": Comment, "string": String, "free": Name.Variable, "name": Name, "other": Text}


class ReduceLexer(Lexer):  # type: ignore[misc]
    name = "REDUCE"
    catalogue: Catalogue

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, Any, str]]:
        for piece in _PIECE.finditer(text):
            kind, word = _KINDS[piece.lastgroup or "other"], piece[0].lower()
            if kind is Name and (word in WORDS or word in self.catalogue[COMMAND]):
                kind = Keyword
            elif kind is Name and word in self.catalogue[BUILTIN]:
                kind = Name.Builtin
            yield piece.start(), kind, piece[0]


def lexer_for(catalogue: Catalogue) -> type[ReduceLexer]:
    """The editor wants a class, which it makes an instance of for itself."""
    return type("SessionLexer", (ReduceLexer,), {"catalogue": catalogue})
