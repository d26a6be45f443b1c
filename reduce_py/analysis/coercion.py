"""Analyse a value on its way into a declared variable, and a declared variable that is read."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from modes.arithmetic import follow, is_number
from modes.integer import COMPARISONS, INTEGER
from modes.lattice import NEVER
from modes.rational import RATIONAL
from modes.real import REAL, Real
from modes.table import IDEMPOTENT
from modes.value import Compound, Expression, Form, Mode, Value, checked, head_of
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.doubles import ROUNDED, Double, Doubles
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.context.contents import Contents
from reduce_py.evaluation.declarations import TRUTH
from reduce_py.evaluation.declared import Declared, admit
from reduce_py.evaluation.nodes import Call, Constant, Node
from reduce_py.syntax.forms import has_head, like

FORMS = Contents("coercion")


def coerced(analyser: Analyser, holder: str, mode: Declared, settled: Node, form: Form) -> Node:
    """Bring a settled value into a declared mode, with a test only where one is needed."""
    if analyser.checker:
        analyser.checker.require(holder, mode, settled)
    statics, source = analyser.statics, settled.mode
    admits = partial(admit, analyser.context, holder)
    target = statics.known(mode.static_mode)
    if source is NEVER or (source.is_static and target.is_static):
        if statics.is_within(source, target):
            return Call(
                "", lambda value: value, [settled], source if source is NEVER else target, "a"
            )
        if target.is_number and (path := statics.table.path(source.cls, target)):
            for coercion in path:
                settled = analyser.apply(coercion, [settled], form)
            return settled
    named = Constant(mode, IDEMPOTENT, mode.name)
    if statics.doubles and source is ROUNDED and mode.bound is REAL:
        function = partial(_real_of_double, partial(admits, mode), statics.doubles)
        operands = [Constant(Real), analyser.widened(settled)]
        quick = "a(b) if type(b) is float else function(a, b)"
        return Call("floatf", function, operands, inline=quick, form=form, is_settled=True)
    stays_inert = source.is_static and not statics.table.has_fractional_coefficients
    result = target if stays_inert else statics.known(mode.closed_mode)
    inline = "b if type(b) is int else function(a, b)" if mode.bound is INTEGER else None
    return Call("coerce", admits, [named, settled], result, inline, form, is_settled=True)


def _real_of_double(
    admits: Callable[[Value], Value], doubles: Doubles, real: type[Real], number: Double
) -> Value:
    return real(number) if type(number) is float else admits(doubles.box(number))


def settled_for(analyser: Analyser, mode: Declared | None, form: Form) -> Node:
    """Analyse a form whose value will go into `mode`, if there is one."""
    if mode is None:
        return analyser.settled(form)
    return analyser.settled(computed_in(mode, form), exactly=mode.bound in (INTEGER, RATIONAL))


def computed_in(mode: Declared, form: Form) -> Form:
    """Make a form do its arithmetic in a representation such as `factored`, not just end there."""
    if mode is TRUTH:
        return _as_test(form)
    return _computed_in(mode, form) if mode.is_representation else form


def _as_test(form: Form) -> Form:
    """Let a condition give a value, wherever it gives that of the whole form."""
    if has_head(form, "and", "or", "not", *COMPARISONS):
        return like(form, ("truth:", form))
    if has_head(form, "return", "if", "<<"):
        first = {"if": 2, "<<": len(form) - 1}.get(head_of(form), 1)
        return like(form, (*form[:first], *map(_as_test, form[first:])))
    return (
        like(form, (*form[:2], *map(_returning_test, form[2:])))
        if has_head(form, "begin")
        else form
    )


def _returning_test(statement: Form) -> Form:
    if has_head(statement, "if", "<<", "while", "for", "foreach", "do"):
        return like(statement, tuple(map(_returning_test, statement)))
    return _as_test(statement) if has_head(statement, "return") else statement


def _computed_in(mode: Declared, form: Form) -> Form:
    if has_head(form, "times", "quotient", "expt"):
        count = 1 if form[0] == "expt" else len(form)
        operands = [("into:", mode, _computed_in(mode, part)) for part in form[1 : count + 1]]
        return like(form, (form[0], *operands, *form[count + 1 :]))
    if has_head(form, "plus", "minus", "return", "if", "<<"):
        first = {"if": 2, "<<": len(form) - 1}.get(head_of(form), 1)
        return like(form, (*form[:first], *[_computed_in(mode, part) for part in form[first:]]))
    if has_head(form, "for", "foreach") and has_head(form[-1], "sum", "product"):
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
    mode, operand = checked(Declared, form[1]), form[2]
    node = analyser.value(operand)
    if node.mode.is_number:
        return node
    return analyser.dynamic(
        "coerce", _represented, Constant(mode.bound, IDEMPOTENT, mode.name), node, form=operand
    )


def _represented(context: AnalysisContext, mode: Mode, value: Value) -> Value:
    table = context.arithmetic.table
    path = table.path(type(value), mode) if table.is_plain and not is_number(value) else None
    return checked(Expression, follow(path, value)).narrow() if path else value
