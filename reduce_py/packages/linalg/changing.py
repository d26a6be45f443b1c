"""Operations on rows, columns and entries. Each gives a new matrix."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from modes.errors import ReduceError
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import INTEGER, LIST, MATRIX, NATURAL, SCALAR
from reduce_py.packages import Package
from reduce_py.packages.linalg.arguments import COLUMNS, INDICES, ROWS, along, cell, place, places
from reduce_py.packages.matrices.blocks import tabulated

PACKAGE = Package("changing")


def _laid_over(matrix: Matrix, entries: dict[tuple[int, int], Value]) -> Matrix:
    return tabulated(*matrix.shape, lambda r, c: entries.get((r, c), matrix.rows[r][c]))


@PACKAGE.builtin("extend", MATRIX, NATURAL, NATURAL, SCALAR)
def extend(engine: Engine, matrix: Matrix, rows: int, columns: int, x: Value) -> Matrix:
    """`extend(m, r, c, x)` has `r` more rows and `c` more columns, filled with `x`.

    >>> extend(mat((1)), 1, 2, x);
    mat((1,x,x),(x,x,x))
    """
    height, width = matrix.shape
    return copy_into(engine, matrix, tabulated(height + rows, width + columns, lambda *_: x), 1, 1)


@PACKAGE.builtin("copy_into", MATRIX, MATRIX, INTEGER)
def copy_into(engine: Engine, piece: Matrix, matrix: Matrix, row: int, column: int) -> Matrix:
    """`copy_into(a, b, r, c)` is `b` with `a` laid over it, from row `r` and column `c` on.

    >>> copy_into(mat((x)), mat((1, 2), (3, 4)), 2, 1);
    mat((1,2),(x,4))
    """
    top, left = cell(engine, matrix, row, column)
    if top + piece.shape[0] > matrix.shape[0] or left + piece.shape[1] > matrix.shape[1]:
        place = f"{matrix.description} at ({row},{column})"
        raise ReduceError(f"{piece.description} does not fit into {place}")
    lines = enumerate(piece.rows, top)
    return _laid_over(matrix, {(r, c): x for r, line in lines for c, x in enumerate(line, left)})


@PACKAGE.builtin("swap_entries", MATRIX, LIST)
def swap_entries(engine: Engine, matrix: Matrix, one: List, other: List) -> Matrix:
    """`swap_entries(m, {r, c}, {r, c})` exchanges two entries.

    >>> swap_entries(mat((1, 2), (3, 4)), {1, 1}, {2, 2});
    mat((4,2),(3,1))
    """
    a, b = cell(engine, matrix, one), cell(engine, matrix, other)
    return _laid_over(matrix, {a: matrix.rows[b[0]][b[1]], b: matrix.rows[a[0]][a[1]]})


def _swapped(engine: Engine, matrix: Matrix, axis: int, *indices: int) -> Matrix:
    a, b = (place(engine, matrix, axis, index) for index in indices)
    lines = list(along(matrix, axis).rows)
    lines[a], lines[b] = lines[b], lines[a]
    return along(Matrix.of(lines), axis)


@PACKAGE.builtin("swap_rows", MATRIX, INTEGER)
def swap_rows(engine: Engine, matrix: Matrix, one: int, other: int) -> Matrix:
    """Exchanges two rows.

    >>> swap_rows(mat((1, 2), (3, 4)), 1, 2);
    mat((3,4),(1,2))
    """
    return _swapped(engine, matrix, ROWS, one, other)


@PACKAGE.builtin("swap_columns", MATRIX, INTEGER)
def swap_columns(engine: Engine, matrix: Matrix, one: int, other: int) -> Matrix:
    """Exchanges two columns.

    >>> swap_columns(mat((1, 2, 3)), 1, 3);
    mat((3,2,1))
    """
    return _swapped(engine, matrix, COLUMNS, one, other)


def _plus_multiple(
    engine: Engine, line: Sequence[Value], factor: Value, other: Sequence[Value]
) -> tuple[Value, ...]:
    plus, times = engine.arithmetic.plus, engine.arithmetic.times
    return tuple(plus(a, times(factor, b)) for a, b in zip(line, other, strict=True))


def _added(engine: Engine, matrix: Matrix, axis: int, factor: Value, *indices: int) -> Matrix:
    source, target = (place(engine, matrix, axis, index) for index in indices)
    lines = list(along(matrix, axis).rows)
    lines[target] = _plus_multiple(engine, lines[target], factor, lines[source])
    return along(Matrix.of(lines), axis)


@PACKAGE.builtin("add_rows", MATRIX, INTEGER, INTEGER, SCALAR)
def add_rows(engine: Engine, matrix: Matrix, source: int, target: int, x: Value) -> Matrix:
    """`add_rows(m, j, k, x)` adds `x` times row `j` to row `k`.

    >>> add_rows(mat((1, 2), (3, 4)), 1, 2, -3);
    mat((1,2),(0,-2))
    """
    return _added(engine, matrix, ROWS, x, source, target)


@PACKAGE.builtin("add_columns", MATRIX, INTEGER, INTEGER, SCALAR)
def add_columns(engine: Engine, matrix: Matrix, source: int, target: int, x: Value) -> Matrix:
    """`add_columns(m, j, k, x)` adds `x` times column `j` to column `k`.

    >>> add_columns(mat((1, 2)), 1, 2, x);
    mat((1,x + 2))
    """
    return _added(engine, matrix, COLUMNS, x, source, target)


def _changed(
    engine: Engine,
    matrix: Matrix,
    axis: int,
    indices: Value,
    operation: Callable[[Value, Value], Value],
    x: Value,
) -> Matrix:
    chosen = set(places(engine, matrix, axis, indices))

    def entry(*at: int) -> Value:
        old = matrix.rows[at[ROWS]][at[COLUMNS]]
        return operation(x, old) if at[axis] in chosen else old

    return tabulated(*matrix.shape, entry)


@PACKAGE.builtin("mult_rows", MATRIX, INDICES, SCALAR)
def mult_rows(engine: Engine, matrix: Matrix, rows: Value, x: Value) -> Matrix:
    """Multiplies the chosen rows by `x`.

    >>> mult_rows(mat((1, 2), (3, 4)), 1, x);
    mat((x,2*x),(3,4))
    """
    return _changed(engine, matrix, ROWS, rows, engine.arithmetic.times, x)


@PACKAGE.builtin("mult_columns", MATRIX, INDICES, SCALAR)
def mult_columns(engine: Engine, matrix: Matrix, columns: Value, x: Value) -> Matrix:
    """Multiplies the chosen columns by `x`.

    >>> mult_columns(mat((1, 2, 3)), {1, 3}, x);
    mat((x,2,3*x))
    """
    return _changed(engine, matrix, COLUMNS, columns, engine.arithmetic.times, x)


@PACKAGE.builtin("add_to_rows", MATRIX, INDICES, SCALAR)
def add_to_rows(engine: Engine, matrix: Matrix, rows: Value, x: Value) -> Matrix:
    """Adds `x` to each entry of the chosen rows.

    >>> add_to_rows(mat((1, 2), (3, 4)), 2, 10);
    mat((1,2),(13,14))
    """
    return _changed(engine, matrix, ROWS, rows, engine.arithmetic.plus, x)


@PACKAGE.builtin("add_to_columns", MATRIX, INDICES, SCALAR)
def add_to_columns(engine: Engine, matrix: Matrix, columns: Value, x: Value) -> Matrix:
    """Adds `x` to each entry of the chosen columns.

    >>> add_to_columns(mat((1, 2), (3, 4)), 2, 10);
    mat((1,12),(3,14))
    """
    return _changed(engine, matrix, COLUMNS, columns, engine.arithmetic.plus, x)


@PACKAGE.builtin("rows_pivot", MATRIX, INTEGER, INTEGER, INDICES)
def rows_pivot(engine: Engine, matrix: Matrix, row: int, column: int, rows: Value) -> Matrix:
    """`rows_pivot(m, r, c, rows)` clears column `c` in the chosen rows, by multiples of row `r`.

    >>> rows_pivot(mat((1, 2), (3, 4), (5, 6)), 1, 1, {3});
    mat((1,2),(3,4),(0,-4))
    """
    from reduce_py.packages.matrices.field import is_zero

    arithmetic, (source, at) = engine.arithmetic, cell(engine, matrix, row, column)
    lines = list(matrix.rows)
    if is_zero(engine, lines[source][at]):
        raise ReduceError(f"cannot pivot on the entry ({row},{column}), which is 0")
    for target in set(places(engine, matrix, ROWS, rows)) - {source}:
        factor = arithmetic.minus(arithmetic.quotient(lines[target][at], lines[source][at]))
        lines[target] = _plus_multiple(engine, lines[target], factor, lines[source])
    return Matrix.of(lines)


@PACKAGE.builtin("pivot", MATRIX, INTEGER)
def pivot(engine: Engine, matrix: Matrix, row: int, column: int) -> Matrix:
    """`pivot(m, r, c)` clears column `c` in all other rows, by multiples of row `r`.

    >>> pivot(mat((1, 2), (3, 4)), 1, 1);
    mat((1,2),(0,-2))
    """
    return rows_pivot(engine, matrix, row, column, List(tuple(range(1, matrix.shape[ROWS] + 1))))
