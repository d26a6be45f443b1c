"""The trigonometric and hyperbolic functions, and their inverses.

Forming `cos(3*x + y)` must be quick, so a table is tried only for an argument that is constant
or mentions one of the names in `_NOTABLE`.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from modes.arithmetic import EXACT, is_scalar
from modes.errors import ReduceError
from modes.value import Scalar, Value
from reduce_py.algebra.arguments import PI, is_one_term, leads_negative
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import builtin
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages.functions.steps import EVEN, ODD, by_parity, by_table, left_alone
from reduce_py.rules.patterns import is_free

_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
_INVERSES = [f"a{name}{suffix}" for name in _CIRCULAR for suffix in ("", "h")]
_NOTABLE = frozenset({"pi", "i", "expt", *_INVERSES})


def _function(
    name: str, help: str, parity: int | None, rules: str, evaluate: Callable[..., Value] = by_table
) -> None:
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

    function.__doc__ = f"`{name}(x)` is {help}."
    builtin(name, SCALAR, rules=rules, template=template)(function)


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
    ODD,
    """sin(0) => 0,  sin(pi/6) => 1/2,  sin(pi/4) => sqrt(2)/2,  sin(pi/3) => sqrt(3)/2,
    sin(pi/2) => 1,
    sin(pi/12) => sqrt(2)*(sqrt(3) - 1)/4,  sin(5*pi/12) => sqrt(2)*(sqrt(3) + 1)/4,
    sin(asin(~x)) => x,  sin(acos(~x)) => sqrt(1 - x^2),  sin(atan(~x)) => x/sqrt(1 + x^2),
    sin(i*~~x/~~d) => i*sinh(x/d),
    df(sin(~x), ~x) => cos(x)""",
)
_circular(
    "cos",
    "the cosine of an angle in radians",
    EVEN,
    """cos(0) => 1,  cos(pi/6) => sqrt(3)/2,  cos(pi/4) => sqrt(2)/2,  cos(pi/3) => 1/2,
    cos(pi/2) => 0,
    cos(pi/12) => sqrt(2)*(sqrt(3) + 1)/4,  cos(5*pi/12) => sqrt(2)*(sqrt(3) - 1)/4,
    cos(acos(~x)) => x,  cos(asin(~x)) => sqrt(1 - x^2),  cos(atan(~x)) => 1/sqrt(1 + x^2),
    cos(i*~~x/~~d) => cosh(x/d),
    df(cos(~x), ~x) => -sin(x)""",
)
_circular(
    "tan",
    "the tangent of an angle in radians",
    ODD,
    """tan(~x) => sin(x)/cos(x) when fixp(12*x/pi),  tan(atan(~x)) => x,
    df(tan(~x), ~x) => 1 + tan(x)^2""",
)
_circular(
    "cot",
    "the cotangent of an angle in radians",
    ODD,
    """cot(~x) => cos(x)/sin(x) when fixp(12*x/pi),  cot(acot(~x)) => x,
    df(cot(~x), ~x) => -1 - cot(x)^2""",
)
_circular(
    "sec",
    "the secant of an angle in radians",
    EVEN,
    """sec(~x) => 1/cos(x) when fixp(12*x/pi),  sec(asec(~x)) => x,
    df(sec(~x), ~x) => sec(x)*tan(x)""",
)
_circular(
    "csc",
    "the cosecant of an angle in radians",
    ODD,
    """csc(~x) => 1/sin(x) when fixp(12*x/pi),  csc(acsc(~x)) => x,
    df(csc(~x), ~x) => -csc(x)*cot(x)""",
)

_function(
    "asin",
    "the inverse sine, from -pi/2 to pi/2",
    ODD,
    """asin(0) => 0,  asin(1/2) => pi/6,  asin(sqrt(2)/2) => pi/4,  asin(sqrt(3)/2) => pi/3,
    asin(1) => pi/2,
    asin(sqrt(2)*(sqrt(3) - 1)/4) => pi/12,  asin(sqrt(2)*(sqrt(3) + 1)/4) => 5*pi/12,
    df(asin(~x), ~x) => sqrt(1 - x^2)/(1 - x^2)""",
)
_supplementary(
    "acos",
    "the inverse cosine, from 0 to pi",
    rules="""acos(~x) => pi/2 - asin(x) when numberp(asin(x)/pi),
    df(acos(~x), ~x) => -sqrt(1 - x^2)/(1 - x^2)""",
)
_function(
    "atan",
    "the inverse tangent, from -pi/2 to pi/2",
    ODD,
    """atan(0) => 0,  atan(1/sqrt(3)) => pi/6,  atan(1) => pi/4,  atan(sqrt(3)) => pi/3,
    atan((sqrt(3) - 1)/(sqrt(3) + 1)) => pi/12,  atan((sqrt(3) + 1)/(sqrt(3) - 1)) => 5*pi/12,
    df(atan(~x), ~x) => 1/(1 + x^2)""",
)
_supplementary(
    "acot",
    "the inverse cotangent, from 0 to pi",
    rules="""acot(~x) => pi/2 - atan(x) when numberp(atan(x)/pi),
    df(acot(~x), ~x) => -1/(1 + x^2)""",
)
_supplementary(
    "asec",
    "the inverse secant, `acos(1/x)`",
    rules="""asec(~x) => acos(1/x) when numberp(acos(1/x)/pi),
    df(asec(~x), ~x) => sqrt(x^2 - 1)/(abs(x)*(x^2 - 1))""",
)
_function(
    "acsc",
    "the inverse cosecant, `asin(1/x)`",
    ODD,
    """acsc(~x) => asin(1/x) when numberp(asin(1/x)/pi),
    df(acsc(~x), ~x) => -sqrt(x^2 - 1)/(abs(x)*(x^2 - 1))""",
)

_function(
    "sinh",
    "the hyperbolic sine",
    ODD,
    """sinh(0) => 0,  sinh(i*~~x/~~d) => i*sin(x/d),
    sinh(asinh(~x)) => x,  sinh(acosh(~x)) => sqrt(x - 1)*sqrt(x + 1),
    df(sinh(~x), ~x) => cosh(x)""",
)
_function(
    "cosh",
    "the hyperbolic cosine",
    EVEN,
    """cosh(0) => 1,  cosh(i*~~x/~~d) => cos(x/d),
    cosh(acosh(~x)) => x,  cosh(asinh(~x)) => sqrt(1 + x^2),
    df(cosh(~x), ~x) => sinh(x)""",
)
_function(
    "tanh",
    "the hyperbolic tangent",
    ODD,
    "tanh(0) => 0,  tanh(atanh(~x)) => x,  df(tanh(~x), ~x) => 1 - tanh(x)^2",
)
_function(
    "coth",
    "the hyperbolic cotangent",
    ODD,
    "coth(0) => 1/0,  coth(acoth(~x)) => x,  df(coth(~x), ~x) => 1 - coth(x)^2",
)
_function(
    "sech",
    "the hyperbolic secant",
    EVEN,
    "sech(0) => 1,  sech(asech(~x)) => x,  df(sech(~x), ~x) => -sech(x)*tanh(x)",
)
_function(
    "csch",
    "the hyperbolic cosecant",
    ODD,
    "csch(0) => 1/0,  csch(acsch(~x)) => x,  df(csch(~x), ~x) => -csch(x)*coth(x)",
)

_function(
    "asinh",
    "the inverse hyperbolic sine",
    ODD,
    "asinh(0) => 0,  df(asinh(~x), ~x) => sqrt(x^2 + 1)/(x^2 + 1)",
)
_function(
    "acosh",
    "the inverse hyperbolic cosine",
    None,
    "acosh(1) => 0,  df(acosh(~x), ~x) => sqrt(x - 1)*sqrt(x + 1)/(x^2 - 1)",
)
_function(
    "atanh",
    "the inverse hyperbolic tangent",
    ODD,
    "atanh(0) => 0,  df(atanh(~x), ~x) => 1/(1 - x^2)",
)
_function("acoth", "`atanh(1/x)`", None, "df(acoth(~x), ~x) => 1/(1 - x^2)")
_function(
    "asech",
    "`acosh(1/x)`",
    None,
    "asech(1) => 0,  df(asech(~x), ~x) => -1/(x^2*sqrt(1/x - 1)*sqrt(1/x + 1))",
)
_function("acsch", "`asinh(1/x)`", None, "df(acsch(~x), ~x) => -1/(x^2*sqrt(1 + 1/x^2))")


@builtin(
    "atan2",
    SCALAR,
    rules="df(atan2(~y, ~x), ~y) => x/(x^2 + y^2),  df(atan2(~y, ~x), ~x) => -y/(x^2 + y^2)",
)
def atan2(engine: Engine, y: Value, x: Value) -> Value:
    """`atan2(y, x)` is the angle of the point (x, y), above -pi and up to pi."""
    from reduce_py.algebra.signs import known_sign

    arithmetic, up, right = engine.arithmetic, known_sign(engine, y), known_sign(engine, x)
    if up is None or right is None:
        return left_alone(engine, "atan2", y, x)
    if right == 0:
        if up == 0:
            raise ReduceError("atan2(0, 0) is undefined")
        return arithmetic.quotient(PI, 2 * up)
    half_turns = 0 if right > 0 else up or 1
    angle = engine.call("atan", arithmetic.quotient(y, x))
    return arithmetic.plus(angle, arithmetic.times(half_turns, PI))
