"""Write an integrand in radians, and its integral in degrees again."""

from __future__ import annotations

from collections.abc import Callable

from modes.kernel import Kernel
from modes.value import Container, Expression, Scalar, Value
from reduce_py.algebra.arguments import mentions
from reduce_py.engine import Engine
from reduce_py.packages.trigd.functions import DEGREE

_DIRECT = ("sin", "cos", "tan", "cot", "sec", "csc")
_INVERSE = tuple(f"a{name}" for name in (*_DIRECT, "tan2"))
_TWINS = {f"{name}d": name for name in (*_DIRECT, *_INVERSE)}

_Rewrite = Callable[[str, tuple[Value, ...]], Value]


def in_radians(engine: Engine, value: Value) -> Value:
    """Return the very same object if it has no function in degrees."""
    times, quotient = engine.arithmetic.times, engine.arithmetic.quotient

    def rewrite(name: str, args: tuple[Value, ...]) -> Value:
        if name not in _TWINS or not engine.numerical(name):
            return None
        if _TWINS[name] in _DIRECT:
            return engine.call(_TWINS[name], times(args[0], DEGREE))
        return quotient(engine.call(_TWINS[name], *args), DEGREE)

    has_degrees = isinstance(value, Expression) and value.may_mention(_TWINS.keys())
    return _rewritten(engine, value, rewrite) if has_degrees else value


def in_degrees(engine: Engine, value: Value, original: Value) -> Value:
    """Undo `in_radians(original)` in a value that has been computed from it."""
    times, quotient = engine.arithmetic.times, engine.arithmetic.quotient

    def rewrite(name: str, args: tuple[Value, ...]) -> Value:
        if name in _DIRECT and not mentions(
            angle := engine.settle(quotient(args[0], DEGREE)), "pi"
        ):
            return engine.call(f"{name}d", angle)
        if name in _INVERSE and mentions(original, f"{name}d"):
            return times(engine.call(f"{name}d", *args), DEGREE)
        return None

    return _rewritten(engine, value, rewrite)


def _rewritten(engine: Engine, value: Value, rewrite: _Rewrite) -> Value:
    """Rewrite every call, from the inside out; `rewrite` gives None to leave one."""

    def image(kernel: Kernel) -> Value:
        args = tuple(_rewritten(engine, arg, rewrite) for arg in kernel.args or ())
        if (new := rewrite(kernel.head, args)) is not None:
            return new
        return kernel if args == kernel.args else engine.call(kernel.head, *args)

    if isinstance(value, Container):
        return value.map(lambda part: _rewritten(engine, part, rewrite))
    if not isinstance(value, Scalar):
        return value
    images = {k: new for k in value.kernels if k.args and (new := image(k)) is not k}
    return engine.settle(value.substitute(images, engine.arithmetic)) if images else value
