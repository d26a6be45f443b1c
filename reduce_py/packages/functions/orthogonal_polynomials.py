"""The classical orthogonal polynomials, which are multiplied out when the degree is a number."""

from __future__ import annotations

from collections.abc import Callable
from math import comb, factorial

from flint import fmpq, fmpq_poly, fmpz_poly

from modes.arithmetic import is_scalar
from modes.guards.memory import require_memory
from modes.rational import narrow_rational
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import SCALAR, Parameter
from reduce_py.packages import Package
from reduce_py.packages.package import documented

PACKAGE = Package("orthogonal_polynomials")

_DEGREE = Parameter("a scalar", is_scalar, is_exact=True)


def _family(
    name: str,
    help: str,
    example: tuple[str, str],
    of_degree: Callable[[int], fmpz_poly | fmpq_poly],
    rules: str,
) -> None:
    def function(engine: Engine, degree: Value, x: Value) -> Value:
        if type(degree) is not int or degree < 0:
            return UNEVALUATED
        require_memory(degree * degree * degree.bit_length() // 8, "the polynomial")
        arithmetic, value = engine.arithmetic, 0
        for coefficient in reversed(fmpq_poly(of_degree(degree)).coeffs()):
            value = arithmetic.plus(arithmetic.times(value, x), narrow_rational(coefficient))
        return value

    function.__doc__ = documented(f"`{name}(n, x)` is {help} of degree `n`.", example)
    PACKAGE.builtin(name, _DEGREE, SCALAR, rules=rules)(function)


def _hermite(n: int) -> fmpq_poly:
    coefficients = [0] * (n + 1)
    for k in range(n // 2 + 1):
        pairings = factorial(n) // (factorial(k) * factorial(n - 2 * k))
        coefficients[n - 2 * k] = (-1) ** k * pairings << (n - 2 * k)
    return fmpq_poly(coefficients)


def _laguerre(n: int) -> fmpq_poly:
    return fmpq_poly([fmpq((-1) ** k * comb(n, k), factorial(k)) for k in range(n + 1)])


_family(
    "legendrep",
    "the Legendre polynomial",
    ("legendrep(2, x);", "(3*x**2 - 1)/2"),
    fmpq_poly.legendre_p,
    """legendrep(~n, 1) => 1,
    df(legendrep(~n, ~x), ~x) => n*(x*legendrep(n, x) - legendrep(n - 1, x))/(x^2 - 1)""",
)
_family(
    "hermitep",
    "the Hermite polynomial",
    ("hermitep(2, x);", "2*(2*x**2 - 1)"),
    _hermite,
    "df(hermitep(~n, ~x), ~x) => 2*n*hermitep(n - 1, x)",
)
_family(
    "laguerrep",
    "the Laguerre polynomial",
    ("laguerrep(2, x);", "(x**2 - 4*x + 2)/2"),
    _laguerre,
    """laguerrep(~n, 0) => 1,
    df(laguerrep(~n, ~x), ~x) => n*(laguerrep(n, x) - laguerrep(n - 1, x))/x""",
)
_family(
    "chebyshevt",
    "the Chebyshev polynomial of the first kind",
    ("chebyshevt(3, x);", "x*(4*x**2 - 3)"),
    fmpz_poly.chebyshev_t,
    "chebyshevt(~n, 1) => 1,  df(chebyshevt(~n, ~x), ~x) => n*chebyshevu(n - 1, x)",
)
_family(
    "chebyshevu",
    "the Chebyshev polynomial of the second kind",
    ("chebyshevu(2, x);", "4*x**2 - 1"),
    fmpz_poly.chebyshev_u,
    """chebyshevu(~n, 1) => n + 1,
    df(chebyshevu(~n, ~x), ~x) => ((n + 1)*chebyshevt(n + 1, x) - x*chebyshevu(n, x))/(x^2 - 1)""",
)
