"""Power series that are extended on demand, and series with a formula for their terms."""

from __future__ import annotations

from modes.arithmetic import is_number
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_name
from modes.value import Form, Value, checked
from reduce_py.evaluation.parameters import Parameter
from reduce_py.packages import INTEGER, KERNEL, NATURAL, SCALAR, Engine, Package
from reduce_py.packages.calculus.binders import EXACT_SCALAR
from reduce_py.packages.package import documented
from reduce_py.packages.power_series import formal_series
from reduce_py.packages.power_series.values import (
    COMPOSITION,
    INVERSE,
    SUMMATION,
    Limits,
    PowerSeries,
    combined,
    is_ours,
    opened,
    power_series,
)
from reduce_py.printing.display import Display
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.substitution import substitute

PACKAGE = Package(
    "power_series",
    __doc__,
    parts=[formal_series.PACKAGE],
    aliases=("fps", "tps"),
)

PACKAGE.switch("psprintorder", True, "Print the `O` of a power series, rather than dots.")
PACKAGE.finisher("ps")(combined)

SERIES = Parameter("a power series", lambda value: power_series(value) is not None)
SERIES_OR_NUMBER = Parameter(SERIES.wanted, lambda value: SERIES.accepts(value) or is_number(value))
START = Parameter(
    "an index and its first value, as in n = 0",
    lambda value: isinstance(value, Equation) and is_name(value.left) and type(value.right) is int,
    is_exact=True,
)


def _series(value: Value) -> PowerSeries:
    return checked(PowerSeries, power_series(value))


