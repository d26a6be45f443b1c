"""What the right side of a rule reads, besides its own variables and the rules in force.

This changes only speed, so the tests here are cautious: what they do not know is `UNREPEATABLE`.
"""

from __future__ import annotations

from typing import TypeAlias

from modes.integer import COMPARISONS
from reduce_py.analysis.effects import Effects
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.environment import UNBOUND, Variable
from reduce_py.rules.context import RulesContext
from reduce_py.syntax.forms import ARITHMETIC

Source: TypeAlias = Variable | Array | str | None
"""What can change while the clock stands still. A name means the values assigned to its calls."""

UNREPEATABLE = None
"""The source of a computation that has an effect, or reads what cannot be watched."""

_LONGEST_ARRAY = 4096
_QUIET_FORMS = frozenset(
    {*ARITHMETIC, *COMPARISONS, "difference", "and", "or", "not", "list", "~", "~~", "setq"}
    | {"if", "<<", "begin", "return", "while", "repeat", "for", "foreach"}
    | {"where", "replaceby", "when", ","}
)
_QUIET_BUILTINS = frozenset(
    {"df", "pdiff", "sub", "coeffn", "deg", "lcof", "length", "part", "lhs", "rhs"}
    | {"first", "second", "third", "rest", "cons", "append", "reverse", "mat", "tp", "det"}
)
"""These are not pure, as they apply rules or follow `korder`, but they change nothing."""


def sources_of(context: RulesContext, effects: Effects) -> set[Source]:
    """Return what a body reads, itself or through the procedures that it calls."""
    environment, bodies = context.environment, context.procedure_effects
    sources: set[Source] = set()
    pending, seen = [effects], set(_QUIET_FORMS)
    while pending:
        body = pending.pop()
        if body.assigned or body.assigns_through_locals:
            return {UNREPEATABLE}
        variables = map(environment.variable, body.read | body.called)
        sources.update(variable for variable in variables if variable.value is not UNBOUND)
        for name in body.called - seen:
            seen.add(name)
            if environment.operator(name).procedure and name in bodies:
                pending.append(bodies[name])
            else:
                sources.update(_sources_of_call(context, name))
    return sources


def _sources_of_call(context: RulesContext, name: str) -> tuple[Source, ...]:
    """An operator's own rules are left out: each tells what it reads if it fires."""
    operator = context.environment.operator(name)
    if operator.array is not None:
        return (operator.array if len(operator.array.elements) <= _LONGEST_ARRAY else UNREPEATABLE,)
    builtin = operator.builtin
    is_quiet = builtin is None or builtin.is_pure or name in _QUIET_BUILTINS
    is_opaque = operator.procedure is not None or name in context.catalogue[SPECIAL_FORM]
    return () if is_quiet and not is_opaque else (UNREPEATABLE,)
