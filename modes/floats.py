"""Binary floating-point numbers of any precision and range, rounded to nearest.

A `Float` is a Python `float` whenever one holds it, and FLINT's `arf` otherwise.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, TypeAlias

from flint import arb, arf, fmpq, fmpz

from modes.errors import ReduceError, zero_divisor
from modes.guards.memory import require_memory
from modes.guards.settings import working_precision
from modes.rational import Rational, narrow_rational

Float: TypeAlias = Any

DOUBLE_BITS = 53
DOUBLE_DIGITS = 12
"""Up to this many significant digits, arithmetic is IEEE double."""
SMALLEST_DOUBLE, LARGEST_DOUBLE = 1e-300, 1e300
"""Between these a double has all its bits, with room to spare."""

_GUARD_BITS = 20
_EXPONENT_BITS = 62
_DOUBTFUL_BITS = 5
"""The last bits of a computed float, with which a fraction need not agree."""
_SAVED_BITS = 12
"""By how much a fraction must be shorter than a float, for their agreement not to be chance."""


def bits_for(digits: int) -> int:
    return DOUBLE_BITS if digits <= DOUBLE_DIGITS else math.ceil(digits * 3.322) + _GUARD_BITS


def split(number: Float) -> tuple[int, int]:
    """Return the odd mantissa and the exponent; both are 0 for zero."""
    mantissa, exponent = arf(number).man_exp()
    return int(mantissa), int(exponent)


def joined(mantissa: int, exponent: int) -> Float:
    """Undo `split`."""
    if mantissa.bit_length() <= DOUBLE_BITS and -990 < exponent < 940:
        return math.ldexp(mantissa, exponent)
    return arf((mantissa, exponent))


def magnitude(number: Float) -> int:
    """Return the n for which a number that is not zero lies between 2^(n-1) and 2^n."""
    if number.__class__ is float:
        return math.frexp(number)[1]
    mantissa, exponent = number.man_exp()
    return int(mantissa.bit_length() + exponent)


def operate(operation: Callable[[Any, Any], Any], a: Float, b: Float, bits: int) -> Float:
    """Add, subtract, multiply or divide, and round the result to `bits`."""
    with working_precision(bits + 1):
        mantissa, exponent = split(operation(arf(a), arf(b)))
    if mantissa.bit_length() > bits:
        # FLINT truncates. Taking one bit more, and then doubling that bit, rounds to nearest.
        mantissa += 1 if mantissa > 0 else -1
        zeros = (mantissa & -mantissa).bit_length() - 1
        return joined(mantissa >> zeros, exponent + zeros)
    return joined(mantissa, exponent)


def power(base: Float, exponent: int, bits: int) -> Float:
    if base == 0 and exponent <= 0:
        raise zero_divisor() if exponent else ReduceError("0**0 is undefined")
    is_double = base.__class__ is float and bits == DOUBLE_BITS
    if is_double and abs(exponent) * (abs(magnitude(base)) + 1) < 900:
        return base**exponent
    with working_precision(bits + exponent.bit_length() + _GUARD_BITS):
        return midpoint(arb(base) ** exponent, bits)


def midpoint(ball: arb, bits: int) -> Float:
    """Round the middle of a ball to `bits`."""
    mantissa, exponent = ball.mid().man_exp()
    if exponent.bit_length() > _EXPONENT_BITS:
        raise ReduceError("the exponent of a float is out of range")
    return operate(lambda a, _: +a, arf((mantissa, exponent)), 0.0, bits)


def from_rational(number: Rational, bits: int) -> Float:
    top, bottom = int(number.numerator), int(number.denominator)
    if bits == DOUBLE_BITS and max(top.bit_length(), bottom.bit_length()) < 900:
        return top / bottom
    return operate(lambda a, b: a / b, arf((top, 0)), arf((bottom, 0)), bits)


def to_rational(number: Float) -> Rational:
    """Return the binary fraction that a float is."""
    mantissa, exponent = split(number)
    require_memory(abs(exponent) // 8, "the exact value of this float")
    return mantissa << exponent if exponent >= 0 else fmpq(mantissa, fmpz(1) << -exponent)


def simplest_fraction(number: Float, bits: int) -> Rational:
    """Return the short fraction or decimal that a float agrees with, or its binary fraction."""
    exact = to_rational(number)
    if isinstance(exact, int) and exact.bit_length() <= bits:
        return exact
    size = abs(fmpq(exact))
    candidates = [_convergent(size, bits - _DOUBTFUL_BITS), _decimal(size, bits - _DOUBTFUL_BITS)]
    length, best = min(candidate for candidate in candidates if candidate)
    if length > bits - _SAVED_BITS:
        return exact
    return narrow_rational(best if exact > 0 else -best)


def _convergent(size: fmpq, bits: int) -> tuple[int, fmpq]:
    """Return the first convergent that agrees to `bits`, after the bits that it takes to write."""
    top, bottom = size.p, size.q
    p, q, previous_p, previous_q = fmpz(1), fmpz(0), fmpz(0), fmpz(1)
    # The remainder `bottom` is the error of p/q, times q and the denominator of `size`.
    while not q or bottom << bits > size.p * q:
        whole, top, bottom = top // bottom, bottom, top % bottom
        p, q, previous_p, previous_q = whole * p + previous_p, whole * q + previous_q, p, q
    return p.bit_length() + q.bit_length(), fmpq(p, q)


def _decimal(size: fmpq, bits: int) -> tuple[int, fmpq] | None:
    """Do as `_convergent` does for a decimal, whose power of ten takes no room."""
    places = int((bits - 3 - size.p.bit_length() + size.q.bit_length()) * math.log10(2))
    scale = fmpq(10) ** places
    figures = (size * scale + fmpq(1, 2)).floor()
    if abs(figures / scale - size) * (fmpz(1) << bits) > size:
        return None
    return fmpz(str(figures).rstrip("0")).bit_length(), figures / scale
