"""Linear algebra over the field of a matrix's entries, in which `i`, radicals and rules hold."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial, reduce

from modes.complex import IMAGINARY_UNIT
from modes.kernel import Kernel
from modes.matrix import Matrix
from modes.matrix.determinant import determinant
from modes.matrix.elimination import ZeroTest, pivot_columns, reduced_rows, sparse_rows
from modes.matrix.operations import inverse, mplus, mtimes, scalar_mtimes
from modes.value import Value
from reduce_py.algebra import sampling
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.algebra.univariate import coefficients, from_coefficients
from reduce_py.engine import Engine
from reduce_py.packages.matrices.blocks import column_of
from reduce_py.rules.substitution import substitute


def is_zero(engine: Engine, value: Value) -> bool:
    """Tell whether an entry is 0, also in disguise, as `log(4) - 2*log(2)` is."""
    value = engine.evaluate(value)
    if value == 0 or engine.arithmetic.table.adopt is not None:
        return value == 0
    return sampling.is_zero(engine, value)


@contextmanager
def exactly(engine: Engine, matrix: Matrix, operator: str) -> Iterator[tuple[Field, Matrix]]:
    """Give the field, and the matrix with fractions for floats. Evaluate results again outside."""
    if not engine.switches["modular"]:
        matrix = matrix.map(lambda entry: exact(engine, entry, operator))
    with standard_switches(engine):
        yield Field(engine), matrix.map(engine.settle)


class Field:
    """Every result is settled. A vector is a matrix of one column."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.arithmetic = engine.arithmetic
        self.is_zero = partial(is_zero, engine)

    def times(self, *factors: Matrix) -> Matrix:
        return reduce(lambda a, b: mtimes(self.arithmetic, a, b).map(self.engine.settle), factors)

    def plus(self, *terms: Matrix) -> Matrix:
        return reduce(partial(mplus, self.arithmetic), terms).map(self.engine.settle)

    def scaled(self, factor: Value, matrix: Matrix) -> Matrix:
        return scalar_mtimes(self.arithmetic, factor, matrix).map(self.engine.settle)

    def inverse(self, matrix: Matrix) -> Matrix:
        return inverse(self.arithmetic, matrix, self.is_zero).map(self.engine.settle)

    def determinant(self, matrix: Matrix) -> Value:
        return self.engine.settle(determinant(self.arithmetic, matrix)) if matrix.rows else 1

    def conjugate(self, value: Value) -> Value:
        """Put `-i` for `i`, as if all unknowns were real."""
        turned = {IMAGINARY_UNIT: self.arithmetic.minus(IMAGINARY_UNIT)}
        return self.engine.settle(substitute(self.engine, turned, value))

    def orbit(self, matrix: Matrix, vector: Matrix, length: int) -> list[Matrix]:
        """Return the vector, and what the first powers of the matrix make of it."""
        vectors = [vector]
        while len(vectors) < length:
            vectors.append(self.times(matrix, vectors[-1]))
        return vectors

    def pivot_columns(self, matrix: Matrix, is_zero: ZeroTest | None = None) -> list[int]:
        """Return the places of the columns that are independent of those before them."""
        rows, width = sparse_rows(matrix.rows), matrix.shape[1]
        return pivot_columns(self.arithmetic, rows, width, is_zero or self.is_zero)

    def null_space(self, matrix: Matrix) -> list[Matrix]:
        """Return a basis in which each vector has 1 for one free unknown, the latest possible."""
        arithmetic, width = self.arithmetic, matrix.shape[1]
        reduced = reduced_rows(arithmetic, sparse_rows(matrix.rows), width, self.is_zero)
        return [
            column_of(
                arithmetic.minus(reduced[at].get(free, 0)) if at in reduced else int(at == free)
                for at in range(width)
            ).map(self.engine.settle)
            for free in range(width)
            if free not in reduced
        ]

    def at_matrix(self, polynomial: Sequence[Value], matrix: Matrix) -> Matrix:
        """Evaluate a polynomial, given by its coefficients from the constant up."""
        identity = Matrix.identity(len(matrix.rows))
        terms = [self.scaled(coefficient, identity) for coefficient in reversed(polynomial)]
        return reduce(lambda total, term: self.plus(self.times(total, matrix), term), terms)

    def coefficients(self, polynomial: Value, x: Kernel) -> list[Value]:
        """Return them from the constant up. The denominator must be free of `x`."""
        arithmetic = self.arithmetic
        top, bottom = arithmetic.fraction(polynomial)
        parts = coefficients(arithmetic, top, x)
        powers = range(max(parts, default=-1) + 1)
        return [self.ratio(parts.get(power, 0), bottom) for power in powers]

    def polynomial(self, parts: Sequence[Value], x: Kernel) -> Value:
        return self.engine.settle(from_coefficients(self.arithmetic, dict(enumerate(parts)), x))

    def ratio(self, a: Value, b: Value) -> Value:
        return self.engine.settle(self.arithmetic.quotient(a, b))

    def divided(self, dividend: Value, divisor: Value, x: Kernel) -> tuple[Value, Value]:
        """Return the quotient and the remainder of polynomials in `x`."""
        arithmetic = self.arithmetic
        rest, (*lower, lead) = self.coefficients(dividend, x), self.coefficients(divisor, x)
        quotient: list[Value] = []
        while len(rest) > len(lower):
            quotient.insert(0, self.ratio(rest.pop(), lead))
            for at, part in enumerate(lower, len(rest) - len(lower)):
                rest[at] = arithmetic.difference(rest[at], arithmetic.times(quotient[0], part))
        return self.polynomial(quotient, x), self.polynomial(rest, x)
