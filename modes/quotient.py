"""The mode `quotient`: two polynomials in lowest terms, the second with a positive lead.

Sums and products take gcds of the operands, which are small, and never of the result (Henrici).
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence, Set
from math import gcd, lcm
from typing import TypeAlias

from attrs import define
from flint import fmpq

from modes.arithmetic import Arithmetic
from modes.caching import cached_property
from modes.errors import zero_divisor
from modes.halves import by_halves
from modes.history import Traced, traced
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import ONE, ZERO, constant
from modes.polynomial.operations import (
    add_all,
    addf,
    as_polynomial,
    cancel,
    exptf,
    gcdf,
    multf,
    multif,
    quotf,
    subf,
)
from modes.rational import Rational
from modes.table import STANDARD
from modes.value import Form, Term, Value

Multiply: TypeAlias = Callable[[Polynomial, Polynomial], Polynomial]

_WHOLE = (int, Kernel, Polynomial)


@STANDARD.mode("quotient", is_static=True)
@define(slots=False, unsafe_hash=True)
class Quotient(Traced):
    numerator: Polynomial
    denominator: Polynomial
    """If it is an integer, it has that as its `number`."""

    def prefix(self) -> Form:
        return ("quotient", self.numerator.prefix(), self.denominator.prefix())

    def narrow(self) -> Value:
        bottom = self.denominator.constant()
        if bottom == 1:
            return self.numerator.narrow()
        top = None if bottom is None else self.numerator.constant()
        return self if top is None or bottom is None else fmpq(top, bottom)

    @cached_property
    def kernels(self) -> tuple[Kernel, ...]:
        return tuple(dict.fromkeys(self.numerator.kernels + self.denominator.kernels))

    def possibly_among(self, names: frozenset[str]) -> frozenset[str]:
        return self.numerator.possibly_among(names) | self.denominator.possibly_among(names)

    def may_mention(self, names: Set[str]) -> bool:
        return self.numerator.may_mention(names) or self.denominator.may_mention(names)

    def fraction(self, arithmetic: Arithmetic) -> tuple[Value, Value]:
        return self.numerator.narrow(), self.denominator.narrow()

    def terms(self, arithmetic: Arithmetic) -> Sequence[Term]:
        raise TypeError("a quotient has no terms; take its fraction first")

    @traced
    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        if not images:
            return self
        top, bottom = (p.substitute(images, arithmetic) for p in (self.numerator, self.denominator))
        return arithmetic.quotient(top, bottom)

    @traced
    def derive(self, slopes: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        if list(slopes.values()) == [1]:
            return diffsq(self, next(iter(slopes))).narrow()
        top, bottom = (p.derive(slopes, arithmetic) for p in (self.numerator, self.denominator))
        if arithmetic.table.is_plain and isinstance(top, _WHOLE) and isinstance(bottom, _WHOLE):
            return _derivative(self, as_polynomial(top), as_polynomial(bottom)).narrow()
        if bottom != 0:
            top = arithmetic.difference(top, arithmetic.times(self, bottom))
        return arithmetic.quotient(top, self.denominator)


QUOTIENT = Quotient.mode


@STANDARD.coercion(Polynomial, QUOTIENT, cost=2, embeds=True)
def f2sq(polynomial: Polynomial) -> Quotient:
    return Quotient(polynomial, ONE)


@STANDARD.coercion(fmpq, QUOTIENT, cost=3, embeds=True)
def q2sq(number: Rational) -> Quotient:
    return Quotient(constant(int(number.numerator)), constant(int(number.denominator)))


def as_quotient(value: Value) -> Quotient:
    """Hold any exact, expanded, commuting scalar in the mode `quotient`."""
    if isinstance(value, Quotient):
        return value
    return q2sq(value) if isinstance(value, int | fmpq) else f2sq(as_polynomial(value))


def over_integer(top: Polynomial, bottom: int) -> Quotient:
    """Divide by a positive integer, which is the common case and needs no polynomial gcd."""
    if bottom == 1:
        return Quotient(top, ONE)
    common = gcd(top.content(), bottom)
    return Quotient(top if common == 1 else top.scale(1, common), constant(bottom // common))


def _positive(top: Polynomial, bottom: Polynomial) -> Quotient:
    if bottom.leading_coefficient() < 0:
        top, bottom = top.scale(-1), bottom.scale(-1)
    number = bottom.constant()
    return Quotient(top, bottom if number is None else constant(number))


@STANDARD.entry("quotient", Polynomial, Polynomial, result=QUOTIENT)
def quotff(top: Polynomial, bottom: Polynomial) -> Quotient:
    if bottom.constant() == 0:
        raise zero_divisor()
    return _positive(*cancel(top, bottom))


@STANDARD.entry("plus", Quotient, Quotient, result=QUOTIENT)
def addsq(a: Quotient, b: Quotient) -> Quotient:
    if a.numerator.number == 0 or b.numerator.number == 0:
        return b if a.numerator.number == 0 else a
    m, n = a.denominator.number, b.denominator.number
    if m and n:
        bottom = lcm(m, n)
        top = addf(multif(bottom // m, a.numerator), multif(bottom // n, b.numerator))
        return over_integer(top, bottom)
    is_same = a.denominator.ring is b.denominator.ring and a.denominator == b.denominator
    if is_same:
        return Quotient(*cancel(addf(a.numerator, b.numerator), a.denominator))
    shared = gcdf(a.denominator, b.denominator)
    only_a, only_b = quotf(a.denominator, shared), quotf(b.denominator, shared)
    top, left = cancel(addf(multf(a.numerator, only_b), multf(b.numerator, only_a)), shared)
    return Quotient(top, multf(only_a, b.denominator if left is shared else multf(only_b, left)))


@STANDARD.entry("minus", Quotient, result=QUOTIENT)
def negsq(a: Quotient) -> Quotient:
    return Quotient(a.numerator.scale(-1), a.denominator)


@STANDARD.entry("difference", Quotient, Quotient, result=QUOTIENT)
def subsq(a: Quotient, b: Quotient) -> Quotient:
    return addsq(a, negsq(b))


@STANDARD.entry("times", Quotient, Quotient, result=QUOTIENT)
def multsq(a: Quotient, b: Quotient, multiply: Multiply = multf) -> Quotient:
    if a.numerator.number == 0 or b.numerator.number == 0:
        return Quotient(ZERO, ONE)
    m, n = a.denominator.number, b.denominator.number
    if m and n:
        return over_integer(multiply(a.numerator, b.numerator), m * n)
    top_a, bottom_b = cancel(a.numerator, b.denominator)
    top_b, bottom_a = cancel(b.numerator, a.denominator)
    top, bottom = multiply(top_a, top_b), multiply(bottom_a, bottom_b)
    # Another way to multiply may drop the leading term.
    return Quotient(top, bottom) if multiply is multf else _positive(top, bottom)


def invsq(a: Quotient) -> Quotient:
    if a.numerator.constant() == 0:
        raise zero_divisor()
    return _positive(a.denominator, a.numerator)


@STANDARD.entry("quotient", Quotient, Quotient, result=QUOTIENT)
def quotsq(a: Quotient, b: Quotient) -> Quotient:
    return multsq(a, invsq(b))


@STANDARD.entry("power", Quotient, int, result=QUOTIENT)
def exptsq(base: Quotient, exponent: int) -> Quotient:
    return Quotient(exptf(base.numerator, exponent), exptf(base.denominator, exponent))


@STANDARD.entry("df", Quotient, Kernel, result=QUOTIENT)
def diffsq(a: Quotient, kernel: Kernel) -> Quotient:
    return _derivative(a, a.numerator.partial(kernel), a.denominator.partial(kernel))


def _derivative(a: Quotient, top_slope: Polynomial, bottom_slope: Polynomial) -> Quotient:
    top, bottom = a.numerator, a.denominator
    if bottom_slope.constant() == 0:
        return Quotient(*cancel(top_slope, bottom))
    slope, radical = cancel(bottom_slope, bottom)
    top = subf(multf(top_slope, radical), multf(top, slope))
    return Quotient(*cancel(top, multf(bottom, radical)))


def _add_quotients(operands: list[Quotient]) -> Value:
    """Add those with whole denominators in one pass, and the others by halves."""
    whole = [q for q in operands if q.denominator.number]
    total = q2sq(0)
    if whole:
        bottoms = [q.denominator.leading_coefficient() for q in whole]
        bottom = lcm(*bottoms)
        tops = [multif(bottom // n, q.numerator) for q, n in zip(whole, bottoms, strict=True)]
        total = over_integer(as_polynomial(add_all([*tops])), bottom)
    others = [q for q in operands if not q.denominator.number]
    return (addsq(total, by_halves(addsq, others)) if others else total).narrow()


STANDARD.totals[Quotient] = _add_quotients
