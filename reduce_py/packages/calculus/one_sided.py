"""Expansions from one side, which can say more than a Laurent series can.

As `t` falls to 0, `log(t)` is a coefficient, since it cannot outweigh a power, and an `O` holds up
to such logarithms. For a limit, a decaying exponential is also smaller than any power, and an
oscillation is `O(1)`.
"""

from __future__ import annotations

from flint import fmpq

from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, occurs
from modes.rational import Rational
from modes.series import Series
from modes.value import Scalar, Value
from reduce_py.algebra.arguments import mentions
from reduce_py.algebra.sampling import is_real, positive_samples, samples, unknowns_in, value_at
from reduce_py.algebra.signs import declared_sign
from reduce_py.algebra.workbench import Workbench
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import (
    AS_OTHERS,
    Expansion,
    NoExpansion,
    in_other_terms,
)
from reduce_py.packages.calculus.signs import evident_sign, is_complex

ABOVE, BELOW, BOTH_SIDES = 1, -1, 0
LOG_OF_SMALL = Kernel("log'")
NEAR = fmpq(1, 10**9)

_NOT_ANALYTIC = frozenset({"atan2", "repart", "impart", "conj"})
_OF_LARGE = {
    "atan": "s*pi/2 - atan(1/u)",
    "acot": "(1 - s)*pi/2 + atan(1/u)",
    "asinh": "s*log(s*u + sqrt(u^2 + 1))",
    "acosh": "log(u + s*sqrt(u^2 - 1))",
}
"""The value for a large `u` whose sign is `s`."""

_WHERE_SINGULAR = {
    "asec": "acos(1/u)",
    "acsc": "asin(1/u)",
    "asech": "acosh(1/u)",
    "acsch": "asinh(1/u)",
    "atanh": "(log(1 + u) - log(1 - u))/2",
    "acoth": "log((u + 1)/(u - 1))/2",
}
_LOGARITHMIC_AT_ZERO = frozenset({"ei", "ci", "chi"})
_ASYMPTOTES = {"si": "s*pi/2", "ci": "(1 - s)*i*pi/2", "erf": "s", "erfc": "1 - s"}
_SOME_POWER = fmpq(1, 1000)
"""Stands for an exponent of which it is known only that it is positive."""


class Assumptions:
    """A definite integral may take parameters to be positive, if it then checks the other case."""

    def __init__(self, engine: Workbench, *, are_allowed: bool) -> None:
        self.engine = engine
        self.are_allowed = are_allowed
        self.of_signs = False
        self.of_decay = False
        """Whether an exponential or a power was taken to vanish, rather than grow."""

    def sign(self, value: Value, *, is_of_decay: bool = False) -> int | None:
        bench = self.engine
        sign = evident_sign(bench, value)
        if sign is None and all(
            declared_sign(bench.session, k) == 1 for k in unknowns_in(bench, value)
        ):
            sign = evident_sign(bench, value, are_names_positive=True)
        if sign is None and self.are_allowed:
            sign = evident_sign(bench, value, are_names_positive=True)
            self.of_decay |= is_of_decay
            self.of_signs |= not is_of_decay
        return sign


def is_smooth(axis: Axis, kernel: Kernel) -> bool:
    """Tell whether a kernel cannot jump where it is finite. A user's operator is taken to be so."""
    if axis.bench.has_trait(kernel.head, Trait.ENTIRE) or axis.is_exponential(kernel):
        return True
    if kernel.head == "taylor" or axis.is_unknown(kernel):
        return True
    is_known = kernel.head in AS_OTHERS or axis.bench.numerical(kernel.head) is not None
    # Off the real line, an argument may cross a branch cut.
    return is_known and kernel.head not in _NOT_ANALYTIC and not is_complex(axis.bench, kernel)


def require_one_case(bench: Workbench, value: Value) -> Value:
    """Refuse a value that is 0 for just some signs of its parameters, as `abs(a) - a` is."""
    if mentions(value, "abs"):
        balls = (value_at(bench, value, sample) for sample in samples(unknowns_in(bench, value)))
        if len({ball.is_zero() for ball in balls if ball is not None}) > 1:
            raise ReduceError("the limit depends on the signs of parameters")
    return value


def infinite(bench: Workbench, direction: Value) -> Value:
    """Return infinity with the sign of a constant; None if that is not real."""
    if is_complex(bench, direction):
        return None
    sign = evident_sign(bench, direction) or bench.call("sign", direction)
    return bench.formula("s*infinity", s=sign)


def real_sides(axis: Axis, value: Value, point: Value) -> list[int]:
    """Return the sides on which a function may be real, as `sqrt(x)` is not below 0."""
    bench = axis.bench
    parameters = [k for k in unknowns_in(bench, value, point) if k is not axis.x]

    def may_be_real(side: int) -> bool:
        for sample in positive_samples(parameters):
            if (place := value_at(bench, point, sample)) is None:
                return True
            ball = value_at(bench, value, {**sample, axis.x: (place + side * NEAR).mid()})
            if ball is None or is_real(ball):
                return True
        return False

    return list(filter(may_be_real, (ABOVE, BELOW)))


