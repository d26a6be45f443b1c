"""The steps that the built-in functions share, between the user's rules and a new kernel."""

from __future__ import annotations

from typing import TYPE_CHECKING

from modes.value import Value
from reduce_py.algebra.arguments import as_exact
from reduce_py.rules.action import NO_MATCH

if TYPE_CHECKING:
    from reduce_py.engine import Engine

EVEN, ODD = 1, -1


def left_alone(engine: Engine, name: str, *args: Value) -> Value:
    """Form the kernel, without loading or trying the function's table."""
    return engine.calls.bare_kernel(engine.environment.operator(name), args)


def by_table(engine: Engine, name: str, *args: Value) -> Value:
    """Try the function's table, which is written for exact arguments, or else form the kernel."""
    exact = tuple([arg if (same := as_exact(arg)) is None else same for arg in args])
    value = engine.calls.system_definitions(engine.environment.operator(name)).apply(exact)
    return left_alone(engine, name, *args) if value is NO_MATCH else value


def by_parity(engine: Engine, name: str, parity: int, argument: Value) -> Value:
    """Evaluate an `EVEN` or `ODD` function through its value at the negated argument."""
    value = engine.call(name, engine.arithmetic.minus(argument))
    return value if parity == EVEN else engine.arithmetic.minus(value)
