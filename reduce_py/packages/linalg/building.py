"""Matrices from patterns, from derivatives and from other matrices."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import is_scalar
from modes.complex import IMAGINARY_UNIT
from modes.errors import ReduceError
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import ANY, KERNEL, LIST, MATRIX, SCALAR, Parameter
from reduce_py.packages import Package
from reduce_py.packages.linalg.arguments import SIZE, each, items_of
from reduce_py.packages.matrices import blocks
from reduce_py.packages.matrices.blocks import column_of, tabulated

PACKAGE = Package("building")

PACKAGE.switch("imaginary", False, "Give the entries of random_matrix imaginary parts.")
PACKAGE.switch("not_negative", False, "Give random_matrix no negative entries.")
PACKAGE.switch("only_integer", False, "Give random_matrix only integers.")
PACKAGE.switch("symmetric", False, "Make random_matrix symmetric.")
PACKAGE.switch("upper_matrix", False, "Make random_matrix upper triangular.")
PACKAGE.switch("lower_matrix", False, "Make random_matrix lower triangular.")

_BLOCK = Parameter("a scalar, a matrix", lambda x: is_scalar(x) or isinstance(x, Matrix))
_RANDOM_DENOMINATOR = 10**12


def _matrices(engine: Engine, operator: str, *args: Value) -> list[Matrix]:
    return [item for item in each(engine, operator, MATRIX, *args) if isinstance(item, Matrix)]


@PACKAGE.builtin("make_identity", SIZE)
def make_identity(engine: Engine, size: int) -> Matrix:
    """The identity matrix of a size.

    >>> make_identity 2;
    mat((1,0),(0,1))
    """
    return tabulated(size, size, lambda row, column: int(row == column))


@PACKAGE.builtin("diagonal", ANY)
def diagonal(engine: Engine, *items: Value) -> Matrix:
    """The matrix with these scalars and square matrices down its diagonal.

    >>> diagonal(x, mat((1, 2), (3, 4)));
    mat((x,0,0),(0,1,2),(0,3,4))
    """
    given = each(engine, "diagonal", _BLOCK, *[x for item in items for x in items_of(item)])
    return blocks.block_diagonal([x if isinstance(x, Matrix) else column_of([x]) for x in given])


@PACKAGE.builtin("band_matrix", ANY, SIZE)
def band_matrix(engine: Engine, band: Value, size: int) -> Matrix:
    """`band_matrix({a, b, c}, n)` has `b` on its diagonal, `a` below that and `c` above.

    >>> band_matrix({a, b, c}, 3);
    mat((b,c,0),(a,b,c),(0,a,b))
    """
    items = each(engine, "band_matrix", SCALAR, band)
    if len(items) % 2 == 0 or len(items) >= 2 * size:
        raise engine.refusal(f"band_matrix wants an odd number of items below {2 * size}", band)
    by_offset = dict(enumerate(items, -(len(items) // 2)))
    return tabulated(size, size, lambda row, column: by_offset.get(column - row, 0))


@PACKAGE.builtin("jordan_block", SCALAR, SIZE)
def jordan_block(engine: Engine, x: Value, size: int) -> Matrix:
    """`jordan_block(x, n)` has `x` on its diagonal, and 1 above that.

    >>> jordan_block(x, 2);
    mat((x,1),(0,x))
    """
    return tabulated(size, size, lambda row, column: x if row == column else int(column == row + 1))


@PACKAGE.builtin("toeplitz", ANY)
def toeplitz(engine: Engine, *items: Value) -> Matrix:
    """The symmetric matrix with this first row that is constant along each diagonal.

    >>> toeplitz(a, b, c);
    mat((a,b,c),(b,a,b),(c,b,a))
    """
    first = each(engine, "toeplitz", SCALAR, *items)
    return tabulated(len(first), len(first), lambda row, column: first[abs(row - column)])


@PACKAGE.builtin("vandermonde", ANY)
def vandermonde(engine: Engine, *items: Value) -> Matrix:
    """The square matrix whose rows are the powers of these scalars, from the 0th.

    >>> vandermonde(2, 3, x);
    mat((1,2,4),(1,3,9),(1,x,x**2))
    """
    bases, power = each(engine, "vandermonde", SCALAR, *items), engine.arithmetic.power
    return tabulated(len(bases), len(bases), lambda row, n: power(bases[row], n) if n else 1)


@PACKAGE.builtin("hilbert", SIZE, SCALAR)
def hilbert(engine: Engine, size: int, x: Value) -> Matrix:
    """`hilbert(n, x)` has `1/(j + k - x)` in row `j` and column `k`.

    >>> hilbert(2, 1);
    mat((1,1/2),(1/2,1/3))
    """
    quotient, difference = engine.arithmetic.quotient, engine.arithmetic.difference
    return tabulated(size, size, lambda row, column: quotient(1, difference(row + column + 2, x)))


@PACKAGE.builtin("random_matrix", SIZE)
def random_matrix(engine: Engine, height: int, width: int, limit: int) -> Matrix:
    """`random_matrix(r, c, limit)` has entries below `limit` in size. Six switches shape it.

    >>> on only_integer; random_matrix(1, 2, 1);
    mat((0,0))
    """
    switches, arithmetic = engine.switches, engine.arithmetic
    shapes = [name for name in ("symmetric", "upper_matrix", "lower_matrix") if switches[name]]
    if len(shapes) > 1 or (shapes and height != width):
        raise ReduceError(f"random_matrix cannot be {height} by {width} and {' and '.join(shapes)}")
    below = 1 if switches["only_integer"] else _RANDOM_DENOMINATOR
    lowest = 0 if switches["not_negative"] else 1 - limit * below

    def real() -> Value:
        above = arithmetic.plus(lowest, engine.call("random", limit * below - lowest))
        return arithmetic.quotient(above, below)

    def number(row: int, column: int) -> Value:
        if switches["upper_matrix" if row > column else "lower_matrix"] and row != column:
            return 0
        imaginary = real() if switches["imaginary"] else 0
        return arithmetic.plus(real(), arithmetic.times(imaginary, IMAGINARY_UNIT))

    drawn = tabulated(height, width, number)
    if switches["symmetric"]:
        return tabulated(height, width, lambda *at: drawn.rows[min(at)][max(at)])
    return drawn


def _jacobian(engine: Engine, functions: Sequence[Value], variables: Sequence[Value]) -> Matrix:
    return Matrix.of([engine.call("df", f, x) for x in variables] for f in functions)


@PACKAGE.builtin("mat_jacobian", LIST, ANY)
def mat_jacobian(engine: Engine, functions: List, variables: Value) -> Matrix:
    """`mat_jacobian({f, ...}, {x, ...})` has a row of derivatives for each function.

    >>> mat_jacobian({x*y, x + y}, {x, y});
    mat((y,x),(1,1))
    """
    scalars = each(engine, "mat_jacobian", SCALAR, functions)
    return _jacobian(engine, scalars, each(engine, "mat_jacobian", KERNEL, variables))


@PACKAGE.builtin("hessian", SCALAR, ANY)
def hessian(engine: Engine, function: Value, variables: Value) -> Matrix:
    """`hessian(f, {x, ...})` is the matrix of second derivatives.

    >>> hessian(x^2*y, {x, y});
    mat((2*y,2*x),(2*x,0))
    """
    kernels = each(engine, "hessian", KERNEL, variables)
    return _jacobian(engine, _jacobian(engine, [function], kernels).parts, kernels)


@PACKAGE.builtin("matrix_augment", ANY)
def matrix_augment(engine: Engine, *matrices: Value) -> Matrix:
    """Matrices side by side.

    >>> matrix_augment(mat((1), (2)), mat((a), (b)));
    mat((1,a),(2,b))
    """
    return blocks.beside(_matrices(engine, "matrix_augment", *matrices))


@PACKAGE.builtin("matrix_stack", ANY)
def matrix_stack(engine: Engine, *matrices: Value) -> Matrix:
    """Matrices one under the other.

    >>> matrix_stack(mat((1, 2)), mat((a, b)));
    mat((1,2),(a,b))
    """
    return blocks.stacked(_matrices(engine, "matrix_stack", *matrices))


@PACKAGE.builtin("block_matrix", SIZE, SIZE, LIST)
def block_matrix(engine: Engine, height: int, width: int, matrices: List) -> Matrix:
    """`block_matrix(r, c, {m, ...})` is `r` by `c` blocks, which are given row by row.

    >>> block_matrix(2, 1, {mat((1, 2)), mat((a, b))});
    mat((1,2),(a,b))
    """
    given = _matrices(engine, "block_matrix", matrices)
    if len(given) != height * width:
        raise ReduceError(f"block_matrix wants {height * width} matrices, not {len(given)}")
    return blocks.from_blocks([given[at : at + width] for at in range(0, len(given), width)])


@PACKAGE.builtin("kronecker_product", MATRIX)
def kronecker_product(engine: Engine, a: Matrix, b: Matrix) -> Matrix:
    """The matrix whose blocks are each entry of `a` times `b`.

    >>> kronecker_product(mat((1, 2)), mat((x, y)));
    mat((x,y,2*x,2*y))
    """
    return blocks.kronecker(engine.arithmetic, a, b)


@PACKAGE.builtin("hermitian_tp", MATRIX)
def hermitian_tp(engine: Engine, matrix: Matrix) -> Matrix:
    """The transpose, with `conj` of each entry.

    >>> hermitian_tp mat((1, i));
    mat((1),( - i))
    """
    return matrix.map(lambda entry: engine.call("conj", entry)).transposed()


@PACKAGE.builtin("char_matrix", MATRIX, SCALAR)
def char_matrix(engine: Engine, matrix: Matrix, x: Value) -> Matrix:
    """`char_matrix(m, x)` is `x` times the identity, less `m`.

    >>> char_matrix(mat((1, 2), (3, 4)), x);
    mat((x - 1,-2),(-3,x - 4))
    """
    matrix.square_size("char_matrix")
    return blocks.characteristic_matrix(engine.arithmetic, matrix, x)


@PACKAGE.builtin("char_poly", MATRIX, SCALAR)
def char_poly(engine: Engine, matrix: Matrix, x: Value) -> Value:
    """`char_poly(m, x)` is the determinant of `char_matrix(m, x)`.

    >>> char_poly(mat((1, 2), (3, 4)), x);
    x**2 - 5*x - 2
    """
    matrix.square_size("char_poly")
    return blocks.characteristic_polynomial(engine.arithmetic, matrix, x)


@PACKAGE.builtin("find_companion", MATRIX, SCALAR)
def find_companion(engine: Engine, matrix: Matrix, x: Value) -> Value:
    """`find_companion(m, x)` is the polynomial in `x` of which `m` is the companion matrix.

    >>> find_companion(companion(x^2 + 7, x), y);
    y**2 + 7
    """
    size = matrix.square_size("find_companion")
    for at, row in enumerate(matrix.rows):
        if list(row[:-1]) != [int(at == column + 1) for column in range(size - 1)]:
            raise engine.refusal("find_companion wants a companion matrix", matrix)
    return char_poly(engine, matrix, x)
