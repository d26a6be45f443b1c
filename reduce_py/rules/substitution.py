"""Simultaneous substitution, which also reaches into the arguments of operators."""

from __future__ import annotations

from collections.abc import Mapping

from modes.equation import Equation
from modes.kernel import Indeterminate, Kernel, is_kernel
from modes.value import Container, Scalar, Value, checked
from reduce_py.rules.context import RulesContext


def substitute(context: RulesContext, images: Mapping[Kernel, Value], value: Value) -> Value:
    """Replace kernels, outermost first, without looking into what is put in."""
    return _Substitution(context, images).apply(value)


class _Substitution:
    def __init__(self, context: RulesContext, images: Mapping[Kernel, Value]) -> None:
        self.context = context
        self.given = images
        self.images = dict(images)

    def apply(self, value: Value) -> Value:
        if isinstance(value, Container):
            return value.map(self.apply)
        if not isinstance(value, Scalar):
            return value
        images = {k: image for k in value.kernels if (image := self._image(k)) is not k}
        return value.substitute(images, self.context.arithmetic) if images else value

    def _image(self, kernel: Kernel) -> Value:
        if kernel not in self.images:
            is_touched = not kernel.inner_kernels.isdisjoint(self.given)
            self.images[kernel] = self._inside(kernel) if is_touched else kernel
        return self.images[kernel]

    def _inside(self, kernel: Kernel) -> Value:
        context, args = self.context, kernel.args or ()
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
        inner = substitute(context, {k: v for k, v in self.given.items() if k not in held}, kernel)
        if inner is kernel:
            return Kernel("sub", (*[Equation(k, image) for k, image in held.items()], kernel))
        return substitute(context, held, context.settle(inner))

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
        return substitute(self.context, {**self.given, **own}, body)
