"""Powers whose exponents are not integers, and `i`."""

from __future__ import annotations

import math
from math import gcd
from operator import methodcaller

from flint import fmpq

from modes.arithmetic import EXACT, is_number, is_scalar
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.real import rationalized
from modes.value import Form, Scalar, Value, kernels_in
from reduce_py.algebra.arguments import HALF, E, I, as_exact, mentions
from reduce_py.algebra.assumptions.facts import facts_of
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import SCALAR, Parameter
from reduce_py.packages import Package
from reduce_py.packages.functions.exponents import exponent_terms, whole_denominator
from reduce_py.packages.functions.like_powers import joined
from reduce_py.printing.display import Display
from reduce_py.rules.derivative import derivative
from reduce_py.rules.patterns import is_free

PACKAGE = Package("powers")

PACKAGE.switch(
    "precise",
    True,
    "Allow for negative unknowns: keep roots, powers and logarithms of products whole.",
    affects_values=True,
)
PACKAGE.switch(
    "precise_complex",
    False,
    "Allow for complex unknowns: take only positive numbers out of a root or a power.",
    affects_values=True,
)
PACKAGE.switch("combineexpt", False, "Print the powers of one base in a term as one power.")
PACKAGE.switch("rationalize", False, "Clear i and radicals from denominators.", affects_values=True)

_THIRD = fmpq(1, 3)
_EXPONENT = Parameter("a scalar", is_scalar, is_exact=True)


def _template(engine: Engine, args: tuple[Value, ...]) -> Value:
    from reduce_py.packages.functions.power_laws import Powers

    if len(args) != 2 or not all(map(is_scalar, args)):
        raise ReduceError("a power on the left side of a rule needs one scalar base and exponent")
    base, exponent = map(as_exact, args)
    if base is None or exponent is None:
        return Kernel("expt", args)
    if not (is_free(base) or is_free(exponent)):
        power = Powers(engine, is_template=True).power(base, exponent)
        # `let sqrt(-1) = i` is a rule for the root as it is written, and must not become `i = i`.
        is_whole = type(exponent) is int and exponent not in (0, 1)
        is_still_power = is_whole or mentions(power, "expt") or mentions(power, "abs")
        return power if is_still_power else Kernel("expt", args)
    match exponent_terms(exponent):
        case [(degree, unit)] if degree > 1 and is_free(unit) and not is_free(base):
            return EXACT.power(Kernel("expt", (base, unit)), degree)
    return Kernel("expt", args)


