"""Logarithms, and the switches that split and merge them."""

from __future__ import annotations

import math
from operator import methodcaller

from flint import acb

from modes.errors import ReduceError
from modes.value import Value
from reduce_py.algebra.arguments import E, as_exact, prime_powers
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package, Trait
from reduce_py.packages.functions.steps import left_alone

PACKAGE = Package("logarithms")

PACKAGE.switch(
    "expandlogs", False, "Split the logarithm of a product into a sum.", affects_values=True
)
PACKAGE.switch("combinelogs", False, "Merge a sum of logarithms into one.", affects_values=True)


def _require_nonzero(name: str, argument: Value) -> None:
    if argument == 0:
        raise ReduceError(f"{name} of 0 is undefined")


@PACKAGE.builtin(
    "log",
    SCALAR,
    rules="df(log(~x), ~x) => 1/x",
    numerical=methodcaller("log"),
    on_doubles=math.log,
    sympy="log",
    traits=Trait.REAL_ON_POSITIVES | Trait.SIMPLER_DERIVED,
)
def log(engine: Engine, argument: Value) -> Value:
    """`log(x)` is the natural logarithm.

    >>> log(e^x);
    x
    """
    from reduce_py.packages.functions.logarithm_laws import expanded, logarithm

    _require_nonzero("log", argument)
    if (exact := as_exact(argument)) is None:
        return left_alone(engine, "log", argument)
    value = expanded(engine, exact) if engine.switches["expandlogs"] else None
    return logarithm(engine, exact) if value is None else value


@PACKAGE.builtin("ln", SCALAR)
def ln(engine: Engine, argument: Value) -> Value:
    """`ln(x)` is `log(x)`.

    >>> ln e;
    1
    """
    return engine.call("log", argument)


@PACKAGE.builtin(
    "log10",
    SCALAR,
    rules="df(log10(~x), ~x) => 1/(x*log(10))",
    numerical=lambda z: z.log() / acb(10).log(),
    on_doubles=math.log10,
    sympy=lambda sympy, x: sympy.log(x, 10),
    traits=Trait.REAL_ON_POSITIVES | Trait.SIMPLER_DERIVED,
)
def log10(engine: Engine, argument: Value) -> Value:
    """`log10(x)` is the logarithm to base 10.

    >>> log10 1000;
    3
    """
    _require_nonzero("log10", argument)
    exponent = _exponent_in(engine, argument, 10)
    return left_alone(engine, "log10", argument) if exponent is None else exponent


@PACKAGE.builtin(
    "logb",
    SCALAR,
    rules="""df(logb(~x, ~b), ~x) => 1/(x*log(b)),
    df(logb(~x, ~b), ~b) => -logb(x, b)/(b*log(b))""",
    numerical=lambda z, base: z.log() / base.log(),
    sympy=lambda sympy, x, base: sympy.log(x, base),
    traits=Trait.REAL_ON_POSITIVES | Trait.SIMPLER_DERIVED,
)
def logb(engine: Engine, argument: Value, base: Value) -> Value:
    """`logb(x, b)` is the logarithm of `x` to base `b`.

    >>> logb(8, 2);
    3
    """
    _require_nonzero("logb", argument)
    if base in (0, 1):
        raise engine.refusal("logb wants a base other than 0 and 1", base)
    if base is E or base == 10:
        return engine.call("log" if base is E else "log10", argument)
    if (exponent := _exponent_in(engine, argument, base)) is not None:
        return exponent
    factors = prime_powers(argument) if type(argument) is int and argument > 1 else []
    if sum(count for _, count in factors) < 2:
        return left_alone(engine, "logb", argument, base)
    times = engine.arithmetic.times
    return engine.arithmetic.total(times(n, engine.call("logb", p, base)) for p, n in factors)


def _exponent_in(engine: Engine, argument: Value, base: Value) -> Value:
    from reduce_py.packages.functions.branches import is_principal
    from reduce_py.packages.functions.logarithm_laws import exponent_in

    argument, base = as_exact(argument), as_exact(base)
    exponent = None if argument is None or base is None else exponent_in(argument, base)
    return exponent if is_principal(engine, base, exponent) else None


@PACKAGE.finisher("log")
def _combine(engine: Engine, value: Value) -> Value:
    if not engine.switches["combinelogs"]:
        return value
    from reduce_py.packages.functions.logarithm_laws import combined

    return combined(engine, value)
