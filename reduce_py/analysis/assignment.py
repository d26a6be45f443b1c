"""Analyse `:=`, and the places where an assignment is shown: results and `write`."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.kernel import Indeterminate
from modes.table import IDEMPOTENT
from modes.value import Compound, Form, Value
from reduce_py.analysis.calls import analysed_arguments, arguments
from reduce_py.analysis.coercion import coerced, settled_for
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser, Local
from reduce_py.context.contents import Contents
from reduce_py.evaluation.declared import Declared
from reduce_py.evaluation.nodes import (
    PLUMBING,
    Call,
    Constant,
    Load,
    Node,
    Pack,
    Slot,
    Store,
    group,
)
from reduce_py.printing.result import Result
from reduce_py.syntax.forms import has_head

FORMS = Contents("assignment")


def store_local(analyser: Analyser, local: Local, settled: Node, form: Form = None) -> Node:
    if local.declared is not None:
        settled = coerced(analyser, local.slot.name, local.declared, settled, form)
    analyser.variables.assign(local.key, settled.mode)
    return Store(local.slot, settled, settled.mode)


@FORMS.declares(SPECIAL_FORM, "setq")
def _assignment(analyser: Analyser, form: Compound) -> Node:
    return analyser.widened(_assign(analyser, form, []))


def _assign(
    analyser: Analyser, form: Form, targets: list[Node], wanted: Declared | None = None
) -> Node:
    """Analyse a chain of assignments, and put in `targets` what is to be shown of each."""
    if not has_head(form, "setq"):
        return settled_for(analyser, wanted, form)
    if len(form) != 3:
        raise ReduceError("an assignment has two sides")
    target = form[1]
    if isinstance(target, Indeterminate):
        target = target.head if target.args is None else (target.head, *target.args)
    mode = analyser.declared(target) if isinstance(target, str) else None
    value = _assign(analyser, form[2], targets, mode)
    if isinstance(target, tuple) and target[0] not in analyser.special_forms:
        return _assign_call(analyser, target, value, targets)
    if not isinstance(target, str):
        raise ReduceError("only a name or a call can be assigned to; let makes other rules")
    targets.insert(0, Constant(target))
    if target in analyser.scope:
        return store_local(analyser, analyser.scope[target], value, form)
    environment = analyser.context.environment
    store = environment.store if analyser.trusts_declarations else environment.assign
    if mode is not None and analyser.trusts_declarations:
        value = coerced(analyser, target, mode, value, form)
    analyser.variables.assign(target, value.mode)
    cell = Constant(environment.variable(target), IDEMPOTENT, target)
    return Call("setq", store, [cell, value], value.mode, form=form)


def _assign_call(analyser: Analyser, target: Form, value: Node, targets: list[Node]) -> Node:
    calls, head = analyser.context.calls, target[0]
    operator = analyser.context.environment.operator(head)
    held, args = Slot("value"), Slot("arguments")
    given = arguments(
        analyser, operator, analysed_arguments(analyser, operator.active_builtin, target[1:])
    )
    operands = [
        Constant(operator, IDEMPOTENT, head),
        Load(args, IDEMPOTENT),
        Load(held, IDEMPOTENT),
    ]
    steps: list[Node] = [Store(held, value, IDEMPOTENT), Store(args, given, IDEMPOTENT)]
    if head == "part" and operator.active_builtin:
        targets.clear()
    else:
        targets.insert(0, Call("", _call_form, [Constant(head), operands[1]], PLUMBING))
    if head not in analyser.scope:
        return group(*steps, Call("setq", calls.assign, operands, form=target))
    local = analyser.scope[head]
    holder = Load(local.slot, IDEMPOTENT)
    updated = Call("setq", calls.assign_local, [holder, *operands], form=target)
    return group(*steps, store_local(analyser, local, updated), operands[2])


def _call_form(head: str, args: tuple[Value, ...]) -> Form:
    return (head, *args)


def shown(analyser: Analyser, form: Form) -> Node:
    """Analyse a form that is to be printed; the node gives a `Result`."""
    targets: list[Node] = []
    value = _assign(analyser, form, targets)
    while has_head(form, "setq"):
        form = form[2]
    is_plain = False
    if isinstance(form, tuple) and form[0] not in analyser.special_forms:
        builtin = analyser.context.environment.operator(form[0]).active_builtin
        is_plain = bool(builtin and builtin.rearranges)
    operands = [value, Pack(targets, PLUMBING), Constant(is_plain)]
    return Call("", Result, operands, value.mode)


@FORMS.declares(SPECIAL_FORM, "write")
def _write(analyser: Analyser, form: Compound) -> Node:
    items = Pack([shown(analyser, item) for item in form[1:]])
    return Call("write", analyser.context.write, [items], form=form)
