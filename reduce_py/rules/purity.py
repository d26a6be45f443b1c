"""When a rule need not fire again, because it is sure to give what it gave before.

This changes only speed, so the tests here are cautious: what they do not know is impure.
"""

from __future__ import annotations

from modes.integer import COMPARISONS
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.analysis.effects import Effects, reach_of
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.environment import UNBOUND, Operator, RuleSet
from reduce_py.rules.context import RulesContext
from reduce_py.syntax.forms import ARITHMETIC

_PURE_FORMS = frozenset(
    {*ARITHMETIC, *COMPARISONS, "if", "and", "or", "not", "list", "~", "for", "sum", "product"}
)
_NOISY = ("write", "random")
_MAX_REMEMBERED = 200_000


def _is_pure(operator: Operator) -> bool:
    """Tell whether a call changes nothing, if the operator's own rules do not."""
    builtin = operator.builtin
    if operator.procedure or operator.array or builtin is None:
        return operator.procedure is None
    return builtin.is_pure


def is_repeatable(context: RulesContext, effects: Effects) -> bool:
    """Tell whether a right side gives the same value for as long as the clock stands still."""
    environment = context.environment
    operators = [environment.operator(name) for name in effects.called - _PURE_FORMS]
    return (
        context.optimizes
        and not (context.switches["tracerules"] or context.calls.free_operator_rules)
        and all(environment.variable(name).value is UNBOUND for name in effects.read)
        and all(o.has_meaning and _is_pure(o) and not (o.array or o.definitions) for o in operators)
    )


class Recursion:
    """Remembers the calls made under one outermost call, if no rule can change anything.

    So `let f(~n) => f(n - 1) + f(n - 2)` takes linear time.
    """

    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.version = -1
        self.operators: set[str] = set()
        """Those whose calls are remembered. `refresh` must have seen the context's version."""
        self._known: dict[tuple[RuleSet, tuple[Value, ...]], Value] | None = None

    def refresh(self) -> None:
        context, effects = self.context, self.context.rule_effects
        called = effects.called - _PURE_FORMS
        is_pure = (
            context.optimizes
            and context.arithmetic.table.is_static
            and not (context.switches["tracerules"] or effects.calls_unknown)
            and called.isdisjoint(context.catalogue[SPECIAL_FORM])
            and all(_is_pure(context.environment.operator(name)) for name in called)
        )
        self.version, self.operators = context.version, called if is_pure else set()

    def apply(self, definitions: RuleSet, args: tuple[Value, ...]) -> Value:
        known = self._known
        if known is None:
            self._known = {}
            try:
                return definitions.apply(args)
            finally:
                self._known = None
        value = known.get((definitions, args))
        if value is None:
            if len(known) > _MAX_REMEMBERED:
                known.clear()
            value = known[definitions, args] = definitions.apply(args)
        return value


class Slopes:
    """Remembers the derivatives of kernels under one outermost `df`, if no rule has effects."""

    def __init__(self) -> None:
        self.known: dict[tuple[Kernel, Kernel], Value] | None = None
        self._version = -1
        self._are_quiet = False

    def forget(self) -> None:
        self.known = None

    def may_remember(self, context: RulesContext) -> bool:
        if self._version != context.version:
            self._version, self._are_quiet = context.version, _rules_are_quiet(context)
        return self._are_quiet


def _rules_are_quiet(context: RulesContext) -> bool:
    """Tell whether rules only compute: they may read anything, but write and change nothing."""
    effects, operator = context.rule_effects, context.environment.operator
    return (
        context.optimizes
        and not (context.switches["tracerules"] or effects.calls_unknown or effects.assigned)
        and effects.called.isdisjoint(_NOISY)
        and reach_of(context, effects).disturbs is Disturbs.NOTHING
        and not any(operator(name).procedure for name in effects.called | effects.read)
    )
