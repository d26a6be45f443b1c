"""The way out: from any value to its plain prefix list, and the standard order on those."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

from flint import fmpq

from modes.rational import rational_prefix
from modes.value import Expression, Form, Monomial, Term, Value

OrderKey: TypeAlias = tuple[Any, ...]

APPLICATION, NAME, NUMBER, OTHER = range(4)
LAST: OrderKey = (4,)
"""Ends a list of keys, so that of two lists that start alike the longer ranks first."""


def prefix_of(value: Form) -> Form:
    """Open one level of a value: `x - 1` gives `("plus", x, ("minus", 1))`, x being a kernel."""
    if isinstance(value, Expression):
        return value.prefix()
    return rational_prefix(value) if isinstance(value, fmpq) else value


def plain_prefix(form: Form) -> Form:
    """Open a value, or the values in a form, until kernels have become names and tuples."""
    if not isinstance(form, tuple):
        form = prefix_of(form)
    if isinstance(form, tuple):
        return (form[0], *[plain_prefix(operand) for operand in form[1:]])
    return getattr(form, "plain", form)


def order_key(form: Form) -> OrderKey:
    """Sort by this for REDUCE's standard order: applications, names, then numbers downwards."""
    if not isinstance(form, tuple):
        key: OrderKey | None = getattr(form, "key", None)
        if key is not None:
            return key
        form = prefix_of(form)
    if isinstance(form, tuple):
        return (APPLICATION, form[0], *[order_key(operand) for operand in form[1:]], LAST)
    if isinstance(form, str):
        return (NAME, form)
    if isinstance(form, int):
        return (NUMBER, -form)
    return getattr(form, "key", None) or (OTHER, repr(form))


def monomial_key(monomial: Monomial) -> OrderKey:
    """Sort by this for term order: the highest power of the first kernel comes first."""
    return (*[(kernel.key, -degree) for kernel, degree in monomial], (LAST,))


def join(head: str, operands: Sequence[Form], neutral: int) -> Form:
    """Build a sum or product, leaving the operator out when there are too few operands."""
    if len(operands) > 1:
        return (head, *operands)
    return operands[0] if operands else neutral


def term_prefix(monomial: Monomial, coefficient: Value) -> Form:
    if isinstance(coefficient, int | fmpq) and coefficient < 0:
        return ("minus", term_prefix(monomial, -coefficient))
    factors = [kernel if n == 1 else ("expt", kernel, n) for kernel, n in monomial]
    return join("times", factors if coefficient == 1 else [coefficient, *factors], 1)


def terms_prefix(terms: Sequence[Term]) -> Form:
    return join("plus", [term_prefix(*term) for term in terms], 0)
