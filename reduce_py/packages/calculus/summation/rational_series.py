"""Infinite sums of a rational function times `z^k`, by partial fractions."""

from __future__ import annotations

from itertools import permutations

from flint import fmpq

from modes.arithmetic import is_rational
from modes.kernel import Kernel, is_call
from modes.rational import Rational, narrow_rational
from modes.series import Series
from modes.value import Value, kernels_in
from reduce_py.algebra.arguments import leads_negative
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import Candidate, fit
from reduce_py.packages.calculus.expansion import Expansion, with_enough_terms
from reduce_py.packages.calculus.signs import either_root, likely_sign
from reduce_py.packages.calculus.summation.shifts import MAX_SHIFT, first_terms, shifted

_MINUS_PSI = {
    fmpq(1): "0",
    fmpq(1, 2): "2*log(2)",
    fmpq(1, 3): "sqrt(3)*pi/6 + 3*log(3)/2",
    fmpq(1, 4): "pi/2 + 3*log(2)",
    fmpq(1, 6): "sqrt(3)*pi/2 + 2*log(2) + 3*log(3)/2",
}
"""`psi(1) - psi(a)`, by Gauss's theorem. Those for `1 - a` follow by reflection."""

_OVER_SQUARES = {
    (0, 1): "1/(2*q^2) + pi*coth(pi*q)/(2*q)",
    (0, -1): "-1/(2*q^2) - pi*cot(pi*q)/(2*q)",
    (1, 1): "pi*tanh(pi*q)/(2*q)",
    (1, -1): "pi*tan(pi*q)/(2*q)",
}
"""For `h` and `s`, the sum from 0 of `1/((k + h/2)^2 + s*q^2)`."""


def rational_sum(axis: Axis, rational: Value, z: Value, low: Value) -> Value:
    """Sum `rational(k)*z^(k - low)` from `low`; None if that diverges or is not found."""
    term = axis.at(rational, axis.arithmetic.plus(axis.x, low))
    if z == -1:
        if _falls_by(axis, term) < 1:
            return None
        even, odd = (axis.at(term, axis.formula("2*x + n", n=n)) for n in (0, 1))
        return rational_sum(axis, axis.formula("a - b", a=even, b=odd), 1, 0)
    if z == 1 and _falls_by(axis, term) < 2:
        return None
    parts = []
    for zero in axis.linear_zeros(axis.arithmetic.fraction(term)[1]):
        offset = axis.arithmetic.minus(zero)
        for exponent, c in _principal_part(axis, term, zero).terms:
            term = axis.formula("f - c*(x + a)^n", f=term, c=c, a=offset, n=exponent)
            part = (
                _hurwitz(axis, -int(exponent), offset)
                if z == 1
                else _lerch(axis, z, -int(exponent), offset)
            )
            parts.append(None if part is None else axis.arithmetic.times(c, part))
    if term != 0:
        parts.append(_over_quadratics(axis, term) if z == 1 else _of_polynomial(axis, term, z))
    return None if None in parts else axis.total(parts)


def _falls_by(axis: Axis, rational: Value) -> int:
    top, bottom = axis.arithmetic.fraction(rational)
    return axis.degree(bottom) - axis.degree(top)


def _principal_part(axis: Axis, rational: Value, pole: Value) -> Series:
    series = with_enough_terms(lambda bound: Expansion(axis, pole, bound).of(rational), 0)
    return series.like(series.terms, 0)


def _hurwitz(axis: Axis, power: int, offset: Value) -> Value:
    """Sum `1/(k + offset)^power` from 0. For the power 1 it is less the harmonic series."""
    if not is_rational(offset) or abs(fmpq(offset)) > MAX_SHIFT:
        text = "psi(1) - psi(a)" if power == 1 else "(-1)^n*polygamma(n - 1, a)/factorial(n - 1)"
        return axis.formula(text, a=offset, n=power)
    steps = int(fmpq(offset).ceil()) - 1
    base = narrow_rational(offset - steps)
    passed = first_terms(axis, axis.formula("1/(x + a)^n", a=base, n=power), steps)
    return axis.formula("s - p", s=_hurwitz_up_to_one(axis, power, base), p=passed)


