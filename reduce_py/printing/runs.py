"""A short cut through long sums, most of whose terms are a number times a few familiar powers.

Text of two rows is kept as a strip: one string that has, for each column, the character on the
baseline and then the one above it. Strips are put side by side by joining them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import repeat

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
        strip = self[factor] = self._made(factor)
        return strip

    def _made(self, factor: Form) -> str:
        if type(factor) is int and 0 < factor < _LONG_NUMBER:
            return " ".join(str(factor)) + " "
        box = self.box_of(factor)
        if box is None or box.below or len(box.above) > 1:
            raise _TooTallError
        return "".join(map(str.__add__, box.base, box.above[0] if box.above else repeat(" ")))

    def of_term(self, term: Form) -> str | None:
        """Return the strip of a product with its sign; None for any other shape or size."""
        sign = "  +   "
        if type(term) is tuple and term[0] == "minus":
            sign, term = "  -   ", term[1]
        if type(term) is not tuple or term[0] != "times" or len(term) < 3:
            return None
        try:
            if type(term[1]) in (int, str, tuple):
                strip = sign + "* ".join(map(self.__getitem__, term[1:]))
            else:  # A float would find the strip of the integer that it equals.
                strip = sign + "* ".join([self._made(term[1]), *map(self.__getitem__, term[2:])])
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
