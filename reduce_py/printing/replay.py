"""The form of a value under `on factor` and `off exp`: its history, done again with brackets."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import NamedTuple, TypeAlias

from flint import fmpq

from modes.arithmetic import EXACT
from modes.factored import Factored, as_factored, quotfac
from modes.history import History, Source, Traced
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.operations import as_polynomial, gcdf
from modes.value import Container, Value
from reduce_py.printing.brackets import Bracket, Closer, as_factors, expanded, is_long
from reduce_py.printing.style import Style


class Shape(NamedTuple):
    """A numerator and a denominator, which may have brackets."""

    top: Value
    bottom: Value = 1


Images: TypeAlias = Mapping[Kernel, Shape]

_ZERO = Shape(0)
_MOST_WORK = 500_000


class Replay:
    """The arguments of the `named` kernels are left as they are."""

    def __init__(self, style: Style, named: Iterable[Kernel] = ()) -> None:
        self.closer = Closer(style)
        self._shapes: dict[History, Shape] = {}
        self._kernels = {kernel: kernel for kernel in named}

    def shown(self, value: Value, *, finishes: bool = True) -> Value:
        """Return the value with brackets, also in the arguments of its kernels."""
        if isinstance(value, Container):
            return value.map(self.shown)
        if isinstance(value, Kernel):
            return self._kernel(value)
        if not isinstance(value, Traced):
            return value
        history = _affordable_history(value)
        shape = self._shape(history or value)
        # A script can give `+` a meaning of its own, and the sign of a `num` may have moved.
        if history and not self._has_value(self.finish(shape), value):
            shape = self._shape(value)
        return EXACT.quotient(*self.finish(shape) if finishes else shape)

    def _has_value(self, shape: Shape, value: Traced) -> bool:
        return quotfac(*map(as_factors, shape)) == as_factored(self._with_shown_kernels(value))

    def _with_shown_kernels(self, value: Traced) -> Value:
        images = {k: shown for k in value.kernels if (shown := self._kernel(k)) is not k}
        return value.substitute(images, EXACT) if images else value

    def _kernel(self, kernel: Kernel) -> Kernel:
        if kernel.args and kernel not in self._kernels:
            args = [self.shown(arg, finishes=kernel.head != "expt") for arg in kernel.args]
            opened = [arg.sum if isinstance(arg, Bracket) else arg for arg in args]
            self._kernels[kernel] = type(kernel)(kernel.head, tuple(opened))
        return self._kernels.get(kernel, kernel)

    def _shape(self, source: Source) -> Shape:
        if not isinstance(source, History):
            return self._stored(source)
        if source not in self._shapes:
            self._shapes[source] = self._replayed(source)
        return self._shapes[source]

    def _replayed(self, history: History) -> Shape:
        first, *others = map(self._shape, history.operands)
        images = dict(zip(map(self._kernel, history.kernels), others, strict=False))
        steps: dict[str, Callable[[], Shape]] = {
            "finish": lambda: self.finish(first),
            "num": lambda: Shape(self.finish(first).top),
            "den": lambda: Shape(self.finish(first).bottom),
            "plus": lambda: reduce(self.plus, others, first),
            "minus": lambda: _negated(first),
            "difference": lambda: self.plus(first, _negated(others[0])),
            "times": lambda: self.times(first, others[0]),
            "quotient": lambda: self.quotient(first, others[0]),
            "power": lambda: self.power(first, as_polynomial(others[0].top).leading_coefficient()),
            "substitute": lambda: self.rebuilt(self.finish(first), images),
            "derive": lambda: self.derived(first, images),
        }
        return steps[history.step]()

    def _stored(self, value: Value) -> Shape:
        """A value without a history is built up from its parts."""
        if isinstance(value, int | fmpq):
            return Shape(*EXACT.fraction(value))
        if isinstance(value, Factored):
            powers = [self.power(self._stored(base), n) for base, n in value.powers]
            return reduce(self.times, powers, self._stored(value.term))
        if isinstance(value, Traced):
            shape = Shape(*EXACT.fraction(self._with_shown_kernels(value)))
            return shape if any(map(is_long, shape)) else self.rebuilt(shape, {})
        return Shape(self.shown(value))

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

        top = self.plus(side(shape.top), _negated(self.times(shape, side(shape.bottom))))
        return self.quotient(top, Shape(shape.bottom))


def _affordable_history(value: Traced) -> History | None:
    """Each step may have to factor something as long as the value."""
    terms = sum(len(side) for side in EXACT.fraction(value) if isinstance(side, Polynomial))
    return value.history if value.history and value.history.length * terms < _MOST_WORK else None


def _negated(shape: Shape) -> Shape:
    return Shape(EXACT.minus(shape.top), shape.bottom)


def _first_form(kernel: Kernel, first: dict[Value, Value]) -> Value:
    """Return the form in which a factor, or its negative, was first met."""
    value = expanded(kernel)
    if (negative := EXACT.minus(value)) in first:
        return EXACT.minus(first[negative])
    return first.setdefault(value, kernel)
