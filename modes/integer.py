"""The mode `integer`: Python's own `int`. "No value" counts as the integer 0."""

from __future__ import annotations

import operator
from types import NoneType

from flint import fmpz

from modes.errors import ReduceError
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.table import BOOLEAN, STANDARD, Entry
from modes.value import Mode

INTEGER = STANDARD.add_mode(Mode("integer", int, is_number=True, is_static=True))
NOTHING = STANDARD.add_mode(Mode("nothing", NoneType))

COMPARISONS = {
    "equal": (operator.eq, "a == b"),
    "neq": (operator.ne, "a != b"),
    "lessp": (operator.lt, "a < b"),
    "leq": (operator.le, "a <= b"),
    "greaterp": (operator.gt, "a > b"),
    "geq": (operator.ge, "a >= b"),
}

_FLINT_IS_FASTER_BITS = 4000
SLOW_PRODUCT_BITS = 100_000_000
"""A longer product takes FLINT more than a moment, during which it cannot be interrupted."""
_SLOW_DIGITS_BITS = 20_000_000

STANDARD.totals[int] = sum
STANDARD.add("plus", (int, int), Entry("iplus", operator.add, INTEGER, "a + b"))
STANDARD.add("difference", (int, int), Entry("idifference", operator.sub, INTEGER, "a - b"))
STANDARD.add("minus", (int,), Entry("iminus", operator.neg, INTEGER, "-a"))
for _generic, (_test, _inline) in COMPARISONS.items():
    STANDARD.add(_generic, (int, int), Entry(f"i{_generic}", _test, BOOLEAN, _inline))


@STANDARD.coercion(NoneType, INTEGER, cost=0.1)
def nil2i(_: None) -> int:
    return 0


@STANDARD.entry(
    "times",
    int,
    int,
    result=INTEGER,
    inline="a * b if -1073741824 < a < 1073741824 else function(a, b)",
)
def itimes(a: int, b: int) -> int:
    if a.bit_length() < _FLINT_IS_FASTER_BITS or b.bit_length() < _FLINT_IS_FASTER_BITS:
        return a * b
    bits = a.bit_length() + b.bit_length()
    require_memory(bits // 8, "the product")
    return interruptible(lambda: int(fmpz(a) * b), "the product", is_large=bits > SLOW_PRODUCT_BITS)


@STANDARD.entry("power", int, int, result=INTEGER)
def ipower(base: int, exponent: int) -> int:
    if base == 0 and exponent == 0:
        raise ReduceError("0**0 is undefined")
    bits = base.bit_length() * exponent
    if bits < _FLINT_IS_FASTER_BITS or -1 <= base <= 1:
        return int(base**exponent)
    require_memory(bits // 8, "the power")
    is_large = bits > SLOW_PRODUCT_BITS
    return interruptible(lambda: int(fmpz(base) ** exponent), "the power", is_large=is_large)


def digits_of(number: int) -> str:
    """Write an integer of any size in decimal; `str` is quadratic and refuses long ones."""
    bits = number.bit_length()
    if bits < _FLINT_IS_FASTER_BITS:
        return str(number)
    return interruptible(lambda: str(fmpz(number)), "the number", is_large=bits > _SLOW_DIGITS_BITS)


def from_digits(digits: str) -> int:
    return int(digits) if len(digits) < _FLINT_IS_FASTER_BITS else int(fmpz(digits))
