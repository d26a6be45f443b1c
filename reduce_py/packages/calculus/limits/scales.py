"""Gruntz's algorithm for the limit at infinity of a function made of `exp` and `log`.

Find the exponentials that vary most rapidly, and write each as a power of one small quantity. The
leading coefficient of the series in that quantity varies less rapidly, so the process ends.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import count, pairwise
from operator import methodcaller

from flint import fmpq

from modes.arithmetic import EXACT, is_rational
from modes.balls import approximate
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, occurs
from modes.rational import Rational, narrow_rational
from modes.series import Series, TooFewTerms
from modes.value import Scalar, Value, checked, kernels_in
from reduce_py.algebra.arguments import mentions, prime_powers
from reduce_py.algebra.sampling import is_zero, unknowns_in
from reduce_py.evaluation.builtins import UNEVALUATED, Builtin, Trait
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import AS_OTHERS, EXP, in_other_terms
from reduce_py.packages.calculus.inexact import is_inexact, vanishes
from reduce_py.packages.calculus.one_sided import (
    Assumptions,
    LogarithmicExpansion,
    infinite,
    is_smooth,
    require_one_case,
)
from reduce_py.packages.calculus.signs import evident_sign
from reduce_py.packages.calculus.trigonometry import HYPERBOLIC_AS_POWERS, with_images

_ASYMPTOTIC = {
    ("gamma", 1): "sqrt(2*pi)*u^u/(sqrt(u)*e^u)*(1 + 1/(12*u) + 1/(288*u^2) + r/u^3)",
    ("psi", 1): "log(u) - 1/(2*u) - 1/(12*u^2) + r/u^4",
    ("zeta", 1): "1 + 1/2^u + r/3^u",
    ("erf", 1): "1 - e^(-u^2)/(sqrt(pi)*u)*(1 - 1/(2*u^2) + 3/(4*u^4) + r/u^6)",
    ("erf", -1): "-1 - e^(-u^2)/(sqrt(pi)*u)*(1 - 1/(2*u^2) + 3/(4*u^4) + r/u^6)",
    ("erfi", 1): "e^(u^2)/(sqrt(pi)*u)*(1 + 1/(2*u^2) + 3/(4*u^4) + r/u^6)",
    ("erfi", -1): "e^(u^2)/(sqrt(pi)*u)*(1 + 1/(2*u^2) + 3/(4*u^4) + r/u^6)",
    ("ei", 1): "e^u/u*(1 + 1/u + 2/u^2 + 6/u^3 + r/u^4)",
    ("ei", -1): "e^u/u*(1 + 1/u + 2/u^2 + 6/u^3 + r/u^4)",
    ("dilog", 1): "-log(u)^2/2 - pi^2/6 + r*log(u)/u",
}
"""The value for a large `u` of each sign. A limit counts only if it is free of the bounded `r`."""

_FORMULAS = AS_OTHERS | HYPERBOLIC_AS_POWERS | {"erfc": "1 - erf(u)"}
_BY_SIGN = {
    "abs": "s*u",
    "sign": "s",
    "max": "(u + v + s*(u - v))/2",
    "min": "(u + v - s*(u - v))/2",
}
_OF_LARGE = frozenset({"log", "expt", "atan", "acot", "asinh", "acosh", "asec", "acsc", "acoth"})
_WORKING_BOUNDS = (2, 4, 8, 16, 32)
_MAX_STEPS = 400
_GRAIN = 10**12
"""An irrational exponent is replaced by a fraction with this denominator, and a positive factor."""

_FINEST_GAP = fmpq(1, 10**6)
_SMALL, _POWER, _REST = Kernel("omega'"), "power'", "rest'"
_UNKNOWN_POWERS = Kernel("base'")
_EXP = Builtin(EXP, lambda engine, u: UNEVALUATED, [SCALAR], numerical=methodcaller("exp"))


class Undecided(ReduceError):
    def __init__(self) -> None:
        super().__init__("the limit cannot be decided")


class Scales:
    """How functions of a variable behave as it grows without bound."""

    def __init__(self, axis: Axis, assumptions: Assumptions) -> None:
        self.axis = axis
        self.bench = axis.bench
        self.assumptions = assumptions
        self._leads: dict[Value, tuple[Rational, Value]] = {}
        self._prepared: dict[Kernel, Value] = {}
        self._steps = count()
        self.bench.environment.operator(EXP).builtin = _EXP

    def limit(self, value: Value) -> Value:
        growth, lead = self._first_growth(value)
        if growth < 0:
            return 0
        found = infinite(self.bench, self._last_lead(lead)) if growth else lead
        if found is None:
            raise Undecided
        return found

    def growth(self, value: Value) -> int:
        """Return 1 if a value is unbounded, -1 if it tends to 0, and 0 if to another constant."""
        return self._first_growth(value)[0]

    def sign(self, value: Value) -> int:
        """Return the sign that a value has in the end."""
        lead = self._last_lead(value)
        if mentions(lead, _REST) or (sign := self.assumptions.sign(lead)) is None:
            raise Undecided
        return sign

    def _first_growth(self, value: Value) -> tuple[int, Value]:
        """Return the growth, and the coefficient of the term that decides it."""
        exponent, lead = next(
            term for term in self._leading_terms(value) if term[0] or self.axis.is_constant(term[1])
        )
        growth = -1 if exponent > 0 or lead == 0 else int(exponent < 0)
        if mentions(lead, _REST):
            last = self._last_lead(lead)
            if mentions(EXACT.fraction(last)[1] if growth < 0 else last, _REST):
                raise Undecided
        return growth, lead

    def _last_lead(self, value: Value) -> Value:
        return [*self._leading_terms(value)][-1][1]

    def _leading_terms(self, value: Value) -> Iterator[tuple[Rational, Value]]:
        """Yield the leading term, then that of its coefficient, and so on to a constant."""
        while not self.axis.is_constant(value := self.prepared(value)):
            if value not in self._leads:
                self._leads[value] = self._leading_term(value)
            exponent, value = self._leads[value]
            yield exponent, value
        yield 0, value

    def prepared(self, value: Value) -> Value:
        """Write a value in `exp'`, `log`, roots, and functions of bounded arguments."""
        functions = self.axis.functions(value)
        for kernel in functions:
            if kernel not in self._prepared:
                self._prepared[kernel] = self._prepared_kernel(kernel)
        if not (functions and isinstance(value, Scalar)):
            return value
        return self.bench.settle(value.substitute(self._prepared, self.axis.arithmetic))

    def _prepared_kernel(self, kernel: Kernel) -> Value:
        axis, head, args = self.axis, kernel.head, kernel.args or ()
        if head in _FORMULAS:
            return self.prepared(in_other_terms(axis, kernel, _FORMULAS[head]))
        if head in _BY_SIGN and len(args) <= 2:
            sign = self.sign(axis.arithmetic.difference(args[0], args[-1] if args[1:] else 0))
            return self.prepared(in_other_terms(axis, kernel, _BY_SIGN[head], s=sign))
        if head in ("floor", "ceiling"):
            return self._whole_part(head, args[0])
        if head == "expt" and not is_rational(args[1]):
            return self._prepared_power(*args)
        if head == EXP:
            return self.exponential(self.prepared(args[0]))
        if self.bench.has_trait(head, Trait.STEPPED) or not is_smooth(axis, kernel):
            raise Undecided
        if head not in _OF_LARGE and self.growth(args[-1]) > 0:
            if (formula := _ASYMPTOTIC.get((head, self.sign(args[-1])))) is None:
                raise Undecided
            rest = Kernel(_REST, (next(self._steps),))
            return self.prepared(in_other_terms(axis, kernel, formula, r=rest))
        if head != "expt" and not all(map(axis.is_constant, args[:-1])):
            raise Undecided
        inner = tuple(map(self.prepared, args))
        return kernel if inner == args else self.prepared(self.bench.call(head, *inner))

    def _prepared_power(self, base: Value, exponent: Value) -> Value:
        if self.sign(base) != 1:
            raise Undecided
        factors = prime_powers(base) if is_rational(base) else [(base, 1)]
        logs = [
            (self.prepared(self.axis.formula("v*log(u)", u=u, v=exponent)), n) for u, n in factors
        ]
        return EXACT.product(EXACT.power(self.exponential(u), n) for u, n in logs)

    def exponential(self, exponent: Value) -> Value:
        """Return `exp` of a value, with the logarithms of numbers in those of primes."""
        if self.axis.is_constant(exponent):
            return self.bench.formula("e^u", u=exponent)
        images: dict[Kernel, Value] = {
            kernel: EXACT.total(
                EXACT.times(n, Kernel("log", (p,))) for p, n in prime_powers(number)
            )
            for kernel in kernels_in(iter([exponent]))
            if is_call(kernel, "log") and is_rational(number := kernel.args[0]) and number > 0
        }
        return Kernel(EXP, (with_images(self.bench, exponent, images),))

    def _whole_part(self, head: str, arg: Value) -> Value:
        growth, end = self._first_growth(arg)
        end = 0 if growth < 0 else end
        if growth > 0 or unknowns_in(self.bench, end):
            raise Undecided
        if type(end) is not int:
            return self.bench.call(head, end)
        side = self.sign(self.axis.arithmetic.difference(arg, end))
        return self.bench.call(head, narrow_rational(end + fmpq(side, 2)))

    def _logarithm(self, member: Kernel) -> Value:
        return member.args[0] if is_call(member, EXP) else self.bench.call("log", member)

    def _ratio(self, a: Kernel, b: Kernel) -> Value:
        return self.bench.formula("a/b", a=self._logarithm(a), b=self._logarithm(b))

    def _fastest(self, value: Value) -> list[Kernel]:
        """Return the unbounded exponentials, or the variable, that vary most. Inner ones lead."""
        exponentials = [k for k in self.axis.all_functions(value) if is_call(k, EXP)]
        chosen = [self.axis.x]
        for kernel in sorted(exponentials, key=lambda kernel: len(kernel.inner_kernels)):
            if self.growth(self._logarithm(kernel)) > 0:
                excess = self.growth(self._ratio(kernel, chosen[0]))
                chosen = [kernel] if excess > 0 else [*chosen, kernel] if excess == 0 else chosen
        return chosen

    def _leading_term(self, value: Value) -> tuple[Rational, Value]:
        if next(self._steps) > _MAX_STEPS:
            raise Undecided
        x, members = self.axis.x, self._fastest(value)
        rates = [1, *[self.limit(self._ratio(member, members[0])) for member in members[1:]]]
        sign = 1 if members[0] is x else self.sign(self._logarithm(members[0]))
        if members[0] is x:
            # Nothing outgrows the powers of the variable, so all moves up one scale.
            moved = {x: Kernel(EXP, (x,))}
            value = _renamed(value, moved)
            members = [checked(Kernel, _renamed(member, moved)) for member in members]
        log_of_small = EXACT.times(-sign, self._logarithm(members[0]))
        images: dict[Kernel, Value] = {}
        for member, rate in zip(members, rates, strict=True):
            exponent = _renamed(self._logarithm(member), images)
            images[member] = self._as_power(exponent, EXACT.times(-sign, rate), log_of_small)
        if not occurs(_UNKNOWN_POWERS, value := _renamed(value, images)):
            return self._first_in_series(value, log_of_small)
        powers = Axis(self.bench, _UNKNOWN_POWERS)
        rate = powers.formula("x*d/f", d=powers.slope(value), f=value)
        if not powers.is_constant(rate) or occurs(_SMALL, rate):
            raise Undecided
        exponent, lead = self._first_in_series(powers.at(value, 1), log_of_small)
        if not (growth := evident_sign(self.bench, EXACT.plus(rate, exponent))):
            raise Undecided
        return growth, lead

    def _first_in_series(self, value: Value, log_of_small: Value) -> tuple[Rational, Value]:
        for bound in _WORKING_BOUNDS:
            try:
                series = _ScaleExpansion(self, bound, log_of_small).of(value)
                lead = series.leading_term()
            except TooFewTerms:
                continue
            exponents = sorted({0, *[exponent for exponent, _ in series.terms[:2]]})
            if all(b - a > _FINEST_GAP for a, b in pairwise(exponents)):
                return lead
        raise Undecided

    def _as_power(self, exponent: Value, rate: Value, log_of_small: Value) -> Value:
        """Write an exponential as a power of the small quantity, times slower exponentials."""
        if unknowns_in(self.bench, rate):
            return self._as_symbolic_power(exponent, rate, log_of_small)
        near = self._fraction_near(rate)
        if vanishes(self.bench, EXACT.difference(rate, near)):
            rate = near
        values = {"u": exponent, "r": rate, "n": near, "l": log_of_small}
        slower = [self.bench.formula(text, **values) for text in ("u - r*l", "(r - n)*l")]
        power = Kernel(_POWER, (_SMALL, near))
        return EXACT.product([power, *[Kernel(EXP, (u,)) for u in slower if u != 0]])

    def _as_symbolic_power(self, exponent: Value, rate: Value, log_of_small: Value) -> Value:
        """A power such as `x^a` cannot be ranked, so it serves only as a factor of the whole."""
        slower = self.exponential(self.bench.formula("u - r*l", u=exponent, r=rate, l=log_of_small))
        return self.bench.formula("p^r*s", p=_UNKNOWN_POWERS, r=rate, s=slower)

    def _fraction_near(self, constant: Value) -> Value:
        """Round each kernel, so that whatever cancels among the exponents still does."""
        images = {
            kernel: fmpq(round(self._size(kernel) * _GRAIN), _GRAIN)
            for kernel in kernels_in(iter([constant]))
        }
        near = with_images(self.bench, constant, images)
        if abs(self._size(EXACT.difference(near, constant))) > 1000 / _GRAIN:
            raise Undecided
        return near

    def _size(self, constant: Value) -> float:
        ball = approximate(self.bench, constant, _GRAIN.bit_length())
        if ball is None or not ball.imag.is_zero():
            raise Undecided
        return float(ball.real)


def _renamed(value: Value, images: Mapping[Kernel, Value]) -> Value:
    """Replace kernels at any depth, and let no law act on the calls around them."""
    if not isinstance(value, Scalar):
        return value
    changed = {
        kernel: images.get(kernel)
        or Kernel(kernel.head, tuple([_renamed(arg, images) for arg in kernel.args or ()]))
        for kernel in value.kernels
        if kernel in images or not kernel.inner_kernels.isdisjoint(images)
    }
    return value.substitute(changed, EXACT) if changed else value


class _ScaleExpansion(LogarithmicExpansion):
    """A series in the small quantity, whose coefficients are slower functions of the variable."""

    def __init__(self, scales: Scales, bound: int, log_of_small: Value) -> None:
        super().__init__(Axis(scales.bench, _SMALL), 0, bound)
        self.scales = scales
        self._log_of_small = log_of_small

    def kernel(self, kernel: Kernel) -> Series:
        if is_call(kernel, _POWER) and is_rational(exponent := kernel.args[1]):
            return self.constant(1).shifted(exponent)
        return super().kernel(kernel)

    def log_of_small(self, kernel: Kernel) -> Value:
        return self._log_of_small

    def changes_sign(self, lowest: Rational) -> bool:
        return False

    def sign(self, coefficient: Value) -> int | None:
        return self.scales.sign(coefficient)

    def raised(self, base: Value, exponent: Value) -> Value:
        return self.scales.exponential(self.bench.formula("u*log(b)", u=exponent, b=base))

    def vanishes(self, coefficient: Value) -> bool:
        if is_inexact(coefficient):
            return super().vanishes(coefficient)
        if mentions(coefficient, "abs"):
            coefficient = require_one_case(self.bench, self.scales.prepared(coefficient))
        return is_zero(self.bench, coefficient, self.scales.axis.formula("log(x)"))
