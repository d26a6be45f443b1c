"""`on ideal`: ground rules generate an ideal, and a value becomes its unique representative.

The Groebner basis is for the degree reverse lexicographic order, which never raises a degree.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

from flint import fmpq_mpoly_ctx, fmpz_mpoly_ctx, fmpz_mpoly_vec

from modes.arithmetic import EXACT, is_scalar
from modes.errors import ReduceError
from modes.guards.interrupts import interruptible
from modes.kernel import Kernel
from modes.lists import List
from modes.noncommutative import NoncomKernel
from modes.rational import narrow_rational
from modes.rule import Rule
from modes.value import Monomial, Scalar, Value
from reduce_py.rules.context import RulesContext
from reduce_py.syntax.forms import ARITHMETIC, names_in

_QUICK_BASIS = 100
_BASIS_LIMITS = (300, 20_000, 100_000)  # Polynomials, terms in each, bits in a coefficient.


class Basis:
    """The Groebner basis of some polynomials, in their kernels."""

    def __init__(self, generators: Sequence[Value]) -> None:
        found = {k for g in generators if isinstance(g, Scalar) for k in g.kernels}
        if Kernel("i") in found:
            generators = [*generators, EXACT.plus(EXACT.power(Kernel("i"), 2), 1)]
        self.kernels = sorted(found, key=lambda kernel: kernel.key)
        variables = ("x", max(len(found), 1))
        integers: Any = fmpz_mpoly_ctx.get(variables, "degrevlex")
        self.context = fmpq_mpoly_ctx.get(variables, "degrevlex")
        given = [
            integers.from_dict({self._vector(m): c for m, c in EXACT.terms(generator)})
            for generator in generators
            if generator != 0
        ]
        is_large = sum(len(g) * g.total_degree() for g in given) * len(found) > _QUICK_BASIS
        basis = interruptible(lambda: _groebner(given, integers), "the ideal", is_large=is_large)
        self.members = [self.context.from_dict(member.to_dict()) for member in basis]
        self.is_consistent = not any(member.is_constant() for member in self.members)

    def _vector(self, monomial: Monomial) -> tuple[int, ...]:
        powers = dict(monomial)
        return tuple([powers.get(kernel, 0) for kernel in self.kernels] or [0])

    def representative(self, monomial: Monomial) -> Value | None:
        """Return what a monomial reduces to, or None if it is reduced already."""
        start = current = self.context.from_dict({self._vector(monomial): 1})
        previous = None
        while previous is None or current != previous:
            previous = current
            for member in self.members:
                current = current % member
        if current == start:
            return None
        return EXACT.from_terms(
            (tuple(zip(self.kernels, map(int, vector), strict=False)), narrow_rational(number))
            for vector, number in current.terms()
        )


def _groebner(given: Sequence[Any], context: Any) -> list[Any]:
    generators: Any = fmpz_mpoly_vec(given, context)
    basis, is_complete = generators.buchberger_naive(limits=_BASIS_LIMITS)
    if not is_complete:
        raise ReduceError("the Groebner basis of these rules is too large")
    return list(basis)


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
        arithmetic = self.context.arithmetic
        groups = side.collect(set(basis.kernels), arithmetic) if isinstance(side, Scalar) else {}
        images = {monomial: basis.representative(monomial) for monomial in groups}
        if all(image is None for image in images.values()):
            return side
        return arithmetic.total(
            arithmetic.times(groups[m], arithmetic.monomial(m) if image is None else image)
            for m, image in images.items()
        )
