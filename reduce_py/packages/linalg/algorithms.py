"""Decompositions, orthogonal bases, linear systems and linear programs."""

from __future__ import annotations

from attrs import define

from modes.arithmetic import is_scalar
from modes.errors import ReduceError
from modes.lists import List, String
from modes.matrix import Matrix
from modes.value import Expression, Form, Value, checked
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import ANY, LIST, MATRIX, NAME, SCALAR, instance_of
from reduce_py.packages import Package
from reduce_py.packages.linalg.arguments import each, items_of
from reduce_py.packages.linalg.changing import swap_rows
from reduce_py.printing.display import Display

PACKAGE = Package("algorithms")


@PACKAGE.mode("row_exchanges")
@define(slots=False, unsafe_hash=True)
class RowExchanges(Expression):
    """The row that each step of `lu_decom` exchanged with its own."""

    rows: tuple[int, ...]

    def prefix(self) -> Form:
        return ("list", *self.rows)


@PACKAGE.mode_tree("row_exchanges")
def _in_brackets(display: Display, exchanges: Value) -> Form:
    return String(f"[{','.join(map(str, checked(RowExchanges, exchanges).rows))}]")


@PACKAGE.builtin("lu_decom", MATRIX)
def lu_decom(engine: Engine, matrix: Matrix) -> List:
    """`lu_decom m` is `{l, u, p}`, where `l*u` is `convert(m, p)` and `u` has a diagonal of ones.

    >>> second lu_decom mat((1, 2), (4, 2));
    mat((1,1/2),(0,1))
    """
    from reduce_py.packages.linalg.decompositions import crout

    lower, upper, exchanges = crout(engine, matrix)
    return List((lower, upper, RowExchanges(tuple(row + 1 for row in exchanges))))


@PACKAGE.builtin("convert", MATRIX, instance_of("the third result of lu_decom", RowExchanges))
def convert(engine: Engine, matrix: Matrix, exchanges: RowExchanges) -> Matrix:
    """`convert(m, p)` exchanges the rows of `m` as `lu_decom` did.

    >>> m := mat((1, 2), (4, 2))$ convert(m, third lu_decom m);
    mat((4,2),(1,2))
    """
    for step, row in enumerate(exchanges.rows, 1):
        matrix = swap_rows(engine, matrix, step, row)
    return matrix


@PACKAGE.builtin("cholesky", MATRIX)
def cholesky(engine: Engine, matrix: Matrix) -> List:
    """`cholesky m` is `{l, tp l}`, whose product is the positive definite `m`.

    >>> first cholesky mat((4, 2), (2, 3));
    mat((2,0),(1,sqrt(2)))
    """
    from reduce_py.packages.linalg.decompositions import cholesky_factor

    lower = cholesky_factor(engine, matrix)
    return List((lower, lower.transposed()))


@PACKAGE.builtin("svd", MATRIX)
def svd(engine: Engine, matrix: Matrix) -> List:
    """`svd m` is `{u, s, v}` in floats, with `u*s*tp v = m` and the singular values falling.

    >>> on rounded; second svd mat((1, 1));
    mat((1.41421356237))
    """
    from reduce_py.packages.matrices import numerical

    return numerical.svd(engine, matrix)


@PACKAGE.builtin("pseudo_inverse", MATRIX)
def pseudo_inverse(engine: Engine, matrix: Matrix) -> Value:
    """The Moore-Penrose inverse. Unknowns count as real.

    >>> pseudo_inverse mat((1, 2));
    mat((1/5),(2/5))
    """
    from reduce_py.packages.linalg.decompositions import moore_penrose

    return moore_penrose(engine, matrix)


@PACKAGE.builtin("triang_adjoint", MATRIX)
def triang_adjoint(engine: Engine, matrix: Matrix) -> Matrix:
    """The lower triangular `f` for which `f*m` is upper triangular, with the leading minors.

    >>> triang_adjoint mat((a, b), (c, d));
    mat((1,0),( - c,a))
    """
    from reduce_py.packages.matrices import cofactor
    from reduce_py.packages.matrices.blocks import selected, tabulated

    def entry(row: int, column: int) -> Value:
        corner = selected(matrix, range(row + 1), range(row + 1))
        return cofactor(engine, corner, column + 1, row + 1) if column <= row else 0

    size = matrix.square_size("triang_adjoint")
    return tabulated(size, size, entry)


@PACKAGE.builtin("gram_schmidt", LIST, rearranges=True)
def gram_schmidt(engine: Engine, *vectors: List) -> List:
    """Orthonormal lists that span what the given ones do. The inner product is the real one.

    >>> gram_schmidt({3, 4}, {1, 0});
    {{3/5,4/5},{4/5,( - 3)/5}}
    """
    from reduce_py.packages.linalg.decompositions import orthonormal

    is_nested = len(vectors) == 1 and not any(map(is_scalar, vectors[0].items))
    given = each(engine, "gram_schmidt", LIST, *vectors) if is_nested else vectors
    rows = [each(engine, "gram_schmidt", SCALAR, vector) for vector in given]
    if len(set(map(len, rows))) > 1:
        raise ReduceError("gram_schmidt wants vectors of one length")
    return List(tuple(List(tuple(vector)) for vector in orthonormal(engine, rows)))


@PACKAGE.builtin("coeff_matrix", ANY)
def coeff_matrix(engine: Engine, *equations: Value) -> List:
    """Linear equations as `{a, x, b}`, with `a*x = b`. Every name is an unknown.

    >>> first coeff_matrix(3*x + 2*y = 7, x = 4*y);
    mat((2,3),(-4,1))
    """
    from reduce_py.packages.linalg.linear_forms import as_system

    return as_system(engine, items_of(*equations))


@PACKAGE.builtin("simplex", NAME, SCALAR, LIST)
def simplex(
    engine: Engine, goal: Value, objective: Value, constraints: List, bounds: List | None = None
) -> Value:
    """`simplex(max, f, {constraints})`, or `min`, is `{value, {x = ..., ...}}`.

    The variables are at least 0, unless a fourth argument has bounds such as `{-3 <= x <= 4}`.

    >>> simplex(max, 2*x + y, {x + y <= 4, x <= 1});
    {5,{x=1,y=3}}
    """
    from reduce_py.packages.linalg.programs import optimum

    return optimum(engine, goal, objective, constraints.items, bounds.items if bounds else ())
