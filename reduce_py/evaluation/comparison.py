"""Conditions on values whose modes are known only at run time."""

from __future__ import annotations

from collections.abc import Callable, Set

from flint import fmpq

from modes.algebraic import Algebraic
from modes.arithmetic import is_scalar, is_users_value
from modes.errors import ReduceError
from modes.integer import COMPARISONS
from modes.kernel import is_name
from modes.lists import List
from modes.real import Real
from modes.value import Container, Value
from reduce_py.context.contents import Kind
from reduce_py.evaluation.context import EvaluationContext
from reduce_py.evaluation.missing import refuse_as_condition
from reduce_py.evaluation.off_internal import worth

POSSIBLE_SIGNS = Kind[Callable[..., Set[int]]]("possible_signs")
"""`signs(session, value)` gives those that the assumptions leave; none if they do not tell."""

_ROUGH_BITS = 20
_EXACT_NUMBERS = (int, fmpq)


def is_true(value: Value) -> bool:
    return value is not None and value != 0


def _compared(context: EvaluationContext, value: Value) -> Value:
    """Make "no value" 0, and evaluate what is being kept in a shape of its own."""
    if value is None:
        return 0
    is_shaped = isinstance(value, Algebraic) or not context.switches["internal"]
    return worth(context, value) if is_shaped else value


def is_nonzero(context: EvaluationContext, value: Value) -> bool:
    """Test any value as a condition. One that is kept in a shape counts by what it is worth."""
    refuse_as_condition(context, value)
    return is_true(_compared(context, value))


def are_equal(context: EvaluationContext, a: Value, b: Value) -> bool:
    """Tell whether two settled values are the same, as `1/sqrt(3)` and `sqrt(3)/3` are."""
    if is_name(a) and is_name(b):
        return a is b
    a, b = _compared(context, a), _compared(context, b)
    if (is_users_value(a) or is_users_value(b)) and context.arithmetic.supports("equal", a, b):
        return is_true(context.arithmetic.call("equal", a, b))
    if a == b:
        return True
    if isinstance(a, List) and isinstance(b, List) and a.size != b.size:
        return False
    if isinstance(a, Container) and type(a) is type(b):
        return (
            len(a.parts) == len(b.parts)
            and all(are_equal(context, x, y) for x, y in zip(a.parts, b.parts, strict=True))
            and a.rebuild(b.parts) == b
        )
    if not (is_scalar(a) and is_scalar(b)):
        return False
    if context.arithmetic.table.is_static and not any(map(context.boundary.concerns, (a, b))):
        return False
    return context.settle(context.arithmetic.difference(a, b)) == 0


def sign_of(context: EvaluationContext, value: Value, key: Callable[[int], object] = int) -> int:
    """Return the sign of a number, or the proved sign of a value such as `pi - 4`.

    Where the assumptions leave several signs, any will do if `key` does not tell them apart.
    """
    if (sign := context.arithmetic.sign(value)) is not None:
        return sign
    from modes.balls import approximate, certain_sign

    if (sign := certain_sign(context, value)) is not None:
        return sign
    signs = context.catalogue[POSSIBLE_SIGNS]["assumed"](context, value)
    if len(set(map(key, signs))) == 1:
        return min(signs)
    if (ball := approximate(context, value, _ROUGH_BITS)) is not None and ball.is_zero():
        raise ReduceError(f"cannot compare: {context.describe(value)} may or may not be 0")
    raise context.refusal("a comparison needs a difference that is a number", value)


def compare(
    context: EvaluationContext, a: Value, b: Value, key: Callable[[int], object] = int
) -> int:
    """Return the sign of `a - b`."""
    if isinstance(a, _EXACT_NUMBERS) and isinstance(b, _EXACT_NUMBERS):
        return (a > b) - (a < b)
    a, b = _compared(context, a), _compared(context, b)
    for operand in (a, b):
        if isinstance(operand, Container):
            raise context.refusal("a comparison needs numbers", operand)
    difference = context.arithmetic.difference(a, b)
    return sign_of(context, context.idempotency.settle_exactly(context.clock.now, difference), key)


def relation_holds(context: EvaluationContext, relation: str, a: Value, b: Value) -> bool:
    """Decide `equal`, `lessp` or another of the `COMPARISONS`, of two settled values."""
    if relation not in ("equal", "neq"):
        if (is_users_value(a) or is_users_value(b)) and _is_ordered(context, a, b):
            low, high = (a, b) if relation in ("lessp", "leq") else (b, a)
            return is_true(context.arithmetic.call("lessp", low, high)) or (
                relation in ("leq", "geq") and are_equal(context, a, b)
            )
        test = COMPARISONS[relation][0]
        return bool(test(compare(context, a, b, lambda sign: test(sign, 0)), 0))
    if Real in (type(a), type(b)) and context.arithmetic.supports(relation, a, b):
        return bool(context.arithmetic.call(relation, a, b))
    return are_equal(context, a, b) == (relation == "equal")


def _is_ordered(context: EvaluationContext, a: Value, b: Value) -> bool:
    return context.arithmetic.supports("lessp", a, b) or context.arithmetic.supports("lessp", b, a)
