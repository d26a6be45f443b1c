"""Antiderivatives that need no search. Each method takes a rational function times another part."""

from __future__ import annotations

from collections.abc import Iterator

from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.packages.calculus import taylor
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.coefficients import Candidate, fit
from reduce_py.packages.calculus.integrals.radicals import radicand, root_terms
from reduce_py.packages.calculus.integrals.waves import (
    of_special_waves,
    of_waves,
    without_even_squares,
)
from reduce_py.packages.calculus.power_rule import by_power_rule
from reduce_py.packages.calculus.signs import either_root, evident_sign, likely_sign

_KNOWN = {
    # Integrands and their integrals by `u`, the function's last argument. Its first is `n`.
    "besselj": {
        "u^(n + 1)*besselj(n, u)": "u^(n + 1)*besselj(n + 1, u)",
        "u^(1 - n)*besselj(n, u)": "-u^(1 - n)*besselj(n - 1, u)",
    },
    "bessely": {
        "u^(n + 1)*bessely(n, u)": "u^(n + 1)*bessely(n + 1, u)",
        "u^(1 - n)*bessely(n, u)": "-u^(1 - n)*bessely(n - 1, u)",
    },
    "besseli": {
        "u^(n + 1)*besseli(n, u)": "u^(n + 1)*besseli(n + 1, u)",
        "u^(1 - n)*besseli(n, u)": "u^(1 - n)*besseli(n - 1, u)",
    },
    "besselk": {
        "u^(n + 1)*besselk(n, u)": "-u^(n + 1)*besselk(n + 1, u)",
        "u^(1 - n)*besselk(n, u)": "-u^(1 - n)*besselk(n - 1, u)",
    },
    "dilog": {"dilog(u)/(u - 1)": "polylog(3, 1 - u)"},
    "lambert_w": {
        "lambert_w(u)": "u*(lambert_w(u) - 1) + e^lambert_w(u)",
        "lambert_w(u)/u": "lambert_w(u)^2/2 + lambert_w(u)",
    },
    "log": {"1/log(u)": "ei(log(u))", "log(u)/(u - 1)": "-dilog(u)"},
    "polygamma": {"polygamma(n, u)": "polygamma(n - 1, u)"},
    "polylog": {"polylog(n, u)/u": "polylog(n + 1, u)"},
    "psi": {"psi(u)": "log(gamma(u))"},
}


def by_table(axis: Axis, rational: Value, other: Value) -> Value | None:
    integrand = axis.arithmetic.times(rational, other)
    for call in axis.functions(other):
        if call.head not in _KNOWN or axis.is_unknown(call):
            continue
        *orders, u = call.args or ()
        known = dict(zip("un", (u, *orders), strict=False))
        for pattern, result in (
            _KNOWN[call.head].items() if all(map(axis.is_constant, orders)) else ()
        ):
            share = axis.arithmetic.times(axis.formula(pattern, **known), axis.slope(u))
            if axis.is_constant(weight := axis.formula("f/g", f=integrand, g=share)):
                return axis.arithmetic.times(weight, axis.formula(result, **known))
    return None


def of_powers(axis: Axis, rational: Value, other: Value) -> Value | None:
    """Powers, exponentials and `abs` of rational functions: a multiple, or a special term."""
    if any(kernel.head not in ("expt", "abs") for kernel in axis.varying(other)):
        return None
    rate = axis.formula("d/h", d=axis.slope(other), h=other)
    if axis.functions(rate):
        return None
    # A trial is `x^n*other/bottom`. Its share is multiplied by `scale`, which leaves a polynomial.
    arithmetic = axis.arithmetic
    (top, bottom), (rise, run) = arithmetic.fraction(rational), arithmetic.fraction(rate)
    known = {"b": bottom, "d": axis.slope(bottom), "p": rise, "q": run}
    lowered, kept, scale = (axis.formula(f, **known) for f in ("b*q", "b*p - d*q", "b^2*q"))
    highest = max(axis.degree(top), axis.degree(bottom)) + axis.degree(run) + 1
    unit, powers = arithmetic.quotient(other, bottom), axis.powers(highest)
    candidates = [
        Candidate(
            arithmetic.times(power, unit),
            arithmetic.plus(
                arithmetic.product([n, powers[n - 1], lowered]), arithmetic.times(power, kept)
            ),
        )
        for n, power in enumerate(powers)
    ]
    for term, share in _special_terms(axis, rational, other, rate):
        candidates.append(Candidate(term, arithmetic.times(share, scale)))
    return fit(axis, arithmetic.times(top, lowered), candidates)


def _special_terms(axis: Axis, rational: Value, other: Value, rate: Value) -> Iterator[Candidate]:
    """Yield the terms that are not multiples of `other`, though their derivatives are."""
    if axis.is_constant(rate):
        for pole in axis.linear_zeros(axis.arithmetic.fraction(rational)[1]):
            term = axis.formula("h*ei(a*(x - p))", h=_height(axis, other, pole), a=rate, p=pole)
            yield Candidate(term, axis.formula("1/(x - p)", p=pole))
    elif line := axis.of_degree(rate, 1):
        sign, peak = likely_sign(axis.bench, line[0]), axis.formula("-b/a", a=line[0], b=line[1])
        root = either_root(axis.bench, axis.formula("s*a/2", s=sign, a=line[0]))
        text = f"h*sqrt(pi)*{'erf' if sign < 0 else 'erfi'}(r*(x - p))/(2*r)"
        yield Candidate(axis.formula(text, h=_height(axis, other, peak), r=root, p=peak), 1)
    elif len(roots := axis.varying(other)) == 1:
        for term, share in root_terms(axis, rational, roots[0]):
            yield Candidate(term, axis.formula("s/h", s=share, h=other))


def _height(axis: Axis, exponential: Value, point: Value) -> Value:
    """Evaluate at a point, with the exponents added first: `e^(1/2)/e^(1/4)` would not cancel."""
    rate = axis.formula("d/h", d=axis.slope(exponential), h=exponential)
    rise = axis.at(by_power_rule(axis.arithmetic, rate, axis.x), point)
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
    of_waves,
    of_powers,
    of_special_waves,
    by_table,
    of_logarithm_over_line,
    of_hidden_wave,
    of_series,
)
