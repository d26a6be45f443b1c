"""Sums up to infinity. A value with parameters is the one that holds where the sum converges."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.series import INFINITY
from modes.value import Value
from reduce_py.algebra.sampling import unknowns_in, value_at
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.limit_methods import ABOVE, is_infinite, native_limit
from reduce_py.packages.calculus.one_sided import Assumptions
from reduce_py.packages.calculus.signs import evident_sign
from reduce_py.packages.calculus.summation.checks import (
    PartialSums,
    by_sympy,
    varied_samples,
)
from reduce_py.packages.calculus.summation.fourier import fourier_sum
from reduce_py.packages.calculus.summation.hypergeometric import ratio_of
from reduce_py.packages.calculus.summation.indefinite import antidifference, similar_groups
from reduce_py.packages.calculus.summation.known_series import known_sum
from reduce_py.packages.calculus.summation.logarithms import sum_of_logarithms
from reduce_py.packages.calculus.summation.rational_series import rational_sum, with_reflections
from reduce_py.packages.calculus.summation.shifts import MAX_SHIFT, before, has_zero_from
from reduce_py.packages.calculus.trigonometry import (
    FAMILIES,
    HYPERBOLIC_AS_POWERS,
    rewritten,
    with_images,
)

_DIRICHLET_SERIES = (("t", 1, "zeta(s)"), ("t/(-1)^x", 0, "(1 - 2^(1 - s))*zeta(s)"))
"""The term without its changing sign, the bound on `s`, and the sum if the first term is 1."""


def endless_sum(axis: Axis, term: Value, low: Value, high: Value) -> Value:
    """Return the sum, which is infinite for some that diverge; None if it is not found."""
    minus = axis.arithmetic.minus
    if high is INFINITY and not is_infinite(low):
        parts = [_upwards(axis, term, low)]
    elif minus(low) is INFINITY and not is_infinite(high):
        parts = [_upwards(axis, axis.at(term, minus(axis.x)), minus(high))]
    elif minus(low) is INFINITY and high is INFINITY:
        parts = [_upwards(axis, term, 0), _upwards(axis, axis.at(term, minus(axis.x)), 1)]
    else:
        return None
    infinite = set(filter(is_infinite, parts))
    if None in parts or len(infinite) > 1:
        return None
    return infinite.pop() if infinite else with_reflections(axis, axis.total(parts))


def _upwards(axis: Axis, term: Value, low: Value) -> Value:
    if term == 0:
        return 0
    if not axis.is_explicit(term) or _has_pole(axis, term, low):
        return None
    for method in (fourier_sum, _by_groups, _by_limit, _by_product, _by_zeta, _by_comparison):
        if (found := method(axis, term, low)) is not None:
            return found
    if type(low) is not int or not (sums := PartialSums(axis, term, low)).limits:
        return None
    return next(filter(sums.tend_to, by_sympy(axis, term, low, INFINITY)), None)


def _has_pole(axis: Axis, term: Value, low: Value) -> bool:
    try:
        axis.at(term, low)
    except ReduceError:
        return True
    return has_zero_from(axis, axis.arithmetic.fraction(term)[1], low)


def _at_infinity(axis: Axis, value: Value) -> Value:
    return native_limit(axis, value, INFINITY, ABOVE, Assumptions(axis.bench, are_allowed=False))


def _by_limit(axis: Axis, term: Value, low: Value) -> Value:
    total, rest = antidifference(axis, term)
    first = before(axis, total, term, low) if rest == 0 else None
    if first is None or (last := _at_infinity(axis, total)) is None:
        return None
    return last if is_infinite(last) else axis.formula("b - a", a=first, b=last)


def _by_product(axis: Axis, term: Value, low: Value) -> Value:
    count = axis.another()
    logarithm, rest = sum_of_logarithms(axis, term, low, count.x)
    return _at_infinity(count, logarithm) if rest == 0 else None


def _by_groups(axis: Axis, term: Value, low: Value) -> Value:
    """Sum each group of similar terms, if the ratio test lets all of them converge at once."""
    groups = similar_groups(axis, rewritten(axis.bench, term, HYPERBOLIC_AS_POWERS))
    rates = [_rate(axis, other) for _, other in groups]
    if None in rates or not _are_ever_small(axis, [rate for rate in rates if rate not in (1, -1)]):
        return None
    parts = [_of_group(axis, *group, low, rate) for group, rate in zip(groups, rates, strict=True)]
    return None if None in parts else axis.total(parts)


def _rate(axis: Axis, other: Value) -> Value:
    """Return the limit of the ratio of neighbouring terms, leaving waves aside."""
    waves = {kernel: 1 for kernel in axis.functions(other) if kernel.head in FAMILIES}
    if any(wave in axis.functions(axis.arithmetic.fraction(other)[1]) for wave in waves):
        return None
    ratio = ratio_of(axis, with_images(axis.bench, other, waves))
    rate = None if ratio is None else _at_infinity(axis, ratio)
    return None if is_infinite(rate) else rate


def _are_ever_small(axis: Axis, rates: list[Value]) -> bool:
    for sample in varied_samples(unknowns_in(axis.bench, *rates)):
        balls = [value_at(axis.bench, rate, sample) for rate in rates]
        if all(ball is not None and abs(ball) < 1 for ball in balls):
            return True
    return False


def _of_group(axis: Axis, rational: Value, other: Value, low: Value, rate: Value) -> Value:
    term = axis.arithmetic.times(rational, other)
    if rate not in (1, -1):
        total, rest = antidifference(axis, term)
        if rest == 0 and (first := before(axis, total, term, low)) is not None:
            return axis.arithmetic.minus(first)
    elif (found := _by_limit(axis, term, low)) is not None:
        return None if is_infinite(found) else found
    if (
        ratio_of(axis, other) == rate
        and (found := rational_sum(axis, rational, rate, low)) is not None
    ):
        return axis.formula("c*s", c=axis.at(other, low), s=found)
    return known_sum(axis, term, low)


def _by_zeta(axis: Axis, term: Value, low: Value) -> Value:
    """Sum `c/k^s` or `c*(-1)^k/k^s`, for an `s` that is no integer."""
    if type(low) is not int or not 0 < low <= MAX_SHIFT:
        return None
    for sign, least, formula in _DIRICHLET_SERIES:
        size = axis.formula(sign, t=term)
        power = axis.formula("-x*d/t", d=axis.slope(size), t=size)
        margin = axis.arithmetic.difference(power, least)
        if axis.is_constant(power) and margin != 0 and evident_sign(axis.bench, margin) != -1:
            skipped = axis.total([axis.at(term, k) for k in range(1, low)])
            return axis.formula(f"c*{formula} - p", c=axis.at(term, 1), s=power, p=skipped)
    return None


def _by_comparison(axis: Axis, term: Value, low: Value) -> Value:
    """Give infinity if the terms end up at least as large as `1/(k*log(k))`, and of one sign."""
    size = _at_infinity(axis, axis.formula("t*x*log(x)", t=term))
    direction = axis.bench.replaced(size, {INFINITY: 1})
    sign = None if size is None else evident_sign(axis.bench, direction)
    return axis.arithmetic.times(sign, INFINITY) if sign else None
