"""A Taylor series, with what no power describes kept outside it: `log(x)`, `e^(1/x)`, `x^n`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from modes.kernel import Kernel, is_call, occurs
from modes.rational import Rational
from modes.series import INFINITY, Series
from modes.value import Value, checked
from reduce_py.algebra.arguments import E
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import NoExpansion, in_other_terms, with_enough_terms
from reduce_py.packages.calculus.one_sided import (
    ABOVE,
    BELOW,
    LOG_OF_SMALL,
    LogarithmicExpansion,
    real_sides,
)
from reduce_py.packages.calculus.series.values import (
    series_in,
    series_kernel,
    small_quantity,
    up_to,
)
from reduce_py.packages.calculus.trigonometry import with_images

_REGULAR = "regular'"
"""What is left of a kernel without its singular term or factor."""


def apart_from(
    axis: Axis, value: Value, outside: Sequence[Kernel], function: Callable[[Value], Value]
) -> Value:
    """Apply a function to the coefficient of each product of the kernels that stay outside."""
    arithmetic = axis.arithmetic
    top, bottom = arithmetic.fraction(value)
    below = axis.collect(bottom, outside)
    if len(below) > 1:
        return arithmetic.quotient(*[apart_from(axis, s, outside, function) for s in (top, bottom)])
    ((divisor, scale),), terms = below.items(), []
    for monomial, coefficient in axis.collect(top, outside).items():
        factor = arithmetic.quotient(arithmetic.monomial(monomial), arithmetic.monomial(divisor))
        inner = arithmetic.quotient(coefficient, scale)
        is_exact = factor != 1 and axis.is_constant(inner)
        terms.append(arithmetic.times(factor, inner if is_exact else function(inner)))
    return arithmetic.total(terms)


def expand(axis: Axis, value: Value, point: Value, order: int) -> Value:
    """Expand up to and including an order. A branch is the one that is right where it is real."""
    taylor = _Taylor(axis, point, order, ABOVE)
    result = taylor.of(value)
    if taylor.is_branched and point is not INFINITY and real_sides(axis, value, point) == [BELOW]:
        return _Taylor(axis, point, order, BELOW).of(value)
    return result


class _Parts(NamedTuple):
    """A kernel as `term + factor*regular`, in which only the last has a power series."""

    term: Value
    factor: Value
    regular: Series


class _PartingExpansion(LogarithmicExpansion):
    def kernel(self, kernel: Kernel) -> Series:
        if is_call(kernel, _REGULAR):
            return self.parts(checked(Kernel, kernel.args[0])).regular
        return super().kernel(kernel)

    def parts(self, kernel: Kernel) -> _Parts:
        try:
            series = self.of(kernel)
        except NoExpansion:
            if is_call(kernel, "expt"):
                exponent = self.of(in_other_terms(self.axis, kernel, "v*log(u)"))
                singular, regular = self._split(exponent, with_poles=True)
                factor = self.bench.formula("e^u", u=singular)
                return _Parts(0, factor, self.exponential(kernel, E, regular))
            has_corner = kernel.head == "abs" or self.bench.has_trait(kernel.head, Trait.STEPPED)
            if has_corner or not self.axis.is_closed_form(kernel):
                raise
            return _Parts(0, kernel, self.constant(1))
        singular, regular = self._split(series, with_poles=False)
        return _Parts(singular, 1, regular)

    def _split(self, series: Series, *, with_poles: bool) -> tuple[Value, Series]:
        """Take out the logarithm in the constant term, and perhaps the negative powers."""
        bench, constant = self.bench, series.coefficient(0)
        line = Axis(bench, LOG_OF_SMALL).of_degree(constant, 1)
        terms = [(n, c) for n, c in series.terms if n < 0 and with_poles]
        terms += [(0, self.arithmetic.times(line[0], LOG_OF_SMALL))] if line else []
        small = self.small()
        singular = self.axis.total([bench.formula("c*t^n", c=c, t=small, n=n) for n, c in terms])
        rest = self.plus(series, self.times(series.like(terms, series.bound), -1))
        return bench.replaced(singular, {LOG_OF_SMALL: self.logarithm_of_small()}), rest

    def small(self) -> Value:
        distance = small_quantity(self.bench, self.zero.variable, self.zero.point)
        return self.arithmetic.times(self.side, distance)

    def logarithm_of_small(self) -> Value:
        text = "-log(x)" if self.zero.is_at_infinity else "log(t)"
        return self.axis.formula(text, t=self.small())


class _Taylor:
    def __init__(self, axis: Axis, point: Value, order: int, side: int) -> None:
        self.axis = axis
        self.order = order
        self.expansion = partial(_PartingExpansion, axis, point, side=side)
        self.side = side
        self.is_branched = False

    def of(self, value: Value) -> Value:
        with suppress(NoExpansion):
            if not occurs(LOG_OF_SMALL, series := self._series(value)):
                return self._kernel(series)
        self.is_branched = True
        axis, images, outside = self.axis, {}, []
        for kernel in axis.functions(value):
            term, factor, _ = self._parts(kernel)
            outside += axis.functions(term) + axis.functions(factor)
            if kernel not in (term, factor) and (term, factor) != (0, 1):
                regular = Kernel(_REGULAR, (kernel,))
                images[kernel] = axis.formula("t + f*r", t=term, f=factor, r=regular)
        value = with_images(axis.bench, value, images)
        result = apart_from(axis, value, outside, self._by_logarithms)
        return result if series_in(result) else axis.total([result, self._by_logarithms(0)])

    def _parts(self, kernel: Kernel) -> _Parts:
        found: list[_Parts] = []

        def regular(bound: int) -> Series:
            found.append(self.expansion(bound).parts(kernel))
            return found[-1].regular

        with_enough_terms(regular, 1)
        return found[-1]

    def _series(self, value: Value) -> Series:
        return with_enough_terms(lambda bound: self.expansion(bound).of(value), self.order + 1)

    def _by_logarithms(self, value: Value) -> Value:
        """Expand a value, such as `x^x`, as a sum of series times powers of the logarithm."""
        series, along = self._series(value), Axis(self.axis.bench, LOG_OF_SMALL)
        groups: dict[Value, list[tuple[Rational, Value]]] = {1: []}
        for exponent, coefficient in series.terms:
            for constant, power in along.terms(coefficient) if exponent <= self.order else ():
                groups.setdefault(power, []).append((exponent, constant))
        logarithm = self.expansion(1).logarithm_of_small()
        kernels = {power: self._kernel(series.like(t, series.bound)) for power, t in groups.items()}
        times = along.arithmetic.times
        return along.total([times(along.at(power, logarithm), k) for power, k in kernels.items()])

    def _kernel(self, series: Series) -> Kernel:
        self.is_branched |= any(type(n) is not int for n, _ in series.terms)
        formula = self.axis.formula
        if self.side == BELOW:
            terms = [(n, formula("c/(-1)^n", c=c, n=n)) for n, c in series.terms]
            series = series.like(terms, series.bound)
        return series_kernel(up_to(series, self.order))
