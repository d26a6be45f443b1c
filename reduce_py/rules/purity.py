"""When a rule need not fire again, because it is sure to give what it gave before.

This changes only speed, so the tests here are cautious: what they do not know is impure.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from modes.integer import COMPARISONS
from modes.table import BOOLEAN
from modes.value import Value
from reduce_py.analysis.effects import Effects
from reduce_py.analysis.meval import SPECIAL_FORMS
from reduce_py.evaluation.environment import UNBOUND, Operator
from reduce_py.syntax.forms import ARITHMETIC

if TYPE_CHECKING:
    from reduce_py.engine import Engine
    from reduce_py.rules.definitions import Definitions

_PURE_FORMS = frozenset(
    {*ARITHMETIC, *COMPARISONS, "if", "and", "or", "not", "list", "~", "for", "sum", "product"}
)
_PURE_BUILTINS = frozenset(
    {
        "binomial",
        "den",
        "exp",
        "factorial",
        "floor",
        "max",
        "min",
        "mod",
        "num",
        "remainder",
        "sqrt",
    }
)
_MAX_REMEMBERED = 200_000


def _is_pure(operator: Operator) -> bool:
    """Tell whether a call changes nothing, if the operator's own rules do not."""
    builtin = operator.builtin
    if operator.procedure or operator.array or builtin is None:
        return operator.procedure is None
    return bool(builtin.rules or builtin.result is BOOLEAN or builtin.name in _PURE_BUILTINS)


def is_repeatable(engine: Engine, effects: Effects) -> bool:
    """Tell whether a right side gives the same value for as long as the clock stands still."""
    environment = engine.environment
    operators = [environment.operator(name) for name in effects.called - _PURE_FORMS]
    return (
        engine.optimizes
        and not (engine.switches["tracerules"] or engine.calls.free_operator_rules)
        and all(environment.variable(name).value is UNBOUND for name in effects.read)
        and all(o.has_meaning and _is_pure(o) and not (o.array or o.definitions) for o in operators)
    )


class Recursion:
    """Remembers the calls made under one outermost call, if no rule can change anything.

    So `let f(~n) => f(n - 1) + f(n - 2)` takes linear time.
    """

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.version = -1
        self.operators: set[str] = set()
        """Those whose calls are remembered. `refresh` must have seen the engine's version."""
        self._known: dict[tuple[Definitions, tuple[Value, ...]], Value] | None = None

    def refresh(self) -> None:
        engine, effects = self.engine, self.engine.rule_effects
        called = effects.called - _PURE_FORMS
        is_pure = (
            engine.optimizes
            and engine.arithmetic.table.is_static
            and not (engine.switches["tracerules"] or effects.calls_unknown)
            and called.isdisjoint(SPECIAL_FORMS)
            and all(_is_pure(engine.environment.operator(name)) for name in called)
        )
        self.version, self.operators = engine.version, called if is_pure else set()

    def apply(self, definitions: Definitions, args: tuple[Value, ...]) -> Value:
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
