"""The values of a function on a grid. Balls keep an expanded polynomial from cancelling away."""

from __future__ import annotations

from collections.abc import Mapping
from math import isfinite, nan
from typing import Any

import numpy
from flint import acb, fmpq

from modes.balls import Ball, NotConstant, ball_of
from modes.errors import ReduceError
from modes.guards.settings import working_precision
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.engine import Engine

_PRECISIONS = (80, 400, 2000)
_GOOD_BITS = 20


def sampled(engine: Engine, value: Value, grids: Mapping[Kernel, Any]) -> Any:
    """Return an array of the grids' shape, with NaN where the value is not a real number."""

    def height(*place: float) -> float:
        point = dict(zip(grids, map(float, place), strict=True))
        try:
            return _real(engine, value, {kernel: acb(x) for kernel, x in point.items()})
        except NotConstant:
            return _by_substitution(engine, value, point)

    with numpy.errstate(all="ignore"):
        heights = numpy.vectorize(height, otypes=[float])(*grids.values())
    if numpy.isnan(heights).all():
        raise ReduceError(f"{engine.describe(value)} has no real value in the range of the plot")
    return heights


def _by_substitution(engine: Engine, value: Value, point: Mapping[Kernel, float]) -> float:
    """Let `floor`, `max` and the user's rules for numbers do their work."""
    equations = [("equal", kernel, fmpq(*x.as_integer_ratio())) for kernel, x in point.items()]
    try:
        number = engine.evaluate(("sub", *equations, value))
    except ReduceError:
        return nan
    return _real(engine, number, {})


def _real(engine: Engine, value: Value, bindings: Mapping[Kernel, Ball]) -> float:
    for bits in _PRECISIONS:
        with working_precision(bits):
            ball = ball_of(engine, value, bindings)
        if not ball.is_finite() or not ball.imag.contains(0):
            break
        if ball.rel_accuracy_bits() > _GOOD_BITS or ball.rad() < 1e-300:
            return height if isfinite(height := float(ball.real)) else nan
    return nan
