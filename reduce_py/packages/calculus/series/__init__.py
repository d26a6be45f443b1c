"""`taylor`, and the operators on its series."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from modes.arithmetic import is_scalar
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.noncommutative import is_noncommuting
from modes.series import TABLE, Series
from modes.table import BOOLEAN
from modes.value import Container, Expression, Form, Value, checked
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import ANY, EXACT_ANY, INTEGER, KERNEL, SCALAR, Parameter
from reduce_py.packages import List, Package
from reduce_py.packages.calculus.binders import EXACT_SCALAR, SCALAR_OR_CONTAINER
from reduce_py.packages.calculus.series import multiseries
from reduce_py.packages.calculus.series.multiseries import Block, Multiseries
from reduce_py.packages.calculus.series.values import (
    blocks_of,
    held_by,
    original_of,
    series_kernel,
    to_standard,
)
from reduce_py.printing.display import Display
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.substitution import substitute

PACKAGE = Package("series")

PACKAGE.modes(TABLE)
PACKAGE.modes(multiseries.TABLE)
PACKAGE.variable("taylorprintterms", 5)
PACKAGE.switch(
    "taylorautocombine", False, "Do the arithmetic on series at once.", affects_values=True
)
PACKAGE.switch("taylorautoexpand", True, "`taylorcombine` also expands what is not a series.")
PACKAGE.switch(
    "taylorkeeporiginal", False, "A series remembers its function, for `taylororiginal`."
)
PACKAGE.switch("taylorprintorder", True, "Print the `O` of a series, rather than dots.")

SERIES = Parameter("a Taylor series", lambda value: held_by(value) is not None)


def _derivative(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    from reduce_py.packages.calculus import calls, taylor

    slope = calls.on_workbench(engine, taylor.differentiate, variable, kernel)
    return NO_MATCH if slope is None else slope


@PACKAGE.builtin("taylor", SCALAR_OR_CONTAINER, EXACT_ANY, derivative=_derivative)
def taylor_(engine: Engine, value: Value, *expansions: Value) -> Value:
    """`taylor(f, x, a, n)` expands `f` about `x = a`, up to and including `(x - a)^n`.

    Further triples expand in further variables. For a list of variables, `n` is the total degree.

    >>> taylor(e^x, x, 0, 2);
    taylor(1 + x + 1/2*x**2,x,0,2)
    """
    from reduce_py.packages.calculus import taylor

    if isinstance(value, Series | Multiseries) and len(expansions) < 2:
        return taylor.as_value(engine, value, *expansions)
    if not expansions and held_by(value) is not None:
        return value
    blocks = _blocks(engine, expansions)
    if isinstance(value, Container):
        return value.map(lambda part: engine.call("taylor", part, *expansions))
    if value == 0:
        return 0
    if (generator := _lone_noncommuting(engine, value, blocks)) is not None:
        plain = Kernel("generator'")
        result = engine.call("taylor", substitute(engine, {generator: plain}, value), *expansions)
        return substitute(engine, {plain: generator}, result)
    value = value if original_of(value) is None else original_of(value)
    first, points = checked(Kernel, blocks[0].variables[0]), [block.point for block in blocks]
    result = _found(engine, partial(taylor.expand, blocks=blocks), first, value, *points)
    if engine.switches["taylorkeeporiginal"] and (series := held_by(result)) is not None:
        return series_kernel(series, value)
    return result


def _lone_noncommuting(engine: Engine, value: Value, blocks: Sequence[Block]) -> Kernel | None:
    """Return a constant that is alone in not commuting, so that all functions of it commute."""
    kernels = value.occurrences if isinstance(value, Expression) else ()
    found = [
        k for k in kernels if is_noncommuting(k) and not any(map(is_noncommuting, k.inner_kernels))
    ]
    variables = [checked(Kernel, x) for block in blocks for x in block.variables]
    if len(found) != 1 or any(engine.dependencies.depends(found[0], x) for x in variables):
        return None
    return found[0]


def _blocks(engine: Engine, arguments: Sequence[Value]) -> list[Block]:
    if not arguments or len(arguments) % 3:
        raise ReduceError("taylor wants an expression, a variable, a point and an order")
    blocks = []
    for named, point, order in zip(*[iter(arguments)] * 3, strict=True):
        variables = tuple(named.items) if isinstance(named, List) else (named,)
        if not variables or not all(isinstance(x, Kernel) for x in variables):
            raise engine.refusal("taylor wants a kernel as the variable", named)
        if not is_scalar(point):
            raise engine.refusal("taylor wants a constant or infinity as the point", point)
        if type(order) is not int:
            raise engine.refusal("taylor wants an integer as the order", order)
        blocks.append(Block(variables, point, order))
    return blocks


@PACKAGE.builtin("taylortostandard", ANY)
def taylortostandard(engine: Engine, value: Value) -> Value:
    """`taylortostandard s` drops the `O` of each series, which leaves an ordinary expression.

    >>> taylortostandard taylor(e^x, x, 0, 2);
    (x**2 + 2*x + 2)/2
    """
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


@PACKAGE.finisher("taylor")
def _combine_at_once(engine: Engine, value: Value) -> Value:
    if not engine.switches["taylorautocombine"] or held_by(value) is not None:
        return value
    combined = taylorcombine(engine, value)
    return value if combined == value else combined


@PACKAGE.builtin("taylorseriesp", ANY, result=BOOLEAN)
def taylorseriesp(engine: Engine, value: Value) -> bool:
    """`taylorseriesp s` holds if `s` is one series.

    >>> if taylorseriesp taylor(e^x, x, 0, 2) then yes else no;
    yes
    """
    return held_by(value) is not None


@PACKAGE.builtin("taylortemplate", SERIES)
def taylortemplate(engine: Engine, value: Value) -> Value:
    """`taylortemplate s` lists the variables, points and orders of a series.

    >>> taylortemplate taylor(e^x, x, 0, 2);
    {{x,0,2}}
    """
    series = held_by(value)
    return List(
        tuple(
            List((List(variables) if variables[1:] else variables[0], point, order))
            for variables, point, order in (blocks_of(series) if series else ())
        )
    )


@PACKAGE.builtin("taylororiginal", SERIES)
def taylororiginal(engine: Engine, value: Value) -> Value:
    """`taylororiginal s` is the function behind a series made under `on taylorkeeporiginal`.

    >>> on taylorkeeporiginal; taylororiginal taylor(e^x, x, 0, 2);
    e**x
    """
    if (original := original_of(value)) is None:
        raise ReduceError("taylororiginal wants a series that was made under on taylorkeeporiginal")
    return original


@PACKAGE.builtin("taylorrevert", SERIES, KERNEL, KERNEL)
def taylorrevert(engine: Engine, value: Value, x: Kernel, y: Kernel) -> Value:
    """`taylorrevert(s, x, y)` is the series in `y` of the inverse of the series `s` in `x`.

    >>> taylorrevert(taylor(x + x^2, x, 0, 3), x, y);
    taylor(y - y**2 + 2*y**3,y,0,3)
    """
    from reduce_py.algebra.workbench import workbench
    from reduce_py.packages.calculus.series.inversion import reverted

    bench = workbench(engine)
    series = held_by(bench.take(value))
    if not (isinstance(series, Series) and series.variable is x):
        raise engine.refusal(f"taylorrevert wants a series in {engine.describe(x)} alone", value)
    return bench.give(series_kernel(checked(Series, bench.settle(reverted(bench, series, y)))))


@PACKAGE.builtin("inverse_taylor", SCALAR, KERNEL, KERNEL, EXACT_SCALAR, INTEGER)
def inverse_taylor(
    engine: Engine, value: Value, x: Kernel, y: Kernel, point: Value, order: int
) -> Value:
    """`inverse_taylor(f, x, y, a, n)` is the series of the `x` near `a` for which `f` is `y`.

    >>> inverse_taylor(e^x - 1, x, y, 0, 3);
    taylor(y - 1/2*y**2 + 1/3*y**3,y,0,3)
    """
    from reduce_py.packages.calculus.series.inversion import inverse_series

    return _found(engine, partial(inverse_series, y=y, order=order), x, value, point)


@PACKAGE.builtin("implicit_taylor", SCALAR, KERNEL, KERNEL, EXACT_SCALAR, EXACT_SCALAR, INTEGER)
def implicit_taylor(
    engine: Engine, value: Value, x: Kernel, y: Kernel, point: Value, start: Value, order: int
) -> Value:
    """`implicit_taylor(f, x, y, a, b, n)` is the series of the `y(x)` with `f = 0` and `y(a) = b`.

    >>> implicit_taylor(x^2 + y^2 - 1, x, y, 0, 1, 4);
    taylor(1 - 1/2*x**2 - 1/8*x**4,x,0,4)
    """
    from reduce_py.packages.calculus.series.inversion import implicit_series

    return _found(engine, partial(implicit_series, y=y, order=order), x, value, point, start)


def _found(engine: Engine, method: Callable[..., Value], x: Kernel, *values: Value) -> Value:
    from reduce_py.packages.calculus.inexact import with_floats_inexact

    result = with_floats_inexact(engine, method, x, *values)
    if result is None:
        raise ReduceError("taylor cannot expand functions that do not commute")
    return result


@PACKAGE.kernel_tree("taylor")
def _tree(display: Display, kernel: Kernel) -> Form:
    from reduce_py.packages.calculus.series import tree

    if (series := held_by(kernel)) is None:
        return display.plain(("taylor", *(kernel.args or ())))
    if not display.switches["nat"]:
        return tree.as_call(display, series, original_of(kernel))
    limit = display.style.context.value_of("taylorprintterms")
    shown = limit if type(limit) is int and limit >= 0 else None
    with_order = display.switches["taylorprintorder"]
    return tree.as_sum(display, series, shown if with_order else None, with_order=with_order)
