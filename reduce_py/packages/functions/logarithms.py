"""Logarithms, and the switches that split and merge them."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.value import Value
from reduce_py.algebra.arguments import E, as_exact, prime_powers
from reduce_py.context.switches import switch
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import builtin
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages.functions.steps import left_alone
from reduce_py.rules.boundary import finisher

switch("expandlogs", False, "Split the logarithm of a product into a sum.", affects_values=True)
switch("combinelogs", False, "Merge a sum of logarithms into one.", affects_values=True)


def _require_nonzero(name: str, argument: Value) -> None:
    if argument == 0:
        raise ReduceError(f"{name} of 0 is undefined")


@builtin("log", SCALAR, rules="df(log(~x), ~x) => 1/x")
def log(engine: Engine, argument: Value) -> Value:
    """`log(x)` is the natural logarithm."""
    from reduce_py.packages.functions.logarithm_laws import expanded, logarithm

    _require_nonzero("log", argument)
    if (exact := as_exact(argument)) is None:
        return left_alone(engine, "log", argument)
    value = expanded(engine, exact) if engine.switches["expandlogs"] else None
    return logarithm(engine, exact) if value is None else value


@builtin("ln", SCALAR, is_addition=True)
def ln(engine: Engine, argument: Value) -> Value:
    """`ln(x)` is `log(x)`."""
    return engine.call("log", argument)


@builtin("log10", SCALAR, rules="df(log10(~x), ~x) => 1/(x*log(10))")
def log10(engine: Engine, argument: Value) -> Value:
    """`log10(x)` is the logarithm to base 10."""
    _require_nonzero("log10", argument)
    exponent = _exponent_in(argument, 10)
    return left_alone(engine, "log10", argument) if exponent is None else exponent


@builtin(
    "logb",
    SCALAR,
    rules="""df(logb(~x, ~b), ~x) => 1/(x*log(b)),
    df(logb(~x, ~b), ~b) => -logb(x, b)/(b*log(b))""",
)
def logb(engine: Engine, argument: Value, base: Value) -> Value:
    """`logb(x, b)` is the logarithm of `x` to base `b`."""
    _require_nonzero("logb", argument)
    if base in (0, 1):
        raise engine.refusal("logb wants a base other than 0 and 1", base)
    if base is E or base == 10:
        return engine.call("log" if base is E else "log10", argument)
    if (exponent := _exponent_in(argument, base)) is not None:
        return exponent
    factors = prime_powers(argument) if type(argument) is int and argument > 1 else []
    if sum(count for _, count in factors) < 2:
        return left_alone(engine, "logb", argument, base)
    times = engine.arithmetic.times
    return engine.arithmetic.total(times(n, engine.call("logb", p, base)) for p, n in factors)


def _exponent_in(argument: Value, base: Value) -> Value:
    from reduce_py.packages.functions.logarithm_laws import exponent_in

    argument, base = as_exact(argument), as_exact(base)
    return None if argument is None or base is None else exponent_in(argument, base)


@finisher("log")
def _combine(engine: Engine, value: Value) -> Value:
    if not engine.switches["combinelogs"]:
        return value
    from reduce_py.packages.functions.logarithm_laws import combined

    return combined(engine, value)
