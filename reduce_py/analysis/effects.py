"""What a form may change while it runs, directly or through procedures and rules."""

from __future__ import annotations

from collections.abc import Collection

from attrs import Factory, define

from modes.value import Form, head_of, operands_of
from reduce_py.analysis.context import AnalysisContext
from reduce_py.context.contents import Kind
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.syntax.forms import ARITHMETIC, bound_by

DISTURBING = Kind[Disturbs]("disturbing")
"""The special forms that do more than assign and call, by head."""

_CALL_THEIR_ARGUMENT = ("map", "select")
_LOOPS = ("for", "foreach", "while", "repeat", "goto", *_CALL_THEIR_ARGUMENT)


@define(eq=False, repr=False)
class Effects:
    """What can be seen in the text of a form."""

    assigned: set[str] = Factory(set)
    read: set[str] = Factory(set)
    called: set[str] = Factory(set)
    calls_unknown: bool = False
    assigns_through_locals: bool = False
    """As `a(1) := 2` does, when the local `a` holds the name of an array."""

    @property
    def loops(self) -> bool:
        return not self.called.isdisjoint(_LOOPS)

    def include(self, other: Effects) -> None:
        self.assigned |= other.assigned
        self.read |= other.read
        self.called |= other.called
        self.calls_unknown |= other.calls_unknown
        self.assigns_through_locals |= other.assigns_through_locals


@define(eq=False, repr=False)
class Reach:
    """What running a form may do. `assigned` has the globals that its callees may assign."""

    disturbs: Disturbs
    assigned: set[str]
    read: set[str]
    assigned_unseen: set[str] = Factory(set)
    """Those that rules may assign, or procedures that are passed round as values."""
    assigns_through_locals: bool = False


def effects_of(form: Form, parameters: Collection[str] = ()) -> Effects:
    effects = Effects()
    pending = [(form, frozenset(parameters))]
    while pending:
        form, local = pending.pop()
        if isinstance(form, str) and form not in local:
            effects.read.add(form)
        if not isinstance(form, tuple):
            continue
        head, operands = head_of(form), form[1:]
        effects.called.add(head)
        effects.calls_unknown |= head in local or head in _CALL_THEIR_ARGUMENT
        if head == "setq":
            target = form[1][0] if isinstance(form[1], tuple) else form[1]
            if isinstance(target, str) and target not in local:
                effects.assigned.add(target)
            effects.assigns_through_locals |= isinstance(form[1], tuple) and target in local
        elif head in ("for", "foreach"):
            pending += [(part, local) for part in form[2:-1]]
            # The head of the last part is the loop's action, and no call of `sum`.
            local, operands = local.union(bound_by(form)), operands_of(form[-1])
        elif head == "begin":
            # An initialiser may still see the global of a name that a later local hides.
            pending.append((form[1], local))
            local, operands = local.union(bound_by(form)), form[2:]
        pending += [(operand, local) for operand in operands]
    return effects


def reach_of(context: AnalysisContext, effects: Effects) -> Reach:
    """Follow calls through procedures. Any rule might fire, so all their sides count too."""
    reach = Reach(Disturbs.NOTHING, set(context.rule_effects.assigned), set(effects.read))
    seen: set[str] = set()
    _follow(context, context.rule_effects, reach, seen)
    reach.assigned_unseen = set(reach.assigned)
    if _follow(context, effects, reach, seen):
        reach.assigned_unseen = set(reach.assigned)
    return reach


def _follow(context: AnalysisContext, effects: Effects, reach: Reach, seen: set[str]) -> bool:
    """Add to the reach. Tell whether a procedure may be called otherwise than by its name."""
    operators, bodies = context.environment.operator, context.procedure_effects
    pending, is_indirect, disturbing = [effects], False, context.catalogue[DISTURBING]
    while pending:
        current = pending.pop()
        as_values = bodies.keys() if current.calls_unknown else bodies.keys() & current.read
        reach.assigns_through_locals |= current.assigns_through_locals
        is_indirect |= bool(as_values)
        for name in (current.called | as_values) - seen:
            seen.add(name)
            if name in bodies and operators(name).procedure:
                pending.append(bodies[name])
                reach.assigned |= bodies[name].assigned
                reach.read |= bodies[name].read
            elif name in disturbing:
                reach.disturbs = max(reach.disturbs, disturbing[name])
            elif name not in ARITHMETIC and (builtin := operators(name).builtin):
                reach.disturbs = max(reach.disturbs, builtin.disturbs)
                reach.assigned.update(builtin.leaves)
                reach.assigned_unseen.update(builtin.leaves)
        for name in current.assigned & current.called - bodies.keys():
            if (builtin := operators(name).builtin) and builtin.assign:
                reach.disturbs = max(reach.disturbs, Disturbs.RULES)
    return is_indirect
