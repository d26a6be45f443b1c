"""Bessel's functions and their kin: those of Hankel, Struve, Lommel and Airy."""

from __future__ import annotations

from operator import methodcaller
from typing import NamedTuple

from flint import fmpq

from modes.value import Value
from reduce_py.algebra.arguments import HALF
from reduce_py.engine import Engine
from reduce_py.packages import Trait
from reduce_py.packages.functions.steps import by_table
from reduce_py.packages.special.declaring import Functions, formula
from reduce_py.packages.special.numerical import at_last, by_mpmath, hankel, struve

PACKAGE = Functions("bessel")

_HIGHEST_ELEMENTARY_ORDER = 100


class _Ladder(NamedTuple):
    """The values at -1/2 and 1/2, and the signs in `f(n + 1) = near*2*n/x*f(n) + far*f(n - 1)`."""

    below: str
    above: str
    near: int
    far: int


_LADDERS = {
    "besselj": _Ladder("sqrt(2/(pi*x))*cos(x)", "sqrt(2/(pi*x))*sin(x)", 1, -1),
    "bessely": _Ladder("sqrt(2/(pi*x))*sin(x)", "-sqrt(2/(pi*x))*cos(x)", 1, -1),
    "besseli": _Ladder("(e^x + 1/e^x)/sqrt(2*pi*x)", "(e^x - 1/e^x)/sqrt(2*pi*x)", -1, 1),
    "besselk": _Ladder("sqrt(pi/(2*x))/e^x", "sqrt(pi/(2*x))/e^x", 1, 1),
}


def _bessel(engine: Engine, name: str, order: Value, x: Value) -> Value:
    """A half-integer order gives an elementary form, which holds off the negative axis."""
    from reduce_py.algebra.signs import known_sign

    if not (isinstance(order, fmpq) and order.q == 2 and abs(order) < _HIGHEST_ELEMENTARY_ORDER):
        return by_table(engine, name, order, x)
    if known_sign(engine, x) in (0, -1):
        return by_table(engine, name, order, x)
    arithmetic, ladder = engine.arithmetic, _LADDERS[name]
    last, value = (formula(engine, text, x=x) for text in (ladder.below, ladder.above))
    near = ladder.near
    if order < 0:
        last, value, near = value, last, ladder.near * ladder.far
    for step in range(int(abs(order) - HALF)):
        nearer = arithmetic.quotient(arithmetic.times(near * (2 * step + 1), value), x)
        last, value = value, arithmetic.plus(nearer, arithmetic.times(ladder.far, last))
    return value


