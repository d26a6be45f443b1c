"""Absolute values and signs."""

from __future__ import annotations

from operator import methodcaller

from flint import acb, fmpq

from modes.arithmetic import EXACT
from modes.integer import INTEGER
from modes.kernel import Kernel
from modes.rational import RATIONAL, qsignum
from modes.table import Entry
from modes.value import Value
from reduce_py.algebra.arguments import (
    I,
    as_exact,
    content_factors,
    from_factors,
    leads_negative,
    mentions,
)
from reduce_py.algebra.assumptions.facts import facts_of
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package, Trait
from reduce_py.packages.functions.steps import EVEN, ODD, by_parity, left_alone

PACKAGE = Package("signs")

PACKAGE.table.add("abs", (int,), Entry("iabs", abs, INTEGER))
PACKAGE.table.add("abs", (fmpq,), Entry("qabs", abs, RATIONAL))
PACKAGE.table.add("sign", (fmpq,), Entry("qsign", qsignum, INTEGER))


@PACKAGE.builtin(
    "abs",
    SCALAR,
    rules="df(abs(~x), ~x) => abs(x)/x",
    numerical=lambda z: acb(abs(z)),
    sympy="Abs",
    traits=Trait.REAL_VALUED,
)
def absolute(engine: Engine, value: Value) -> Value:
    """`abs(x)` is the absolute value. Factors of known sign come out of it.

    >>> abs(-2*x);
    2*abs(x)
    """
    from reduce_py.algebra.signs import split_sign, weak_sign

    arithmetic = engine.arithmetic
    if (known := weak_sign(engine, value)) is not None:
        return arithmetic.minus(value) if known < 0 else value
    if (exact := as_exact(value)) is None:
        return _of_inexact(engine, "abs", EVEN, value)
    if engine.switches["complex"] and (modulus := _modulus(engine, exact)) is not None:
        return modulus
    if (I, 1) in content_factors(exact)[1]:
        return engine.call("abs", EXACT.quotient(exact, I))
    _, positive, unknown = split_sign(engine, exact, weak_sign)
    unknown = [pair for pair in unknown if not facts_of(engine).is_alternating(pair[0])]
    sides = EXACT.fraction(from_factors(1, unknown))
    top, bottom = (_of_unknown(engine, "abs", side) for side in sides)
    return arithmetic.times(positive, arithmetic.quotient(top, bottom))


def _modulus(engine: Engine, value: Value) -> Value:
    """Return the distance from 0 of a scalar with `i` in it, if both its parts are known."""
    from reduce_py.packages.functions.splitting import distance

    if not mentions(value, "i"):
        return None
    parts = engine.call("repart", value), engine.call("impart", value)
    are_known = not any(mentions(part, name) for part in parts for name in ("repart", "impart"))
    return distance(engine, *parts) if are_known else None


@PACKAGE.builtin(
    "sign",
    SCALAR,
    rules="df(sign(~x), ~x) => 0",
    numerical=methodcaller("sgn"),
    sympy="sign",
    traits=Trait.REAL_ON_REALS | Trait.STEPPED | Trait.EXACT_ON_FLOATS,
)
def sign(engine: Engine, value: Value) -> Value:
    """`sign(x)` is -1, 0 or 1. The sign of a real constant, such as `pi - 22/7`, is proved.

    >>> sign(pi - 22/7);
    -1
    """
    from reduce_py.algebra.signs import known_sign, passes_for_real, split_sign

    if (known := known_sign(engine, value)) is not None:
        return known
    if (exact := as_exact(value)) is None:
        return _of_inexact(engine, "sign", ODD, value)
    known, _, unknown = split_sign(engine, exact, known_sign)
    odd = [(u, n // abs(n) if n % 2 and passes_for_real(engine, u) else n) for u, n in unknown]
    return engine.arithmetic.times(known, _of_unknown(engine, "sign", from_factors(1, odd)))


def _of_unknown(engine: Engine, name: str, unknown: Value) -> Value:
    return 1 if unknown == 1 else engine.calls.kernel(engine.environment.operator(name), (unknown,))


def _of_inexact(engine: Engine, name: str, parity: int, value: Value) -> Value:
    """Take out the sign, or the number in a single term, where there are no exact factors."""
    arithmetic = engine.arithmetic
    (monomial, number), *others = arithmetic.terms(arithmetic.fraction(value)[0])
    if monomial and number != 1 and not others:
        factors = (number, arithmetic.quotient(value, number))
        return arithmetic.product(engine.call(name, factor) for factor in factors)
    if leads_negative(arithmetic, value):
        return by_parity(engine, name, parity, value)
    return left_alone(engine, name, value)


@PACKAGE.power_law("abs")
def _power_of_abs(engine: Engine, kernel: Kernel, degree: int) -> Value:
    from reduce_py.algebra.signs import is_real, passes_for_real

    counts_as_real = is_real if engine.switches["precise"] else passes_for_real
    if kernel.args is None or not counts_as_real(engine, kernel.args[0]):
        return None
    even = engine.arithmetic.power(kernel.args[0], degree - degree % 2)
    return engine.arithmetic.times(even, kernel) if degree % 2 else even
