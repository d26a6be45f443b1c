"""The principal part of a Laurent series, and what is read from it."""

from __future__ import annotations

from collections.abc import Callable

from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.series import INFINITY, Series
from modes.value import Value
from reduce_py.algebra.workbench import Workbench
from reduce_py.engine import Engine
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import Expansion, NoExpansion, with_enough_terms
from reduce_py.packages.calculus.inexact import vanishes, with_floats_inexact
from reduce_py.packages.functions.rationalize import rationalized

_BOUND = 2
"""Enough for the term `1/z` at infinity, and to show the first root at a branch point."""


def at_point(
    engine: Engine,
    operator: str,
    read: Callable[[Workbench, Series], Value],
    value: Value,
    z: Kernel,
    point: Value,
) -> Value:
    """Return what `read` finds in the series about a pole or a regular point."""
    if engine.dependencies.depends(point, z) or (occurs(INFINITY, point) and point is not INFINITY):
        raise engine.refusal(f"{operator} wants a constant or infinity as the point", point)

    def method(axis: Axis, value: Value, point: Value) -> Value:
        try:
            series = with_enough_terms(lambda n: _Laurent(axis, point, n).of(value), _BOUND)
        except NoExpansion as error:
            raise ReduceError(
                f"{operator} wants a pole or a regular point: {error.message}"
            ) from None
        if any(type(exponent) is not int for exponent, _ in series.terms):
            raise ReduceError(f"{operator} wants a pole or a regular point, not a branch point")
        return read(axis.bench, series)

    if (result := with_floats_inexact(engine, method, z, value, point)) is None:
        raise engine.refusal(f"{operator} wants functions that commute", value)
    return result


class _Laurent(Expansion):
    def kernel(self, kernel: Kernel) -> Series:
        if kernel.head in ("abs", "sign", "conj", "repart", "impart"):
            raise self.singular(kernel)
        return super().kernel(kernel)


def residue(bench: Workbench, series: Series) -> Value:
    value = series.coefficient(1 if series.is_at_infinity else -1)
    if vanishes(bench, value):
        return 0
    while (cleared := rationalized(bench, value)) is not value:
        value = bench.settle(cleared)
    return bench.arithmetic.minus(value) if series.is_at_infinity else value


def pole_order(bench: Workbench, series: Series) -> Value:
    return max(-int(series.lowest), 0)
