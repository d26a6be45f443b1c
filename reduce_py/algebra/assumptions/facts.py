"""The assumptions in force, and which values they make integers."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from attrs import field, frozen

from modes.arithmetic import EXACT
from modes.caching import cached_property
from modes.kernel import Kernel, is_call
from modes.value import Expression, Scalar, Value, kernels_in
from reduce_py.algebra.arguments import as_exact, is_constant

if TYPE_CHECKING:
    from reduce_py.engine import Engine

Signs: TypeAlias = frozenset[int]
"""Those of -1, 0 and 1 that a real value may have."""

POSITIVE, NONNEGATIVE, NONZERO = Signs({1}), Signs({0, 1}), Signs({-1, 1})
ANY_SIGN = Signs({-1, 0, 1})

_MOST_RESIDUES = 1000


class Progression(NamedTuple):
    """The integers `step*k + start`."""

    step: int
    start: int


INTEGERS = Progression(1, 0)


class Fact(NamedTuple):
    """That a value has one of some signs and, if it is a kernel, perhaps that it is an integer."""

    text: str
    value: Value
    signs: Signs
    among: Progression | None = None

    @property
    def unknowns(self) -> list[Kernel]:
        return [k for k in kernels_in(iter([self.value])) if not is_constant(k)]

    @property
    def names(self) -> frozenset[str]:
        return frozenset().union(*[kernel.names for kernel in self.unknowns])


class Bound(NamedTuple):
    value: Value
    is_reached: bool


class Interval(NamedTuple):
    low: Bound | None = None
    high: Bound | None = None

    @property
    def bounds(self) -> list[Bound]:
        return [bound for bound in self if bound is not None]

    def inside(self, slack: Value) -> Value:
        """Return a point that runs through the interior as `slack` runs from 0 to infinity."""
        if self.low and self.high:
            top = EXACT.plus(self.low.value, EXACT.times(self.high.value, slack))
            return EXACT.quotient(top, EXACT.plus(1, slack))
        return EXACT.plus(self.bounds[0].value, slack if self.low else EXACT.minus(slack))


@frozen(slots=False)
class Facts:
    """The `intervals` follow from the facts. One's bounds may mention another, but in no circle."""

    stated: tuple[Fact, ...] = ()
    intervals: Mapping[Kernel, Interval] = field(factory=dict)

    def __bool__(self) -> bool:
        return bool(self.stated)

    @cached_property
    def reals(self) -> frozenset[Kernel]:
        return frozenset(kernel for fact in self.stated for kernel in fact.unknowns)

    @cached_property
    def integers(self) -> Mapping[Kernel, Progression]:
        by_step = sorted(self.stated, key=lambda fact: fact.among or INTEGERS)
        return {fact.unknowns[0]: fact.among for fact in by_step if fact.among}

    def bounding(self, kernel: Kernel) -> set[Kernel]:
        """Return the kernels on which a kernel's interval depends, however indirectly."""
        bounds = (bound.value for bound in self.intervals.get(kernel, Interval()).bounds)
        direct = {k for value in bounds if isinstance(value, Expression) for k in value.occurrences}
        return direct.union(*map(self.bounding, direct))

    def for_reals(self) -> Facts:
        """Forget that anything is an integer."""
        return Facts(tuple(fact._replace(among=None) for fact in self.stated), self.intervals)

    def is_integer(self, value: Value) -> bool:
        """Tell whether a scalar is sure to be an integer, as `n*(n + 1)/2` is if `n` is."""
        if type(value) is int or not self.integers:
            return type(value) is int
        if not isinstance(exact := as_exact(value), Scalar):
            return type(exact) is int
        choices = [self._progression(kernel) for kernel in exact.kernels]
        known, bottom = [each for each in choices if each], EXACT.fraction(exact)[1]
        if known != choices or type(bottom) is not int or bottom ** len(known) > _MOST_RESIDUES:
            return False
        residues = product(*[range(start, step * bottom, step) for step, start in known])
        points = (dict(zip(exact.kernels, point, strict=True)) for point in residues)
        return all(type(exact.substitute(point, EXACT)) is int for point in points)

    def parity(self, value: Value) -> int | None:
        """Return 0 for what is sure to be even, and 1 for what is sure to be odd."""
        halves = {r: EXACT.quotient(EXACT.plus(as_exact(value), r), 2) for r in (0, 1)}
        return next((r for r, half in halves.items() if self.is_integer(half)), None)

    def is_alternating(self, value: Value) -> bool:
        """Recognise -1 to the power of an integer."""
        return is_call(value, "expt") and value.args[0] == -1 and self.is_integer(value.args[1])

    def _progression(self, kernel: Kernel) -> Progression | None:
        return Progression(2, 1) if self.is_alternating(kernel) else self.integers.get(kernel)


class _InForce:
    facts = Facts()


class RealNames(set[str]):
    """The variables and operators that have been declared `realvalued`."""


def facts_of(engine: Engine) -> Facts:
    return engine.state(_InForce).facts


def put_in_force(engine: Engine, facts: Facts) -> None:
    """Make these the assumptions, also for the values that are stored."""
    in_force = engine.state(_InForce)
    if facts != in_force.facts:
        names = [name for fact in (*in_force.facts.stated, *facts.stated) for name in fact.names]
        engine.changed(names, in_meaning=True)
        in_force.facts = facts
