"""The user's rules for `+ - * / ^`, on the parsed form: `on rulesfirst` and `off internal`."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from modes.errors import ReduceError
from modes.rule import Rule
from modes.value import Form, Value, checked
from reduce_py.rules.action import NO_MATCH, Action
from reduce_py.rules.as_typed import as_form, as_value, flattened
from reduce_py.rules.context import RulesContext
from reduce_py.rules.definitions import Stack
from reduce_py.rules.patterns import compile_pattern, partial_pattern, with_leftovers
from reduce_py.rules.search import FormView, Search
from reduce_py.syntax.forms import ARITHMETIC, has_head

MAX_STEPS = 2000


class SyntacticRule:
    def __init__(self, context: RulesContext, rule: Rule) -> None:
        whole = compile_pattern(flattened(rule.left))
        self.patterns = [pattern for pattern in (whole, partial_pattern(whole)) if pattern]
        self.action = Action(context, rule, rule.right)

    def apply(self, form: Form, convert: Callable[[Form], Value]) -> Form:
        """Return `form` with the part that matches replaced by a value, or `NO_MATCH`."""
        if self.action.context.depth >= MAX_STEPS:
            raise self.runaway()
        for pattern in self.patterns:
            search = Search(FormView())
            matches = pattern.match(form, {}, search)
            value, bindings = self.action.fire_first(matches, search, form, convert)
            if value is not NO_MATCH:
                operands = with_leftovers(value, bindings)
                return (form[0], *operands) if operands[1:] and isinstance(form, tuple) else value
        return NO_MATCH

    def runaway(self) -> ReduceError:
        return ReduceError(f"{self.action.describe()} never finishes: {MAX_STEPS} steps were taken")


class SyntacticRules:
    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.stack: Stack[SyntacticRule] = Stack()

    @property
    def is_in_force(self) -> bool:
        return self.context.switches["rulesfirst"] or not self.context.switches["internal"]

    def evaluate(self, skeleton: Form, leaves: Sequence[Value]) -> Value:
        """Evaluate parsed arithmetic, in which each integer is a place in `leaves`."""
        leaves = [0 if leaf is None else leaf for leaf in leaves]
        form = _filled(skeleton, leaves)
        if self.context.switches["internal"]:
            return self._rules_first(flattened(_with_names(form)))
        return as_value(self._markov(as_form(form)))

    def _rules_first(self, form: Form) -> Value:
        if not has_head(form, *ARITHMETIC):
            return as_value(form)
        for rule in self.stack.latest_first():
            rewritten = rule.apply(form, self._rules_first)
            if rewritten is not NO_MATCH:
                return self._rules_first(rewritten)
        operands = list(map(self._rules_first, form[1:]))
        if form[0] == "expt":
            return self.context.calls.power(operands[0], self.context.settle(operands[1]))
        return self.context.arithmetic.assemble((form[0], *operands))

    def _markov(self, form: Form) -> Form:
        """Apply the first rule that matches, at its leftmost place, until none does."""
        for _ in range(MAX_STEPS):
            for rule in self.stack.latest_first():
                rewritten = _anywhere(rule, form)
                if rewritten is not NO_MATCH:
                    form = as_form(rewritten)
                    break
            else:
                return form
        raise rule.runaway()


def _anywhere(rule: SyntacticRule, form: Form) -> Form:
    if not has_head(form, *ARITHMETIC):
        return NO_MATCH
    rewritten = rule.apply(form, as_value)
    for at in range(1, len(form)):
        if rewritten is NO_MATCH and (inner := _anywhere(rule, form[at])) is not NO_MATCH:
            rewritten = (*form[:at], inner, *form[at + 1 :])
    return rewritten


def _filled(skeleton: Form, leaves: Sequence[Value]) -> Form:
    if isinstance(skeleton, tuple):
        return (skeleton[0], *[_filled(part, leaves) for part in skeleton[1:]])
    return leaves[checked(int, skeleton)]


def _with_names(form: Form) -> Form:
    """Write commuting kernels as they were parsed, so that templates can match them."""
    if isinstance(form, tuple):
        return (form[0], *map(_with_names, form[1:]))
    plain = getattr(form, "plain", None)
    return plain if plain is not None and as_value(plain) is form else form
