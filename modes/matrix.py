"""The mode `matrix`: a rectangle of scalars."""

from __future__ import annotations

from collections.abc import Sequence

from attrs import define

from modes.arithmetic import is_scalar
from modes.errors import ReduceError
from modes.table import STANDARD
from modes.value import Container, Form, Value


@STANDARD.mode("matrix")
@define(slots=False, unsafe_hash=True)
class Matrix(Container):
    rows: tuple[tuple[Value, ...], ...]

    @property
    def parts(self) -> Sequence[Value]:
        return [entry for row in self.rows for entry in row]

    def rebuild(self, parts: Sequence[Value]) -> Matrix:
        width = len(self.rows[0])
        return Matrix(tuple(tuple(parts[at : at + width]) for at in range(0, len(parts), width)))

    def prefix(self) -> Form:
        return ("mat", *[(",", *row) for row in self.rows])

    def entry(self, indices: Sequence[Value]) -> Value:
        row, column = self._place(indices)
        return self.rows[row][column]

    def with_entry(self, indices: Sequence[Value], value: Value) -> Matrix:
        if not is_scalar(value):
            raise ReduceError("an entry of a matrix must be a scalar")
        at, column = self._place(indices)
        row = (*self.rows[at][:column], value, *self.rows[at][column + 1 :])
        return Matrix((*self.rows[:at], row, *self.rows[at + 1 :]))

    def _place(self, indices: Sequence[Value]) -> tuple[int, int]:
        height, width = len(self.rows), len(self.rows[0]) if self.rows else 0
        match indices:
            case (int(row), int(column)) if 1 <= row <= height and 1 <= column <= width:
                return row - 1, column - 1
        raise ReduceError(f"this {height} by {width} matrix has no such entry")
