"""The special functions that integrals and sums give: their derivatives and evident values.

Scripts often use `beta`, `psi` and `zeta` for operators of their own, so those names give way.
"""

from __future__ import annotations

import math
from operator import methodcaller
from typing import Unpack

from flint import acb, fmpq

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.integer import digits_of
from modes.value import Value
from reduce_py.algebra.arguments import (
    HALF,
    PI,
    as_exact,
    is_one_term,
    leads_negative,
)
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package, Trait
from reduce_py.packages.functions.numerical import of_order, polylogarithm
from reduce_py.packages.functions.steps import ODD, by_parity, by_table, left_alone
from reduce_py.packages.integers.arithmetic import natural_factorial
from reduce_py.packages.package import Facts, documented

PACKAGE = Package("special")

_HIGHEST_BERNOULLI_NUMBER = 10_000


def _of_one(
    name: str,
    help: str,
    example: tuple[str, str],
    rules: str,
    *,
    is_odd: bool = False,
    **facts: Unpack[Facts],
) -> None:
    """Unless the facts say otherwise, FLINT and SymPy know the function by the same name."""
    facts = {"numerical": methodcaller(name), "sympy": name, **facts}

    def function(engine: Engine, x: Value) -> Value:
        if is_odd and leads_negative(engine.arithmetic, x) and is_one_term(engine.arithmetic, x):
            return by_parity(engine, name, ODD, x)
        return by_table(engine, name, x)

    function.__doc__ = documented(f"`{name}(x)` is {help}.", example)
    PACKAGE.builtin(name, SCALAR, rules=rules, **facts)(function)


def _with_order(
    name: str, help: str, example: tuple[str, str], rules: str, **facts: Unpack[Facts]
) -> None:
    facts.setdefault("sympy", name)

    def function(engine: Engine, order: Value, x: Value) -> Value:
        return by_table(engine, name, order, x)

    function.__doc__ = documented(f"`{name}(n, x)` is {help}.", example)
    PACKAGE.builtin(name, SCALAR, rules=rules, **facts)(function)


_of_one(
    "erf",
    "the error function",
    ("erf(-x);", " - erf(x)"),
    "erf(0) => 0,  df(erf(~x), ~x) => 2*sqrt(pi)*e^(-x^2)/pi",
    is_odd=True,
    on_doubles=math.erf,
    traits=Trait.REAL_ON_REALS | Trait.ENTIRE | Trait.SIMPLER_DERIVED,
)
_of_one(
    "erfc",
    "`1 - erf(x)`",
    ("erfc 0;", "1"),
    "erfc(0) => 1,  df(erfc(~x), ~x) => -2*sqrt(pi)*e^(-x^2)/pi",
    on_doubles=math.erfc,
    traits=Trait.REAL_ON_REALS | Trait.POSITIVE_ON_REALS | Trait.ENTIRE | Trait.SIMPLER_DERIVED,
)
_of_one(
    "erfi",
    "`erf(i*x)/i`",
    ("df(erfi x, x);", "(2*sqrt(pi)*e**(x**2))/pi"),
    "erfi(0) => 0,  df(erfi(~x), ~x) => 2*sqrt(pi)*e^(x^2)/pi",
    is_odd=True,
    traits=Trait.REAL_ON_REALS | Trait.ENTIRE | Trait.SIMPLER_DERIVED,
)
_of_one(
    "ei",
    "the exponential integral",
    ("df(ei x, x);", "e**x/x"),
    "df(ei(~x), ~x) => e^x/x",
    sympy="Ei",
    traits=Trait.REAL_ON_POSITIVES | Trait.SIMPLER_DERIVED,
)
_of_one(
    "si",
    "the sine integral",
    ("df(si x, x);", "sin(x)/x"),
    "si(0) => 0,  df(si(~x), ~x) => sin(x)/x",
    is_odd=True,
    sympy="Si",
    traits=Trait.REAL_ON_REALS | Trait.ENTIRE | Trait.SIMPLER_DERIVED,
)
_of_one(
    "ci",
    "the cosine integral",
    ("df(ci x, x);", "cos(x)/x"),
    "df(ci(~x), ~x) => cos(x)/x",
    sympy="Ci",
    traits=Trait.REAL_ON_POSITIVES | Trait.SIMPLER_DERIVED,
)
_of_one(
    "shi",
    "the hyperbolic sine integral",
    ("df(shi x, x);", "sinh(x)/x"),
    "shi(0) => 0,  df(shi(~x), ~x) => sinh(x)/x",
    is_odd=True,
    sympy="Shi",
)
_of_one(
    "dilog",
    "Spence's integral, `polylog(2, 1 - x)`",
    ("dilog 0;", "pi**2/6"),
    """dilog(0) => pi^2/6,  dilog(1) => 0,  dilog(2) => -pi^2/12,
    df(dilog(~x), ~x) => -log(x)/(x - 1)""",
    numerical=lambda z: polylogarithm(acb(2), 1 - z),
    sympy=lambda sympy, x: sympy.polylog(2, 1 - x),
    traits=Trait.CONTINUOUS_ON_REALS | Trait.SIMPLER_DERIVED,
)
_of_one(
    "lambert_w",
    "the principal solution `w` of `w*e^w = x`",
    ("lambert_w e;", "1"),
    """lambert_w(0) => 0,  lambert_w(e) => 1,  lambert_w(-1/e) => -1,
    df(lambert_w(~x), ~x) => 1/((1 + lambert_w(x))*e^lambert_w(x))""",
    numerical=methodcaller("lambertw"),
    sympy="LambertW",
)

