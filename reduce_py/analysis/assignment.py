"""Analyse `:=`, and the places where an assignment is shown: results and `write`."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.kernel import Indeterminate
from modes.table import IDEMPOTENT
from modes.value import Compound, Form, Value, head_of
from reduce_py.analysis.calls import analysed_arguments, arguments, holder_of
from reduce_py.analysis.coercion import coerced, settled_for
from reduce_py.analysis.doubles import ROUNDED
from reduce_py.analysis.elements import array_store, note_assignment, with_entry
from reduce_py.analysis.inference import Guest, Local
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.context.contents import Contents
from reduce_py.evaluation.declared import Declared, MatrixOf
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
from reduce_py.printing.result import Holder, Result
from reduce_py.syntax.forms import has_head

FORMS = Contents("assignment")


def store_local(analyser: Analyser, local: Local, settled: Node, form: Form = None) -> Node:
    if local.declared is not None:
        settled = coerced(analyser, local.slot.name, local.declared, settled, form)
    return _stored(analyser, local, settled)


def _stored(analyser: Analyser, local: Local, settled: Node) -> Node:
    if isinstance(local, Guest):
        held = Slot("value")
        value = Load(held, IDEMPOTENT)
        return group(Store(held, settled, IDEMPOTENT), local.store(local.crossed(value)), value)
    local.is_as_passed = False
    kept = analyser.variables.assign(local.key, settled.mode)
    if kept is ROUNDED:
        return analyser.narrowed(Store(local.slot, analyser.stored(settled, kept), kept))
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


def _assign_call(analyser: Analyser, target: Compound, value: Node, targets: list[Node]) -> Node:
    calls, head = analyser.context.calls, head_of(target)
    operator = analyser.context.environment.operator(head)
    if isinstance(declared := analyser.declared(head), MatrixOf):
        value = coerced(analyser, f"each entry of {head}", declared.element, value, target)
    held, args = Slot("value"), Slot("arguments")
    given = arguments(
        analyser, operator, analysed_arguments(analyser, operator.active_builtin, target[1:])
    )
    operands = [
        Constant(operator, IDEMPOTENT, head),
        Load(args, IDEMPOTENT),
        Load(held, value.mode),
    ]
    steps: list[Node] = [Store(held, value, IDEMPOTENT), Store(args, given, IDEMPOTENT)]
    if head == "part" and operator.active_builtin:
        targets.clear()
    else:
        targets.insert(0, Call("", _call_form, [Constant(head), operands[1]], PLUMBING))
    if head not in analyser.scope:
        note_assignment(analyser, operator, value.mode)
        if operator.array is not None and analyser.trusts_builtins:
            return group(*steps, array_store(operator.array, given.items, operands[1:], target))
        return group(*steps, Call("setq", calls.assign, operands, form=target))
    local = analyser.scope[head]
    holder = holder_of(analyser, local)
    mode = with_entry(analyser, holder.mode, value.mode)
    updated = Call("setq", calls.assign_local, [holder, *operands], mode, form=target)
    return group(*steps, _stored(analyser, local, updated), operands[2])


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
        builtin = analyser.context.environment.operator(head_of(form)).active_builtin
        is_plain = bool(builtin and (builtin.rearranges or builtin.name == "part"))
    holder = None
    if isinstance(form, str):
        holder = Holder.LOCAL if form in analyser.scope else Holder.GLOBAL
    operands = [value, Pack(targets, PLUMBING), Constant(is_plain), Constant(holder)]
    return Call("", Result, operands, value.mode)


@FORMS.declares(SPECIAL_FORM, "write")
def _write(analyser: Analyser, form: Compound) -> Node:
    items = Pack([shown(analyser, item) for item in form[1:]])
    return Call("write", analyser.context.write, [items], form=form)
