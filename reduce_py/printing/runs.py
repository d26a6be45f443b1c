"""A short cut through long sums, most of whose terms are a number times a few familiar powers.

Text of two rows is kept as a strip: one string that has, for each column, the character on the
baseline and then the one above it. Strips are put side by side by joining them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from modes.value import Form
from reduce_py.printing.boxes import Box

_LONG_NUMBER = 10**80


class _TooTallError(Exception):
    """A factor needs more than two rows, or more than a line."""


class Strips(dict[Form, str]):
    """The strip of each factor met so far. `box_of` makes a factor's box."""

    def __init__(self, box_of: Callable[[Form], Box | None], room: int) -> None:
        self.box_of = box_of
        self.longest = 2 * room

    def __missing__(self, factor: Form) -> str:
        if type(factor) is int and 0 < factor < _LONG_NUMBER:
            strip = " ".join(str(factor)) + " "
        elif (box := self.box_of(factor)) and not box.below and len(box.above) < 2:
            top = box.above[0] if box.above else " " * len(box.base)
            strip = "".join(map(str.__add__, box.base, top))
        else:
            raise _TooTallError
        self[factor] = strip
        return strip

    def of_term(self, term: Form) -> str | None:
        """Return the strip of a product with its sign; None for any other shape or size."""
        sign = "  +   "
        if type(term) is tuple and term[0] == "minus":
            sign, term = "  -   ", term[1]
        if type(term) is not tuple or term[0] != "times" or len(term) < 3:
            return None
        try:
            strip = sign + "* ".join(map(self.__getitem__, term[1:]))
        except _TooTallError:
            return None
        return strip if len(strip) <= self.longest else None


def filled_lines(strips: Sequence[str], first_room: int, room: int) -> Iterator[tuple[str, str]]:
    """Yield the baseline and top row of each line. The first may have room for no strip."""
    line, longest = "", 2 * first_room
    for strip in strips:
        if len(line) + len(strip) > longest:
            yield line[::2], line[1::2]
            line, longest = "", 2 * room
        line += strip
    yield line[::2], line[1::2]
