"""Sums to infinity of `sin(m*u)/m^s` and `cos(m*u)/m^s`, over all `m` or the odd ones.

Those that are Bernoulli's polynomials in one period have `floor`, unless the period is known.
"""

from __future__ import annotations

from math import factorial, floor

from modes.balls import approximate, certain_sign
from modes.floats import DOUBLE_BITS
from modes.value import Value
from reduce_py.algebra.assumptions.inequalities import assumed_sign
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.signs import is_complex
from reduce_py.packages.calculus.summation.shifts import MAX_SHIFT, first_terms

_COUNTS = (("x", 1), ("2*x - 1", 1), ("2*x + 1", 0))
"""The multiple `m`, and the index at which it is 1."""


def fourier_sum(axis: Axis, term: Value, low: Value) -> Value | None:
    waves = [k for k in axis.functions(term) if k.head in ("sin", "cos")]
    if len(waves) != 1 or type(low) is not int or abs(low) > MAX_SHIFT:
        return None
    power = axis.degree(axis.arithmetic.fraction(term)[1])
    for text, first in _COUNTS:
        count = axis.formula(text)
        angle = axis.formula("u/m", u=argument(waves[0]), m=count)
        weight = axis.formula("t*m^s/w", t=term, m=count, s=power, w=waves[0])
        if count is axis.x and not axis.is_constant(weight):
            weight, angle = axis.formula("c/(-1)^x", c=weight), axis.formula("u + pi", u=angle)
        is_shaped = axis.is_constant(angle) and axis.is_constant(weight) and power and low >= first
        if is_shaped and not is_complex(axis.bench, angle):
            method = _over_all if count is axis.x else _over_odd
            if (total := method(axis, waves[0].head, angle, power)) is None:
                return None
            skipped = first_terms(axis, axis.at(term, axis.total([axis.x, first])), low - first)
            return axis.formula("c*s - p", c=weight, s=total, p=skipped)
    return None


def _over_odd(axis: Axis, wave: str, angle: Value, power: int) -> Value | None:
    parts = [_over_all(axis, wave, axis.arithmetic.times(n, angle), power) for n in (1, 2)]
    return None if None in parts else axis.formula("a - b/2^s", a=parts[0], b=parts[1], s=power)


def _over_all(axis: Axis, wave: str, angle: Value, power: int) -> Value | None:
    if (wave, power) == ("cos", 1):
        return axis.formula("-log(abs(2*sin(u/2)))", u=angle)
    if (wave == "sin") != (power % 2 == 1):
        return None
    turns = axis.formula("u/(2*pi)", u=angle)
    # At a jump the sum is the mean of its two sides.
    whole = "(floor(t) + ceiling(t) - 1)/2" if power == 1 else "floor(t)"
    period = _period(axis, turns)
    phase = axis.formula(f"t - {whole if period is None else 'p'}", t=turns, p=period)
    known = {"r": (-1) ** (power // 2 + 1), "s": power, "f": factorial(power), "t": phase}
    return axis.formula("r*(2*pi)^s*bernoullip(s, t)/(2*f)", **known)


def _period(axis: Axis, turns: Value) -> int | None:
    """Return an integer `n` for which a value is known to lie strictly between `n` and `n + 1`."""
    bench, rough = axis.bench, approximate(axis.bench, turns, DOUBLE_BITS)
    for whole in (0, -1) if rough is None else (floor(float(rough.real)),):
        margins = [axis.formula(text, t=turns, n=whole) for text in ("t - n", "n + 1 - t")]
        if all(1 in (assumed_sign(bench, m), certain_sign(bench, m)) for m in margins):
            return whole
    return None
