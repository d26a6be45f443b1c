"""`on ideal`: ground rules generate an ideal, and a value becomes its unique representative.

The Groebner basis is for the degree reverse lexicographic order, which never raises a degree.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from modes.arithmetic import EXACT, is_number, is_scalar
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.noncommutative import NoncomKernel
from modes.polynomial.base import Polynomial
from modes.rule import Rule
from modes.value import Scalar, Value, kernels_in
from reduce_py.rules.context import RulesContext
from reduce_py.syntax.forms import ARITHMETIC, names_in


class Basis:
    """The Groebner basis of some polynomials, in their kernels."""

    def __init__(self, generators: Sequence[Value]) -> None:
        from modes.polynomial.groebner.bases import Ranking
        from modes.polynomial.groebner.orders import revgradlex

        found = set(kernels_in(iter(generators)))
        if Kernel("i") in found:
            generators = [*generators, EXACT.plus(EXACT.power(Kernel("i"), 2), 1)]
        self.kernels = sorted(found, key=lambda kernel: kernel.key)
        self._ranking = Ranking(self.kernels, revgradlex(len(found)))
        self._members = self._ranking.basis(generators)
        self.is_consistent = not any(map(is_number, self._members))

    def representative(self, polynomial: Value) -> Value:
        """Return what an exact polynomial reduces to; the very same object if it is reduced."""
        remainder = self._ranking.remainder(polynomial, self._members)
        return polynomial if remainder == polynomial else remainder


class Ideal:
    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.rules: dict[Hashable, Rule] = {}
        self._generators = List(())
        self._basis: Basis | None = None
        self._written: set[str] = set()

    @property
    def names(self) -> frozenset[str]:
        return self._generators.names

    def get(self, key: Hashable) -> Rule | None:
        return self.rules.get(key)

    def put(self, key: Hashable, entry: Rule | None) -> None:
        rules = {k: v for k, v in self.rules.items() if k != key}
        self._rebuild(rules if entry is None else {**rules, key: entry})

    def _rebuild(self, rules: dict[Hashable, Rule]) -> None:
        """Adopt these rules; or raise, and keep the old ones."""
        context, old_names, basis = self.context, self.names, self._basis
        self._basis = None
        try:
            generators = List(tuple(map(self._generator, rules.values())))
            if generators == self._generators and rules is self.rules:
                context.environment.stamp(self._generators)
                return
            new = Basis(generators.items) if rules else None
            if new and not new.is_consistent:
                named = "; ".join(context.describe(rule) for rule in rules.values())
                raise ReduceError(f"these rules contradict each other: {named}")
            self.rules, self._generators, basis = rules, generators, new
        finally:
            self._basis = basis
        sides = [side for rule in rules.values() for side in (rule.left, rule.right)]
        self._written = set().union(*map(names_in, sides)).difference(ARITHMETIC)
        context.boundary.changed()
        context.changed(old_names | self.names)
        context.environment.stamp(self._generators)

    def _generator(self, rule: Rule) -> Value:
        value = self.context.evaluate_exactly(("plus", rule.left, ("minus", rule.right)))
        top = EXACT.fraction(value)[0] if is_scalar(value) else value
        is_exact = is_scalar(top) and all(type(c) is int for _, c in EXACT.terms(top))
        if not is_exact or any(isinstance(k, NoncomKernel) for k in getattr(top, "kernels", ())):
            raise self.context.refusal("an ideal wants exact, commuting polynomials", value)
        return top

    def reduce(self, value: Scalar) -> Value:
        if self._basis is not None and self._may_have_changed():
            self._rebuild(self.rules)
        if self._basis is None:
            return value
        sides = self.context.arithmetic.fraction(value)
        top, bottom = (self._reduced(side, self._basis) for side in sides)
        is_same = top is sides[0] and bottom is sides[1]
        return value if is_same else self.context.arithmetic.quotient(top, bottom)

    def _may_have_changed(self) -> bool:
        """A name that the generators no longer mention has a value, which can change unseen."""
        is_current = self.context.clock.is_current(self._generators)
        return not is_current or not self._written <= self.names

    def _reduced(self, side: Value, basis: Basis) -> Value:
        if not isinstance(side, Scalar) or set(basis.kernels).isdisjoint(side.kernels):
            return side
        arithmetic = self.context.arithmetic
        if isinstance(side, Kernel | Polynomial) and arithmetic.table.is_static:
            return basis.representative(side)
        groups = side.collect(set(basis.kernels), arithmetic)
        images = [basis.representative(EXACT.monomial(monomial)) for monomial in groups]
        if images == list(map(EXACT.monomial, groups)):
            return side
        return arithmetic.total(map(arithmetic.times, groups.values(), images))
