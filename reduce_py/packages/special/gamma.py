"""The gamma function and its kin, and Riemann's zeta function."""

from __future__ import annotations

from operator import methodcaller

from flint import acb, fmpq

from modes.arithmetic import EXACT, Arithmetic, is_number, is_rational
from modes.errors import ReduceError
from modes.guards.memory import require_memory
from modes.value import Value
from reduce_py.algebra.arguments import HALF, PI, as_exact, constant_term
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Trait
from reduce_py.packages.functions.steps import by_table, left_alone
from reduce_py.packages.integers.arithmetic import natural_factorial
from reduce_py.packages.special.declaring import Functions, of_floats
from reduce_py.packages.special.numerical import at_last

PACKAGE = Functions("gamma")

_HIGHEST_BERNOULLI_NUMBER = 10_000
_LONGEST_SHIFT, _LONGEST_SHIFT_OF_A_NUMBER = 20, 1000


def is_pole(x: Value) -> bool:
    """Tell whether the gamma function has a pole here."""
    return type(x) is int and x <= 0


def _refuse_pole(engine: Engine, name: str, x: Value, has_pole: bool) -> None:
    if has_pole:
        raise ReduceError(f"{name} has a pole at {engine.describe(x)}")


def rising(arithmetic: Arithmetic, x: Value, count: int) -> Value:
    """Return `x*(x + 1)*...`, with `count` factors."""
    return arithmetic.product(arithmetic.plus(x, k) for k in range(count))


@PACKAGE.builtin(
    "gamma",
    SCALAR,
    rules="df(gamma(~x), ~x) => gamma(x)*psi(x)",
    numerical=methodcaller("gamma"),
    sympy="gamma",
    traits=Trait.REAL_ON_REALS | Trait.EXACT_ON_FLOATS,
)
def gamma(engine: Engine, x: Value) -> Value:
    """`gamma(x)` is Euler's gamma function, which has values at integers and half-integers.

    >>> gamma(5/2);
    (3*sqrt(pi))/4
    """
    if (number := of_floats(engine, "gamma", x)) is not None:
        return number
    exact = as_exact(x)
    if type(exact) is int:
        _refuse_pole(engine, "gamma", exact, is_pole(exact))
        return natural_factorial(exact - 1)
    if not (isinstance(exact, fmpq) and exact.q == 2):
        return left_alone(engine, "gamma", x)
    n = abs(int(exact.floor()))
    ratio = EXACT.quotient(natural_factorial(2 * n), 4**n * natural_factorial(n))
    ratio = ratio if exact > 0 else EXACT.quotient((-1) ** n, ratio)
    return engine.arithmetic.times(ratio, engine.call("expt", PI, HALF))


@PACKAGE.builtin(
    "beta",
    SCALAR,
    numerical=lambda a, b: a.gamma() * b.gamma() * (a + b).rgamma(),
    sympy="beta",
)
def beta(engine: Engine, x: Value, y: Value) -> Value:
    """`beta(x, y)` is `gamma(x)*gamma(y)/gamma(x + y)`.

    >>> beta(2, 3);
    1/12
    """
    arithmetic, total = engine.arithmetic, engine.arithmetic.plus(x, y)
    if is_pole(x) or is_pole(y):
        return UNEVALUATED
    if is_pole(total):
        return 0
    top = arithmetic.times(engine.call("gamma", x), engine.call("gamma", y))
    return arithmetic.quotient(top, engine.call("gamma", total))


