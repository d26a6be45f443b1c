"""The pieces of a polynomial."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.integer import INTEGER
from modes.kernel import Kernel, occurs
from modes.value import Scalar, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import builtin
from reduce_py.evaluation.parameters import KERNEL, SCALAR
from reduce_py.operators.integers import imod


@builtin("num", SCALAR)
def num(engine: Engine, value: Value) -> Value:
    """The numerator, which carries the sign."""
    return engine.arithmetic.fraction(value)[0]


@builtin("den", SCALAR)
def den(engine: Engine, value: Value) -> Value:
    """The denominator."""
    return engine.arithmetic.fraction(value)[1]


@builtin("deg", SCALAR, KERNEL, result=INTEGER)
def deg(engine: Engine, value: Value, kernel: Kernel) -> int:
    """`deg(p, x)` is the highest power of `x` in `p`."""
    top, bottom = engine.arithmetic.fraction(value)
    if occurs(kernel, bottom):
        raise engine.refusal(f"deg wants a polynomial in {engine.describe(kernel)}", value)
    return top.degrees(engine.arithmetic).get(kernel, 0) if isinstance(top, Scalar) else 0


@builtin("remainder", SCALAR)
def remainder(engine: Engine, dividend: Value, divisor: Value) -> Value:
    """The remainder of a division."""
    if type(dividend) is not int or type(divisor) is not int:
        raise ReduceError("remainder wants integers")
    return imod(dividend, divisor)
