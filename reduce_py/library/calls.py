"""A call from Python, as the form that a script would have for it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from modes.lists import List
from modes.matrix import Matrix
from modes.value import Compound, Form, checked
from reduce_py.context.index import STANDARD
from reduce_py.evaluation.parameters import MATRIX
from reduce_py.library.inbound import as_form, parts_of
from reduce_py.library.workspace import Workspace
from reduce_py.syntax.forms import has_head

_TAKE_EQUATIONS = frozenset(
    name
    for package in ("solve", "odesolve", "groebner", "numeric")
    for name in STANDARD[package]["builtin"].split()
) | {"sub"}
"""Their first argument may be equations, among which a `bool` would count as the number 0."""


def call_form(
    workspace: Workspace, name: str, args: Sequence[object], named: Mapping[str, object]
) -> Compound:
    """Keywords become equations, and nested lists a matrix where one is wanted."""
    head = checked(tuple, as_form(workspace, (name,)))[0]
    operands = [as_form(workspace, arg) for arg in args]
    if builtin := workspace.engine.environment.operator(name).active_builtin:
        if name in _TAKE_EQUATIONS:
            refuse_truths(args[:1])
        if name == "mat" and (matrix := matrix_form(("list", *operands))):
            return matrix
        for place, operand in enumerate(operands if builtin.parameters else ()):
            if builtin.parameter(place) is MATRIX:
                operands[place] = matrix_form(operand) or operand
    equations = [("equal", workspace.name(k), as_form(workspace, v)) for k, v in named.items()]
    return (head, *operands, *equations)


def refuse_truths(equations: Sequence[object]) -> None:
    if any(isinstance(part, bool) for part in parts_of(equations)):
        raise TypeError("a == b compares, and gives True or False; write an equation as Eq(a, b)")


def matrix_form(form: Form) -> Compound | None:
    """Return the matrix whose rows a list of lists holds; None for anything else."""
    rows = list(map(items_of, items_of(form)))
    if not (rows and all(rows)) or any(_is_matrix(entry) for row in rows for entry in row):
        return None
    return ("mat", *[(",", *row) for row in rows])


def items_of(form: Form) -> Sequence[Form]:
    """Return the items of a list, typed or evaluated. Anything else has none."""
    return form.items if isinstance(form, List) else form[1:] if has_head(form, "list") else ()


def _is_matrix(form: Form) -> bool:
    return isinstance(form, Matrix) or has_head(form, "mat")
