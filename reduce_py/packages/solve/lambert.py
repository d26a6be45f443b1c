"""Equations that Lambert's function solves: `e^(r*x) = c*(x + s)^m`, and the like with `log`."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from flint import fmpq

from modes.arithmetic import EXACT
from modes.balls import approximate, certain_sign
from modes.kernel import Kernel, is_call, occurs
from modes.rational import narrow_rational
from modes.value import Value, kernels_in
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.solve import radicals
from reduce_py.packages.solve.reductions import as_binomial, is_exponential, logarithm_of_product
from reduce_py.packages.solve.unknowns import (
    inner_kernels,
    numerator,
    put,
    substituted,
    unless_pole,
    varying,
    varying_factors,
)

_E = Kernel("e")
_HIGHEST_POWER = 6
_LARGEST_DENOMINATOR = 100


def lambert(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """Give the principal branch, and the other one that is real if there is one."""
    match [kernel for kernel in kernels if kernel is not x]:
        case [log] if is_call(log, "log") and (line := _line(log.args[0], x)):
            old = EXACT.quotient(EXACT.difference(engine.call("exp", x), line[1]), line[0])
            changed = numerator(engine.settle(substituted(polynomial, {log: x, x: old})))
            found = _with_exponential(engine, changed, x)
            roots = found and [_without_exp_below(engine, put(engine, {x: v}, old)) for v in found]
        case _:
            roots = _with_exponential(engine, polynomial, x)
    if not roots:
        return None
    roots = [each for root in roots for each in real_branches(engine, root)]
    return [EXACT.difference(x, _simplest(engine, polynomial, x, root)) for root in roots]


def _line(value: Value, x: Kernel) -> tuple[Value, Value] | None:
    """Return `a` and `b` of `a*x + b`."""
    top, bottom = EXACT.fraction(value)
    parts = coefficients(EXACT, top, x)
    if max(parts, default=0) != 1 or any(occurs(x, each) for each in (bottom, *parts.values())):
        return None
    return EXACT.quotient(parts[1], bottom), EXACT.quotient(parts.get(0, 0), bottom)


def _with_exponential(engine: Engine, polynomial: Value, x: Kernel) -> list[Value] | None:
    powers = [kernel for kernel in varying(polynomial, [x]) if kernel is not x]
    binomial = as_binomial(engine, polynomial, powers)
    if binomial is None or not all(is_exponential(kernel, x) for kernel in powers):
        return None
    exponent, value = _line(logarithm_of_product(engine, binomial[0]), x), binomial[1]
    sides = zip((1, -1), EXACT.fraction(value), strict=True)
    factors = [(f, sign * n) for sign, side in sides for f, n in varying_factors(side, [x])]
    if exponent is None or len(factors) != 1 or not (line := _line(factors[0][0], x)):
        return None
    (rate, offset), shift, power = exponent, EXACT.quotient(line[1], line[0]), factors[0][1]
    if abs(power) > _HIGHEST_POWER:
        return None
    scale = EXACT.quotient(EXACT.power(EXACT.plus(x, shift), power), value)
    units = radicals.binomial(engine, EXACT.power(scale, 1 if power > 0 else -1), abs(power))
    at_zero = EXACT.difference(offset, EXACT.times(rate, shift))
    slope = EXACT.quotient(rate, -power)
    size = EXACT.times(slope, engine.call("exp", EXACT.quotient(at_zero, power)))
    values = [engine.call("lambert_w", EXACT.times(size, unit)) for unit in units]
    return [engine.settle(EXACT.difference(EXACT.quotient(w, slope), shift)) for w in values]


def _without_exp_below(engine: Engine, value: Value) -> Value:
    """Use `1/e^lambert_w(z) = lambert_w(z)/z`."""
    for kernel in kernels_in(iter(EXACT.fraction(value)[1:])):
        base, w = kernel.args if is_call(kernel, "expt") else (None, None)
        if base is _E and is_call(w, "lambert_w"):
            return put(engine, {kernel: EXACT.quotient(w.args[0], w)}, value)
    return value


def real_branches(engine: Engine, value: Value) -> list[Value]:
    """Return a value, and its twin if it has `lambert_w` of a number between `-1/e` and 0."""
    for kernel in inner_kernels(value):
        if is_call(kernel, "lambert_w") and len(kernel.args) == 1:
            z = kernel.args[0]
            above = EXACT.plus(z, EXACT.power(_E, -1))
            if certain_sign(engine, z) == -1 and certain_sign(engine, above) == 1:
                return [value, put(engine, {kernel: engine.call("lambert_w", z, -1)}, value)]
    return [value]


def _simplest(engine: Engine, equation: Value, x: Kernel, root: Value) -> Value:
    """Return the fraction that a root is in disguise, or else the root."""
    ball = approximate(engine, root, 200)
    if ball is None or not abs(ball) < 10**12:
        return root
    near = Fraction(float(ball.real)).limit_denominator(_LARGEST_DENOMINATOR)
    number = narrow_rational(fmpq(near.numerator, near.denominator))
    is_same = ball.contains(number) and unless_pole(engine, {x: number}, [equation]) == [0]
    return number if is_same else root
