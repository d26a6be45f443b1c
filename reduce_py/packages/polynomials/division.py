"""Division with remainder, and what rests on it: gcd, lcm, resultant and discriminant."""

from __future__ import annotations

import math

from modes.arithmetic import EXACT
from modes.errors import zero_divisor
from modes.integer import INTEGER
from modes.kernel import Kernel
from modes.lists import List
from modes.noncommutative import NoncomKernel, Noncommutative
from modes.polynomial import factors
from modes.polynomial.operations import gcdf
from modes.value import Value, checked
from reduce_py.algebra.univariate import coefficient, degree
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import KERNEL, SCALAR
from reduce_py.packages import Package, Trait
from reduce_py.packages.integers.arithmetic import imod
from reduce_py.packages.polynomials.factorization import integer_polynomial
from reduce_py.packages.polynomials.long_division import long_division, main_kernel, pseudo_division
from reduce_py.packages.polynomials.pieces import polynomial_in
from reduce_py.printing.products import has_negative_lead

PACKAGE = Package("division")


def _require_polynomials(engine: Engine, name: str, *values: Value) -> None:
    for value in values:
        if engine.arithmetic.fraction(value)[1] != 1:
            raise engine.refusal(f"{name} wants a polynomial", value)


def _require_divisible(engine: Engine, name: str, dividend: Value, divisor: Value) -> None:
    _require_polynomials(engine, name, dividend, divisor)
    for value in (dividend, divisor):
        if isinstance(value, NoncomKernel | Noncommutative):
            raise engine.refusal(f"{name} wants kernels that commute", value)
    if divisor == 0:
        raise zero_divisor()


