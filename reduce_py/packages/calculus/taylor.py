"""Taylor series as a script sees them: the kernel `taylor(s)`, for a value `s` of mode `series`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from modes.kernel import Kernel, is_call, is_kernel, occurs
from modes.series import INFINITY, Series, TooFewTerms, derived, integrated
from modes.value import Container, Expression, Value
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.algebra.workbench import Workbench
from reduce_py.engine import Engine
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import Expansion, with_enough_terms
from reduce_py.rules.substitution import substitute

_PATIENCE = 256
"""How many orders may be lost to cancellation and to poles."""


def series_in(value: Value) -> list[Kernel]:
    kernels = value.occurrences if isinstance(value, Expression) else ()
    return [k for k in kernels if is_call(k, "taylor") and isinstance(_series_of(k), Series)]


def _series_of(kernel: Kernel) -> Series:
    return (kernel.args or ())[0]


def as_value(engine: Engine, series: Series) -> Value:
    """Return the kernel of a series, or its sum if a constant has been put for its variable."""
    if not unknowns_in(engine, series.variable):
        return _summed(engine, series)
    if not is_kernel(series.variable):
        raise engine.refusal("the variable of a series must stay a kernel", series.variable)
    return Kernel("taylor", (series,))


def expand(axis: Axis, value: Value, point: Value, order: int) -> Value:
    if not axis.is_constant(point) or (point is not INFINITY and occurs(INFINITY, point)):
        raise axis.bench.refusal("taylor wants a constant or infinity as the point", point)
    inner = [_series_of(k) for k in series_in(value) if _series_of(k).variable is axis.x]
    if inner:
        series = _combined(axis, value, point, inner)
    else:
        series = with_enough_terms(
            lambda bound: Expansion(axis, point, bound).of(value), order + 1, _PATIENCE
        )
    return Kernel("taylor", (series.like(series.terms, min(series.bound, order + 1)),))


def combine(bench: Workbench, value: Value) -> Value:
    """Do the arithmetic on series. Series about different points stay apart."""
    if isinstance(value, Container):
        return value.map(lambda part: combine(bench, part))
    found = [_series_of(kernel) for kernel in series_in(value)]
    own = [series for series in found if series.variable is found[0].variable]
    if len({series.point for series in own}) != 1:
        return value
    if not (axis := Axis(bench, own[0].variable)).commutes(value):
        return value
    series = _combined(axis, value, own[0].point, own)
    return map_coefficients(Kernel("taylor", (series,)), partial(combine, bench))


def map_coefficients(kernel: Kernel, function: Callable[[Value], Value]) -> Kernel:
    series = _series_of(kernel)
    terms = [(exponent, function(coefficient)) for exponent, coefficient in series.terms]
    return Kernel("taylor", (series.like(terms, series.bound),))


def _combined(axis: Axis, value: Value, point: Value, given: list[Series]) -> Series:
    """Expand everything else so far that only the given series limit the order."""
    start = 2 + max(abs(int(series.bound)) + abs(int(series.lowest)) for series in given)
    previous = None
    for bound in range(start, start + _PATIENCE // 8, 4):
        try:
            series = Expansion(axis, point, bound).of(value)
        except TooFewTerms:
            continue
        if series == previous:
            break
        previous = series
    if previous is None:
        raise TooFewTerms
    return previous


def to_standard(engine: Engine, value: Value) -> Value:
    """Replace each series by the sum of its terms."""
    sums = {k: to_standard(engine, _summed(engine, _series_of(k))) for k in series_in(value)}
    return substitute(engine, sums, value) if sums else value


def _summed(engine: Engine, series: Series) -> Value:
    arithmetic = engine.arithmetic
    if series.is_at_infinity:
        small = arithmetic.quotient(1, series.variable)
    else:
        small = arithmetic.difference(series.variable, series.point)
    return arithmetic.total(
        arithmetic.times(c, engine.calls.system_power(small, n)) if n else c
        for n, c in series.terms
    )


def differentiate(axis: Axis, kernel: Kernel) -> Value:
    arithmetic, series = axis.arithmetic, _series_of(kernel)
    result = series.like([(n, axis.slope(c)) for n, c in series.terms], series.bound)
    speed = axis.slope(arithmetic.difference(series.variable, series.point))
    if speed != 0:
        moved = arithmetic.times(derived(arithmetic, series), speed)
        if series.is_at_infinity:
            moved = arithmetic.minus(moved.shifted(2))
        result = arithmetic.plus(result, moved) if result.terms else moved
    return Kernel("taylor", (axis.bench.settle(result),))


def integrate(axis: Axis, kernel: Kernel) -> Value | None:
    """Integrate term by term. A term in the reciprocal gives a logarithm beside the series."""
    arithmetic, series = axis.arithmetic, _series_of(kernel)
    if series.variable is not axis.x or not all(map(axis.is_constant, series.parts[1:])):
        return None
    small = axis.formula("1/x" if series.is_at_infinity else "x - a", a=series.point)
    if series.is_at_infinity:
        series = arithmetic.minus(series.shifted(-2))
    regular = series.like([term for term in series.terms if term[0] != -1], series.bound)
    total = Kernel("taylor", (integrated(arithmetic, regular),))
    return axis.formula("s + c*log(t)", s=total, c=series.coefficient(-1), t=small)
