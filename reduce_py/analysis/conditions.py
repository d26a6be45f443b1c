"""Analyse conditions, which are tested and are not values."""

from __future__ import annotations

import operator
from functools import partial

from modes.errors import ReduceError
from modes.integer import COMPARISONS
from modes.real import Real
from modes.table import BOOLEAN
from modes.value import Compound, Form, Value
from reduce_py.analysis.calls import analyse_call
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.context.contents import Contents
from reduce_py.evaluation.comparison import are_equal, compare, is_nonzero
from reduce_py.evaluation.nodes import Call, Constant, If, Node
from reduce_py.syntax.forms import has_head, position_of

FORMS = Contents("conditions")


TRUE, FALSE = Constant(True, BOOLEAN, "t"), Constant(False, BOOLEAN, "nil")


def condition(analyser: Analyser, form: Form) -> Node:
    """Analyse `form` as a test; the node gives a Python `bool`."""
    if has_head(form, "and", "or") and len(form) > 1:
        return _connective(analyser, form[0], form[1:])
    if has_head(form, "not") and len(form) == 2:
        return negation(condition(analyser, form[1]))
    if has_head(form, *COMPARISONS) and len(form) == 3:
        left, right = analyser.analyse(form[1]), analyser.analyse(form[2])
        return comparison(analyser, form[0], left, right, form)
    is_call = isinstance(form, tuple) and form[0] not in analyser.special_forms
    node = analyse_call(analyser, form) if is_call else analyser.analyse(form)
    if node.mode is BOOLEAN:
        return node
    return analyser.dynamic("", is_nonzero, analyser.settle(node), form=form, mode=BOOLEAN)


def negation(test: Node) -> Node:
    return Call("not", operator.not_, [test], BOOLEAN, "not a")


def _connective(analyser: Analyser, head: str, operands: tuple[Form, ...]) -> Node:
    first = condition(analyser, operands[0])
    if len(operands) == 1:
        return first
    with analyser.perhaps():
        rest = _connective(analyser, head, operands[1:])
    return If(first, rest, FALSE, BOOLEAN) if head == "and" else If(first, TRUE, rest, BOOLEAN)


def comparison(analyser: Analyser, relation: str, left: Node, right: Node, form: Form) -> Node:
    is_order = relation not in ("equal", "neq")
    concrete = analyser.resolve(relation, [left, right], form)
    if concrete is not None:
        return concrete
    operands = [analyser.settle(side, exactly=is_order) for side in (left, right)]
    function = partial(_ordered if is_order else _equated, analyser.context, relation)
    inline = f"{COMPARISONS[relation][1]} if type(a) is type(b) is int else function(a, b)"
    is_inline = analyser.is_static or (is_order and analyser.context.optimizes)
    return Call(relation, function, operands, BOOLEAN, inline if is_inline else None, form)


def _equated(context: AnalysisContext, relation: str, a: Value, b: Value) -> bool:
    if Real in (type(a), type(b)) and context.arithmetic.supports(relation, a, b):
        return context.arithmetic.call(relation, a, b)
    return are_equal(context, a, b) == (relation == "equal")


def _ordered(context: AnalysisContext, relation: str, a: Value, b: Value) -> bool:
    return COMPARISONS[relation][0](compare(context, a, b), 0)


@FORMS.declares(SPECIAL_FORM, "and", "or", "not", *sorted(COMPARISONS.keys() - {"equal"}))
def _not_a_value(analyser: Analyser, form: Compound) -> Node:
    def refuse() -> None:
        message = "a condition is not a value; use it after if, while, until or when"
        raise ReduceError(message, position_of(form))

    return Call(form[0], refuse, [])
