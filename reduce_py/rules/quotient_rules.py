"""Rules for a reciprocal, and for a whole fraction.

After `let 1/u = v`, `a/u^2` is `a*v^2`. The left side `f(~a)//f(~b)` matches a value with just
that numerator and denominator.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.arithmetic import EXACT, Arithmetic
from modes.value import Scalar, Value, kernels_in
from reduce_py.printing.terms import monomial_content
from reduce_py.rules.action import Action
from reduce_py.rules.context import RulesContext
from reduce_py.rules.monomial_rules import MonomialRule, names_of
from reduce_py.rules.patterns import compile_pattern, is_free
from reduce_py.rules.search import Search, ValueView
from reduce_py.rules.templates import as_pattern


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
    """The action gives the value of `1/divisor`. With free variables, that is a monomial."""

    def __init__(self, context: RulesContext, divisor: Scalar, action: Action) -> None:
        self.divisor = divisor
        self.action = action
        self.names = names_of(divisor.kernels)
        self.pattern = None
        if is_free(divisor):
            ((monomial, _),) = EXACT.terms(divisor)
            self.pattern = MonomialRule(context, monomial, action, is_exact=False)

    def replacements(self, bottom: Scalar) -> Iterator[tuple[Value, Value]]:
        """Yield each factor of `bottom` that the rule takes, and the value of its reciprocal."""
        if self.pattern is None:
            if divides(EXACT, self.divisor, bottom):
                yield self.divisor, self.action.fire((), ("quotient", 1, self.divisor))
            return
        content = monomial_content(EXACT.terms(bottom))
        for end in range(1, len(content) + 1):
            for places in self.pattern.placings(content[:end]):
                taken = self.pattern.taken(content, places)
                yield EXACT.monomial(taken), self.pattern.fire(taken)


def divides(arithmetic: Arithmetic, divisor: Value, value: Value) -> bool:
    """Numbers do not count: `2*x` divides `x`."""
    return not kernels_in(iter([arithmetic.fraction(arithmetic.quotient(value, divisor))[1]]))


def multiplicity(arithmetic: Arithmetic, divisor: Value, value: Value) -> int:
    """Return how often a polynomial divides another; 0 for a number, which always does."""
    times = 0
    while kernels_in(iter([divisor])) and divides(arithmetic, divisor, value):
        value, times = arithmetic.quotient(value, divisor), times + 1
    return times
