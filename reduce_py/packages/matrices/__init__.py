"""Matrices: their declaration, and linear algebra."""

from __future__ import annotations

from collections.abc import Sequence

from modes.algebraic import unshaped
from modes.arithmetic import is_scalar, is_users_value
from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.lists import List
from modes.matrix import Matrix
from modes.matrix.determinant import determinant
from modes.value import Compound, Form, Value, checked
from reduce_py.analysis.calls import make_list
from reduce_py.analysis.meval import Analyser
from reduce_py.engine import Engine
from reduce_py.evaluation.nodes import Call, Node, Pack
from reduce_py.evaluation.parameters import INTEGER, KERNEL, LIST, MATRIX, SCALAR, instance_of
from reduce_py.packages import Package
from reduce_py.packages.matrices import declaration
from reduce_py.packages.matrices.blocks import column_of, companion_of, from_blocks, without
from reduce_py.printing.display import Display
from reduce_py.printing.echoes import echo_as
from reduce_py.syntax.forms import has_head

PACKAGE = Package("matrices", __doc__, parts=[declaration.PACKAGE], aliases=("matrix",))

_ROWS = instance_of("a matrix or a list of rows", Matrix, List)


def _analyse_rows(analyser: Analyser, form: Compound) -> Node:
    """A row is written in brackets, which the parser drops from a row of one entry."""
    rows = [row[1:] if has_head(row, ",") else [row] for row in form[1:]]
    lists = [Call("list", make_list, [Pack(list(map(analyser.settled, row)))]) for row in rows]
    return analyser.dynamic("mat", mat, *lists, form=form)


def _refuse_assignment(engine: Engine, rows: tuple[Value, ...], value: Value) -> Value:
    raise ReduceError("mat(...) cannot be assigned; assign to a name, or to one of its entries")


@PACKAGE.builtin("mat", LIST, analyse=_analyse_rows, assign=_refuse_assignment)
def mat(engine: Engine, *rows: List) -> Matrix:
    """`mat((a, b), (c, d))` is the matrix with these rows, of entries or of blocks.

    >>> mat((1, 2), (3, 4))^2;
    mat((7,10),(15,22))
    """
    grid = tuple(tuple(unshaped(engine.arithmetic, x) for x in row.items) for row in rows)
    if len(set(map(len, grid))) != 1 or not grid[0]:
        raise ReduceError("mat wants rows of one length")
    blocks = [
        entry for row in grid for entry in row if not (is_scalar(entry) or is_users_value(entry))
    ]
    for block in blocks:
        if not isinstance(block, Matrix):
            raise engine.refusal("an entry of a matrix must be a scalar", block)
    return from_blocks(grid) if blocks else Matrix(grid)


@PACKAGE.builtin("tp", MATRIX)
def tp(engine: Engine, matrix: Matrix) -> Matrix:
    """The transpose of a matrix.

    >>> tp mat((1, 2));
    mat((1),(2))
    """
    return matrix.transposed()


@PACKAGE.builtin("trace", MATRIX)
def trace(engine: Engine, matrix: Matrix) -> Value:
    """The sum of the diagonal of a square matrix.

    >>> trace mat((a, b), (c, d));
    a + d
    """
    return engine.arithmetic.total(matrix.rows[at][at] for at in range(matrix.square_size("trace")))


@PACKAGE.builtin("det", MATRIX)
def det(engine: Engine, matrix: Matrix) -> Value:
    """The determinant of a square matrix.

    >>> det mat((a, b), (c, d));
    a*d - b*c
    """
    matrix.square_size("det")
    return determinant(engine.arithmetic, matrix)


@PACKAGE.builtin("cofactor", MATRIX, INTEGER)
def cofactor(engine: Engine, matrix: Matrix, row: int, column: int) -> Value:
    """`cofactor(m, r, c)` is the minor without row `r` and column `c`, times `(-1)^(r + c)`.

    >>> cofactor(mat((a, b), (c, d)), 1, 2);
     - c
    """
    size = matrix.square_size("cofactor")
    matrix.entry((row, column))
    value = determinant(engine.arithmetic, without(matrix, row - 1, column - 1)) if size > 1 else 1
    return engine.arithmetic.minus(value) if (row + column) % 2 else value


