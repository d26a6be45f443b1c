"""Cut a script into statements without parsing it, since either system may refuse some."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

_TOKEN = re.compile(
    r"""(?P<blank>\s+|%[^\n]*|/\*.*?\*/|comment(?![\w!])[^;$]*[;$]?)
      | "[^"]*" | '?(?:\w|!.)+ | << | >> | .""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
_OUTSIDE_TEX_CODE = re.compile(r"(?:\A|\\end\{reduce\}).*?(?:\\begin\{reduce\}|\Z)", re.DOTALL)
_NESTING = {"begin": 1, "<<": 1, "end": -1, ">>": -1}
_HEADINGS = ("procedure", "matrixproc", "listproc")


class Statement(NamedTuple):
    """`text` starts just after the previous terminator, and `code` at the first token."""

    line: int
    text: str
    code: str


def code_of(text: str) -> str:
    """Of a TeX file, keep what `in_tex` would run, on the lines where it stands."""
    if "\\begin{reduce}" not in text:
        return text
    return _OUTSIDE_TEX_CODE.sub(lambda prose: "\n" * prose[0].count("\n"), text)


def tokens(text: str) -> Iterator[re.Match[str]]:
    return (token for token in _TOKEN.finditer(text) if not token["blank"])


def statements(text: str) -> Iterator[Statement]:
    """Yield the top-level statements, up to the `end` or `bye` that finishes the script."""
    start = depth = 0
    line, first, is_heading = 1, None, False
    for token in tokens(f"{text}\n;"):
        word = token[0].lower()
        if depth == 0 and (word == "end" or (first is None and word in ("bye", "quit"))):
            return
        first = token.start() if first is None else first
        depth = max(depth + _NESTING.get(word, 0), 0)
        if depth == 0 and word in ";$" and not is_heading:
            if first < token.start():
                whole = token.string[start : token.end()]
                yield Statement(
                    line + text.count("\n", start, first), whole, whole[first - start :]
                )
                start, line = token.end(), line + whole.count("\n")
            first = None
        elif depth == 0:
            is_heading = word in _HEADINGS or (is_heading and word not in ";$=")
