"""What `nest` and `simplest` do alike, before and after they look for a shape."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from modes.algebraic import Algebraic
from modes.equation import Equation
from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Form, Value, head_of, leaves
from reduce_py.engine import Engine
from reduce_py.packages.simplifiers.forest import Forest, expanded_length
from reduce_py.packages.simplifiers.trees import Sum, parts_of
from reduce_py.packages.simplifiers.typed import (
    is_expression,
    require_commuting,
    spelt_out,
)
from reduce_py.syntax.forms import ARITHMETIC, has_head, subforms

_MAX_EVALUATED_TERMS = 20_000


class Given(NamedTuple):
    """A scalar as it was typed, as a tree, and as an ordinary value, unless that is too large."""

    forest: Forest
    form: Form
    tree: Sum
    value: Value


Simplifier: TypeAlias = Callable[[Given], Form]


def reshaped(engine: Engine, form: Form, simplifier: Simplifier) -> Value:
    """Simplify a form that has values for leaves; a list, an equation or a matrix, part by part."""
    if has_head(form, "list"):
        return List(tuple(reshaped(engine, item, simplifier) for item in form[1:]))
    if has_head(form, "equal"):
        left, right = (reshaped(engine, side, simplifier) for side in form[1:])
        return Equation(left, right)
    if isinstance(form, Algebraic):
        return reshaped(engine, form.form, simplifier)
    if isinstance(form, List | Equation):
        return form.map(lambda part: reshaped(engine, part, simplifier))
    if isinstance(form, Matrix):
        shown = form.map(lambda entry: reshaped(engine, entry, simplifier))
        matrix = Matrix(form.rows)
        matrix.printed_rows = shown.rows
        return matrix
    require_commuting(engine, form)
    if _is_scalar(form):
        return _reshaped_scalar(engine, form, simplifier)
    value = engine.evaluate(form)
    is_open = isinstance(value, List | Equation | Matrix) or is_expression(value)
    return reshaped(engine, value, simplifier) if is_open else value


def _is_scalar(form: Form) -> bool:
    are_scalar = (isinstance(leaf, str) or is_expression(leaf) for leaf in leaves(form))
    return all(are_scalar) and not any(has_head(part, "list", "equal") for part in subforms(form))


def _reshaped_scalar(engine: Engine, form: Form, simplifier: Simplifier) -> Value:
    forest = Forest(engine)
    tree = forest.read_given(form)
    value = value_of(engine, form) if is_evaluable(tree) else None
    shape = simplifier(Given(forest, spelt_out(form), tree, value))
    if value is None:
        names = {leaf for leaf in leaves(shape) if isinstance(leaf, str)}
        return Algebraic(shape, List(tuple(map(Kernel, sorted(names)))))
    is_atom = not isinstance(shape, tuple) and shape == spelt_out(value)
    return value if is_atom else Algebraic(shape, value)


def is_evaluable(tree: Sum) -> bool:
    """Tell whether multiplying out, inside and outside, leaves an expression of a sensible size."""
    parts = [tree, *[part for base in tree.bases for part in parts_of(base)]]
    return all(expanded_length(part) <= len(part) + _MAX_EVALUATED_TERMS for part in parts)


def value_of(engine: Engine, form: Form) -> Value:
    """Evaluate a form, without declaring the operators in it that are new."""

    def with_kernels(part: Form) -> Form:
        if not isinstance(part, tuple):
            return part
        head, operands = head_of(part), [with_kernels(operand) for operand in part[1:]]
        if head in ARITHMETIC or engine.environment.operator(head).has_meaning:
            return (head, *operands)
        return Kernel(head, tuple(map(engine.evaluate, operands)))

    value = engine.evaluate(with_kernels(form))
    return None if isinstance(value, Algebraic) else value  # As under `off internal`.
