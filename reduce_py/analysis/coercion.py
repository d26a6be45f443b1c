"""Analyse a value on its way into a declared variable, and a declared variable that is read."""

from __future__ import annotations

from functools import partial

from modes.arithmetic import follow, is_number
from modes.integer import INTEGER
from modes.rational import RATIONAL
from modes.table import IDEMPOTENT
from modes.value import Compound, Form, Mode, Value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.inference import STATIC_MODES, join
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.context.contents import Contents
from reduce_py.evaluation.declared import Declared, admit
from reduce_py.evaluation.nodes import Call, Constant, Node
from reduce_py.syntax.forms import has_head, like

FORMS = Contents("coercion")


def coerced(analyser: Analyser, holder: str, mode: Declared, settled: Node, form: Form) -> Node:
    """Bring a settled value into a declared mode, with a test only where one is needed."""
    source, bound = settled.mode, mode.bound
    if analyser.is_static and source in STATIC_MODES and bound in STATIC_MODES:
        if join(source, bound) is bound:
            return Call("", lambda value: value, [settled], bound, "a")
        if bound.is_number and (path := analyser.table.path(source.cls, bound)):
            for coercion in path:
                settled = analyser.apply(coercion, [settled], form)
            return settled
    is_known = bound in STATIC_MODES and (bound.is_number or source in STATIC_MODES)
    return Call(
        "coerce",
        partial(admit, analyser.context, holder),
        [Constant(mode, IDEMPOTENT, mode.name), settled],
        bound if analyser.is_static and is_known else IDEMPOTENT,
        "b if type(b) is int else function(a, b)" if bound is INTEGER else None,
        form,
        is_settled=True,
    )


def settled_for(analyser: Analyser, mode: Declared | None, form: Form) -> Node:
    """Analyse a form whose value will go into `mode`, if there is one."""
    if mode is None:
        return analyser.settled(form)
    return analyser.settled(computed_in(mode, form), exactly=mode.bound in (INTEGER, RATIONAL))


def computed_in(mode: Declared, form: Form) -> Form:
    """Make a form do its arithmetic in a representation such as `factored`, not just end there."""
    return _computed_in(mode, form) if mode.is_representation else form


def _computed_in(mode: Declared, form: Form) -> Form:
    if has_head(form, "times", "quotient", "expt"):
        count = 1 if form[0] == "expt" else len(form)
        operands = [("into:", mode, _computed_in(mode, part)) for part in form[1 : count + 1]]
        return like(form, (form[0], *operands, *form[count + 1 :]))
    if has_head(form, "plus", "minus", "return", "if", "<<"):
        first = {"if": 2, "<<": len(form) - 1}.get(form[0], 1)
        return like(form, (*form[:first], *[_computed_in(mode, part) for part in form[first:]]))
    if has_head(form, "for", "foreach") and form[-1][0] in ("sum", "product"):
        verb, body = form[-1]
        return like(
            form, (*form[:-1], like(form[-1], (verb, ("into:", mode, _computed_in(mode, body)))))
        )
    if has_head(form, "begin"):
        steps = [_computed_in(mode, s) if has_head(s, "return") else s for s in form[2:]]
        return like(form, (*form[:2], *steps))
    return form


@FORMS.declares(SPECIAL_FORM, "into:")
def _into(analyser: Analyser, form: Compound) -> Node:
    _, mode, operand = form
    node = analyser.value(operand)
    if node.mode.is_number:
        return node
    return analyser.dynamic(
        "coerce", _represented, Constant(mode.bound, IDEMPOTENT, mode.name), node, form=operand
    )


def _represented(context: AnalysisContext, mode: Mode, value: Value) -> Value:
    table = context.arithmetic.table
    path = table.path(type(value), mode) if table.is_plain and not is_number(value) else None
    return follow(path, value).narrow() if path else value
