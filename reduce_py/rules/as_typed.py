"""Move between values and the prefix lists on which rules without algebra work."""

from __future__ import annotations

from collections.abc import Iterable

from modes.algebraic import Algebraic
from modes.kernel import Kernel
from modes.lists import List
from modes.prefix import plain_prefix
from modes.value import Form, Value, head_of, leaf_value, operands_of
from reduce_py.syntax.forms import ARITHMETIC, has_head


def as_form(value: Form) -> Form:
    """Return a plain prefix list, with a sum in a sum, or a product in a product, opened."""
    return flattened(plain_prefix(value))


def flattened(form: Form) -> Form:
    return spliced(head_of(form), map(flattened, form[1:])) if isinstance(form, tuple) else form


def spliced(head: str, parts: Iterable[Form]) -> Form:
    """Build a form, in which a sum takes in the terms of a sum, and a product likewise."""
    operands: list[Form] = []
    for operand in parts:
        splices = head in ("plus", "times") and has_head(operand, head)
        operands += operands_of(operand) if splices else [operand]
    return (head, *operands)


def as_value(form: Form) -> Value:
    """Return a value that keeps the form's arithmetic undone."""
    if has_head(form, *ARITHMETIC, "equal"):
        return Algebraic(form)
    if isinstance(form, tuple):
        operands = tuple(map(as_value, form[1:]))
        return List(operands) if form[0] == "list" else Kernel(head_of(form), operands)
    return Kernel(form) if isinstance(form, str) else leaf_value(form)
