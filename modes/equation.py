"""The mode `equation`. Arithmetic acts side by side, and a scalar acts on both sides."""

from __future__ import annotations

from collections.abc import Sequence

from attrs import define, field

from modes.arithmetic import Arithmetic
from modes.table import STANDARD, Entry
from modes.value import Container, Form, Scalar, Value


@STANDARD.mode("equation")
@define(slots=False, unsafe_hash=True)
class Equation(Container):
    """`is_formatted` marks one from `solve` or from arithmetic, which prints as results do."""

    left: Value
    right: Value
    is_formatted: bool = field(default=False, eq=False)

    @property
    def parts(self) -> Sequence[Value]:
        return (self.left, self.right)

    def rebuild(self, parts: Sequence[Value]) -> Equation:
        return Equation(parts[0], parts[1], self.is_formatted)

    def prefix(self) -> Form:
        return ("equal", self.left, self.right)


def _side_by_side(generic: str) -> Entry:
    def operate(arithmetic: Arithmetic, *operands: Value) -> Equation:
        pairs = [x.parts if isinstance(x, Equation) else (x, x) for x in operands]
        left, right = (arithmetic.call(generic, *side) for side in zip(*pairs, strict=True))
        return Equation(left, right, is_formatted=True)

    return Entry(f"eq{generic}", operate, Equation.mode, contextual=True)


for _generic in ("plus", "times", "quotient"):
    for _signature in ((Equation, Equation), (Equation, Scalar), (Scalar, Equation)):
        STANDARD.add(_generic, _signature, _side_by_side(_generic))
STANDARD.add("minus", (Equation,), _side_by_side("minus"))
STANDARD.add("power", (Equation, int), _side_by_side("power"))
