"""The mode `rule`: a template, a value and a condition, as written. It is inert until `let`."""

from __future__ import annotations

from attrs import define, field

from modes.errors import Position
from modes.kernel import Kernel
from modes.table import STANDARD
from modes.value import Expression, Form


@STANDARD.mode("rule")
@define(slots=False, unsafe_hash=True)
class Rule(Expression):
    left: Form
    right: Form
    condition: Form = None
    position: Position | None = field(default=None, eq=False)

    @property
    def kernels(self) -> tuple[Kernel, ...]:
        return ()

    def prefix(self) -> Form:
        guarded = self.right if self.condition is None else ("when", self.right, self.condition)
        return ("replaceby", self.left, guarded)
