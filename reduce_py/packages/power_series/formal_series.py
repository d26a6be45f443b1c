"""`fps`, `infsum` and `simplede`."""

from __future__ import annotations

from functools import partial

from modes.kernel import Kernel
from modes.value import Form, Value
from reduce_py.packages import KERNEL, SCALAR, UNEVALUATED, Engine, Package
from reduce_py.packages.calculus.binders import EXACT_SCALAR, bound_variable
from reduce_py.printing.display import Display, tree_of

PACKAGE = Package("formal_series")

PACKAGE.variable("fps_search_depth", 5)


def _depth(engine: Engine) -> int:
    if type(depth := engine.value_of("fps_search_depth")) is not int or depth < 1:
        raise engine.refusal("fps_search_depth must be an integer from 1 up", depth)
    return depth


@PACKAGE.builtin("fps", SCALAR, KERNEL, EXACT_SCALAR)
def fps(engine: Engine, value: Value, x: Kernel, point: Value = 0) -> Value:
    """`fps(f, x, a)` is the power series of `f` about `a`, or 0, with a formula for its terms.

    >>> fps(e^x, x);
    infsum(x**k/factorial(k),k,0,infinity)
    """
    from reduce_py.packages.calculus.calls import on_workbench
    from reduce_py.packages.power_series.holonomic import formal_series

    if engine.dependencies.depends(point, x):
        raise engine.refusal("fps wants a point that is free of the variable", point)
    found = on_workbench(engine, partial(formal_series, depth=_depth(engine)), x, value, point)
    return UNEVALUATED if found is None else found


@PACKAGE.builtin("infsum", SCALAR, KERNEL, EXACT_SCALAR, binds=bound_variable)
def infsum(engine: Engine, term: Value, k: Kernel, low: Value, high: Value) -> Value:
    """`infsum(f, k, a, infinity)` is a sum that stays as it is. `sum` tries to evaluate one.

    >>> infsum(x^k, k, 0, infinity);
    infsum(x**k,k,0,infinity)
    """
    return UNEVALUATED


@PACKAGE.builtin("simplede", SCALAR, KERNEL)
def simplede(engine: Engine, value: Value, x: Kernel) -> Value:
    """`simplede(f, x)` is a linear differential equation in `y` that `f` satisfies.

    Its coefficients are polynomials, and its order is at most `fps_search_depth`.

    >>> simplede(sin x, x);
    df(y,x,2) + y
    """
    from reduce_py.algebra.workbench import workbench
    from reduce_py.packages.calculus.axis import Axis
    from reduce_py.packages.power_series.holonomic import equation
    from reduce_py.rules.orders import formal_derivative

    bench, y = workbench(engine), Kernel("y")
    if x is y or engine.dependencies.depends(value, y):
        raise engine.refusal("simplede wants a function that is free of y", value)
    if (coefficients := equation(Axis(bench, x), bench.take(value), _depth(engine))) is None:
        return UNEVALUATED
    return engine.arithmetic.total(
        engine.arithmetic.times(bench.give(c), formal_derivative(y, {x: order}) if order else y)
        for order, c in enumerate(coefficients)
    )


@PACKAGE.kernel_tree("infsum")
def _tree(display: Display, kernel: Kernel) -> Form:
    """Show the term with its common factors taken out, as a result is shown."""
    return ("infsum", *[tree_of(arg, display, False) for arg in kernel.args or ()])
