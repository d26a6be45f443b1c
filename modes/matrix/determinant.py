"""Determinants: by FLINT, by minors, or by elimination, whichever suits the entries."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial, reduce
from itertools import combinations
from typing import TypeVar

from flint import fmpz_mpoly

from modes.arithmetic import EXACT, Arithmetic, is_number
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.matrix.base import Matrix
from modes.matrix.elimination import Elimination, Row, sparse_rows
from modes.matrix.entries import (
    are_many,
    are_rational,
    are_standard,
    cleared,
    rational_matrix,
    ring_for,
    standard,
    value_of,
)
from modes.rational import narrow_rational
from modes.value import Value

E = TypeVar("E")

_MANY_KERNELS = 3
"""From here up, the products that elimination forms before it divides cost more than minors."""

_MOST_MINORS = 20_000
_MOST_GENERIC_MINORS = 1024
_MOST_MINORS_OF_FLOATS = 32

_GROWTH = 3
"""Room is asked for the next step too, because FLINT cannot be stopped once it runs out."""


def determinant(arithmetic: Arithmetic, matrix: Matrix) -> Value:
    entries, rows = matrix.parts, sparse_rows(matrix.rows)
    if are_rational(entries):
        compute = rational_matrix(matrix.rows).det
        return narrow_rational(
            interruptible(compute, "the determinant", is_large=are_many(entries))
        )
    if arithmetic.table.is_plain and are_standard(entries):
        return _of_polynomials(matrix)
    if all(map(is_number, entries)):
        if not _has_few_minors(rows, _MOST_MINORS_OF_FLOATS):
            return _by_division(arithmetic, rows)
    elif not _has_few_minors(rows, _MOST_GENERIC_MINORS):
        exact = matrix.map(partial(standard, arithmetic))
        if are_standard(exact.parts):
            return _of_polynomials(exact)
    return _by_minors(rows, arithmetic.times, arithmetic.total, arithmetic.minus, 0, 1)


def _of_polynomials(matrix: Matrix) -> Value:
    ring, terms = ring_for(matrix.parts), 0
    tops, bottoms = zip(*[cleared(ring, row) for row in matrix.rows], strict=True)

    def total(products: Iterator[fmpz_mpoly]) -> fmpz_mpoly:
        nonlocal terms
        minor = reduce(operator.add, products)
        terms += len(minor)
        require_memory(_GROWTH * terms * (16 + ring.width), "the determinant")
        return minor

    rows = sparse_rows(tops)
    if _has_few_minors(rows, _MOST_MINORS if ring.size >= _MANY_KERNELS else len(rows) ** 2):
        zero, one = map(ring.context.constant, (0, 1))
        top = _by_minors(rows, operator.mul, total, operator.neg, zero, one)
    else:
        top = _by_bareiss(list(tops))
    return EXACT.quotient(value_of(ring, top), value_of(ring, reduce(operator.mul, bottoms)))


def _steps(rows: Sequence[Mapping[int, E]]) -> Iterator[tuple[Mapping[int, E], int]]:
    """Yield each row with the columns that no later row can fill. A set of columns is bits."""
    filled = [sum(1 << column for column in row) for row in rows]
    for at, row in enumerate(rows):
        yield row, (1 << len(rows)) - 1 & ~reduce(operator.or_, filled[at + 1 :], 0)


def _free_columns(row: Iterable[int], used: int, required: int) -> list[int]:
    return [c for c in row if not used >> c & 1 and not required & ~(used | 1 << c)]


def _has_few_minors(rows: Sequence[Mapping[int, E]], most: int) -> bool:
    level = {0}
    for row, required in _steps(rows):
        level = {used | 1 << c for used in level for c in _free_columns(row, used, required)}
        most -= len(level)
        if most < 0:
            return False
    return True


def _by_minors(
    rows: Sequence[Mapping[int, E]],
    times: Callable[[E, E], E],
    total: Callable[[Iterator[E]], E],
    minus: Callable[[E], E],
    zero: E,
    one: E,
) -> E:
    """Build each minor of the first rows once. No division, and factors stay in row order."""
    minors: dict[int, E] = {0: one}
    for row, required in _steps(rows):
        signed = {column: (entry, minus(entry)) for column, entry in row.items()}
        pairs: dict[int, list[tuple[E, E]]] = {}
        for used, minor in minors.items():
            for column in _free_columns(row, used, required):
                entry = signed[column][(used >> column).bit_count() % 2]
                pairs.setdefault(used | 1 << column, []).append((minor, entry))
        minors = {used: total(times(*pair) for pair in terms) for used, terms in pairs.items()}
    return next(iter(minors.values()), zero)


def _by_bareiss(rows: list[list[fmpz_mpoly]]) -> fmpz_mpoly:
    """Eliminate without fractions: each step divides exactly by the previous pivot."""
    sign, previous = 1, rows[0][0] ** 0
    while rows:
        at = min(range(len(rows)), key=lambda at: (rows[at][0].is_zero(), len(rows[at][0])))
        pivot, *pivot_row = rows.pop(at)
        if pivot.is_zero():
            return pivot
        rows = [
            [(pivot * a - lead * b) / previous for a, b in zip(row, pivot_row, strict=True)]
            for lead, *row in rows
        ]
        require_memory(_GROWTH * 64 * sum(len(a) for row in rows for a in row), "the determinant")
        sign, previous = -sign if at % 2 else sign, pivot
    return sign * previous


def _by_division(arithmetic: Arithmetic, rows: Sequence[Row]) -> Value:
    pivots = Elimination(arithmetic).pivots(rows, len(rows))
    if len(pivots) < len(rows):
        return 0
    swaps = sum(a > b for (a, _), (b, _) in combinations(pivots.values(), 2))
    diagonal = arithmetic.product(row[column] for column, (_, row) in pivots.items())
    return arithmetic.minus(diagonal) if swaps % 2 else diagonal
