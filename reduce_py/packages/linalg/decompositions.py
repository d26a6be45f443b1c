"""Triangular and orthogonal factors, in the arithmetic in force."""

from __future__ import annotations

from collections.abc import Sequence

from modes.balls import NotConstant, ball_of, certain_sign
from modes.complex import IMAGINARY_UNIT
from modes.errors import ReduceError
from modes.kernel import occurs
from modes.matrix import Matrix
from modes.value import Value
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.engine import Engine
from reduce_py.evaluation.comparison import are_equal
from reduce_py.packages.matrices.blocks import column_of, selected, tabulated
from reduce_py.packages.matrices.field import Field, exactly, is_zero


def _less_multiple(
    engine: Engine, row: Sequence[Value], factor: Value, other: Sequence[Value]
) -> list[Value]:
    difference, times = engine.arithmetic.difference, engine.arithmetic.times
    return [engine.settle(difference(a, times(factor, b))) for a, b in zip(row, other, strict=True)]


def _eliminate(engine: Engine, rows: list[list[Value]], step: int) -> None:
    """Keep this column as one of `l`, make this row one of `u`, and reduce what is left."""
    after, pivot = slice(step + 1, None), rows[step][step]
    field, times = Field(engine), engine.arithmetic.times
    turn = field.conjugate(pivot) if occurs(IMAGINARY_UNIT, pivot) else 1
    real = engine.settle(times(pivot, turn))
    rows[step][after] = [field.ratio(times(entry, turn), real) for entry in rows[step][after]]
    for row in rows[after]:
        row[after] = _less_multiple(engine, row[after], row[step], rows[step][after])


def crout(engine: Engine, matrix: Matrix) -> tuple[Matrix, Matrix, list[int]]:
    """Return `l`, `u`, and the row that each step took as its pivot's."""
    size, rows = matrix.square_size("lu_decom"), list(map(list, matrix.rows))
    exchanges, originals = [], list(matrix.rows)
    for step in range(size):
        usable = [at for at in range(step, size) if not is_zero(engine, rows[at][step])]
        if not usable:
            raise ReduceError("lu_decom wants a matrix that is not singular")
        best = max(usable, key=lambda at: _weight(engine, rows[at][step], originals[at]))
        rows[step], rows[best] = rows[best], rows[step]
        originals[step], originals[best] = originals[best], originals[step]
        exchanges.append(best)
        _eliminate(engine, rows, step)
    lower = tabulated(size, size, lambda r, c: rows[r][c] if c <= r else 0)
    return (
        lower,
        tabulated(size, size, lambda r, c: rows[r][c] if c > r else int(c == r)),
        exchanges,
    )


def _weight(engine: Engine, pivot: Value, row: Sequence[Value]) -> float:
    """Return a pivot's square over that of its original row's length; 0 among unknowns."""
    try:
        own, *squares = (abs(ball_of(engine, entry)).mid() ** 2 for entry in (pivot, *row))
    except NotConstant:
        return 0
    return float(own / sum(squares))


def cholesky_factor(engine: Engine, matrix: Matrix) -> Matrix:
    """Eliminate without roots, and take one root for each column at the end."""
    size, rows = matrix.square_size("cholesky"), list(map(list, matrix.rows))
    if not are_equal(engine, matrix, matrix.transposed()):
        raise engine.refusal("cholesky wants a symmetric matrix", matrix)
    for step in range(size):
        if certain_sign(engine, rows[step][step]) != 1:
            raise engine.refusal("cholesky wants a positive definite matrix of numbers", matrix)
        _eliminate(engine, rows, step)
    roots = [engine.call("sqrt", rows[at][at]) for at in range(size)]

    def entry(row: int, column: int) -> Value:
        unit = rows[column][row] if column < row else int(column == row)
        return engine.arithmetic.times(unit, roots[column])

    return tabulated(size, size, entry)


def moore_penrose(engine: Engine, matrix: Matrix) -> Value:
    """Invert the matrix between the spaces of its rows and of its columns."""
    if engine.switches["rounded"] and not unknowns_in(engine, matrix):
        from reduce_py.packages.matrices import numerical

        return numerical.pseudo_inverse(engine, matrix)
    with exactly(engine, matrix, "pseudo_inverse") as (field, matrix):
        inverse = adjoint = matrix.map(field.conjugate).transposed()
        if columns := field.pivot_columns(matrix):
            height, width = matrix.shape
            left = selected(adjoint, columns, range(height))
            right = selected(adjoint, range(width), field.pivot_columns(adjoint))
            inverse = field.times(right, field.inverse(field.times(left, matrix, right)), left)
    return engine.evaluate(inverse)


def orthonormal(engine: Engine, vectors: Sequence[Sequence[Value]]) -> list[list[Value]]:
    """Make the vectors orthogonal without roots, and divide each by its length at the end."""
    field = Field(engine)

    def inner(a: Sequence[Value], b: Sequence[Value]) -> Value:
        return field.times(Matrix.of([a]), column_of(b)).rows[0][0]

    basis: list[tuple[Sequence[Value], Value]] = []
    for vector in vectors:
        for other, square in basis:
            vector = _less_multiple(
                engine, vector, field.ratio(inner(vector, other), square), other
            )
        if not all(map(field.is_zero, vector)):
            if field.is_zero(square := inner(vector, vector)):
                raise ReduceError("gram_schmidt cannot normalise a vector whose square is 0")
            basis.append((vector, square))
    return [[field.ratio(x, engine.call("sqrt", square)) for x in v] for v, square in basis]
