"""Bring a definite integral to a range for which there is a table: 0 to 1, or 0 to infinity."""

from __future__ import annotations

from modes.kernel import Kernel
from modes.series import INFINITY
from modes.value import Value
from reduce_py.algebra.arguments import PI
from reduce_py.algebra.sampling import is_zero
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.integrals import mellin
from reduce_py.packages.calculus.integrals.continuity import Range
from reduce_py.packages.calculus.integrals.jordan import over_whole_line
from reduce_py.packages.calculus.limit_methods import is_infinite
from reduce_py.packages.calculus.trigonometry import AS_QUOTIENTS, rewritten

_IN_FIRST_QUADRANT = (
    # sin(x) and cos(x), where t runs from 0 to 1
    ("t", "sqrt(1 - t^2)"),
    ("sqrt(1 - t^2)", "t"),
)


def by_table(span: Range, integrand: Value) -> Value | None:
    axis, (low, high) = span.axis, span.ends
    if not axis.is_closed_form(integrand):
        return None
    if low is INFINITY or high == axis.formula("-infinity"):
        return _scaled(axis, -1, by_table(Range(axis, high, low), integrand))
    if not is_infinite(low):
        shifted = axis.at(integrand, axis.total([axis.x, low]))
        if is_infinite(high):
            return _over_half_line(axis, shifted) if high is INFINITY else None
        return _over_length(axis, shifted, axis.formula("b - a", a=low, b=high))
    if low != axis.formula("-infinity"):
        return None
    if high is not INFINITY:
        return by_table(Range(axis, 0, INFINITY), axis.at(integrand, axis.formula("b - x", b=high)))
    if (value := over_whole_line(axis, integrand)) is not None:
        return value
    halves = [_over_half_line(axis, f) for f in (integrand, _reflected(axis, integrand))]
    return None if None in halves else axis.total(halves)


def _scaled(axis: Axis, factor: Value, value: Value | None) -> Value | None:
    return None if value is None else axis.formula("c*v", c=factor, v=value)


def _reflected(axis: Axis, value: Value) -> Value:
    return axis.at(value, axis.arithmetic.minus(axis.x))


def _with_positive_variable(axis: Axis, value: Value) -> Value:
    return axis.bench.replaced(value, {Kernel("abs", (axis.x,)): axis.x})


def _over_half_line(axis: Axis, integrand: Value) -> Value | None:
    value = mellin.to_infinity(axis, _with_positive_variable(axis, integrand))
    if value is None and _reflected(axis, integrand) == integrand:
        return _scaled(axis, axis.formula("1/2"), over_whole_line(axis, integrand))
    return value


def _over_length(axis: Axis, integrand: Value, length: Value) -> Value | None:
    if length == PI:
        mirrored = axis.at(integrand, axis.formula("pi - x"))
        if is_zero(axis.bench, axis.formula("f - g", f=integrand, g=mirrored)):
            return _scaled(axis, 2, _over_first_quadrant(axis, integrand))
    if length == axis.formula("pi/2") and axis.x not in axis.varying(integrand):
        return _over_first_quadrant(axis, integrand)
    stretched = axis.at(integrand, axis.arithmetic.times(length, axis.x))
    return _scaled(axis, length, _over_unit_range(axis, stretched))


def _over_first_quadrant(axis: Axis, integrand: Value) -> Value | None:
    new, integrand = axis.another(), rewritten(axis.bench, integrand, AS_QUOTIENTS)
    calls = [Kernel(name, (axis.x,)) for name in ("sin", "cos")]
    for texts in _IN_FIRST_QUADRANT:
        images = {
            call: axis.formula(text, t=new.x) for call, text in zip(calls, texts, strict=True)
        }
        changed = axis.formula("f/sqrt(1 - t^2)", f=axis.bench.replaced(integrand, images), t=new.x)
        if axis.is_constant(changed) and (value := _over_unit_range(new, changed)) is not None:
            return value
    return None


def _over_unit_range(axis: Axis, integrand: Value) -> Value | None:
    integrand = _with_positive_variable(axis, integrand)
    if (value := mellin.to_one(axis, integrand)) is not None:
        return value
    new, logarithms = axis.another(), [Kernel("log", (u,)) for u in (axis.x, axis.formula("1/x"))]
    if set(logarithms).isdisjoint(axis.all_functions(integrand)):
        return None
    images = {axis.x: new.formula("e^(-x)"), logarithms[0]: new.formula("-x"), logarithms[1]: new.x}
    return mellin.to_infinity(new, new.formula("f/e^x", f=axis.bench.replaced(integrand, images)))
