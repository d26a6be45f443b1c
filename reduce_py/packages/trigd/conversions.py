"""Degrees, radians, and lists `{degrees, minutes, seconds}`. These have values under `rounded`."""

from __future__ import annotations

from flint import acb

from modes.lists import List
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import LIST, SCALAR
from reduce_py.packages import Package, Trait

PACKAGE = Package("conversions")


@PACKAGE.builtin(
    "deg2rad",
    SCALAR,
    rules="df(deg2rad(~x), ~x) => pi/180",
    numerical=lambda z: z * acb.pi() / 180,
    traits=Trait.REAL_ON_REALS,
)
def deg2rad(engine: Engine, degrees: Value) -> Value:
    """An angle in radians, under `on rounded`.

    >>> on rounded; deg2rad 30;
    0.523598775598
    """
    return UNEVALUATED


@PACKAGE.builtin(
    "rad2deg",
    SCALAR,
    rules="df(rad2deg(~x), ~x) => 180/pi",
    numerical=lambda z: z * 180 / acb.pi(),
    traits=Trait.REAL_ON_REALS,
)
def rad2deg(engine: Engine, radians: Value) -> Value:
    """An angle in degrees, under `on rounded`.

    >>> on rounded; rad2deg 1;
    57.2957795131
    """
    return UNEVALUATED


def _are_at_hand(engine: Engine, *numbers: Value) -> bool:
    signs = map(engine.arithmetic.sign, numbers)
    return engine.switches["rounded"] and all(sign is not None for sign in signs)


@PACKAGE.builtin("deg2dms", SCALAR, is_pure=True)
def deg2dms(engine: Engine, degrees: Value) -> Value:
    """Whole degrees, whole minutes and seconds, each with the angle's sign, under `on rounded`.

    >>> on rounded; deg2dms 20.75;
    {20,45,0}
    """
    if not _are_at_hand(engine, degrees):
        return UNEVALUATED
    arithmetic = engine.arithmetic
    # Each part is cut from the whole angle, where a rounding error is still negligible.
    minutes, seconds = arithmetic.times(degrees, 60), arithmetic.times(degrees, 3600)
    whole_degrees, whole_minutes = engine.call("fix", degrees), engine.call("fix", minutes)
    left_minutes = arithmetic.difference(whole_minutes, arithmetic.times(whole_degrees, 60))
    left_seconds = arithmetic.difference(seconds, arithmetic.times(whole_minutes, 60))
    return List((whole_degrees, left_minutes, left_seconds))


@PACKAGE.builtin("rad2dms", SCALAR, is_pure=True)
def rad2dms(engine: Engine, radians: Value) -> Value:
    """`deg2dms` of an angle in radians.

    >>> on rounded; rad2dms(pi/8);
    {22,30,0}
    """
    if not _are_at_hand(engine, radians):
        return UNEVALUATED
    return deg2dms(engine, engine.call("rad2deg", radians))


@PACKAGE.builtin("dms2deg", LIST, is_pure=True)
def dms2deg(engine: Engine, angle: List) -> Value:
    """The sum of degrees, minutes and seconds, in degrees, under `on rounded`.

    >>> on rounded; dms2deg {10, 15, 0};
    10.25
    """
    if len(angle.items) != 3 or not _are_at_hand(engine, *angle.items):
        return UNEVALUATED
    arithmetic = engine.arithmetic
    return arithmetic.total(map(arithmetic.quotient, angle.items, (1, 60, 3600)))


@PACKAGE.builtin("dms2rad", LIST, is_pure=True)
def dms2rad(engine: Engine, angle: List) -> Value:
    """`dms2deg`, in radians.

    >>> on rounded; dms2rad {10, 30, 0};
    0.183259571459
    """
    degrees = dms2deg(engine, angle)
    return degrees if degrees is UNEVALUATED else engine.call("deg2rad", degrees)
