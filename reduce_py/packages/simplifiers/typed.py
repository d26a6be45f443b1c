"""The simplifiers' input and output: prefix lists of names, natural numbers and calls."""

from __future__ import annotations

from flint import fmpq

from modes.algebraic import Algebraic
from modes.errors import ReduceError
from modes.float_polynomial import FloatPolynomial, FloatQuotient
from modes.kernel import Kernel, is_call
from modes.lists import List
from modes.polynomial.base import Polynomial
from modes.prefix import join, plain_prefix
from modes.quotient import Quotient
from modes.rational import Rational
from modes.real import Real, negated, rationalized
from modes.representation import Representation
from modes.value import Compound, Form, Value, head_of
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.engine import Engine
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.rules.definitions import definitions_of
from reduce_py.syntax.forms import ARITHMETIC, Decimal, has_head, names_in

_KEPT = (*ARITHMETIC, "list", "equal")


def as_typed(engine: Engine, form: Form) -> Form:
    """Put stored values in place of names, and leave arithmetic and functions undone."""
    return spelt_out(with_values(engine, form))


def with_values(engine: Engine, form: Form) -> Form:
    """Do the evaluating that `as_typed` needs, once, and keep each value whole as a leaf."""
    if isinstance(form, Decimal) and not engine.switches["rounded"]:
        return form.exact()
    if isinstance(form, str) and engine.environment.variable(form).value is UNBOUND:
        return form
    if isinstance(form, tuple) and (form[0] in _KEPT or _is_function_call(engine, form)):
        return (form[0], *[with_values(engine, operand) for operand in form[1:]])
    value = engine.evaluate(form) if isinstance(form, str | tuple | Decimal) else form
    return value.form if isinstance(value, Algebraic) else 0 if value is None else value


def _is_function_call(engine: Engine, form: Compound) -> bool:
    """Tell `sin(x)` or `f(x)`, which are kept, from `df(u, x)` or `a(1)`, which have a value."""
    if head_of(form) in engine.catalogue[SPECIAL_FORM]:
        return False
    head = head_of(form)
    operator = engine.environment.operator(head)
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


def spelt_out(form: Form) -> Form:
    """Open the values in a form, until its leaves are names and numbers without signs."""
    return _signs_outside(plain_prefix(form))


def _signs_outside(form: Form) -> Form:
    if isinstance(form, tuple):
        return (form[0], *[_signs_outside(operand) for operand in form[1:]])
    if isinstance(form, Real) and form.value < 0:
        return ("minus", type(form)(negated(form.value)))
    return number_form(form) if isinstance(form, int | fmpq) else form


def is_expression(leaf: Form) -> bool:
    """Tell a scalar whose prefix list is only arithmetic and calls, unlike that of a series."""
    kinds = int | fmpq | Real | Kernel | Polynomial | Quotient | FloatPolynomial | FloatQuotient
    return isinstance(leaf, kinds | Representation)


def number_form(number: Rational) -> Form:
    top, bottom = abs(int(number.numerator)), int(number.denominator)
    form = top if bottom == 1 else ("quotient", top, bottom)
    return ("minus", form) if number < 0 else form


def fraction_form(above: list[Form], below: list[Form]) -> Form:
    """Write one product over another, without factors of 1."""
    top, bottom = (join("times", [x for x in side if x != 1], 1) for side in (above, below))
    return top if bottom == 1 else ("quotient", top, bottom)


def without_floats(engine: Engine, form: Form) -> Form:
    if isinstance(form, tuple):
        return (form[0], *[without_floats(engine, operand) for operand in form[1:]])
    return spelt_out(rationalized(engine.arithmetic, form)) if isinstance(form, Real) else form


def as_result(form: Form) -> Value:
    """Return a value that prints in the shape of `form`."""
    if has_head(form, "list"):
        return List(tuple(map(as_result, form[1:])))
    return form if isinstance(form, int) else Algebraic(form)


def require_commuting(engine: Engine, form: Form) -> None:
    for name in sorted(names_in(plain_prefix(form))):
        if "noncom" in engine.environment.operator(name).properties:
            raise ReduceError(f"{name} does not commute, so its factors cannot be rearranged")


def operation_count(form: Form) -> int:
    """Count each `+ - * / ^` and each call, as written; the sign of a number is free."""
    count, pending = 0, [form]
    while pending:
        form = pending.pop()
        if not isinstance(form, tuple):
            continue
        head, operands = form[0], list(form[1:])
        if head == "plus":
            operands[1:] = [x[1] if has_head(x, "minus") else x for x in operands[1:]]
        if head in ("plus", "times"):
            count += len(operands) - 1
        elif head not in ("list", "equal"):
            count += not (head == "minus" and isinstance(operands[0], int | Real))
        pending += operands
    return count
