"""Rational functions: Hermite's reduction, and then logarithms and arctangents for each factor."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from modes.value import Value
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import Candidate, fit
from reduce_py.packages.calculus.integrals.poles import Pole, poles
from reduce_py.packages.calculus.power_rule import by_power_rule
from reduce_py.packages.calculus.signs import either_root, evident_sign, likely_sign
from reduce_py.packages.polynomials.partial_fractions import (
    divide_over_fractions,
    inverse_modulo,
    partial_fractions,
)


class Fraction(NamedTuple):
    """A proper fraction whose denominator is irreducible."""

    top: Value
    bottom: Value


def of_rational(axis: Axis, rational: Value) -> tuple[Value, Value]:
    """Return an antiderivative of as much as has one in radicals, and the rest."""
    found, fractions = hermite_reduction(axis, rational)
    terms, rest = [found], []
    for fraction in fractions:
        if (term := _of_fraction(axis, fraction)) is None:
            rest.append(axis.arithmetic.quotient(*fraction))
        else:
            terms.append(term)
    return axis.total(terms), axis.total(rest)


def hermite_reduction(axis: Axis, rational: Value) -> tuple[Value, list[Fraction]]:
    """Return the rational part of the antiderivative, and the fractions that are left."""
    if axis.is_constant(axis.arithmetic.fraction(rational)[1]):
        return by_power_rule(axis.arithmetic, rational, axis.x), []
    whole, fractions = partial_fractions(axis.bench, rational, axis.x)
    terms = [by_power_rule(axis.arithmetic, whole, axis.x)]
    tops: dict[Value, dict[int, Value]] = {}
    for numerator, base, exponent in fractions:
        tops.setdefault(base, {})[exponent] = numerator
    left = []
    for base, by_exponent in tops.items():
        top: Value = 0
        for n in range(max(by_exponent) - 1, 0, -1):
            top = axis.total([top, by_exponent.get(n + 1, 0)])
            known = {"u": _residue(axis, Fraction(top, base)), "b": base, "n": n}
            terms.append(axis.formula("-u/(n*b^n)", **known))
            slopes = {"du": axis.slope(known["u"]), "db": axis.slope(base)}
            top = axis.formula("(a - u*db)/b + du/n", a=top, **known, **slopes)
        if (top := axis.total([top, by_exponent.get(1, 0)])) != 0:
            left.append(Fraction(top, base))
    return axis.total(terms), left


def _residue(axis: Axis, fraction: Fraction) -> Value:
    """Return the polynomial of least degree whose value at each pole is the residue there."""
    inverse = inverse_modulo(axis.slope(fraction.bottom), fraction.bottom, axis.x)
    return _remainder(axis, axis.arithmetic.times(fraction.top, inverse), fraction.bottom)


def _remainder(axis: Axis, dividend: Value, divisor: Value) -> Value:
    return axis.bench.settle(divide_over_fractions(dividend, divisor, axis.x)[1])


def residues(axis: Axis, fraction: Fraction) -> list[tuple[Pole, Value, Value]] | None:
    """Return each pole, with the real and the imaginary part of its residue."""
    if (found := poles(axis, fraction.bottom)) is None:
        return None
    parts = axis.polynomial(_residue(axis, fraction)) or {0: 0}

    def at(pole: Pole) -> tuple[Pole, Value, Value]:
        a: Value = 0
        b: Value = 0
        for n in range(max(parts), -1, -1):
            known = {"a": a, "b": b, "c": parts.get(n, 0), "u": pole.real, "v": pole.imaginary}
            a, b = axis.formula("a*u - b*v + c", **known), axis.formula("a*v + b*u", **known)
        return pole, a, b

    return list(map(at, found))


def _of_fraction(axis: Axis, fraction: Fraction) -> Value | None:
    top, bottom = fraction
    slope = axis.slope(bottom)
    if axis.is_constant(weight := axis.arithmetic.quotient(top, slope)):
        return axis.formula("c*log(q)", c=weight, q=bottom)
    if quadratic := axis.of_degree(bottom, 2):
        weight, rest = divide_over_fractions(top, slope, axis.x)
        term = over_quadratic(axis, axis.x, *quadratic)
        return axis.formula("c*log(q) + r*f", c=weight, q=bottom, r=rest, f=term)
    if (found := residues(axis, fraction)) is not None:
        return axis.total([_at_pole(axis, *residue) for residue in found])
    return _with_quadratic_residues(axis, fraction)


def _at_pole(axis: Axis, pole: Pole, real: Value, imaginary: Value) -> Value:
    known = {"u": pole.real, "v": pole.imaginary}
    factor = axis.formula("x - u" if pole.imaginary == 0 else "(x - u)^2 + v^2", **known)
    angle = axis.formula("atan((x - u)/v)", **known) if imaginary != 0 else 0
    return axis.formula("a*f - 2*b*g", a=real, f=logarithm(axis, factor), b=imaginary, g=angle)


def over_quadratic(axis: Axis, u: Value, a: Value, b: Value, c: Value) -> Value:
    """Return the integral of `1/(a*u^2 + b*u + c)` by `u`."""
    bench, minus = axis.bench, axis.arithmetic.minus
    if likely_sign(bench, a) < 0:
        return minus(over_quadratic(axis, u, minus(a), minus(b), minus(c)))
    discriminant = axis.formula("b^2 - 4*a*c", a=a, b=b, c=c)
    line = axis.formula("2*a*u + b", a=a, b=b, u=u)
    if discriminant == 0:
        return axis.formula("-2/w", w=line)
    sign = evident_sign(bench, discriminant, are_names_positive=b == 0) or -1
    root = either_root(bench, axis.arithmetic.times(sign, discriminant))
    if sign < 0:
        return axis.formula("-2*r*atan(w/r)/d", w=line, r=root, d=discriminant)
    near, far = (logarithm(axis, axis.formula(f"w {op} r", w=line, r=root)) for op in "-+")
    return axis.formula("r*(f - g)/d", f=near, g=far, r=root, d=discriminant)


def logarithm(axis: Axis, value: Value) -> Value:
    """Return the logarithm of a polynomial, less its constant factors but with its sign."""
    top = axis.arithmetic.fraction(value)[0]
    varying = axis.arithmetic.product(axis.arithmetic.power(*pair) for pair in axis.factors(top))
    sign = likely_sign(axis.bench, axis.formula("a/b", a=top, b=varying))
    return axis.formula("log(s*u)", s=sign, u=varying)


def _with_quadratic_residues(axis: Axis, fraction: Fraction) -> Value | None:
    """Where the residues are just `m + sqrt(d)` and `m - sqrt(d)`, the poles need not be found.

    The denominator is then a multiple of `a^2 - d*b^2`, for some polynomials `a` and `b`.
    """
    bottom, residue, z = fraction.bottom, _residue(axis, fraction), axis.another()
    square = _remainder(axis, axis.formula("r^2", r=residue), bottom)
    line = fit(axis, square, [Candidate(1, 1), Candidate(z.x, residue)])
    if line is None:
        return None
    mean = axis.formula("s/2", s=z.slope(line))
    spread = axis.formula("c + m^2", c=z.at(line, 0), m=mean)
    *powers, highest = axis.powers(axis.degree(bottom) // 2)
    candidates = [Candidate(power, power) for power in powers]
    for power in powers:
        share = _remainder(axis, axis.formula("(r - m)*p", r=residue, m=mean, p=power), bottom)
        candidates.append(Candidate(axis.arithmetic.times(z.x, power), share))
    if (lower := fit(axis, axis.arithmetic.minus(highest), candidates)) is None:
        return None
    sign, a = likely_sign(axis.bench, spread), axis.total([highest, z.at(lower, 0)])
    root = either_root(axis.bench, axis.arithmetic.times(sign, spread))
    b = axis.formula("r*b", r=root, b=z.slope(lower))
    if sign > 0:
        plus, minus = (logarithm(axis, axis.formula(f"a {op} b", a=a, b=b)) for op in "+-")
        odd = axis.arithmetic.difference(plus, minus)
    else:
        odd = axis.total([axis.formula("2*atan(p)", p=p) for p in _tangents(axis, a, b)])
    return axis.formula("m*log(q) + r*f", m=mean, q=bottom, r=root, f=odd)


def _tangents(axis: Axis, a: Value, b: Value) -> Iterator[Value]:
    """Yield polynomials whose arctangents add up to that of `a/b`, without its jumps (Rioboo)."""
    while not axis.is_constant(b):
        d = axis.bench.settle(inverse_modulo(b, axis.arithmetic.fraction(a)[0], axis.x))
        c = axis.formula("(b*d - 1)/a", a=a, b=b, d=d)
        yield axis.formula("a*d + b*c", a=a, b=b, c=c, d=d)
        a, b = d, c
    if b != 0:
        yield axis.formula("a/b", a=a, b=b)
