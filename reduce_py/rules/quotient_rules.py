"""Rules for a reciprocal, and for a whole fraction.

After `let 1/u = v`, `a/u^2` is `a*v^2`. The left side `f(~a)//f(~b)` matches a value with just
that numerator and denominator.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.value import Scalar, Value, kernels_in
from reduce_py.printing.terms import monomial_content
from reduce_py.rules.action import NO_MATCH, Action
from reduce_py.rules.context import RulesContext
from reduce_py.rules.definitions import Stack
from reduce_py.rules.monomial_rules import MonomialRule, names_of
from reduce_py.rules.patterns import compile_pattern, is_free
from reduce_py.rules.search import Search, ValueView
from reduce_py.rules.templates import as_pattern

_MAX_DOUBLINGS = 7


class FractionRule:
    def __init__(self, context: RulesContext, sides: Sequence[Value], action: Action) -> None:
        self.action = action
        self.view = ValueView(context)
        self.names = names_of(kernels_in(iter(sides)))
        patterns = (as_pattern(context, side) for side in sides)
        self.pattern = compile_pattern(("quotient", *patterns), context.properties_of)

    def apply(self, value: Scalar) -> Value:
        search = Search(self.view, self.action.guards)
        return self.action.fire_first(self.pattern.match(value, {}, search), search, value)[0]


class ReciprocalRule:
    """The action gives the value of `1/divisor`."""

    def __init__(self, context: RulesContext, divisor: Scalar, action: Action) -> None:
        self.divisor = divisor
        self.action = action
        self.pattern = None
        if any(map(is_free, divisor.kernels)):
            terms = EXACT.terms(divisor)
            if len(terms) > 1 or terms[0][1] != 1:
                raise ReduceError("a denominator with free variables must be a product of powers")
            self.pattern = MonomialRule(context, terms[0][0], action, is_exact=False)

    @property
    def names(self) -> list[str | None]:
        return names_of(self.divisor.kernels)

    def replacements(self, bottom: Scalar) -> Iterator[tuple[Value, Value]]:
        """Yield each factor of `bottom` that the rule takes, and the value of its reciprocal."""
        if self.pattern is None:
            if not isinstance(EXACT.fraction(EXACT.quotient(bottom, self.divisor))[1], Scalar):
                yield self.divisor, self.action.fire((), ("quotient", 1, self.divisor))
            return
        content = monomial_content(EXACT.terms(bottom))
        for end in range(1, len(content) + 1):
            for places in self.pattern.placings(content[:end]):
                taken = self.pattern.taken(content, places)
                yield EXACT.monomial(taken), self.pattern.fire(taken)


QuotientRule: TypeAlias = FractionRule | ReciprocalRule


class QuotientRules(Stack[QuotientRule]):
    @property
    def names(self) -> list[str | None]:
        return [name for rule in self.latest_first() for name in rule.names]


class QuotientSteps:
    """The firings of the quotient rules on one value."""

    def __init__(self, context: RulesContext, rules: QuotientRules) -> None:
        self.arithmetic = context.arithmetic
        self.rules = rules
        self._latest: QuotientRule | None = None
        self._highest: dict[ReciprocalRule, list[int]] = {}
        """The powers that each rule has taken out, noted whenever they have doubled."""

    def take(self, value: Scalar) -> Value:
        """Fire the first rule that applies; the very same object comes back if none does."""
        self._latest = None
        for rule in self.rules.latest_first():
            result = (
                rule.apply(value) if isinstance(rule, FractionRule) else self._free(rule, value)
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
                count, records = _multiplicity(divisor, bottom), self._highest.setdefault(rule, [0])
                if count >= 2 * records[-1]:
                    records.append(count)
                if len(records) > _MAX_DOUBLINGS:
                    raise _endless(rule)
                freed = arithmetic.times(value, EXACT.power(divisor, count))
                return arithmetic.times(freed, arithmetic.power(reciprocal, count))
        return NO_MATCH

    def runaway(self) -> ReduceError | None:
        return _endless(self._latest) if self._latest else None


def _endless(rule: QuotientRule) -> ReduceError:
    return ReduceError(f"{rule.action.describe()} never finishes")


def _multiplicity(divisor: Value, value: Value) -> int:
    count = 0
    while not isinstance(EXACT.fraction(value := EXACT.quotient(value, divisor))[1], Scalar):
        count += 1
    return count
