"""Rules for sums and quotients whose free variables are spread over several terms.

`log(~x) + log(~y)` cannot be solved for its leading term, which knows nothing of `y`. Such a left
side is looked for among the terms of a whole value, as that leaves internal form.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from modes.arithmetic import EXACT, is_number, is_scalar
from modes.errors import ReduceError
from modes.kernel import is_name
from modes.polynomial.base import Polynomial
from modes.polynomial.factors import irreducible_factors
from modes.value import Form, Scalar, Term, Value, kernels_in
from reduce_py.rules.action import NO_MATCH, Action
from reduce_py.rules.context import RulesContext
from reduce_py.rules.monomial_rules import anchors_of, names_of
from reduce_py.rules.patterns import is_free
from reduce_py.rules.quotient_rules import divides, multiplicity
from reduce_py.rules.search import Bindings, Search, ValueView
from reduce_py.rules.sum_patterns import IndexedSum, Match, SumPattern
from reduce_py.rules.templates import variables_in
from reduce_py.rules.term_patterns import TermPattern

_SPARE_FIRINGS = 2000
_FIRINGS_PER_TERM = 20


def needs_whole_value(context: RulesContext, template: Value, condition: Form) -> bool:
    """Tell whether a left side cannot be made into a rule for its leading monomial."""
    top, bottom = EXACT.fraction(template)
    lead, *others = EXACT.terms(top)
    kernels = [kernel for kernel, _ in lead[0]]
    if not others and is_number(bottom):
        return False
    is_variable = len(kernels) == 1 and lead[0][0][1] == 1 and is_name(kernels[0])
    if variables_in([template]) - variables_in(kernels) or (is_variable and is_free(kernels[0])):
        return True
    always_fires = condition is None and len(kernels) > 1
    return always_fires and any(_is_renamed(context, lead, other) for other in others)


def _is_renamed(context: RulesContext, lead: Term, other: Term) -> bool:
    """Solved for one term, `f(~x)*g(~y) + f(~y)*g(~x)` would fire for ever on the other."""
    pattern, search = TermPattern(context, lead), Search(ValueView(context))
    return any(
        len(set(bindings.values())) == len(pattern.variables) > 1
        and all(is_name(value) and is_free(value) for value in bindings.values())
        for taken, left in pattern.placings(other[0])
        if not left
        for bindings in pattern.match(taken, search)
    )


class _RuleOfTerms:
    def __init__(self, action: Action, template: Value) -> None:
        self.action = action
        self.context = action.context
        self.arithmetic = action.context.arithmetic
        self.names = names_needed(template)
        choices = (names_of([kernel]) for kernel in kernels_in(iter([template])))
        self._required = [set(filter(None, names)) for names in choices if None not in names]

    def _may_apply(self, value: Scalar) -> bool:
        return all(map(value.may_mention, self._required))

    def _fire(self, terms: IndexedSum, match: Match, divisor: Value = 1) -> Value:
        """Return what replaces the terms of a match, or `NO_MATCH`."""
        arithmetic, stamp = self.arithmetic, self.context.environment.stamp
        before = None
        if self.context.switches["tracerules"]:
            scale = arithmetic.times(match.multiplier, divisor)
            before = arithmetic.quotient(terms.total(match.monomials), scale)
        values = [stamp(match.bindings.get(name, 0)) for name in self.action.parameters]
        right = self.action.fire(values, before)
        if right is NO_MATCH:
            return NO_MATCH
        if not is_scalar(right):
            raise self.context.refusal(f"{self.action.describe()} must give a scalar", right)
        after = arithmetic.product([match.multiplier, right, divisor])
        is_futile = arithmetic.difference(after, terms.total(match.monomials)) == 0
        return NO_MATCH if is_futile else after


def names_needed(template: Value) -> list[str | None]:
    """Return names of which a value must mention one to match; `[None]` if there are none."""
    named = [k for k in kernels_in(iter([template])) if None not in anchors_of(k)]
    return names_of(named) or [None]


class SumRule(_RuleOfTerms):
    """Applies to the numerator and to the denominator of a value."""

    def __init__(self, action: Action, template: Value, *, is_exact: bool) -> None:
        super().__init__(action, template)
        self.pattern = SumPattern(action, template, is_exact=is_exact)

    def apply(self, value: Scalar) -> Value:
        if not self._may_apply(value):
            return NO_MATCH
        top, bottom = self.arithmetic.fraction(value)
        if (new := self._rewritten(top, bottom)) is not NO_MATCH:
            return self.arithmetic.quotient(new, bottom)
        if (new := self._rewritten(bottom, 1)) is not NO_MATCH:
            return self.arithmetic.quotient(top, new)
        return NO_MATCH

    def _rewritten(self, polynomial: Value, unit: Value) -> Value:
        pattern = self.pattern
        if not (isinstance(polynomial, Scalar) and pattern.may_match(polynomial, unit)):
            return NO_MATCH
        if pattern.collects:
            new = self._exhausted(polynomial, unit, lambda value: pattern.collected(value, unit))
            # Over a sum, a single term of the numerator was never a term of the value.
            if new is not NO_MATCH or len(self.arithmetic.terms(unit)) > 1:
                return new
        return self._exhausted(polynomial, unit, self.arithmetic.terms)

    def _exhausted(
        self, polynomial: Scalar, unit: Value, split: Callable[[Value], Sequence[Term]]
    ) -> Value:
        """Fire until no terms match. Each result joins the terms, unless it is a quotient."""
        arithmetic, terms = self.arithmetic, IndexedSum(self.pattern, split(polynomial), unit)
        most = _SPARE_FIRINGS + _FIRINGS_PER_TERM * len(terms.coefficients)
        firings, quotients = 0, []
        for match in terms.matches({}):
            if (after := self._fire(terms, match)) is NO_MATCH:
                continue
            firings += 1
            if firings > most:
                raise ReduceError(f"{self.action.describe()} never finishes")
            terms.remove(match.monomials)
            if arithmetic.fraction(after)[1] == 1:
                terms.add(split(after))
            else:
                quotients.append(after)
        if not firings:
            return NO_MATCH
        return arithmetic.total([terms.total(list(terms.coefficients)), *quotients])


class RatioRule(_RuleOfTerms):
    """The pattern below matches a factor of the denominator, and that above some of the terms."""

    def __init__(self, action: Action, template: Value, *, is_exact: bool) -> None:
        super().__init__(action, template)
        top, bottom = EXACT.fraction(template)
        self.above = SumPattern(action, top, variables_in([bottom]), is_exact=is_exact)
        self.below = SumPattern(action, bottom, variables_in([top]), is_exact=is_exact)

    def apply(self, value: Scalar) -> Value:
        top, bottom = self.arithmetic.fraction(value)
        if not self._may_apply(value) or (bottom == 1 and not self.below.terms[0].is_optional):
            return NO_MATCH
        terms, changes = None, list[Value]()
        for divisor, bindings in self._divisors(bottom):
            terms = terms or self._indexed(self.above, top)
            if changes := self._changes(terms, divisor, bindings, bottom):
                return self.arithmetic.quotient(self.arithmetic.total([top, *changes]), bottom)
        return NO_MATCH

    def _indexed(self, pattern: SumPattern, polynomial: Value) -> IndexedSum:
        split = pattern.collected if pattern.collects else self.arithmetic.terms
        return IndexedSum(pattern, split(polynomial))

    def _divisors(self, bottom: Value) -> Iterator[tuple[Value, Bindings]]:
        seen = set()
        for factor in self._with_factors(bottom):
            terms = self._indexed(self.below, factor)
            for monomials, bindings, multiplier in terms.matches({}):
                if (values := tuple(bindings.values())) not in seen:
                    seen.add(values)
                    divisor = self.arithmetic.quotient(terms.total(monomials), multiplier)
                    if divides(self.arithmetic, divisor, bottom):
                        yield divisor, bindings

    def _with_factors(self, bottom: Value) -> Iterator[Value]:
        """A sum such as `g(b) + 1` may be hidden in a product, here `g(b)^2 - 1`."""
        yield bottom
        if len(self.below.terms) > 1 and isinstance(bottom, Polynomial):
            yield from (factor for factor, _ in irreducible_factors(bottom)[1])

    def _changes(
        self, terms: IndexedSum, divisor: Value, given: Bindings, bottom: Value
    ) -> list[Value]:
        """Return what the firings add to the numerator.

        `f(a) + 1/g(b)` has the term `f(a)*g(b)` over `g(b)`. That is no quotient, and is left.
        """
        arithmetic = self.arithmetic
        power = arithmetic.power(divisor, multiplicity(arithmetic, divisor, bottom))
        firings: dict[tuple[Value, ...], list[tuple[Value, Value]]] = {}

        def cancels(part: Value) -> bool:
            return isinstance(power, Scalar) and divides(arithmetic, power, part)

        for match in terms.matches(given):
            before = terms.total(match.monomials)
            if not cancels(before) and (after := self._fire(terms, match, divisor)) is not NO_MATCH:
                firings.setdefault(tuple(match.bindings.values()), []).append((before, after))
                terms.remove(match.monomials)
        totals = (map(arithmetic.total, zip(*pairs, strict=True)) for pairs in firings.values())
        return [arithmetic.difference(new, old) for old, new in totals if not cancels(old)]
