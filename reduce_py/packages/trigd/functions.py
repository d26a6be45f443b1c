"""The functions in degrees. Each takes its exact and numerical values from its twin in radians."""

from __future__ import annotations

from collections.abc import Callable
from types import ModuleType
from typing import Unpack

from flint import acb

from modes.arithmetic import EXACT, is_rational
from modes.balls import BallFunction
from modes.real import rationalized
from modes.value import Value
from reduce_py.algebra.arguments import PI, constant_term, is_constant, is_one_term, leads_negative
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import BUILTIN, UNEVALUATED
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package, Trait
from reduce_py.packages.functions import PACKAGE as ELEMENTARY
from reduce_py.packages.functions.angles import SHIFTS, bearing_by_signs
from reduce_py.packages.functions.steps import EVEN, ODD, by_parity, by_table
from reduce_py.packages.package import Facts, documented

PACKAGE = Package("degrees")

DEGREE = EXACT.quotient(PI, 180)

_TWINS = ELEMENTARY.of(BUILTIN)
_COFUNCTIONS = {"sin": "cos", "cos": "sin", "tan": "cot", "cot": "tan", "sec": "csc", "csc": "sec"}


def _of_angle(engine: Engine, twin: str, angle: Value) -> Value:
    """Bring the number in an angle within a quarter turn of 0, or take out a quarter turn."""
    arithmetic, name, shifts = engine.arithmetic, f"{twin}d", SHIFTS[twin]
    if type(angle) is int and angle % 15 == 0:
        return engine.call(twin, EXACT.times(angle, DEGREE))
    if leads_negative(arithmetic, angle):
        return by_parity(engine, name, EVEN if twin in ("cos", "sec") else ODD, angle)
    number = constant_term(rationalized(arithmetic, angle))
    half_turns = int(((number + 90) / 180).floor())
    sign = shifts.after_half_turn ** (half_turns % 2)
    rest = arithmetic.difference(angle, 180 * half_turns)
    if number == 180 * half_turns - 90:
        sign *= shifts.after_half_turn * shifts.after_quarter_turn
        name, rest = f"{_COFUNCTIONS[twin]}d", arithmetic.plus(rest, 90)
    elif not half_turns:
        return by_table(engine, name, angle)
    return arithmetic.times(sign, engine.call(name, rest))


def _of_ratio(engine: Engine, twin: str, x: Value) -> Value:
    arithmetic, is_supplementary = engine.arithmetic, twin in ("acos", "acot", "asec")
    if leads_negative(arithmetic, x) and (not is_supplementary or is_one_term(arithmetic, x)):
        return arithmetic.plus(180 * is_supplementary, by_parity(engine, f"{twin}d", ODD, x))
    angle = arithmetic.quotient(engine.call(twin, x), DEGREE) if is_constant(x) else None
    return angle if is_rational(angle) else UNEVALUATED


def _declare(
    twin: str, doc: str, evaluate: Callable[..., Value], rules: str, **facts: Unpack[Facts]
) -> None:
    def function(engine: Engine, x: Value) -> Value:
        return evaluate(engine, twin, x)

    function.__doc__ = doc
    facts["traits"] = _TWINS[twin].traits
    PACKAGE.builtin(f"{twin}d", SCALAR, rules=rules, **facts)(function)


def _direct(twin: str, example: tuple[str, str], of_half_turns: BallFunction, rules: str) -> None:
    """FLINT's functions of half turns are exact at the zeros and the poles."""
    _declare(
        twin,
        documented(f"`{twin}` of an angle in degrees.", example),
        _of_angle,
        rules,
        numerical=lambda z: of_half_turns(z / 180),
        sympy=lambda sympy, x: getattr(sympy, twin)(x * sympy.pi / 180),
    )


def _inverse(twin: str, example: tuple[str, str], slope: str) -> None:
    def in_sympy(sympy: ModuleType, x: object) -> object:
        form = _TWINS[twin].sympy
        radians = form(sympy, x) if callable(form) else getattr(sympy, twin)(x)
        return 180 / sympy.pi * radians

    _declare(
        twin,
        documented(f"`{twin}`, in degrees.", example),
        _of_ratio,
        f"df({twin}d(~x), ~x) => 180/pi*({slope})",
        numerical=_in_degrees(twin),
        sympy=in_sympy,
    )


