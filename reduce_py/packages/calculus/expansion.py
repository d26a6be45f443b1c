"""Expand a value in a series: each kernel in its own way, and the rest by series arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from copy import copy
from itertools import count
from operator import methodcaller

from flint import fmpq

from modes.arithmetic import is_rational, is_scalar
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, is_name, occurs
from modes.rational import Rational
from modes.series import (
    INFINITY,
    Series,
    TooFewTerms,
    by_flint,
    composed,
    derived,
    exponential,
    integrated,
    logarithm,
    unit_power,
)
from modes.value import Scalar, Value, checked
from reduce_py.algebra.arguments import E
from reduce_py.algebra.sampling import is_finite, unknowns_in, value_at
from reduce_py.context.kinds import MODE
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.inexact import is_inexact, vanishes
from reduce_py.packages.calculus.signs import evident_sign, is_complex
from reduce_py.packages.calculus.trigonometry import AS_QUOTIENTS, FAMILIES
from reduce_py.rules.derivative import derivative
from reduce_py.rules.substitution import substitute

EXP = "exp'"
"""An exponential that no law splits or merges."""

AS_GAMMAS = {
    "factorial": "gamma(u + 1)",
    "binomial": "gamma(u + 1)/(gamma(v + 1)*gamma(u - v + 1))",
    "pochhammer": "gamma(u + v)/gamma(u)",
    "beta": "gamma(u)*gamma(v)/gamma(u + v)",
}
AS_OTHERS = AS_QUOTIENTS | AS_GAMMAS | {"log10": "log(u)/log(10)", "logb": "log(u)/log(v)"}
"""Functions of `u`, or of `u` and `v`, in terms of those that have expansions of their own."""

_ONE_STEP_DOWN = {
    "gamma": "g/u",
    "psi": "g - 1/u",
    "polygamma": "g - (-1)^n*factorial(n)/u^(n + 1)",
}
"""The value at `u` from the value `g` at `u + 1`, which leads to the poles."""

_DIVISORS = {"tan": "cos", "cot": "sin", "tanh": "cosh", "coth": "sinh"}
"""Away from its poles, each of these is expanded in its own powers."""

_IN_FLINT = frozenset({*FAMILIES, "asin", "atan", "asinh", "atanh"})


_TINY, _LARGEST_SLIP = fmpq(1, 2**36), 0.01


class NoExpansion(ReduceError):
    """A kernel is singular at the point, in a way that no power describes."""


def with_enough_terms(expand: Callable[[int], Series], bound: int, patience: int = 256) -> Series:
    """Work to ever higher orders, up to `patience` above `bound`, until `bound` is reached.

    Orders are lost to cancellation and to poles.
    """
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


def in_other_terms(axis: Axis, kernel: Kernel, formula: str, **values: Value) -> Value:
    """Evaluate a formula in the arguments `u` and `v` of a kernel."""
    return axis.bench.formula(formula, **dict(zip("uv", kernel.args or (), strict=False)), **values)


class Expansion:
    """The series in `t` of functions of `x`, which is `point + side*t`, or `side/t` at infinity."""

    def __init__(self, axis: Axis, point: Value, bound: int, side: int = 1) -> None:
        axis.bench.catalogue[MODE].find(Series.mode.name)  # Loads the arithmetic of series.
        self.axis = axis
        self.bench = axis.bench
        self.arithmetic = axis.arithmetic
        self.side = side
        self.zero = zero = Series(axis.x, point, (), bound)
        terms = [(-1, side)] if zero.is_at_infinity else [(0, point), (1, side)]
        self.known: dict[Kernel, Series] = {axis.x: zero.like(terms, bound)}

    def of(self, value: Value) -> Series:
        top, bottom = map(self._polynomial, self.arithmetic.fraction(value))
        quotient = top if bottom == 1 else self._cleaned(self.arithmetic.quotient(top, bottom))
        return quotient if isinstance(quotient, Series) else self.constant(quotient)

    def constant(self, value: Value) -> Series:
        return self.zero.like([(0, value)], self.zero.bound)

    def plus(self, a: Series, b: Value) -> Series:
        return checked(Series, self.arithmetic.plus(a, b))

    def times(self, a: Series, b: Value) -> Series:
        return checked(Series, self.arithmetic.times(a, b))

    def _polynomial(self, polynomial: Value) -> Value:
        varying = self.axis.varying(polynomial)
        for kernel in varying:
            if kernel not in self.known:
                self.known[kernel] = checked(Series, self._cleaned(self.kernel(kernel)))
                if self._jumps(kernel, self.known[kernel]):
                    raise self.singular(kernel)
        if not (varying and isinstance(polynomial, Scalar)):
            return polynomial
        images = {kernel: self.known[kernel] for kernel in varying}
        return self._cleaned(polynomial.substitute(images, self.arithmetic))

    def _jumps(self, kernel: Kernel, series: Series) -> bool:
        """Tell whether a function starts on a branch cut, and leaves it on the far side."""
        bench, zero = self.bench, self.zero
        has_cut = kernel.head in ("log", "expt") or bench.has_trait(
            kernel.head, Trait.SIMPLER_DERIVED
        )
        if not (has_cut and series.terms and self.axis.x is zero.variable):
            return False
        lowest, lead = series.leading_term()
        if not (is_complex(bench, lead) or is_complex(bench, kernel)) or unknowns_in(bench, lead):
            return False
        place = "s/t" if zero.is_at_infinity else "p + s*t"
        near = bench.formula(place, p=zero.point, s=self.side, t=_TINY)
        claimed = bench.formula("c*t^n", c=lead, t=_TINY, n=lowest)
        if unknowns_in(bench, kernel, near) != [zero.variable] or not (
            x := value_at(bench, near, {})
        ):
            return False
        ratio = value_at(bench, bench.formula("f/g", f=kernel, g=claimed), {zero.variable: x.mid()})
        return ratio is not None and bool(abs(ratio - 1) > _LARGEST_SLIP)

    def _cleaned(self, series: Value) -> Value:
        """Settle the coefficients, and see that the first is no zero in disguise."""
        if not isinstance(series, Series) or all(is_rational(c) for _, c in series.terms):
            return series
        terms = [(n, self.bench.settle(c)) for n, c in series.terms]
        terms = [(n, c) for n, c in terms if not (is_inexact(c) and self.vanishes(c))]
        while terms and self.vanishes(terms[0][1]):
            del terms[0]
        return series.like(terms, series.bound)

    def vanishes(self, coefficient: Value) -> bool:
        return vanishes(self.bench, coefficient)

    def sign(self, coefficient: Value) -> int | None:
        return evident_sign(self.bench, coefficient)

    def singular(self, kernel: Kernel) -> NoExpansion:
        return NoExpansion(f"{self.bench.describe(kernel)} has no power series at this point")

    def kernel(self, kernel: Kernel) -> Series:
        match kernel.head, kernel.args:
            case "taylor", (Series() as series, *_) if series.variable is self.axis.x:
                if series.point != self.zero.point or self.side != 1:
                    raise self.singular(kernel)
                return series
            case "expt", (base, exponent):
                return self._power(kernel, base, exponent)
            case head, (exponent,) if head == EXP:
                return self.exponential(kernel, E, self.of(exponent))
            case _ if self.axis.is_unknown(kernel):
                return self._of_unknown(kernel)
            case head, (arg,) if head in _DIVISORS and self._is_regular(head, self.of(arg)):
                return self.function(kernel, self.of(arg))
            case head, _ if head in AS_OTHERS:
                return self.of(in_other_terms(self.axis, kernel, AS_OTHERS[head]))
            case "log", (arg,):
                return self.logarithm(kernel, self.of(arg))
            case "abs" | "sign", (arg,):
                return self._signed(kernel, self.of(arg))
            case head, _ if self.bench.has_trait(head, Trait.STEPPED):
                raise self.singular(kernel)
            case head, (*others, arg) if self.bench.numerical(head) and is_scalar(arg):
                if all(map(self.axis.is_constant, others)) and self.axis.is_explicit(kernel):
                    return self.function(kernel, self.of(arg))
        return self._by_derivatives(kernel)

    def _is_regular(self, head: str, arg: Series) -> bool:
        if arg.lowest != 0 or not arg.terms or is_complex(self.bench, arg):
            return False
        return not self.vanishes(self.bench.call(_DIVISORS[head], arg.coefficient(0)))

    def _outer(self, kernel: Kernel, along: Axis) -> Value:
        """Return a kernel's function, of a plain variable in place of its last argument."""
        return self.bench.call(kernel.head, *(kernel.args or ())[:-1], along.x)

    def function(self, kernel: Kernel, arg: Series) -> Series:
        """Expand a function of its last argument."""
        head, start = kernel.head, self.start(kernel, arg)
        if start == 0 and head in _IN_FLINT and (quick := by_flint(arg, methodcaller(head))):
            return quick
        if head in _ONE_STEP_DOWN and type(start) is int and start <= 0:
            result = self.function(kernel, self.plus(arg, 1 - start))
            for step in range(-start, -1, -1):
                values = {"g": result, "u": self.plus(arg, step), "n": (kernel.args or ())[0]}
                result = checked(Series, self.bench.formula(_ONE_STEP_DOWN[head], **values))
            return result
        if start == 0 and (terms := self._listed_terms(kernel, arg)) is not None:
            return terms
        along = self.axis.another()
        value = self._finite(kernel, along, start)
        if head == "polylog" or self.bench.has_trait(head, Trait.SIMPLER_DERIVED):
            return self.plus(self.by_integration(kernel, arg), value)
        return self._by_powers(kernel, along, arg, start)

    def _listed_terms(self, kernel: Kernel, arg: Series) -> Series | None:
        """Expand a special function whose derivatives are written with a pole at 0."""
        if self.bench.has_trait(kernel.head, Trait.SIMPLER_DERIVED) or kernel.head in FAMILIES:
            return None
        from reduce_py.packages.special.power_series import series_at_zero

        along, count = self.axis.another(), int(fmpq(arg.bound) / arg.lowest) + 2
        call = Kernel(kernel.head, (*(kernel.args or ())[:-1], along.x))
        terms = series_at_zero(self.bench, call, count)
        return None if terms is None else self._of_argument(along, terms, arg)

    def _of_argument(self, along: Axis, function: Value, arg: Series) -> Series:
        """Expand a function of another variable, for which a series is put."""
        inner = copy(self)
        inner.axis, inner.known = along, {along.x: arg}
        return inner.of(function)

    def _by_powers(self, kernel: Kernel, along: Axis, arg: Series, start: Value) -> Series:
        """Add up each derivative of the function, times a power of the argument's small part."""

        def coefficients() -> Iterator[Value]:
            slope = self._outer(kernel, along)
            for order in count(1):
                try:
                    yield along.at(slope, start)
                except ReduceError:
                    raise self.singular(kernel) from None
                slope = self.arithmetic.quotient(along.slope(slope), order)

        small = arg.like([term for term in arg.terms if term[0] != 0], arg.bound)
        return composed(self.arithmetic, coefficients(), small)

    def start(self, kernel: Kernel, arg: Series) -> Value:
        """Return the value at the point of an argument, which must be finite."""
        if arg.terms and arg.lowest < 0:
            raise self.singular(kernel)
        return arg.coefficient(0)

    def _finite(self, kernel: Kernel, along: Axis, start: Value) -> Value:
        try:
            value = along.at(self._outer(kernel, along), start)
        except ReduceError:
            raise self.singular(kernel) from None
        if not (self.bench.has_trait(kernel.head, Trait.ENTIRE) or is_finite(self.bench, value)):
            raise self.singular(kernel)
        return value

    def by_integration(self, kernel: Kernel, arg: Series) -> Series:
        """Integrate the series of the derivative, without a constant or a logarithm."""
        along = self.axis.another()
        slope = self._of_argument(along, along.slope(self._outer(kernel, along)), arg)
        return integrated(self.arithmetic, self.times(slope, derived(self.arithmetic, arg)))

    def _of_unknown(self, kernel: Kernel) -> Series:
        """Expand a script's own operator: `f(x + h)` in `df(f(x), x)`, unless rules concern it."""
        operator = self.bench.session.environment.operator(kernel.head)
        match kernel.args:
            case (arg,) if is_scalar(arg) and operator.definitions is None:
                if arg is not self.axis.x and self.axis.is_explicit(kernel):
                    series = self.of(arg)
                    start = self.start(kernel, series)
                    is_variable = is_name(start) and unknowns_in(self.bench, start)
                    along = Axis(self.bench, checked(Kernel, start)) if is_variable else self.axis
                    return self._by_powers(kernel, along, series, start)
        return self._by_derivatives(kernel)

    def _by_derivatives(self, kernel: Kernel) -> Series:
        """Differentiate first and substitute afterwards, under the script's rules if it has any."""
        if self.zero.is_at_infinity or not self.known.keys() >= {self.zero.variable}:
            raise self.singular(kernel)
        bench, x, terms = self.bench, self.axis.x, []
        engine = bench.session if self.axis.is_unknown(kernel) else bench
        slope, scale = kernel if engine is bench else bench.give(kernel), fmpq(1)
        for order in range(int(self.zero.bound)):
            slope = engine.settle(derivative(engine, slope, x)) if order else slope
            value = engine.settle(substitute(engine, {x: self.zero.point}, slope))
            value = value if engine is bench else bench.take(value)
            if not is_finite(bench, value):
                raise self.singular(kernel)
            terms.append((order, self.arithmetic.times(value, scale)))
            scale /= self.side * (order + 1)
        return self.zero.like(terms, self.zero.bound)

    def leading_term(self, kernel: Kernel, arg: Series) -> tuple[Rational, Value]:
        return arg.leading_term()

    def logarithm(self, kernel: Kernel, arg: Series) -> Series:
        lowest, lead = self.leading_term(kernel, arg)
        constant = self.bench.call("log", lead)
        if lowest != 0:
            pole = self.arithmetic.times(lowest, self.log_of_small(kernel))
            constant = self.arithmetic.plus(constant, pole)
        return self.plus(logarithm(self.arithmetic, arg), constant)

    def log_of_small(self, kernel: Kernel) -> Value:
        raise self.singular(kernel)

    def changes_sign(self, lowest: Rational) -> bool:
        """Tell whether a leading power makes `abs` differ between the sides that matter."""
        return not self.zero.is_at_infinity and fmpq(lowest).p % 2 == 1

    def _signed(self, kernel: Kernel, arg: Series) -> Series:
        lowest, lead = self.leading_term(kernel, arg)
        if self.changes_sign(lowest) or is_complex(self.bench, arg):
            raise self.singular(kernel)
        sign = self.sign(lead) or self.bench.formula("abs(c)/c", c=lead)
        return self.constant(sign) if is_call(kernel, "sign") else self.times(arg, sign)

    def _power(self, kernel: Kernel, base: Value, exponent: Value) -> Series:
        if self.axis.is_constant(exponent):
            return self.constant_power(kernel, self.of(base), exponent)
        if self.axis.is_constant(base):
            return self.exponential(kernel, base, self.of(exponent))
        power = self.of(self.bench.formula("n*log(b)", n=exponent, b=base))
        return self.exponential(kernel, E, power)

    def exponential(self, kernel: Kernel, base: Value, power: Series) -> Series:
        """Raise a constant to a series."""
        start = self.start(kernel, power)
        small = power.like([term for term in power.terms if term[0] != 0], power.bound)
        series = exponential(self.arithmetic, self.times(small, self.bench.call("log", base)))
        return self.times(series, self.raised(base, start))

    def raised(self, base: Value, exponent: Value) -> Value:
        return self.bench.formula("b^n", b=base, n=exponent)

    def constant_power(self, kernel: Kernel, base: Series, exponent: Value) -> Series:
        lowest, lead = self.leading_term(kernel, base)
        shift = self.arithmetic.times(lowest, exponent)
        if not is_rational(shift) or occurs(INFINITY, exponent):
            raise self.singular(kernel)
        power = unit_power(self.arithmetic, base, exponent).shifted(shift)
        return self.times(power, self.bench.formula("c^n", c=lead, n=exponent))
