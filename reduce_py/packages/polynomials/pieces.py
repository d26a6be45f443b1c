"""The pieces of a polynomial."""

from __future__ import annotations

from modes.guards.memory import require_memory
from modes.integer import INTEGER
from modes.kernel import Kernel, is_kernel, occurs
from modes.lists import List
from modes.noncommutative import NoncomKernel
from modes.value import Value
from reduce_py.algebra.univariate import coefficient, coefficients, degree
from reduce_py.context.switches import switch
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import SYSTEM_VARIABLES, builtin
from reduce_py.evaluation.parameters import KERNEL, NATURAL, SCALAR, Parameter
from reduce_py.packages.polynomials.long_division import main_kernel

switch("ratarg", False, "Let coeff, lcof and the like work on the numerator of any fraction.")

_POWERS_FOUND = {"hipow*": max, "high_pow": max, "lowpow*": min, "low_pow": min}
SYSTEM_VARIABLES.update(dict.fromkeys(_POWERS_FOUND, 0))


def _listed(value: Value) -> tuple[Value, ...]:
    return value.items if isinstance(value, List) else (value,)


_KERNELS = Parameter("kernels", lambda value: all(map(is_kernel, _listed(value))), is_exact=True)


@builtin("num", SCALAR)
def num(engine: Engine, value: Value) -> Value:
    """The numerator, which carries the sign."""
    return engine.arithmetic.fraction(value)[0]


@builtin("den", SCALAR)
def den(engine: Engine, value: Value) -> Value:
    """The denominator."""
    return engine.arithmetic.fraction(value)[1]


@builtin("deg", SCALAR, KERNEL, result=INTEGER)
def deg(engine: Engine, value: Value, kernel: Kernel) -> int:
    """`deg(p, x)` is the highest power of `x` in `p`."""
    top, bottom = engine.arithmetic.fraction(value)
    inside = (kernel in other.inner_kernels for other in getattr(top, "kernels", ()))
    if occurs(kernel, bottom) or any(inside):
        raise engine.refusal(f"deg wants a polynomial in {engine.describe(kernel)}", value)
    return degree(engine.arithmetic, top, kernel)


@builtin("totaldeg", SCALAR, _KERNELS, result=INTEGER)
def totaldeg(engine: Engine, value: Value, kernels: Value) -> int:
    """`totaldeg(p, {x, y})` is the largest sum of the powers of `x` and `y` in a term of `p`."""
    chosen, terms = _listed(kernels), engine.arithmetic.terms(num(engine, value))
    return max((sum(n for k, n in monomial if k in chosen) for monomial, _ in terms), default=0)


@builtin("mainvar", SCALAR)
def mainvar(engine: Engine, value: Value) -> Value:
    """The first kernel of the numerator, in the order of `korder`; 0 for a number."""
    return main_kernel(engine, num(engine, value)) or 0


def _fraction(engine: Engine, name: str, value: Value, kernel: Kernel) -> tuple[Value, Value]:
    """Return the numerator, and a denominator that is free of `kernel` unless `ratarg` is on."""
    top, bottom = engine.arithmetic.fraction(value)
    if occurs(kernel, bottom) and not engine.switches["ratarg"]:
        raise engine.refusal(f"{name} wants a polynomial in {engine.describe(kernel)}", value)
    return top, bottom


def _over(engine: Engine, top: Value, bottom: Value) -> Value:
    return top if bottom == 1 else engine.arithmetic.quotient(top, bottom)


@builtin("coeff", SCALAR, KERNEL)
def coeff(engine: Engine, value: Value, kernel: Kernel) -> List:
    """`coeff(p, x)` lists the coefficients of `x^0`, `x^1`, ... in `p`.

    It sets `high_pow` and `low_pow` to the highest and the lowest power that occur.
    """
    top, bottom = _fraction(engine, "coeff", value, kernel)
    parts = coefficients(engine.arithmetic, top, kernel)
    count = max(parts, default=0) + 1
    require_memory(32 * count, "the list of coefficients")
    for name, extreme in _POWERS_FOUND.items():
        engine.environment.variable(name).value = extreme(parts, default=0)
    return List(tuple(_over(engine, parts.get(n, 0), bottom) for n in range(count)))


@builtin("coeffn", SCALAR, KERNEL, NATURAL)
def coeffn(engine: Engine, value: Value, kernel: Kernel, power: int) -> Value:
    """`coeffn(p, x, n)` is the coefficient of `x^n` in `p`."""
    top, bottom = _fraction(engine, "coeffn", value, kernel)
    return _over(engine, coefficient(engine.arithmetic, top, kernel, power), bottom)


def _leading(engine: Engine, name: str, value: Value, kernel: Kernel) -> tuple[Value, Value, Value]:
    """Return the numerator's leading coefficient and power, and the denominator."""
    arithmetic = engine.arithmetic
    top, bottom = arithmetic.fraction(value)
    if bottom != 1 and not engine.switches["ratarg"]:
        raise engine.refusal(f"{name} wants a polynomial, unless ratarg is on", value)
    highest = degree(arithmetic, top, kernel)
    return coefficient(arithmetic, top, kernel, highest), arithmetic.power(kernel, highest), bottom


@builtin("lcof", SCALAR, KERNEL)
def lcof(engine: Engine, value: Value, kernel: Kernel) -> Value:
    """`lcof(p, x)` is the coefficient of the highest power of `x` in `p`."""
    lead, _, bottom = _leading(engine, "lcof", value, kernel)
    return _over(engine, lead, bottom)


@builtin("lpower", SCALAR, KERNEL)
def lpower(engine: Engine, value: Value, kernel: Kernel) -> Value:
    """`lpower(p, x)` is the highest power of `x` in `p`, without its coefficient."""
    _, power, bottom = _leading(engine, "lpower", value, kernel)
    return _over(engine, power, bottom)


def _leading_term(engine: Engine, name: str, value: Value, kernel: Kernel) -> Value:
    if isinstance(kernel, NoncomKernel):
        raise engine.refusal(f"{name} wants a kernel that commutes", kernel)
    lead, power, bottom = _leading(engine, name, value, kernel)
    return _over(engine, engine.arithmetic.times(power, lead), bottom)


@builtin("lterm", SCALAR, KERNEL)
def lterm(engine: Engine, value: Value, kernel: Kernel) -> Value:
    """`lterm(p, x)` is the highest power of `x` in `p`, with its coefficient."""
    return _leading_term(engine, "lterm", value, kernel)


@builtin("reduct", SCALAR, KERNEL)
def reduct(engine: Engine, value: Value, kernel: Kernel) -> Value:
    """`reduct(p, x)` is `p` without `lterm(p, x)`."""
    return engine.arithmetic.difference(value, _leading_term(engine, "reduct", value, kernel))
