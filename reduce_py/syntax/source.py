"""Source texts, and the places in them that messages point to."""

from __future__ import annotations

from pathlib import Path

from attrs import frozen

from modes.errors import Position, ReduceError


@frozen(eq=False)
class Source:
    name: str
    text: str

    def position(self, offset: int) -> Position:
        start = self.text.rfind("\n", 0, offset) + 1
        end = self.text.find("\n", offset)
        line = self.text[start : len(self.text) if end < 0 else end]
        return Position(self.name, self.text.count("\n", 0, offset) + 1, offset - start + 1, line)


def decode(name: str, data: bytes) -> Source:
    text = data.decode("utf-8-sig", errors="replace")
    return Source(name, text.replace("\r\n", "\n").replace("\r", "\n"))


def read_source(path: str) -> Source:
    try:
        return decode(path, Path(path).read_bytes())
    except OSError as error:
        raise ReduceError(f"cannot read {path}: {error.strerror}") from None
