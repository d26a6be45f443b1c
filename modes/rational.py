"""The mode `rational`: FLINT's `fmpq`.

Python's operators take `int` and `fmpq` alike, so a variable of this mode may hold either, and
a loop that divides but stays whole never leaves `int`.
"""

from __future__ import annotations

import operator
from typing import TypeAlias

from flint import fmpq

from modes.errors import zero_divisor
from modes.integer import COMPARISONS, ipower
from modes.table import BOOLEAN, STANDARD, Entry
from modes.value import Form, Mode

Rational: TypeAlias = int | fmpq


def narrow_rational(number: Rational) -> Rational:
    return number if isinstance(number, int) or number.q != 1 else int(number.p)


RATIONAL = STANDARD.add_mode(
    Mode("rational", fmpq, is_number=True, narrow=narrow_rational, is_static=True)
)

STANDARD.add("plus", (fmpq, fmpq), Entry("qplus", operator.add, RATIONAL, "a + b"))
STANDARD.add("difference", (fmpq, fmpq), Entry("qdifference", operator.sub, RATIONAL, "a - b"))
STANDARD.add("times", (fmpq, fmpq), Entry("qtimes", operator.mul, RATIONAL, "a * b"))
STANDARD.add("minus", (fmpq,), Entry("qminus", operator.neg, RATIONAL, "-a"))
for _generic, (_test, _inline) in COMPARISONS.items():
    STANDARD.add(_generic, (fmpq, fmpq), Entry(f"q{_generic}", _test, BOOLEAN, _inline))


@STANDARD.coercion(int, RATIONAL, cost=0.5, embeds=True, inline="a")
def i2q(number: int) -> Rational:
    return number


@STANDARD.entry(
    "quotient",
    fmpq,
    fmpq,
    result=RATIONAL,
    inline="a // b if type(a) is type(b) is int and b and not a % b else function(a, b)",
)
def qquotient(a: Rational, b: Rational) -> Rational:
    if not b:
        raise zero_divisor()
    return narrow_rational(fmpq(a) / b)


@STANDARD.entry("expt", fmpq, int, result=RATIONAL)
@STANDARD.entry("power", fmpq, int, result=RATIONAL)
def qpower(base: Rational, exponent: int) -> Rational:
    top, bottom = (ipower(int(n), abs(exponent)) for n in (base.numerator, base.denominator))
    if exponent < 0:
        return qquotient(bottom, top)
    return top if bottom == 1 else fmpq(top, bottom)


@STANDARD.entry("decimal", fmpq, result=RATIONAL, inline="a")
def qdecimal(number: Rational) -> Rational:
    """Give the value of a decimal literal, which is exact unless a number domain says not."""
    return number


@STANDARD.entry("signum", fmpq)
def qsignum(number: Rational) -> int:
    return (number > 0) - (number < 0)


def rational_prefix(number: fmpq) -> Form:
    top = int(number.p)
    return ("quotient", ("minus", -top) if top < 0 else top, int(number.q))
