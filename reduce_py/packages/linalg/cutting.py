"""The shape of a matrix, and pieces of it. `rows` and `columns` are one index or a list."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.lists import List
from modes.matrix import Matrix
from modes.table import BOOLEAN
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.comparison import are_equal
from reduce_py.evaluation.parameters import ANY, INTEGER, MATRIX
from reduce_py.packages import Package
from reduce_py.packages.linalg.arguments import COLUMNS, INDICES, ROWS, along, places

PACKAGE = Package("cutting")


@PACKAGE.builtin("row_dim", MATRIX)
def row_dim(engine: Engine, matrix: Matrix) -> int:
    """The number of rows.

    >>> row_dim mat((1, 2, 3));
    1
    """
    return matrix.shape[ROWS]


@PACKAGE.builtin("column_dim", MATRIX)
def column_dim(engine: Engine, matrix: Matrix) -> int:
    """The number of columns.

    >>> column_dim mat((1, 2, 3));
    3
    """
    return matrix.shape[COLUMNS]


@PACKAGE.builtin("matrixp", ANY, result=BOOLEAN)
def matrixp(engine: Engine, value: Value) -> bool:
    """Whether a value is a matrix.

    >>> if matrixp {1, 2} then yes else no;
    no
    """
    return isinstance(value, Matrix)


@PACKAGE.builtin("squarep", MATRIX, result=BOOLEAN)
def squarep(engine: Engine, matrix: Matrix) -> bool:
    """Whether a matrix is square.

    >>> if squarep mat((1, 2)) then yes else no;
    no
    """
    return matrix.shape[ROWS] == matrix.shape[COLUMNS]


@PACKAGE.builtin("symmetricp", MATRIX, result=BOOLEAN)
def symmetricp(engine: Engine, matrix: Matrix) -> bool:
    """Whether a matrix is its own transpose.

    >>> if symmetricp mat((1, x), (x, 2)) then yes else no;
    yes
    """
    return squarep(engine, matrix) and are_equal(engine, matrix, matrix.transposed())


def _lines(engine: Engine, matrix: Matrix, axis: int, indices: Value) -> Matrix:
    chosen, lines = places(engine, matrix, axis, indices), along(matrix, axis).rows
    return along(Matrix.of(lines[at] for at in chosen), axis)


def _other_lines(engine: Engine, matrix: Matrix, axis: int, indices: Value) -> Matrix:
    removed = set(places(engine, matrix, axis, indices))
    kept = [line for at, line in enumerate(along(matrix, axis).rows) if at not in removed]
    if not kept:
        raise ReduceError(f"nothing would be left of {matrix.description}")
    return along(Matrix.of(kept), axis)


@PACKAGE.builtin("stack_rows", MATRIX, INDICES)
def stack_rows(engine: Engine, matrix: Matrix, rows: Value) -> Matrix:
    """The matrix of the chosen rows, in the order asked for.

    >>> stack_rows(mat((1, 2), (3, 4)), {2, 2});
    mat((3,4),(3,4))
    """
    return _lines(engine, matrix, ROWS, rows)


@PACKAGE.builtin("augment_columns", MATRIX, INDICES)
def augment_columns(engine: Engine, matrix: Matrix, columns: Value) -> Matrix:
    """The matrix of the chosen columns, in the order asked for.

    >>> augment_columns(mat((1, 2, 3)), {3, 1});
    mat((3,1))
    """
    return _lines(engine, matrix, COLUMNS, columns)


@PACKAGE.builtin("sub_matrix", MATRIX, INDICES)
def sub_matrix(engine: Engine, matrix: Matrix, rows: Value, columns: Value) -> Matrix:
    """The entries in the chosen rows and columns.

    >>> sub_matrix(mat((1, 2, 3), (4, 5, 6)), 2, {1, 3});
    mat((4,6))
    """
    return stack_rows(engine, augment_columns(engine, matrix, columns), rows)


@PACKAGE.builtin("get_rows", MATRIX, INDICES)
def get_rows(engine: Engine, matrix: Matrix, rows: Value) -> List:
    """A list of the chosen rows, each a matrix.

    >>> first get_rows(mat((1, 2), (3, 4)), 2);
    mat((3,4))
    """
    return List(tuple(Matrix((row,)) for row in stack_rows(engine, matrix, rows).rows))


@PACKAGE.builtin("get_columns", MATRIX, INDICES)
def get_columns(engine: Engine, matrix: Matrix, columns: Value) -> List:
    """A list of the chosen columns, each a matrix.

    >>> first get_columns(mat((1, 2), (3, 4)), 2);
    mat((2),(4))
    """
    chosen = augment_columns(engine, matrix, columns).transposed()
    return List(tuple(Matrix((column,)).transposed() for column in chosen.rows))


@PACKAGE.builtin("remove_rows", MATRIX, INDICES)
def remove_rows(engine: Engine, matrix: Matrix, rows: Value) -> Matrix:
    """A matrix without the chosen rows.

    >>> remove_rows(mat((1, 2), (3, 4)), 1);
    mat((3,4))
    """
    return _other_lines(engine, matrix, ROWS, rows)


@PACKAGE.builtin("remove_columns", MATRIX, INDICES)
def remove_columns(engine: Engine, matrix: Matrix, columns: Value) -> Matrix:
    """A matrix without the chosen columns.

    >>> remove_columns(mat((1, 2, 3)), {1, 3});
    mat((2))
    """
    return _other_lines(engine, matrix, COLUMNS, columns)


@PACKAGE.builtin("minor", MATRIX, INTEGER)
def minor(engine: Engine, matrix: Matrix, row: int, column: int) -> Matrix:
    """The matrix that is left without one row and one column.

    >>> minor(mat((1, 2, 3), (4, 5, 6)), 1, 1);
    mat((5,6))
    """
    return remove_rows(engine, remove_columns(engine, matrix, column), row)
