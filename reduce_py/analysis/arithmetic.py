"""Analyse `+ - * / ^`: a concrete function where the modes are known, else the generic one."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.integer import INTEGER
from modes.kernel import Kernel
from modes.polynomial.base import POLYNOMIAL, Polynomial
from modes.quotient import QUOTIENT, Quotient
from modes.rational import RATIONAL
from modes.real import REAL
from modes.table import IDEMPOTENT
from modes.value import Compound, Form, Value, head_of, operands_of
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.context.contents import Contents
from reduce_py.evaluation.nodes import Call, Node, Pack
from reduce_py.syntax.forms import ARITHMETIC, has_head

FORMS = Contents("arithmetic")


_LONGEST_CHAIN, _LONGEST_STATIC_CHAIN = 6, 40
_INFINITY = Kernel("infinity")
_IF_INTEGERS = {
    "plus": "a + b if type(a) is type(b) is int else function(a, b)",
    "difference": "a - b if type(a) is type(b) is int else function(a, b)",
}
_OPERAND_COUNTS = {"minus": 1, "quotient": 2, "expt": 2, "difference": 2}


def operate(analyser: Analyser, generic: str, operands: list[Node], form: Form) -> Node:
    """Apply a generic operator to analysed operands."""
    node = analyser.resolve(generic, operands, form) or _at_run_time(
        analyser, generic, operands, form
    )
    if analyser.checker:
        analyser.checker.note_operation(node, generic, operands)
    return node


def _at_run_time(analyser: Analyser, generic: str, operands: list[Node], form: Form) -> Node:
    function = getattr(analyser.context.arithmetic, generic)
    inline = _IF_INTEGERS.get(generic) if analyser.context.optimizes else None
    if analyser.program.meets_infinity:
        function = partial(_unless_indeterminate, generic, function)
    return _generic(
        analyser, generic, function, list(map(analyser.narrowed, operands)), form, inline
    )


def _generic(
    analyser: Analyser,
    name: str,
    function: Callable[..., Value],
    operands: list[Node],
    form: Form,
    inline: str | None = None,
) -> Call:
    is_numerical = all(map(analyser.is_numerical, operands))
    return Call(name, function, operands, inline=inline, form=form, is_numerical=is_numerical)


def _unless_indeterminate(generic: str, function: Callable[..., Value], *operands: Value) -> Value:
    """To the algebra `infinity` is a name like any other, which would cancel."""
    value, multiples = function(*operands), list(map(_multiple_of_infinity, operands))
    if generic in ("plus", "difference") and all(multiples):
        signs = [EXACT.sign(multiple) for multiple in multiples]
        is_opposed = None not in signs and (signs[0] == signs[1]) == (generic == "difference")
        if is_opposed or not _multiple_of_infinity(value):
            raise ReduceError("infinity - infinity is undefined")
    if generic == "quotient" and all(multiples):
        raise ReduceError("infinity/infinity is undefined")
    return value


def _multiple_of_infinity(value: Value) -> Value:
    if not (isinstance(value, Kernel | Polynomial | Quotient) and _INFINITY in value.kernels):
        return 0
    return value.derive({_INFINITY: 1}, EXACT)


@FORMS.declares(SPECIAL_FORM, *ARITHMETIC, "difference")
def _arithmetic(analyser: Analyser, form: Compound) -> Node:
    head, operands = head_of(form), form[1:]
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


def _chain(analyser: Analyser, form: Compound) -> Node:
    """A long sum or product is one call, unless it is of numbers."""
    head, first, others = head_of(form), analyser.analyse(form[1]), form[2:]
    is_long = len(others) >= _LONGEST_CHAIN and not analyser.program.meets_infinity
    steps = []
    for operand in others:
        subtracts = head == "plus" and has_head(operand, "minus") and len(operand) == 2
        right = analyser.analyse(operands_of(operand)[0] if subtracts else operand)
        steps.append(("difference" if subtracts else head, right))
    are_numbers = first.mode.is_number and all(right.mode.is_number for _, right in steps)
    if (are_numbers or not is_long) and len(others) < _LONGEST_STATIC_CHAIN:
        return reduce(
            lambda left, step: operate(analyser, step[0], [left, step[1]], form), steps, first
        )
    signed = [
        x if generic == head else operate(analyser, "minus", [x], form) for generic, x in steps
    ]
    operands = list(map(analyser.narrowed, (first, *signed)))
    arithmetic = analyser.context.arithmetic
    function = arithmetic.total if head == "plus" else arithmetic.product
    mode = analyser.statics.join(INTEGER, *[operand.mode for operand in operands])
    is_exact = mode in (INTEGER, RATIONAL, POLYNOMIAL, QUOTIENT) and analyser.statics.is_exact
    call = Call(head, function, [Pack(operands)], mode if is_exact else IDEMPOTENT, form=form)
    return analyser.widened(call)


def _power(analyser: Analyser, form: Compound) -> Node:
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
    return _generic(analyser, "expt", analyser.context.calls.power, operands, form)


def _as_parsed(analyser: Analyser, form: Compound) -> Node:
    """Keep the arithmetic as it was parsed, for the user's own rules, and evaluate the rest."""
    leaves: list[Node] = []

    def skeleton(part: Form) -> Form:
        if has_head(part, *ARITHMETIC):
            return (part[0], *map(skeleton, part[1:]))
        leaves.append(analyser.value(part))
        return len(leaves) - 1

    evaluate = partial(analyser.context.syntactic.evaluate, skeleton(form))
    return Call(head_of(form), evaluate, [Pack(leaves)], form=form)


def _whole(context: AnalysisContext, value: Value) -> int:
    if type(value) is not int:
        raise context.refusal("an integer procedure wants whole numbers", value)
    return value
