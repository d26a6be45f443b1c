"""Analyse `+ - * / ^`: a concrete function where the modes are known, else the generic one."""

from __future__ import annotations

from functools import partial

from modes.errors import ReduceError
from modes.integer import INTEGER
from modes.real import REAL
from modes.value import Compound, Form, Value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.context.contents import Contents
from reduce_py.evaluation.nodes import Call, Node, Pack
from reduce_py.syntax.forms import ARITHMETIC, has_head

FORMS = Contents("arithmetic")


_LONGEST_CHAIN = 6
_IF_INTEGERS = {
    "plus": "a + b if type(a) is type(b) is int else function(a, b)",
    "difference": "a - b if type(a) is type(b) is int else function(a, b)",
}
_OPERAND_COUNTS = {"minus": 1, "quotient": 2, "expt": 2, "difference": 2}


def operate(analyser: Analyser, generic: str, operands: list[Node], form: Form) -> Node:
    """Apply a generic operator to analysed operands."""
    concrete = analyser.resolve(generic, operands, form)
    if concrete is not None:
        return concrete
    function = getattr(analyser.context.arithmetic, generic)
    inline = _IF_INTEGERS.get(generic) if analyser.context.optimizes else None
    return Call(generic, function, list(map(analyser.narrowed, operands)), inline=inline, form=form)


@FORMS.declares(SPECIAL_FORM, *ARITHMETIC, "difference")
def _arithmetic(analyser: Analyser, form: Compound) -> Node:
    head, *operands = form
    if len(operands) != _OPERAND_COUNTS.get(head, len(operands) or 1):
        raise ReduceError(f"{head} has the wrong number of operands")
    if analyser.context.syntactic.is_in_force and head != "difference":
        return _as_parsed(analyser, form)
    if head in ("plus", "times"):
        return _chain(analyser, form)
    if head == "expt":
        node = _power(analyser, form)
    else:
        node = operate(analyser, head, list(map(analyser.analyse, operands)), form)
    if analyser.integers_only and node.mode is not INTEGER:
        return analyser.dynamic("", _whole, analyser.narrowed(node), form=form)
    return node


def _chain(analyser: Analyser, form: Form) -> Node:
    head, first, *others = form
    if len(others) >= _LONGEST_CHAIN:
        arithmetic = analyser.context.arithmetic
        function = arithmetic.total if head == "plus" else arithmetic.product
        return Call(head, function, [Pack(list(map(analyser.value, form[1:])))], form=form)
    node = analyser.analyse(first)
    for operand in others:
        subtracts = head == "plus" and has_head(operand, "minus") and len(operand) == 2
        generic, right = ("difference", operand[1]) if subtracts else (head, operand)
        node = operate(analyser, generic, [node, analyser.analyse(right)], form)
    return node


def _power(analyser: Analyser, form: Form) -> Node:
    base, exponent = analyser.analyse(form[1]), analyser.analyse(form[2])
    if (
        analyser.trusts_builtins
        and analyser.context.environment.operator("expt").definitions is None
    ):
        is_natural = type(form[2]) is int and form[2] >= 0
        concrete = analyser.resolve("power" if is_natural else "expt", [base, exponent], form)
        # At run time a negative power is a quotient, and a real must be rounded the same way.
        if concrete is not None and (is_natural or concrete.mode is not REAL):
            return concrete
    operands = [analyser.narrowed(base), analyser.settle(exponent, exactly=True)]
    return Call("expt", analyser.context.calls.power, operands, form=form)


def _as_parsed(analyser: Analyser, form: Form) -> Node:
    """Keep the arithmetic as it was parsed, for the user's own rules, and evaluate the rest."""
    leaves: list[Node] = []

    def skeleton(part: Form) -> Form:
        if has_head(part, *ARITHMETIC):
            return (part[0], *map(skeleton, part[1:]))
        leaves.append(analyser.value(part))
        return len(leaves) - 1

    evaluate = partial(analyser.context.syntactic.evaluate, skeleton(form))
    return Call(form[0], evaluate, [Pack(leaves)], form=form)


def _whole(context: AnalysisContext, value: Value) -> int:
    if type(value) is not int:
        raise context.refusal("an integer procedure wants whole numbers", value)
    return value
