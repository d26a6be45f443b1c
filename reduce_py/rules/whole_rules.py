"""The rules that see a value as a whole, those for sums and quotients, and their turn to fire."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol, TypeAlias

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.value import Scalar, Value
from reduce_py.rules.action import NO_MATCH, Action
from reduce_py.rules.context import RulesContext
from reduce_py.rules.definitions import Stack
from reduce_py.rules.quotient_rules import ReciprocalRule, multiplicity

_MAX_DOUBLINGS = 7


class _Applicable(Protocol):
    action: Action

    @property
    def names(self) -> Sequence[str | None]: ...

    def apply(self, value: Scalar) -> Value:
        """Return the new value, or `NO_MATCH`."""


WholeRule: TypeAlias = _Applicable | ReciprocalRule


class WholeRules(Stack[WholeRule]):
    @property
    def names(self) -> list[str | None]:
        return [name for rule in self.latest_first() for name in rule.names]


class WholeSteps:
    """The firings of these rules on one value."""

    def __init__(self, context: RulesContext, rules: WholeRules) -> None:
        self.arithmetic = context.arithmetic
        self.rules = rules
        self._latest: WholeRule | None = None
        self._highest: dict[ReciprocalRule, list[int]] = {}
        """The powers that each rule has taken out, noted whenever they have doubled."""

    def take(self, value: Scalar) -> Value:
        """Fire the first rule that applies; the very same object comes back if none does."""
        self._latest = None
        for rule in self.rules.latest_first():
            result = (
                self._free(rule, value) if isinstance(rule, ReciprocalRule) else rule.apply(value)
            )
            if result is not NO_MATCH:
                self._latest = rule
                return result
        return value

    def _free(self, rule: ReciprocalRule, value: Scalar) -> Value:
        arithmetic = self.arithmetic
        bottom = arithmetic.fraction(value)[1]
        for divisor, reciprocal in rule.replacements(bottom) if isinstance(bottom, Scalar) else ():
            if reciprocal is not NO_MATCH:
                count = multiplicity(EXACT, divisor, bottom)
                records = self._highest.setdefault(rule, [0])
                if count >= 2 * records[-1]:
                    records.append(count)
                if len(records) > _MAX_DOUBLINGS:
                    raise _endless(rule)
                freed = arithmetic.times(value, EXACT.power(divisor, count))
                return arithmetic.times(freed, arithmetic.power(reciprocal, count))
        return NO_MATCH

    def runaway(self) -> ReduceError | None:
        return _endless(self._latest) if self._latest else None


def _endless(rule: WholeRule) -> ReduceError:
    return ReduceError(f"{rule.action.describe()} never finishes")
