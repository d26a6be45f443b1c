"""Normal forms of matrices. Each comes as `{form, p, q}`, and `p*form*q` is the matrix."""

from __future__ import annotations

from collections.abc import Sequence

from modes.kernel import Kernel, occurs
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import KERNEL, MATRIX
from reduce_py.packages import Package

PACKAGE = Package("normform", __doc__)

PACKAGE.switch("looking_good", False, "Let jordansymbolic write `xi(1,2)` for `lambda12`.")


@PACKAGE.builtin("jordan", MATRIX)
def jordan(engine: Engine, matrix: Matrix) -> List:
    """`jordan m` is `{j, p, 1/p}`, with the Jordan form `j`.

    >>> first jordan mat((5, 4), (-1, 1));
    mat((3,1),(0,3))
    """
    from reduce_py.packages.matrices.functions import jordan_form

    return List(tuple(jordan_form(engine, matrix, "jordan")))


@PACKAGE.builtin("jordansymbolic", MATRIX)
def jordansymbolic(engine: Engine, matrix: Matrix) -> Value:
    """`jordansymbolic m` is `{j, {factors, lambda}, p, 1/p}`. `lambda12` is root 2 of factor 1.

    >>> first jordansymbolic mat((1, 2), (3, 4));
    mat((lambda11,0),(0,lambda12))
    """
    from reduce_py.packages.matrices.field import exactly
    from reduce_py.packages.matrices.similarity import Decomposition

    matrix.square_size("jordansymbolic")
    x = Kernel("xi" if engine.switches["looking_good"] else "lambda")
    if any(name.rstrip("0123456789") == x.head for name in matrix.names):
        raise engine.refusal(f"jordansymbolic wants a matrix without {x.head}", matrix)
    factors: list[Value] = []
    with exactly(engine, matrix, "jordansymbolic") as (field, matrix):

        def named_roots(factor: Sequence[Value]) -> Sequence[Value]:
            factors.append(field.polynomial(factor, x))
            if len(factor) == 2:
                return [field.arithmetic.minus(factor[0])]
            return [_root_name(x, len(factors), at) for at in range(1, len(factor))]

        form, *bases = Decomposition(field, matrix).jordan(named_roots)
    return engine.evaluate(List((form, List((List(tuple(factors)), x)), *bases)))


def _root_name(x: Kernel, factor: int, root: int) -> Kernel:
    return Kernel("xi", (factor, root)) if x.head == "xi" else Kernel(f"lambda{factor}{root}")


@PACKAGE.builtin("ratjordan", MATRIX)
def ratjordan(engine: Engine, matrix: Matrix) -> Value:
    """The Jordan form without new roots: an irreducible factor has its companion matrix instead.

    >>> first ratjordan mat((0, 1, 0), (-1, 0, 0), (0, 0, 2));
    mat((2,0,0),(0,0,-1),(0,1,0))
    """
    from reduce_py.packages.matrices.field import exactly
    from reduce_py.packages.matrices.similarity import Decomposition

    matrix.square_size("ratjordan")
    with exactly(engine, matrix, "ratjordan") as (field, matrix):
        similar = Decomposition(field, matrix).rational_jordan()
    return engine.evaluate(List(tuple(similar)))


@PACKAGE.builtin("frobenius", MATRIX)
def frobenius(engine: Engine, matrix: Matrix) -> Value:
    """The Frobenius form: companion matrices of polynomials, each of which divides the next.

    >>> first frobenius mat((1, 2), (3, 4));
    mat((0,2),(1,5))
    """
    from reduce_py.packages.matrices.field import exactly
    from reduce_py.packages.matrices.similarity import Decomposition

    matrix.square_size("frobenius")
    with exactly(engine, matrix, "frobenius") as (field, matrix):
        similar = Decomposition(field, matrix).frobenius()
    return engine.evaluate(List(tuple(similar)))


@PACKAGE.builtin("smithex_int", MATRIX)
def smithex_int(engine: Engine, matrix: Matrix) -> Value:
    """The Smith form of a matrix of integers. `p` and `q` have determinants of 1 or -1.

    >>> first smithex_int mat((2, 4), (6, 8));
    mat((2,0),(0,4))
    """
    from reduce_py.packages.matrices.field import exactly
    from reduce_py.packages.normform.smith import Integers, smith_form

    with exactly(engine, matrix, "smithex_int") as (field, matrix):
        forms = smith_form(Integers(field), matrix)
    return engine.evaluate(forms)


@PACKAGE.builtin("smithex", MATRIX, KERNEL)
def smithex(engine: Engine, matrix: Matrix, x: Kernel) -> Value:
    """`smithex(m, x)` is the Smith form of a matrix of polynomials in `x`.

    >>> first smithex(mat((x, x + 1), (0, 3*x^2)), x);
    mat((1,0),(0,x**3))
    """
    from reduce_py.packages.matrices.field import exactly
    from reduce_py.packages.normform.smith import Polynomials, smith_form

    with exactly(engine, matrix, "smithex") as (field, matrix):
        for entry in matrix.parts:
            below = field.arithmetic.fraction(entry)[1]
            if occurs(x, below) or any(x in kernel.inner_kernels for kernel in matrix.kernels):
                raise engine.refusal(f"smithex wants polynomials in {engine.describe(x)}", matrix)
        forms = smith_form(Polynomials(field, x), matrix)
    return engine.evaluate(forms)