@PACKAGE.builtin("divide", SCALAR, SCALAR, KERNEL)
def divide(engine: Engine, dividend: Value, divisor: Value, kernel: Kernel | None = None) -> List:
    """`divide(f, d)` is `{quotient, remainder}`, in the first kernel of `d` or in a given one.

    >>> divide(x^2 + 1, x + 1);
    {x - 1,2}
    """
    _require_divisible(engine, "divide", dividend, divisor)
    if type(dividend) is type(divisor) is int:
        rest = dividend % abs(divisor)
        return List(((dividend - rest) // divisor, rest))
    return List(long_division(engine, dividend, divisor, kernel))


@PACKAGE.builtin("remainder", SCALAR, SCALAR, KERNEL, is_pure=True)
def remainder(
    engine: Engine, dividend: Value, divisor: Value, kernel: Kernel | None = None
) -> Value:
    """`remainder(f, d)` is what `divide(f, d)` leaves; for integers it is `f mod d`.

    >>> remainder(x^2 + 1, x + 1);
    2
    """
    _require_divisible(engine, "remainder", dividend, divisor)
    if type(dividend) is type(divisor) is int:
        return imod(dividend, divisor)
    return long_division(engine, dividend, divisor, kernel)[1]


@PACKAGE.builtin("poly_quotient", SCALAR, SCALAR, KERNEL)
def poly_quotient(
    engine: Engine, dividend: Value, divisor: Value, kernel: Kernel | None = None
) -> Value:
    """`poly_quotient(f, d)` is the first element of `divide(f, d)`.

    >>> poly_quotient(x^2 + 1, x + 1);
    x - 1
    """
    _require_divisible(engine, "poly_quotient", dividend, divisor)
    in_domain = engine.arithmetic.table.meanings.get("divide")
    halves = in_domain(dividend, divisor, *filter(None, [kernel])) if in_domain else None
    return checked(List, halves or divide(engine, dividend, divisor, kernel)).items[0]


def _pseudo_divided(
    engine: Engine, name: str, dividend: Value, divisor: Value, kernel: Kernel | None
) -> tuple[Value, Value]:
    _require_divisible(engine, name, dividend, divisor)
    kernel = kernel or main_kernel(engine, divisor) or main_kernel(engine, dividend)
    if kernel is None:
        return dividend, 0
    return pseudo_division(engine.arithmetic, dividend, divisor, kernel)


@PACKAGE.builtin("pseudo_divide", SCALAR, SCALAR, KERNEL)
def pseudo_divide(
    engine: Engine, dividend: Value, divisor: Value, kernel: Kernel | None = None
) -> List:
    """`pseudo_divide(f, d, x)` divides `f` by `d`, after scaling it by a power of `lcof(d, x)`.

    >>> pseudo_divide(x^2, 2*x + 1, x);
    {2*x - 1,1}
    """
    return List(_pseudo_divided(engine, "pseudo_divide", dividend, divisor, kernel))


@PACKAGE.builtin("pseudo_quotient", SCALAR, SCALAR, KERNEL)
def pseudo_quotient(
    engine: Engine, dividend: Value, divisor: Value, kernel: Kernel | None = None
) -> Value:
    """`pseudo_quotient(f, d, x)` is the first element of `pseudo_divide(f, d, x)`.

    >>> pseudo_quotient(x^2, 2*x + 1, x);
    2*x - 1
    """
    return _pseudo_divided(engine, "pseudo_quotient", dividend, divisor, kernel)[0]


@PACKAGE.builtin("pseudo_remainder", SCALAR, SCALAR, KERNEL)
def pseudo_remainder(
    engine: Engine, dividend: Value, divisor: Value, kernel: Kernel | None = None
) -> Value:
    """`pseudo_remainder(f, d, x)` is what `pseudo_divide(f, d, x)` leaves.

    >>> pseudo_remainder(x^2, 2*x + 1, x);
    1
    """
    return _pseudo_divided(engine, "pseudo_remainder", dividend, divisor, kernel)[1]


@PACKAGE.table.entry("gcd", int, int, result=INTEGER)
def igcd(a: int, b: int) -> int:
    return math.gcd(a, b)


@PACKAGE.table.entry("lcm", int, int, result=INTEGER)
def ilcm(a: int, b: int) -> int:
    return a // math.gcd(a, b) * b if a else 0


@PACKAGE.builtin("gcd", SCALAR, traits=Trait.INTEGER_ON_INTEGERS)
def gcd(engine: Engine, a: Value, b: Value) -> Value:
    """The greatest common divisor of two integers or polynomials, with a positive lead.

    >>> gcd(x^2 - 1, x^2 + x);
    x + 1
    """
    if type(a) is type(b) is int:
        return igcd(a, b)
    _require_polynomials(engine, "gcd", a, b)
    common = gcdf(*[integer_polynomial(engine, value, "gcd") for value in (a, b)]).narrow()
    return EXACT.minus(common) if has_negative_lead(engine.style, common) else common


@PACKAGE.builtin("lcm", SCALAR, traits=Trait.INTEGER_ON_INTEGERS)
def lcm(engine: Engine, a: Value, b: Value) -> Value:
    """`lcm(a, b)` is the least common multiple, `a*b/gcd(a, b)`.

    >>> lcm(4, 6);
    12
    """
    _require_polynomials(engine, "lcm", a, b)
    if a == 0 or b == 0:
        return 0
    return engine.arithmetic.times(engine.arithmetic.quotient(a, engine.call("gcd", a, b)), b)


@PACKAGE.builtin("resultant", SCALAR, SCALAR, KERNEL)
def resultant(engine: Engine, a: Value, b: Value, kernel: Kernel) -> Value:
    """`resultant(f, h, x)` eliminates `x`: it is 0 just when `f` and `h` have a common root.

    >>> resultant(x^2 - a, x - b, x);
     - a + b**2
    """
    tops, bottoms = zip(
        *[polynomial_in(engine, "resultant", p, kernel) for p in (a, b)], strict=True
    )
    f, h = (integer_polynomial(engine, top, "resultant") for top in tops)
    rows = (degree(EXACT, h, kernel), degree(EXACT, f, kernel))
    scale = engine.arithmetic.product(map(engine.arithmetic.power, bottoms, rows))
    return engine.arithmetic.quotient(factors.resultant(f, h, kernel), scale)


@PACKAGE.builtin("discriminant", SCALAR, KERNEL)
def discriminant(engine: Engine, value: Value, kernel: Kernel) -> Value:
    """`discriminant(f, x)` is 0 just when `f` has a repeated root in `x`.

    >>> discriminant(a*x^2 + b*x + c, x);
     - 4*a*c + b**2
    """
    top, bottom = polynomial_in(engine, "discriminant", value, kernel)
    f = integer_polynomial(engine, top, "discriminant")
    if not (n := degree(EXACT, f, kernel)):
        raise engine.refusal(f"discriminant wants a power of {engine.describe(kernel)}", value)
    lead = EXACT.times((-1) ** (n // 2), coefficient(EXACT, f, kernel, n))
    whole = EXACT.quotient(factors.resultant(f, f.partial(kernel), kernel), lead)
    return engine.arithmetic.quotient(whole, engine.arithmetic.power(bottom, 2 * n - 2))
