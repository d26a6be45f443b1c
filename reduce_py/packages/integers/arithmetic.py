"""Functions and tests of exact numbers. Those that a loop may use have concrete entries too."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import reduce
from operator import methodcaller
from typing import Unpack

from flint import fmpq, fmpz

from modes.arithmetic import EXACT, Arithmetic, is_number
from modes.errors import ReduceError
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.integer import INTEGER as INTEGER_MODE
from modes.integer import SLOW_PRODUCT_BITS
from modes.kernel import Kernel
from modes.lists import List
from modes.polynomial.base import Polynomial
from modes.polynomial.operations import as_polynomial
from modes.prefix import order_key
from modes.rational import Rational
from modes.real import Real
from modes.table import BOOLEAN, Entry
from modes.value import Value
from reduce_py.algebra.arguments import as_exact
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.comparison import compare
from reduce_py.evaluation.parameters import ANY, EXACT_ANY, INTEGER, SCALAR
from reduce_py.packages import Package, Trait
from reduce_py.packages.package import Facts, documented

PACKAGE = Package("arithmetic")

PACKAGE.table.add("max", (int, int), Entry("imax", max, INTEGER_MODE, "b if b > a else a"))
PACKAGE.table.add("min", (int, int), Entry("imin", min, INTEGER_MODE, "b if b < a else a"))

_SLOW_PRIME_BITS = 10_000


@PACKAGE.builtin("numberp", ANY, result=BOOLEAN)
def numberp(engine: Engine, value: Value) -> bool:
    """Whether a value is a number.

    >>> if numberp(1/2) then yes else no;
    yes
    """
    return is_number(value)


@PACKAGE.builtin("fixp", EXACT_ANY, result=BOOLEAN)
def fixp(engine: Engine, value: Value) -> bool:
    """Whether a value is an integer.

    >>> if fixp(1/2) then yes else no;
    no
    """
    return type(value) is int


@PACKAGE.builtin("evenp", EXACT_ANY, result=BOOLEAN)
def evenp(engine: Engine, value: Value) -> bool:
    """Whether a value is an even integer.

    >>> if evenp 4 then yes else no;
    yes
    """
    return type(value) is int and not value & 1


@PACKAGE.table.entry(
    "evenp", fmpq, result=BOOLEAN, inline="not a & 1 if type(a) is int else function(a)"
)
def qevenp(number: Rational) -> bool:
    return number.denominator == 1 and number.numerator % 2 == 0


def _is_prime(number: int) -> bool:
    is_large = number.bit_length() > _SLOW_PRIME_BITS
    return bool(interruptible(fmpz(number).is_probable_prime, "the prime test", is_large=is_large))


@PACKAGE.builtin("primep", INTEGER, result=BOOLEAN)
def primep(engine: Engine, number: int) -> bool:
    """Whether an integer, or its negative, is prime.

    >>> if primep 91 then yes else no;
    no
    """
    return _is_prime(abs(number))


@PACKAGE.builtin("nextprime", INTEGER, result=INTEGER_MODE)
def nextprime(engine: Engine, number: int) -> int:
    """The least prime greater than an integer. The negatives of primes count.

    >>> nextprime 100;
    101
    """
    candidate = number + 1
    while not _is_prime(abs(candidate)):
        candidate += 1
    return candidate


@PACKAGE.table.entry(
    "mod", int, int, result=INTEGER_MODE, inline="a % b if b > 0 else function(a, b)"
)
@PACKAGE.table.entry(
    "remainder", int, int, result=INTEGER_MODE, inline="a % b if b > 0 else function(a, b)"
)
def imod(number: int, modulus: int) -> int:
    if modulus <= 0:
        raise ReduceError("the modulus must be positive")
    return number % modulus


@PACKAGE.builtin("mod", EXACT_ANY, is_pure=True, traits=Trait.STEPPED)
def mod(engine: Engine, dividend: Value, modulus: Value) -> Value:
    """`a mod m` is the remainder from 0 to m - 1; of a polynomial, that of each coefficient. For a
    polynomial `m` it is `remainder(a, m)`.

    >>> -1 mod 5;
    4
    """
    if type(dividend) is int and type(modulus) is int:
        return imod(dividend, modulus)
    if isinstance(dividend, List):
        return dividend.map(lambda item: mod(engine, item, modulus))
    for operand in (dividend, modulus):
        if not isinstance(as_exact(operand), int | Kernel | Polynomial):
            raise engine.refusal("mod wants integers or polynomials", operand)
    if type(modulus) is not int:
        return engine.call("remainder", dividend, modulus)
    terms = as_polynomial(as_exact(dividend)).list_terms()
    return engine.arithmetic.from_terms((powers, imod(n, modulus)) for powers, n in terms)


def _rounding(
    name: str,
    help: str,
    example: tuple[str, str],
    rounder: Callable[[fmpq], fmpz],
    **facts: Unpack[Facts],
) -> None:
    """Declare a rounding. A number domain gives its numbers to it by the generic `exact`."""

    def concrete(number: Rational) -> int:
        return number if isinstance(number, int) else int(rounder(number))

    def function(engine: Engine, value: Value) -> Value:
        if engine.arithmetic.supports("exact", value):
            value = _intended(engine.arithmetic, value)
        return concrete(value) if isinstance(value, int | fmpq) else UNEVALUATED

    concrete.__name__, function.__doc__ = f"q{name}", documented(help, example)
    PACKAGE.table.entry(name, fmpq, result=INTEGER_MODE)(concrete)
    PACKAGE.builtin(name, SCALAR, is_pure=True, **facts)(function)


def _intended(arithmetic: Arithmetic, number: Value) -> Value:
    """Return a number exactly; a float that counts as equal to a whole or a half is that."""
    exact = arithmetic.call("exact", number)
    if not (isinstance(number, Real) and isinstance(exact, fmpq)):
        return exact
    half = EXACT.quotient(int(_nearest(2 * exact)), 2)
    return half if arithmetic.difference(number, half) == 0 else exact


def _nearest(number: fmpq) -> fmpz:
    return -_nearest(-number) if number < 0 else (number + fmpq(1, 2)).floor()


_rounding(
    "floor",
    "The greatest integer that is not above a number.",
    ("floor(-7/2);", "-4"),
    fmpq.floor,
    numerical=methodcaller("real_floor", False),
    sympy="floor",
    traits=Trait.REAL_ON_REALS | Trait.STEPPED | Trait.EXACT_ON_FLOATS,
)
_rounding(
    "ceiling",
    "The least integer that is not below a number.",
    ("ceiling(7/2);", "4"),
    fmpq.ceil,
    numerical=methodcaller("real_ceil", False),
    sympy="ceiling",
    traits=Trait.REAL_ON_REALS | Trait.STEPPED | Trait.EXACT_ON_FLOATS,
)
_rounding(
    "fix",
    "A number without its fraction.",
    ("fix(-7/2);", "-3"),
    lambda q: q.ceil() if q < 0 else q.floor(),
    traits=Trait.REAL_ON_REALS | Trait.STEPPED,
)
_rounding(
    "round",
    "The nearest integer, with halves away from zero.",
    ("round(5/2);", "3"),
    _nearest,
    traits=Trait.REAL_ON_REALS | Trait.STEPPED,
)


@PACKAGE.builtin(
    "factorial",
    SCALAR,
    numerical=lambda z: (z + 1).gamma(),
    sympy="factorial",
    traits=Trait.REAL_ON_REALS | Trait.EXACT_ON_FLOATS | Trait.INTEGER_ON_INTEGERS,
)
def factorial(engine: Engine, number: Value) -> Value:
    """The product of the integers from 1 to n.

    >>> factorial 6;
    720
    """
    if type(number) is not int:
        return UNEVALUATED
    if number < 0:
        raise engine.refusal("factorial wants an integer from 0 up", number)
    return natural_factorial(number)


def natural_factorial(number: int) -> int:
    if number < 1000:
        return math.factorial(number)
    bits = number * number.bit_length()
    return _long_integer(lambda: fmpz.fac_ui(fmpz(number)), "the factorial", bits)


def _long_integer(compute: Callable[[], fmpz], what: str, bits: int) -> int:
    require_memory(bits // 8, what)
    return interruptible(lambda: int(compute()), what, is_large=4 * bits > SLOW_PRODUCT_BITS)


@PACKAGE.builtin(
    "binomial",
    SCALAR,
    numerical=lambda n, k: (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma(),
    sympy="binomial",
    traits=Trait.EXACT_ON_FLOATS,
)
def binomial(engine: Engine, top: Value, count: Value) -> Value:
    """`binomial(n, k)` is the number of ways to choose k things from n.

    >>> binomial(5, 2);
    10
    """
    if not (is_number(top) and is_number(count)):
        return UNEVALUATED
    if type(count) is not int:
        return _by_gammas(engine, top, count)
    if count < 0 or (type(top) is int and 0 <= top < count):
        return 0
    if type(top) is int and top >= 0:
        count = min(count, top - count)
        if count < 1000:
            return math.comb(top, count)
        return _long_integer(
            lambda: fmpz(top - count + 1).rising(count) // fmpz.fac_ui(fmpz(count)),
            "the binomial coefficient",
            count * top.bit_length(),
        )
    arithmetic = engine.arithmetic
    falling = arithmetic.product(arithmetic.difference(top, k) for k in range(count))
    return arithmetic.quotient(falling, factorial(engine, count))


def _by_gammas(engine: Engine, top: Value, count: Value) -> Value:
    arithmetic = engine.arithmetic
    args = [arithmetic.plus(x, 1) for x in (top, count, arithmetic.difference(top, count))]
    if any(type(x) is int and x <= 0 for x in args):
        return UNEVALUATED
    above, *below = (engine.call("gamma", x) for x in args)
    return arithmetic.quotient(above, arithmetic.product(below))


def _extreme(engine: Engine, name: str, direction: int, args: tuple[Value, ...]) -> Value:
    integers = [value for value in args if type(value) is int]
    if args and len(integers) == len(args):
        return max(integers) if direction > 0 else min(integers)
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


@PACKAGE.builtin(
    "max",
    ANY,
    numerical=lambda *balls: reduce(lambda a, b: a.real_max(b, False), balls),
    sympy="Max",
    traits=Trait.REAL_ON_REALS | Trait.STEPPED | Trait.EXACT_ON_FLOATS | Trait.INTEGER_ON_INTEGERS,
)
def maximum(engine: Engine, *values: Value) -> Value:
    """The largest of some numbers, or of the elements of lists.

    >>> max(1, 5/2, 2);
    5/2
    """
    return _extreme(engine, "max", 1, values)


@PACKAGE.builtin(
    "min",
    ANY,
    numerical=lambda *balls: reduce(lambda a, b: a.real_min(b, False), balls),
    sympy="Min",
    traits=Trait.REAL_ON_REALS | Trait.STEPPED | Trait.EXACT_ON_FLOATS | Trait.INTEGER_ON_INTEGERS,
)
def minimum(engine: Engine, *values: Value) -> Value:
    """The smallest of some numbers, or of the elements of lists.

    >>> min {3, -1, 2};
    -1
    """
    return _extreme(engine, "min", -1, values)
