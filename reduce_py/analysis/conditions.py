"""Analyse conditions, which are tested and are not values."""

from __future__ import annotations

import operator
from functools import partial

from modes.errors import ReduceError
from modes.integer import COMPARISONS
from modes.lattice import NEVER
from modes.table import BOOLEAN
from modes.value import Compound, Form, head_of
from reduce_py.analysis.calls import analyse_call, truth_value
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser, list_of
from reduce_py.context.contents import Contents
from reduce_py.evaluation.comparison import is_nonzero, relation_holds
from reduce_py.evaluation.nodes import Call, Constant, If, Node
from reduce_py.syntax.forms import has_head, position_of

FORMS = Contents("conditions")


TRUE, FALSE = Constant(True, BOOLEAN, "t"), Constant(False, BOOLEAN, "nil")


def condition(analyser: Analyser, form: Form) -> Node:
    """Analyse `form` as a test; the node gives a Python `bool`."""
    if has_head(form, "and", "or") and len(form) > 1:
        return connective(analyser, head_of(form), form[1:])
    if has_head(form, "not") and len(form) == 2:
        return negation(condition(analyser, form[1]))
    if has_head(form, *COMPARISONS) and len(form) == 3:
        left, right = analyser.analyse(form[1]), analyser.analyse(form[2])
        return comparison(analyser, head_of(form), left, right, form)
    if isinstance(form, tuple) and form[0] not in analyser.special_forms:
        node = analyse_call(analyser, form)
    else:
        node = analyser.analyse(form)
    if node.mode is BOOLEAN:
        return node
    return analyser.dynamic("", is_nonzero, analyser.settle(node), form=form, mode=BOOLEAN)


@FORMS.declares(SPECIAL_FORM, "test:")
def _test(analyser: Analyser, form: Compound) -> Node:
    return condition(analyser, form[1])


def negation(test: Node) -> Node:
    return Call("not", operator.not_, [test], BOOLEAN, "not a")


def connective(analyser: Analyser, head: str, operands: tuple[Form, ...]) -> Node:
    """Analyse `and` or `or`. Halving the operands keeps a long one shallow."""
    if len(operands) == 1:
        return analyser.condition(operands[0])
    half = len(operands) // 2
    first = connective(analyser, head, operands[:half])
    with analyser.perhaps():
        rest = connective(analyser, head, operands[half:])
    return If(first, rest, FALSE, BOOLEAN) if head == "and" else If(first, TRUE, rest, BOOLEAN)


def comparison(analyser: Analyser, relation: str, left: Node, right: Node, form: Form) -> Node:
    is_order = relation not in ("equal", "neq")
    if (
        not is_order
        and list_of(NEVER) in (left.mode, right.mode)
        and left.mode.cls is right.mode.cls
    ):
        inline = f"a.size {'==' if relation == 'equal' else '!='} b.size"
        return Call(f"l{relation}", COMPARISONS[relation][0], [left, right], BOOLEAN, inline, form)
    concrete = analyser.resolve(relation, [left, right], form)
    if concrete is not None:
        return concrete
    operands = [analyser.settle(side, exactly=is_order) for side in (left, right)]
    function = partial(relation_holds, analyser.context, relation)
    inline = f"{COMPARISONS[relation][1]} if type(a) is type(b) is int else function(a, b)"
    if not is_order and right.mode is list_of(NEVER):
        test = COMPARISONS[relation][1].replace("a", "a.size").replace("b", "0")
        inline = f"{test} if type(a) is type(b) else function(a, b)"
    is_inline = analyser.is_static or (is_order and analyser.context.optimizes)
    return Call(relation, function, operands, BOOLEAN, inline if is_inline else None, form)


@FORMS.declares(SPECIAL_FORM, "truth:")
def _truth(analyser: Analyser, form: Compound) -> Node:
    return Call("truth", truth_value, [condition(analyser, form[1])])


@FORMS.declares(SPECIAL_FORM, "and", "or", "not", *sorted(COMPARISONS.keys() - {"equal"}))
def _not_a_value(analyser: Analyser, form: Compound) -> Node:
    def refuse() -> None:
        message = "a condition is not a value; use it after if, while, until or when"
        raise ReduceError(message, position_of(form))

    return Call(head_of(form), refuse, [])
