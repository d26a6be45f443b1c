"""The classical polynomials, which are multiplied out when the degree is a natural number."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import comb, factorial

from flint import acb, acb_poly, arb, fmpq, fmpq_poly, fmpz_poly

from modes.arithmetic import EXACT, Arithmetic
from modes.balls import Ball, BallFunction
from modes.guards.memory import require_memory
from modes.rational import narrow_rational
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package, Trait
from reduce_py.packages.package import Declares, documented
from reduce_py.packages.special.declaring import of_floats
from reduce_py.packages.special.gamma import rising
from reduce_py.packages.special.numbers import INDEX
from reduce_py.packages.special.numerical import at_last, gegenbauer

PACKAGE = Package("polynomials")


def _value(
    engine: Engine, name: str, expand: Callable[..., Value], n: Value, *args: Value
) -> Value:
    """Floats go to FLINT: the terms of a polynomial of high degree would cancel in them."""
    if (number := of_floats(engine, name, n, *args)) is not None:
        return number
    if type(n) is not int or n < 0:
        return UNEVALUATED
    require_memory(n * n * n.bit_length() // 8, "the polynomial")
    return expand(engine, n, *args)


def _horner(arithmetic: Arithmetic, coefficients: Sequence[Value], x: Value) -> Value:
    """Return the polynomial with these coefficients, from the constant up."""
    value: Value = 0
    for coefficient in reversed(coefficients):
        value = arithmetic.plus(arithmetic.times(value, x), coefficient)
    return value


def _at(arithmetic: Arithmetic, polynomial: fmpz_poly | fmpq_poly, x: Value) -> Value:
    return _horner(arithmetic, list(map(narrow_rational, fmpq_poly(polynomial).coeffs())), x)


def _family(
    name: str,
    help: str,
    example: tuple[str, str],
    of_degree: Callable[[int], fmpz_poly | fmpq_poly],
    numerical: BallFunction,
    rules: str,
) -> None:
    def expand(engine: Engine, n: int, x: Value) -> Value:
        return _at(engine.arithmetic, of_degree(n), x)

    def function(engine: Engine, n: Value, x: Value) -> Value:
        return _value(engine, name, expand, n, x)

    function.__doc__ = documented(help, example)
    _declare(name, rules=rules, numerical=numerical)(function)


def _declare(name: str, *, rules: str, numerical: BallFunction) -> Declares[Callable[..., Value]]:
    traits = Trait.EXACT_ON_FLOATS
    return PACKAGE.builtin(name, INDEX, SCALAR, rules=rules, numerical=numerical, traits=traits)


def _hermite(n: int) -> fmpq_poly:
    coefficients = [0] * (n + 1)
    for k in range(n // 2 + 1):
        pairings = factorial(n) // (factorial(k) * factorial(n - 2 * k))
        coefficients[n - 2 * k] = (-1) ** k * pairings << (n - 2 * k)
    return fmpq_poly(coefficients)


def _fibonacci(n: int) -> fmpq_poly:
    return fmpq_poly([(n - j) % 2 * comb((n + j - 1) // 2, j) for j in range(n)])


def _on_balls(of_degree: Callable[[int], fmpq_poly]) -> BallFunction:
    """Give values to a family that has them for natural degrees only."""

    def on_balls(n: Ball, z: Ball) -> Ball:
        degree = n.unique_fmpz() if n.is_exact() else None
        if degree is None or degree < 0:
            return acb(arb.nan())
        return acb_poly(of_degree(int(degree)))(z)

    return on_balls


_family(
    "hermitep",
    "The Hermite polynomial.",
    ("hermitep(2, x);", "2*(2*x**2 - 1)"),
    _hermite,
    at_last("hermite_h"),
    """hermitep(~n, 0) => cos(n*pi/2)*factorial(n)/factorial(n/2) when not numberp(n),
    df(hermitep(~n, ~x), ~x) => 2*n*hermitep(n - 1, x)""",
)
_family(
    "chebyshevt",
    "The Chebyshev polynomial of the first kind.",
    ("chebyshevt(3, x);", "x*(4*x**2 - 3)"),
    fmpz_poly.chebyshev_t,
    at_last("chebyshev_t"),
    """chebyshevt(~n, 0) => cos(n*pi/2),  chebyshevt(~n, 1) => 1,
    chebyshevt(~n, -1) => (-1)^n when not numberp(n),
    df(chebyshevt(~n, ~x), ~x) => n*chebyshevu(n - 1, x)""",
)
_family(
    "chebyshevu",
    "The Chebyshev polynomial of the second kind.",
    ("chebyshevu(2, x);", "4*x**2 - 1"),
    fmpz_poly.chebyshev_u,
    at_last("chebyshev_u"),
    """chebyshevu(~n, 0) => cos(n*pi/2),  chebyshevu(~n, 1) => n + 1,
    df(chebyshevu(~n, ~x), ~x) => ((n + 1)*chebyshevt(n + 1, x) - x*chebyshevu(n, x))/(x^2 - 1)""",
)
_family(
    "bernoullip",
    "The Bernoulli polynomial.",
    ("bernoullip(2, x);", "(6*x**2 - 6*x + 1)/6"),
    fmpq_poly.bernoulli_poly,
    _on_balls(fmpq_poly.bernoulli_poly),
    "df(bernoullip(~n, ~x), ~x) => n*bernoullip(n - 1, x)",
)
_family(
    "eulerp",
    "The Euler polynomial.",
    ("eulerp(2, x);", "x*(x - 1)"),
    fmpq_poly.euler_poly,
    _on_balls(fmpq_poly.euler_poly),
    "df(eulerp(~n, ~x), ~x) => n*eulerp(n - 1, x)",
)
_family(
    "fibonaccip",
    "The Fibonacci polynomial.",
    ("fibonaccip(3, x);", "x**2 + 1"),
    _fibonacci,
    _on_balls(_fibonacci),
    "fibonaccip(~n, ~x) => -(-1)^n*fibonaccip(-n, x) when fixp(n) and n < 0",
)


def _legendre(engine: Engine, n: int, *args: Value) -> Value:
    arithmetic, (m, x) = engine.arithmetic, (0, *args)[-2:]
    if type(m) is not int or m < 0:
        return UNEVALUATED
    polynomial = fmpq_poly.legendre_p(n)
    for _ in range(min(m, n + 1)):
        polynomial = polynomial.derivative()
    value = _at(arithmetic, polynomial, x)
    if m == 0 or value == 0:
        return value
    sine = engine.call("sqrt", arithmetic.difference(1, arithmetic.power(x, 2)))
    return arithmetic.times(arithmetic.power(arithmetic.minus(sine), m), value)


@_declare(
    "legendrep",
    rules="""legendrep(~n, 1) => 1,  legendrep(~n, -1) => (-1)^n when not numberp(n),
    legendrep(~n, 0) => cos(n*pi/2)*gamma((n + 1)/2)/(sqrt(pi)*gamma(n/2 + 1)) when not numberp(n),
    df(legendrep(~n, ~x), ~x) => n*(x*legendrep(n, x) - legendrep(n - 1, x))/(x^2 - 1),
    df(legendrep(~n, ~m, ~x), ~x)
        => (n*x*legendrep(n, m, x) - (n + m)*legendrep(n - 1, m, x))/(x^2 - 1)""",
    numerical=at_last("legendre_p"),
)
def legendrep(engine: Engine, n: Value, m: Value, x: Value = None) -> Value:
    """`legendrep(n, x)` is the Legendre polynomial, and `legendrep(n, m, x)` the associated
    function, with the factor `(-1)^m`.

    >>> legendrep(2, x);
    (3*x**2 - 1)/2
    """
    return _value(engine, "legendrep", _legendre, n, *([m] if x is None else [m, x]))


def _laguerre(engine: Engine, n: int, *args: Value) -> Value:
    arithmetic, (a, x) = engine.arithmetic, (0, *args)[-2:]
    coefficients = [EXACT.quotient((-1) ** n, factorial(n))]
    for k in range(n, 0, -1):
        ratio = arithmetic.times(arithmetic.plus(a, k), EXACT.quotient(k, k - n - 1))
        coefficients.append(arithmetic.times(coefficients[-1], ratio))
    return _horner(arithmetic, coefficients[::-1], x)


@_declare(
    "laguerrep",
    rules="""laguerrep(~n, 0) => 1,  laguerrep(~n, ~a, 0) => binomial(n + a, n),
    df(laguerrep(~n, ~x), ~x) => n*(laguerrep(n, x) - laguerrep(n - 1, x))/x,
    df(laguerrep(~n, ~a, ~x), ~x) => (n*laguerrep(n, a, x) - (n + a)*laguerrep(n - 1, a, x))/x""",
    numerical=at_last("laguerre_l"),
)
def laguerrep(engine: Engine, n: Value, a: Value, x: Value = None) -> Value:
    """`laguerrep(n, x)` is the Laguerre polynomial, and `laguerrep(n, a, x)` the generalized one.

    >>> laguerrep(2, x);
    (x**2 - 4*x + 2)/2
    """
    return _value(engine, "laguerrep", _laguerre, n, *([a] if x is None else [a, x]))


def _gegenbauer(engine: Engine, n: int, a: Value, x: Value) -> Value:
    arithmetic = engine.arithmetic
    if a == 0 and n:
        return _at(arithmetic, fmpq_poly(fmpz_poly.chebyshev_t(n)) * fmpq(2, n), x)
    coefficients: list[Value] = [0] * (n + 1)
    for k in range(n // 2 + 1):
        number = fmpq((-1) ** k * 2 ** (n - 2 * k), factorial(k) * factorial(n - 2 * k))
        coefficients[n - 2 * k] = arithmetic.times(number, rising(arithmetic, a, n - k))
    return _horner(arithmetic, coefficients, x)


@_declare(
    "gegenbauerp",
    rules="""df(gegenbauerp(~n, ~a, ~x), ~x)
        => (n*x*gegenbauerp(n, a, x) - (n + 2*a - 1)*gegenbauerp(n - 1, a, x))/(x^2 - 1)""",
    numerical=gegenbauer,
)
def gegenbauerp(engine: Engine, n: Value, a: Value, x: Value) -> Value:
    """The Gegenbauer polynomial. For `a = 0` it is `2*chebyshevt(n, x)/n`.

    >>> gegenbauerp(3, 2, x);
    4*x*(8*x**2 - 3)
    """
    return _value(engine, "gegenbauerp", _gegenbauer, n, a, x)


def _jacobi(engine: Engine, n: int, a: Value, b: Value, x: Value) -> Value:
    arithmetic = engine.arithmetic
    coefficients = [
        arithmetic.product(
            [
                fmpq(1, 2**k * factorial(k) * factorial(n - k)),
                rising(arithmetic, arithmetic.plus(a, k + 1), n - k),
                rising(arithmetic, arithmetic.total([a, b, n + 1]), k),
            ]
        )
        for k in range(n + 1)
    ]
    return _horner(arithmetic, coefficients, arithmetic.difference(x, 1))


@_declare(
    "jacobip",
    rules="""df(jacobip(~n, ~a, ~b, ~x), ~x)
        => (n*((2*n + a + b)*x - a + b)*jacobip(n, a, b, x)
        - 2*(n + a)*(n + b)*jacobip(n - 1, a, b, x))/((2*n + a + b)*(x^2 - 1))""",
    numerical=at_last("jacobi_p"),
)
def jacobip(engine: Engine, n: Value, a: Value, b: Value, x: Value) -> Value:
    """The Jacobi polynomial.

    >>> jacobip(2, 1, 3, x);
    (14*x**2 - 7*x - 1)/2
    """
    return _value(engine, "jacobip", _jacobi, n, a, b, x)
