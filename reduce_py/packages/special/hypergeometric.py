"""The hypergeometric functions: the general one, Meijer's, Kummer's and Whittaker's."""

from __future__ import annotations

from modes.arithmetic import is_scalar
from modes.kernel import Kernel
from modes.lists import List
from modes.value import Value, checked
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import SCALAR, Parameter
from reduce_py.packages.special.declaring import Functions
from reduce_py.packages.special.numerical import at_last, meijer_g
from reduce_py.rules.derivative import derivative
from reduce_py.rules.orders import formal_derivative

PACKAGE = Functions("hypergeometric")


def _are_scalars(value: Value) -> bool:
    return isinstance(value, List) and all(map(is_scalar, value.items))


def _are_groups(value: Value) -> bool:
    items = value.items if isinstance(value, List) else ()
    return bool(items) and _are_scalars(items[0]) and all(map(is_scalar, items[1:]))


_PARAMETERS = Parameter("a list of scalars", _are_scalars)
_GROUPS = Parameter("a list such as {{a1, a2}, a3}", _are_groups)


def _derivative(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    from reduce_py.packages.special.closed_forms import SLOPES

    upper, lower, x = kernel.args or ()
    if engine.dependencies.depends(List((upper, lower)), variable):
        return formal_derivative(kernel, {variable: 1})
    slope = SLOPES[kernel.head](engine, checked(List, upper), checked(List, lower), x)
    return engine.arithmetic.times(slope, derivative(engine, x, variable))


@PACKAGE.builtin(
    "hypergeometric",
    _PARAMETERS,
    _PARAMETERS,
    SCALAR,
    derivative=_derivative,
    numerical=at_last("hypgeom"),
    sympy=lambda sympy, *args: sympy.hyper(*args),
)
def hypergeometric(engine: Engine, upper: List, lower: List, x: Value) -> Value:
    """The generalized hypergeometric series, with two lists of parameters.

    >>> hypergeometric({1, 1}, {2}, -x);
    log(x + 1)/x
    """
    from reduce_py.packages.special.closed_forms import closed_series

    value = closed_series(engine, upper.items, lower.items, x)
    return UNEVALUATED if value is None else value


@PACKAGE.builtin("meijerg", _GROUPS, _GROUPS, SCALAR, derivative=_derivative, numerical=meijer_g)
def meijerg(engine: Engine, upper: List, lower: List, x: Value) -> Value:
    """Meijer's G function. Each list begins with a list of the first group of its parameters.

    >>> meijerg({{}}, {{2}}, x);
    x**2/e**x
    """
    from reduce_py.packages.special.closed_forms import closed_meijer

    value = closed_meijer(engine, upper, lower, x)
    return UNEVALUATED if value is None else value


PACKAGE.function(
    "kummerm(a, b, x)",
    "Kummer's function `M`, which is `hypergeometric({a}, {b}, x)`.",
    ("kummerm(a, a, x);", "e**x"),
    """kummerm(~a, ~a, ~x) => e^x when not (fixp(a) and a <= 0),  kummerm(~a, ~b, 0) => 1,
    df(kummerm(~a, ~b, ~x), ~x)
        => ((b - a)*kummerm(a - 1, b, x) + (a - b + x)*kummerm(a, b, x))/x""",
    numerical=at_last("hypgeom_1f1"),
    sympy=lambda sympy, a, b, x: sympy.hyper([a], [b], x),
)
PACKAGE.function(
    "kummeru(a, b, x)",
    "Kummer's function `U`.",
    ("df(kummeru(1, 1, x), x);", "(kummeru(1,1,x)*x - kummeru(0,1,x))/x"),
    "df(kummeru(~a, ~b, ~x), ~x) => ((a - b + x)*kummeru(a, b, x) - kummeru(a - 1, b, x))/x",
    numerical=at_last("hypgeom_u"),
)
PACKAGE.function(
    "whittakerm(k, m, x)",
    "Whittaker's function `M`, which is written with Kummer's.",
    ("whittakerm(0, 1/2, x);", "(kummerm(1,2,x)*x)/e**(x/2)"),
    "whittakerm(~k, ~m, ~x) => x^(m + 1/2)*kummerm(m - k + 1/2, 2*m + 1, x)/e^(x/2)",
)
PACKAGE.function(
    "whittakerw(k, m, x)",
    "Whittaker's function `W`, which is written with Kummer's.",
    ("whittakerw(0, 1/2, x);", "(kummeru(1,2,x)*x)/e**(x/2)"),
    "whittakerw(~k, ~m, ~x) => x^(m + 1/2)*kummeru(m - k + 1/2, 2*m + 1, x)/e^(x/2)",
)
