"""Each function agrees with mpmath, with its own derivative, and with its own exact values."""

import random

import mpmath as mp
import pytest
from flint import acb, ctx, fmpq

from modes.balls import ball_of
from modes.kernel import Kernel
from reduce_py.algebra.workbench import workbench
from reduce_py.packages.special.power_series import series_at_zero
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.source import Source
from tests.support import Run, value


def amplitude(u, k):
    return mp.findroot(lambda phi: mp.ellipf(phi, k * k) - u, u)


def theta(index):
    return lambda x: mp.jtheta(index, x, mp.exp(-mp.pi / 2))


THIRD, FIFTH = mp.mpf(1) / 3, mp.mpf(1) / 5
FUNCTIONS = {
    "fresnel_s(x)": mp.fresnels,
    "fresnel_c(x)": mp.fresnelc,
    "chi(x)": mp.chi,
    "li(x)": mp.li,
    "erfc(x)": mp.erfc,
    "s_i(x)": lambda x: mp.si(x) - mp.pi / 2,
    "lerch_phi(x, 2, 1/3)": lambda x: mp.lerchphi(x, 2, THIRD),
    "polylog(-3, x)": lambda x: mp.polylog(-3, x),
    "lambert_w(-x/3, -1)": lambda x: mp.lambertw(-x / 3, -1),
    "psi(x - 5/2)": lambda x: mp.digamma(x - 2.5),
    "polygamma(2, x + 3)": lambda x: mp.psi(2, x + 3),
    "polygamma(1, x - 2)": lambda x: mp.psi(1, x - 2),
    "beta(x, 1/3)": lambda x: mp.beta(x, THIRD),
    "pochhammer(x, 1/3)": lambda x: mp.rf(x, THIRD),
    "igamma(1/3, x)": lambda x: mp.gammainc(THIRD, 0, x, regularized=True),
    "m_gamma(1/3, x)": lambda x: mp.gammainc(THIRD, 0, x),
    "ibeta(1/3, 1/5, x)": lambda x: mp.betainc(THIRD, FIFTH, 0, x, regularized=True),
    "ibeta(3, 4, x)": lambda x: mp.betainc(3, 4, 0, x, regularized=True),
    "airy_ai(x)": mp.airyai,
    "airy_bi(x)": mp.airybi,
    "airy_aiprime(x)": lambda x: mp.airyai(x, 1),
    "airy_biprime(x)": lambda x: mp.airybi(x, 1),
    "lommel1(1/3, 1/5, x)": lambda x: mp.lommels1(THIRD, FIFTH, x),
    "lommel2(1/3, 1/5, x)": lambda x: mp.lommels2(THIRD, FIFTH, x),
    "lommel1(1/3, 1/3, x)": lambda x: mp.lommels1(THIRD, THIRD, x),
    "lommel2(1/3, 1/3, x)": lambda x: mp.lommels2(THIRD, THIRD, x),
    "kummerm(1/3, 1/5, x)": lambda x: mp.hyp1f1(THIRD, FIFTH, x),
    "kummeru(1/3, 1/5, x)": lambda x: mp.hyperu(THIRD, FIFTH, x),
    "whittakerm(1/3, 1/5, x)": lambda x: mp.whitm(THIRD, FIFTH, x),
    "whittakerw(1/3, 1/5, x)": lambda x: mp.whitw(THIRD, FIFTH, x),
    "elliptick(x)": lambda x: mp.ellipk(x * x),
    "elliptice(x)": lambda x: mp.ellipe(x * x),
    "elliptick!'(x)": lambda x: mp.ellipk(1 - x * x),
    "elliptice!'(x)": lambda x: mp.ellipe(1 - x * x),
    "ellipticf(4*x, x)": lambda x: mp.ellipf(4 * x, x * x),
    "elliptice(4*x, x)": lambda x: mp.ellipe(4 * x, x * x),
    "nome(x)": lambda x: mp.qfrom(k=x),
    "jacobiam(9*x, x)": lambda x: amplitude(9 * x, x),
    "jacobie(9*x, x)": lambda x: mp.ellipe(amplitude(9 * x, x), x * x),
    "jacobisn(2, 3*x)": lambda x: mp.ellipfun("sn", 2, k=3 * x),
    "jacobicn(2, x)": lambda x: mp.ellipfun("cn", 2, k=x),
    "jacobidn(2, x)": lambda x: mp.ellipfun("dn", 2, k=x),
    "legendrep(5, 3, x)": lambda x: mp.legenp(5, 3, x),
    "legendrep(1/3, 1/5, x)": lambda x: mp.legenp(THIRD, FIFTH, x),
    "laguerrep(4, 1/3, x)": lambda x: mp.laguerre(4, THIRD, x),
    "laguerrep(1/3, 1/5, x)": lambda x: mp.laguerre(THIRD, FIFTH, x),
    "gegenbauerp(5, 1/3, x)": lambda x: mp.gegenbauer(5, THIRD, x),
    "gegenbauerp(1/3, 1/5, x)": lambda x: mp.gegenbauer(THIRD, FIFTH, x),
    "jacobip(4, 1/3, 1/5, x)": lambda x: mp.jacobi(4, THIRD, FIFTH, x),
    "jacobip(1/3, 1/5, 2, x)": lambda x: mp.jacobi(THIRD, FIFTH, 2, x),
    "sphericalharmonicy(5, -2, x, 2*x)": lambda x: mp.spherharm(5, -2, x, 2 * x),
    "sphericalharmonicy(4, 3, x, 2*x)": lambda x: mp.spherharm(4, 3, x, 2 * x),
}
for name in (
    "besselj",
    "bessely",
    "besseli",
    "besselk",
    "hankel1",
    "hankel2",
    "struveh",
    "struvel",
):
    for top, bottom in [(1, 3), (1, 2), (7, 2), (-5, 2), (-1, 1)]:
        FUNCTIONS[f"{name}({top}/{bottom}, x)"] = lambda x, name=name, n=(top, bottom): getattr(
            mp, name
        )(mp.mpf(n[0]) / n[1], x)
