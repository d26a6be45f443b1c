"""Gauss-Jordan elimination on sparse rows, for inverses, ranks, null spaces and linear systems.

Numbers go to FLINT, unless they are sparse and stay so.
 Polynomials are eliminated without fractions, as if their kernels were
independent; that stays right under any rules, so long as no pivot is 0 by those rules. Floats are
divided in the arithmetic in force.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Generic, TypeAlias, TypeVar

from flint import fmpq, fmpq_mat, fmpz_mpoly

from modes.arithmetic import EXACT, Arithmetic, is_number, is_rational
from modes.complex import parts_of
from modes.errors import ReduceError
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.matrix.entries import (
    are_many,
    are_rational,
    are_standard,
    cleared,
    common_factor,
    ring_for,
    standard,
    value_of,
)
from modes.noncommutative import is_noncommuting
from modes.polynomial.large import common_divisor
from modes.polynomial.ring import Ring
from modes.rational import Rational, narrow_rational
from modes.real import rationalized
from modes.value import Value

Row: TypeAlias = dict[int, Value]
"""The entries that are not 0, by column."""

_RawRow: TypeAlias = dict[int, fmpz_mpoly]
ZeroTest: TypeAlias = Callable[[Value], bool]


E = TypeVar("E")

_CELLS_FOR_A_STEP = 8
"""FLINT's dense elimination gets through about this many entries while ours changes one."""


def sparse_rows(rows: Iterable[Sequence[E]]) -> list[dict[int, E]]:
    return [{at: entry for at, entry in enumerate(row) if entry != 0} for row in rows]


def reduced_rows(
    arithmetic: Arithmetic, rows: Sequence[Row], width: int, is_zero: ZeroTest | None = None
) -> dict[int, Row]:
    """Return the reduced echelon form: by the column of each pivot, the rest of its row.

    `is_zero` replaces the usual test of a pivot, which is to simplify it.
    """
    if not _are_numbers(arithmetic, rows):
        return _method(arithmetic, rows, is_zero).reduced(rows, width)
    budget = len(rows) * width // _CELLS_FOR_A_STEP
    if sum(map(len, rows)) < budget:
        with suppress(_FilledIn):
            return _SparseNumbers(budget).reduced(rows, width)
    return _reduced_numbers(rows, width)


def pivot_columns(
    arithmetic: Arithmetic, rows: Sequence[Row], width: int, is_zero: ZeroTest | None = None
) -> list[int]:
    """Return the places of the columns that are independent of those before them."""
    if _are_numbers(arithmetic, rows):
        return list(reduced_rows(arithmetic, rows, width))
    return list(_method(arithmetic, rows, is_zero).pivots(rows, width))


def _are_numbers(arithmetic: Arithmetic, rows: Sequence[Row]) -> bool:
    return arithmetic.table.adopt is None and all(are_rational(row.values()) for row in rows)


def _method(
    arithmetic: Arithmetic, rows: Sequence[Row], is_zero: ZeroTest | None
) -> Elimination | _FractionFree:
    entries = [entry for row in rows for entry in row.values()]
    if any(map(is_noncommuting, entries)):
        raise ReduceError("elimination wants entries that commute")
    if not all(map(is_number, entries)):
        entries = [standard(arithmetic, entry) for entry in entries]
    if are_standard(entries):
        return _FractionFree(arithmetic, ring_for(entries), is_zero)
    return Elimination(arithmetic, is_zero)


def _reduced_numbers(rows: Sequence[Row], width: int) -> dict[int, Row]:
    require_memory(16 * len(rows) * width, "the linear system")
    matrix = fmpq_mat(len(rows), width)
    for at, row in enumerate(rows):
        for column, entry in row.items():
            assert is_rational(entry)
            matrix[at, column] = entry
    is_large = are_many(entry for row in rows for entry in row.values())
    echelon, count = interruptible(matrix.rref, "the elimination", is_large=is_large)
    reduced: dict[int, Row] = {}
    for numbers in sparse_rows(echelon.tolist()[:count]):
        pivot, *others = numbers
        reduced[pivot] = {column: narrow_rational(numbers[column]) for column in others}
    return reduced