PACKAGE.function(
    "besselj(n, x)",
    "The Bessel function of the first kind.",
    ("besselj(1/2, x);", "sqrt(2/(pi*x))*sin(x)"),
    """besselj(0, 0) => 1,  besselj(~n, 0) => 0 when numberp(n) and n > 0,
    besselj(~n, ~x) => (-1)^n*besselj(-n, x) when fixp(n) and n < 0,
    df(besselj(~n, ~x), ~x) => besselj(n - 1, x) - n*besselj(n, x)/x""",
    evaluate=_bessel,
    numerical=at_last("bessel_j"),
    sympy="besselj",
)
PACKAGE.function(
    "bessely(n, x)",
    "The Bessel function of the second kind.",
    ("bessely(-1, x);", " - bessely(1,x)"),
    """bessely(~n, ~x) => (-1)^n*bessely(-n, x) when fixp(n) and n < 0,
    df(bessely(~n, ~x), ~x) => bessely(n - 1, x) - n*bessely(n, x)/x""",
    evaluate=_bessel,
    numerical=at_last("bessel_y"),
    sympy="bessely",
)
PACKAGE.function(
    "besseli(n, x)",
    "The modified Bessel function of the first kind.",
    ("besseli(-2, x);", "besseli(2,x)"),
    """besseli(0, 0) => 1,  besseli(~n, 0) => 0 when numberp(n) and n > 0,
    besseli(~n, ~x) => besseli(-n, x) when fixp(n) and n < 0,
    df(besseli(~n, ~x), ~x) => (besseli(n - 1, x) + besseli(n + 1, x))/2""",
    evaluate=_bessel,
    numerical=at_last("bessel_i"),
    sympy="besseli",
)
PACKAGE.function(
    "besselk(n, x)",
    "The modified Bessel function of the second kind.",
    ("df(besselk(0, x), x);", " - besselk(1,x)"),
    """besselk(~n, ~x) => besselk(-n, x) when numberp(n) and n < 0,
    df(besselk(~n, ~x), ~x) => -besselk(n - 1, x) - n*besselk(n, x)/x""",
    evaluate=_bessel,
    numerical=at_last("bessel_k"),
    sympy="besselk",
)
PACKAGE.function(
    "hankel1(n, x)",
    "Hankel's first function, `besselj(n, x) + i*bessely(n, x)`.",
    ("df(hankel1(0, x), x);", "hankel1(-1,x)"),
    "df(hankel1(~n, ~x), ~x) => hankel1(n - 1, x) - n*hankel1(n, x)/x",
    numerical=hankel(1),
    sympy="hankel1",
)
PACKAGE.function(
    "hankel2(n, x)",
    "Hankel's second function, `besselj(n, x) - i*bessely(n, x)`.",
    ("df(hankel2(0, x), x);", "hankel2(-1,x)"),
    "df(hankel2(~n, ~x), ~x) => hankel2(n - 1, x) - n*hankel2(n, x)/x",
    numerical=hankel(-1),
    sympy="hankel2",
)
PACKAGE.function(
    "struveh(n, x)",
    "Struve's function.",
    ("df(struveh(0, x), x);", "( - struveh(1,x)*pi + 2)/pi"),
    """struveh(~n, ~x) => (-1)^(-n - 1/2)*besselj(-n, x) when fixp(n + 1/2) and n < 0,
    struveh(1/2, ~x) => sqrt(2/(pi*x))*(1 - cos(x)) when x neq 0,
    struveh(-1, ~x) => 2/pi - struveh(1, x),  struveh(~n, 0) => 0 when numberp(n) and n > -1,
    df(struveh(~n, ~x), ~x) => struveh(n - 1, x) - n*struveh(n, x)/x""",
    numerical=struve(-1),
)
PACKAGE.function(
    "struvel(n, x)",
    "The modified Struve function.",
    ("df(struvel(0, x), x);", "struvel(-1,x)"),
    """struvel(~n, ~x) => besseli(-n, x) when fixp(n + 1/2) and n < 0,
    struvel(-1, 0) => 2/pi,  struvel(~n, 0) => 0 when numberp(n) and n > -1,
    df(struvel(~n, ~x), ~x) => struvel(n - 1, x) - n*struvel(n, x)/x""",
    numerical=struve(1),
)
PACKAGE.function(
    "lommel1(m, n, x)",
    "Lommel's function `s`.",
    ("lommel1(0, 0, x);", "(struveh(0,x)*pi)/2"),
    """lommel1(~n, ~n, ~x) => 2^(n - 1)*sqrt(pi)*gamma(n + 1/2)*struveh(n, x),
    df(lommel1(~m, ~n, ~x), ~x) => (m + n - 1)*lommel1(m - 1, n - 1, x) - n*lommel1(m, n, x)/x""",
    numerical=by_mpmath("lommels1"),
)
PACKAGE.function(
    "lommel2(m, n, x)",
    "Lommel's function `S`.",
    ("lommel2(3, 2, x);", "x**2"),
    """lommel2(~n, ~n, ~x) => 2^(n - 1)*sqrt(pi)*gamma(n + 1/2)*(struveh(n, x) - bessely(n, x)),
    lommel2(~m, ~n, ~x) => x^n when m = n + 1,
    df(lommel2(~m, ~n, ~x), ~x) => (m + n - 1)*lommel2(m - 1, n - 1, x) - n*lommel2(m, n, x)/x""",
    numerical=by_mpmath("lommels2"),
)

PACKAGE.function(
    "airy_ai(x)",
    "Airy's function `Ai`.",
    ("df(airy_ai x, x, 2);", "!Ai(x)*x"),
    "airy_ai(0) => 1/(3^(2/3)*gamma(2/3)),  df(airy_ai(~x), ~x) => airy_aiprime(x)",
    shown="Ai",
    numerical=methodcaller("airy_ai"),
    sympy="airyai",
    traits=Trait.REAL_ON_REALS | Trait.ENTIRE,
)
PACKAGE.function(
    "airy_bi(x)",
    "Airy's function `Bi`.",
    ("df(airy_bi x, x);", "!Bi!'(x)"),
    "airy_bi(0) => sqrt(3)/(3^(2/3)*gamma(2/3)),  df(airy_bi(~x), ~x) => airy_biprime(x)",
    shown="Bi",
    numerical=methodcaller("airy_bi"),
    sympy="airybi",
    traits=Trait.REAL_ON_REALS | Trait.ENTIRE,
)
PACKAGE.function(
    "airy_aiprime(x)",
    "The derivative of `airy_ai`.",
    ("airy_aiprime 0;", "( - 1)/(3**(1/3)*gamma(1/3))"),
    "airy_aiprime(0) => -1/(3^(1/3)*gamma(1/3)),  df(airy_aiprime(~x), ~x) => x*airy_ai(x)",
    shown="Ai'",
    numerical=methodcaller("airy_ai", 1),
    sympy="airyaiprime",
    traits=Trait.REAL_ON_REALS | Trait.ENTIRE,
)
PACKAGE.function(
    "airy_biprime(x)",
    "The derivative of `airy_bi`.",
    ("df(airy_biprime x, x);", "!Bi(x)*x"),
    "airy_biprime(0) => sqrt(3)/(3^(1/3)*gamma(1/3)),  df(airy_biprime(~x), ~x) => x*airy_bi(x)",
    shown="Bi'",
    numerical=methodcaller("airy_bi", 1),
    sympy="airybiprime",
    traits=Trait.REAL_ON_REALS | Trait.ENTIRE,
)
