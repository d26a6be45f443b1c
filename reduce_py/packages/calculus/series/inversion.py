"""The series of an inverse function, and of a function that an equation defines."""

from __future__ import annotations

from flint import fmpq

from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.rational import Rational
from modes.series import INFINITY, Series, spower, stimes
from modes.value import Value
from reduce_py.algebra.workbench import Workbench
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import Expansion, with_enough_terms
from reduce_py.packages.calculus.inexact import vanishes
from reduce_py.packages.calculus.series.values import series_kernel, up_to


def reverted(bench: Workbench, series: Series, y: Kernel) -> Series:
    """Return the series in `y` of the inverse function, by Lagrange's formula."""
    arithmetic, is_pole = bench.arithmetic, series.lowest < 0
    point = INFINITY if is_pole else series.coefficient(0)
    small = spower(arithmetic, series, -1) if is_pole else series
    small = small.like([term for term in small.terms if term[0] != 0], small.bound)
    if small.lowest != 1 or not small.terms or any(type(n) is not int for n, _ in small.terms):
        raise ReduceError("a series has an inverse only with a linear term, or a simple pole")
    ratio = power = spower(arithmetic, small.shifted(-1), -1)
    terms: list[tuple[Rational, Value]] = []
    for n in range(1, int(fmpq(small.bound).ceil())):
        terms.append((n, bench.settle(arithmetic.quotient(power.coefficient(n - 1), n))))
        power = stimes(arithmetic, power, ratio)
    model = Series(y, point, (), small.bound)
    if series.is_at_infinity:
        return spower(arithmetic, model.like(terms, small.bound), -1)
    return model.like([(0, series.point), *terms], small.bound)


def inverse_series(axis: Axis, value: Value, point: Value, y: Kernel, order: int) -> Kernel:
    def expand(bound: int) -> Series:
        return reverted(axis.bench, Expansion(axis, point, bound).of(value), y)

    return series_kernel(up_to(with_enough_terms(expand, order + 1), order))


def implicit_series(
    axis: Axis, value: Value, point: Value, start: Value, y: Kernel, order: int
) -> Kernel:
    """Return the series of the `y` that makes a value 0. Each step corrects one more term."""
    bench, place = axis.bench, {axis.x: point, y: start}
    if any(axis.is_unknown(k) for k in Axis(bench, y).all_functions(value)):
        raise bench.refusal("implicit_taylor wants known functions of the unknown", value)
    if occurs(INFINITY, point) or not vanishes(bench, bench.replaced(value, place)):
        raise ReduceError("implicit_taylor wants a finite point at which the expression is 0")
    slope = bench.replaced(Axis(bench, y).slope(value), place)
    if vanishes(bench, slope):
        raise ReduceError("implicit_taylor wants a point at which the equation decides the unknown")
    model = Series(axis.x, point, (), order + 1)
    terms: list[tuple[Rational, Value]] = [(0, start)]

    def residual(bound: int) -> Series:
        guess = series_kernel(model.like(terms, bound))
        return Expansion(axis, point, bound).of(bench.replaced(value, {y: guess}))

    for n in range(1, order + 1):
        error = with_enough_terms(residual, n + 1)
        if error.lowest < n:
            raise ReduceError("the implicit function has no Taylor series at this point")
        terms.append((n, bench.formula("-c/s", c=error.coefficient(n), s=slope)))
    return series_kernel(model.like(terms, order + 1))
