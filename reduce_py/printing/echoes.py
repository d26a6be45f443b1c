"""Results that are shown in a shape of their own, until the statement that made them ends.

A Groebner basis is shown in its term order, and numerical roots as decimals. The values are
ordinary ones all along, so whatever is computed from them is too.
"""

from __future__ import annotations

from collections.abc import Iterable

from modes.value import Form, Value
from reduce_py.printing.context import PrintingContext


class _Echoes:
    def __init__(self) -> None:
        self.statement: object = None
        self.by_identity: dict[int, tuple[Value, Form]] = {}


def echo_as(context: PrintingContext, pairs: Iterable[tuple[Value, Form]]) -> None:
    """Give each value, which must be a new and settled object, its display tree."""
    echoes = context.state(_Echoes)
    echoes.statement = context.statement
    echoes.by_identity = {id(value): (value, tree) for value, tree in pairs}


def echo_of(context: PrintingContext, value: Form) -> Form:
    """Return the display tree that was given to this very object, or None."""
    echoes = context.state(_Echoes)
    found = echoes.by_identity.get(id(value))
    return found[1] if found and echoes.statement is context.statement else None
