"""Source texts, from files as people save them, and the places in them that messages point to."""

from __future__ import annotations

import codecs
import os
from bisect import bisect_right
from itertools import accumulate
from typing import BinaryIO

from attrs import frozen

from modes.caching import cached_property
from modes.errors import Position, ReduceError
from modes.guards.memory import require_memory

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_BLOCK_BYTES = 1 << 24


@frozen(eq=False, slots=False, repr=False)
class Source:
    name: str
    text: str
    is_guessed: bool = False
    """The bytes were not Unicode, so a character beyond ASCII may be the wrong one."""
    is_tex: bool = False
    """Only the `reduce` environments are statements."""

    @cached_property
    def _lines(self) -> tuple[list[str], list[int]]:
        lines = self.text.split("\n")
        return lines, [0, *accumulate(len(line) + 1 for line in lines[:-1])]

    def position(self, offset: int) -> Position:
        lines, starts = self._lines
        row = bisect_right(starts, offset) - 1
        return Position(self.name, row + 1, offset - starts[row] + 1, lines[row])


def decode(name: str, data: bytes) -> Source:
    """Read Unicode in any of its encodings, or else Windows-1252."""
    is_guessed = False
    if encoding := _wide_encoding(data):
        text = data.decode(encoding, errors="replace")
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text, is_guessed = "".join(map(_decode_line, data.splitlines(keepends=True))), True
    text = text.rstrip("\0")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise ReduceError(f"{name} is a binary file, not a script: line {line} has a NUL byte")
    return Source(name, text.replace("\r\n", "\n").replace("\r", "\n"), is_guessed)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_line(line: bytes) -> str:
    """A file that two editors have touched may be UTF-8 in part."""
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", errors="replace")


def read_source(path: str) -> Source:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            return read_stream(path, file)
    except (OSError, ValueError) as error:
        raise file_error("read", path, error) from None


def read_stream(name: str, stream: BinaryIO) -> Source:
    data = bytearray()
    while True:
        data += (block := stream.read(_BLOCK_BYTES))
        if len(block) < _BLOCK_BYTES:
            return decode(name, bytes(data))
        require_memory(4 * len(data), name)


def file_error(verb: str, name: str, error: Exception) -> ReduceError:
    return ReduceError(f"cannot {verb} {name}: {getattr(error, 'strerror', None) or error}")
