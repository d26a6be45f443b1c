"""Null spaces, and the eigenvectors that belong to each factor of a characteristic polynomial."""

from __future__ import annotations

from modes.arithmetic import EXACT, Arithmetic
from modes.kernel import Kernel
from modes.matrix import Matrix
from modes.matrix.determinant import determinant
from modes.matrix.elimination import ZeroTest, reduced_rows, sparse_rows
from modes.value import Value, kernels_in
from reduce_py.algebra.arbitrary import new_constant
from reduce_py.algebra.univariate import coefficients, degree
from reduce_py.engine import Engine
from reduce_py.packages.polynomials.factorization import factorization
from reduce_py.packages.polynomials.partial_fractions import divide_over_fractions
from reduce_py.packages.solve.polynomials import closed_form_roots, merged
from reduce_py.packages.solve.unknowns import put
from reduce_py.printing.products import has_negative_lead


def null_vectors(
    arithmetic: Arithmetic, matrix: Matrix, is_zero: ZeroTest | None = None
) -> list[list[Value]]:
    """Return a basis in which each vector has 1 for one free unknown, the earliest possible."""
    width = matrix.shape[1]
    reduced = reduced_rows(
        arithmetic, sparse_rows(row[::-1] for row in matrix.rows), width, is_zero
    )
    backwards = range(width - 1, -1, -1)
    return [
        [
            arithmetic.minus(reduced[at].get(free, 0)) if at in reduced else int(at == free)
            for at in backwards
        ]
        for free in backwards
        if free not in reduced
    ]


def without_denominators(engine: Engine, vector: list[Value]) -> list[Value]:
    arithmetic, vector, scale = engine.arithmetic, list(map(engine.settle, vector)), 1
    for entry in vector:
        scale = arithmetic.times(scale, arithmetic.fraction(arithmetic.times(entry, scale))[1])
    return [arithmetic.times(entry, scale) for entry in vector]


def eigenspaces(engine: Engine, matrix: Matrix, x: Kernel) -> list[tuple[Value, int, list[Value]]]:
    """Return each factor of the characteristic polynomial, its multiplicity and its vector."""
    shifted = EXACT.difference(matrix, EXACT.times(x, Matrix.identity(len(matrix.rows))))
    characteristic = engine.settle(determinant(EXACT, shifted))
    factors = sorted(
        factorization(engine, EXACT.fraction(characteristic)[0])[1], key=lambda f: -f[1]
    )
    pieces = [(p, n) for factor, n in factors for p in _split(engine, factor, matrix, x)]
    return [(p, n, _general_vector(engine, shifted, p, x)) for p, n in merged(engine, pieces)]


def _split(engine: Engine, factor: Value, matrix: Matrix, x: Kernel) -> list[Value]:
    """Split off the roots that the entries' own `i` or radicals can express."""
    parts = coefficients(EXACT, factor, x)
    if max(parts) > 1 and any(map(engine.boundary.concerns, matrix.parts)):
        roots = closed_form_roots(engine, factor, x) or ()
        if roots and set(kernels_in(iter(roots))) <= set(matrix.kernels):
            return [EXACT.fraction(EXACT.difference(x, root))[0] for root in roots]
    if not max(parts):
        return []
    return [EXACT.minus(factor) if has_negative_lead(engine.style, parts[max(parts)]) else factor]


def _general_vector(engine: Engine, shifted: Matrix, factor: Value, x: Kernel) -> list[Value]:
    def at_root(polynomial: Value) -> Value:
        return engine.settle(divide_over_fractions(polynomial, factor, x)[1])

    mirrored = Matrix.of(row[::-1] for row in shifted.rows)
    basis = null_vectors(EXACT, mirrored, lambda pivot: at_root(pivot) == 0)
    if not basis:
        raise engine.refusal(
            "mateigen wants factors that stay irreducible over the entries", factor
        )
    summands = []
    for vector in (backwards[::-1] for backwards in reversed(basis)):
        if degree(EXACT, factor, x) == 1:
            vector = [put(engine, {x: at_root(x)}, entry) for entry in vector]
        else:
            vector = list(map(at_root, without_denominators(engine, vector)))
        summands.append(EXACT.times(new_constant(engine, "arbcomplex"), Matrix.of([vector])))
    return list(engine.settle(EXACT.total(summands)).rows[0])
