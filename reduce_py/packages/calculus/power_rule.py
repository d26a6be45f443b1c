"""Integrate a polynomial, in whatever arithmetic is in force. This is what loops do most."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import Arithmetic
from modes.kernel import Kernel, occurs
from modes.polynomial.dense import DensePolynomial
from modes.value import Scalar, Value
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine


def polynomial_integral(
    engine: Engine, value: Value, x: Kernel, ends: Sequence[Value]
) -> Value | None:
    """Return the integral, between `ends` if there are any; None if this method does not serve."""
    arithmetic = engine.arithmetic
    has_rules = engine.environment.operator("int").definitions is not None
    # Under truncation, `x^(n + 1)` may vanish before the ends are put in.
    is_exact = arithmetic.table.is_plain and not any(occurs(Kernel("infinity"), e) for e in ends)
    if not is_polynomial(engine, value, x) or not (is_exact if ends else not has_rules):
        return None
    total = by_power_rule(arithmetic, value, x)
    if not ends or not isinstance(total, Scalar):
        return total
    first, last = (total.substitute({x: end}, arithmetic) for end in ends)
    return arithmetic.difference(last, first)


def is_polynomial(engine: Engine, value: Value, x: Kernel) -> bool:
    varying = engine.dependencies.kernels_varying
    bottom = engine.arithmetic.fraction(value)[1]
    return all(kernel is x for kernel in varying(value, x)) and not varying(bottom, x)


def by_power_rule(arithmetic: Arithmetic, polynomial: Value, x: Kernel) -> Value:
    top, bottom = arithmetic.fraction(polynomial)
    if arithmetic.table.is_plain and isinstance(top, DensePolynomial) and x in top.ring.index:
        scale, raw = top.raw.integral(top.ring.index[x])
        total = DensePolynomial(top.ring, raw).narrow()
        return arithmetic.quotient(total, arithmetic.times(int(scale), bottom))
    terms = [
        arithmetic.quotient(arithmetic.times(c, arithmetic.power(x, n + 1)), n + 1)
        for n, c in coefficients(arithmetic, top, x).items()
    ]
    return arithmetic.quotient(arithmetic.total(terms), bottom)
