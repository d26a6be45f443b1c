"""Coefficients on their way through a reduction, each with a rational scale that is kept apart.

Rules such as `cos(~u)^2 => (1 + cos(2*u))/2` halve a coefficient at every step. Carrying the
scale saves making a quotient, with its gcd, each time.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import lcm
from typing import TypeAlias

from flint import fmpq

from modes.arithmetic import Arithmetic
from modes.kernel import Kernel
from modes.noncommutative import NoncomKernel, from_ordered_terms
from modes.polynomial.base import Polynomial
from modes.polynomial.grouping import from_groups, sum_of_products
from modes.polynomial.operations import as_polynomial, multif
from modes.quotient import Quotient, as_quotient, over_integer
from modes.rational import Rational, qquotient
from modes.value import Monomial, Value

Scaled: TypeAlias = tuple[Value, Rational]

_POLYNOMIALS = (int, Kernel, Polynomial)


def _over_one_denominator(
    arithmetic: Arithmetic, summands: Sequence[Scaled]
) -> tuple[list[Value], int]:
    bottom = lcm(*[int(scale.denominator) for _, scale in summands])
    multipliers = [int(scale * bottom) for _, scale in summands]
    pairs = zip(summands, multipliers, strict=True)
    return [value if n == 1 else arithmetic.times(value, n) for (value, _), n in pairs], bottom


def added(arithmetic: Arithmetic, summands: Sequence[Scaled]) -> Scaled:
    if len(summands) == 1:
        return summands[0]
    tops, bottom = _over_one_denominator(arithmetic, summands)
    return arithmetic.total(tops), qquotient(1, bottom)


def combination(pairs: Sequence[tuple[Value, Value]]) -> Value | None:
    """Add polynomials times values at one go; None unless those have whole denominators."""
    if not all(isinstance(value, (*_POLYNOMIALS, fmpq, Quotient)) for _, value in pairs):
        return None
    fractions = [as_quotient(value) for _, value in pairs]
    bottoms = [fraction.denominator.number or 0 for fraction in fractions]
    if not (common := lcm(*bottoms)):
        return None
    products = [
        (multif(common // bottom, as_polynomial(coefficient)), fraction.numerator)
        for (coefficient, _), fraction, bottom in zip(pairs, fractions, bottoms, strict=True)
    ]
    return over_integer(sum_of_products(products), common).narrow()


def assembled(arithmetic: Arithmetic, groups: Mapping[Monomial, Scaled]) -> Value:
    """Return the sum of the monomials times their coefficients."""
    tops, bottom = _over_one_denominator(arithmetic, list(groups.values()))
    terms = [term for term in zip(groups, tops, strict=True) if term[1] != 0]
    if any(monomial and isinstance(monomial[0][0], NoncomKernel) for monomial, _ in terms):
        top = from_ordered_terms(terms, arithmetic)
    elif arithmetic.table.is_static and all(isinstance(c, _POLYNOMIALS) for _, c in terms):
        top = from_groups({monomial: as_polynomial(c) for monomial, c in terms}).narrow()
    else:
        top = arithmetic.from_terms(terms)
    return top if bottom == 1 else arithmetic.quotient(top, bottom)