@PACKAGE.builtin(
    "pochhammer",
    SCALAR,
    rules="""pochhammer(~x, ~n) => factorial(x + n - 1)/factorial(x - 1)
        when fixp(x) and x > 0 and not numberp(n),
    pochhammer(1/2, ~n) => factorial(2*n)/(4^n*factorial(n)) when not numberp(n),
    df(pochhammer(~x, ~n), ~x) => pochhammer(x, n)*(psi(x + n) - psi(x)),
    df(pochhammer(~x, ~n), ~n) => pochhammer(x, n)*psi(x + n)""",
    numerical=acb.rising,
    sympy="RisingFactorial",
    traits=Trait.EXACT_ON_FLOATS,
)
def pochhammer(engine: Engine, x: Value, n: Value) -> Value:
    """The rising product `x*(x + 1)*...` of `n` factors.

    >>> pochhammer(x, 3);
    x*(x**2 + 3*x + 2)
    """
    if type(n) is int and n >= 0:
        require_memory(n ** (1 if is_number(x) else 2) * n.bit_length() // 8, "the product")
        return rising(engine.arithmetic, x, n)
    number = of_floats(engine, "pochhammer", x, n)
    return UNEVALUATED if number is None else number


def _shifted(engine: Engine, name: str, *args: Value) -> Value:
    """Take the whole part out of the argument of `psi`, or of its `n`th derivative."""
    arithmetic, (n, x) = engine.arithmetic, (0, *args)[-2:]
    _refuse_pole(engine, name, x, is_pole(x))
    whole = int(constant_term(x).floor()) - (type(x) is int)
    longest = _LONGEST_SHIFT_OF_A_NUMBER if is_rational(x) else _LONGEST_SHIFT
    if type(n) is not int or n < 0 or not 0 < abs(whole) <= longest:
        return by_table(engine, name, *args)
    start = arithmetic.difference(x, whole)
    between = range(min(whole, 0), max(whole, 0))
    steps = arithmetic.total(arithmetic.power(arithmetic.plus(start, k), -n - 1) for k in between)
    factor = natural_factorial(n) * (-1 if (n + (whole < 0)) % 2 else 1)
    return arithmetic.plus(engine.call(name, *args[:-1], start), arithmetic.times(factor, steps))


PACKAGE.function(
    "psi(x)",
    "The derivative of `log(gamma(x))`.",
    ("psi 2;", " - euler_gamma + 1"),
    """psi(1) => -euler_gamma,  psi(1/2) => -euler_gamma - 2*log(2),
    psi(~x) => psi(1 - x) - pi*cot(pi*x) when fixp(12*x) and x > 1/2 and x < 1,
    df(psi(~x), ~x) => polygamma(1, x)""",
    evaluate=_shifted,
    numerical=methodcaller("digamma"),
    sympy=lambda sympy, x: sympy.polygamma(0, x),
)
PACKAGE.function(
    "polygamma(n, x)",
    "The `n`th derivative of `psi(x)`.",
    ("polygamma(1, 1);", "pi**2/6"),
    """polygamma(0, ~x) => psi(x),
    polygamma(~n, 1) => -(-1)^n*factorial(n)*zeta(n + 1)
        when not numberp(n) or fixp(n) and n > 0,
    polygamma(~n, 1/2) => (2^(n + 1) - 1)*polygamma(n, 1) when fixp(n) and n > 0,
    df(polygamma(~n, ~x), ~x) => polygamma(n + 1, x)""",
    evaluate=_shifted,
    numerical=at_last("polygamma"),
    sympy="polygamma",
)
PACKAGE.function(
    "igamma(a, x)",
    "The lower incomplete gamma function, divided by `gamma(a)`.",
    ("igamma(1, x);", "(e**x - 1)/e**x"),
    """igamma(1, ~x) => 1 - e^(-x),  igamma(1/2, ~x) => erf(sqrt(x)),
    igamma(~a, 0) => 0 when numberp(a) and a > 0,
    df(igamma(~a, ~x), ~x) => x^(a - 1)*e^(-x)/gamma(a)""",
    numerical=at_last("gamma_lower", regularized=True),
    sympy=lambda sympy, a, x: sympy.lowergamma(a, x) / sympy.gamma(a),
)
PACKAGE.function(
    "m_gamma(a, x)",
    "The lower incomplete gamma function.",
    ("df(m_gamma(3, x), x);", "x**2/e**x"),
    """m_gamma(~a, 0) => 0 when numberp(a) and a > 0,
    df(m_gamma(~a, ~x), ~x) => x^(a - 1)*e^(-x)""",
    numerical=at_last("gamma_lower"),
    sympy=lambda sympy, a, x: sympy.lowergamma(a, x),
)
PACKAGE.function(
    "ibeta(a, b, x)",
    "The incomplete beta function, divided by `beta(a, b)`.",
    ("ibeta(3, 2, x);", "x**3*( - 3*x + 4)"),
    """ibeta(~a, 1, ~x) => x^a,  ibeta(1, ~b, ~x) => 1 - (1 - x)^b,
    ibeta(~a, ~b, ~x)
        => (for k := 0:b - 1 sum (-1)^k*binomial(b - 1, k)*x^(a + k)/(a + k))/beta(a, b)
        when fixp(a) and fixp(b) and a > 0 and b > 0,
    df(ibeta(~a, ~b, ~x), ~x) => x^(a - 1)*(1 - x)^(b - 1)/beta(a, b)""",
    numerical=at_last("beta_lower", regularized=True),
)


@PACKAGE.builtin("zeta", SCALAR, numerical=methodcaller("zeta"), sympy="zeta")
def zeta(engine: Engine, s: Value) -> Value:
    """`zeta(s)` is Riemann's zeta function, which has values at even and negative integers.

    >>> zeta 2;
    pi**2/6
    """
    _refuse_pole(engine, "zeta", s, s == 1)
    if type(s) is not int or (s > 0 and s % 2) or abs(s) > _HIGHEST_BERNOULLI_NUMBER:
        return left_alone(engine, "zeta", s)
    if s < 0:
        return EXACT.quotient(fmpq.bernoulli(1 - s), s - 1)
    size = EXACT.quotient(fmpq.bernoulli(s) * 2**s, 2 * natural_factorial(s))
    return engine.arithmetic.times(
        size if s % 4 else EXACT.minus(size), engine.arithmetic.power(PI, s)
    )
