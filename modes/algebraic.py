"""The mode `algebraic`: a prefix list kept in the shape in which it was typed or found."""

from __future__ import annotations

from attrs import define

from modes.arithmetic import Arithmetic
from modes.kernel import Kernel
from modes.prefix import plain_prefix
from modes.table import IDEMPOTENT, STANDARD, Entry
from modes.value import Expression, Form, Value


@STANDARD.mode("algebraic")
@define(slots=False, unsafe_hash=True)
class Algebraic(Expression):
    """It mentions names, not kernels, so later values and rules leave its shape alone."""

    form: Form

    def prefix(self) -> Form:
        return self.form

    @property
    def kernels(self) -> tuple[Kernel, ...]:
        return ()


def _converting(generic: str) -> Entry:
    def operate(arithmetic: Arithmetic, *operands: Value) -> Value:
        values = [arithmetic.evaluate(x.form) if isinstance(x, Algebraic) else x for x in operands]
        if any(isinstance(value, Algebraic) for value in values):
            return Algebraic(
                ("expt" if generic == "power" else generic, *map(plain_prefix, values))
            )
        return arithmetic.call(generic, *values)

    return Entry(f"a{generic}", operate, IDEMPOTENT, contextual=True)


for _generic in ("plus", "times", "quotient", "power"):
    for _signature in ((Algebraic, Algebraic), (Algebraic, object), (object, Algebraic)):
        STANDARD.add(_generic, _signature, _converting(_generic))
STANDARD.add("minus", (Algebraic,), _converting("minus"))
