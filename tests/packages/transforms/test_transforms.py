import random

import mpmath as mp
import pytest

from tests.support import Run, error, value, values


def random_term(rng):
    waves = [f"{rng.choice(['sin', 'cos', 'sinh', 'cosh'])}({rng.randint(1, 3)}*x)" for _ in "ab"]
    factors = [f"x^{rng.randint(1, 2)}", f"e^({rng.randint(-3, 3)}*x)", *waves]
    return "*".join([str(rng.randint(1, 5)), *rng.sample(factors, rng.randint(0, 3))])


def number(run, expression):
    run.text(f"off rounded, complex; d := {expression}$ on rounded, complex;")
    return float(run.values("repart sub(x = 0.7, s = 4, d);")[0].replace(" ", ""))


@pytest.mark.parametrize("switches", ["", "on ltrig;", "on lhyp;"])
def test_invlap_undoes_laplace(switches):
    rng, run = random.Random(switches), Run()
    run.text(switches)
    for _ in range(8):
        f = f"{random_term(rng)} - {random_term(rng)}"
        run.text("off rounded, complex;")
        assert "lap" not in run.values(f"g := invlap(laplace({f}, x, s), s, x);")[0]
        assert number(run, f"g - ({f})") == pytest.approx(0, abs=1e-8), f


@pytest.mark.parametrize(
    ("term", "function"),
    [
        ("cos(2*x - 1)", lambda x: mp.cos(2 * x - 1)),
        ("sin(x)*one(x - 1)", lambda x: mp.sin(x) * (x > 1)),
        ("x*one(2 - x)", lambda x: x * (x < 2)),
        ("one(x - 2)*one(2*x - 2)*2^x", lambda x: 2**x * (x > 2)),
        ("x^(3/2)*cosh(x + 1)", lambda x: x**1.5 * mp.cosh(x + 1)),
        ("sqrt(3/x)/e^x", lambda x: mp.sqrt(3 / x) / mp.exp(x)),
        ("intl(u*cos u, u, 0, x)", lambda x: x * mp.sin(x) + mp.cos(x) - 1),
    ],
)
def test_a_transform_is_its_integral(term, function):
    integral = mp.quad(lambda x: function(x) * mp.exp(-4 * x), [0, 1, 2, 20])
    assert number(Run(), f"laplace({term}, x, s)") == pytest.approx(float(integral), 1e-8)


@pytest.mark.parametrize(
    "image",
    [
        "e^(-2*s)/(s + 1)^2",
        "(1 - e^(-s))/s^2",
        "s^2*e^(-s)/(s + 3)",
        "s/(s + 2)^(5/2)",
        "1/(s^2 + w^2)^3",
    ],
)
def test_laplace_undoes_invlap(image):
    assert value(f"on ltrig; laplace(invlap({image}, s, x), x, s) - {image};") == "0"


def test_a_quadratic_may_be_a_square_in_disguise():
    assert value("invlap(s/(s^2 - 2*sqrt(2)*s + 2), s, x);") == "e**(sqrt(2)*x)*(sqrt(2)*x + 1)"


def test_a_root_of_a_reciprocal_is_a_power():
    assert value("invlap(sqrt(pi/(s + 1)), s, x)*sqrt(x)*e^x;") == "1"


def test_an_impulse_is_scaled_by_its_slope():
    assert values("laplace(delta(2*x), x, s); laplace(delta(x + 1), x, s);") == ["1/2", "0"]


@pytest.mark.parametrize(
    "call",
    [
        "laplace(1/x,x,s)",
        "laplace((e**x - 1)/(e**x*x),x,s)",
        "laplace(one( - a + b + x),x,s)",
        "invlap(e**s/s,s,x)",
        "invlap(sqrt(s),s,x)",
        "invlap(( - 1)/(i*s**2 + i - s**3 - s),s,x)",
        "invlap(e**s/(e**s*s + s),s,x)",
        "invlap(1/(s**3 + s + 1),s,x)",
    ],
)
def test_what_is_not_known_stays_with_a_warning(call):
    run = Run()
    assert run.values(f"load_package laplace; {call};") == [call]
    assert "does not know the transform" in run.reported[0]


def test_a_scripts_rule_serves_under_a_shift():
    rule = "load_package laplace; operator y, z; let laplace(y(~x), x) => z(il!&);"
    assert value(f"{rule} laplace(e^(-x)*y(x), x, s);") == "z(s + 1)"


def test_one_and_delta_remain_the_scripts():
    script = "procedure one(x); 7$ array delta(2); load_package laplace; one(1) + delta(1);"
    assert value(script) == "7"


def test_the_variable_must_be_a_kernel():
    assert error("laplace(x, 2, s);") == "laplace wants a kernel as argument 2, not 2"