def _in_degrees(twin: str) -> BallFunction:
    in_radians = _TWINS[twin].numerical
    assert in_radians is not None
    return lambda *balls: in_radians(*balls) * 180 / acb.pi()


_direct(
    "sin",
    ("sind 150;", "1/2"),
    acb.sin_pi,
    """sind(~~n*asind(~x)) => sin(n*asin(x)) when fixp(n),
    sind(~~n*acosd(~x)) => sin(n*acos(x)) when fixp(n),
    sind(~~n*atand(~x)) => sin(n*atan(x)) when fixp(n),
    df(sind(~x), ~x) => pi/180*cosd(x)""",
)
_direct(
    "cos",
    ("cosd(x + 180);", " - cosd(x)"),
    acb.cos_pi,
    """cosd(~~n*asind(~x)) => cos(n*asin(x)) when fixp(n),
    cosd(~~n*acosd(~x)) => cos(n*acos(x)) when fixp(n),
    cosd(~~n*atand(~x)) => cos(n*atan(x)) when fixp(n),
    df(cosd(~x), ~x) => -pi/180*sind(x)""",
)
_direct(
    "tan",
    ("tand 45;", "1"),
    acb.tan_pi,
    """tand(atand(~x)) => x,  tand(asind(~x)) => x/sqrt(1 - x^2),
    tand(acosd(~x)) => sqrt(1 - x^2)/x,  df(tand(~x), ~x) => pi/180*(1 + tand(x)^2)""",
)
_direct(
    "cot",
    ("cotd 30;", "sqrt(3)"),
    acb.cot_pi,
    "cotd(acotd(~x)) => x,  df(cotd(~x), ~x) => -pi/180*(1 + cotd(x)^2)",
)
_direct(
    "sec",
    ("secd 60;", "2"),
    lambda turns: 1 / turns.cos_pi(),
    "secd(asecd(~x)) => x,  df(secd(~x), ~x) => pi/180*secd(x)*tand(x)",
)
_direct(
    "csc",
    ("cscd 30;", "2"),
    lambda turns: 1 / turns.sin_pi(),
    "cscd(acscd(~x)) => x,  df(cscd(~x), ~x) => -pi/180*cscd(x)*cotd(x)",
)

_inverse("asin", ("asind(1/2);", "30"), "sqrt(1 - x^2)/(1 - x^2)")
_inverse("acos", ("acosd(-1/2);", "120"), "-sqrt(1 - x^2)/(1 - x^2)")
_inverse("atan", ("atand 1;", "45"), "1/(1 + x^2)")
_inverse("acot", ("acotd(-1);", "135"), "-1/(1 + x^2)")
_inverse("asec", ("asecd 2;", "60"), "abs(x)/(x^2*sqrt(x^2 - 1))")
_inverse("acsc", ("acscd 2;", "30"), "-abs(x)/(x^2*sqrt(x^2 - 1))")


@PACKAGE.builtin(
    "atan2d",
    SCALAR,
    rules="""df(atan2d(~y, ~x), ~y) => 180/pi*x/(x^2 + y^2),
    df(atan2d(~y, ~x), ~x) => -180/pi*y/(x^2 + y^2)""",
    numerical=_in_degrees("atan2"),
    sympy=lambda sympy, y, x: sympy.atan2(y, x) * 180 / sympy.pi,
    traits=Trait.REAL_ON_REALS,
)
def atan2d(engine: Engine, y: Value, x: Value) -> Value:
    """The angle of the point (x, y) in degrees, above -180 and up to 180.

    >>> atan2d(-1, -1);
    -135
    """
    return bearing_by_signs(engine, y, x, "atand", 180)


@PACKAGE.builtin("argd", SCALAR, numerical=_in_degrees("arg"), traits=Trait.REAL_VALUED)
def argd(engine: Engine, z: Value) -> Value:
    """The angle of a number in degrees, under `on rounded`.

    >>> on rounded; argd(-1);
    180.0
    """
    return UNEVALUATED
