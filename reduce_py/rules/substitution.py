"""Simultaneous substitution, which also reaches into the arguments of operators."""

from __future__ import annotations

from collections.abc import Mapping

from modes.equation import Equation
from modes.kernel import Indeterminate, Kernel, is_kernel, is_name
from modes.noncommutative import kernel_of
from modes.quotient import Quotient
from modes.value import Container, Scalar, Value, checked
from reduce_py.rules.context import RulesContext
from reduce_py.rules.partials import as_partial


def substitute(
    context: RulesContext, images: Mapping[Kernel, Value], value: Value, *, renames: bool = False
) -> Value:
    """Replace kernels, outermost first, without looking into what is put in.

    With `renames`, a name is replaced as the operator of a call too.
    """
    return _Substitution(context, images, renames).apply(value)


class _Substitution:
    def __init__(
        self, context: RulesContext, images: Mapping[Kernel, Value], renames: bool
    ) -> None:
        self.context = context
        self.given = images
        self.images = dict(images)
        self.renamed = {k.head: v for k, v in images.items() if k.args is None} if renames else {}

    def apply(self, value: Value) -> Value:
        if isinstance(value, Container):
            return value.map(self.apply)
        if not isinstance(value, Scalar):
            return value
        images = {k: image for k in value.kernels if (image := self._image(k)) is not k}
        if not images:
            return value
        arithmetic = self.context.arithmetic
        if isinstance(value, Quotient) and value.denominator.may_mention({"expt"}):
            # Roots that meet in the numerator are multiplied out before any of them can cancel.
            return arithmetic.quotient(*map(self._argument, value.fraction(arithmetic)))
        return value.substitute(images, arithmetic)

    def _image(self, kernel: Kernel) -> Value:
        if kernel not in self.images:
            is_touched = kernel.args is not None and not (
                self.renamed.keys().isdisjoint(kernel.names)
                and kernel.inner_kernels.isdisjoint(self.given.keys())
            )
            self.images[kernel] = self._inside(kernel) if is_touched else kernel
        return self.images[kernel]

    def _renamed(self, kernel: Kernel) -> Value:
        name = self.renamed[kernel.head]
        if not is_name(name):
            raise self.context.refusal(f"{kernel.head} is called, so sub wants a name for it", name)
        self.context.calls.memory.note_running(name.head)
        return self.context.evaluate((name.head, *map(self._argument, kernel.args or ())))

    def _again(self, images: Mapping[Kernel, Value], value: Value) -> Value:
        return substitute(self.context, images, value, renames=bool(self.renamed))

    def _inside(self, kernel: Kernel) -> Value:
        context, args = self.context, kernel.args or ()
        if kernel.head in self.renamed:
            return self._renamed(kernel)
        if kernel.head == "sub":
            return self._inside_formal_sub(args)
        builtin = context.environment.operator(kernel.head).active_builtin
        bound = builtin.binds(args) if builtin and builtin.binds else ()
        held = {
            k: image
            for k, image in self.given.items()
            if k in kernel.inner_kernels and any(self._would_capture(k, image, x) for x in bound)
        }
        if not held:
            return context.calls.reform(kernel, self._argument)
        inner = self._again({k: v for k, v in self.given.items() if k not in held}, kernel)
        if inner is not kernel:
            return self._again(held, context.settle(inner))
        if partial := as_partial(context, kernel):
            args = tuple(context.settle(self._again(held, arg)) for arg in partial.args)
            return partial._replace(args=args).value(context)
        return kernel_of("sub", (*[Equation(k, image) for k, image in held.items()], kernel))

    def _argument(self, arg: Value) -> Value:
        value = self.apply(arg)
        return arg if value is arg else self.context.settle(value)

    def _would_capture(self, kernel: Kernel, image: Value, bound: Value) -> bool:
        """Tell whether a replacement must wait outside an operator that binds a variable."""
        depends = self.context.dependencies.depends
        if not is_kernel(bound):
            return False
        return kernel is bound or (depends(image, bound) and not depends(kernel, bound))

    def _inside_formal_sub(self, args: tuple[Value, ...]) -> Value:
        *equations, body = args
        pairs = [checked(Equation, equation).parts for equation in equations]
        own = {
            checked(Indeterminate, left).kernels[0]: self._argument(right) for left, right in pairs
        }
        return self._again({**self.given, **own}, body)
