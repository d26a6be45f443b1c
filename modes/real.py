"""The mode `real`: a binary floating-point number.

A `Real` stays one whatever the switches say, as a declared variable must. A `Rounded` is a real
that belongs to `on rounded`, and turns into a fraction when it is used without that switch.
"""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Callable, Mapping, Sequence, Set
from typing import Any, Self

from flint import arf, fmpq

from modes import floats
from modes.arithmetic import Arithmetic
from modes.errors import ReduceError, zero_divisor
from modes.floats import DOUBLE_BITS, LARGEST_DOUBLE, SMALLEST_DOUBLE, Float
from modes.integer import COMPARISONS
from modes.kernel import Kernel
from modes.prefix import NUMBER, OrderKey
from modes.quotient import QUOTIENT, q2sq
from modes.rational import RATIONAL, Rational
from modes.table import BOOLEAN, STANDARD, Entry, ModeTable, dispatch_as_subclass
from modes.value import Form, Scalar, Term, Value


class Number(Scalar):
    """A scalar that mentions no kernel."""

    kernels: tuple[Kernel, ...] = ()
    names: frozenset[str] = frozenset()

    def prefix(self) -> Form:
        return self

    def may_mention(self, names: Set[str]) -> bool:
        return False

    def fraction(self, arithmetic: Arithmetic) -> tuple[Value, Value]:
        return self, 1

    def terms(self, arithmetic: Arithmetic) -> Sequence[Term]:
        return [((), self)] if self else []

    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        return self

    def derive(self, slopes: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        return 0


@STANDARD.mode("real", is_number=True, is_static=True)
class Real(Number):
    """`Real(2.5)` holds a `Float`, and `float(real)` gives it back."""

    def __init__(self, value: Float) -> None:
        self.value = value

    @classmethod
    def from_python(cls, number: float) -> Self:
        """Take a float from outside, which may be infinite, or a subclass such as NumPy's."""
        if not math.isfinite(number):
            raise ReduceError(f"{number} is not a real number")
        return cls(floats.joined(*floats.split(float(number))))

    @property
    def key(self) -> OrderKey:
        return (NUMBER, -float(self))

    def __float__(self) -> float:
        return float(self.value)

    def __bool__(self) -> bool:
        return bool(self.value != 0)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Real):
            return bool(self.value == other.value)
        if type(other) is not int:
            return NotImplemented
        return bool(self.value == (other if type(self.value) is float else arf((other, 0))))

    def __hash__(self) -> int:
        if type(self.value) is float:
            return hash(self.value)
        mantissa, exponent = floats.split(self.value)
        return hash(mantissa * pow(2, exponent, sys.hash_info.modulus))

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (type(self), *floats.split(self.value))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.value!r})"


class Rounded(Real):
    """A float of `on rounded`, or of a numerical method."""


REAL = Real.mode

# Without `rounded` a stored float is a fraction, and must not get the arithmetic of reals.
dispatch_as_subclass(Rounded, Number)


def _unpickled(cls: type[Real], mantissa: int, exponent: int) -> Real:
    return cls(floats.joined(mantissa, exponent))


def float_operation(operation: Callable[[Any, Any], Any], bits: int) -> Callable[..., Float]:
    """Return `operation` on floats, rounded to `bits`. Doubles serve while they are in range."""

    def on_floats(a: Float, b: Float) -> Float:
        if operation is operator.truediv and b == 0:
            raise zero_divisor()
        if bits == DOUBLE_BITS and a.__class__ is float is b.__class__:
            result = operation(a, b)
            if SMALLEST_DOUBLE < abs(result) < LARGEST_DOUBLE:
                return result
        return floats.operate(operation, a, b, bits)

    return on_floats


def negated(number: Float) -> Float:
    if number.__class__ is float:
        return 0.0 - number
    mantissa, exponent = floats.split(number)
    return floats.joined(-mantissa, exponent)


def install_reals(table: ModeTable, bits: int) -> None:
    """Give a table the arithmetic of the mode `real`, at a precision."""

    def on_reals(operation: Callable[[Any, Any], Any]) -> Callable[[Real, Real], Real]:
        on_floats = float_operation(operation, bits)
        return lambda a, b: Real(on_floats(a.value, b.value))

    operations = {"plus": operator.add, "difference": operator.sub}
    operations |= {"times": operator.mul, "quotient": operator.truediv}
    for generic, operation in operations.items():
        table.add(generic, (Real, Real), Entry(f"r{generic}", on_reals(operation), REAL))

    @table.entry("expt", Real, int, result=REAL)
    @table.entry("power", Real, int, result=REAL)
    def rpower(base: Real, exponent: int) -> Real:
        return Real(floats.power(base.value, exponent, bits))

    @table.coercion(int, REAL, cost=2)
    @table.coercion(fmpq, REAL, cost=2)
    def floatf(number: Rational) -> Real:
        return Real(floats.from_rational(number, bits))

    @table.entry("restore", Rounded)
    @table.entry("rationalize", (Real, Rounded))
    @table.coercion(Rounded, RATIONAL, cost=0.001)
    def r2q(number: Real) -> Rational:
        # A double has no more bits to agree with, however high the precision has since been set.
        is_double = type(number.value) is float
        own_bits = min(bits, max(DOUBLE_BITS, floats.split(number.value)[0].bit_length() + 8))
        return floats.simplest_fraction(number.value, DOUBLE_BITS if is_double else own_bits)

    @table.coercion(Real, QUOTIENT, cost=6)
    def r2sq(number: Real) -> Value:
        return q2sq(r2q(number))


install_reals(STANDARD, DOUBLE_BITS)


@STANDARD.coercion(Rounded, REAL, cost=0.005)
def keepf(number: Rounded) -> Real:
    return Real(number.value)


@STANDARD.entry("minus", Real, result=REAL)
def rminus(number: Real) -> Real:
    return Real(negated(number.value))


@STANDARD.entry("signum", (Real, Rounded))
def rsignum(number: Real) -> int:
    return int(number.value > 0) - int(number.value < 0)


@STANDARD.entry("exact", (Real, Rounded))
def rexact(number: Real) -> Rational:
    return floats.to_rational(number.value)


@STANDARD.entry("exact", (int, fmpq))
@STANDARD.entry("rationalize", (int, fmpq))
def already_exact(number: Rational) -> Rational:
    """Keep an exact number from reaching the entries for reals, by way of `floatf`."""
    return number


def rationalized(arithmetic: Arithmetic, value: Value) -> Value:
    """Return any scalar with the simplest fractions in place of its float coefficients."""
    has_floats = arithmetic.supports("rationalize", value)
    return arithmetic.call("rationalize", value) if has_floats else value


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[[Real, Real], bool]:
    return lambda a, b: bool(test(a.value, b.value))


for _generic, (_test, _) in COMPARISONS.items():
    STANDARD.add(_generic, (Real, Real), Entry(f"r{_generic}", _comparison(_test), BOOLEAN))
