"""Powers whose exponents are not integers, and `i`."""

from __future__ import annotations

from modes.kernel import Kernel
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import builtin
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.rules.reduction import POWER_LAWS


@builtin("expt", SCALAR, applies_own_rules=True)
def expt(engine: Engine, base: Value, exponent: Value) -> Value:
    """`expt(x, n)` is `x^n`."""
    if type(exponent) is int:
        return engine.arithmetic.power(base, exponent)
    return engine.calls.kernel(engine.environment.operator("expt"), (base, exponent))


def _power_of_i(engine: Engine, kernel: Kernel, degree: int) -> Value:
    if kernel.args is not None:
        return None
    return engine.arithmetic.times(-1 if degree & 2 else 1, kernel if degree & 1 else 1)


POWER_LAWS["i"] = _power_of_i
