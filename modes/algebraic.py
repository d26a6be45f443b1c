"""The mode `algebraic`: a prefix list kept in the shape in which it was typed or found."""

from __future__ import annotations

from collections.abc import Callable

from attrs import define, field

from modes.arithmetic import Arithmetic, is_scalar
from modes.kernel import Kernel
from modes.prefix import plain_prefix
from modes.table import IDEMPOTENT, STANDARD, Entry
from modes.value import Expression, Form, Value


@STANDARD.mode("algebraic")
@define(slots=False, unsafe_hash=True)
class Algebraic(Expression):
    """Later values and rules leave it alone, unless it has a `witness` that they change."""

    form: Form
    witness: Value = field(default=None, eq=False)
    """An ordinary value that goes stale whenever the form does: most often, what it is worth."""

    def prefix(self) -> Form:
        return self.form

    @property
    def kernels(self) -> tuple[Kernel, ...]:
        return self.witness.kernels if isinstance(self.witness, Expression) else ()

    def renewed(self, fresh: Callable[[Value], Value], arithmetic: Arithmetic) -> Value:
        """Keep the shape while the value is the same; otherwise become an ordinary value."""
        then, now = self.witness, fresh(self.witness)
        # A number domain may write the same value in another way.
        is_same = now == then or (is_scalar(now) and arithmetic.difference(now, then) == 0)
        return self if is_same else arithmetic.evaluate(self.form)


def unshaped(arithmetic: Arithmetic, value: Value) -> Value:
    """Evaluate what is being kept in a shape of its own."""
    return arithmetic.evaluate(value.form) if isinstance(value, Algebraic) else value


def _converting(generic: str) -> Entry:
    def operate(arithmetic: Arithmetic, *operands: Value) -> Value:
        values = [unshaped(arithmetic, operand) for operand in operands]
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
