"""Reduce an angle that has a multiple of pi in it, or is a multiple of an inverse function."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from flint import fmpq

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.polynomial.operations import as_polynomial
from modes.value import Scalar, Value
from reduce_py.algebra.arguments import HALF, PI, as_exact, towards_zero
from reduce_py.algebra.assumptions.facts import facts_of
from reduce_py.algebra.signs import known_sign
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.packages.functions.exponents import exponent_terms
from reduce_py.packages.functions.steps import by_table

if TYPE_CHECKING:
    from reduce_py.engine import Engine


class Shifts(NamedTuple):
    """What a function of `x` becomes at other angles, as the signs that it takes on."""

    after_half_turn: int
    at_supplement: int
    after_quarter_turn: int
    cofunction: str
    cofunction_power: int = 1


SHIFTS = {
    "sin": Shifts(-1, 1, 1, "cos"),
    "cos": Shifts(-1, -1, -1, "sin"),
    "tan": Shifts(1, -1, -1, "cot"),
    "cot": Shifts(1, -1, -1, "tan"),
    "sec": Shifts(-1, -1, -1, "csc"),
    "csc": Shifts(-1, 1, 1, "cos", -1),
}
_INVERSES = ("asin", "acos", "atan")
_MOST_MULTIPLES = 1000


def reduced(engine: Engine, name: str, angle: Value) -> Value:
    """Evaluate a trigonometric function at an angle whose leading term is positive."""
    exact = as_exact(angle)
    if isinstance(exact, Scalar):
        for step in (_shifted, _of_multiple, _without_assumed_turns):
            if (value := step(engine, name, exact)) is not None:
                return value
    return by_table(engine, name, angle)


def _shifted(engine: Engine, name: str, angle: Value) -> Value:
    turns = _half_turns(angle)
    rest = EXACT.difference(angle, EXACT.times(turns, PI))
    shifts, arithmetic = SHIFTS[name], engine.arithmetic

    def at(new_turns: fmpq) -> Value:
        return engine.call(name, EXACT.plus(rest, EXACT.times(new_turns, PI)))

    if whole := towards_zero(turns):
        return arithmetic.times(shifts.after_half_turn ** (whole % 2), at(turns - whole))
    if rest == 0:
        return arithmetic.times(shifts.at_supplement, at(1 - turns)) if turns > HALF else None
    if abs(turns) != HALF:
        return None
    sign = shifts.after_quarter_turn * (1 if turns > 0 else shifts.after_half_turn)
    cofunction = arithmetic.power(engine.call(shifts.cofunction, rest), shifts.cofunction_power)
    return arithmetic.times(sign, cofunction)


def _without_assumed_turns(engine: Engine, name: str, angle: Scalar) -> Value:
    """Take out a multiple of pi that is whole by assumption: `cos(x + n*pi)` is `(-1)^n*cos(x)`."""
    facts = facts_of(engine)
    if not facts.integers or PI not in angle.kernels:
        return None
    products = [EXACT.times(*term) for term in exponent_terms(EXACT.quotient(angle, PI))]
    terms = [term for term in products if isinstance(term, Scalar)]
    in_integers = EXACT.total(t for t in terms if facts.integers.keys() >= set(t.kernels))
    choices = (in_integers, EXACT.difference(in_integers, HALF), *terms)
    turns = next((t for t in choices if isinstance(t, Scalar) and facts.is_integer(t)), None)
    if turns is None:
        return None
    rest = engine.call(name, EXACT.difference(angle, EXACT.times(turns, PI)))
    return engine.arithmetic.times(engine.calls.power(SHIFTS[name].after_half_turn, turns), rest)


def _half_turns(angle: Value) -> fmpq:
    """Return the number that multiplies pi in an angle: 1/2 in `(pi*y + 2*x)/(2*y)`."""
    top, bottom = EXACT.fraction(angle)
    terms = dict(as_polynomial(top).list_terms())
    wanted = as_polynomial(EXACT.times(bottom, PI)).list_terms()
    ratios = {fmpq(terms.get(monomial, 0), number) for monomial, number in wanted}
    return ratios.pop() if len(ratios) == 1 else fmpq(0)


def _of_multiple(engine: Engine, name: str, angle: Scalar) -> Value:
    """Expand the sine or cosine of a whole multiple of `asin`, `acos` or `atan`."""
    inverse = angle.kernels[0]
    if name not in ("sin", "cos") or inverse.head not in _INVERSES or isinstance(angle, Kernel):
        return None
    multiple = EXACT.quotient(angle, inverse)
    if type(multiple) is not int or multiple > _MOST_MULTIPLES:
        return None
    arithmetic = engine.arithmetic
    twice_cosine = arithmetic.times(2, engine.call("cos", inverse))
    previous, current = engine.call(name, 0), engine.call(name, inverse)
    for _ in range(multiple - 1):
        following = arithmetic.difference(arithmetic.times(twice_cosine, current), previous)
        previous, current = current, following
    return current


def bearing_by_signs(engine: Engine, y: Value, x: Value, atan: str, half_turn: Value) -> Value:
    """Return the angle of a point whose quadrant is known, in the unit of this `atan`."""
    arithmetic, up, right = engine.arithmetic, known_sign(engine, y), known_sign(engine, x)
    if up is None or right is None:
        return UNEVALUATED
    if right == 0:
        if up == 0:
            raise ReduceError("atan2(0, 0) is undefined")
        return arithmetic.quotient(half_turn, 2 * up)
    half_turns = 0 if right > 0 else up or 1
    acute = engine.call(atan, arithmetic.quotient(y, x))
    return arithmetic.plus(acute, arithmetic.times(half_turns, half_turn))