class LogarithmicExpansion(Expansion):
    """An expansion with logarithms in its coefficients, and so of the inverse functions too."""

    def log_of_small(self, kernel: Kernel) -> Value:
        return LOG_OF_SMALL

    def function(self, kernel: Kernel, arg: Series) -> Series:
        head = kernel.head
        if head in _OF_LARGE and arg.terms and arg.lowest < 0:
            return self.of(
                in_other_terms(self.axis, kernel, _OF_LARGE[head], s=self._sign_of(kernel, arg))
            )
        if head in _LOGARITHMIC_AT_ZERO and arg.lowest > 0:
            size = self.times(arg, self._sign_of(kernel, arg) if head == "ei" else 1)
            start = self.logarithm(kernel, size).coefficient(0)
            constant = self.arithmetic.plus(start, Kernel("euler_gamma"))
            return self.plus(self.by_integration(kernel, arg), constant)
        try:
            return super().function(kernel, arg)
        except NoExpansion:
            if head not in _WHERE_SINGULAR:
                raise
            return self.of(in_other_terms(self.axis, kernel, _WHERE_SINGULAR[head]))

    def _sign_of(self, kernel: Kernel, arg: Series) -> int:
        if (sign := self.sign(self.leading_term(kernel, arg)[1])) is None:
            raise self.singular(kernel)
        return sign

    def start(self, kernel: Kernel, arg: Series) -> Value:
        return self._without_logarithm(kernel, super().start(kernel, arg))

    def leading_term(self, kernel: Kernel, arg: Series) -> tuple[Rational, Value]:
        lowest, lead = arg.leading_term()
        return lowest, self._without_logarithm(kernel, lead)

    def _without_logarithm(self, kernel: Kernel, value: Value) -> Value:
        if occurs(LOG_OF_SMALL, value):
            raise self.singular(kernel)
        return value


class OneSidedExpansion(LogarithmicExpansion):
    def __init__(
        self, axis: Axis, point: Value, bound: int, side: int, assumptions: Assumptions
    ) -> None:
        super().__init__(axis, point, bound, side)
        self.assumptions = assumptions
        self.bounded = self.zero.like([], 0)

    def sign(self, coefficient: Value) -> int | None:
        return self.assumptions.sign(coefficient)

    def vanishes(self, coefficient: Value) -> bool:
        return super().vanishes(require_one_case(self.bench, coefficient))

    def of(self, value: Value) -> Series:
        """Expand in the reciprocal of each exponential that grows, which is tiny."""
        images, bottom = dict[Kernel, Value](), self.arithmetic.fraction(value)[1]
        for kernel in filter(self.axis.is_exponential, self.axis.varying(value)):
            growth = self._growth(kernel)
            if growth is None:
                continue
            if growth > 0 or (growth == 0 and occurs(kernel, bottom)):
                reciprocal = Kernel("reciprocal'", (kernel,))
                images[kernel], kernel = self.arithmetic.quotient(1, reciprocal), reciprocal
            self.known[kernel] = self.zero if growth else self.bounded
        if images and isinstance(value, Scalar):
            value = value.substitute(images, self.arithmetic)
        return super().of(value)

    def _growth(self, kernel: Kernel) -> int | None:
        """Return 1 if an exponential grows, -1 if it decays, 0 if it turns, and None if none."""
        base, exponent = kernel.args or ()
        power = self.of(exponent)
        if not power.terms or power.lowest >= 0:
            return None
        if evident_sign(self.bench, base) == 1 and not is_complex(
            self.bench, self.bench.formula("i*n", n=exponent)
        ):
            return 0
        if evident_sign(self.bench, base) == -1 and not is_complex(self.bench, exponent):
            base = self.arithmetic.minus(base)
        rate = self.bench.formula("c*log(b)", c=self.leading_term(kernel, power)[1], b=base)
        sign = self.assumptions.sign(rate, is_of_decay=True)
        if sign is None:
            raise self.singular(kernel)
        return sign

    def kernel(self, kernel: Kernel) -> Series:
        is_area = is_call(kernel, "int") and len(kernel.args) == 4
        if not (is_area or is_smooth(self.axis, kernel)):
            raise self.singular(kernel)
        return super().kernel(kernel)

    def function(self, kernel: Kernel, arg: Series) -> Series:
        if not arg.terms or arg.lowest >= 0 or is_complex(self.bench, arg):
            return super().function(kernel, arg)
        if kernel.head in ("sin", "cos"):
            return self.bounded
        if kernel.head not in _ASYMPTOTES:
            return super().function(kernel, arg)
        asymptote = self.bench.formula(_ASYMPTOTES[kernel.head], s=self._sign_of(kernel, arg))
        is_slow = kernel.head in ("si", "ci")
        return arg.like([(0, asymptote)], -arg.lowest if is_slow else self.zero.bound)

    def changes_sign(self, lowest: Rational) -> bool:
        return False

    def constant_power(self, kernel: Kernel, base: Series, exponent: Value) -> Series:
        try:
            return super().constant_power(kernel, base, exponent)
        except NoExpansion:
            shift = self.arithmetic.times(self.leading_term(kernel, base)[0], exponent)
            if self.assumptions.sign(shift, is_of_decay=True) != 1:
                raise
            return base.like([], _SOME_POWER)
