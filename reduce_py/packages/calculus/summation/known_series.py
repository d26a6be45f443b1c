"""Sums that are the power series of a known function, up to a shift and a polynomial factor.

A series is known by the ratio of its terms, `z*(k + a1)*(k + a2).../((k + b1)*(k + b2)...)`. A
factor `k` in the terms is the operation `z*df(f, z)` on the function.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, filterfalse, product
from typing import NamedTuple

from modes.errors import ReduceError
from modes.kernel import is_call, occurs
from modes.value import Value, kernels_in
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.signs import either_root, evident_sign, likely_sign
from reduce_py.packages.calculus.summation.hypergeometric import gosper_form, ratio_of
from reduce_py.packages.calculus.summation.shifts import MAX_SHIFT


class _Known(NamedTuple):
    """The sum from 0 of the terms that start with 1. `w` is the root of `z`, or of `-z`."""

    uppers: tuple[str, ...]
    lowers: tuple[str, ...]
    formula: str
    of_negative: str | None = None


_KNOWN = (
    _Known((), ("1",), "e^z"),
    _Known(("a",), ("1",), "(1 - z)^(-a)"),
    _Known((), ("1", "1/2"), "cosh(2*w)", "cos(2*w)"),
    _Known((), ("1", "3/2"), "sinh(2*w)/(2*w)", "sin(2*w)/(2*w)"),
    _Known(
        (),
        ("1", "b"),
        "gamma(b)*w^(1 - b)*besseli(b - 1, 2*w)",
        "gamma(b)*w^(1 - b)*besselj(b - 1, 2*w)",
    ),
    _Known(("1/2",), ("3/2",), "atanh(w)/w", "atan(w)/w"),
    _Known(("1/2",), ("1", "3/2"), "sqrt(pi)*erfi(w)/(2*w)", "sqrt(pi)*erf(w)/(2*w)"),
    _Known(("1/2", "1/2"), ("1", "3/2"), "asin(w)/w", "asinh(w)/w"),
    _Known(("1",), ("3/2",), "asin(w)/(w*sqrt(1 - z))", "asinh(w)/(w*sqrt(1 - z))"),
    _Known(("1",), ("2", "2"), "(ei(z) - log(abs(z)) + psi(1))/z"),
    _Known(("1/2",), ("2",), "2*(1 - sqrt(1 - z))/z"),
)
"""A letter stands for any parameter."""

_GAUSS = "gamma(c)*gamma(c - a - b)/(gamma(c - a)*gamma(c - b))"


class _Ratio(NamedTuple):
    z: Value
    uppers: list[Value]
    lowers: list[Value]
    extra: Value
    """The polynomial factor of the terms."""

    def moved(self, axis: Axis, steps: Value) -> _Ratio:
        """Return the ratio of the series whose term `k` is this one's term `k + steps`."""
        plus = axis.arithmetic.plus
        uppers, lowers = ([plus(a, steps) for a in side] for side in (self.uppers, self.lowers))
        return _Ratio(self.z, uppers, lowers, axis.at(self.extra, plus(axis.x, steps)))

    def plain(self, axis: Axis) -> Value:
        """Return the ratio of the terms without their polynomial factor."""
        arithmetic = axis.arithmetic
        top, bottom = (
            arithmetic.product(arithmetic.plus(axis.x, a) for a in side)
            for side in (self.uppers, self.lowers)
        )
        return axis.formula("z*a/b", z=self.z, a=top, b=bottom)


def known_sum(axis: Axis, term: Value, low: Value) -> Value:
    """Return the sum from `low` up; None if it is not known, or diverges on its circle."""
    ratio = _factored_ratio(axis, term)
    if ratio is None or not _may_converge(axis, ratio):
        return None
    return _summed(axis, term, ratio, low)


def terminating_sum(axis: Axis, term: Value, low: Value, high: Value) -> Value:
    """Return an unchecked sum whose terms vanish beyond `high`, as `binomial(high, k)` does."""
    ratio = _factored_ratio(axis, term)
    if ratio is None or axis.arithmetic.minus(high) not in ratio.uppers:
        return None
    total = _summed(axis, term, ratio, low)
    # The bound is whole, so powers with it as their exponent merge.
    powers = [k for k in kernels_in(iter([total])) if is_call(k, "expt") and k.args[1] == high]
    if len(powers) < 2:
        return total
    rest = axis.arithmetic.quotient(total, axis.arithmetic.product(powers))
    base = axis.arithmetic.product(power.args[0] for power in powers)
    is_product = not any(occurs(power, rest) for power in powers)
    return axis.formula("r*b^n", r=rest, b=base, n=high) if is_product else total


def _factored_ratio(axis: Axis, term: Value) -> _Ratio | None:
    if (ratio := ratio_of(axis, term)) is None:
        return None
    top, bottom, extra = gosper_form(axis, ratio)
    sides = []
    for side in (top, bottom):
        lines = [
            axis.of_degree(base, 1) for base, count in axis.factors(side) for _ in range(count)
        ]
        sides.append([axis.arithmetic.quotient(line[1], line[0]) for line in lines if line])
    monic = _Ratio(1, sides[0], sides[1], extra)
    z = axis.formula("a/(b*r)", a=top, b=bottom, r=monic.plain(axis))
    return monic._replace(z=z) if axis.is_constant(z) else None


