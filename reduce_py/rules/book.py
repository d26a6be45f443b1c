"""Install and remove rules: the meaning of `let`, `match`, `for all`, `where` and `clear`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, suppress
from functools import partial
from typing import Any, TypeAlias

from attrs import evolve

from modes.equation import Equation
from modes.errors import ReduceError
from modes.lists import List
from modes.prefix import plain_prefix
from modes.rule import Rule
from modes.value import Compound, Form, Value, checked, operands_of
from reduce_py.analysis.effects import effects_of, reach_of
from reduce_py.context.interfaces import EVERY_NAME
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.rules.context import RulesContext
from reduce_py.rules.definitions import Definitions, Stack
from reduce_py.rules.memory import Page, Readings
from reduce_py.rules.patterns import free_variables
from reduce_py.rules.placement import (
    Placement,
    is_clearable,
    placements,
    placements_of,
    warn_of_renamed,
)
from reduce_py.rules.purity import sources_of
from reduce_py.rules.templates import marked
from reduce_py.syntax.forms import has_head, names_in, position_of, without_positions
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.source import Source
from reduce_py.syntax.statements import plain_grammar

Made: TypeAlias = Sequence[tuple[Rule, Placement, object]]
"""Rules that are ready to be installed, each with its place and the entry that goes there."""

_MAX_SCOPES = 16


class Scope:
    """The rules of one `where`, and the page of the memory for the time that they are in force."""

    def __init__(self, rules: Sequence[Rule], made: Made, readings: Readings) -> None:
        self.rules = rules
        """Kept alive, since the scope is looked up by the identities of their sides."""
        self.made = made
        self.readings = readings
        self.page: Page | None = None


class RuleBook:
    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.cleared: set[str] = set()
        """Operators that `clear` has named. To declare one anew gives up a built-in's meaning."""
        self.vector_variables: set[str] = set()
        """The `for all` variables that stand for vectors."""
        self.witness: Callable[[Made, bool], None] | None = None
        """Is told of the rules that a script installs for good, and whether `match` did it."""

    def rule_from(self, form: Compound) -> Rule:
        """Make a rule of `left => right when condition`, or of `left = right`."""
        rule = _read_rule(form)
        self._note_effects(rule)
        return rule

    def _note_effects(self, rule: Rule) -> None:
        """MEVAL must allow for what a rule may do, from the moment that it exists."""
        context, known = self.context, self.context.rule_effects
        if isinstance(rule.right, tuple) or rule.condition is not None:
            effects = effects_of(("list", rule.right, rule.condition), free_variables(rule.left))
            is_new = not (effects.called <= known.called and effects.assigned <= known.assigned)
            if is_new or effects.calls_unknown > known.calls_unknown:
                known.include(effects)
                context.changed(in_meaning=True)

    def rules_in(self, item: Form) -> Iterator[Rule]:
        """Yield the rules of one item after `let` or `where`: a rule, a list, or a list's name."""
        if has_head(item, "replaceby", "equal"):
            yield self.rule_from(item)
        elif has_head(item, "when") and has_head(item[1], "equal"):
            yield self.rule_from(("equal", item[1][1], ("when", item[1][2], item[2])))
        elif has_head(item, "list", ","):
            for inner in item[1:]:
                yield from self.rules_in(inner)
        else:
            yield from self._rules_in_value(self._stored_or_evaluated(item))

    def _stored_or_evaluated(self, item: Form) -> Value:
        # Equations that are in force as rules would otherwise rewrite their own left sides.
        stored = self.context.environment.variable(item).value if isinstance(item, str) else item
        return stored if isinstance(stored, List | Rule | Equation) else self.context.evaluate(item)

    def _rules_in_value(self, value: Value) -> Iterator[Rule]:
        if isinstance(value, List):
            for item in value.items:
                yield from self._rules_in_value(item)
        elif isinstance(value, Equation) and free_variables(left := plain_prefix(value.left)):
            yield self.rule_from(("equal", left, plain_prefix(value.right)))
        elif isinstance(value, Equation):
            yield Rule(value.left, value.right)
        elif isinstance(value, Rule):
            self._note_effects(value)
            yield value
        else:
            raise self.context.refusal("expected a rule or a list of rules", value)

    def let(self, items: Sequence[Form], *, is_exact: bool = False) -> None:
        self.install([rule for item in items for rule in self.rules_in(item)], is_exact=is_exact)

    def install(self, rules: Sequence[Rule], *, is_exact: bool = False) -> None:
        """Install all the rules or none."""
        with self.context.journal.temporary() as span:
            made = self._made(rules, is_exact=is_exact)
            self._put_temporarily(made)
            if self.witness and not self.context.calls.is_loading:
                self.witness(made, is_exact)
            span.keep()

    def temporarily(self, items: Sequence[Form]) -> AbstractContextManager[Any]:
        """Install rules until the end of the context, when what they displaced comes back.

        So does what was remembered before, unless something else has changed in between.
        """
        journal, memory = self.context.journal, self.context.calls.memory
        span = journal.temporary()
        scope = self._scope([rule for item in items for rule in self.rules_in(item)])
        outer, is_undisturbed = memory.page(), False

        def before_removal() -> None:
            nonlocal is_undisturbed
            is_undisturbed = memory.page() is scope.page

        journal.record(lambda: memory.resume(outer) if is_undisturbed else memory.forget())
        self._put_temporarily(scope.made)
        scope.page = scope.page or Page(self.context)
        memory.resume(scope.page)
        journal.record(before_removal)
        return span

    def _scope(self, rules: Sequence[Rule]) -> Scope:
        """A loop that comes to a `where` again finds its rules made, and what they gave."""
        memory = self.context.calls.memory
        page = memory.page()
        key = tuple(
            [id(side) for rule in rules for side in (rule.left, rule.right, rule.condition)]
        )
        scope = page.scopes.pop(key, None)
        if scope is None or not memory.still_hold(scope.readings):
            mark = memory.mark
            for rule in rules:
                left = effects_of(rule.left, free_variables(rule.left))
                memory.note(sources_of(self.context, left))
            made = self._made(rules)
            # A value that is assigned to a call later would outrank these rules.
            memory.note(name for _, place, _ in made for name in place.names)
            scope = Scope(rules, made, memory.readings_since(mark))
        if page.is_in_use:
            page.scopes[key] = scope
            if len(page.scopes) > _MAX_SCOPES:
                del page.scopes[next(iter(page.scopes))]
        return scope

    def _made(self, rules: Sequence[Rule], *, is_exact: bool = False) -> Made:
        found = placements_of(self.context, rules, is_exact=is_exact)
        # The latest wins, and yet within one statement the written order holds.
        made = [(rule, place, place.make()) for rule, places in reversed(found) for place in places]
        for rule, place, _ in made:
            self._watch(rule, place)
        return made

    def _put_temporarily(self, made: Made) -> None:
        for _, place, entry in made:
            self.context.journal.record(partial(self._put, place, place.store.get(place.key)))
            self._put(place, entry)
        self.context.boundary.ideal.follow(name for _, place, _ in made for name in place.names)

    def _put(self, place: Placement, entry: object) -> None:
        context, store = self.context, place.store
        store.put(place.key, entry)
        if context.calls.is_loading:
            return
        if type(store) not in (Definitions, Stack):
            context.boundary.changed()
        if None in place.names:
            context.changed(EVERY_NAME)
        context.calls.memory.forget()
        context.changed([name for name in place.names if name is not None])

    def _watch(self, rule: Rule, place: Placement) -> None:
        """A call that a condition refused is tried again when a global in it changes."""
        if rule.condition is not None and not self.context.calls.is_loading:
            effects = effects_of(rule.condition, free_variables(rule.left))
            for name in reach_of(self.context, effects).read:
                variable = self.context.environment.variable(name)
                variable.watchers |= {name for name in place.names if name is not None}

    def for_all(self, form: Compound) -> None:
        _, variables, condition, command = form
        names = [checked(str, name) for name in operands_of(variables)]
        verb, *items = checked(tuple, command)
        condition = None if condition == "t" else condition
        if verb == "clear":
            for item in items:
                self.remove(Rule(marked(item, tuple(names)), 0, condition))
            return
        if verb == "saveas":
            latest = plain_prefix(self.context.environment.value_of("ws"))
            items = [("equal", item, latest) for item in items]
        rules = []
        for rule in (rule for item in items for rule in self.rules_in(item)):
            missing = (set(names) & names_in(("list", rule.right, condition))) - names_in(rule.left)
            if missing:
                raise ReduceError(f"the free variable {min(missing)} is missing from the left side")
            tests = [test for test in (condition, rule.condition) if test is not None]
            own = ("and", *tests) if len(tests) > 1 else next(iter(tests), None)
            rules.append(evolve(rule, left=marked(rule.left, tuple(names)), condition=own))
            self._note_effects(rules[-1])
        self.install(rules, is_exact=verb == "match")

    def remove(self, rule: Rule) -> None:
        """Remove the `let` or `match` rule with this left side and condition, if there is one."""
        places = placements(self.context, rule)
        with suppress(ReduceError):
            places += placements(self.context, rule, is_exact=True)
        if not any(map(is_clearable, places)):
            warn_of_renamed(self.context, rule, places)
        for place in filter(is_clearable, places):
            self._put(place, None)

    def clear_name(self, name: str) -> None:
        environment, truncation = self.context.environment, self.context.boundary.truncation
        variable = environment.variable(name)
        if variable.value is not UNBOUND:
            environment.replace(variable, UNBOUND)
        else:
            environment.forget_operator(name)
            self.cleared.add(name)
        if truncation.weights.pop(variable.kernel, None):
            truncation.changed()

    def load(self, text: str) -> None:
        """Install a built-in's table of rules."""
        self.install(read_rules(text))


def read_rules(text: str) -> list[Rule]:
    """Read one of the system's own tables: rules with `=>`, between commas."""
    statement = Parser(Source("<built-in rules>", f"{{{text}}}"), plain_grammar()).next_statement()
    assert statement is not None
    rules = operands_of(without_positions(statement.form))
    return [_read_rule(checked(tuple, rule)) for rule in rules]


def _read_rule(form: Compound) -> Rule:
    right, condition = form[2][1:] if has_head(form[2], "when") else (form[2], None)
    return Rule(form[1], right, condition, position_of(form))
