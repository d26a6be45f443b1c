"""The pieces of a polynomial."""

from __future__ import annotations

from modes.guards.memory import require_memory
from modes.history import side_of
from modes.integer import INTEGER
from modes.kernel import Kernel, is_kernel, occurs
from modes.lists import List
from modes.polynomial.base import Polynomial
from modes.value import Scalar, Value
from reduce_py.algebra.univariate import coefficient, coefficients, degree
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import KERNEL, NATURAL, SCALAR, Parameter
from reduce_py.packages import Package
from reduce_py.packages.polynomials.long_division import main_kernel
from reduce_py.printing.products import has_negative_lead

PACKAGE = Package("pieces")

PACKAGE.switch(
    "ratarg", False, "Let coeff, lcof and the like work on the numerator of any fraction."
)

_POWERS_FOUND = {"hipow*": max, "high_pow": max, "lowpow*": min, "low_pow": min}
for _name in _POWERS_FOUND:
    PACKAGE.variable(_name, 0)


def _listed(value: Value) -> tuple[Value, ...]:
    return value.items if isinstance(value, List) else (value,)


_KERNELS = Parameter("kernels", lambda value: all(map(is_kernel, _listed(value))), is_exact=True)


def _sides(engine: Engine, value: Value) -> tuple[Value, Value]:
    """Return the numerator and the denominator, whose lead in the order of `korder` is positive."""
    arithmetic, style = engine.arithmetic, engine.style
    top, bottom = arithmetic.fraction(value)
    if style.korder and isinstance(bottom, Polynomial) and has_negative_lead(style, bottom):
        return arithmetic.minus(top), arithmetic.minus(bottom)
    return top, bottom


@PACKAGE.builtin("num", SCALAR, is_pure=True)
def num(engine: Engine, value: Value) -> Value:
    """The numerator, which carries the sign.

    >>> num(1/x + 1/y);
    x + y
    """
    return side_of(value, "num", _sides(engine, value)[0])


@PACKAGE.builtin("den", SCALAR, is_pure=True)
def den(engine: Engine, value: Value) -> Value:
    """The denominator.

    >>> den(1/x + 1/y);
    x*y
    """
    return side_of(value, "den", _sides(engine, value)[1])


def polynomial_in(engine: Engine, name: str, value: Value, kernel: Kernel) -> tuple[Value, Value]:
    """Return the numerator and denominator of a value in which `kernel` has only whole powers."""
    top, bottom = engine.arithmetic.fraction(value)
    others = top.kernels if isinstance(top, Scalar) else ()
    if occurs(kernel, bottom) or any(kernel in other.inner_kernels for other in others):
        raise engine.refusal(f"{name} wants a polynomial in {engine.describe(kernel)}", value)
    return top, bottom


@PACKAGE.builtin("deg", SCALAR, KERNEL, result=INTEGER)
def deg(engine: Engine, value: Value, kernel: Kernel) -> int:
    """`deg(p, x)` is the highest power of `x` in `p`.

    >>> deg((x + 1)^3*y, x);
    3
    """
    return degree(engine.arithmetic, polynomial_in(engine, "deg", value, kernel)[0], kernel)


@PACKAGE.builtin("totaldeg", SCALAR, _KERNELS, result=INTEGER)
def totaldeg(engine: Engine, value: Value, kernels: Value) -> int:
    """`totaldeg(p, {x, y})` is the largest sum of the powers of `x` and `y` in a term of `p`.

    >>> totaldeg(x^2*y + x, {x, y});
    3
    """
    chosen, terms = _listed(kernels), engine.arithmetic.terms(num(engine, value))
    return max((sum(n for k, n in monomial if k in chosen) for monomial, _ in terms), default=0)


@PACKAGE.builtin("mainvar", SCALAR)
def mainvar(engine: Engine, value: Value) -> Value:
    """The first kernel of the numerator, in the order of `korder`; 0 for a number.

    >>> mainvar(y + x^2);
    x
    """
    return main_kernel(engine, num(engine, value)) or 0


def _fraction(engine: Engine, name: str, value: Value, kernel: Kernel) -> tuple[Value, Value]:
    """Return the numerator, and a denominator that is free of `kernel` unless `ratarg` is on."""
    top, bottom = engine.arithmetic.fraction(value)
    if occurs(kernel, bottom) and not engine.switches["ratarg"]:
        raise engine.refusal(f"{name} wants a polynomial in {engine.describe(kernel)}", value)
    return top, bottom


def _over(engine: Engine, top: Value, bottom: Value) -> Value:
    return top if bottom == 1 else engine.arithmetic.quotient(top, bottom)


@PACKAGE.builtin("coeff", SCALAR, KERNEL)
def coeff(engine: Engine, value: Value, kernel: Kernel) -> List:
    """`coeff(p, x)` lists the coefficients of `x^0`, `x^1`, ... in `p`.

    It sets `high_pow` and `low_pow` to the highest and the lowest power that occur.

    >>> coeff((x + a)^2, x);
    {a**2,2*a,1}
    """
    top, bottom = _fraction(engine, "coeff", value, kernel)
    parts = coefficients(engine.arithmetic, top, kernel)
    count = max(parts, default=0) + 1
    require_memory(32 * count, "the list of coefficients")
    for name, extreme in _POWERS_FOUND.items():
        engine.environment.variable(name).value = extreme(parts, default=0)
    return List(tuple(_over(engine, parts.get(n, 0), bottom) for n in range(count)))


@PACKAGE.builtin("coeffn", SCALAR, KERNEL, NATURAL)
def coeffn(engine: Engine, value: Value, kernel: Kernel, power: int) -> Value:
    """`coeffn(p, x, n)` is the coefficient of `x^n` in `p`.

    >>> coeffn((x + a)^3, x, 2);
    3*a
    """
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


@PACKAGE.builtin("lcof", SCALAR, KERNEL)
def lcof(engine: Engine, value: Value, kernel: Kernel) -> Value:
    """`lcof(p, x)` is the coefficient of the highest power of `x` in `p`.

    >>> lcof(a*x^2 + b, x);
    a
    """
    lead, _, bottom = _leading(engine, "lcof", value, kernel)
    return _over(engine, lead, bottom)


@PACKAGE.builtin("lpower", SCALAR, KERNEL)
def lpower(engine: Engine, value: Value, kernel: Kernel) -> Value:
    """`lpower(p, x)` is the highest power of `x` in `p`, without its coefficient.

    >>> lpower(a*x^2 + b, x);
    x**2
    """
    _, power, bottom = _leading(engine, "lpower", value, kernel)
    return _over(engine, power, bottom)


def _leading_term(engine: Engine, name: str, value: Value, kernel: Kernel) -> Value:
    lead, power, bottom = _leading(engine, name, value, kernel)
    return _over(engine, engine.arithmetic.times(power, lead), bottom)


@PACKAGE.builtin("lterm", SCALAR, KERNEL)
def lterm(engine: Engine, value: Value, kernel: Kernel) -> Value:
    """`lterm(p, x)` is the highest power of `x` in `p`, with its coefficient.

    >>> lterm(a*x^2 + b, x);
    a*x**2
    """
    return _leading_term(engine, "lterm", value, kernel)


@PACKAGE.builtin("reduct", SCALAR, KERNEL)
def reduct(engine: Engine, value: Value, kernel: Kernel) -> Value:
    """`reduct(p, x)` is `p` without `lterm(p, x)`.

    >>> reduct(a*x^2 + b, x);
    b
    """
    return engine.arithmetic.difference(value, _leading_term(engine, "reduct", value, kernel))
