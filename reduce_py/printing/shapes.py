"""The arithmetic of fractions whose sides keep some sums whole."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from typing import NamedTuple, TypeAlias

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.polynomial.operations import as_polynomial, gcdf
from modes.value import Value
from reduce_py.printing.brackets import Bracket, Closer, expanded


class Shape(NamedTuple):
    """A numerator and a denominator, which may have brackets."""

    top: Value
    bottom: Value = 1


Images: TypeAlias = Mapping[Kernel, Shape]

_ZERO = Shape(0)


class Shapes:
    def __init__(self, closer: Closer) -> None:
        self.closer = closer

    def finish(self, shape: Shape) -> Shape:
        top, bottom = self._cancelled(*map(self.closer.close, shape))
        sign = -1 if self.closer.is_negative(bottom) else 1
        return Shape(EXACT.times(sign, top), EXACT.times(sign, bottom))

    def _cancelled(self, a: Value, b: Value) -> tuple[Value, Value]:
        if 1 in (a, b) or a == 0:
            return a, 1 if a == 0 else b
        common = gcdf(as_polynomial(a), as_polynomial(b)).narrow()
        a, b = EXACT.quotient(a, common), EXACT.quotient(b, common)
        if type(a) is int or type(b) is int:
            return a, b
        # Closed, both are products of irreducible factors, but one factor may have two forms.
        closed = [self.closer.close(side) for side in (a, b)]
        first: dict[Value, Value] = {}
        same = {k: _first_form(k, first) for x in closed for k in as_polynomial(x).kernels}
        top, bottom = (as_polynomial(side).substitute(same, EXACT) for side in closed)
        common = gcdf(as_polynomial(top), as_polynomial(bottom)).narrow()
        return (
            (a, b) if common == 1 else (EXACT.quotient(top, common), EXACT.quotient(bottom, common))
        )

    def plus(self, a: Shape, b: Shape) -> Shape:
        if a.top == 0 or b.top == 0:
            return b if a.top == 0 else a
        times = self.closer.times
        only_a, only_b = self._cancelled(a.bottom, b.bottom)
        top = EXACT.plus(times(a.top, only_b), times(b.top, only_a))
        return Shape(*self._cancelled(top, times(a.bottom, only_b)))

    def times(self, a: Shape, b: Shape) -> Shape:
        top_a, bottom_b = self._cancelled(a.top, b.bottom)
        top_b, bottom_a = self._cancelled(b.top, a.bottom)
        return Shape(self.closer.times(top_a, top_b), self.closer.times(bottom_a, bottom_b))

    def quotient(self, a: Shape, b: Shape) -> Shape:
        return self.times(a, self._inverse(b))

    def _inverse(self, shape: Shape) -> Shape:
        inverse = Shape(shape.bottom, shape.top)
        if self.closer.is_negative(shape.top):
            return Shape(*map(EXACT.minus, inverse))
        return inverse

    def power(self, base: Shape, exponent: int) -> Shape:
        if exponent < 0:
            return self.power(self._inverse(base), -exponent)
        return Shape(*[self.closer.power(side, exponent) for side in base])

    def rebuilt(self, shape: Shape, images: Images) -> Shape:
        """Do the arithmetic of a shape again, part by part, with images for some kernels."""

        def side(value: Value) -> Shape:
            summands = []
            for power, cofactor in self.closer.parts(value):
                raised = [self.power(image(kernel), degree) for kernel, degree in power]
                summands.append(self.times(raised[0], side(cofactor)) if power else Shape(cofactor))
            return reduce(self.plus, summands, _ZERO)

        def image(kernel: Kernel) -> Shape:
            if isinstance(kernel, Bracket):
                return side(kernel.sum)
            return images.get(kernel, Shape(kernel))

        return self.quotient(*map(side, shape))

    def derived(self, shape: Shape, slopes: Images) -> Shape:
        def side(value: Value) -> Shape:
            summands = []
            for power, cofactor in self.closer.parts(value):
                for kernel, degree in power:
                    inner = side(kernel.sum) if isinstance(kernel, Bracket) else slopes.get(kernel)
                    lowered = Shape(EXACT.times(degree, EXACT.power(kernel, degree - 1)))
                    summands += [
                        self.times(Shape(EXACT.monomial(power)), side(cofactor)),
                        self.times(self.times(lowered, inner or _ZERO), Shape(cofactor)),
                    ]
            return reduce(self.plus, summands, _ZERO)

        top = self.plus(side(shape.top), negated(self.times(shape, side(shape.bottom))))
        return self.quotient(top, Shape(shape.bottom))


def negated(shape: Shape) -> Shape:
    return Shape(EXACT.minus(shape.top), shape.bottom)


def _first_form(kernel: Kernel, first: dict[Value, Value]) -> Value:
    """Return the form in which a factor, or its negative, was first met."""
    value = expanded(kernel)
    if (negative := EXACT.minus(value)) in first:
        return EXACT.minus(first[negative])
    return first.setdefault(value, kernel)
