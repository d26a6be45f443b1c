"""The one exception that a user's mistake raises, and the place it points to."""

from __future__ import annotations

from collections.abc import Iterable

from attrs import frozen


@frozen
class Position:
    """A place in a source text. Lines and columns count from 1."""

    file: str
    line: int
    column: int
    source_line: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"

    def excerpt(self, width: int = 100) -> str:
        """Return the source line, cut to `width` around the column, above a caret."""
        start = max(0, self.column - 1 - width // 2) if len(self.source_line) > width else 0
        shown = self.source_line[start : start + width].replace("\t", " ")
        return f"{shown}\n{' ' * (self.column - 1 - start)}^"


class ReduceError(Exception):
    """A statement could not be read or carried out. The session is still usable."""

    def __init__(self, message: str, position: Position | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.position = position

    def __str__(self) -> str:
        return f"{self.position}: {self.message}" if self.position else self.message

    def report(self) -> str:
        """Return the message, followed by the source line and a caret where they are known."""
        return f"{self}\n{self.position.excerpt()}" if self.position else str(self)


class TooLargeError(ReduceError):
    """A result would not fit in memory, which says nothing about whether it exists."""


def zero_divisor() -> ReduceError:
    return ReduceError("division by zero")


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """Return the end of a message about an unknown name: the nearest known one, or nothing."""
    from difflib import get_close_matches

    return "".join(f"; did you mean {near}?" for near in get_close_matches(name, list(known), 1))
