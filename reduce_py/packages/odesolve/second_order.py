"""Linear equations of the second order that a change of variable turns into a known one."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from modes.value import Value
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.integrals.waves import without_even_squares
from reduce_py.packages.calculus.signs import either_root, evident_sign, likely_sign
from reduce_py.packages.calculus.trigonometry import AS_QUOTIENTS, rewritten
from reduce_py.packages.odesolve.characteristic import (
    exponentials,
    of_constant_coefficients,
    of_euler,
)
from reduce_py.packages.odesolve.ode import growth, primitive

_INSIDE = fmpq(2, 7)
"""A point at which the new variable is to be real."""
_CYLINDER_FUNCTIONS = {1: ("besselj", "bessely"), -1: ("besseli", "besselk")}


def of_second_order(axis: Axis, operator: Sequence[Value]) -> list[Value] | None:
    if len(operator) != 3:
        return None
    q, p, _ = operator
    invariant = _simplified(axis, axis.formula("q - d/2 - p^2/4", q=q, p=p, d=axis.slope(p)))
    for method in (of_constant_coefficients, of_euler, _of_airy, _of_bessel):
        if (basis := method(axis, (invariant, 0, 1))) is not None:
            factor = growth(axis, axis.formula("-p/2", p=p))
            return [axis.formula("f*u", f=factor, u=u) for u in basis]
    return _by_new_variable(axis, p, q)


def _simplified(axis: Axis, value: Value) -> Value:
    return without_even_squares(axis, rewritten(axis.bench, value, AS_QUOTIENTS))


def _of_airy(axis: Axis, operator: Sequence[Value]) -> list[Value] | None:
    if not (line := axis.of_degree(operator[0], 1)):
        return None
    u = axis.formula("-q/(a^(1/3))^2", q=operator[0], a=line[0])
    return [axis.bench.call(name, u) for name in ("airy_ai", "airy_bi")]


def _of_bessel(axis: Axis, operator: Sequence[Value]) -> list[Value] | None:
    """Serves `df(y, x, 2) + (a*x^(k - 2) + b/x^2)*y`, and `df(y, x, 2) + (a*e^(k*x) + b)*y`."""
    is_exponential = any(map(axis.is_exponential, axis.varying(operator[0])))
    scaled = operator[0] if is_exponential else axis.formula("q*x^2 - 1/4", q=operator[0])
    weights = {part: weight for weight, part in axis.terms(scaled)}
    constant = weights.pop(1, 0)
    if len(weights) != 1:
        return None
    ((part, weight),) = weights.items()
    unit = 1 if is_exponential else axis.x
    power = axis.formula("u*d/f", u=unit, d=axis.slope(part), f=part)
    if not axis.is_constant(power) or evident_sign(axis.bench, constant) == 1:
        return None
    sign, size = likely_sign(axis.bench, weight), likely_sign(axis.bench, power)
    known = {"k": axis.arithmetic.times(size, power), "u": unit}
    known["n"] = either_root(axis.bench, axis.arithmetic.minus(constant))
    known["z"] = either_root(axis.bench, axis.formula("s*a*f", s=sign, a=weight, f=part))
    return [
        axis.formula(f"sqrt(u)*{name}(2*n/k, 2*z/k)", **known) for name in _CYLINDER_FUNCTIONS[sign]
    ]


def _by_new_variable(axis: Axis, p: Value, q: Value) -> list[Value] | None:
    """Take the integral of `sqrt(q)` as the variable, if that makes the coefficients constant."""
    ratio = axis.formula("(d + 2*p*q)^2/q^3", d=axis.slope(q), p=p, q=q)
    if not axis.is_constant(_simplified(axis, ratio)):
        return None
    weight = axis.terms(q)[0][0]
    if evident_sign(axis.bench, axis.at(axis.formula("q/c", q=q, c=weight), _INSIDE)) == -1:
        weight = axis.arithmetic.minus(weight)
    speed, rates = either_root(axis.bench, axis.formula("q/c", q=q, c=weight)), axis.another()
    drag = _simplified(axis, axis.formula("(d + p*s)/s^2", d=axis.slope(speed), p=p, s=speed))
    if not axis.is_constant(drag):
        return None
    characteristic = rates.formula("x^2 + b*x + c", b=drag, c=weight)
    return exponentials(rates, characteristic, primitive(axis, speed))
