"""Given a function's value, what its argument may be."""

from __future__ import annotations

from typing import NamedTuple

from modes.arithmetic import EXACT, is_rational
from modes.kernel import Kernel, is_call, occurs
from modes.value import Form, Value
from reduce_py.algebra.arbitrary import new_constant
from reduce_py.engine import Engine
from reduce_py.packages.solve.radicals import on_unit_circle
from reduce_py.packages.solve.unknowns import Unsolved

_E, _PI = Kernel("e"), Kernel("pi")
_I_PI = EXACT.times(Kernel("i"), _PI)
FULL_TURN = EXACT.times(2, _PI)


class _Periodic(NamedTuple):
    """`mirror - w` has the same value as `w`. The function never takes a root of `missed`."""

    inverse: str
    period: Form
    mirror: Value = None
    missed_square: int | None = None


_PERIODIC = {
    "sin": _Periodic("asin", FULL_TURN, _PI),
    "cos": _Periodic("acos", FULL_TURN, 0),
    "tan": _Periodic("atan", _PI, missed_square=-1),
    "cot": _Periodic("acot", _PI, missed_square=-1),
    "sinh": _Periodic("asinh", ("times", 2, _I_PI), _I_PI),
    "cosh": _Periodic("acosh", ("times", 2, _I_PI), 0),
    "tanh": _Periodic("atanh", _I_PI, missed_square=1),
    "coth": _Periodic("acoth", _I_PI, missed_square=1),
}
_RECIPROCALS = {"sec": "cos", "csc": "sin", "sech": "cosh", "csch": "sinh"}
_UNDONE_BY = {f"a{name}": name for name in (*_PERIODIC, *_RECIPROCALS)} | {"log": "exp"}


def on_any_branch(engine: Engine, period: Form) -> Value:
    """Return any multiple of a period, or 0 under `off allbranch`."""
    if not engine.switches["allbranch"]:
        return 0
    return EXACT.times(new_constant(engine, "arbint"), EXACT.assemble(period))


def arguments(engine: Engine, function: str, value: Value) -> list[Value]:
    """Return the arguments at which a function of one argument may have this value."""
    if function in _RECIPROCALS:
        is_taken = value != 0
        return arguments(engine, _RECIPROCALS[function], EXACT.power(value, -1)) if is_taken else []
    if function in _UNDONE_BY:
        return [engine.call(_UNDONE_BY[function], value)]
    if function == "abs":
        return [value, EXACT.minus(value)] if value != 0 else [0]
    if function not in _PERIODIC:
        raise Unsolved
    inverse, period, mirror, missed_square = _PERIODIC[function]
    if engine.settle(EXACT.power(value, 2)) == missed_square:
        return []
    found = [engine.call(inverse, value)]
    if mirror is not None and engine.switches["allbranch"]:
        found.append(EXACT.difference(mirror, found[0]))
    turns = on_any_branch(engine, period)
    return [EXACT.plus(turns, each) for each in found]


def logarithms(engine: Engine, value: Value) -> list[Value]:
    """Return the general `w` with `e^w = value`."""
    if value == 0:
        return []
    exponents = []
    for sign, side in zip((1, -1), EXACT.fraction(value), strict=True):
        (monomial, _), *others = EXACT.terms(side)
        for kernel, degree in () if others else monomial:
            if kernel is _E or (is_call(kernel, "expt") and kernel.args[0] is _E):
                exponents.append(EXACT.times(sign * degree, kernel.args[1] if kernel.args else 1))
                value = EXACT.quotient(value, EXACT.power(kernel, sign * degree))
    turns = on_any_branch(engine, ("times", 2, _I_PI))
    return [EXACT.total([engine.call("log", value), *exponents, turns])]


def bases(engine: Engine, value: Value, exponent: Value) -> Value:
    """Return the general `w` with `w^exponent = value`. A fraction has no other branches."""
    if value == 0:
        return 0
    principal = engine.calls.system_power(value, EXACT.power(exponent, -1))
    if is_rational(exponent):
        return principal
    angle = EXACT.quotient(on_any_branch(engine, FULL_TURN), exponent)
    return EXACT.times(principal, on_unit_circle(engine, angle))


def inverted(engine: Engine, kernel: Kernel, value: Value, x: Kernel) -> list[Value]:
    """Return the expressions, one of which is 0 wherever `kernel` has this value."""
    power = engine.calls.system_power
    match kernel.head, kernel.args:
        case "expt", (inner, exponent) if not occurs(x, exponent):
            targets = [bases(engine, value, exponent)]
        case "logb", (inner, base) if not occurs(x, base):
            targets = [power(base, value)]
        case "log10", (inner,):
            targets = [power(10, value)]
        case "lambert_w", (inner,):
            targets = [EXACT.times(value, engine.call("exp", value))]
        case function, (inner,):
            targets = arguments(engine, function, value)
        case _:
            raise Unsolved
    return [EXACT.difference(inner, target) for target in targets]