def _derivative(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    arithmetic = engine.arithmetic
    base, exponent = kernel.args or ()
    by_base, by_exponent = (derivative(engine, arg, variable) for arg in (base, exponent))
    if by_base != 0:
        if exponent == HALF:
            lowered = arithmetic.quotient(1, kernel)
        elif is_number(exponent):
            lowered = engine.calls.system_power(base, arithmetic.difference(exponent, 1))
        else:
            lowered = arithmetic.quotient(kernel, base)
        by_base = arithmetic.product([exponent, lowered, by_base])
    if by_exponent != 0:
        logarithm = 1 if base is E else engine.call("log", base)
        by_exponent = arithmetic.product([logarithm, kernel, by_exponent])
    return arithmetic.plus(by_base, by_exponent)


@PACKAGE.builtin(
    "expt",
    SCALAR,
    applies_own_rules=True,
    template=_template,
    derivative=_derivative,
    numerical=lambda base, exponent: base**exponent,
    on_doubles=math.pow,
    sympy=lambda sympy, base, exponent: sympy.Pow(base, exponent),
)
def expt(engine: Engine, base: Value, exponent: Value) -> Value:
    """`expt(x, n)` is `x^n`.

    >>> expt(4, 3/2);
    8
    """
    from reduce_py.packages.functions.power_laws import Powers

    if not (engine.switches["rounded"] or (is_number(base) and is_number(exponent))):
        # Beside a kernel a real is a fraction, as it is in a product.
        base, exponent = (rationalized(engine.arithmetic, x) for x in (base, exponent))
    exact_base, exact_exponent = as_exact(base), as_exact(exponent)
    if type(exact_exponent) is int:
        return engine.arithmetic.power(base, exact_exponent)
    if exact_base is None or exact_exponent is None:
        return engine.calls.kernel(engine.environment.operator("expt"), (base, exponent))
    return Powers(engine).power(exact_base, exact_exponent)


@PACKAGE.builtin(
    "sqrt",
    SCALAR,
    template=lambda engine, args: _template(engine, (*args, HALF)),
    numerical=methodcaller("sqrt"),
    on_doubles=math.sqrt,
)
def sqrt(engine: Engine, radicand: Value) -> Value:
    """`sqrt(x)` is `x^(1/2)`.

    >>> sqrt 12;
    2*sqrt(3)
    """
    return engine.calls.power(radicand, HALF)


@PACKAGE.builtin("cbrt", SCALAR, template=lambda engine, args: _template(engine, (*args, _THIRD)))
def cbrt(engine: Engine, radicand: Value) -> Value:
    """`cbrt(x)` is `x^(1/3)`, which is real when `x` is.

    >>> cbrt(-8);
    -2
    """
    return engine.calls.power(radicand, _THIRD)


@PACKAGE.builtin(
    "exp",
    _EXPONENT,
    template=lambda engine, args: _template(engine, (E, *args)),
    numerical=methodcaller("exp"),
    on_doubles=math.exp,
)
def exp(engine: Engine, exponent: Value) -> Value:
    """`exp(x)` is `e^x`.

    >>> exp(x)*exp(x);
    e**(2*x)
    """
    return engine.calls.power(engine.environment.value_of("e"), exponent)


@PACKAGE.builtin("hypot", SCALAR)
def hypot(engine: Engine, x: Value, y: Value) -> Value:
    """`hypot(x, y)` is `sqrt(x^2 + y^2)`.

    >>> hypot(3, 4);
    5
    """
    from reduce_py.packages.functions.splitting import distance

    return distance(engine, x, y)


@PACKAGE.power_law("i")
def _power_of_i(engine: Engine, kernel: Kernel, degree: int) -> Value:
    if kernel is not I:
        return None
    return engine.arithmetic.times(-1 if degree & 2 else 1, I if degree & 1 else 1)


@PACKAGE.power_law("expt")
def _power_of_power(engine: Engine, kernel: Kernel, degree: int) -> Value:
    """Reduce a power that reaches or cancels the denominator of the kernel's exponent."""
    if kernel.args is None or (exponent := as_exact(kernel.args[1])) is None:
        return None
    if facts_of(engine).is_alternating(kernel):
        return kernel if degree % 2 else 1
    base, index = kernel.args[0], whole_denominator(exponent)
    step = index if degree >= index else gcd(degree, index)
    if step == 1:
        return None
    arithmetic, (times, left) = engine.arithmetic, divmod(degree, step)
    reduced = engine.calls.system_power(base, EXACT.times(exponent, step))
    return arithmetic.times(arithmetic.power(reduced, times), arithmetic.power(kernel, left))


@PACKAGE.finisher("i")
def _raise_i(engine: Engine, value: Value) -> Value:
    """Move up an `i` that is a factor of the whole denominator."""
    arithmetic = engine.arithmetic
    top, bottom = arithmetic.fraction(value)
    if not isinstance(bottom, Scalar) or I not in bottom.kernels:
        return value
    groups = bottom.collect({I}, arithmetic)
    if list(groups) != [((I, 1),)]:
        return value
    return arithmetic.quotient(arithmetic.times(top, arithmetic.minus(I)), groups[(I, 1),])


@PACKAGE.finisher("expt")
def _raise_alternating(engine: Engine, value: Value) -> Value:
    """Move up a `(-1)^n` that is a factor of the whole denominator, if `n` is an integer."""
    facts, arithmetic = facts_of(engine), engine.arithmetic
    if not facts.integers:
        return value
    bottom = arithmetic.fraction(value)[1]
    for kernel in filter(facts.is_alternating, kernels_in(iter([bottom]))):
        if isinstance(bottom, Scalar) and () not in bottom.collect({kernel}, arithmetic):
            value = arithmetic.times(value, arithmetic.power(kernel, 2))
    return value


@PACKAGE.finisher("expt")
def _join_like_powers(engine: Engine, value: Value) -> Value:
    return joined(engine, value)


@PACKAGE.finisher("i", "expt")
def _rationalize(engine: Engine, value: Value) -> Value:
    if not engine.switches["rationalize"]:
        return value
    from reduce_py.packages.functions.rationalize import rationalized

    return rationalized(engine, value)


@PACKAGE.arrangement("combineexpt")
def _combine_powers(display: Display, value: Value) -> Form:
    from reduce_py.packages.functions.combined_powers import combined_tree

    return combined_tree(display, value)
