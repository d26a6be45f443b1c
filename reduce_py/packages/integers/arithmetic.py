"""Functions and tests of exact numbers. Those that a loop may use have concrete entries too."""

from __future__ import annotations

import math
from collections.abc import Callable

from flint import fmpq, fmpz

from modes.arithmetic import is_number
from modes.errors import ReduceError
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.integer import INTEGER as INTEGER_MODE
from modes.integer import SLOW_PRODUCT_BITS
from modes.lists import List
from modes.prefix import order_key
from modes.rational import Rational
from modes.table import BOOLEAN, STANDARD
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED, builtin
from reduce_py.evaluation.comparison import compare
from reduce_py.evaluation.parameters import ANY, EXACT_ANY, INTEGER, SCALAR

_SLOW_PRIME_BITS = 10_000


@builtin("numberp", ANY, result=BOOLEAN)
def numberp(engine: Engine, value: Value) -> bool:
    """Whether a value is a number."""
    return is_number(value)


@builtin("fixp", EXACT_ANY, result=BOOLEAN)
def fixp(engine: Engine, value: Value) -> bool:
    """Whether a value is an integer."""
    return type(value) is int


@builtin("evenp", EXACT_ANY, result=BOOLEAN)
def evenp(engine: Engine, value: Value) -> bool:
    """Whether a value is an even integer."""
    return type(value) is int and not value & 1


@STANDARD.entry(
    "evenp", fmpq, result=BOOLEAN, inline="not a & 1 if type(a) is int else function(a)"
)
def qevenp(number: Rational) -> bool:
    return number.denominator == 1 and number.numerator % 2 == 0


def _is_prime(number: int) -> bool:
    is_large = number.bit_length() > _SLOW_PRIME_BITS
    return bool(interruptible(fmpz(number).is_probable_prime, "the prime test", is_large=is_large))


@builtin("primep", INTEGER, result=BOOLEAN)
def primep(engine: Engine, number: int) -> bool:
    """Whether an integer, or its negative, is prime."""
    return _is_prime(abs(number))


@builtin("nextprime", INTEGER, result=INTEGER_MODE)
def nextprime(engine: Engine, number: int) -> int:
    """The least prime greater than an integer."""
    candidate = max(number + 1, 2)
    while not _is_prime(candidate):
        candidate += 1
    return candidate


@STANDARD.entry("mod", int, int, result=INTEGER_MODE, inline="a % b if b > 0 else function(a, b)")
@STANDARD.entry(
    "remainder", int, int, result=INTEGER_MODE, inline="a % b if b > 0 else function(a, b)"
)
def imod(number: int, modulus: int) -> int:
    if modulus <= 0:
        raise ReduceError("the modulus must be positive")
    return number % modulus


@builtin("mod", INTEGER, result=INTEGER_MODE)
def mod(engine: Engine, number: int, modulus: int) -> int:
    """`a mod m` is the remainder from 0 to m - 1."""
    return imod(number, modulus)


def _rounding(name: str, help: str, rounder: Callable[[fmpq], fmpz]) -> None:
    """Declare a rounding. A number domain gives its numbers to it by the generic `exact`."""

    def concrete(number: Rational) -> int:
        return number if isinstance(number, int) else int(rounder(number))

    def function(engine: Engine, value: Value) -> Value:
        if engine.arithmetic.supports("exact", value):
            value = engine.arithmetic.call("exact", value)
        return concrete(value) if isinstance(value, int | fmpq) else UNEVALUATED

    concrete.__name__, function.__doc__ = f"q{name}", help
    STANDARD.entry(name, fmpq, result=INTEGER_MODE)(concrete)
    builtin(name, SCALAR)(function)


def _nearest(number: fmpq) -> fmpz:
    return -_nearest(-number) if number < 0 else (number + fmpq(1, 2)).floor()


_rounding("floor", "The greatest integer that is not above a number.", fmpq.floor)
_rounding("ceiling", "The least integer that is not below a number.", fmpq.ceil)
_rounding("fix", "A number without its fraction.", lambda q: q.ceil() if q < 0 else q.floor())
_rounding("round", "The nearest integer, with halves away from zero.", _nearest)


@builtin("factorial", SCALAR)
def factorial(engine: Engine, number: Value) -> Value:
    """The product of the integers from 1 to n."""
    if not is_number(number):
        return UNEVALUATED
    if type(number) is not int or number < 0:
        raise engine.refusal("factorial wants an integer from 0 up", number)
    return natural_factorial(number)


def natural_factorial(number: int) -> int:
    if number < 1000:
        return math.factorial(number)
    bits = number * number.bit_length()
    return _long_integer(lambda: fmpz.fac_ui(number), "the factorial", bits)  # type: ignore[arg-type]


def _long_integer(compute: Callable[[], fmpz], what: str, bits: int) -> int:
    require_memory(bits // 8, what)
    return interruptible(lambda: int(compute()), what, is_large=4 * bits > SLOW_PRODUCT_BITS)


@builtin("binomial", SCALAR)
def binomial(engine: Engine, top: Value, count: Value) -> Value:
    """`binomial(n, k)` is the number of ways to choose k things from n."""
    if type(count) is not int or not is_number(top):
        return UNEVALUATED
    if count < 0 or (type(top) is int and 0 <= top < count):
        return 0
    if type(top) is int and top >= 0:
        count = min(count, top - count)
        if count < 1000:
            return math.comb(top, count)
        return _long_integer(
            lambda: fmpz(top - count + 1).rising(count) // fmpz.fac_ui(count),
            "the binomial coefficient",
            count * top.bit_length(),
        )
    arithmetic = engine.arithmetic
    falling = arithmetic.product(arithmetic.difference(top, k) for k in range(count))
    return arithmetic.quotient(falling, factorial(engine, count))


def _extreme(engine: Engine, name: str, direction: int, args: tuple[Value, ...]) -> Value:
    values, pending = [], list(args[::-1])
    while pending:
        value = pending.pop()
        if isinstance(value, List):
            pending += value.items[::-1]
        elif SCALAR.accepts(value):
            values.append(value)
        else:
            raise engine.refusal(f"{name} wants scalars", value)
    if not values:
        raise ReduceError(f"{name} wants at least one value")
    best = list(filter(is_number, values))[:1]
    for number in filter(is_number, values):
        best = [number] if compare(engine, number, best[0]) == direction else best
    unknown = sorted({value for value in values if not is_number(value)}, key=order_key)
    kept = (*best, *unknown)
    return kept[0] if len(kept) == 1 else UNEVALUATED if kept == args else engine.call(name, *kept)


@builtin("max", ANY)
def maximum(engine: Engine, *values: Value) -> Value:
    """The largest of some numbers, or of the elements of lists."""
    return _extreme(engine, "max", 1, values)


@builtin("min", ANY)
def minimum(engine: Engine, *values: Value) -> Value:
    """The smallest of some numbers, or of the elements of lists."""
    return _extreme(engine, "min", -1, values)