_with_order(
    "polylog",
    "the polylogarithm, the sum of `x^k/k^n`",
    ("polylog(2, 1);", "pi**2/6"),
    """polylog(~n, 0) => 0,  polylog(0, ~x) => x/(1 - x),  polylog(1, ~x) => -log(1 - x),
    polylog(2, 1) => pi^2/6,  polylog(2, -1) => -pi^2/12,
    df(polylog(~n, ~x), ~x) => polylog(n - 1, x)/x""",
    numerical=polylogarithm,
)
_with_order(
    "polygamma",
    "the `n`th derivative of `psi(x)`",
    ("polygamma(1, 1);", "pi**2/6"),
    "polygamma(1, 1) => pi^2/6,  df(polygamma(~n, ~x), ~x) => polygamma(n + 1, x)",
    numerical=of_order("polygamma"),
)
_with_order(
    "besselj",
    "the Bessel function of the first kind",
    ("df(besselj(0, x), x);", " - besselj(1,x)"),
    """besselj(0, 0) => 1,  besselj(~n, 0) => 0 when numberp(n) and n > 0,
    besselj(~n, ~x) => (-1)^n*besselj(-n, x) when fixp(n) and n < 0,
    df(besselj(~n, ~x), ~x) => (besselj(n - 1, x) - besselj(n + 1, x))/2""",
    numerical=of_order("bessel_j"),
)
_with_order(
    "bessely",
    "the Bessel function of the second kind",
    ("bessely(-1, x);", " - bessely(1,x)"),
    """bessely(~n, ~x) => (-1)^n*bessely(-n, x) when fixp(n) and n < 0,
    df(bessely(~n, ~x), ~x) => (bessely(n - 1, x) - bessely(n + 1, x))/2""",
    numerical=of_order("bessel_y"),
)
_with_order(
    "besseli",
    "the modified Bessel function of the first kind",
    ("besseli(-2, x);", "besseli(2,x)"),
    """besseli(0, 0) => 1,  besseli(~n, 0) => 0 when numberp(n) and n > 0,
    besseli(~n, ~x) => besseli(-n, x) when fixp(n) and n < 0,
    df(besseli(~n, ~x), ~x) => (besseli(n - 1, x) + besseli(n + 1, x))/2""",
    numerical=of_order("bessel_i"),
)
_with_order(
    "besselk",
    "the modified Bessel function of the second kind",
    ("df(besselk(0, x), x);", " - besselk(1,x)"),
    """besselk(~n, ~x) => besselk(-n, x) when numberp(n) and n < 0,
    df(besselk(~n, ~x), ~x) => -(besselk(n - 1, x) + besselk(n + 1, x))/2""",
    numerical=of_order("bessel_k"),
)


