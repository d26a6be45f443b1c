"""Sums of a polynomial times `c^k` times sines and cosines, circular or hyperbolic."""

from __future__ import annotations

from modes.kernel import Kernel
from modes.value import Value
from reduce_py.packages.calculus.angles import CIRCULAR, HYPERBOLIC
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import Candidate, fit
from reduce_py.packages.calculus.inexact import vanishes
from reduce_py.packages.calculus.summation.shifts import shifted
from reduce_py.packages.calculus.trigonometry import (
    FAMILIES,
    HYPERBOLIC_AS_POWERS,
    angle_of,
    calls_of,
    rewritten,
    waves,
)

_BY_HALF_STEPS = {
    ("sin", 1): "-cos(u + a/2)/(2*sin(a/2))",
    ("cos", 1): "sin(u + a/2)/(2*sin(a/2))",
    ("sinh", 1): "cosh(u + a/2)/(2*sinh(a/2))",
    ("cosh", 1): "sinh(u + a/2)/(2*sinh(a/2))",
    ("sin", -1): "sin(u + a/2)/(2*cos(a/2))",
    ("cos", -1): "cos(u + a/2)/(2*cos(a/2))",
    ("sinh", -1): "sinh(u + a/2)/(2*cosh(a/2))",
    ("cosh", -1): "cosh(u + a/2)/(2*cosh(a/2))",
}
"""For a wave of `u`, which grows by `a` a step, times `r^k`: the sum, without the `r^k`."""


def linear_in_waves(axis: Axis, term: Value) -> Value:
    """Turn the products of waves in a numerator into sums, of one family."""
    bench, arithmetic = axis.bench, axis.arithmetic
    families = {FAMILIES[k.head] for k in axis.functions(term) if k.head in FAMILIES}
    if families == {CIRCULAR, HYPERBOLIC}:
        term, families = rewritten(bench, term, HYPERBOLIC_AS_POWERS), {CIRCULAR}
    for family in families:
        top, bottom = arithmetic.fraction(term)
        calls = [call for call in calls_of(top, family) if not axis.is_constant(call)]
        parts = waves(bench, top, calls).items()
        total = axis.total([arithmetic.times(c, bench.call(*wave)) for wave, c in parts])
        term = arithmetic.quotient(total, bottom)
    return term


def sum_of_wave(axis: Axis, polynomial: Value, other: Value) -> Value:
    """Sum a polynomial times `other`; None unless that is one wave times a power of a constant."""
    calls = [kernel for kernel in axis.functions(other) if kernel.head in FAMILIES]
    if len(calls) != 1 or (parts := axis.polynomial(polynomial)) is None:
        return None
    wave, power = calls[0], axis.arithmetic.quotient(other, calls[0])
    line = axis.of_degree(angle_of(wave), 1)
    ratio = axis.formula("a/b", a=shifted(axis, power, 1), b=power)
    if line is None or not axis.is_constant(ratio):
        return None
    values = {"r": ratio, "c": axis.bench.call(FAMILIES[wave.head].even, line[0])}
    if vanishes(axis.bench, axis.formula("r^2 - 2*r*c + 1", **values)):
        return None
    if max(parts) == 0 and type(ratio) is int and (wave.head, ratio) in _BY_HALF_STEPS:
        total = axis.formula(_BY_HALF_STEPS[wave.head, ratio], u=angle_of(wave), a=line[0])
        return axis.formula("p*q*s", p=polynomial, q=power, s=total)
    # The term at `k - 1` is a combination of those at `k` and `k + 1`, which stand as unknowns.
    now, then = Kernel("now'", (axis.x,)), Kernel("then'", (axis.x,))
    before = {now: axis.formula("(2*r*c*u - v)/r^2", u=now, v=then, **values), then: now}
    candidates = [
        Candidate(
            axis.arithmetic.times(p, unknown),
            axis.formula("p*u - q*v", p=p, u=unknown, q=shifted(axis, p, -1), v=before[unknown]),
        )
        for p in axis.powers(max(parts))
        for unknown in before
    ]
    found = fit(axis, axis.arithmetic.times(polynomial, now), candidates)
    return axis.bench.replaced(found, {now: other, then: shifted(axis, other, 1)})
