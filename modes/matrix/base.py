"""A matrix as a container: its shape and its entries."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from modes.arithmetic import EXACT, is_scalar, is_users_value
from modes.caching import cached_property
from modes.complex import IMAGINARY_UNIT
from modes.errors import ReduceError
from modes.kernel import occurs
from modes.matrix.entries import are_standard
from modes.quotient import Quotient
from modes.table import STANDARD
from modes.value import Form, Indexed, Value

Rows: TypeAlias = tuple[tuple[Value, ...], ...]
Place: TypeAlias = tuple[int, int]

_SMALL = 64
"""Up to this sum of height and width, a copy costs less than a note of what has changed."""


class _Changes:
    """Entries set one after another. The matrix after each of them is a start of the `log`."""

    def __init__(self, original: Rows) -> None:
        self.original = original
        self.log: list[tuple[Place, Value]] = []
        self.latest: dict[Place, Value] = {}

    def rows_after(self, count: int) -> Rows:
        changed: dict[int, list[Value]] = {}
        for (row, column), value in self.log[:count]:
            if row not in changed:
                changed[row] = list(self.original[row])
            changed[row][column] = value
        rows = list(self.original)
        for row, entries in changed.items():
            rows[row] = tuple(entries)
        return tuple(rows)


@STANDARD.mode("matrix")
class Matrix(Indexed):
    """One with no rows has been declared but not set, and any use of it is an error.

    Setting an entry takes constant time: the new matrix makes its `rows` only when they are read.
    """

    __match_args__ = ("rows",)
    printed_rows: Rows | None = None
    """The same entries in another form, for printing only."""
    _pending: tuple[_Changes, int] | None = None

    def __init__(self, rows: Rows) -> None:
        self.rows = rows

    @cached_property
    def rows(self) -> Rows:
        assert self._pending is not None
        changes, count = self._pending
        self.rows, self._pending = changes.rows_after(count), None
        return self.rows

    def __eq__(self, other: object) -> bool:
        return self.rows == other.rows if isinstance(other, Matrix) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.rows)

    def __repr__(self) -> str:
        return f"Matrix({self.rows!r})"

    def __reduce__(self) -> tuple[type[Matrix], tuple[Rows]]:
        return Matrix, (self.rows,)

    @classmethod
    def of(cls, rows: Iterable[Iterable[Value]]) -> Matrix:
        return cls(tuple(map(tuple, rows)))

    @classmethod
    def identity(cls, size: int) -> Matrix:
        return cls.of([int(row == column) for column in range(size)] for row in range(size))

    @property
    def shape(self) -> tuple[int, int]:
        rows = self._pending[0].original if self._pending else self.rows
        if not rows:
            raise ReduceError("this matrix was declared, but has no value yet")
        return len(rows), len(rows[0])

    @property
    def description(self) -> str:
        return "a {} by {} matrix".format(*self.shape)

    def square_size(self, user: str) -> int:
        height, width = self.shape
        if height != width:
            raise ReduceError(f"{user} wants a square matrix, not {self.description}")
        return height

    def transposed(self) -> Matrix:
        return Matrix.of(zip(*self.rows, strict=True))

    @property
    def parts(self) -> Sequence[Value]:
        return [entry for at in range(self.shape[0]) for entry in self.rows[at]]

    def rebuild(self, parts: Sequence[Value]) -> Matrix:
        width = len(self.rows[0])
        return Matrix(tuple(tuple(parts[at : at + width]) for at in range(0, len(parts), width)))

    def settled(self, settle: Callable[[Value], Value]) -> Matrix:
        """REDUCE prints `1/i` in a matrix that was divided by `i`, though the entry is `-i`."""
        result = self.map(settle)
        if result is not self and any(map(_has_i_below, self.parts)):
            pairs = zip(self.parts, result.parts, strict=True)
            result.printed_rows = self.rebuild([_with_i_below(settle, *p) for p in pairs]).rows
        return result

    def prefix(self) -> Form:
        return ("mat", *[(",", *row) for row in self.rows])

    def entry(self, indices: Sequence[Value]) -> Value:
        place = row, column = self._place(indices)
        if changes := self._own_changes():
            return changes.latest.get(place, changes.original[row][column])
        return self.rows[row][column]

    def with_entry(self, indices: Sequence[Value], value: Value) -> Matrix:
        if not (is_scalar(value) or is_users_value(value)):
            raise ReduceError("an entry of a matrix must be a scalar")
        place = at, column = self._place(indices)
        height, width = self.shape
        if height + width <= _SMALL:
            row = (*self.rows[at][:column], value, *self.rows[at][column + 1 :])
            return Matrix((*self.rows[:at], row, *self.rows[at + 1 :]))
        changes = self._own_changes()
        if changes is None or len(changes.log) > height * width:
            changes = _Changes(self.rows)
        changes.log.append((place, value))
        changes.latest[place] = value
        changed = Matrix.__new__(Matrix)
        changed._pending = changes, len(changes.log)
        return changed

    def _own_changes(self) -> _Changes | None:
        """Return the changes that make this matrix, unless a later one has added to them."""
        pending = self._pending
        return pending[0] if pending and len(pending[0].log) == pending[1] else None

    def _place(self, indices: Sequence[Value]) -> Place:
        height, width = self.shape
        match indices:
            case (int(row), int(column)) if 1 <= row <= height and 1 <= column <= width:
                return row - 1, column - 1
        raise ReduceError(f"this {height} by {width} matrix has no such entry")


def _has_i_below(entry: Value) -> bool:
    return isinstance(entry, Quotient) and occurs(IMAGINARY_UNIT, EXACT.fraction(entry)[1])


def _with_i_below(settle: Callable[[Value], Value], entry: Value, settled: Value) -> Value:
    """Put back an `i` that the boundary has lifted out of the denominator."""
    bottom = settle(EXACT.fraction(entry)[1]) if _has_i_below(entry) else 1
    if not are_standard([bottom, settled]) or _has_i_below(EXACT.quotient(bottom, IMAGINARY_UNIT)):
        return settled
    return EXACT.quotient(settle(EXACT.times(settled, IMAGINARY_UNIT)), IMAGINARY_UNIT)
