"""Move a sample point to where the assumptions hold, so that it can testify."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import TypeVar

from flint import acb, fmpq

from modes.arithmetic import EXACT
from modes.balls import Ball, NotConstant, ball_of
from modes.floats import DOUBLE_BITS
from modes.guards.settings import working_precision
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.arguments import is_constant
from reduce_py.algebra.assumptions.facts import Facts, Interval, facts_of
from reduce_py.engine import Engine

N = TypeVar("N", bound=fmpq | Ball)

_ANY_SIZE = fmpq(13, 10)
_INTEGER_SCALE = 10
"""Small integers are too often special."""
_GRID = 10**6


def placed(engine: Engine, sample: Mapping[Kernel, N]) -> dict[Kernel, N | fmpq]:
    """Return a point in the assumed intervals. One that is there already stays."""
    facts, point = facts_of(engine), dict[Kernel, N | fmpq](sample)
    moving = {k for kernel in sample for k in (kernel, *facts.bounding(kernel))} & facts.reals
    for kernel in sorted(moving, key=lambda k: len(facts.bounding(k))):
        if isinstance(number := point.get(kernel, _ANY_SIZE), fmpq) and not is_constant(kernel):
            with suppress(NotConstant):
                point[kernel] = _coordinate(engine, facts, kernel, number, point)
    return point


def _coordinate(
    engine: Engine, facts: Facts, kernel: Kernel, number: fmpq, point: Mapping[Kernel, fmpq | Ball]
) -> fmpq:
    interval, among = facts.intervals.get(kernel, Interval()), facts.integers.get(kernel)
    if among and number.q != 1:
        number *= _INTEGER_SCALE
    low, high = (bound and _number(engine, bound.value, point) for bound in interval)
    if (low is not None and number <= low) or (high is not None and number >= high):
        number = _number(engine, interval.inside(abs(number) or _ANY_SIZE), point)
    if among is None:
        return number
    steps = (number - among.start) / among.step
    return fmpq((steps.ceil() if high is None else steps.floor()) * among.step + among.start)


def _number(engine: Engine, value: Value, point: Mapping[Kernel, fmpq | Ball]) -> fmpq:
    with working_precision(DOUBLE_BITS):
        ball = ball_of(engine, EXACT.times(value, _GRID), {k: acb(n) for k, n in point.items()})
    if not ball.is_finite():
        raise NotConstant("a bound has no value here")
    return fmpq(round(float(ball.real)), _GRID)
