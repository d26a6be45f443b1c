"""Something to be printed: a statement's value, or an item of `write`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from modes.value import Form, Value
from reduce_py.context.contents import Kind


class Holder(Enum):
    """The kind of variable from which a result was read, which decides how equations print."""

    GLOBAL = auto()
    LOCAL = auto()


class Result(NamedTuple):
    """`targets` are what was assigned. A plain value is untouched by the display switches."""

    value: Value
    targets: Sequence[Form] = ()
    is_plain: bool = False
    holder: Holder | None = None
    text: Callable[[], str] | None = None
    """Gives what is printed, whatever the format, of a result that is no formula."""


SPREAD = Kind[Callable[..., Sequence[Result] | None]]("spread")
"""`spread(session, result)` gives the results to print, each on its own, in place of one."""
