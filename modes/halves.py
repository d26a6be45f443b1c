"""Add many operands so that no long sum is copied again and again."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")


def by_halves(add: Callable[[T, T], T], operands: Iterable[T]) -> T:
    """Add one or more operands as they come, each sum to another of as many operands."""
    sums: list[T] = []
    for count, total in enumerate(operands, 1):
        while count % 2 == 0:
            total, count = add(sums.pop(), total), count // 2
        sums.append(total)
    total = sums.pop()
    while sums:
        total = add(sums.pop(), total)
    return total
