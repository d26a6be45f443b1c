"""What MEVAL can know of a value beyond its class, and the mode that holds the values of two.

The order of the modes is that of the table's coercions that embed. A container's mode may also
name that of its elements.
"""

from __future__ import annotations

from functools import cache

from attrs import frozen

from modes.table import IDEMPOTENT, ModeTable
from modes.value import Mode

NEVER = Mode("never", object, is_number=True, is_static=True)
"""Has no values: those of an empty list, or of a recursive call that is still being analysed."""

ELEMENT = Mode("element", object)
"""As the result of an entry: the mode of its first operand's elements."""

GATHERED = Mode("gathered", object)
"""As the result of an entry: a list of its operands' elements, after a first one that is bare."""

_DEEPEST = 3


@frozen(eq=False)
class ContainerMode(Mode):
    container: Mode = IDEMPOTENT
    element: Mode = NEVER
    depth: int = 1


@cache
def container_of(container: Mode, element: Mode) -> Mode:
    """Return a mode such as `list of integer`; `idempotent` if the elements' is not static."""
    depth = element.depth + 1 if isinstance(element, ContainerMode) else 1
    if not element.is_static or depth > _DEEPEST:
        return IDEMPOTENT
    name = f"empty {container}" if element is NEVER else f"{container} of {element}"
    return ContainerMode(
        name, container.cls, is_static=True, container=container, element=element, depth=depth
    )


def join(table: ModeTable, a: Mode, b: Mode) -> Mode:
    """Return the narrowest mode that holds the values of both."""
    if a is b or NEVER in (a, b):
        return b if a is NEVER else a
    if not (a.is_static and b.is_static):
        return IDEMPOTENT
    if isinstance(a, ContainerMode) and isinstance(b, ContainerMode) and a.cls is b.cls:
        return container_of(a.container, join(table, a.element, b.element))
    wider = table.wider_modes(b)
    return next((mode for mode in table.wider_modes(a) if mode in wider), IDEMPOTENT)