def _as_matrix(engine: Engine, rows: Matrix | List) -> Matrix:
    if isinstance(rows, Matrix):
        return rows
    return mat(engine, *[row if isinstance(row, List) else List((row,)) for row in rows.items])


@PACKAGE.builtin("rank", _ROWS)
def rank(engine: Engine, rows: Matrix | List) -> int:
    """The rank of a matrix. Unknowns count as generic.

    >>> rank mat((1, 2), (2, 4));
    1
    """
    from reduce_py.packages.matrices.field import Field

    return len(Field(engine).pivot_columns(_as_matrix(engine, rows)))


@PACKAGE.builtin("nullspace", _ROWS)
def nullspace(engine: Engine, rows: Matrix | List) -> List:
    """A basis of the columns that a matrix takes to 0; of lists, for a list of rows.

    >>> nullspace {{1, 2}, {2, 4}};
    {{2,-1}}
    """
    from reduce_py.packages.matrices.eigenspaces import null_vectors

    basis = list(map(tuple, null_vectors(engine, _as_matrix(engine, rows))))
    if isinstance(rows, List):
        return List(tuple(map(List, basis)))
    columns = [checked(Matrix, engine.settle(column_of(vector))) for vector in basis]
    echo_as(engine, [(column, _with_spaced_signs(engine, column)) for column in columns])
    return List(tuple(columns))


def _with_spaced_signs(engine: Engine, column: Matrix) -> Form:
    """REDUCE echoes a negative integer in a null vector as it would a negated expression."""
    trees = map(Display(engine.style).formatted, column.parts)
    return ("mat", *[(",", ("minus", -t) if type(t) is int and t < 0 else t) for t in trees])


@PACKAGE.builtin("mateigen", MATRIX, KERNEL)
def mateigen(engine: Engine, matrix: Matrix, x: Kernel) -> Value:
    """`mateigen(m, x)` lists `{factor, multiplicity, vector}` for the characteristic polynomial.

    >>> map(first, mateigen(mat((2, 1), (1, 2)), w));
    {w - 3,w - 1}
    """
    from reduce_py.packages.matrices.eigenspaces import eigenspaces

    matrix.square_size("mateigen")
    if occurs(x, matrix) or not isinstance(x, Kernel):
        raise engine.refusal("mateigen wants a variable that is not in the matrix", x)
    return eigenspaces(engine, matrix, x)


@PACKAGE.builtin("num_eigen", MATRIX)
def num_eigen(engine: Engine, matrix: Matrix) -> List:
    """`num_eigen m` lists `{eigenvalue, unit vector}` in floats, by rising real part.

    >>> on rounded; map(first, num_eigen mat((1, 1), (1, 0)));
    { - 0.61803398875,1.61803398875}
    """
    from reduce_py.packages.matrices.numerical import eigenpairs

    matrix.square_size("num_eigen")
    return eigenpairs(engine, matrix)


@PACKAGE.builtin("companion", SCALAR, KERNEL)
def companion(engine: Engine, polynomial: Value, x: Kernel) -> Matrix:
    """`companion(p, x)` is a matrix whose characteristic polynomial is the monic `p`.

    >>> companion(x^2 + a*x + 7, x);
    mat((0,-7),(1, - a))
    """
    from reduce_py.packages.matrices.field import Field

    parts = Field(engine).coefficients(polynomial, x)
    if len(parts) < 2 or parts[-1] != 1 or any(occurs(x, part) for part in parts):
        wanted = f"companion wants a monic polynomial in {engine.describe(x)}"
        raise engine.refusal(wanted, polynomial)
    return companion_of(engine.arithmetic, parts)


@PACKAGE.extension("matrix")
def _function_of_matrix(engine: Engine, name: str, args: Sequence[Value]) -> Value:
    match name, args:
        case "abs", [Matrix() as matrix]:
            return matrix.map(lambda entry: engine.call("abs", entry))
        case "exp" | "expt" | "sqrt", _:
            from reduce_py.packages.matrices.functions import function_of

            return function_of(engine, name, args)
    return None
