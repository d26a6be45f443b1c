"""Factor a scalar over the integers, with the signs and in the order that REDUCE gives."""

from __future__ import annotations

from flint import fmpq

from modes.arithmetic import EXACT
from modes.factored import Factored, fully_factored
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.factors import Factor
from modes.polynomial.operations import as_polynomial
from modes.rational import qquotient
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.printing.products import in_factor_order


def integer_polynomial(engine: Engine, value: Value, operator: str) -> Polynomial:
    """Return a value whose denominator is 1 in the form that FLINT works on, or refuse it."""
    if isinstance(value, int | Kernel | Polynomial):
        return as_polynomial(value)
    if isinstance(value, Factored):
        return as_polynomial(value.expanded)
    terms = engine.arithmetic.terms(value)
    if all(type(number) is int for _, number in terms):
        expanded = EXACT.from_terms(terms)
        if isinstance(expanded, int | Kernel | Polynomial):
            return as_polynomial(expanded)
    raise engine.refusal(f"{operator} wants integer coefficients and kernels that commute", value)


def factorization(
    engine: Engine, polynomial: Value, operator: str = "factorize"
) -> tuple[int | fmpq, list[Factor]]:
    """Return the signed content, and the irreducible factors by rising multiplicity.

    The denominator may be an integer. A refusal names `operator`.
    """
    top, bottom = engine.arithmetic.fraction(polynomial)
    if type(bottom) is not int:
        raise engine.refusal(f"{operator} wants a polynomial", polynomial)
    known = top if isinstance(top, Factored) else integer_polynomial(engine, top, operator)
    content, factors = in_factor_order(engine.style, fully_factored(known))
    return qquotient(content, bottom), sorted(factors, key=lambda factor: factor[1])
