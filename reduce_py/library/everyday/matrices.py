"""Matrices."""

from __future__ import annotations

from collections.abc import Callable, Sequence, Sized
from typing import Any

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.matrix import Matrix as InternalMatrix
from modes.value import Form
from reduce_py.library.calls import items_of, matrix_form
from reduce_py.library.everyday.calculus import diff
from reduce_py.library.everyday.table import applied, attribute, function, method
from reduce_py.library.inbound import as_form, home_of
from reduce_py.library.value import Value, computed, wrap


@function
def Matrix(*given: Any) -> Value:
    """Return the matrix of a list of rows, or of an array. A flat list is a column.

    `Matrix(m, n, entries)` takes a flat list, or a function of a row and a column.
    """
    rows = given[0] if len(given) == 1 else _rows(*given)
    workspace = home_of(rows)
    form = as_form(workspace, rows)
    column: Form = ("list", *[("list", item) for item in items_of(form)])
    matrix = computed(workspace, matrix_form(form) or matrix_form(column) or form, [rows])
    if not isinstance(matrix._internal, InternalMatrix):
        raise workspace.engine.refusal("Matrix wants a list of rows", matrix._internal)
    return matrix


def _rows(
    height: int, width: int, entries: Sequence[object] | Callable[[int, int], object]
) -> list[list[object]]:
    if not isinstance(entries, Sized):
        return [[entries(row, column) for column in range(width)] for row in range(height)]
    if len(entries) != height * width:
        raise ReduceError(f"a {height} by {width} matrix cannot have {len(entries)} entries")
    return _rows(height, width, lambda row, column: entries[row * width + column])


@function
def zeros(height: int, width: int | None = None, /) -> Value:
    """Return a matrix of zeros, square unless it is given a width."""
    return Matrix(height, height if width is None else width, lambda *_: 0)


@function
def diag(*entries: object) -> Value:
    """Return the diagonal matrix with these entries."""
    size = len(entries)
    return Matrix(size, size, lambda row, column: entries[row] if row == column else 0)


@function
def eye(size: int, /) -> Value:
    """Return the identity matrix."""
    return diag(*[1] * size)


@attribute
def shape(matrix: Value) -> tuple[int, int]:
    """The numbers of a matrix's rows and columns."""
    if not isinstance(matrix._internal, InternalMatrix):
        raise AttributeError(f"a value of mode {matrix.mode} has no shape; Matrix(rows) has")
    return matrix._internal.shape


@attribute
def T(matrix: Value) -> Value:
    """The transpose of a matrix."""
    shape(matrix)
    return applied("tp", matrix)


@method
def inv(matrix: object, /) -> Value:
    """Return the inverse of a matrix."""
    return Matrix(matrix) ** -1


@method
def tolist(value: Value, /) -> list[Any]:
    """Return a list, or the rows of a matrix, as `to_python` gives them."""
    return [item.to_python() for item in value]


@method
def applyfunc(matrix: object, change: Callable[[Value], object], /) -> Value:
    """Return a matrix with a Python function applied to each entry."""
    return Matrix([list(map(change, row)) for row in Matrix(matrix)])


def _components(vector: object) -> list[Value]:
    matrix = Matrix(vector)
    if 1 not in shape(matrix):
        raise ReduceError(f"a vector has one row or one column, unlike {matrix}")
    return [entry for row in matrix for entry in row]


@method
def dot(left: object, right: object, /) -> Value:
    """Return the scalar product of two rows, columns or lists."""
    return (Matrix([_components(left)]) * Matrix(_components(right)))[0, 0]


@method
def cross(left: object, right: object, /) -> Value:
    """Return the vector product of two rows, columns or lists of three, as a column."""
    u, v = _components(left), _components(right)
    if (len(u), len(v)) != (3, 3):
        raise ReduceError(f"cross wants vectors of 3 components, not of {len(u)} and {len(v)}")
    return Matrix([u[k - 2] * v[k - 1] - u[k - 1] * v[k - 2] for k in range(3)])


@method
def jacobian(functions: object, variables: object, /) -> Value:
    """Return the matrix of derivatives, with a row for each function."""
    return Matrix([[diff(f, x) for x in _components(variables)] for f in _components(functions)])


@method
def eigenvals(matrix: object, /) -> dict[Value, int]:
    """Return the eigenvalues, each with its multiplicity."""
    square = Matrix(matrix)
    unknown = wrap(square._workspace, Kernel("eigenvalue"))
    polynomial = applied("num", applied("det", square - unknown * eye(len(square))))
    values = {
        root[unknown]: int(multiplicity)
        for factor, multiplicity in applied("factorize", polynomial)
        if applied("deg", factor, unknown)
        for root in applied("solve", factor, unknown)
    }
    if sum(values.values()) != len(square):
        raise ReduceError("some eigenvalues have no closed form; try num_eigen or mateigen")
    return values