def _hurwitz_up_to_one(axis: Axis, power: int, offset: Rational) -> Value:
    if fmpq(1, 2) < offset < 1:
        mirrored = _hurwitz_up_to_one(axis, power, narrow_rational(1 - offset))
        return _reflected(axis, power, offset, mirrored)
    if power == 1:
        text = _MINUS_PSI.get(fmpq(offset), "psi(1) - psi(a)")
    elif offset in (1, fmpq(1, 2)):
        text = "zeta(n)" if offset == 1 else "(2^n - 1)*zeta(n)"
    elif (power, offset) == (2, fmpq(1, 4)):
        text = "pi^2 + 8*g"
    else:
        text = "(-1)^n*polygamma(n - 1, a)/factorial(n - 1)"
    return axis.formula(text, a=offset, n=power, g=Kernel("catalan"))


def _reflected(axis: Axis, power: int, offset: Value, mirrored: Value) -> Value:
    """Return the sum of `_hurwitz` for an offset, from that for `1 - offset`."""
    both_ways = axis.formula("pi*cot(pi*x)")
    for order in range(1, power):
        both_ways = axis.formula("-d/n", d=axis.slope(both_ways), n=order)
    return axis.formula("r - (-1)^n*m", r=axis.at(both_ways, offset), n=power, m=mirrored)


def with_reflections(axis: Axis, value: Value) -> Value:
    """Where `psi(a)` meets `psi(-a)`, or their derivatives do, bring in `cot(pi*a)` for one."""
    calls = [k for k in kernels_in(iter([value])) if is_call(k, "psi") or is_call(k, "polygamma")]
    images: dict[Kernel, Value] = {}
    for call, other in permutations(calls, 2):
        (*order, u), (*same, v) = call.args, other.args
        steps, power = axis.formula("1 - u - v", u=u, v=v), axis.total([*order, 1])
        if (
            order == same
            and type(steps) is int
            and type(power) is int
            and leads_negative(axis.arithmetic, u)
        ):
            passed = first_terms(axis, axis.formula("1/(x + v)^n", v=v, n=power), steps)
            mirrored = axis.formula("s - p", s=_hurwitz(axis, power, v), p=passed)
            text = "psi(1) - s" if power == 1 else "(-1)^n*factorial(n - 1)*s"
            images[call] = axis.formula(text, n=power, s=_reflected(axis, power, u, mirrored))
    return axis.bench.replaced(value, images)


def _lerch(axis: Axis, z: Value, power: int, offset: Value) -> Value:
    """Sum `z^k/(k + offset)^power` from 0, for a whole offset."""
    if type(offset) is not int or offset > MAX_SHIFT:
        return None
    passed = axis.total([axis.formula("z^k/k^n", z=z, k=k, n=power) for k in range(1, offset)])
    return axis.formula("(polylog(n, z) - p)/z^a", n=power, z=z, p=passed, a=offset)


def _of_polynomial(axis: Axis, polynomial: Value, z: Value) -> Value:
    """Sum `polynomial(k)*z^k` from 0, by its differences."""
    if axis.polynomial(polynomial) is None:
        return None
    terms: list[Value] = []
    while polynomial != 0:
        first = axis.at(polynomial, 0)
        terms.append(axis.formula("c*z^n/(1 - z)^(n + 1)", c=first, z=z, n=len(terms)))
        polynomial = axis.formula("a - b", a=shifted(axis, polynomial, 1), b=polynomial)
    return axis.total(terms)


def _over_quadratics(axis: Axis, rational: Value) -> Value:
    """Sum from 0 a combination of terms `1/((k + h/2)^2 + d)`; None if it is no such thing."""
    candidates = []
    for quadratic, _ in axis.factors(axis.arithmetic.fraction(rational)[1]):
        if (parts := axis.of_degree(quadratic, 2)) is None:
            return None
        a, b, c = parts
        if type(halves := axis.arithmetic.quotient(b, a)) is not int or abs(halves) > MAX_SHIFT:
            return None
        total = _over_squares(axis, halves, axis.formula("c/a - h^2/4", a=a, c=c, h=halves))
        candidates.append(Candidate(total, axis.arithmetic.quotient(a, quadratic)))
    return fit(axis, rational, candidates)


def _over_squares(axis: Axis, halves: int, constant: Value) -> Value:
    """Sum `1/((k + halves/2)^2 + constant)` from 0."""
    steps, odd = divmod(halves, 2)
    sign = likely_sign(axis.bench, constant)
    root = either_root(axis.bench, axis.arithmetic.times(sign, constant))
    passed = first_terms(axis, axis.formula("1/((x + h/2)^2 + d)", h=odd, d=constant), steps)
    return axis.formula(f"{_OVER_SQUARES[odd, sign]} - p", q=root, p=passed)
