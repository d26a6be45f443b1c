"""Term orders. Each is a table of weights: terms compare by their degree under each row in turn,
and at last lexicographically.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

Weights: TypeAlias = Sequence[Sequence[int]]
"""No weight is negative, and a row that is too short ends in zeros."""


def lex(count: int) -> Weights:
    return []


def gradlex(count: int) -> Weights:
    return [[1] * count]


def revgradlex(count: int) -> Weights:
    return [[1] * span for span in range(count, 1, -1)]


def blocks(count: int, first: Weights, second: Weights) -> Weights:
    """Rank the first `count` variables by one order, and the others only to break a tie."""
    ties = [[0] * at + [1] for at in range(count)]
    return [*first, *ties, *[[0] * count + list(row) for row in second]]


def without_negatives(rows: Sequence[Sequence[int]]) -> Weights | None:
    """Return the same order as any matrix gives; None if it ranks a variable below 1."""
    found, total = [], [0] * len(rows[0])
    for row in rows:
        # Terms that tie on the rows above also tie on their sum, which may therefore be added.
        times = max(0, -min(row))
        found.append([weight + times * above for weight, above in zip(row, total, strict=True)])
        total = [a + b for a, b in zip(total, found[-1], strict=True)]
    return found if min(map(min, found)) >= 0 else None
