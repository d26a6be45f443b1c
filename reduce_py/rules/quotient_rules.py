"""Rules for a reciprocal: after `let 1/u = v`, `a/u^2` is `a*v^2`."""

from __future__ import annotations

from collections.abc import Iterator

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.value import Scalar, Value
from reduce_py.printing.terms import monomial_content
from reduce_py.rules.action import NO_MATCH, Action
from reduce_py.rules.context import RulesContext
from reduce_py.rules.definitions import Stack
from reduce_py.rules.monomial_rules import MonomialRule, names_of
from reduce_py.rules.patterns import is_free


class QuotientRule:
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


class QuotientRules(Stack[QuotientRule]):
    def __init__(self, context: RulesContext) -> None:
        super().__init__()
        self.context = context
        self._latest: QuotientRule | None = None

    @property
    def names(self) -> list[str | None]:
        return [name for rule in self.latest_first() for name in rule.names]

    def apply(self, value: Scalar) -> Value:
        arithmetic, self._latest = self.context.arithmetic, None
        for rule in self.latest_first():
            bottom = arithmetic.fraction(value)[1]
            for divisor, reciprocal in (
                rule.replacements(bottom) if isinstance(bottom, Scalar) else ()
            ):
                if reciprocal is not NO_MATCH:
                    self._latest, count = rule, _multiplicity(divisor, bottom)
                    freed = arithmetic.times(value, EXACT.power(divisor, count))
                    return arithmetic.times(freed, arithmetic.power(reciprocal, count))
        return value

    def runaway(self) -> ReduceError | None:
        rule = self._latest
        return ReduceError(f"{rule.action.describe()} never finishes") if rule else None


def _multiplicity(divisor: Value, value: Value) -> int:
    count = 0
    while not isinstance(EXACT.fraction(value := EXACT.quotient(value, divisor))[1], Scalar):
        count += 1
    return count
