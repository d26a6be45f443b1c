"""Expand a value in a series: each kernel in its own way, and the rest by series arithmetic."""

from __future__ import annotations

from collections.abc import Callable

from flint import fmpq

from modes.arithmetic import is_scalar
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, is_name, occurs
from modes.rational import Rational
from modes.series import INFINITY, Series, TooFewTerms, exponential, integrated, unit_power
from modes.value import Value
from reduce_py.algebra.sampling import is_finite, is_zero, unknowns_in
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.signs import evident_sign, is_complex
from reduce_py.packages.calculus.trigonometry import AS_QUOTIENTS, FAMILIES

_AS_OTHERS = AS_QUOTIENTS | {"log10": "log(u)/log(10)"}


class NoExpansion(ReduceError):
    """A kernel is singular at the point, in a way that no power describes."""


def with_enough_terms(expand: Callable[[int], Series], bound: int, patience: int) -> Series:
    """Work to ever higher orders, up to `patience` above `bound`, until `bound` is reached."""
    working = max(bound, 1) + 1
    while working <= max(bound, 1) + patience:
        try:
            series = expand(working)
        except TooFewTerms:
            working += min(working, patience // 2)
            continue
        if series.bound >= bound:
            return series
        working += int(fmpq(bound - series.bound).ceil())
    raise TooFewTerms


class Expansion:
    """The series in `t` of functions of `x`, which is `point + side*t`, or `side/t` at infinity."""

    def __init__(self, axis: Axis, point: Value, bound: int, side: int = 1) -> None:
        self.axis = axis
        self.bench = axis.bench
        self.arithmetic = axis.arithmetic
        self.side = side
        self.zero = zero = Series(axis.x, point, (), bound)
        is_far = zero.is_at_infinity
        terms = [(-1, side)] if is_far else [(0, point), (1, side)]
        self.known: dict[Kernel, Series] = {axis.x: zero.like(terms, bound)}
        self.speed = zero.like([(-2, -side) if is_far else (0, side)], bound)
        """The derivative of `x` by `t`."""

    def of(self, value: Value) -> Series:
        top, bottom = map(self._polynomial, self.arithmetic.fraction(value))
        quotient = self.arithmetic.quotient(top, bottom)
        if isinstance(quotient, Series):
            return self._cleaned(quotient)
        return self.zero.like([(0, quotient)], self.zero.bound)

    def _polynomial(self, polynomial: Value) -> Value:
        varying = self.axis.varying(polynomial)
        for kernel in varying:
            if kernel not in self.known:
                self.known[kernel] = self._cleaned(self.kernel(kernel))
        if not varying:
            return polynomial
        images = {kernel: self.known[kernel] for kernel in varying}
        return self._cleaned(polynomial.substitute(images, self.arithmetic))

    def _cleaned(self, series: Series) -> Series:
        """Settle the coefficients, and see that the first is no zero in disguise."""
        terms = [(n, self.bench.settle(c)) for n, c in series.terms]
        while terms and is_zero(self.bench, terms[0][1]):
            del terms[0]
        return series.like(terms, series.bound)

    def singular(self, kernel: Kernel) -> NoExpansion:
        return NoExpansion(f"{self.bench.describe(kernel)} has no power series at this point")

    def kernel(self, kernel: Kernel) -> Series:
        match kernel.head, kernel.args:
            case "taylor", (Series() as series,) if series.variable is self.axis.x:
                if series.point != self.zero.point or self.side != 1:
                    raise self.singular(kernel)
                return series
            case "expt", (base, exponent):
                return self._power(kernel, base, exponent)
            case "logb", (arg, base):
                return self.of(self.bench.formula("log(u)/log(b)", u=arg, b=base))
            case head, (arg,) if head in _AS_OTHERS:
                return self.of(self.bench.formula(_AS_OTHERS[head], u=arg))
            case "log", (arg,):
                return self._logarithm(kernel, self.of(arg))
            case "abs" | "sign", (arg,):
                return self._signed(kernel, self.of(arg))
            case head, _ if self.axis.bench.has_trait(head, Trait.STEPPED):
                raise self.singular(kernel)
            case _, (arg,) if is_scalar(arg) and self.axis.is_explicit(kernel):
                return self.function(kernel, self.of(arg))
        return self._by_derivatives(kernel)

    def function(self, kernel: Kernel, arg: Series) -> Series:
        """Expand a function of one argument."""
        start = self.start(kernel, arg)
        if self.axis.bench.has_trait(kernel.head, Trait.SIMPLER_DERIVED):
            return self.by_integration(kernel, self._finite(kernel, kernel.head, start))
        # Every derivative of the function itself, times a power of the argument's small part.
        arithmetic, small = self.arithmetic, self.arithmetic.difference(arg, start)
        self._finite(kernel, kernel.head, start)
        along = (
            Axis(self.bench, start)
            if is_name(start) and unknowns_in(self.bench, start)
            else self.axis
        )
        derivative, power = self.bench.call(kernel.head, along.x), small
        total, count = small.like([(0, along.at(derivative, start))], small.bound), 1
        while power.terms and power.lowest < small.bound:
            derivative = arithmetic.quotient(along.slope(derivative), count)
            weight = along.at(derivative, start)
            total = arithmetic.plus(total, arithmetic.times(power, weight))
            power, count = arithmetic.times(power, small), count + 1
        return total

    def start(self, kernel: Kernel, arg: Series) -> Value:
        """Return the value at the point of an argument, which must be finite."""
        if arg.terms and arg.lowest < 0:
            raise self.singular(kernel)
        return arg.coefficient(0)

    def _finite(self, kernel: Kernel, head: str, arg: Value) -> Value:
        try:
            value = self.bench.settle(self.bench.call(head, arg))
        except ReduceError:
            raise self.singular(kernel) from None
        if not (head in FAMILIES or self.axis.is_unknown(kernel) or is_finite(self.bench, value)):
            raise self.singular(kernel)
        return value

    def by_integration(self, kernel: Kernel, constant: Value, residue: Rational = 0) -> Series:
        """Integrate the series of the derivative, whose term `residue/t` is in `constant`."""
        slope = self.arithmetic.times(self.of(self.axis.slope(kernel)), self.speed)
        slope = self.arithmetic.difference(slope, slope.like([(-1, residue)], slope.bound))
        series = integrated(self.arithmetic, self._cleaned(slope))
        if series is None:
            raise self.singular(kernel)
        return self.arithmetic.plus(series, constant)

    def _by_derivatives(self, kernel: Kernel) -> Series:
        if self.zero.is_at_infinity:
            raise self.singular(kernel)
        derivative, terms = kernel, []
        for order in range(int(self.zero.bound)):
            terms.append((order, self.axis.at(derivative, self.zero.point)))
            if not is_finite(self.bench, terms[-1][1]):
                raise self.singular(kernel)
            derivative = self.arithmetic.quotient(
                self.axis.slope(derivative), self.side * (order + 1)
            )
        return self.zero.like(terms, self.zero.bound)

    def leading_term(self, kernel: Kernel, arg: Series) -> tuple[Rational, Value]:
        return arg.leading_term()

    def _logarithm(self, kernel: Kernel, arg: Series) -> Series:
        lowest, lead = self.leading_term(kernel, arg)
        constant = self.bench.call("log", lead)
        if lowest != 0:
            pole = self.arithmetic.times(lowest, self.log_of_small(kernel))
            constant = self.arithmetic.plus(constant, pole)
        return self.by_integration(kernel, constant, lowest)

    def log_of_small(self, kernel: Kernel) -> Value:
        raise self.singular(kernel)

    def changes_sign(self, lowest: Rational) -> bool:
        """Tell whether a leading power makes `abs` differ between the sides that matter."""
        return not self.zero.is_at_infinity and fmpq(lowest).p % 2 == 1

    def _signed(self, kernel: Kernel, arg: Series) -> Series:
        lowest, lead = self.leading_term(kernel, arg)
        if self.changes_sign(lowest) or is_complex(self.bench, arg):
            raise self.singular(kernel)
        sign = evident_sign(self.bench, lead) or self.bench.formula("abs(c)/c", c=lead)
        if is_call(kernel, "sign"):
            return self.zero.like([(0, sign)], self.zero.bound)
        return self.arithmetic.times(arg, sign)

    def _power(self, kernel: Kernel, base: Value, exponent: Value) -> Series:
        arithmetic = self.arithmetic
        if self.axis.is_constant(exponent):
            return self.constant_power(kernel, self.of(base), exponent)
        if self.axis.is_constant(base):
            power, rate = self.of(exponent), self.bench.call("log", base)
        else:
            power = self.of(self.bench.formula("n*log(b)", n=exponent, b=base))
            base, rate = Kernel("e"), 1
        start = self.start(kernel, power)
        small = arithmetic.times(arithmetic.difference(power, start), rate)
        scale = self.bench.formula("b^n", b=base, n=start)
        return arithmetic.times(exponential(arithmetic, small), scale)

    def constant_power(self, kernel: Kernel, base: Series, exponent: Value) -> Series:
        lowest, lead = self.leading_term(kernel, base)
        shift = self.arithmetic.times(lowest, exponent)
        if not isinstance(shift, int | fmpq) or occurs(INFINITY, exponent):
            raise self.singular(kernel)
        scale = self.bench.formula("c^n", c=lead, n=exponent)
        power = unit_power(self.arithmetic, base, exponent).shifted(shift)
        return self.arithmetic.times(power, scale)
