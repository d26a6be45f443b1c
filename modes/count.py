"""The mode `count`: a degree, a length or a setting, which `on modular` must not reduce.

Arithmetic makes it an ordinary integer.
"""

from __future__ import annotations

from typing import Any

from modes.integer import INTEGER
from modes.real import Number
from modes.table import STANDARD
from modes.value import Form


@STANDARD.mode("count", is_number=True)
class Count(Number):
    def __init__(self, integer: int) -> None:
        self.integer = integer

    def prefix(self) -> Form:
        return self.integer

    def __eq__(self, other: object) -> bool:
        return bool(other == self.integer)

    def __bool__(self) -> bool:
        return self.integer != 0

    def __hash__(self) -> int:
        return hash(self.integer)

    def __reduce__(self) -> tuple[Any, ...]:
        return Count, (self.integer,)


@STANDARD.entry("restore", Count)
@STANDARD.entry("exact", Count)
@STANDARD.coercion(Count, INTEGER, cost=0.001)
def count2i(count: Count) -> int:
    return count.integer
