"""Records: the values of a script's `struct` modes.

Each such mode is a class of its own, made for one session, so that the mode table can tell it
from every other. Records of one name with equal fields are equal, whatever their session.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import ClassVar, Self

from modes.value import Container, Form, Mode, Value


class Record(Container):
    checked: ClassVar[Callable[[Sequence[Value]], Sequence[Value]]]
    """Coerces new values for the fields, or refuses them."""

    def __init__(self, values: Sequence[Value]) -> None:
        self.values = tuple(values)

    @property
    def parts(self) -> Sequence[Value]:
        return self.values

    def rebuild(self, parts: Sequence[Value]) -> Self:
        return type(self)(type(self).checked(parts))

    def prefix(self) -> Form:
        return (self.mode.name, *self.values)

    def __eq__(self, other: object) -> bool:
        return self.prefix() == other.prefix() if isinstance(other, Record) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.prefix())


def record_mode(name: str) -> Mode:
    """Make the class and the mode of a new kind of record, whose fields take any value."""
    cls: type[Record] = type(name, (Record,), {"checked": tuple})
    cls.mode = Mode(name, cls, is_users=True)
    return cls.mode
