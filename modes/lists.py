"""The modes `list` and `string`. Neither takes part in arithmetic."""

from __future__ import annotations

from collections.abc import Sequence

from attrs import define

from modes.table import STANDARD
from modes.value import Container, Expression, Form, Value


@STANDARD.mode("list")
@define(slots=False, unsafe_hash=True)
class List(Container):
    items: tuple[Value, ...]

    @property
    def parts(self) -> Sequence[Value]:
        return self.items

    def rebuild(self, parts: Sequence[Value]) -> List:
        return List(tuple(parts))

    def prefix(self) -> Form:
        return ("list", *self.items)


@STANDARD.mode("string")
@define(slots=False, unsafe_hash=True)
class String(Expression):
    text: str

    def prefix(self) -> Form:
        return self


@STANDARD.entry("cons", object, List)
def cons(item: Value, rest: List) -> List:
    return List((item, *rest.items))
