"""Compare the value of a definite integral with quadrature, at several values of its parameters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from flint import fmpq

from modes.balls import Ball
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Expression, Value
from reduce_py.algebra.assumptions.placing import placed
from reduce_py.algebra.sampling import is_real, positive_samples, unknowns_in, value_at
from reduce_py.packages.calculus.axis import Axis, scalar_arguments
from reduce_py.packages.calculus.integrals.continuity import Range, real_zeros
from reduce_py.packages.calculus.limit_methods import is_infinite
from reduce_py.packages.calculus.signs import is_complex

_CHECKED_BITS = 28
_CHECKING_SPLITS = 12
_SLACK = 64
"""How many times its estimated error a quadrature may be off."""
_MOST_REGIONS = 5
"""For each parameter."""

Point = dict[Kernel, fmpq]


class Witness:
    """Knows an integral numerically."""

    def __init__(self, span: Range, integrand: Value) -> None:
        self.span, self.axis, self.bench = span, span.axis, span.bench
        self.integrand = integrand
        inside = [k for k in unknowns_in(self.bench, integrand) if span.axis.is_constant(k)]
        self.parameters = list(dict.fromkeys([*inside, *unknowns_in(self.bench, *span.ends)]))
        self._estimates: dict[tuple[fmpq, ...], Ball | None] = {}

    def can_testify(self) -> bool:
        """Tell whether quadrature converges anywhere, without which nothing can be confirmed."""
        return any(self._estimate(point) is not None for point in self.points(0))

    def confirms(self, value: Value) -> bool:
        """Tell whether quadrature agrees wherever it converges, and does so somewhere."""
        if is_infinite(value):
            return False
        for point in self.points(value):
            if (estimate := self._estimate(point)) is not None:
                claimed = value_at(self.bench, value, point)
                if claimed is None or abs(claimed - estimate.mid()) > _SLACK * estimate.rad():
                    return False
        return self.can_testify()

    def is_continuous_at(self, point: Point) -> bool:
        span, integrand = self._at(point)
        return span.is_surely_continuous(integrand)

    def points(self, value: Value) -> Iterator[Point]:
        """Yield positive points, and others on every side of what may change its sign."""
        for point in self._points(value):
            moved = placed(self.bench, point)
            yield {parameter: moved[parameter] for parameter in point}

    def _points(self, value: Value) -> Iterator[Point]:
        positive = [{k: fmpq(n) for k, n in p.items()} for p in positive_samples(self.parameters)]
        yield from positive
        if len(self.parameters) > 1:
            yield {parameter: -size for parameter, size in positive[0].items()}
        finite = [end for end in self.span.ends if not is_infinite(end)]
        critical = list(_polynomials(self.axis, [self.integrand, value, *finite], finite))
        for parameter in self.parameters:
            for place in self._regions(parameter, critical, positive[0]):
                yield positive[0] | {parameter: place}

    def _regions(self, parameter: Kernel, critical: Sequence[Value], point: Point) -> list[fmpq]:
        """Return a value in each interval between the zeros, but that of the given point."""
        arithmetic, zeros = self.axis.arithmetic, {0.0}
        others = {k: size for k, size in point.items() if k is not parameter}
        for polynomial in critical:
            if isinstance(polynomial, Expression) and set(polynomial.kernels) <= point.keys():
                top = arithmetic.fraction(self.bench.replaced(polynomial, others))[0]
                zeros.update(real_zeros(Axis(self.bench, parameter), top) or ())
        edges = [min(zeros) - 2.3, *sorted(zeros), max(zeros) + 2.3]
        own = float(point[parameter])
        places = [a + 0.47 * (b - a) for a, b in pairwise(edges) if not a < own < b]
        places = places[: _MOST_REGIONS - 1] + places[_MOST_REGIONS - 1 :][-1:]
        return [fmpq(*place.as_integer_ratio()) for place in places]

    def _at(self, point: Point) -> tuple[Range, Value]:
        low, high, integrand = (
            self.bench.replaced(value, point) for value in (*self.span.ends, self.integrand)
        )
        return Range(self.axis, low, high), integrand

    def _estimate(self, point: Point) -> Ball | None:
        key = tuple(point.values())
        if key not in self._estimates:
            self._estimates[key] = self._by_quadrature(point)
        return self._estimates[key]

    def _by_quadrature(self, point: Point) -> Ball | None:
        from reduce_py.packages.calculus.quadrature import integral

        if not self.axis.is_closed_form(self.integrand) or self._has_pole(point):
            return None
        estimate = integral(
            self.bench,
            self.integrand,
            self.axis.x,
            self.span.ends,
            point,
            bits=_CHECKED_BITS,
            splits=_CHECKING_SPLITS,
        )
        is_unintended = estimate is not None and not is_real(estimate) and bool(point)
        return None if is_unintended and not is_complex(self.bench, self.integrand) else estimate

    def _has_pole(self, point: Point) -> bool:
        """Spare quadrature the time that it takes to find an evident pole."""
        try:
            span, integrand = self._at(point)
        except ReduceError:
            return True
        factors = sure_poles(self.axis, integrand)
        return any(span.break_point(self.axis.formula("1/p", p=p)) is not None for p in factors)


def sure_poles(axis: Axis, integrand: Value) -> list[Value]:
    """Return the factors of a denominator at whose zeros the integral certainly diverges."""
    top, bottom = axis.arithmetic.fraction(integrand)
    kernels = axis.varying(integrand)
    is_trigonometric = axis.is_constant(top) and all(k.head in ("sin", "cos") for k in kernels)
    is_plain = is_trigonometric or kernels == [axis.x]
    return [base for base, _ in axis.factors(bottom)] if is_plain else []


def _polynomials(axis: Axis, values: Sequence[Value], ends: Sequence[Value]) -> Iterator[Value]:
    """Yield the polynomials in the parameters on whose signs these values may depend."""
    for value in values:
        if not isinstance(value, Expression):
            continue
        for side in axis.arithmetic.fraction(value):
            others = [k for k in value.kernels if k.args is not None or k is axis.x]
            yield from axis.collect(side, others).values()
            if abc := axis.of_degree(side, 2):
                yield axis.formula("b^2 - 4*a*c", a=abc[0], b=abc[1], c=abc[2])
            if axis.polynomial(side):
                yield from (axis.at(side, end) for end in ends)
        for kernel in value.kernels:
            yield from _polynomials(axis, scalar_arguments(kernel), ends)
