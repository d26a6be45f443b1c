"""Antiderivatives that need no search. Each method takes a rational function times another part."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.packages.calculus import taylor
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.coefficients import LateCandidate, weights
from reduce_py.packages.calculus.integrals.radicals import radicand, root_terms
from reduce_py.packages.calculus.integrals.table import by_table
from reduce_py.packages.calculus.integrals.waves import (
    of_special_waves,
    of_waves,
    without_even_squares,
)
from reduce_py.packages.calculus.power_rule import by_power_rule
from reduce_py.packages.calculus.signs import either_root, evident_sign, likely_sign


def of_powers(axis: Axis, rational: Value, other: Value) -> Value | None:
    """Powers, exponentials and `abs` of rational functions: a multiple, or a special term."""
    if any(kernel.head not in ("expt", "abs") for kernel in axis.varying(other)):
        return None
    rate = axis.rate(other)
    if axis.functions(rate):
        return None
    # A trial is `x^n*other/bottom`. Its share is multiplied by `scale`, which leaves a polynomial.
    arithmetic, times = axis.arithmetic, axis.arithmetic.times
    (top, bottom), (rise, run) = arithmetic.fraction(rational), arithmetic.fraction(rate)
    lowered = times(bottom, run)
    kept = arithmetic.difference(times(bottom, rise), times(axis.slope(bottom), run))
    powers = axis.powers(max(axis.degree(top), axis.degree(bottom)) + axis.degree(run) + 1)
    shares = [kept]
    for n, power in enumerate(powers[:-1], 1):
        shares.append(times(power, arithmetic.plus(times(n, lowered), times(axis.x, kept))))
    specials = list(_special_terms(axis, rational, other, rate))
    shares += [arithmetic.product([special.share, bottom, lowered]) for special in specials]
    if (found := weights(axis, times(top, lowered), shares)) is None:
        return None
    multiple = arithmetic.total(times(w, powers[n]) for n, w in found.items() if n < len(powers))
    others = [times(found[n], s.term()) for n, s in enumerate(specials, len(powers)) if n in found]
    return axis.total([times(arithmetic.quotient(multiple, bottom), other), *others])


def _special_terms(
    axis: Axis, rational: Value, other: Value, rate: Value
) -> Iterator[LateCandidate]:
    """Yield the terms that are not multiples of `other`, though their derivatives are."""
    if axis.is_constant(rate):
        for pole in axis.linear_zeros(axis.arithmetic.fraction(rational)[1]):
            share = axis.formula("1/(x - p)", p=pole)
            yield LateCandidate(partial(_over_pole, axis, other, rate, pole), share)
    elif line := axis.of_degree(rate, 1):
        yield LateCandidate(partial(_of_bell, axis, other, *line), 1)
    elif len(roots := axis.varying(other)) == 1:
        for term, share in root_terms(axis, rational, roots[0]):
            yield LateCandidate(term, axis.formula("s/(h*r)", s=share, h=other, r=roots[0]))


def _over_pole(axis: Axis, exponential: Value, rate: Value, pole: Value) -> Value:
    return axis.formula("h*ei(a*(x - p))", h=_height(axis, exponential, pole), a=rate, p=pole)


def _of_bell(axis: Axis, exponential: Value, a: Value, b: Value) -> Value:
    """Integrate an exponential whose logarithmic derivative is `a*x + b`."""
    sign, peak = likely_sign(axis.bench, a), axis.formula("-b/a", a=a, b=b)
    root = either_root(axis.bench, axis.formula("s*a/2", s=sign, a=a))
    text = f"h*sqrt(pi)*{'erf' if sign < 0 else 'erfi'}(r*(x - p))/(2*r)"
    return axis.formula(text, h=_height(axis, exponential, peak), r=root, p=peak)


def _height(axis: Axis, exponential: Value, point: Value) -> Value:
    """Evaluate at a point, with the exponents added first: `e^(1/2)/e^(1/4)` would not cancel."""
    if point == 0:
        return axis.at(exponential, 0)
    rise = axis.at(by_power_rule(axis.arithmetic, axis.rate(exponential), axis.x), point)
    return axis.formula("h*e^r", h=axis.at(exponential, 0), r=rise)


def of_hidden_wave(axis: Axis, rational: Value, other: Value) -> Value | None:
    """A root such as `sqrt(1 - cos(x))`, which is a multiple of its second derivative."""
    if not (axis.is_constant(rational) and isinstance(other, Kernel) and radicand(other)):
        return None
    slope = axis.slope(other)
    ratio = without_even_squares(axis, axis.formula("d/f", d=axis.slope(slope), f=other))
    return axis.formula("c*d/k", c=rational, d=slope, k=ratio) if axis.is_constant(ratio) else None


def of_series(axis: Axis, rational: Value, other: Value) -> Value | None:
    if not (is_call(other, "taylor") and axis.is_constant(rational)):
        return None
    found = taylor.integrate(axis, other)
    return None if found is None else axis.arithmetic.times(rational, found)


def of_logarithm_over_line(axis: Axis, rational: Value, other: Value) -> Value | None:
    """`log(u)/(x - p)` for a linear `u`, which is Spence's integrand but for its scale."""
    if not (is_call(other, "log") and axis.of_degree(argument(other), 1)):
        return None
    if not (line := axis.of_degree(axis.arithmetic.quotient(1, rational), 1)):
        return None
    u, pole = argument(other), axis.formula("-b/a", a=line[0], b=line[1])
    if (height := axis.at(u, pole)) == 0:
        return None
    is_positive = evident_sign(axis.bench, height) == 1
    text = (
        "log(k)*log(x - p) - dilog(u/k)" if is_positive else "log(u)*log(1 - u/k) + dilog(1 - u/k)"
    )
    return axis.formula(f"({text})/a", u=u, k=height, p=pole, a=line[0])


DIRECT_METHODS = (
    by_table,
    of_waves,
    of_powers,
    of_special_waves,
    of_logarithm_over_line,
    of_hidden_wave,
    of_series,
)
