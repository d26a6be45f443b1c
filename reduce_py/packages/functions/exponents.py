"""Break an exponent into terms, each a whole multiple of the exponent of one kernel."""

from __future__ import annotations

from flint import fmpq

from modes.arithmetic import EXACT
from modes.polynomial.dense import DensePolynomial, in_one_ring
from modes.polynomial.operations import as_polynomial
from modes.value import Value
from reduce_py.algebra.arguments import towards_zero


def exponent_terms(exponent: Value) -> list[tuple[int, Value]]:
    """Return pairs of a degree and a unit: `(3*x - 5)/2` gives 3, `x/2`; -2, 1; and -1, `1/2`."""
    if isinstance(exponent, fmpq):
        whole = towards_zero(exponent)
        return [(whole, 1), (int(exponent.p - whole * exponent.q), fmpq(1, exponent.q))]
    top, bottom = EXACT.fraction(exponent)
    pairs = []
    if type(bottom) is not int:
        polynomial_part, top = _divided(top, bottom)
        pairs += exponent_terms(polynomial_part)
    for term in EXACT.terms(top):
        share = EXACT.quotient(EXACT.from_terms([term]), bottom)
        if isinstance(share, fmpq):
            pairs += exponent_terms(share)
        else:
            degree = as_polynomial(EXACT.fraction(share)[0]).leading_coefficient()
            pairs.append((degree, EXACT.quotient(share, degree)))
    return pairs


def _divided(top: Value, bottom: Value) -> tuple[Value, Value]:
    """Return the quotient and remainder, unless the quotient would need fractions."""
    ring, (dividend, divisor) = in_one_ring(as_polynomial(top), as_polynomial(bottom))
    quotient, remainder = divmod(dividend, divisor)
    if not divmod(remainder * divisor.leading_coefficient(), divisor)[0].is_zero():
        return 0, top
    return DensePolynomial(ring, quotient).narrow(), DensePolynomial(ring, remainder).narrow()


def whole_denominator(exponent: Value) -> int:
    """Return the number that divides an exponent's denominator: 2 for `x/(2*y)`."""
    return as_polynomial(EXACT.fraction(exponent)[1]).content()