for letters in (p + q for p in "scdn" for q in "scdn" if p != q):
    for text, k in [("1/3", THIRD), ("0", 0), ("1", 1)]:
        FUNCTIONS[f"jacobi{letters}(x + 1, {text})"] = lambda x, pq=letters, k=k: mp.ellipfun(
            pq, x + 1, k=k
        )


def listed(items):
    return "{" + ", ".join(listed(x) if isinstance(x, list) else str(x) for x in items) + "}"


def numbers(items):
    return [numbers(x) if isinstance(x, list) else mp.mpf(mp.mpmathify(x)) for x in items]


SERIES = [
    ([], ["1/2"]), ([], ["3/2"]), ([], ["1/3"]), (["1/3"], []), ([1], [2]), (["1/2"], ["3/2"]),
    (["1/2"], ["3/2", "3/2"]), ([1, 1], [2]), ([1, 1], [3]), ([2, 1], [3]), ([1, "1/2"], ["3/2"]),
    (["1/2", "1/2"], ["3/2"]), (["7/3", "1/5"], ["1/3"]), ([-3, "1/3"], [-4]), ([4, 1], [2, 3]),
    (["1/3", "1/5"], ["1/7"]), (["1/2", 1], [2]),
]  # fmt: skip
for upper, lower in SERIES:
    for sign in (1, -1):
        FUNCTIONS[f"hypergeometric({listed(upper)}, {listed(lower)}, {sign}*x)"] = (
            lambda x, a=upper, b=lower, sign=sign: mp.hyper(numbers(a), numbers(b), sign * x)
        )

