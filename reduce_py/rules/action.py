"""What a rule does once its template has matched: test the condition, and give the value."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from modes.rule import Rule
from modes.value import Form, Marker, Value
from reduce_py.analysis.routine import Routine
from reduce_py.rules.context import RulesContext
from reduce_py.rules.patterns import free_variables
from reduce_py.rules.search import Bindings, Search, guards_in
from reduce_py.rules.templates import unmarked

NO_MATCH = Marker("no match")


class Action:
    """`right` is the rule's right side, after whatever has been moved over from the left."""

    def __init__(
        self,
        context: RulesContext,
        rule: Rule,
        right: Form,
        parameters: Sequence[str] | None = None,
    ) -> None:
        self.context = context
        self.rule = rule
        self.serial = next(context.serials)
        self.parameters = list(free_variables(rule.left)) if parameters is None else parameters
        self.is_traced = rule.position is not None or not context.calls.is_loading
        body, condition = (unmarked(part, self.parameters) for part in (right, rule.condition))
        self.guards = guards_in(condition, self.parameters)
        if condition is not None:
            body = ("if", condition, body, NO_MATCH)
        self.routine = Routine(context, self.parameters, body, self.describe)

    def describe(self) -> str:
        return f"the rule {self.context.describe(self.rule, 200)}"

    def fire(self, values: Sequence[Value], before: Form) -> Value:
        """Return the value for these values of the parameters, or `NO_MATCH`."""
        self.context.calls.memory.note_running(self.routine.effects)
        value = self.routine.call(values)
        if value is None:
            value = 0
        if self.context.switches["tracerules"] and value is not NO_MATCH:
            self.trace(before, value)
        return value

    def fire_first(
        self,
        matches: Iterable[Bindings],
        search: Search,
        before: Form,
        as_value: Callable[[Any], Value] | None = None,
    ) -> tuple[Value, Bindings]:
        """Fire on the first match whose condition holds."""
        for bindings in matches:
            values = [bindings.get(name, 0) for name in self.parameters]
            # The parts of a settled value are settled.
            value = self.fire([*map(as_value or self.context.environment.stamp, values)], before)
            if value is not NO_MATCH:
                return value, bindings
        if search.gave_up:
            self.context.warn(
                f"{self.describe()} was given up: there are too many groupings to try"
            )
        return NO_MATCH, {}

    def trace(self, before: Form, after: Value) -> None:
        if self.is_traced:
            describe, position = self.context.describe, self.rule.position
            origin = f" ({position})" if position else ""
            change = f"{describe(before, 200)} -> {describe(after, 200)}"
            self.context.report(f"{self.describe()}{origin}: {change}")