def _derivative(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    function, x, point = _series(kernel)
    if engine.dependencies.depends(point, variable):
        return NO_MATCH
    return ps(engine, engine.call("df", function, variable), x, point)


@PACKAGE.builtin("ps", SCALAR, KERNEL, EXACT_SCALAR, derivative=_derivative)
def ps(engine: Engine, value: Value, x: Kernel, point: Value) -> Value:
    """`ps(f, x, a)` is the power series of `f` about `a`, of which any term can be asked for.

    It prints up to the order of `psexplim`. Arithmetic on such series and numbers gives another.

    >>> psterm(ps(sin x, x, 0)/ps(cos x, x, 0), 7);
    17/315
    """
    from reduce_py.packages.power_series.terms import expanded

    if engine.dependencies.depends(point, x):
        raise engine.refusal("ps wants a point that is free of the variable", point)
    series = PowerSeries(opened(engine, value, x), x, point)
    if is_number(series.function):
        return series.function
    expanded(engine, series, 1)
    return series.kernel


PACKAGE.builtin(
    "pstaylor",
    SCALAR,
    KERNEL,
    EXACT_SCALAR,
    help=documented(
        "`pstaylor` is another name of `ps`.", ("pstaylor(e^x, x, 0);", "ps(e**x,x,0)")
    ),
)(ps)


@PACKAGE.builtin("psexplim", INTEGER)
def psexplim(engine: Engine, order: int | None = None) -> Value:
    """`psexplim n` sets the order up to which power series print, and returns the old one.

    >>> psexplim 8;
    6
    """
    limits = engine.state(Limits)
    old, limits.printed = limits.printed, limits.printed if order is None else order
    return old


@PACKAGE.builtin("psordlim", NATURAL)
def psordlim(engine: Engine, order: int | None = None) -> Value:
    """`psordlim n` sets how far a leading term is looked for, and returns the old limit.

    >>> psordlim 20;
    100
    """
    limits = engine.state(Limits)
    old, limits.searched = limits.searched, limits.searched if order is None else order
    return old


@PACKAGE.builtin("psterm", SERIES_OR_NUMBER, INTEGER)
def psterm(engine: Engine, value: Value, exponent: int) -> Value:
    """`psterm(s, n)` is the coefficient of the `n`th power in a power series.

    >>> psterm(ps(e^x, x, 0), 4);
    1/24
    """
    from reduce_py.packages.power_series.terms import expanded

    if is_number(value):
        return 0 if exponent else value
    return expanded(engine, _series(value), exponent + 1).coefficient(exponent)


@PACKAGE.builtin("psorder", SERIES_OR_NUMBER)
def psorder(engine: Engine, value: Value) -> Value:
    """`psorder s` is the exponent of the first term; `undefined` if none is found.

    >>> psorder ps(1 - cos x, x, 0);
    2
    """
    from reduce_py.packages.power_series.terms import first_exponent

    order = (
        (0 if value != 0 else None) if is_number(value) else first_exponent(engine, _series(value))
    )
    return Kernel("undefined") if order is None else order


@PACKAGE.builtin("pstruncate", SERIES_OR_NUMBER, INTEGER)
def pstruncate(engine: Engine, value: Value, order: int) -> Value:
    """`pstruncate(s, n)` is the sum of the terms up to the `n`th power, as an ordinary value.

    >>> pstruncate(ps(e^x, x, 0), 2);
    (x**2 + 2*x + 2)/2
    """
    from reduce_py.packages.calculus.series.values import summed
    from reduce_py.packages.power_series.terms import expanded

    if is_number(value):
        return value if order >= 0 else 0
    return summed(engine, expanded(engine, _series(value), order + 1))


def _declare_part(name: str, place: int, meaning: str, shown: str) -> None:
    def function(engine: Engine, value: Value) -> Value:
        return _series(value)[place]

    function.__doc__ = documented(f"`{name} s` is {meaning}.", (f"{name} ps(e^x, x, 1);", shown))
    PACKAGE.builtin(name, SERIES)(function)


_declare_part("psfunction", 0, "the function of a power series", "e**x")
_declare_part("psdepvar", 1, "the variable of a power series", "x")
_declare_part("psexpansionpt", 2, "the point of a power series", "1")


@PACKAGE.builtin("pscopy", SERIES_OR_NUMBER)
def pscopy(engine: Engine, value: Value) -> Value:
    """`pscopy s` is `s`, since no operator changes a series in place.

    >>> pscopy ps(e^x, x, 0);
    ps(e**x,x,0)
    """
    return value


@PACKAGE.builtin("pschangevar", SERIES, KERNEL)
def pschangevar(engine: Engine, value: Value, y: Kernel) -> Value:
    """`pschangevar(s, y)` is the same power series in the variable `y`.

    >>> pschangevar(ps(e^x, x, 0), y);
    ps(e**y,y,0)
    """
    x = _series(value).x
    if y is not x and engine.dependencies.depends(value, y):
        raise engine.refusal("pschangevar wants a variable that is not in the series", y)
    return substitute(engine, {x: y}, value)


@PACKAGE.builtin("psreverse", SERIES)
def psreverse(engine: Engine, value: Value) -> Value:
    """`psreverse s` is the power series of the inverse function.

    >>> pstruncate(psreverse ps(sin x, x, 0), 3);
    (x*(x**2 + 6))/6
    """
    from reduce_py.packages.power_series.terms import value_at_point

    series = _series(value)
    return ps(engine, Kernel(INVERSE, series), series.x, value_at_point(engine, series))


@PACKAGE.builtin("pscompose", SERIES, SERIES)
def pscompose(engine: Engine, outer: Value, inner: Value) -> Value:
    """`pscompose(s, t)` puts the series `t` for the variable of `s`. It must start at `s`'s point.

    >>> pstruncate(pscompose(ps(e^x, x, 0), ps(2*x, x, 0)), 2);
    2*x**2 + 2*x + 1
    """
    from reduce_py.packages.power_series.terms import value_at_point

    function, x, point = series = _series(inner)
    if value_at_point(engine, series) != _series(outer).point:
        raise ReduceError("pscompose wants a second series whose value is the point of the first")
    renamed = _series(pschangevar(engine, outer, x)).function
    return ps(engine, Kernel(COMPOSITION, (renamed, function, x, point)), x, point)


@PACKAGE.builtin("pssum", START, SCALAR, KERNEL, EXACT_SCALAR)
def pssum(
    engine: Engine, start: Value, coefficient: Value, x: Kernel, point: Value, exponent: Value
) -> Value:
    """`pssum(n = m, c, x, a, p)` is the series of the terms `c*(x - a)^p`, for `n` from `m` up.

    >>> pstruncate(pssum(n = 1, n, x, 0, n^2), 5);
    x*(2*x**3 + 1)
    """
    return ps(engine, Kernel(SUMMATION, (start, coefficient, x, point, exponent)), x, point)


@PACKAGE.kernel_tree("ps")
def _tree(display: Display, kernel: Kernel) -> Form:
    series, engine = power_series(kernel), display.style.context
    if not (series and display.switches["nat"] and isinstance(engine, Engine) and is_ours(engine)):
        return display.plain(("ps", *(kernel.args or ())))
    from reduce_py.packages.power_series.terms import printed

    return printed(engine, display, series)
