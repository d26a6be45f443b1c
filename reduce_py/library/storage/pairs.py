"""Lisp's pairs, stored without recursion: a list may be long, shared or circular.

The first pair that is met brings all the pairs that it reaches. They are made empty, and then
filled.
"""

from __future__ import annotations

from collections.abc import Sequence

from reduce_py.packages.symbolic.data import Datum, Pair

Contents = tuple[Sequence[Pair], Sequence[Datum], Sequence[Datum]]


class Pairs:
    """Those of one archive."""

    def __init__(self) -> None:
        self._met: set[Pair] = set()

    def brought_by(self, first: Pair) -> Contents | None:
        found: list[Pair] = []
        pending: list[Datum] = [first]
        while pending:
            pair = pending.pop()
            if type(pair) is Pair and pair not in self._met:
                self._met.add(pair)
                found.append(pair)
                pending += pair.cdr, pair.car
        return (found, [p.car for p in found], [p.cdr for p in found]) if found else None


def fill(first: Pair, contents: Contents) -> None:
    for pair, car, cdr in zip(*contents, strict=True):
        pair.car, pair.cdr = car, cdr
