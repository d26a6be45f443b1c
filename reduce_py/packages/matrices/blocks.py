"""Put matrices together from formulas and from blocks, and take pieces out of them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, chain

from modes.arithmetic import Arithmetic
from modes.errors import ReduceError
from modes.guards.memory import require_memory
from modes.matrix import Matrix
from modes.matrix.determinant import determinant
from modes.matrix.entries import are_rational, rational_matrix
from modes.rational import narrow_rational
from modes.value import Value


def tabulated(height: int, width: int, entry: Callable[[int, int], Value]) -> Matrix:
    """Return the matrix of `entry(row, column)`. Here and below, places count from 0."""
    require_memory(16 * height * width, "the matrix")
    return Matrix.of([entry(row, column) for column in range(width)] for row in range(height))


def column_of(entries: Iterable[Value]) -> Matrix:
    return Matrix.of(zip(entries))


def selected(matrix: Matrix, rows: Iterable[int], columns: Sequence[int]) -> Matrix:
    return Matrix.of([matrix.rows[row][column] for column in columns] for row in rows)


def without(matrix: Matrix, row: int, column: int) -> Matrix:
    rows = matrix.rows[:row] + matrix.rows[row + 1 :]
    return Matrix.of(kept[:column] + kept[column + 1 :] for kept in rows)


def beside(blocks: Sequence[Matrix]) -> Matrix:
    _require_alike(blocks, 0, "beside")
    return Matrix.of(chain(*rows) for rows in zip(*[block.rows for block in blocks], strict=True))


def stacked(blocks: Sequence[Matrix]) -> Matrix:
    _require_alike(blocks, 1, "under")
    return Matrix.of(row for block in blocks for row in block.rows)


def _require_alike(blocks: Sequence[Matrix], axis: int, where: str) -> None:
    for block in blocks:
        if block.shape[axis] != blocks[0].shape[axis]:
            raise ReduceError(f"cannot put {block.description} {where} {blocks[0].description}")


def from_blocks(grid: Sequence[Sequence[Value]]) -> Matrix:
    """Join rows of blocks. A scalar is that multiple of the identity, and 0 takes any shape."""

    def extent(line: Iterable[Value], axis: int) -> int:
        return next((block.shape[axis] for block in line if isinstance(block, Matrix)), 1)

    def filled(block: Value, height: int, width: int) -> Matrix:
        if isinstance(block, Matrix):
            return block
        if block != 0 and height != width:
            raise ReduceError(f"only 0 or a matrix can fill a block of {height} by {width}")
        return tabulated(height, width, lambda row, column: block if row == column else 0)

    widths = [extent(column, 1) for column in zip(*grid, strict=True)]
    return stacked(
        [
            beside([filled(block, extent(row, 0), widths[at]) for at, block in enumerate(row)])
            for row in grid
        ]
    )


def block_diagonal(blocks: Sequence[Matrix]) -> Matrix:
    *starts, size = accumulate((block.square_size("diagonal") for block in blocks), initial=0)
    require_memory(16 * size * size, "the matrix")
    return Matrix.of(
        (0,) * start + row + (0,) * (size - start - len(row))
        for start, block in zip(starts, blocks, strict=True)
        for row in block.rows
    )


def kronecker(arithmetic: Arithmetic, a: Matrix, b: Matrix) -> Matrix:
    require_memory(16 * len(a.parts) * len(b.parts), "the product")
    return Matrix.of(
        [arithmetic.times(x, y) for x in outer for y in inner]
        for outer in a.rows
        for inner in b.rows
    )


def companion_of(arithmetic: Arithmetic, monic: Sequence[Value]) -> Matrix:
    """Return the companion matrix for these coefficients, the constant first."""
    size = len(monic) - 1
    return tabulated(
        size,
        size,
        lambda row, column: (
            arithmetic.minus(monic[row]) if column == size - 1 else int(row == column + 1)
        ),
    )


def jordan_block_of(diagonal: Matrix, count: int) -> Matrix:
    """Repeat a square block down the diagonal, with identities above it."""
    size, repeated = len(diagonal.rows), block_diagonal([diagonal] * count)
    return tabulated(
        *repeated.shape,
        lambda row, column: 1 if column == row + size else repeated.rows[row][column],
    )


def characteristic_matrix(arithmetic: Arithmetic, matrix: Matrix, x: Value) -> Matrix:
    """Return `x` times the identity, less the matrix."""
    return tabulated(
        *matrix.shape,
        lambda row, column: arithmetic.difference(
            x if row == column else 0, matrix.rows[row][column]
        ),
    )


def characteristic_polynomial(arithmetic: Arithmetic, matrix: Matrix, x: Value) -> Value:
    if not are_rational(matrix.parts):
        return determinant(arithmetic, characteristic_matrix(arithmetic, matrix, x))
    total: Value = 0
    for part in reversed(rational_matrix(matrix.rows).charpoly().coeffs()):
        total = arithmetic.plus(arithmetic.times(total, x), narrow_rational(part))
    return total
