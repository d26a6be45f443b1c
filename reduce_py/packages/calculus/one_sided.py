"""Expansions from one side, which can say more than a Taylor series can.

As `t` falls to 0, a decaying exponential is smaller than any power, an oscillation is `O(1)`, and
`log(t)` is a coefficient, since it cannot outweigh a power. An `O` holds up to such logarithms.
"""

from __future__ import annotations

from flint import fmpq

from modes.kernel import Kernel, occurs
from modes.rational import Rational
from modes.series import Series
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import Expansion, NoExpansion
from reduce_py.packages.calculus.signs import evident_sign, is_complex

LOG_OF_SMALL = Kernel("log'")

_NOT_ANALYTIC = frozenset({"atan2", "repart", "impart", "conj"})
_ASYMPTOTES = {
    "atan": "s*pi/2",
    "acot": "(1 - s)*pi/2",
    "si": "s*pi/2",
    "erf": "s",
    "erfc": "1 - s",
}
_SOME_POWER = fmpq(1, 1000)
"""Stands for an exponent of which it is known only that it is positive."""


class Assumptions:
    """A definite integral may take parameters to be positive, if it then checks the other case."""

    def __init__(self, engine: Engine, *, are_allowed: bool) -> None:
        self.engine = engine
        self.are_allowed = are_allowed
        self.of_signs = False
        self.of_decay = False
        """Whether an exponential or a power was taken to vanish, rather than grow."""

    def sign(self, value: Value, *, is_of_decay: bool = False) -> int | None:
        sign = evident_sign(self.engine, value)
        if sign is None and self.are_allowed:
            sign = evident_sign(self.engine, value, are_names_positive=True)
            self.of_decay |= is_of_decay
            self.of_signs |= not is_of_decay
        return sign


def is_smooth(axis: Axis, kernel: Kernel) -> bool:
    """Tell whether a kernel cannot jump where it is finite. A user's operator is taken to be so."""
    if axis.bench.has_trait(kernel.head, Trait.ENTIRE) or axis.is_exponential(kernel):
        return True
    if kernel.head == "taylor" or axis.is_unknown(kernel):
        return True
    # Off the real line, an argument may cross a branch cut.
    return (
        kernel.head not in _NOT_ANALYTIC
        and axis.bench.numerical(kernel.head) is not None
        and not is_complex(axis.bench, kernel)
    )


class OneSidedExpansion(Expansion):
    def __init__(
        self, axis: Axis, point: Value, bound: int, side: int, assumptions: Assumptions
    ) -> None:
        super().__init__(axis, point, bound, side)
        self.assumptions = assumptions
        self.bounded = self.zero.like([], 0)

    def of(self, value: Value) -> Series:
        """Expand in the reciprocal of each exponential that grows, which is tiny."""
        images, bottom = {}, self.arithmetic.fraction(value)[1]
        for kernel in filter(self.axis.is_exponential, self.axis.varying(value)):
            growth = self._growth(kernel)
            if growth is None:
                continue
            if growth > 0 or (growth == 0 and occurs(kernel, bottom)):
                reciprocal = Kernel("reciprocal'", (kernel,))
                images[kernel], kernel = self.arithmetic.quotient(1, reciprocal), reciprocal
            self.known[kernel] = self.zero if growth else self.bounded
        return super().of(value.substitute(images, self.arithmetic) if images else value)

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
        if not is_smooth(self.axis, kernel):
            raise self.singular(kernel)
        return super().kernel(kernel)

    def function(self, kernel: Kernel, arg: Series) -> Series:
        if not arg.terms or arg.lowest >= 0:
            return super().function(kernel, arg)
        if kernel.head in ("sin", "cos") and not is_complex(self.bench, arg):
            return self.bounded
        lowest, lead = self.leading_term(kernel, arg)
        sign = self.assumptions.sign(lead) if kernel.head in _ASYMPTOTES else None
        if sign is None or (kernel.head == "si" and is_complex(self.bench, arg)):
            raise self.singular(kernel)
        asymptote = self.bench.formula(_ASYMPTOTES[kernel.head], s=sign)
        if kernel.head in ("atan", "acot"):
            return self.by_integration(kernel, asymptote)
        return arg.like([(0, asymptote)], -lowest if kernel.head == "si" else self.zero.bound)

    def start(self, kernel: Kernel, arg: Series) -> Value:
        return self._without_logarithm(kernel, super().start(kernel, arg))

    def leading_term(self, kernel: Kernel, arg: Series) -> tuple[Rational, Value]:
        lowest, lead = arg.leading_term()
        return lowest, self._without_logarithm(kernel, lead)

    def by_integration(self, kernel: Kernel, constant: Value, residue: Rational = 0) -> Series:
        self._without_logarithm(kernel, self.of(self.axis.slope(kernel)))
        return super().by_integration(kernel, constant, residue)

    def _without_logarithm(self, kernel: Kernel, value: Value) -> Value:
        if occurs(LOG_OF_SMALL, value):
            raise self.singular(kernel)
        return value

    def log_of_small(self, kernel: Kernel) -> Value:
        return LOG_OF_SMALL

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
