"""The search for forms: apply every transformation everywhere, and reject repeats."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator, Sequence
from itertools import count

from modes.rule import Rule
from modes.value import Form
from reduce_py.engine import Engine
from reduce_py.packages.simplifiers.rewriting import TypedRule
from reduce_py.packages.simplifiers.stages import cleaned, normal, tidied
from reduce_py.packages.simplifiers.transformations import TRANSFORMATIONS
from reduce_py.packages.simplifiers.typed import operation_count
from reduce_py.rules.as_typed import flattened
from reduce_py.syntax.forms import has_head, subforms

MAX_DEAD_ENDS = 20_000
BUDGET = 60_000
"""How many symbols the forms that one search looks at may have between them."""


class DeadEnds:
    """Parts that no transformation changes. They hold from search to search, under one rule set."""

    def __init__(self) -> None:
        self.rules: Sequence[Rule] = ()
        self.forms: dict[Form, None] = {}

    def use(self, rules: Sequence[Rule]) -> None:
        # A condition may read variables, so what it refused once proves nothing later.
        if rules != self.rules or any(rule.condition is not None for rule in rules):
            self.rules, self.forms = rules, {}

    def add(self, form: Form) -> None:
        if len(self.forms) >= MAX_DEAD_ENDS:
            del self.forms[next(iter(self.forms))]
        self.forms[form] = None


class FormSearch:
    def __init__(self, engine: Engine, rules: Sequence[Rule]) -> None:
        self.engine = engine
        self.rules = [TypedRule(engine, rule) for rule in rules]
        self.dead_ends = engine.state(DeadEnds) if engine.switches["deadends"] else None
        if self.dead_ends:
            self.dead_ends.use(tuple(rules))
        self.found: dict[Form, None] = {}
        self.budget = BUDGET

    def all_forms(
        self, typed: Form, trace: Callable[[int, str, Form], None] | None = None
    ) -> list[Form]:
        """Search depth first, as the report does. `trace` is told each In, Out and Fail."""
        note = trace or (lambda depth, event, form: None)

        def explore(form: Form, depth: int) -> None:
            note(depth, "In", form)
            for successor in self._new_forms(form):
                note(depth, "Out", successor)
                explore(successor, depth + 1)
            note(depth, "Fail", form)

        explore(self._start(typed), 0)
        self._warn_if_cut_short()
        return list(dict.fromkeys(map(cleaned, self.found)))

    def simplest(self, typed: Form) -> Form:
        """Search from the simplest form so far, so that a search cut short loses least."""
        serials, start = count(), self._start(typed)
        frontier = [(_cost(cleaned(start)), next(serials), start)]
        best = frontier[0]
        while frontier and self.budget > 0:
            for form in self._new_forms(heapq.heappop(frontier)[2]):
                entry = (_cost(cleaned(form)), next(serials), form)
                best = min(best, entry)
                heapq.heappush(frontier, entry)
        self._warn_if_cut_short()
        return typed if operation_count(typed) < best[0][0] else cleaned(best[2])

    def _start(self, typed: Form) -> Form:
        start = tidied(normal(typed))
        self.found[start] = None
        return start

    def _warn_if_cut_short(self) -> None:
        if self.budget <= 0:
            self.engine.warn(f"the search ran out of its budget after {len(self.found)} forms")

    def _new_forms(self, form: Form) -> Iterator[Form]:
        for successor in self._transformed(form):
            if self.budget <= 0:
                return
            self.budget -= sum(1 for _ in subforms(successor))
            successor = tidied(successor)
            if successor not in self.found:
                self.found[successor] = None
                yield successor

    def _transformed(self, form: Form) -> Iterator[Form]:
        """Yield what one transformation, at any one place, makes of a form."""
        if not isinstance(form, tuple) or (self.dead_ends and form in self.dead_ends.forms):
            return
        is_dead_end = True
        for result in self._candidates(form):
            is_dead_end = False
            yield result
        if is_dead_end and self.dead_ends:
            self.dead_ends.add(form)

    def _candidates(self, form: Form) -> Iterator[Form]:
        for transformation in TRANSFORMATIONS.get(form[0], ()):
            yield from (x for x in transformation(form) if form[0] != "plus" or tidied(x) != form)
        is_unit = form[0] == "expt" and not has_head(form[1], "plus")
        if self.rules:
            written = flattened(cleaned(form))
            yield from map(normal, self._by_rules(written, anywhere=is_unit))
        for at in range(1, 1 if is_unit else len(form)):
            for part in self._transformed(form[at]):
                is_power = form[0] == "expt" and not has_head(part, "plus")
                yield (
                    ("expt", ("plus", part), form[2])
                    if is_power
                    else (*form[:at], part, *form[at + 1 :])
                )

    def _by_rules(self, form: Form, *, anywhere: bool) -> Iterator[Form]:
        for rule in self.rules:
            yield from rule.rewrites(form)
        for at in range(1, len(form) if anywhere and isinstance(form, tuple) else 1):
            for part in self._by_rules(form[at], anywhere=True):
                yield flattened((*form[:at], part, *form[at + 1 :]))


def _cost(form: Form) -> tuple[int, int, int]:
    """Fewest operations first; of equals, the one with fewer names, and then smaller numbers."""
    names = sum(isinstance(part, str) for part in subforms(form))
    return operation_count(form), names, sum(part for part in subforms(form) if type(part) is int)
