"""Results that are shown in a shape of their own, as a rule until their statement ends.

A Groebner basis is shown in its term order, and numerical roots as decimals. The values are
ordinary ones all along, so whatever is computed from them is too.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import TypeAlias
from weakref import finalize

from modes.value import Form, Value
from reduce_py.printing.context import PrintingContext

Tree: TypeAlias = "Form | partial[Form]"
"""A display tree, or what makes one if the value is ever shown."""


class _Echoes:
    is_cache = True

    def __init__(self) -> None:
        self.statement: object = None
        self.by_identity: dict[int, tuple[Value, Tree]] = {}
        self.lasting: dict[int, Tree] = {}


def echo_as(
    context: PrintingContext, pairs: Iterable[tuple[Value, Tree]], *, lasts: bool = False
) -> None:
    """Give each value, which must be a new and settled object, its display tree.

    One that `lasts` holds for as long as that very object lives.
    """
    echoes = context.state(_Echoes)
    if lasts:
        for value, tree in pairs:
            echoes.lasting[id(value)] = tree
            finalize(value, echoes.lasting.pop, id(value))
        return
    echoes.statement = context.statement
    echoes.by_identity = {id(value): (value, tree) for value, tree in pairs}


def echo_of(context: PrintingContext, value: Form) -> Form:
    """Return the display tree that was given to this very object, or None."""
    echoes = context.state(_Echoes)
    found = echoes.by_identity.get(id(value))
    is_current = echoes.statement is context.statement
    tree = found[1] if found and is_current else echoes.lasting.get(id(value))
    return tree() if isinstance(tree, partial) else tree
