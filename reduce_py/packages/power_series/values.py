"""A power series as a script holds it: the kernel `ps(f, x, a)`, which has no terms of its own."""

from __future__ import annotations

from typing import NamedTuple

from modes.arithmetic import is_number
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call
from modes.value import Expression, Scalar, Value
from reduce_py.engine import Engine
from reduce_py.rules.substitution import substitute

INVERSE, COMPOSITION, SUMMATION = "psrev", "pscomp", "ps:summation"
"""The functions that are known only by their series."""


class Limits:
    """The orders up to which a series is printed, and searched for its first term."""

    printed = 6
    searched = 100


class PowerSeries(NamedTuple):
    function: Value
    x: Kernel
    point: Value

    @property
    def kernel(self) -> Kernel:
        return Kernel("ps", tuple(self))


def power_series(value: Value) -> PowerSeries | None:
    match value.args if is_call(value, "ps") else ():
        case function, Kernel() as x, point:
            return PowerSeries(function, x, point)
    return None


def is_ours(engine: Engine) -> bool:
    """Tell whether the script has left the name `ps` to the built-in."""
    return engine.environment.operator("ps").active_builtin is not None


def opened(engine: Engine, value: Value, x: Kernel) -> Value:
    """Replace each power series in `x` by its function."""
    kernels = value.occurrences if isinstance(value, Expression) else ()
    images = {k: s.function for k in kernels if (s := power_series(k)) and s.x is x}
    return engine.settle(substitute(engine, images, value)) if images else value


def combined(engine: Engine, value: Value) -> Value:
    """Do the arithmetic between series in one variable and numbers, as a finishing step."""
    if not isinstance(value, Scalar) or not is_ours(engine):
        return value
    found = {k: series for k in value.kernels if (series := power_series(k))}
    if value in found or len({series.x for series in found.values()}) != 1:
        return value
    if len({series.point for series in found.values()}) > 1:
        raise ReduceError("power series combine only about one point")
    arithmetic, (_, x, point) = engine.arithmetic, next(iter(found.values()))
    others = [kernel for kernel in value.kernels if kernel not in found]
    top, bottom = arithmetic.fraction(value)
    is_outside = isinstance(bottom, Scalar) and not found.keys() >= {*bottom.kernels}
    groups = top.collect(others, arithmetic) if isinstance(top, Scalar) else {(): top}
    terms, is_changed = [], False
    for monomial, part in groups.items():
        part = part if is_outside else arithmetic.quotient(part, bottom)
        if isinstance(part, Scalar) and part.kernels and part not in found:
            function, is_changed = opened(engine, part, x), True
            part = function if is_number(function) else PowerSeries(function, x, point).kernel
        terms.append(arithmetic.times(arithmetic.monomial(monomial), part))
    total = arithmetic.quotient(arithmetic.total(terms), bottom if is_outside else 1)
    return total if is_changed else value
