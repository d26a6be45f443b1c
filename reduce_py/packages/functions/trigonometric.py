"""The trigonometric and hyperbolic functions, and their inverses.

Forming `cos(3*x + y)` must be quick, so a table is tried only for an argument that is constant
or mentions one of the names in `_NOTABLE`.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from operator import methodcaller
from typing import Unpack

from modes.arithmetic import EXACT, is_scalar
from modes.value import Scalar, Value
from reduce_py.algebra.arguments import PI, is_one_term, leads_negative
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package, Trait
from reduce_py.packages.functions.numerical import bearing, inverse_cotangent, of_reciprocal
from reduce_py.packages.functions.steps import EVEN, ODD, by_parity, by_table, left_alone
from reduce_py.packages.package import Facts, documented
from reduce_py.rules.patterns import is_free

PACKAGE = Package("trigonometric")

_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
_INVERSES = [f"a{name}{suffix}" for name in _CIRCULAR for suffix in ("", "h")]
_NOTABLE = frozenset({"pi", "i", "expt", *_INVERSES})


def _function(
    name: str,
    help: str,
    example: tuple[str, str],
    parity: int | None,
    rules: str,
    evaluate: Callable[..., Value] = by_table,
    **facts: Unpack[Facts],
) -> None:
    """Unless the facts say otherwise, FLINT and SymPy know the function by the same name."""
    facts = {"numerical": methodcaller(name), "sympy": name, **facts}

    def function(engine: Engine, argument: Value) -> Value:
        if parity and leads_negative(engine.arithmetic, argument):
            return by_parity(engine, name, parity, argument)
        if parity and isinstance(argument, Scalar) and not argument.may_mention(_NOTABLE):
            return left_alone(engine, name, argument)
        return evaluate(engine, name, argument)

    def template(engine: Engine, args: tuple[Value, ...]) -> Value:
        """`let sin(b - a) = c` is a rule for `sin(a - b)`; `let cos(-x) = cos(x)` is as typed."""
        is_ground = len(args) == 1 and is_scalar(args[0]) and not is_free(args[0])
        is_sum = is_ground and not is_one_term(EXACT, args[0])
        if parity and is_sum and leads_negative(EXACT, args[0]):
            return EXACT.times(parity, left_alone(engine, name, EXACT.minus(args[0])))
        return left_alone(engine, name, *args)

    function.__doc__ = documented(f"`{name}(x)` is {help}.", example)
    PACKAGE.builtin(name, SCALAR, rules=rules, template=template, **facts)(function)


def _by_reduction(engine: Engine, name: str, angle: Value) -> Value:
    from reduce_py.packages.functions.angles import reduced

    return reduced(engine, name, angle)


def _by_supplement(engine: Engine, name: str, argument: Value) -> Value:
    """`acos(-y)` is `pi - acos(y)`."""
    arithmetic = engine.arithmetic
    if leads_negative(arithmetic, argument) and is_one_term(arithmetic, argument):
        return arithmetic.plus(PI, by_parity(engine, name, ODD, argument))
    return by_table(engine, name, argument)


_circular = partial(_function, evaluate=_by_reduction)
_supplementary = partial(_function, parity=None, evaluate=_by_supplement)

_circular(
    "sin",
    "the sine of an angle in radians",
    ("sin(pi/6);", "1/2"),
    ODD,
    """sin(0) => 0,  sin(pi/6) => 1/2,  sin(pi/4) => sqrt(2)/2,  sin(pi/3) => sqrt(3)/2,
    sin(pi/2) => 1,
    sin(pi/12) => sqrt(2)*(sqrt(3) - 1)/4,  sin(5*pi/12) => sqrt(2)*(sqrt(3) + 1)/4,
    sin(asin(~x)) => x,  sin(acos(~x)) => sqrt(1 - x^2),  sin(atan(~x)) => x/sqrt(1 + x^2),
    sin(i*~~x/~~d) => i*sinh(x/d),
    df(sin(~x), ~x) => cos(x)""",
    on_doubles=math.sin,
    traits=Trait.REAL_ON_REALS | Trait.ENTIRE,
)
_circular(
    "cos",
    "the cosine of an angle in radians",
    ("cos(pi/3);", "1/2"),
    EVEN,
    """cos(0) => 1,  cos(pi/6) => sqrt(3)/2,  cos(pi/4) => sqrt(2)/2,  cos(pi/3) => 1/2,
    cos(pi/2) => 0,
    cos(pi/12) => sqrt(2)*(sqrt(3) + 1)/4,  cos(5*pi/12) => sqrt(2)*(sqrt(3) - 1)/4,
    cos(acos(~x)) => x,  cos(asin(~x)) => sqrt(1 - x^2),  cos(atan(~x)) => 1/sqrt(1 + x^2),
    cos(i*~~x/~~d) => cosh(x/d),
    df(cos(~x), ~x) => -sin(x)""",
    on_doubles=math.cos,
    traits=Trait.REAL_ON_REALS | Trait.ENTIRE,
)
_circular(
    "tan",
    "the tangent of an angle in radians",
    ("tan(pi/4);", "1"),
    ODD,
    """tan(~x) => sin(x)/cos(x) when fixp(12*x/pi),  tan(atan(~x)) => x,
    df(tan(~x), ~x) => 1 + tan(x)^2""",
    on_doubles=math.tan,
    traits=Trait.REAL_ON_REALS,
)
_circular(
    "cot",
    "the cotangent of an angle in radians",
    ("cot(pi/4);", "1"),
    ODD,
    """cot(~x) => cos(x)/sin(x) when fixp(12*x/pi),  cot(acot(~x)) => x,
    df(cot(~x), ~x) => -1 - cot(x)^2""",
    traits=Trait.REAL_ON_REALS,
)
_circular(
    "sec",
    "the secant of an angle in radians",
    ("sec(pi/3);", "2"),
    EVEN,
    """sec(~x) => 1/cos(x) when fixp(12*x/pi),  sec(asec(~x)) => x,
    df(sec(~x), ~x) => sec(x)*tan(x)""",
    traits=Trait.REAL_ON_REALS,
)
_circular(
    "csc",
    "the cosecant of an angle in radians",
    ("csc(pi/6);", "2"),
    ODD,
    """csc(~x) => 1/sin(x) when fixp(12*x/pi),  csc(acsc(~x)) => x,
    df(csc(~x), ~x) => -csc(x)*cot(x)""",
    traits=Trait.REAL_ON_REALS,
)

_function(
    "asin",
    "the inverse sine, from -pi/2 to pi/2",
    ("asin(1/2);", "pi/6"),
    ODD,
    """asin(0) => 0,  asin(1/2) => pi/6,  asin(sqrt(2)/2) => pi/4,  asin(sqrt(3)/2) => pi/3,
    asin(1) => pi/2,
    asin(sqrt(2)*(sqrt(3) - 1)/4) => pi/12,  asin(sqrt(2)*(sqrt(3) + 1)/4) => 5*pi/12,
    df(asin(~x), ~x) => sqrt(1 - x^2)/(1 - x^2)""",
    on_doubles=math.asin,
    traits=Trait.CONTINUOUS_ON_REALS | Trait.SIMPLER_DERIVED,
)
_supplementary(
    "acos",
    "the inverse cosine, from 0 to pi",
    ("acos(1/2);", "pi/3"),
    rules="""acos(~x) => pi/2 - asin(x) when numberp(asin(x)/pi),
    df(acos(~x), ~x) => -sqrt(1 - x^2)/(1 - x^2)""",
    on_doubles=math.acos,
    traits=Trait.CONTINUOUS_ON_REALS | Trait.SIMPLER_DERIVED,
)
_function(
    "atan",
    "the inverse tangent, from -pi/2 to pi/2",
    ("atan 1;", "pi/4"),
    ODD,
    """atan(0) => 0,  atan(1/sqrt(3)) => pi/6,  atan(1) => pi/4,  atan(sqrt(3)) => pi/3,
    atan((sqrt(3) - 1)/(sqrt(3) + 1)) => pi/12,  atan((sqrt(3) + 1)/(sqrt(3) - 1)) => 5*pi/12,
    df(atan(~x), ~x) => 1/(1 + x^2)""",
    on_doubles=math.atan,
    traits=Trait.REAL_ON_REALS | Trait.CONTINUOUS_ON_REALS | Trait.SIMPLER_DERIVED,
)
_supplementary(
    "acot",
    "the inverse cotangent, from 0 to pi",
    ("acot 1;", "pi/4"),
    rules="""acot(~x) => pi/2 - atan(x) when numberp(atan(x)/pi),
    df(acot(~x), ~x) => -1/(1 + x^2)""",
    numerical=inverse_cotangent,
    sympy=lambda sympy, x: sympy.pi / 2 - sympy.atan(x),
    traits=Trait.REAL_ON_REALS | Trait.SIMPLER_DERIVED,
)
_supplementary(
    "asec",
    "the inverse secant, `acos(1/x)`",
    ("asec 2;", "pi/3"),
    rules="""asec(~x) => acos(1/x) when numberp(acos(1/x)/pi),
    df(asec(~x), ~x) => sqrt(x^2 - 1)/(abs(x)*(x^2 - 1))""",
    numerical=of_reciprocal("acos"),
    traits=Trait.SIMPLER_DERIVED,
)
_function(
    "acsc",
    "the inverse cosecant, `asin(1/x)`",
    ("acsc 2;", "pi/6"),
    ODD,
    """acsc(~x) => asin(1/x) when numberp(asin(1/x)/pi),
    df(acsc(~x), ~x) => -sqrt(x^2 - 1)/(abs(x)*(x^2 - 1))""",
    numerical=of_reciprocal("asin"),
    traits=Trait.SIMPLER_DERIVED,
)

_function(
    "sinh",
    "the hyperbolic sine",
    ("df(sinh x, x);", "cosh(x)"),
    ODD,
    """sinh(0) => 0,  sinh(i*~~x/~~d) => i*sin(x/d),
    sinh(asinh(~x)) => x,  sinh(acosh(~x)) => sqrt(x - 1)*sqrt(x + 1),
    df(sinh(~x), ~x) => cosh(x)""",
    on_doubles=math.sinh,
    traits=Trait.REAL_ON_REALS | Trait.ENTIRE,
)
_function(
    "cosh",
    "the hyperbolic cosine",
    ("cosh(-x);", "cosh(x)"),
    EVEN,
    """cosh(0) => 1,  cosh(i*~~x/~~d) => cos(x/d),
    cosh(acosh(~x)) => x,  cosh(asinh(~x)) => sqrt(1 + x^2),
    df(cosh(~x), ~x) => sinh(x)""",
    on_doubles=math.cosh,
    traits=Trait.REAL_ON_REALS | Trait.POSITIVE_ON_REALS | Trait.ENTIRE,
)
_function(
    "tanh",
    "the hyperbolic tangent",
    ("df(tanh x, x);", " - tanh(x)**2 + 1"),
    ODD,
    "tanh(0) => 0,  tanh(atanh(~x)) => x,  df(tanh(~x), ~x) => 1 - tanh(x)^2",
    on_doubles=math.tanh,
    traits=Trait.REAL_ON_REALS | Trait.CONTINUOUS_ON_REALS,
)
_function(
    "coth",
    "the hyperbolic cotangent",
    ("df(coth x, x);", " - coth(x)**2 + 1"),
    ODD,
    "coth(0) => 1/0,  coth(acoth(~x)) => x,  df(coth(~x), ~x) => 1 - coth(x)^2",
    traits=Trait.REAL_ON_REALS,
)
_function(
    "sech",
    "the hyperbolic secant",
    ("sech 0;", "1"),
    EVEN,
    "sech(0) => 1,  sech(asech(~x)) => x,  df(sech(~x), ~x) => -sech(x)*tanh(x)",
    traits=Trait.REAL_ON_REALS | Trait.POSITIVE_ON_REALS | Trait.CONTINUOUS_ON_REALS,
)
_function(
    "csch",
    "the hyperbolic cosecant",
    ("csch(-x);", " - csch(x)"),
    ODD,
    "csch(0) => 1/0,  csch(acsch(~x)) => x,  df(csch(~x), ~x) => -csch(x)*coth(x)",
    traits=Trait.REAL_ON_REALS,
)

_function(
    "asinh",
    "the inverse hyperbolic sine",
    ("asinh(-x);", " - asinh(x)"),
    ODD,
    "asinh(0) => 0,  df(asinh(~x), ~x) => sqrt(x^2 + 1)/(x^2 + 1)",
    traits=Trait.REAL_ON_REALS | Trait.CONTINUOUS_ON_REALS | Trait.SIMPLER_DERIVED,
)
_function(
    "acosh",
    "the inverse hyperbolic cosine",
    ("acosh 1;", "0"),
    None,
    "acosh(1) => 0,  df(acosh(~x), ~x) => sqrt(x - 1)*sqrt(x + 1)/(x^2 - 1)",
    traits=Trait.SIMPLER_DERIVED,
)
_function(
    "atanh",
    "the inverse hyperbolic tangent",
    ("df(atanh x, x);", "( - 1)/(x**2 - 1)"),
    ODD,
    "atanh(0) => 0,  df(atanh(~x), ~x) => 1/(1 - x^2)",
    traits=Trait.SIMPLER_DERIVED,
)
_function(
    "acoth",
    "`atanh(1/x)`",
    ("df(acoth x, x);", "( - 1)/(x**2 - 1)"),
    None,
    "df(acoth(~x), ~x) => 1/(1 - x^2)",
    numerical=of_reciprocal("atanh"),
    traits=Trait.SIMPLER_DERIVED,
)
_function(
    "asech",
    "`acosh(1/x)`",
    ("asech 1;", "0"),
    None,
    "asech(1) => 0,  df(asech(~x), ~x) => -1/(x^2*sqrt(1/x - 1)*sqrt(1/x + 1))",
    numerical=of_reciprocal("acosh"),
    traits=Trait.SIMPLER_DERIVED,
)
_function(
    "acsch",
    "`asinh(1/x)`",
    ("df(acsch x, x);", "( - abs(x))/(sqrt(x**2 + 1)*x**2)"),
    None,
    "df(acsch(~x), ~x) => -1/(x^2*sqrt(1 + 1/x^2))",
    numerical=of_reciprocal("asinh"),
    traits=Trait.REAL_ON_REALS | Trait.SIMPLER_DERIVED,
)


@PACKAGE.builtin(
    "atan2",
    SCALAR,
    rules="df(atan2(~y, ~x), ~y) => x/(x^2 + y^2),  df(atan2(~y, ~x), ~x) => -y/(x^2 + y^2)",
    numerical=bearing,
    sympy="atan2",
    traits=Trait.REAL_ON_REALS,
)
def atan2(engine: Engine, y: Value, x: Value) -> Value:
    """`atan2(y, x)` is the angle of the point (x, y), above -pi and up to pi.

    >>> atan2(1, -1);
    (3*pi)/4
    """
    from reduce_py.packages.functions.angles import bearing_by_signs

    return bearing_by_signs(engine, y, x, "atan", PI)
