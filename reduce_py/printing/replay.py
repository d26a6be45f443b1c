"""The form of a value under `on factor` and `off exp`: its history, done again with brackets."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import reduce

from flint import fmpq

from modes.arithmetic import EXACT
from modes.factored import Factored, as_factored, quotfac
from modes.history import History, Source, Traced, history_of
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.operations import as_polynomial
from modes.value import Container, Scalar, Value, canonical
from reduce_py.printing.brackets import (
    Bracket,
    Closer,
    as_factors,
    has_brackets,
    is_long,
    unwrapped,
)
from reduce_py.printing.shapes import Images, Shape, Shapes, negated
from reduce_py.printing.style import Style

_MOST_WORK = 500_000
_ODD_OR_EVEN = ("sin", "cos", "tan", "cot", "asin", "atan", "sinh", "cosh", "tanh", "abs")


class Replay:
    """The arguments of the `named` kernels are left as they are."""

    def __init__(self, style: Style, named: Iterable[Kernel] = ()) -> None:
        self.context = style.context
        self.unruled = Shapes(Closer(style))
        self.ruled = Shapes(Closer(style, self._by_rules))
        self._shapes: dict[History, Shape] = {}
        self._kernels: dict[Kernel, Value] = {kernel: kernel for kernel in named}
        """How each kernel is shown: as another kernel, or as the negative of one."""
        self._exponentials: dict[Kernel, Scalar] = {}

    def shown(self, value: Value, *, finishes: bool = True) -> Value:
        """Return the value with brackets, also in the arguments of its kernels."""
        if isinstance(value, Container):
            return value.map(self.shown)
        if isinstance(value, Kernel):
            return self._kernel(value)
        if not isinstance(value, Traced):
            return value
        if history := _affordable_history(value):
            shape = self._shape(history)
            finished = self.ruled.finish(shape)
            # A script can give `+` a meaning of its own, and a rule may have gone since it acted.
            if self._has_value(finished, value):
                return EXACT.quotient(*finished if finishes else map(self._by_rules, shape))
        shape = self._stored(value)
        return EXACT.quotient(*self.unruled.finish(shape) if finishes else shape)

    def _by_rules(self, polynomial: Value) -> Value:
        """Apply `i^2 = -1` and the other rules, which do not see into brackets."""
        ruled = canonical(self.context.settle(polynomial))
        return ruled if isinstance(ruled, int | Kernel | Polynomial) else polynomial

    def _has_value(self, shape: Shape, value: Traced) -> bool:
        if quotfac(*map(as_factors, shape)) == as_factored(self._with_shown_kernels(value)):
            return True
        opened = self.context.settle(EXACT.quotient(*map(self._opened, shape)))
        return canonical(opened) == value.canonical()

    def _opened(self, value: Value) -> Value:
        """Open every bracket, also in the arguments of kernels."""
        if isinstance(value, Container):
            return value.map(self._opened)
        if not (isinstance(value, Scalar) and has_brackets(value)):
            return value
        if isinstance(value, Bracket):
            return self._opened(value.sum)
        if isinstance(value, Kernel):
            return canonical(self.context.call(value.head, *map(self._opened, value.args or ())))
        return value.substitute({kernel: self._opened(kernel) for kernel in value.kernels}, EXACT)

    def _with_shown_kernels(self, value: Traced) -> Value:
        images = {k: shown for k in value.kernels if (shown := self._kernel(k)) is not k}
        return value.substitute(images, EXACT) if images else value

    def _kernel(self, kernel: Kernel) -> Value:
        if kernel.args and kernel not in self._kernels:
            self._kernels[kernel] = kernel  # Its own history may mention it.
            if history := history_of(kernel):
                self._shape(history)
            if self._kernels[kernel] is kernel:
                self._kernels[kernel] = self._with_shown_arguments(kernel)
        return self._kernels.get(kernel, kernel)

    def _with_shown_arguments(self, kernel: Kernel) -> Value:
        """The sign that a function takes out of its argument goes by the form that is shown."""
        args = [self.shown(arg, finishes=kernel.head != "expt") for arg in kernel.args or ()]
        if kernel.head in _ODD_OR_EVEN and len(args) == 1 and has_brackets(args[0]):
            top = EXACT.fraction(args[0])[0]
            if self.unruled.closer.is_negative(top):
                turned = Kernel(kernel.head, (unwrapped(EXACT.minus(args[0])),))
                for signed in (turned, EXACT.minus(turned)):
                    if self._opened(signed) is kernel:
                        return signed
        return type(kernel)(kernel.head, tuple(map(unwrapped, args)))

    def _shape(self, source: Source) -> Shape:
        if not isinstance(source, History):
            return self._stored(source)
        if source not in self._shapes:
            self._shapes[source] = self._replayed(source)
        return self._shapes[source]

    def _replayed(self, history: History) -> Shape:
        shapes = self.ruled
        first, *others = map(self._shape, history.operands)
        steps: dict[str, Callable[[], Shape]] = {
            "finish": lambda: shapes.finish(first),
            "num": lambda: Shape(shapes.finish(first).top),
            "den": lambda: Shape(shapes.finish(first).bottom),
            "plus": lambda: reduce(shapes.plus, others, first),
            "minus": lambda: negated(first),
            "difference": lambda: shapes.plus(first, negated(others[0])),
            "times": lambda: shapes.times(first, others[0]),
            "quotient": lambda: shapes.quotient(first, others[0]),
            "power": lambda: shapes.power(
                first, as_polynomial(others[0].top).leading_coefficient()
            ),
            "expt": lambda: self._raised(first, others[0]),
            "substitute": lambda: shapes.rebuilt(shapes.finish(first), self._images(history)),
            "derive": lambda: shapes.derived(first, self._slopes(history)),
        }
        return steps[history.step]()

    def _images(self, history: History) -> Images:
        images = {}
        for kernel, image in zip(history.kernels, history.operands[1:], strict=True):
            shown, shape = as_polynomial(self._kernel(kernel)), self._shape(image)
            images[shown.kernels[0]] = shape if shown.leading_coefficient() > 0 else negated(shape)
        return images

    def _slopes(self, history: History) -> Images:
        """An exponential that is shown whole is, in the value, a product of several kernels."""
        slopes, operands = dict(self._images(history)), history.operands[1:]
        if self._exponentials:
            values = [self._opened(EXACT.quotient(*self._shape(slope))) for slope in operands]
            for kernel, power in self._exponentials.items():
                slope = power.derive(dict(zip(history.kernels, values, strict=True)), EXACT)
                rate = self._stored(self.context.settle(EXACT.quotient(slope, power)))
                slopes[kernel] = self.ruled.times(rate, Shape(kernel))
        return slopes

    def _raised(self, base: Shape, exponent: Shape) -> Shape:
        """Take a root or an exponential, whose laws treat a bracket as they do any kernel."""
        args = [unwrapped(EXACT.quotient(*shape)) for shape in (base, exponent)]
        power = canonical(self.context.call("expt", *args))
        for kernel in filter(has_brackets, power.kernels if isinstance(power, Scalar) else ()):
            if isinstance(original := self._opened(kernel), Kernel):
                self._kernels[original] = kernel
            elif isinstance(original, Scalar) and not isinstance(kernel, Bracket):
                self._exponentials[kernel] = original
        return Shape(*EXACT.fraction(power))

    def _stored(self, value: Value) -> Shape:
        """A value without a history is built up from its parts."""
        shapes = self.unruled
        if isinstance(value, int | fmpq):
            return Shape(*EXACT.fraction(value))
        if isinstance(value, Factored):
            powers = [shapes.power(self._stored(base), n) for base, n in value.powers]
            return reduce(shapes.times, powers, self._stored(value.term))
        if isinstance(value, Traced):
            shape = Shape(*EXACT.fraction(self._with_shown_kernels(value)))
            return shape if any(map(is_long, shape)) else shapes.rebuilt(shape, {})
        return Shape(self.shown(value))


def is_too_long(value: Value) -> bool:
    """Tell whether a value has no history to follow, and too many terms to be nested."""
    if not isinstance(value, Traced):
        return False
    return any(map(is_long, EXACT.fraction(value))) and not _affordable_history(value)


def _affordable_history(value: Traced) -> History | None:
    """Each step may have to factor something as long as the value."""
    terms = sum(len(side) for side in EXACT.fraction(value) if isinstance(side, Polynomial))
    return value.history if value.history and value.history.length * terms < _MOST_WORK else None
