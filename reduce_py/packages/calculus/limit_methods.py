"""Limits: by continuity, by the leading term of a series, by scales of growth, and by SymPy."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.series import INFINITY, Series, TooFewTerms
from modes.value import Value
from reduce_py.algebra.sampling import is_finite
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis, scalar_arguments
from reduce_py.packages.calculus.inexact import is_inexact, vanishes
from reduce_py.packages.calculus.one_sided import (
    ABOVE,
    BELOW,
    BOTH_SIDES,
    LOG_OF_SMALL,
    Assumptions,
    OneSidedExpansion,
    infinite,
    is_smooth,
    real_sides,
    require_one_case,
)
from reduce_py.packages.calculus.trigonometry import (
    AS_QUOTIENTS,
    HYPERBOLIC_AS_POWERS,
    rewritten,
)

__all__ = ["ABOVE", "BELOW", "by_continuity", "is_infinite", "limit", "native_limit"]

_FEW_TERMS, _MANY_TERMS = (2, 4, 8), (16, 32)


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
    first, *others = real_sides(axis, value, point) or (ABOVE, BELOW)
    found = _from_one_side(axis, value, point, first)
    if found is None or not others:
        return found
    below = _from_one_side(axis, value, point, BELOW)
    if below is None:
        return None
    if is_infinite(found) and is_infinite(below):
        return found
    return found if vanishes(axis.bench, axis.formula("a - b", a=found, b=below)) else None


def _from_one_side(axis: Axis, value: Value, point: Value, side: int) -> Value | None:
    found = native_limit(axis, value, point, side, Assumptions(axis.bench, are_allowed=False))
    if found is not None or not axis.is_closed_form(value):
        return found
    from reduce_py.packages.calculus.limits.last_resort import by_sympy

    return by_sympy(axis, value, point, side)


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
    found = _by_series(axis, value, point, side, assumptions, _FEW_TERMS)
    if found is not None:
        return found
    if any(axis.is_unknown(k) or k.head == "taylor" for k in axis.all_functions(value)):
        return _by_series(axis, value, point, side, assumptions, _MANY_TERMS)
    from reduce_py.packages.calculus.limits.oscillation import by_scales

    return by_scales(axis, value, point, side, assumptions)


def _by_series(
    axis: Axis,
    value: Value,
    point: Value,
    side: int,
    assumptions: Assumptions,
    bounds: Sequence[int],
) -> Value | None:
    # A decaying exponential must be seen to outweigh the highest power.
    lost = axis.degree(axis.arithmetic.fraction(value)[0]) if is_infinite(point) else 0
    for bound in bounds:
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
        is_continuous = all(_is_continuous(axis, k, point) for k in axis.all_functions(value))
        if not is_continuous or _vanishes_at(axis, axis.arithmetic.fraction(value)[1], point):
            return None
        reached = axis.at(value, point)
    except ReduceError:
        return None
    return 0 if is_inexact(reached) and vanishes(axis.bench, reached) else reached


def _vanishes_at(axis: Axis, value: Value, point: Value) -> bool:
    return vanishes(axis.bench, require_one_case(axis.bench, axis.at(value, point)))


def _is_continuous(axis: Axis, kernel: Kernel, point: Value) -> bool:
    bench, args = axis.bench, scalar_arguments(kernel)
    if kernel.head == "taylor" or bench.has_trait(kernel.head, Trait.STEPPED):
        return False
    bottoms = [axis.arithmetic.fraction(arg)[1] for arg in args]
    if not is_smooth(axis, kernel) or any(_vanishes_at(axis, b, point) for b in bottoms):
        return False
    if bench.has_trait(kernel.head, Trait.ENTIRE) or axis.is_unknown(kernel):
        return True
    if kernel.head in ("expt", "log") and _vanishes_at(axis, args[0], point):
        return isinstance(args[-1], fmpq)
    if kernel.head in AS_QUOTIENTS:
        return by_continuity(axis, rewritten(bench, kernel, AS_QUOTIENTS), point) is not None
    return is_finite(bench, axis.at(kernel, point))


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
    return None if lead == 0 else infinite(axis.bench, lead)
