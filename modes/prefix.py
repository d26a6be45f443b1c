"""The way out: from any value to its plain prefix list, and the standard order on those."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import Any, TypeAlias

from flint import fmpq

from modes.arithmetic import EXACT, Arithmetic
from modes.rational import rational_prefix
from modes.value import Expression, Form, Monomial, Term, Value

OrderKey: TypeAlias = tuple[Any, ...]
Root: TypeAlias = tuple[Value, Value, int]
"""The base and exponent of a kernel that is a power, and the kernel's own degree."""

HALF = fmpq(1, 2)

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
    if isinstance(form, int):
        return (NUMBER, -form)
    if isinstance(form, str):
        return (NAME, form)
    factors = form[1:] if isinstance(form, tuple) and form[0] == "times" else (form,)
    if any(map(_as_root, factors)):
        return _key_as_printed(factors)
    if isinstance(form, tuple):
        return (APPLICATION, form[0], *[order_key(operand) for operand in form[1:]], LAST)
    key: OrderKey | None = getattr(form, "key", None)
    if key is not None:
        return key
    return (OTHER, repr(form)) if (opened := prefix_of(form)) is form else order_key(opened)


def _as_root(factor: Form) -> Root | None:
    """Take apart a kernel that is a non-integer power, or an integer power of one."""
    degree: Form = 1
    if isinstance(factor, tuple) and factor[0] == "expt":
        _, factor, degree = factor
    arguments = getattr(factor, "args", None) if getattr(factor, "head", "") == "expt" else None
    return (arguments[0], arguments[1], degree) if arguments and type(degree) is int else None


def merged(roots: Sequence[Root], arithmetic: Arithmetic) -> list[tuple[Value, Value]]:
    """Merge the powers of one base, and equal powers of integers, in the order of printing."""
    by_base: dict[Value, Value] = {}
    by_exponent: dict[Value, list[int]] = {}
    for base, exponent, degree in roots:
        exponent = exponent if degree == 1 else arithmetic.times(exponent, degree)
        if type(base) is int and base > 0:
            by_exponent.setdefault(exponent, []).append(base)
        else:
            by_base[base] = (
                arithmetic.plus(by_base[base], exponent) if base in by_base else exponent
            )
    numeric = [(prod(bases), exponent) for exponent, bases in by_exponent.items()]
    return [*reversed(by_base.items()), *reversed(numeric)]


def _key_as_printed(factors: Sequence[Form]) -> OrderKey:
    """Inside an argument, non-integer powers rank as they print: merged, first, and as `sqrt`."""
    roots = [root for root in map(_as_root, factors) if root]
    others = [factor for factor in factors if not _as_root(factor)]
    numbers = [factor for factor in others[:1] if type(factor) is int]
    powers = [_power_key(*power) for power in merged(roots, EXACT)]
    keys = [*map(order_key, numbers), *powers, *map(order_key, others[len(numbers) :])]
    shown = keys[0] if len(keys) == 1 else (APPLICATION, "times", *keys, LAST)
    # Products that print alike must still have an order.
    return (*shown, tuple([order_key(part) for root in roots for part in root]))


def _power_key(base: Value, exponent: Value) -> OrderKey:
    if isinstance(exponent, fmpq) and exponent == HALF:
        return (APPLICATION, "sqrt", order_key(base), LAST)
    return (APPLICATION, "expt", order_key(base), order_key(exponent), LAST)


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
