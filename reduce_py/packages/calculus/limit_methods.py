"""Limits: by continuity, then by the leading term of a series, and last by SymPy."""

from __future__ import annotations

from itertools import pairwise

from flint import fmpq

from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.series import INFINITY, Series, TooFewTerms
from modes.value import Value
from reduce_py.algebra.sampling import (
    is_finite,
    is_real,
    is_zero,
    positive_samples,
    unknowns_in,
    value_at,
)
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis, scalar_arguments
from reduce_py.packages.calculus.one_sided import (
    LOG_OF_SMALL,
    Assumptions,
    OneSidedExpansion,
    is_smooth,
)
from reduce_py.packages.calculus.signs import evident_sign, is_complex
from reduce_py.packages.calculus.trigonometry import (
    AS_QUOTIENTS,
    HYPERBOLIC_AS_POWERS,
    rewritten,
)

ABOVE, BELOW, BOTH_SIDES = 1, -1, 0

_WORKING_BOUNDS = (2, 4, 8, 16, 32)
_NEAR = fmpq(1, 10**9)
_DISTANCES = [fmpq(1, 3 ** (2**n)) for n in range(7)]


def is_infinite(value: Value) -> bool:
    return occurs(INFINITY, value)


def limit(axis: Axis, value: Value, point: Value, side: int) -> Value | None:
    """Return the limit, which may be infinite; None if there is none, or none is found."""
    if axis.is_constant(value):
        return value
    if not axis.is_explicit(value) or is_infinite(value):
        return None
    if side != BOTH_SIDES or is_infinite(point):
        return _from_one_side(axis, value, point, side)
    if (reached := by_continuity(axis, value, point)) is not None:
        return reached
    real_sides = [s for s in (ABOVE, BELOW) if _is_real_beside(axis, value, point, s)]
    first, *others = real_sides or (ABOVE, BELOW)
    found = _from_one_side(axis, value, point, first)
    if found is None or not others:
        return found
    below = _from_one_side(axis, value, point, BELOW)
    if below is None:
        return None
    if is_infinite(found) and is_infinite(below):
        return found
    return found if is_zero(axis.bench, axis.formula("a - b", a=found, b=below)) else None


def _from_one_side(axis: Axis, value: Value, point: Value, side: int) -> Value | None:
    found = native_limit(axis, value, point, side, Assumptions(axis.bench, are_allowed=False))
    if found is not None or not axis.is_closed_form(value):
        return found
    from reduce_py.packages.calculus import fallback

    found = fallback.limit(axis, value, point, side)
    return found if found is not None and _approaches(axis, value, point, side, found) else None


def _approaches(axis: Axis, value: Value, point: Value, side: int, claimed: Value) -> bool:
    """Tell whether the values ever nearer to the point bear a limit out."""
    small, bench = axis.another().x, axis.bench
    text = "p/(infinity*t)" if is_infinite(point) else "p + s*t"
    near = axis.at(value, axis.formula(text, p=point, s=side, t=small))
    if is_infinite(claimed):
        # The ratio to the claimed direction has a positive real part, and its inverse vanishes.
        gap = bench.formula("d/f", d=bench.replaced(claimed, {INFINITY: 1}), f=near)
    else:
        gap = bench.formula("f - c", f=near, c=claimed)
    sample = next(positive_samples([k for k in unknowns_in(axis.bench, gap) if k is not small]))
    balls = [value_at(axis.bench, gap, {**sample, small: distance}) for distance in _DISTANCES]
    last = [ball for ball in balls if ball is not None][-3:]
    if len(last) < 2 or (is_infinite(claimed) and last[-1].real < 0):
        return False
    return abs(last[-1]) < _NEAR or all(abs(b) < abs(a) for a, b in pairwise(last))


def native_limit(
    axis: Axis, value: Value, point: Value, side: int, assumptions: Assumptions
) -> Value | None:
    if is_infinite(point):
        direction = assumptions.sign(axis.formula("p/infinity", p=point))
        if direction is None:
            return None
        side = direction
        value = rewritten(axis.bench, value, AS_QUOTIENTS)
        value = rewritten(axis.bench, value, HYPERBOLIC_AS_POWERS)
    elif (reached := by_continuity(axis, value, point)) is not None:
        return reached
    # A decaying exponential must be seen to outweigh the highest power.
    lost = axis.degree(axis.arithmetic.fraction(value)[0]) if is_infinite(point) else 0
    for bound in _WORKING_BOUNDS:
        try:
            series = OneSidedExpansion(axis, point, lost + bound, side, assumptions).of(value)
            if series.terms or series.bound > 0:
                return _by_leading_term(axis, series, assumptions)
        except TooFewTerms:
            continue
        except ReduceError:
            break
    return None


def by_continuity(axis: Axis, value: Value, point: Value) -> Value | None:
    """Return the value at a point, if every function in it is finite and continuous there."""
    try:
        for kernel in axis.all_functions(value):
            if axis.bench.has_trait(kernel.head, Trait.STEPPED) or not is_smooth(axis, kernel):
                return None
            if kernel.head == "expt" and not _is_continuous_power(axis, kernel, point):
                return None
            sides = [axis.arithmetic.fraction(arg)[1] for arg in scalar_arguments(kernel)]
            if kernel.head == "taylor" or any(
                is_zero(axis.bench, axis.at(s, point)) for s in sides
            ):
                return None
            is_never_infinite = axis.bench.has_trait(kernel.head, Trait.ENTIRE) or axis.is_unknown(
                kernel
            )
            if not (is_never_infinite or is_finite(axis.bench, axis.at(kernel, point))):
                return None
        bottom = axis.arithmetic.fraction(value)[1]
        return None if is_zero(axis.bench, axis.at(bottom, point)) else axis.at(value, point)
    except ReduceError:
        return None


def _is_continuous_power(axis: Axis, kernel: Kernel, point: Value) -> bool:
    base, exponent = kernel.args or ()
    return isinstance(exponent, fmpq) or not is_zero(axis.bench, axis.at(base, point))


def _by_leading_term(axis: Axis, series: Series, assumptions: Assumptions) -> Value | None:
    if series.lowest > 0:
        return 0
    lowest, lead = series.leading_term()
    if occurs(LOG_OF_SMALL, lead):
        minus_infinity = axis.formula("-infinity")
        lead = native_limit(
            Axis(axis.bench, LOG_OF_SMALL), lead, minus_infinity, ABOVE, assumptions
        )
        if lead is None or lowest == 0:
            return lead
        lead = axis.bench.replaced(lead, {INFINITY: 1})
    if lowest == 0:
        return lead
    if lead == 0 or is_complex(axis.bench, lead):
        return None
    return axis.formula(
        "s*infinity", s=evident_sign(axis.bench, lead) or axis.bench.call("sign", lead)
    )


def _is_real_beside(axis: Axis, value: Value, point: Value, side: int) -> bool:
    """Tell whether a function may be real on one side, as `sqrt(x)` is not below 0."""
    parameters = [
        unknown for unknown in unknowns_in(axis.bench, value, point) if unknown is not axis.x
    ]
    for sample in positive_samples(parameters):
        place = value_at(axis.bench, point, sample)
        ball = (
            None
            if place is None
            else value_at(axis.bench, value, {**sample, axis.x: place + side * _NEAR})
        )
        if ball is None or is_real(ball):
            return True
    return False
