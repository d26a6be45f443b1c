"""`on ideal`: ground rules generate an ideal, and a value becomes its unique representative."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, TypeAlias

from modes.arithmetic import EXACT, is_scalar
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.noncommutative import NoncomKernel
from modes.polynomial.base import Polynomial
from modes.rule import Rule
from modes.value import Scalar, Value, kernels_in
from reduce_py.rules.context import RulesContext
from reduce_py.syntax.forms import ARITHMETIC, names_in

if TYPE_CHECKING:
    from modes.polynomial.groebner.residues import Residues

Entry: TypeAlias = tuple[Rule, ...]
"""The rules that one statement gave for one left side."""


class Ideal:
    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.by_left: dict[Hashable, Entry] = {}
        self._generators = List(())
        self._residues: Residues | None = None
        self._written: set[str] = set()

    @property
    def rules(self) -> list[Rule]:
        return _rules_in(self.by_left)

    @property
    def names(self) -> frozenset[str]:
        return self._generators.names

    def get(self, key: Hashable) -> Entry | None:
        return self.by_left.get(key)

    def put(self, key: Hashable, entry: Entry | None) -> None:
        if entry is not self.get(key):
            others = {left: rules for left, rules in self.by_left.items() if left != key}
            self._rebuild(others if entry is None else {**others, key: entry})

    def follow(self, names: Iterable[str | None]) -> None:
        """Take in new rules, outside the ideal, for these names; raise if they contradict it."""
        if self._written and not self._written.isdisjoint(names):
            self._refresh()

    def _refresh(self) -> None:
        if self._residues is not None and self._may_have_changed():
            self._rebuild(self.by_left)

    def _may_have_changed(self) -> bool:
        """A name that the generators no longer mention has a value, which can change unseen."""
        is_current = self.context.clock.is_current(self._generators)
        return not is_current or not self._written <= self.names

    def _rebuild(self, by_left: dict[Hashable, Entry]) -> None:
        """Adopt these rules; or raise, and keep the old ones."""
        context, old_names, rules = self.context, self.names, _rules_in(by_left)
        with context.journal.temporary():
            context.journal.assign(self, "_residues", None)
            generators = List(tuple(map(self._generator, rules)))
            if generators == self._generators and by_left is self.by_left:
                context.environment.stamp(self._generators)
                return
            residues = _residues_of(generators.items) if rules else None
            if residues and not residues.is_consistent:
                raise self._contradiction(rules, generators.items)
        self.by_left, self._generators, self._residues = by_left, generators, residues
        self._written = _names_written(rules)
        context.boundary.changed()
        context.changed(old_names | self.names)
        context.environment.stamp(self._generators)

    def _generator(self, rule: Rule) -> Value:
        value = self.context.evaluate_exactly(("plus", rule.left, ("minus", rule.right)))
        top = EXACT.fraction(value)[0] if is_scalar(value) else value
        is_exact = is_scalar(top) and all(type(c) is int for _, c in EXACT.terms(top))
        if not is_exact or any(isinstance(k, NoncomKernel) for k in kernels_in(iter([top]))):
            raise self.context.refusal("an ideal wants exact, commuting polynomials", value)
        return top

    def _contradiction(self, rules: Sequence[Rule], generators: Sequence[Value]) -> ReduceError:
        """Name only those rules without any one of which the others would agree."""
        culprits = dict(enumerate(generators))
        for at in range(len(rules)):
            others = [generator for place, generator in culprits.items() if place != at]
            if others and not _residues_of(others).is_consistent:
                del culprits[at]
        blamed = [rules[at] for at in culprits]
        named = "; ".join(map(self.context.describe, [*blamed, *self._bearing_on(blamed)]))
        return ReduceError(f"these rules contradict each other: {named}")

    def _bearing_on(self, rules: Sequence[Rule]) -> Iterator[Rule]:
        """Yield the values and the power rules, outside the ideal, of the names in some rules."""
        context = self.context
        for name in sorted(_names_written(rules)):
            if (value := context.environment.value_of(name)) is not Kernel(name):
                yield Rule(name, value)
            elif power_rule := context.boundary.powers.get(Kernel(name)):
                yield power_rule.action.rule

    def reduce(self, value: Scalar) -> Value:
        """Return the representative; the very same object if the value is that already."""
        self._refresh()
        residues, arithmetic = self._residues, self.context.arithmetic
        if residues is None:
            return value
        sides = arithmetic.fraction(value)
        top, bottom = (self._reduced(side, residues) for side in sides)
        if bottom == 0:
            raise ReduceError("division by zero: the rules make the denominator 0")
        if _is_exact(top) and _is_exact(bottom) and not arithmetic.table.adopt:
            top, bottom = residues.fraction(top, bottom)
        result = value if (top, bottom) == sides else arithmetic.quotient(top, bottom)
        if result is not value and self.context.switches["tracerules"]:
            self._trace(value, result)
        return result

    def _reduced(self, side: Value, residues: Residues) -> Value:
        if not isinstance(side, Scalar) or not residues.concern(side):
            return side
        arithmetic = self.context.arithmetic
        if _is_exact(side) and arithmetic.table.is_static:
            return residues.representative(side)
        groups = side.collect(set(residues.kernels), arithmetic)
        images = [residues.representative(EXACT.monomial(monomial)) for monomial in groups]
        if images == list(map(EXACT.monomial, groups)):
            return side
        return arithmetic.total(map(arithmetic.times, groups.values(), images))

    def _trace(self, before: Value, after: Value) -> None:
        ideal, *change = (
            self.context.describe(x, 200) for x in (List(tuple(self.rules)), before, after)
        )
        self.context.report(f"the ideal {ideal}: {' -> '.join(change)}")


def _residues_of(generators: Sequence[Value]) -> Residues:
    from modes.polynomial.groebner.residues import Residues

    if Kernel("i") in kernels_in(iter(generators)):
        generators = [*generators, EXACT.plus(EXACT.power(Kernel("i"), 2), 1)]
    return Residues(generators)


def _is_exact(side: Value) -> bool:
    return isinstance(side, int | Kernel | Polynomial)


def _rules_in(by_left: dict[Hashable, Entry]) -> list[Rule]:
    return [rule for entry in by_left.values() for rule in entry]


def _names_written(rules: Sequence[Rule]) -> set[str]:
    sides = [side for rule in rules for side in (rule.left, rule.right)]
    return set[str]().union(*map(names_in, sides)).difference(ARITHMETIC)
