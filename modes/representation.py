"""What any other internal form of a quotient of polynomials has in common with the rest."""

from __future__ import annotations

from typing import ClassVar

from modes.arithmetic import EXACT, Arithmetic
from modes.caching import cached_property
from modes.prefix import OrderKey, order_key
from modes.quotient import QUOTIENT, Quotient, as_quotient
from modes.table import ModeTable
from modes.value import Scalar, Value, canonical


class Representation(Scalar):
    """A subclass supplies `prefix`. It is equal to its expansion, which serves where it cannot."""

    cost_of_leaving: ClassVar[float] = 100
    """Dearer than any way in, so that arithmetic stays in the mode while it has entries."""
    is_declarable: ClassVar[bool] = False
    """Whether a variable declared so has its products computed in the mode, and stays in it."""

    @classmethod
    def join_table(cls, table: ModeTable) -> None:
        table.coercion(cls, QUOTIENT, cost=cls.cost_of_leaving)(expand)

    @cached_property
    def expanded(self) -> Value:
        return EXACT.assemble(self.prefix())

    def expand(self, arithmetic: Arithmetic) -> Value:
        return self.expanded

    def canonical(self) -> Value:
        return self.expanded

    @property
    def key(self) -> OrderKey:
        return order_key(self.expanded)

    def __eq__(self, other: object) -> bool:
        return bool(self.expanded == (canonical(other) if isinstance(other, Scalar) else other))

    def __hash__(self) -> int:
        return hash(self.expanded)


def expand(value: Representation) -> Quotient:
    return as_quotient(value.expanded)
