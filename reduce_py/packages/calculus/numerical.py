"""A definite integral as a float."""

from __future__ import annotations

from math import ceil, log2

from modes.arithmetic import is_scalar
from modes.balls import rounded
from modes.complex import Complex
from modes.domains.settings import NumberSettings
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.algebra.workbench import workbench
from reduce_py.context.interfaces import EVERY_NAME
from reduce_py.engine import Engine
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.quadrature import integral

_FEWEST_DIGITS = 6
_MAX_SPLITS = 400


def numerical_integral(engine: Engine, x: Kernel, integrand: Value, *ends: Value) -> Value:
    bench, settings = workbench(engine), engine.state(NumberSettings)
    for value in (integrand, *ends):
        if not is_scalar(value):
            raise engine.refusal("num_int wants a scalar", value)
    integrand, low, high = map(bench.take, (integrand, *ends))
    axis = Axis(bench, x)
    free = [k for k in unknowns_in(engine, integrand) if k is not x] + unknowns_in(
        engine, low, high
    )
    for kernel in (*free, *filter(axis.is_unknown, axis.all_functions(integrand))):
        raise ReduceError(f"num_int has no numerical value for {engine.describe(kernel)}")
    for digits in dict.fromkeys((settings.digits, _FEWEST_DIGITS)):
        bits = ceil((digits + 1) * log2(10))
        ball = integral(engine, integrand, x, (low, high), {}, bits=bits, splits=_MAX_SPLITS)
        if ball is not None:
            break
    else:
        raise ReduceError("num_int does not converge; the integral may not exist")
    if digits < settings.digits:
        engine.warn(f"num_int is good to only {digits} digits")
    # Stored floats must be read afresh, as fractions, while `rounded` is off.
    engine.changed(EVERY_NAME)
    real, imaginary = (
        0 if p.contains(0) else rounded(p, settings.bits) for p in (ball.real, ball.imag)
    )
    return real if imaginary == 0 else Complex(real, imaginary)
