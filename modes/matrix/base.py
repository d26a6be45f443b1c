"""A matrix as a container: its shape and its entries."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from attrs import define

from modes.arithmetic import is_scalar
from modes.errors import ReduceError
from modes.table import STANDARD
from modes.value import Form, Indexed, Value


@STANDARD.mode("matrix")
@define(slots=False, unsafe_hash=True)
class Matrix(Indexed):
    """One with no rows has been declared but not set, and any use of it is an error."""

    rows: tuple[tuple[Value, ...], ...]

    @classmethod
    def of(cls, rows: Iterable[Iterable[Value]]) -> Matrix:
        return cls(tuple(map(tuple, rows)))

    @classmethod
    def identity(cls, size: int) -> Matrix:
        return cls.of([int(row == column) for column in range(size)] for row in range(size))

    @property
    def shape(self) -> tuple[int, int]:
        if not self.rows:
            raise ReduceError("this matrix was declared, but has no value yet")
        return len(self.rows), len(self.rows[0])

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
        height, width = self.shape
        match indices:
            case (int(row), int(column)) if 1 <= row <= height and 1 <= column <= width:
                return row - 1, column - 1
        raise ReduceError(f"this {height} by {width} matrix has no such entry")
