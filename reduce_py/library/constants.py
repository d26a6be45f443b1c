"""Values as Python's numbers, and in decimal digits."""

from __future__ import annotations

import re
from decimal import Context
from fractions import Fraction

from flint import fmpq

from modes import balls, floats
from modes.count import Count
from modes.real import Real
from modes.value import Value
from reduce_py.engine import Engine

_DOUBLE_DIGITS = 15
_SPARE_BITS = 64
_FLOAT_FORMAT = re.compile(r".*?(?:\.(\d+))?[eEfFgG%]|.*\.(\d+)")


def exact_number(value: Value) -> int | Fraction | None:
    """Return the number that an integer, a fraction or a float is; None for any other value."""
    if isinstance(value, Count):
        return value.integer
    if isinstance(value, Real):
        value = floats.to_rational(value.value)
    if isinstance(value, fmpq):
        return Fraction(int(value.p), int(value.q))
    return value if isinstance(value, int) else None


def close_fraction(engine: Engine, value: Value, places: int) -> int | Fraction | None:
    """Return a real constant, to well over so many decimal places and significant digits."""
    if (exact := exact_number(value)) is not None:
        return exact
    rough = balls.as_real(engine, value, _SPARE_BITS)
    if rough is None:
        return None
    whole_bits = max(floats.magnitude(rough.value), 0) if rough else 0
    return exact_number(balls.as_real(engine, value, whole_bits + 4 * places + _SPARE_BITS))


def as_complex(engine: Engine, value: Value) -> complex | None:
    ball = balls.approximate(engine, value, floats.DOUBLE_BITS)
    if ball is None:
        return None
    return complex(*[balls.rounded(part, floats.DOUBLE_BITS) for part in (ball.real, ball.imag)])


def places_in(specification: str) -> int | None:
    """Return the precision that a format for floats asks for; None if it is no such format."""
    found = _FLOAT_FORMAT.fullmatch(specification)
    return int(found[1] or found[2] or 6) if found else None


def formatted(number: Fraction, specification: str, places: int) -> str:
    """Format as a float does, but with true digits where a double has too few."""
    whole_digits = int(number).bit_length() // 3
    digits = places + whole_digits * (specification[-1] in "fF%")
    if digits <= _DOUBLE_DIGITS and (not number or 1e-300 < abs(number) < 1e300):
        return format(float(number), specification)
    precise = Context(prec=digits + _DOUBLE_DIGITS).divide(number.numerator, number.denominator)
    return format(precise, specification)
