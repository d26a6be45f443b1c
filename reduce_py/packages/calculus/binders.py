"""What the operators that bind a variable have in common."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import is_scalar
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Container, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import Parameter
from reduce_py.rules.action import NO_MATCH

SCALAR_OR_CONTAINER = Parameter(
    "an expression", lambda value: is_scalar(value) or isinstance(value, Container)
)
EXACT_SCALAR = Parameter("a scalar", is_scalar, is_exact=True)


def bound_variable(args: tuple[Value, ...]) -> Sequence[Value]:
    return args[1:2]


def two_or_four(operator: str, ends: Sequence[Value]) -> None:
    if len(ends) not in (0, 2):
        raise ReduceError(f"{operator} takes 2 or 4 arguments, not {2 + len(ends)}")


def formal_unless_bound(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    """Give the derivative of a call that does not commute with `df`."""
    _, bound, *others = kernel.args or ()
    is_varying = any(engine.dependencies.depends(other, variable) for other in others)
    return 0 if bound is variable and others and not is_varying else NO_MATCH
