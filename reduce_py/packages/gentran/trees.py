"""Bring typed and evaluated expressions to one shape: names, numbers without signs, and calls."""

from __future__ import annotations

from collections.abc import Sequence

from modes.value import Expression, Form, Value, operands_of
from reduce_py.engine import Engine
from reduce_py.packages.gentran.reading import Hole
from reduce_py.printing.display import Display
from reduce_py.printing.notation import SLASH, as_quotient
from reduce_py.syntax.forms import has_head

_LONGEST_GROUPED = 100
"""Compilers limit how deeply brackets nest."""


def filled(engine: Engine, form: Form, values: Sequence[Value]) -> Form:
    """Return a template's form with the tree of a value in each hole."""
    if isinstance(form, Hole):
        return tree_of_value(engine, values[form.place])
    if not isinstance(form, tuple):
        return tree_of_value(engine, form) if isinstance(form, Expression) else form
    operands = [filled(engine, operand, values) for operand in form[1:]]
    return _as_differences(form, operands) if form[0] == "plus" else (form[0], *operands)


def _as_differences(typed: Form, terms: Sequence[Form]) -> Form:
    """Group a typed `a - b + c - d` as REDUCE does, into `(a - b) + (c - d)`."""
    groups = [terms[0]]
    for original, term in zip(operands_of(typed)[1:], terms[1:], strict=True):
        if has_head(original, "minus") and len(terms) < _LONGEST_GROUPED:
            groups[-1] = ("difference", groups[-1], operands_of(term)[0])
        else:
            groups.append(term)
    return ("plus", *groups) if len(groups) > 1 else groups[0]


def tree_of_value(engine: Engine, value: Value) -> Form:
    """Return a value's tree, which no display switch affects but those that keep products."""
    display = Display(engine.style)
    if not display.shows_products:
        return _plain(display.plain(value))
    with engine.journal.temporary():
        engine.set_switch_temporarily("allfac", False)
        return _plain(display.formatted(value))


def _plain(tree: Form) -> Form:
    tree = as_quotient(tree)
    if isinstance(tree, tuple):
        return ("quotient" if tree[0] == SLASH else tree[0], *map(_plain, tree[1:]))
    return ("minus", -tree) if type(tree) is int and tree < 0 else tree
