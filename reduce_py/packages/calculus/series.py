"""`taylor`, and the operators on its series."""

from __future__ import annotations

from functools import partial

from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, is_kernel
from modes.series import TABLE, Series
from modes.value import Container, Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import ANY
from reduce_py.packages import Package
from reduce_py.packages.calculus.binders import EXACT_SCALAR, SCALAR_OR_CONTAINER
from reduce_py.printing.display import Display
from reduce_py.rules.action import NO_MATCH

PACKAGE = Package("series")

PACKAGE.modes(TABLE)
PACKAGE.variable("taylorprintterms", 5)


def _derivative(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    from reduce_py.packages.calculus import calls, taylor

    slope = calls.on_workbench(engine, taylor.differentiate, variable, kernel)
    return NO_MATCH if slope is None else slope


@PACKAGE.builtin("taylor", SCALAR_OR_CONTAINER, EXACT_SCALAR, derivative=_derivative)
def taylor_(engine: Engine, value: Value, *expansions: Value) -> Value:
    """`taylor(f, x, a, n)` expands `f` about `x = a`, up to and including `(x - a)^n`.

    >>> taylor(e^x, x, 0, 2);
    taylor(1 + x + 1/2*x**2,x,0,2)
    """
    from reduce_py.packages.calculus import calls, taylor

    if not expansions and isinstance(value, Series):
        return taylor.as_value(engine, value)
    if not expansions and is_call(value, "taylor"):
        return value
    if not expansions or len(expansions) % 3:
        raise ReduceError("taylor wants an expression, a variable, a point and an order")
    if isinstance(value, Container):
        return value.map(lambda part: engine.call("taylor", part, *expansions))
    x, point, order, *others = expansions
    if not is_kernel(x):
        raise engine.refusal("taylor wants a kernel as the variable", x)
    if type(order) is not int:
        raise engine.refusal("taylor wants an integer as the order", order)
    expand = partial(taylor.expand, order=order)
    value = calls.on_workbench(engine, expand, x, value, point)
    if value is None:
        raise ReduceError("taylor cannot expand functions that do not commute")
    return (
        taylor.map_coefficients(value, lambda c: engine.call("taylor", c, *others))
        if others
        else value
    )


@PACKAGE.builtin("taylortostandard", ANY)
def taylortostandard(engine: Engine, value: Value) -> Value:
    """`taylortostandard s` drops the `O` of each series, which leaves an ordinary expression.

    >>> taylortostandard taylor(e^x, x, 0, 2);
    (x**2 + 2*x + 2)/2
    """
    from reduce_py.packages.calculus.taylor import to_standard

    return to_standard(engine, value)


@PACKAGE.builtin("taylorcombine", ANY)
def taylorcombine(engine: Engine, value: Value) -> Value:
    """`taylorcombine(a*b + log(c))` does the arithmetic on series, which otherwise stay apart.

    >>> taylorcombine(taylor(e^x, x, 0, 2)^2);
    taylor(1 + 2*x + 2*x**2,x,0,2)
    """
    from reduce_py.algebra.workbench import workbench
    from reduce_py.packages.calculus.taylor import combine

    bench = workbench(engine)
    return bench.give(combine(bench, bench.take(value)))


@PACKAGE.kernel_tree("taylor")
def _tree(display: Display, kernel: Kernel) -> Form:
    from reduce_py.packages.calculus.series_tree import series_tree

    series, *others = kernel.args or ()
    if not isinstance(series, Series):
        return display.plain(("taylor", series, *others))
    shown = display.style.context.value_of("taylorprintterms")
    return series_tree(display, series, shown if type(shown) is int and shown >= 0 else None)
