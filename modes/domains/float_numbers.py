"""The arithmetic of numbers under `on rounded`.

Floats are contagious, but one that is 0, 1 or -1 to within its last few bits is that integer,
and so is a sum that has cancelled to within the last few bits of its operands.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from itertools import product
from typing import Any, TypeAlias

from flint import acb, arb, fmpq

from modes import floats
from modes.arithmetic import EXACT, is_rational
from modes.complex import Complex, parts_of
from modes.errors import zero_divisor
from modes.floats import DOUBLE_BITS, LARGEST_DOUBLE, SMALLEST_DOUBLE, Float, magnitude
from modes.guards.settings import working_precision
from modes.real import Real, Rounded, float_operation, negated
from modes.table import IDEMPOTENT, Entry, ModeTable
from modes.value import Value, checked

Binary: TypeAlias = Callable[[Value, Value], Value]

_NOISE_BITS = 6
_DOUBLE_NOISE = 2.0 ** (_NOISE_BITS - DOUBLE_BITS)
_EXACT_IN_DOUBLE = 1 << DOUBLE_BITS


class FloatNumbers:
    """The operations on integers, fractions and floats, real or complex, at one precision."""

    def __init__(self, bits: int) -> None:
        self.bits = bits
        self.plus = self._operation(operator.add, cancels=True)
        self.difference = self._operation(operator.sub, cancels=True)
        self.times = self._operation(operator.mul, cancels=False)
        self.quotient = self._operation(operator.truediv, cancels=False)

    def install(self, table: ModeTable) -> None:
        reals = (Real, Rounded)
        mixed = [pair for pair in product((int, fmpq, *reals), repeat=2) if {*pair} & {*reals}]
        anything = (int, fmpq, *reals, Complex)
        for generic in ("plus", "difference", "times", "quotient"):
            for pair in mixed:
                table.add(generic, pair, Entry(f"r{generic}", getattr(self, generic), IDEMPOTENT))
            on_complex = getattr(self, f"complex_{generic}")
            table.entry(generic, Complex, anything)(on_complex)
            table.entry(generic, anything, Complex)(on_complex)
        table.entry("quotient", int, int)(self.integer_quotient)
        table.entry("minus", (*reals, Complex))(self.minus)
        table.entry("power", (*reals, Complex), int)(self.power)
        table.entry("decimal", (int, fmpq))(self.rounded)

    def float_of(self, number: Value) -> Float:
        if isinstance(number, Real):
            return number.value
        if number.__class__ is int and -_EXACT_IN_DOUBLE < number < _EXACT_IN_DOUBLE:
            return float(number)
        assert is_rational(number)
        return floats.from_rational(number, self.bits)

    def rounded(self, number: Value) -> Value:
        """Return any real number as a float of this domain."""
        return self.tidy(self.float_of(number))

    def tidy(self, number: Float) -> Value:
        if number == 0:
            return 0
        if 0.999 < abs(number) < 1.001:
            unit = 1 if number > 0 else -1
            if self.is_negligible(floats.operate(operator.sub, number, unit, DOUBLE_BITS), 1.0):
                return unit
        return Rounded(number)

    def is_negligible(self, number: Float, beside: Float) -> bool:
        """Tell whether `number` is lost in the last few bits of `beside`."""
        if number == 0 or beside == 0:
            return bool(number == 0)
        return magnitude(number) < magnitude(beside) + _NOISE_BITS - self.bits

    def _operation(self, operation: Callable[[Any, Any], Any], *, cancels: bool) -> Binary:
        on_floats, float_of = float_operation(operation, self.bits), self.float_of
        noise = _DOUBLE_NOISE if cancels else 0.0

        def general(a: Value, b: Value) -> Value:
            x = float_of(a)
            result = on_floats(x, float_of(b))
            return 0 if cancels and self.is_negligible(result, x) else self.tidy(result)

        def on_doubles(a: Value, b: Value) -> Value:
            x = a.value if a.__class__ is Rounded else float_of(a)
            y = b.value if b.__class__ is Rounded else float_of(b)
            if x.__class__ is float is y.__class__ and y:
                result = operation(x, y)
                size = abs(result)
                is_ordinary = size > noise * abs(x) and abs(size - 1.0) > _DOUBLE_NOISE
                if is_ordinary and SMALLEST_DOUBLE < size < LARGEST_DOUBLE:
                    return Rounded(result)
            return general(a, b)

        return on_doubles if self.bits == DOUBLE_BITS else general

    def integer_quotient(self, a: int, b: int) -> Value:
        return a // b if b and not a % b else self.quotient(a, b)

    def minus(self, number: Value) -> Value:
        if isinstance(number, Complex):
            return Complex(self.minus(number.real), self.minus(number.imaginary))
        return Rounded(negated(number.value)) if isinstance(number, Real) else EXACT.minus(number)

    def power(self, base: Value, exponent: int) -> Value:
        if isinstance(base, Real):
            return self.tidy(floats.power(base.value, exponent, self.bits))
        if exponent == 2:
            return self.complex_times(base, base)
        with working_precision(2 * self.bits + exponent.bit_length()):
            return self.from_ball(self.ball(base) ** exponent)

    def complex(self, real: Value, imaginary: Value) -> Value:
        real, imaginary = (x if type(x) is Rounded else self.rounded(x) for x in (real, imaginary))
        return real if imaginary == 0 else Complex(real, imaginary)

    def complex_plus(self, a: Value, b: Value) -> Value:
        return self.complex(*map(self.plus, parts_of(a), parts_of(b)))

    def complex_difference(self, a: Value, b: Value) -> Value:
        return self.complex(*map(self.difference, parts_of(a), parts_of(b)))

    def complex_times(self, a: Value, b: Value) -> Value:
        (p, q), (r, s), times = parts_of(a), parts_of(b), self.times
        real = self.difference(times(p, r), times(q, s))
        return self.complex(real, self.plus(times(p, s), times(q, r)))

    def complex_quotient(self, a: Value, b: Value) -> Value:
        if b == 0:
            raise zero_divisor()
        with working_precision(2 * self.bits):
            return self.from_ball(self.ball(a) / self.ball(b))

    def ball(self, number: Value) -> acb:
        """Return a number as a ball; only a fraction is not held exactly."""
        return acb(
            *[arb(x if is_rational(x) else checked(Real, x).value) for x in parts_of(number)]
        )

    def from_ball(self, ball: acb) -> Value:
        """Round a ball, and drop a part that is lost in the other's rounding error."""
        real, imaginary = (floats.midpoint(part, self.bits) for part in (ball.real, ball.imag))
        if self.is_negligible(imaginary, real):
            return self.tidy(real)
        real = 0 if self.is_negligible(real, imaginary) else self.tidy(real)
        return Complex(real, self.tidy(imaginary))