class _Elimination(Generic[E]):
    """The steps of elimination, on entries in whatever form `prepared` gives them."""

    def __init__(self, arithmetic: Arithmetic, is_zero: ZeroTest | None = None) -> None:
        self.arithmetic = arithmetic
        self.is_zero = is_zero or (lambda entry: arithmetic.evaluate(entry) == 0)

    def reduced(self, rows: Sequence[Row], width: int) -> dict[int, Row]:
        echelon = {column: row for column, (_, row) in self.pivots(rows, width).items()}
        for pivot in reversed(echelon):
            for column in sorted(echelon[pivot], reverse=True):
                if column != pivot and column in echelon:
                    echelon[pivot] = self.eliminated(echelon[pivot], echelon[column], column)
        return {
            column: {at: self.ratio(row[at], row[column]) for at in row if at != column}
            for column, row in echelon.items()
        }

    def pivots(self, rows: Sequence[Row], width: int) -> dict[int, tuple[int, dict[int, E]]]:
        """Eliminate downwards. Return each pivot's row, with its first place, by column."""
        pending, found = list(map(self.prepared, rows)), {}
        by_first_column = defaultdict(list)

        def file_away(at: int) -> None:
            by_first_column[min(pending[at], default=width)].append(at)

        for at in range(len(pending)):
            file_away(at)
        for column in range(width):
            places = sorted(by_first_column.pop(column, ()))
            places.sort(key=lambda at: self.cost(pending[at], column))
            while places and self.vanishes(pending[places[0]][column]):
                del pending[places[0]][column]
                file_away(places.pop(0))
            if places:
                found[column] = places[0], pending[places[0]]
                for at in places[1:]:
                    pending[at] = self.eliminated(pending[at], pending[places[0]], column)
                    file_away(at)
        return found

    def simplifies_to_zero(self, entry: Value) -> bool:
        is_final = is_number(entry) and self.arithmetic.table.adopt is None
        return entry == 0 if is_final else self.is_zero(entry)

    def prepared(self, row: Row) -> dict[int, E]:
        raise NotImplementedError

    def cost(self, row: dict[int, E], column: int) -> tuple[Rational, ...]:
        raise NotImplementedError

    def vanishes(self, entry: E) -> bool:
        raise NotImplementedError

    def eliminated(self, row: dict[int, E], pivot_row: dict[int, E], column: int) -> dict[int, E]:
        raise NotImplementedError

    def ratio(self, entry: E, pivot: E) -> Value:
        raise NotImplementedError


class Elimination(_Elimination[Value]):
    """Elimination with division, in any arithmetic."""

    def prepared(self, row: Row) -> Row:
        return dict(row)

    def cost(self, row: Row, column: int) -> tuple[Rational, ...]:
        """Prefer a number as the pivot, and the largest, which keeps floats accurate."""
        entry, arithmetic = row[column], self.arithmetic
        if not is_number(entry):
            return 1, len(row)
        parts = [rationalized(arithmetic, part) for part in parts_of(entry)]
        return 0, -sum(abs(fmpq(part)) for part in parts if is_rational(part))

    def vanishes(self, entry: Value) -> bool:
        return self.simplifies_to_zero(entry)

    def eliminated(self, row: Row, pivot_row: Row, column: int) -> Row:
        arithmetic, factor = self.arithmetic, self.ratio(row[column], pivot_row[column])
        changed = {
            at: arithmetic.difference(row.get(at, 0), arithmetic.times(factor, entry))
            for at, entry in pivot_row.items()
        }
        return {at: entry for at, entry in (row | changed).items() if entry != 0 and at != column}

    def ratio(self, entry: Value, pivot: Value) -> Value:
        return self.arithmetic.quotient(entry, pivot)


class _FilledIn(Exception):
    """The rows have stopped being sparse."""


class _SparseNumbers(Elimination):
    """Elimination on fractions, which gives up after changing `budget` entries."""

    def __init__(self, budget: int) -> None:
        super().__init__(EXACT)
        self.budget = budget

    def cost(self, row: Row, column: int) -> tuple[Rational, ...]:
        return (len(row),)

    def eliminated(self, row: Row, pivot_row: Row, column: int) -> Row:
        self.budget -= len(row) + len(pivot_row)
        if self.budget < 0:
            raise _FilledIn
        return super().eliminated(row, pivot_row, column)


class _FractionFree(_Elimination[fmpz_mpoly]):
    """Rows are FLINT polynomials with no common factor, so they never outgrow the minors."""

    def __init__(self, arithmetic: Arithmetic, ring: Ring, is_zero: ZeroTest | None = None) -> None:
        super().__init__(arithmetic, is_zero)
        self.ring = ring

    def prepared(self, row: Row) -> _RawRow:
        entries = [standard(self.arithmetic, entry) for entry in row.values()]
        return dict(zip(row, cleared(self.ring, entries)[0], strict=True))

    def cost(self, row: _RawRow, column: int) -> tuple[Rational, ...]:
        return len(row[column]), row[column].total_degree(), len(row)

    def vanishes(self, entry: fmpz_mpoly) -> bool:
        return self.simplifies_to_zero(value_of(self.ring, entry))

    def eliminated(self, row: _RawRow, pivot_row: _RawRow, column: int) -> _RawRow:
        shared = common_divisor(row[column], pivot_row[column])
        scale, factor = pivot_row[column] / shared, row[column] / shared
        combined = {at: entry * scale for at, entry in row.items() if at != column}
        for at, entry in pivot_row.items():
            if at != column:
                combined[at] = combined.get(at, 0) - entry * factor
        combined = {at: entry for at, entry in combined.items() if entry != 0}
        if not combined or self.vanishes(common := common_factor(list(combined.values()))):
            return combined
        return {at: entry / common for at, entry in combined.items()}

    def ratio(self, entry: fmpz_mpoly, pivot: fmpz_mpoly) -> Value:
        return EXACT.quotient(value_of(self.ring, entry), value_of(self.ring, pivot))
