"""The simplifiers' input and output: prefix lists of names, natural numbers and calls."""

from __future__ import annotations

from flint import fmpq

from modes.algebraic import Algebraic
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call
from modes.lists import List
from modes.prefix import plain_prefix
from modes.rational import Rational
from modes.value import Form, Value
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.engine import Engine
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.rules.definitions import definitions_of
from reduce_py.syntax.forms import ARITHMETIC, Decimal, has_head, names_in


def as_typed(engine: Engine, form: Form) -> Form:
    """Put stored values in place of names, and leave arithmetic and functions undone."""
    if isinstance(form, Decimal):
        return number_form(form.exact())
    if isinstance(form, str) and engine.environment.variable(form).value is UNBOUND:
        return form
    if has_head(form, *ARITHMETIC, "list", "equal") or _is_function_call(engine, form):
        return (form[0], *[as_typed(engine, operand) for operand in form[1:]])
    value = engine.evaluate(form) if isinstance(form, str | tuple) else form
    return _signs_outside(plain_prefix(0 if value is None else value))


def _is_function_call(engine: Engine, form: Form) -> bool:
    """Tell `sin(x)` or `f(x)`, which are kept, from `df(u, x)` or `a(1)`, which have a value."""
    if not isinstance(form, tuple) or form[0] in engine.catalogue[SPECIAL_FORM]:
        return False
    head, operator = form[0], engine.environment.operator(form[0])
    if (
        operator.procedure
        or operator.array
        or engine.environment.variable(head).value is not UNBOUND
    ):
        return False
    if operator.builtin is None:
        stored = definitions.values if (definitions := definitions_of(operator)) else None
        return not stored or tuple(map(engine.evaluate, form[1:])) not in stored
    if operator.builtin.is_verbatim or operator.builtin.disturbs or operator.builtin.rearranges:
        return False
    try:
        unknowns = [Kernel(f"({place})") for place in range(1, len(form))]
        return head in ("exp", "sqrt") or is_call(engine.call(head, *unknowns), head)
    except ReduceError:
        return False


def _signs_outside(form: Form) -> Form:
    if isinstance(form, tuple):
        return (form[0], *[_signs_outside(operand) for operand in form[1:]])
    return number_form(form) if isinstance(form, int | fmpq) else form


def number_form(number: Rational) -> Form:
    top, bottom = abs(int(number.numerator)), int(number.denominator)
    form = top if bottom == 1 else ("quotient", top, bottom)
    return ("minus", form) if number < 0 else form


def as_result(form: Form) -> Value:
    """Return a value that prints in the shape of `form`."""
    if has_head(form, "list"):
        return List(tuple(map(as_result, form[1:])))
    return form if type(form) is int else Algebraic(form)


def require_commuting(engine: Engine, form: Form) -> Form:
    for name in names_in(form):
        if "noncom" in engine.environment.operator(name).properties:
            raise ReduceError(f"{name} does not commute, so its factors cannot be rearranged")
    return form


def operation_count(form: Form) -> int:
    """Count each `+ - * / ^` and each call, as written; the sign of a number is free."""
    count, pending = 0, [form]
    while pending:
        form = pending.pop()
        if not isinstance(form, tuple):
            continue
        head, *operands = form
        if head == "plus":
            operands[1:] = [x[1] if has_head(x, "minus") else x for x in operands[1:]]
        if head in ("plus", "times"):
            count += len(operands) - 1
        elif head not in ("list", "equal"):
            count += not (head == "minus" and type(operands[0]) is int)
        pending += operands
    return count
