"""What a form may change while it runs, directly or through procedures and rules."""

from __future__ import annotations

from collections.abc import Collection

from attrs import Factory, define

from modes.value import Form
from reduce_py.analysis.context import AnalysisContext
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.syntax.forms import ARITHMETIC, bound_by

_STATEMENTS = {"where": Disturbs.RULES, "forall": Disturbs.RULES, "procedure": Disturbs.EVERYTHING}
_CALL_THEIR_ARGUMENT = ("map", "select")
_LOOPS = ("for", "foreach", "while", "repeat", "goto", *_CALL_THEIR_ARGUMENT)


@define
class Effects:
    """What can be seen in the text of a form."""

    assigned: set[str] = Factory(set)
    read: set[str] = Factory(set)
    called: set[str] = Factory(set)
    calls_unknown: bool = False

    @property
    def loops(self) -> bool:
        return not self.called.isdisjoint(_LOOPS)

    def include(self, other: Effects) -> None:
        self.assigned |= other.assigned
        self.read |= other.read
        self.called |= other.called
        self.calls_unknown |= other.calls_unknown


@define
class Reach:
    """What running a form may do. `assigned` has the globals that its callees may assign."""

    disturbs: Disturbs
    assigned: set[str]
    read: set[str]


def effects_of(form: Form, parameters: Collection[str] = ()) -> Effects:
    effects = Effects()
    pending = [(form, frozenset(parameters))]
    while pending:
        form, local = pending.pop()
        if isinstance(form, str) and form not in local:
            effects.read.add(form)
        if not isinstance(form, tuple):
            continue
        head, operands = form[0], form[1:]
        effects.called.add(head)
        effects.calls_unknown |= head in local or head in _CALL_THEIR_ARGUMENT
        if head == "setq":
            target = form[1][0] if isinstance(form[1], tuple) else form[1]
            if isinstance(target, str) and target not in local:
                effects.assigned.add(target)
        elif head in ("for", "foreach"):
            pending += [(part, local) for part in form[2:-1]]
            local, operands = local | {form[1]}, form[-1:]
        elif head == "begin":
            # An initialiser may still see the global of a name that a later local hides.
            pending.append((form[1], local))
            local, operands = local.union(bound_by(form)), form[2:]
        pending += [(operand, local) for operand in operands]
    return effects


def reach_of(context: AnalysisContext, effects: Effects) -> Reach:
    """Follow calls through procedures. Any rule might fire, so all their sides count too."""
    reach = Reach(Disturbs.NOTHING, set(context.rule_effects.assigned), set(effects.read))
    operators, bodies = context.environment.operator, context.procedure_effects
    pending, seen = [effects, context.rule_effects], set[str]()
    while pending:
        current = pending.pop()
        called = current.called | bodies.keys() if current.calls_unknown else current.called
        for name in called - seen:
            seen.add(name)
            if name in bodies and operators(name).procedure:
                pending.append(bodies[name])
                reach.assigned |= bodies[name].assigned
                reach.read |= bodies[name].read
            elif name in _STATEMENTS:
                reach.disturbs = max(reach.disturbs, _STATEMENTS[name])
            elif name not in ARITHMETIC and (builtin := operators(name).builtin):
                disturbs = builtin.disturbs
                if builtin.assign and name in current.assigned:
                    disturbs = max(disturbs, Disturbs.RULES)
                reach.disturbs = max(reach.disturbs, disturbs)
    return reach
