"""`limit`, and its one-sided forms."""

from __future__ import annotations

from functools import partial

from modes.kernel import Kernel
from modes.value import Container, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import KERNEL
from reduce_py.packages import Package
from reduce_py.packages.calculus.binders import (
    EXACT_SCALAR,
    SCALAR_OR_CONTAINER,
    bound_variable,
    formal_unless_bound,
)
from reduce_py.packages.package import documented

PACKAGE = Package("limits")


def _declare(name: str, side: int, help: str, example: tuple[str, str]) -> None:
    def function(engine: Engine, value: Value, x: Kernel, point: Value) -> Value:
        from reduce_py.packages.calculus.inexact import with_floats_inexact
        from reduce_py.packages.calculus.limit_methods import limit

        if isinstance(value, Container):
            return value.map(lambda part: engine.call(name, part, x, point))
        if engine.dependencies.depends(point, x):
            raise engine.refusal(f"{name} wants a point that is free of the variable", point)
        found = with_floats_inexact(engine, partial(limit, side=side), x, value, point)
        return UNEVALUATED if found is None else found

    function.__doc__ = documented(help, example)
    parameters = (SCALAR_OR_CONTAINER, KERNEL, EXACT_SCALAR)
    PACKAGE.builtin(name, *parameters, binds=bound_variable, derivative=formal_unless_bound)(
        function
    )


_declare(
    "limit",
    0,
    "`limit(f, x, a)` is the limit as `x` tends to `a`, which may be `infinity`.",
    ("limit(sin(x)/x, x, 0);", "1"),
)
_declare(
    "limit+", 1, "`limit!+(f, x, a)` is the limit from above.", ("limit!+(1/x, x, 0);", "infinity")
)
_declare(
    "limit-",
    -1,
    "`limit!-(f, x, a)` is the limit from below.",
    ("limit!-(1/x, x, 0);", " - infinity"),
)
