"""Partial fractions in one kernel, with fractions in the other kernels as coefficients."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.polynomial.factors import Factor, factor_key
from modes.prefix import OrderKey
from modes.value import Value
from reduce_py.algebra.univariate import coefficients, degree
from reduce_py.engine import Engine
from reduce_py.packages.polynomials.factorization import factorization, integer_polynomial
from reduce_py.packages.polynomials.long_division import pseudo_division
from reduce_py.printing.style import Style
from reduce_py.printing.terms import reordered


class PartialFraction(NamedTuple):
    """`numerator / base^exponent`, where `base` is irreducible and of the higher degree."""

    numerator: Value
    base: Value
    exponent: int


def partial_fractions(
    engine: Engine, value: Value, kernel: Kernel
) -> tuple[Value, list[PartialFraction]]:
    """Return the polynomial part, and the fractions, with the powers of each factor rising."""
    sides = engine.arithmetic.fraction(value)
    top, bottom = (integer_polynomial(engine, side, "pf").narrow() for side in sides)
    whole, top = divide_over_fractions(top, bottom, kernel)
    fractions = []
    factors = factorization(engine, bottom, "pf")[1] if top != 0 else []
    for base, multiplicity in sorted(factors, key=partial(_place, engine.style, kernel)):
        if degree(EXACT, base, kernel):
            fractions += _over_powers_of(base, multiplicity, top, bottom, kernel)
    return whole, fractions


def _place(style: Style, kernel: Kernel, factor: Factor) -> OrderKey:
    """Sort by this for the order that `factorize` would give if `kernel` came first."""

    def key(other: Kernel) -> OrderKey:
        return other is not kernel, style.internal_key(other)

    base, multiplicity = factor
    terms = reordered(EXACT.terms(base), key)
    if EXACT.sign(terms[0][1]) == -1:
        terms = [(monomial, EXACT.minus(number)) for monomial, number in terms]
    return multiplicity, factor_key(terms, key)


def _over_powers_of(
    base: Value, multiplicity: int, top: Value, bottom: Value, kernel: Kernel
) -> list[PartialFraction]:
    """Peel off the highest power of `base` in the denominator, again and again."""

    def modulo(value: Value, modulus: Value) -> Value:
        return divide_over_fractions(value, modulus, kernel)[1]

    power = EXACT.power(base, multiplicity)
    top, others = modulo(top, power), modulo(EXACT.quotient(bottom, power), power)
    inverse = inverse_modulo(others, base, kernel)
    fractions = []
    for exponent in range(multiplicity, 0, -1):
        numerator = modulo(EXACT.times(modulo(top, base), inverse), base)
        top = EXACT.quotient(EXACT.difference(top, EXACT.times(numerator, others)), base)
        if numerator != 0:
            fractions.append(PartialFraction(numerator, base, exponent))
    return fractions[::-1]


def divide_over_fractions(dividend: Value, divisor: Value, kernel: Kernel) -> tuple[Value, Value]:
    """Return the quotient and remainder of values whose denominators are free of `kernel`."""
    (top, below_top), (bottom, below_bottom) = EXACT.fraction(dividend), EXACT.fraction(divisor)
    parts = coefficients(EXACT, bottom, kernel)
    steps = degree(EXACT, top, kernel) - max(parts) + 1
    if steps <= 0:
        return 0, dividend
    scale = EXACT.times(EXACT.power(parts[max(parts)], steps), below_top)
    quotient, rest = pseudo_division(EXACT, top, bottom, kernel)
    return EXACT.quotient(EXACT.times(quotient, below_bottom), scale), EXACT.quotient(rest, scale)


def inverse_modulo(value: Value, modulus: Value, kernel: Kernel) -> Value:
    """Invert a value modulo a polynomial with which it has no common factor, by Euclid's method."""
    a, b = modulus, divide_over_fractions(value, modulus, kernel)[1]
    a_multiple: Value = 0
    b_multiple: Value = 1
    while degree(EXACT, EXACT.fraction(b)[0], kernel):
        quotient, rest = divide_over_fractions(a, b, kernel)
        a, b = b, rest
        a_multiple, b_multiple = (
            b_multiple,
            EXACT.difference(a_multiple, EXACT.times(quotient, b_multiple)),
        )
    return EXACT.quotient(b_multiple, b)
