"""Functions of a value of mode `real`, which are numerical even while `rounded` is off."""

from __future__ import annotations

from flint import fmpq

from modes import floats
from modes.balls import approximate
from modes.domains.settings import NumberSettings
from modes.real import Real, Rounded
from modes.value import Value
from reduce_py.evaluation.context import EvaluationContext


def of_reals(context: EvaluationContext, name: str, *args: Value) -> Value:
    """Return the real value of a function of numbers, if one of them is a float; else None."""
    classes = set(map(type, args))
    if classes.isdisjoint((Real, Rounded)) or not classes <= {int, fmpq, Real, Rounded}:
        return None
    bits = context.state(NumberSettings).bits
    ball = approximate(context, (name, *args), bits)
    if ball is None or not ball.imag.is_zero():
        return None
    return (Real if Real in classes else Rounded)(floats.midpoint(ball.real, bits))