@PACKAGE.builtin(
    "gamma",
    SCALAR,
    rules="df(gamma(~x), ~x) => gamma(x)*psi(x)",
    numerical=methodcaller("gamma"),
    sympy="gamma",
    traits=Trait.REAL_ON_REALS,
)
def gamma(engine: Engine, x: Value) -> Value:
    """`gamma(x)` is Euler's gamma function, which has values at integers and half-integers.

    >>> gamma(5/2);
    (3*sqrt(pi))/4
    """
    exact = as_exact(x)
    if type(exact) is int:
        _refuse_pole("gamma", exact <= 0, exact)
        return natural_factorial(exact - 1)
    if not (isinstance(exact, fmpq) and exact.q == 2):
        return left_alone(engine, "gamma", x)
    n = abs(int(exact.floor()))
    ratio = EXACT.quotient(natural_factorial(2 * n), 4**n * natural_factorial(n))
    ratio = ratio if exact > 0 else EXACT.quotient((-1) ** n, ratio)
    return engine.arithmetic.times(ratio, engine.call("expt", PI, HALF))


def _refuse_pole(name: str, is_pole: bool, number: int) -> None:
    if is_pole:
        raise ReduceError(f"{name} has a pole at {digits_of(number)}")


@PACKAGE.builtin(
    "beta",
    SCALAR,
    rules="""beta(~x, ~y) => gamma(x)*gamma(y)/gamma(x + y)
        when fixp(2*x) and fixp(2*y) and x > 0 and y > 0,
    beta(1, ~y) => 1/y,  beta(~x, 1) => 1/x,
    df(beta(~x, ~y), ~x) => beta(x, y)*(psi(x) - psi(x + y)),
    df(beta(~x, ~y), ~y) => beta(x, y)*(psi(y) - psi(x + y))""",
    numerical=lambda a, b: a.gamma() * b.gamma() * (a + b).rgamma(),
    sympy="beta",
)
def beta(engine: Engine, x: Value, y: Value) -> Value:
    """`beta(x, y)` is `gamma(x)*gamma(y)/gamma(x + y)`.

    >>> beta(2, 3);
    1/12
    """
    return by_table(engine, "beta", x, y)


@PACKAGE.builtin(
    "psi",
    SCALAR,
    rules="df(psi(~x), ~x) => polygamma(1, x)",
    numerical=methodcaller("digamma"),
    sympy=lambda sympy, x: sympy.polygamma(0, x),
)
def psi(engine: Engine, x: Value) -> Value:
    """`psi(x)` is the derivative of `log(gamma(x))`.

    >>> df(psi x, x);
    polygamma(1,x)
    """
    _refuse_pole("psi", type(x) is int and x <= 0, x)
    return left_alone(engine, "psi", x)


@PACKAGE.builtin("zeta", SCALAR, numerical=methodcaller("zeta"), sympy="zeta")
def zeta(engine: Engine, s: Value) -> Value:
    """`zeta(s)` is Riemann's zeta function, which has values at even and negative integers.

    >>> zeta 2;
    pi**2/6
    """
    _refuse_pole("zeta", s == 1, s)
    if type(s) is not int or (s > 0 and s % 2) or abs(s) > _HIGHEST_BERNOULLI_NUMBER:
        return left_alone(engine, "zeta", s)
    if s < 0:
        return EXACT.quotient(fmpq.bernoulli(1 - s), s - 1)
    size = EXACT.quotient(fmpq.bernoulli(s) * 2**s, 2 * natural_factorial(s))
    return engine.arithmetic.times(size if s % 4 else -size, engine.arithmetic.power(PI, s))
