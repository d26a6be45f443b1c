"""The zeros of an irreducible polynomial, in real radicals and cosines, where it has such."""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd
from typing import NamedTuple

from flint import fmpq

from modes.kernel import is_call
from modes.value import Value, kernels_in
from reduce_py.algebra.sampling import is_zero
from reduce_py.algebra.univariate import Coefficients
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.signs import either_root, evident_sign, likely_sign
from reduce_py.packages.polynomials.partial_fractions import divide_over_fractions

_HIGHEST_DEGREE = 24


class Pole(NamedTuple):
    """A real zero, or a pair of conjugate ones."""

    real: Value
    imaginary: Value = 0


def poles(axis: Axis, polynomial: Value) -> list[Pole] | None:
    """Where parameters leave it open which zeros are real, the formulas hold either way."""
    degree = axis.degree(polynomial)
    if degree > _HIGHEST_DEGREE:
        return None
    parts = _monic(axis, polynomial)
    centre = axis.formula("-b/n", b=parts.get(degree - 1, 0), n=degree)
    centred = _monic(axis, axis.at(polynomial, axis.total([axis.x, centre])))
    if found := _of_sparse(axis, centred) or _of_quartic(axis, centred):
        return [Pole(axis.total([centre, real]), imaginary) for real, imaginary in found]
    return _of_sparse(axis, parts) or _of_divisor_of_binomial(axis, polynomial) or None


def _monic(axis: Axis, polynomial: Value) -> Coefficients:
    parts = axis.polynomial(polynomial) or {}
    return {n: axis.formula("c/a", c=c, a=parts[max(parts)]) for n, c in parts.items()}


def _of_sparse(axis: Axis, parts: Coefficients) -> list[Pole]:
    """Solve `x^n + c` or `x^(2*n) + b*x^n + c`."""
    step, constant = gcd(*parts), parts.get(0, 0)
    if constant == 0:
        return [Pole(0)] if max(parts) == 1 else []
    if max(parts) == step:
        return list(_roots_of(axis, axis.arithmetic.minus(constant), step))
    if max(parts) != 2 * step:
        return []
    known = {"b": parts[step], "c": constant}
    discriminant = axis.formula("b^2 - 4*c", **known)
    if evident_sign(axis.bench, discriminant) != -1:
        known["r"] = either_root(axis.bench, discriminant)
        zeros = [axis.formula(text, **known) for text in ("(-b + r)/2", "(-b - r)/2")]
        return [pole for zero in zeros for pole in _roots_of(axis, zero, step)]
    if step != 2:
        return []
    known["r"] = either_root(axis.bench, constant)
    real, imaginary = (
        either_root(axis.bench, axis.formula(text, **known)) for text in ("2*r - b", "2*r + b")
    )
    height = axis.arithmetic.quotient(imaginary, 2)
    return [Pole(axis.arithmetic.quotient(real, two), height) for two in (2, -2)]


def _of_divisor_of_binomial(axis: Axis, polynomial: Value) -> list[Pole]:
    """Pick the zeros out from those of some `x^n - c`, such as the roots of unity."""
    power: Value = 1
    for index in range(1, _HIGHEST_DEGREE + 1):
        power = divide_over_fractions(axis.arithmetic.times(power, axis.x), polynomial, axis.x)[1]
        if axis.is_constant(power):
            return [p for p in _roots_of(axis, power, index) if _is_zero_of(axis, p, polynomial)]
    return []


def _is_zero_of(axis: Axis, pole: Pole, polynomial: Value) -> bool:
    place = axis.formula("u + i*v", u=pole.real, v=pole.imaginary)
    return is_zero(axis.bench, axis.at(polynomial, place))


def _roots_of(axis: Axis, number: Value, index: int) -> Iterator[Pole]:
    sign = likely_sign(axis.bench, number)
    size = either_root(axis.bench, axis.arithmetic.times(sign, number), index)
    for turns in range(sign < 0, index + 1, 2):
        yield _polar(axis, size, axis.formula("r*pi", r=fmpq(turns, index)))


def _polar(axis: Axis, size: Value, angle: Value) -> Pole:
    return Pole(*[axis.formula("r*f", r=size, f=_halved(axis, f, angle)) for f in ("cos", "sin")])


def _halved(axis: Axis, name: str, angle: Value) -> Value:
    """Return the sine or cosine, by way of the double angle if that gives it in radicals."""
    value, double = axis.bench.call(name, angle), axis.formula("cos(2*a)", a=angle)
    if _is_radical(value) or not _is_radical(double):
        return value
    text = "s*sqrt(2 + 2*c)/2" if name == "cos" else "s*sqrt(2 - 2*c)/2"
    sign = evident_sign(axis.bench, value)
    return axis.formula(text, s=sign, c=double) if sign else value


def _is_radical(value: Value) -> bool:
    return all(is_call(kernel, "expt") for kernel in kernels_in(iter([value])))


def _of_quartic(axis: Axis, parts: Coefficients) -> list[Pole]:
    """Split `x^4 + p*x^2 + q*x + r` in two, if Descartes's cubic has a rational zero `s^2`."""
    if max(parts) != 4:
        return []
    known = {name: parts.get(n, 0) for name, n in (("p", 2), ("q", 1), ("r", 0))}
    cubic = axis.formula("x^3 + 2*p*x^2 + (p^2 - 4*r)*x - q^2", **known)
    found = []
    for square in axis.linear_zeros(axis.arithmetic.fraction(cubic)[0]):
        if evident_sign(axis.bench, square) != 1:
            continue
        root = either_root(axis.bench, square)
        for s in (root, axis.arithmetic.minus(root)):
            gap = axis.formula("-(z + 2*p - 2*q*s/z)/4", z=square, s=s, **known)
            centre = axis.formula("-s/2", s=s)
            found += [Pole(axis.total([centre, u]), v) for u, v in _roots_of(axis, gap, 2)]
        break
    return found
