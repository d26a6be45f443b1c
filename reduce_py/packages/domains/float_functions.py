"""The values of the elementary and special functions under `on rounded`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from modes.arithmetic import is_number
from modes.balls import Ball, accurately, refinements
from modes.complex import Complex, parts_of
from modes.domains.rounded import RoundedDomain
from modes.errors import ReduceError, zero_divisor
from modes.float_polynomial import FloatPolynomial
from modes.floats import DOUBLE_BITS, LARGEST_DOUBLE, SMALLEST_DOUBLE, magnitude
from modes.guards.interrupts import interruptible
from modes.lists import List
from modes.real import Real
from modes.table import ModeTable
from modes.value import Value
from reduce_py.engine import Engine

_SLOW_BITS, _SLOW_ELEMENTARY_BITS = 10_000, 300_000
_PERIODIC = frozenset({"sin", "cos", "tan", "cot", "sec", "csc"})


class FloatFunctions:
    def __init__(self, engine: Engine, domain: RoundedDomain) -> None:
        self.engine = engine
        self.builtins = engine.environment.builtins
        self.numbers = domain.numbers
        self.is_complex = domain.is_complex

    def install(self, table: ModeTable) -> None:
        table.on_numbers = self.meaning
        table.meanings["abs"] = self._absolute_value
        for name in ("sign", "repart", "impart", "conj"):
            table.meanings[name] = partial(_of_one_number, getattr(self, f"_{name}"))

    def meaning(self, name: str, *args: Value) -> Value:
        if not all(map(_is_numeric, args)):
            return None
        builtin = self.builtins[name]
        builtin.check_count(len(args))
        if not all(builtin.parameter(at).accepts(arg) for at, arg in enumerate(args)):
            return None
        return self.value(name, *args)

    def value(self, name: str, *args: Value) -> Value:
        """Return a function of numbers; it stays a kernel if only `on complex` has its value."""
        value = self._on_doubles(name, args)
        if value is None:
            value = self._on_balls(name, args)
        if isinstance(value, Complex) and not self.is_complex:
            head, operands = ("expt", (*args, self.half)) if name == "sqrt" else (name, args)
            return self.engine.calls.bare_kernel(self.engine.environment.operator(head), operands)
        if name in _PERIODIC and isinstance(value, Real) and isinstance(args[0], Real):
            return self._at_special_angle(value, args[0])
        return value

    @property
    def half(self) -> Value:
        return self.numbers.quotient(1, 2)

    def _on_doubles(self, name: str, args: tuple[Value, ...]) -> Value:
        function = self.builtins[name].on_doubles
        if function is None or self.numbers.bits != DOUBLE_BITS:
            return None
        doubles = [x.value if isinstance(x, Real) else x for x in args]
        if not all(type(x) is float or (type(x) is int and abs(x) < 1e15) for x in doubles):
            return None
        try:
            value = function(*doubles)
        except (ValueError, OverflowError):
            return None
        return self.numbers.tidy(value) if SMALLEST_DOUBLE < abs(value) < LARGEST_DOUBLE else None

    def _on_balls(self, name: str, args: tuple[Value, ...]) -> Value:
        numbers = self.numbers
        function, bits = self.builtins[name].numerical, numbers.bits
        assert function is not None

        def compute() -> Ball:
            return function(*map(self._ball, args))

        is_large = bits > (_SLOW_ELEMENTARY_BITS if self.builtins[name].on_doubles else _SLOW_BITS)
        ball = interruptible(partial(accurately, compute, bits), name, is_large=is_large)
        if ball is None:
            is_finite = next(refinements(compute, bits)).is_finite()
            fault = "cannot be computed accurately" if is_finite else "has no finite value"
            raise ReduceError(f"{self.engine.describe((name, *args))} {fault}")
        return numbers.from_ball(ball)

    def _ball(self, value: Value) -> Ball:
        if isinstance(value, List):
            return [self._ball(item) for item in value.items]
        return self.numbers.ball(value)

    def _at_special_angle(self, value: Real, angle: Real) -> Value:
        """Recognise a zero or a pole that the angle misses only by its own rounding error."""
        numbers = self.numbers
        if 1e-6 < abs(value.value) < 1e6 or not 0 < magnitude(angle.value) < numbers.bits // 3:
            return value
        if numbers.is_negligible(value.value, angle.value):
            return 0
        if magnitude(value.value) > numbers.bits // 2:
            inverse = numbers.float_of(numbers.quotient(1, value))
            if numbers.is_negligible(inverse, angle.value):
                raise zero_divisor()
        return value

    def _absolute_value(self, *args: Value) -> Value:
        """Take out the coefficient of a single term, as exact work does."""
        if len(args) == 1 and isinstance(args[0], FloatPolynomial):
            (monomial, number), *others = args[0].coefficients.items()
            if not others:
                rest = self.engine.call("abs", self.engine.arithmetic.monomial(monomial))
                return self.engine.arithmetic.times(self._abs(number), rest)
        return _of_one_number(self._abs, *args)

    def _abs(self, number: Value) -> Value:
        if isinstance(number, Complex):
            return self._on_balls("abs", (number,))
        return self.numbers.minus(number) if self._sign(number) == -1 else number

    def _sign(self, number: Value) -> Value:
        if isinstance(number, Complex):
            return self._on_balls("sign", (number,))
        return self.engine.arithmetic.sign(number)

    def _repart(self, number: Value) -> Value:
        return parts_of(number)[0]

    def _impart(self, number: Value) -> Value:
        return parts_of(number)[1]

    def _conj(self, number: Value) -> Value:
        if isinstance(number, Complex):
            return Complex(number.real, self.numbers.minus(number.imaginary))
        return number


def _is_numeric(value: Value) -> bool:
    return is_number(value) or (isinstance(value, List) and all(map(_is_numeric, value.items)))


def _of_one_number(function: Callable[[Value], Value], *args: Value) -> Value:
    return function(args[0]) if len(args) == 1 and is_number(args[0]) else None
