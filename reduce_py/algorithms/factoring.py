"""Factor a scalar over the integers, with the signs and in the order that REDUCE gives."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.factors import Factor, factor_key, irreducible_factors
from modes.polynomial.operations import as_polynomial
from modes.prefix import OrderKey
from modes.value import Term, Value
from reduce_py.engine import Engine
from reduce_py.printing.terms import reordered


def integer_polynomial(engine: Engine, value: Value, operator: str) -> Polynomial:
    """Return a value whose denominator is 1 in the form that FLINT works on, or refuse it."""
    if isinstance(value, int | Kernel | Polynomial):
        return as_polynomial(value)
    terms = engine.arithmetic.terms(value)
    if all(type(number) is int for _, number in terms):
        expanded = EXACT.from_terms(terms)
        if isinstance(expanded, int | Kernel | Polynomial):
            return as_polynomial(expanded)
    raise engine.refusal(f"{operator} wants integer coefficients and kernels that commute", value)


def internal_terms(engine: Engine, polynomial: Value) -> Sequence[Term]:
    """Return the terms in the order of `korder`."""
    terms = EXACT.terms(polynomial)
    return reordered(terms, engine.style.internal_key) if engine.style.korder else terms


def has_negative_lead(engine: Engine, polynomial: Value) -> bool:
    if isinstance(polynomial, Polynomial) and not engine.style.korder:
        return polynomial.leading_coefficient() < 0
    return polynomial != 0 and internal_terms(engine, polynomial)[0][1] < 0


def in_factor_order(
    engine: Engine, content: Value, factors: Sequence[Factor]
) -> tuple[Value, list[Factor]]:
    """Give each factor a positive lead under `korder`, and sort them, whatever their powers."""

    def key(factor: Factor) -> OrderKey:
        return factor_key(internal_terms(engine, factor[0]), engine.style.internal_key)

    signed = []
    for base, multiplicity in factors:
        if has_negative_lead(engine, base):
            base, content = EXACT.minus(base), -content if multiplicity & 1 else content
        signed.append((base, multiplicity))
    return content, sorted(signed, key=key)


def factorization(
    engine: Engine, polynomial: Value, operator: str = "factorize"
) -> tuple[int | fmpq, list[Factor]]:
    """Return the signed content, and the irreducible factors by rising multiplicity.

    The denominator may be an integer. A refusal names `operator`.
    """
    top, bottom = engine.arithmetic.fraction(polynomial)
    if type(bottom) is not int:
        raise engine.refusal(f"{operator} wants a polynomial", polynomial)
    found = irreducible_factors(integer_polynomial(engine, top, operator))
    content, factors = in_factor_order(engine, *found)
    return EXACT.quotient(content, bottom), sorted(factors, key=lambda factor: factor[1])