def _may_converge(axis: Axis, ratio: _Ratio) -> bool:
    """On the circle of convergence the terms go as a power of `k`, which must be low enough."""
    if len(ratio.uppers) < len(ratio.lowers) or ratio.z not in (1, -1):
        return True
    values = {
        "a": axis.total(ratio.uppers),
        "b": axis.total(ratio.lowers),
        "n": axis.degree(ratio.extra),
    }
    margin = axis.formula("b - a - n - m", m=int(ratio.z == 1), **values)
    return margin != 0 and evident_sign(axis.bench, margin) != -1


class _Reading(NamedTuple):
    """A shift of the index, the ratio after it, and the sum from 0 of the series with that."""

    steps: Value
    ratio: _Ratio
    total: Value


def _summed(axis: Axis, term: Value, ratio: _Ratio, low: Value) -> Value:
    for steps, moved, total in chain(_from_table(axis, ratio), _by_gauss(axis, ratio)):
        first = axis.arithmetic.difference(low, steps)
        if type(first) is int and abs(first) <= MAX_SHIFT:
            with suppress(ReduceError):
                later = axis.at(term, axis.arithmetic.plus(axis.x, steps))
                return _from(axis, later, moved, first, total)
    return None


def _from_table(axis: Axis, ratio: _Ratio) -> Iterator[_Reading]:
    for known in _KNOWN:
        if (len(known.uppers), len(known.lowers)) != (len(ratio.uppers), len(ratio.lowers)):
            continue
        for anchor, lower in product(filterfalse(str.isalpha, known.lowers), ratio.lowers):
            steps = axis.formula(f"{anchor} - b", b=lower)
            if (match := _matched(axis, known, ratio.moved(axis, steps))) is not None:
                with suppress(ReduceError):
                    yield _Reading(steps, match[0], _with_factor(axis, known, *match))


def _by_gauss(axis: Axis, ratio: _Ratio) -> Iterator[_Reading]:
    if (ratio.z, len(ratio.uppers), len(ratio.lowers), ratio.extra) == (1, 2, 2, 1):
        for steps in [axis.arithmetic.difference(1, lower) for lower in ratio.lowers]:
            moved = ratio.moved(axis, steps)
            (a, b), c = moved.uppers, axis.total([*moved.lowers, -1])
            with suppress(ReduceError):
                yield _Reading(steps, moved, axis.formula(_GAUSS, a=a, b=b, c=c))


def _matched(axis: Axis, known: _Known, ratio: _Ratio) -> tuple[_Ratio, dict[str, Value]] | None:
    """Return the ratio in the parameters of a known series, and what its letters stand for.

    An upper parameter may be higher by a whole number, and a lower one lower: that is a polynomial.
    """
    arithmetic, factors = axis.arithmetic, [ratio.extra]
    letters: dict[str, Value] = {}
    sides: list[list[Value]] = []
    for patterns, given, sign in (
        (known.uppers, ratio.uppers, 1),
        (known.lowers, ratio.lowers, -1),
    ):
        left, numbers = list(given), [axis.formula(p) for p in patterns if not p.isalpha()]
        for number in numbers:
            gaps = [(axis.formula("s*(a - n)", s=sign, a=a, n=number), a) for a in left]
            near = [(gap, a) for gap, a in gaps if type(gap) is int and 0 <= gap <= MAX_SHIFT]
            if not near:
                return None
            gap, chosen = min(near, key=lambda pair: pair[0])
            left.remove(chosen)
            factors += [
                arithmetic.total([axis.x, number if sign == 1 else chosen, n]) for n in range(gap)
            ]
        letters |= dict(zip(filter(str.isalpha, patterns), left, strict=True))
        sides.append(numbers + left)
    return _Ratio(ratio.z, sides[0], sides[1], arithmetic.product(factors)), letters


def _with_factor(axis: Axis, known: _Known, ratio: _Ratio, parameters: dict[str, Value]) -> Value:
    """Return the sum of a known series whose terms are multiplied by a polynomial."""
    along, sign = axis.another(), likely_sign(axis.bench, ratio.z)
    if known.of_negative is None:
        function, place = along.formula(known.formula, z=along.x, **parameters), ratio.z
    else:
        text = known.formula if sign == 1 else known.of_negative
        function = along.formula(text, w=along.x, z=along.formula("s*x^2", s=sign), **parameters)
        place = either_root(axis.bench, axis.arithmetic.times(sign, ratio.z))
    parts, terms = axis.polynomial(ratio.extra) or {}, []
    for degree in range(max(parts) + 1):
        terms.append(axis.arithmetic.times(parts.get(degree, 0), function))
        function = along.formula("x*d/n", d=along.slope(function), n=1 + bool(known.of_negative))
    return along.at(along.total(terms), place)


def _from(axis: Axis, term: Value, ratio: _Ratio, first: int, whole: Value) -> Value:
    """Scale the sum from 0 of a known series to these terms, and start it at `first`."""
    plain, known = ratio.plain(axis), []
    bare: Value = 1
    for k in range(MAX_SHIFT * 2):
        known.append(axis.formula("p*c", p=axis.at(ratio.extra, k), c=bare))
        if k >= first and known[-1] != 0:
            scale = axis.formula("t/c", t=axis.at(term, k), c=known[-1])
            earlier = [axis.at(term, n) for n in range(first, 0)]
            skipped = axis.total(known[: max(first, 0)])
            return axis.formula("c*(s - p) + q", c=scale, s=whole, p=skipped, q=axis.total(earlier))
        bare = axis.formula("c*r", c=bare, r=axis.at(plain, k))
    return None