MEIJER = [
    ([[]], [["1/3"], "1/5"]), ([[]], [["1/3", "1/5"]]), ([["1/3"]], [["1/5"]]), ([["1/3"]], [[]]),
    ([[1, 1]], [[1], 0]), ([["1/3"], "1/7"], [["1/5", "1/2"], 0]), ([[], 1], [[0, 0]]),
    ([["1/3"]], [[0, 1]]),
]  # fmt: skip
for upper, lower in MEIJER:
    FUNCTIONS[f"meijerg({listed(upper)}, {listed(lower)}, x)"] = lambda x, a=upper, b=lower: (
        mp.meijerg(numbers([a[0], a[1:]]), numbers([b[0], b[1:]]), x)
    )


@pytest.fixture(scope="module")
def engine():
    return Run().engine


def evaluated(engine, text):
    return engine.evaluate(Parser(Source("test", text), engine.grammar).next_statement().form)


def at(engine, expression, x):
    with ctx.workprec(150):
        return complex(ball_of(engine, expression, {Kernel("x"): acb(x)}))


@pytest.mark.parametrize("call", FUNCTIONS)
def test_value_and_derivative(engine, call):
    x, step = fmpq(random.Random(call).randrange(200, 800), 1009), mp.mpf("1e-5")
    function, place = FUNCTIONS[call], mp.mpf(int(x.p)) / int(x.q)
    assert at(engine, evaluated(engine, call), x) == pytest.approx(complex(function(place)), 1e-11)
    slope = complex(function(place + step) - function(place - step)) / float(2 * step)
    assert at(engine, evaluated(engine, f"df({call}, x)"), x) == pytest.approx(slope, 1e-6, 1e-9)


@pytest.mark.parametrize("index", [1, 2, 3, 4])
def test_theta_functions(engine, index):
    found = at(engine, evaluated(engine, f"elliptictheta{index}(x, i/2)"), fmpq(3, 4))
    assert found == pytest.approx(complex(theta(index)(0.75)))


EXACT_VALUES = [
    "airy_ai(0)", "airy_bi(0)", "airy_aiprime(0)", "airy_biprime(0)", "dilog(1/2)", "dilog(-1)",
    "polylog(3, 1/2)", "psi(-7/4)", "psi(5/6)", "psi(7)", "polygamma(3, 5/2)", "polygamma(2, 4)",
    "igamma(1/2, 3)", "ellipticf(3*pi/2, 1/3)", "elliptice(pi, 1/3)",
    "jacobids(3*elliptick(1/3), 1/3)", "jacobicd(2*elliptick(1/3), -1/3)",
    "jacobie(elliptick(1/3), 1/3)", "lerch_phi(1/2, 0, 3)",
    "binomial(5, 1/2)", "bernoullip(5, 1/3)", "eulerp(5, 1/3)", "gegenbauerp(3, 0, 1/3)",
]  # fmt: skip


@pytest.mark.parametrize("call", EXACT_VALUES)
def test_an_exact_value_is_the_numerical_one(engine, call):
    name, _, args = call.partition("(")
    operands = evaluated(engine, f"{{{args[:-1]}}}").items
    exact = evaluated(engine, call)
    assert getattr(exact, "head", None) != name
    assert at(engine, exact, 0) == pytest.approx(at(engine, (name, *operands), 0), abs=1e-13)


@pytest.mark.parametrize(
    "call",
    [
        "besselj(2, x)",
        "struveh(1, x)",
        "struvel(0, x)",
        "kummerm(2, 3, x)",
        "elliptick(x)",
        "elliptice(x)",
    ],
)
def test_power_series(engine, call):
    kernel, x = evaluated(engine, call), fmpq(1, 20)
    polynomial = series_at_zero(workbench(engine), kernel, 10)
    assert at(engine, polynomial, x) == pytest.approx(at(engine, kernel, x), 1e-12)


def test_a_polynomial_of_high_degree_keeps_its_digits_in_floats():
    assert float(value("on rounded; legendrep(80, 0.95);").replace(" ", "")) == pytest.approx(
        float(mp.legendre(80, 0.95)), 1e-10
    )
