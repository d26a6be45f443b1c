"""The boundary from internal form to kernel, where rules for the internal operators run.

They run once, on the whole expression, after common factors have cancelled: power and product
rules on the numerator and the denominator, and then whatever acts on the value as a whole.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import TypeAlias

from modes.errors import ReduceError
from modes.value import Scalar, Value
from reduce_py.context.contents import Kind
from reduce_py.rules.context import RulesContext
from reduce_py.rules.ideal import Ideal
from reduce_py.rules.monomial_rules import MonomialRules
from reduce_py.rules.noncommuting_powers import join_powers
from reduce_py.rules.reduction import POWER_LAW, Reduction
from reduce_py.rules.truncation import Truncation
from reduce_py.rules.whole_rules import WholeRules, WholeSteps

Finish: TypeAlias = Callable[..., Value]
"""`finish(session, value)` returns the very same object when it has nothing to do."""

_MAX_PASSES = 200


FINISHER = Kind[Sequence[Finish]]("finisher")
"""Steps for the whole values that mention a name."""


class Boundary:
    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.powers = MonomialRules()
        self.products = MonomialRules()
        self.wholes = WholeRules()
        self.truncation = Truncation(context)
        self.ideal = Ideal(context)
        self.edition = 0
        self._finishers: dict[Finish, frozenset[str]] = {}
        self._finishing_names = frozenset[str]()
        self._steps: dict[frozenset[str], list[Finish]] = {}
        """The finishers for each choice of those names."""
        self._names: set[str] | None = None
        self._concerns_all = False

    def changed(self) -> None:
        """Note that a rule of one of these kinds has come or gone."""
        self.edition += 1
        self._names = None

    def add_finisher(self, names: Iterable[str], finish: Finish) -> None:
        """Add a step to this session's finishers. A second call replaces the names."""
        self._finishers[finish] = frozenset(names)
        self.context.calls.memory.forget()
        self.changed()

    def concerns(self, value: Value) -> bool:
        """Tell quickly whether any rule might apply. False is certain."""
        if self._names is None:
            stores = (self.powers, self.products, self.wholes, self.truncation, self.ideal)
            names = {name for store in stores for name in store.names}
            self._concerns_all = None in names
            self._names = {name for name in names if name is not None}
            catalogue = self.context.catalogue
            self._finishing_names = frozenset(catalogue[FINISHER]).union(*self._finishers.values())
            self._names.update(catalogue[POWER_LAW], self._finishing_names)
            self._steps.clear()
        return isinstance(value, Scalar) and (self._concerns_all or value.may_mention(self._names))

    def apply(self, value: Value) -> Value:
        if not self.concerns(value):
            return value
        reduction, wholes = self._reduction(), WholeSteps(self.context, self.wholes)
        for _ in range(_MAX_PASSES):
            reduced, is_final = self._reduced(self.truncation.cut_value(value), reduction)
            value = self._finished(reduced, wholes) if is_final else reduced
            if (is_final and value is reduced) or not self.concerns(value):
                return value
        raise wholes.runaway() or reduction.runaway()

    def shorten(self, value: Value) -> Value:
        """Apply the product rules to a noncommuting power that is being multiplied out."""
        return self._reduced(value, self._reduction())[0] if self.products.by_key else value

    def _reduction(self) -> Reduction:
        """Use the last reduction again, if all that its rules gave is sure to hold still."""
        memory = self.context.calls.memory
        page = memory.page()
        kept = page.reduction
        if kept is None or kept.is_full or (kept.readings and not memory.still_hold(kept.readings)):
            kept = Reduction(self.context)
            page.reduction = kept if page.is_in_use else None
        return kept

    def _reduced(self, value: Value, reduction: Reduction) -> tuple[Value, bool]:
        """Reduce both sides of the fraction, and tell whether that is certain to be the end."""
        arithmetic = self.context.arithmetic
        top, bottom = arithmetic.fraction(value)
        new_top, new_bottom = reduction.reduce(top), reduction.reduce(bottom)
        if new_top is top and new_bottom is bottom:
            return value, True
        if new_bottom == 0:
            raise ReduceError("division by zero: the rules make the denominator 0")
        value = new_top if new_bottom == 1 else arithmetic.quotient(new_top, new_bottom)
        sides = (new_bottom, arithmetic.fraction(value)[1])
        return value, not any(map(self.concerns, sides))

    def _finished(self, value: Value, wholes: WholeSteps) -> Value:
        """Return what the first step with anything to do makes of the value."""
        if not isinstance(value, Scalar):
            return value
        for step in (self.ideal.reduce, wholes.take):
            if (result := step(value)) is not value:
                return result
        for finish in self._finishers_for(value):
            if (result := finish(self.context, value)) is not value:
                return result
        return value

    def _finishers_for(self, value: Scalar) -> list[Finish]:
        mentioned = value.possibly_among(self._finishing_names)
        if mentioned not in self._steps:
            declared = self.context.catalogue[FINISHER]
            lists = [
                each for name in declared if name in mentioned for each in declared.every(name)
            ]
            own = [finish for finish, names in self._finishers.items() if names & mentioned]
            self._steps[mentioned] = [join_powers, *chain(*lists), *own]
        return self._steps[mentioned]
