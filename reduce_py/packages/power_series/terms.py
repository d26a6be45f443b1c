"""The terms of a power series, worked out when they are asked for."""

from __future__ import annotations

from itertools import count

from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.rational import Rational
from modes.series import INFINITY, Series, composed, derived, integrated, sminus, spower
from modes.value import Form, Value, checked
from reduce_py.algebra.workbench import workbench
from reduce_py.engine import Engine
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import Expansion, with_enough_terms
from reduce_py.packages.calculus.inexact import with_floats_inexact
from reduce_py.packages.calculus.series import tree
from reduce_py.packages.calculus.series.inversion import reverted
from reduce_py.packages.power_series.values import (
    COMPOSITION,
    INVERSE,
    SUMMATION,
    Limits,
    PowerSeries,
)
from reduce_py.printing.display import Display
from reduce_py.rules.orders import orders_in


def expanded(engine: Engine, series: PowerSeries, bound: int) -> Series:
    """Return the terms below an exponent."""

    def method(axis: Axis, function: Value, point: Value) -> Value:
        found = with_enough_terms(lambda n: _Expansion(axis, point, n).of(function), bound)
        if any(type(exponent) is not int for exponent, _ in found.terms):
            raise ReduceError("a power series has whole exponents, and this is a branch point")
        return found.like(found.terms, bound)

    if (
        result := with_floats_inexact(engine, method, series.x, series.function, series.point)
    ) is None:
        raise engine.refusal("ps wants functions that commute", series.function)
    return checked(Series, result)


def first_exponent(engine: Engine, series: PowerSeries) -> Rational | None:
    last = engine.state(Limits).searched + 1
    for bound in (min(8, last), last):
        if (found := expanded(engine, series, bound)).terms:
            return found.lowest
    return None


def value_at_point(engine: Engine, series: PowerSeries) -> Value:
    found = expanded(engine, series, 1)
    return INFINITY if found.lowest < 0 else found.coefficient(0)


def printed(engine: Engine, display: Display, series: PowerSeries) -> Form:
    """Return the display tree, which has no `O` if no term is left out."""
    order, bench = engine.state(Limits).printed, workbench(engine)
    found = expanded(engine, series, order + 1)
    parts = Axis(bench, series.x).polynomial(bench.take(series.function))
    if parts is not None and max(parts, default=0) <= order and not found.is_at_infinity:
        return tree.as_polynomial(display, found)
    return tree.as_sum(display, found, None, with_order=display.switches["psprintorder"])


class _Expansion(Expansion):
    """It also knows the functions that only their series define, and calculus on those."""

    def kernel(self, kernel: Kernel) -> Series:
        x = self.axis.x
        match kernel.head, kernel.args:
            case head, (function, Kernel() as variable, point) if head == INVERSE and variable is x:
                inverse = reverted(self.bench, self._about(point, function), x)
                return self._if_here(kernel, inverse)
            case head, (outer, inner, Kernel() as variable, _) if (
                head == COMPOSITION and variable is x
            ):
                return self._composition(outer, self.of(inner))
            case head, (Equation(Kernel() as n, int(first)), c, _, point, power) if (
                head == SUMMATION
            ):
                terms = self._terms(Axis(self.bench, n), first, c, power)
                return self._if_here(kernel, Series(x, point, (), 0).like(terms, self.zero.bound))
            case "int", (integrand, variable) if variable is x:
                return self._integral(kernel, self.of(integrand))
            case "df", (Kernel() as base, *orders) if base.head in (
                INVERSE,
                COMPOSITION,
                SUMMATION,
            ):
                series = self.of(base)
                for variable, order in orders_in(self.bench, orders):
                    for _ in range(order):
                        series = self._derivative(series, variable)
                return series
        return super().kernel(kernel)

    def _about(self, point: Value, function: Value) -> Series:
        return _Expansion(self.axis, point, int(self.zero.bound)).of(function)

    def _if_here(self, kernel: Kernel, series: Series) -> Series:
        if series.point != self.zero.point or series.variable is not self.axis.x:
            raise self.singular(kernel)
        return series

    def _composition(self, outer: Value, inner: Series) -> Series:
        arithmetic, is_pole = self.arithmetic, inner.lowest < 0
        point = INFINITY if is_pole else inner.coefficient(0)
        small = (
            spower(arithmetic, inner, -1) if is_pole else self.plus(inner, arithmetic.minus(point))
        )
        series = self._about(point, outer)
        lowest, bound = min(int(series.lowest), 0), int(series.bound)
        total = composed(arithmetic, map(series.coefficient, range(lowest, bound)), small)
        total = total.like(total.terms, min(total.bound, small.lowest * (bound - lowest)))
        return self.times(total, spower(arithmetic, small, lowest)) if lowest else total

    def _terms(
        self, index: Axis, first: int, coefficient: Value, power: Value
    ) -> list[tuple[Rational, Value]]:
        terms: list[tuple[Rational, Value]] = []
        for n in count(first):
            exponent = index.at(power, n)
            if type(exponent) is not int or (terms and exponent <= terms[-1][0]):
                raise self.bench.refusal("pssum wants whole exponents that rise", power)
            if exponent >= self.zero.bound:
                break
            terms.append((exponent, index.at(coefficient, n)))
        return terms

    def _integral(self, kernel: Kernel, series: Series) -> Series:
        series = sminus(self.arithmetic, series.shifted(-2)) if series.is_at_infinity else series
        if series.coefficient(-1) != 0:
            raise self.singular(kernel)
        return integrated(self.arithmetic, series)

    def _derivative(self, series: Series, variable: Kernel) -> Series:
        if variable is not self.axis.x:
            slope = Axis(self.bench, variable).slope
            return series.like([(n, slope(c)) for n, c in series.terms], series.bound)
        series = derived(self.arithmetic, series)
        return sminus(self.arithmetic, series.shifted(2)) if series.is_at_infinity else series
