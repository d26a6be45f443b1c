"""The Smith form over a Euclidean ring, with the two matrices that lead back from it."""

from __future__ import annotations

from typing import Protocol

from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value
from reduce_py.packages.matrices.field import Field


class EuclideanRing(Protocol):
    field: Field

    def size(self, element: Value) -> int:
        """A remainder is smaller than its divisor."""

    def divided(self, dividend: Value, divisor: Value) -> tuple[Value, Value]: ...

    def unit(self, element: Value) -> Value:
        """Return what an element must be divided by to be normal."""


class Integers:
    def __init__(self, field: Field) -> None:
        self.field = field

    def _whole(self, element: Value) -> int:
        if type(element) is not int:
            raise self.field.engine.refusal("smithex_int wants a matrix of integers", element)
        return element

    def size(self, element: Value) -> int:
        return abs(self._whole(element))

    def divided(self, dividend: Value, divisor: Value) -> tuple[Value, Value]:
        """Take the nearest quotient, which keeps the other entries small."""
        a, b = self._whole(dividend), self._whole(divisor)
        quotient = (2 * a + b) // (2 * b)
        return quotient, a - quotient * b

    def unit(self, element: Value) -> Value:
        return -1 if self._whole(element) < 0 else 1


class Polynomials:
    def __init__(self, field: Field, x: Kernel) -> None:
        self.field, self.x = field, x

    def size(self, element: Value) -> int:
        return len(self.field.coefficients(element, self.x))

    def divided(self, dividend: Value, divisor: Value) -> tuple[Value, Value]:
        return self.field.divided(dividend, divisor, self.x)

    def unit(self, element: Value) -> Value:
        return self.field.coefficients(element, self.x)[-1]


def smith_form(ring: EuclideanRing, matrix: Matrix) -> List:
    work = _Reduction(ring, matrix)
    for corner in range(min(matrix.shape)):
        if not work.isolate(corner):
            break
    return List((Matrix.of(work.rows), Matrix.of(work.left).transposed(), Matrix.of(work.right)))


class _Reduction:
    """The transpose of `left`, times `rows`, times `right` is always the matrix."""

    def __init__(self, ring: EuclideanRing, matrix: Matrix) -> None:
        self.ring, self.arithmetic = ring, ring.field.arithmetic
        self.rows = list(map(list, matrix.rows))
        self.left, self.right = (list(map(list, Matrix.identity(n).rows)) for n in matrix.shape)

    def isolate(self, corner: int) -> bool:
        """Leave one entry in this row and column, which divides all the rest; False if none."""
        while places := self._filled(corner):
            row, column = min(places, key=lambda at: self.ring.size(self.rows[at[0]][at[1]]))
            for other in (row, column):
                self._swap(corner, other)
                self._transpose()
            self._normalise(corner)
            is_alone = True
            for _ in ("rows", "columns"):
                is_alone &= self._reduce_below(corner)
                self._transpose()
            if is_alone:
                if (row_left := self._undivided_row(corner)) is None:
                    return True
                self._add(row_left, corner, 1)
                self._transpose()
                self._reduce_below(corner)
                self._transpose()
        return False

    def _filled(self, corner: int) -> list[tuple[int, int]]:
        return [
            (row, column)
            for row in range(corner, len(self.rows))
            for column in range(corner, len(self.rows[0]))
            if self.rows[row][column] != 0
        ]

    def _undivided_row(self, corner: int) -> int | None:
        pivot = self.rows[corner][corner]
        for row, column in self._filled(corner + 1) if pivot != 1 else ():
            if self.ring.divided(self.rows[row][column], pivot)[1] != 0:
                return row
        return None

    def _reduce_below(self, corner: int) -> bool:
        """Leave only remainders under the corner, and tell whether they are all 0."""
        below = range(corner + 1, len(self.rows))
        for row in below:
            quotient = self.ring.divided(self.rows[row][corner], self.rows[corner][corner])[0]
            if quotient != 0:
                self._add(corner, row, self.arithmetic.minus(quotient))
        return all(self.rows[row][corner] == 0 for row in below)

    def _transpose(self) -> None:
        self.rows = list(map(list, zip(*self.rows, strict=True)))
        self.left, self.right = self.right, self.left

    def _swap(self, a: int, b: int) -> None:
        for rows in (self.rows, self.left):
            rows[a], rows[b] = rows[b], rows[a]

    def _normalise(self, row: int) -> None:
        field, unit = self.ring.field, self.ring.unit(self.rows[row][row])
        self.rows[row] = [field.ratio(entry, unit) for entry in self.rows[row]]
        self.left[row] = self._combined([0] * len(self.left), unit, self.left[row])

    def _add(self, source: int, target: int, factor: Value) -> None:
        undoing = self.arithmetic.minus(factor)
        self.rows[target] = self._combined(self.rows[target], factor, self.rows[source])
        self.left[source] = self._combined(self.left[source], undoing, self.left[target])

    def _combined(self, row: list[Value], factor: Value, other: list[Value]) -> list[Value]:
        plus, times, settle = (
            self.arithmetic.plus,
            self.arithmetic.times,
            self.ring.field.engine.settle,
        )
        return [settle(plus(a, times(factor, b))) for a, b in zip(row, other, strict=True)]
