"""What kind of entries a matrix has, which decides the method, and their way into FLINT."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce

from flint import fmpq, fmpq_mat, fmpz_mpoly

from modes.arithmetic import EXACT, Arithmetic, is_rational
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.large import common_divisor
from modes.polynomial.operations import as_polynomial
from modes.polynomial.ring import Ring, ring_of
from modes.quotient import Quotient
from modes.real import rationalized
from modes.value import Value, canonical, kernels_in

_QUICK_BITS = 1_000_000


def are_many(numbers: Iterable[Value]) -> bool:
    """Tell whether FLINT may take long over a matrix of these rationals."""
    return sum(16 + bit_size(number) for number in numbers) > _QUICK_BITS


def bit_size(number: Value) -> int:
    assert is_rational(number)
    return number.numerator.bit_length() + number.denominator.bit_length()


def rational_matrix(rows: Iterable[Iterable[Value]]) -> fmpq_mat:
    """Give FLINT a matrix whose entries `are_rational`."""
    return fmpq_mat([list(filter(is_rational, row)) for row in rows])


def are_rational(entries: Iterable[Value]) -> bool:
    return all(isinstance(e, int | fmpq) for e in entries)


def are_standard(entries: Iterable[Value]) -> bool:
    """Tell whether these entries are quotients of FLINT's polynomials."""
    modes = int | fmpq | Kernel | Polynomial | Quotient
    return all(isinstance(e, modes) for e in entries)


def standard(arithmetic: Arithmetic, entry: Value) -> Value:
    """Return an entry expanded, and with fractions for floats, whose gcds are not reliable."""
    return canonical(rationalized(arithmetic, entry))


def ring_for(entries: Iterable[Value]) -> Ring:
    return ring_of(kernels_in(iter(entries)))


def raw_in(ring: Ring, polynomial: Value) -> fmpz_mpoly:
    """Return a polynomial in any ring that has the kernels which occur in it."""
    return as_polynomial(polynomial).dense().raw_in(ring)


def cleared(ring: Ring, row: Iterable[Value]) -> tuple[list[fmpz_mpoly], fmpz_mpoly]:
    """Return the numerators of a row over its common denominator, and that denominator."""
    fractions = [[raw_in(ring, side) for side in EXACT.fraction(entry)] for entry in row]
    bottoms = (bottom for _, bottom in fractions if not bottom.is_one())
    common = reduce(lambda a, b: a * (b / common_divisor(a, b)), bottoms, ring.context.constant(1))
    return [top * (common / bottom) for top, bottom in fractions], common


def common_factor(polynomials: Sequence[fmpz_mpoly]) -> fmpz_mpoly:
    common, *others = sorted(polynomials, key=len)
    for polynomial in others:
        if common.is_one():
            break
        common = common_divisor(common, polynomial)
    return common


def value_of(ring: Ring, raw: fmpz_mpoly) -> Value:
    return DensePolynomial(ring, raw).narrow()
