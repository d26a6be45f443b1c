"""Prefix lists as the parser makes them, and a few ways to take them apart.

Statements keep their shape:

    ("setq", target, value)                 ("if", test, then[, else])
    ("for", name, start, step, limit, (action, body))
    ("foreach", name, list, (action, body)) ("while", test, body)    ("repeat", body, test)
    ("<<", statement...)                    ("return"[, value])      ("goto", label)
    ("begin", (",", (kind, name[, value])...), statement or ("label:", name)...)
    ("procedure", kind, name, (",", parameter...), body[, result mode])
    ("forall", (",", name...), condition, command)
    ("replaceby", left, right or ("when", right, condition))         ("where", value, rule...)

A parameter with a mode is `(":", name, mode)`, and such a local `(":", name, mode[, value])`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, TypeGuard

from attrs import frozen

from modes.errors import Position
from modes.integer import ipower
from modes.kernel import is_name
from modes.rational import Rational, qquotient
from modes.value import Compound, Form, Leaf, Value, checked, head_of
from reduce_py.syntax.source import Source

ARITHMETIC = ("plus", "minus", "times", "quotient", "expt")


class Located(tuple[Any, ...]):
    """A form that remembers where it was written. It equals the plain tuple."""

    source: Source
    offset: int

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


@frozen
class Decimal(Leaf):
    """The literal `digits` times ten to the `exponent`. The number domain gives it a value."""

    digits: int
    exponent: int
    typed: str

    @property
    def text(self) -> str:
        return self.typed

    def exact(self) -> Rational:
        scale = ipower(10, abs(self.exponent))
        return self.digits * scale if self.exponent >= 0 else qquotient(self.digits, scale)


def locate(form: tuple[Any, ...], source: Source, offset: int) -> Located:
    located = Located(form)
    located.source, located.offset = source, offset
    return located


def like(original: Form, form: Compound) -> Compound:
    """Give `form` the position of `original`, if that has one."""
    if isinstance(original, Located):
        return locate(form, original.source, original.offset)
    return form


def without_positions(form: Form) -> Form:
    return tuple(map(without_positions, form)) if isinstance(form, tuple) else form


def position_of(form: Form) -> Position | None:
    return form.source.position(form.offset) if isinstance(form, Located) else None


def has_head(form: Form, *heads: str) -> TypeGuard[Compound]:
    return isinstance(form, tuple) and form[0] in heads


def name_of(form: Form) -> str | None:
    """Return the name that a form is, whether it was typed or is the value of a local."""
    return form if isinstance(form, str) else form.head if is_name(form) else None


def subforms(form: Form) -> Iterator[Form]:
    """Yield a form and everything inside it."""
    pending = [form]
    while pending:
        form = pending.pop()
        yield form
        if isinstance(form, tuple):
            pending.extend(form[:0:-1])


def names_in(form: Form) -> set[str]:
    """Return the names used as variables or as operators."""
    heads = (part[0] if isinstance(part, tuple) else part for part in subforms(form))
    return {head for head in heads if isinstance(head, str)}


def bound_by(form: tuple[Any, ...]) -> list[str]:
    """Return the names that a statement makes local to itself."""
    match form[0]:
        case "for" | "foreach":
            return [form[1]]
        case "begin":
            return [local[1] for local in form[1][1:]]
        case "forall":
            return list(form[1][1:])
        case "procedure":
            return [name[1] if isinstance(name, tuple) else name for name in form[3][1:]]
        case "replaceby" | "equal" | "clear":
            left = form if form[0] == "clear" else form[1]
            marked = (part[1] for part in subforms(left) if has_head(part, "~", "~~"))
            return [
                head_of(name) if isinstance(name, tuple) else checked(str, name) for name in marked
            ]
    return []


def replace_names(form: Form, values: Mapping[str, Value]) -> Form:
    """Put values in place of names, except where an inner statement binds the name again."""
    if isinstance(form, str):
        return values.get(form, form)
    if not isinstance(form, tuple) or form[0] in ("goto", "label:"):
        return form
    if hidden := values.keys() & bound_by(form):
        values = {name: value for name, value in values.items() if name not in hidden}
    operator = values.get(head_of(form))
    head = operator.head if operator is not None and is_name(operator) else form[0]
    return like(form, (head, *[replace_names(operand, values) for operand in form[1:]]))
