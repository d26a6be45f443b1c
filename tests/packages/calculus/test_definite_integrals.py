from pathlib import Path
from random import Random

import pytest

from reduce_py.packages.calculus import fallback
from reduce_py.packages.calculus.integrals import definite
from tests.support import Run

PROBLEMS = Path(__file__).parents[3] / "scripts" / "bench" / "problems"


def last(script):
    return Run().values(script)[-1]


@pytest.mark.usefixtures("sympy_is_silent")
@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("1/(x^2 + (a + 30)^2), x, -infinity, infinity", "pi/abs(a + 30)"),
        ("x/sinh(a*x), x, 0, infinity", "pi**2/(4*abs(a)*a)"),
        ("(cos(x^2) - cos(x))/x^2, x, -infinity, infinity", "- sqrt(pi)*sqrt(2) + pi"),
        ("1/(1 + k*(1 - x)), x, -1, 1", "log(2*k + 1)/k"),
        ("1/(1 + k*cos(x)), x, 0, 2*pi", "( - 2*sqrt( - k**2 + 1)*pi)/(k**2 - 1)"),
        ("1/(x^2 - 3)^2, x, 1, 2", "infinity"),
        ("1/cos(x)^2, x, 0, pi", "infinity"),
        ("1/(e^x - 2)^2, x, 0, 1", "infinity"),
        ("abs(sin(x)), x, 0, 3*pi", "6"),
        ("sqrt((1 - cos(x))^2 + sin(x)^2), x, 0, 2*pi", "8"),
        ("x*sin(x)/(1 + cos(x)^2), x, 0, pi", "pi**2/4"),
        ("x^(a - 1)/(1 + x), x, 0, infinity", "pi/sin(a*pi)"),
        ("1/x^p, x, 1, infinity", "1/(p - 1)"),
        ("log(x)/(1 - x^2), x, 0, 1", "( - pi**2)/8"),
        ("sin(x)/(x*(x^2 + 1)), x, 0, infinity", "(pi*(e - 1))/(2*e)"),
        ("cos(x)/(x^2 + 1)^2, x, 0, infinity", "pi/(2*e)"),
        ("e^(i*k*x - x^2), x, -infinity, infinity", "sqrt(pi)/e**(k**2/4)"),
        ("log(x), x, 2, 3", "log(27/4) - 1"),
        ("1/x, x, a, b", "log(b/a)"),
    ],
)
def test_value(arguments, expected):
    assert last(f"int({arguments});") == expected


@pytest.mark.usefixtures("sympy_is_silent")
@pytest.mark.parametrize(
    "arguments",
    [
        "1/(x^2 - 3), x, 1, 2",
        "tan(x), x, 0, pi",
        "(1 + sin(x))/(x - cos(x))^2, x, 0, 1",
        "1/(x - a)^2, x, 0, 2*a",
        "x*sin(x), x, 0, infinity",
        "cos(x)/(x^2 - 2), x, -infinity, infinity",
        "besselk(n, x)/x, x, 0, infinity",
    ],
)
def test_an_integral_that_does_not_exist_has_no_finite_value(arguments):
    assert last(f"int({arguments});").startswith(("int(", "infinity"))


def test_a_wave_integral_holds_on_each_side_of_a_frequency():
    script = "r := int(sin(a*x)*cos(2*x)/x, x, 0, infinity)$ for each b in {5, 1, -3} collect"
    assert last(f"{script} sub(a = b, r);") == "{pi/2,0,( - pi)/2}"


@pytest.mark.parametrize(
    ("arguments", "claim"),
    [
        ("1/(x^2 + (a + 30)^2), x, 0, infinity", "pi/(2*(a + 30))"),
        ("sin(x^3)/x, x, 0, infinity", "-infinity"),
        ("x^3*shi(x), x, 0, infinity", "-infinity"),
    ],
)
def test_a_wrong_value_from_sympy_is_dropped(monkeypatch, arguments, claim):
    run = Run()
    run.text(f"claim := {claim}$")
    monkeypatch.setattr(definite, "_by_antiderivative", lambda witness: (None, False))
    monkeypatch.setattr(definite, "_by_table", lambda span, integrand: None)
    monkeypatch.setattr(
        fallback, "definite_integrals", lambda *args: [run.engine.value_of("claim")]
    )
    assert run.values(f"int({arguments});")[0].startswith("int(")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("1/sqrt(2.1234567 - x^2), x, 0, sqrt(2.1234567)", "1.57079632679"),
        ("sin(2*x), x, 0, pi", "0"),
        ("tan(x), x, 0, pi/2", "infinity"),
    ],
)
def test_a_rounded_end_stands_for_the_exact_one(arguments, expected):
    assert last(f"on rounded; int({arguments});") == expected


@pytest.mark.usefixtures("sympy_is_silent")
def test_the_tables_agree_with_quadrature():
    random, run = Random(3), Run()
    functions = [
        *("e^(-#*x^3)", "1/(1 + #*x^2)^3", "1/(e^(#*x) + 1)", "x/(e^(#*x) - 1)"),
        *("x^2/(e^(#*x) - 1)^2", "x^2/(e^(#*x) + 1)^2", "e^(-x)*sin(#*x)", "e^(-#*x)*cos(x)"),
        *("atan(#*x)/x^2", "log(1 + #*x)/x^2", "erf(#*x)/x^2", "log(x)*e^(-#*x)"),
    ]
    for function in functions:
        integrand = f"x^({random.choice((1, 2))}/3)*{function.replace('#', random.choice('23'))}"
        exact = f"int({integrand}, x, 0, infinity)"
        script = (
            f"r := {exact}$ on rounded; precision 6$ q := num_int({integrand}, x, 0, infinity)$"
        )
        assert run.values(f"{script} round(10^4*(r/q - 1)); off rounded;") == ["0"], integrand


@pytest.mark.parametrize("name", ["integrals", "odes"])
def test_every_textbook_problem_is_solved_without_sympy(without_sympy, name):
    run = Run()
    run.text("depend y, x;")
    for line in (PROBLEMS / f"{name}.txt").read_text().splitlines():
        if line and not line.startswith("#"):
            answer = "".join(run.values(f"{line.partition('==>')[0]};"))
            assert "int(" not in answer and "odesolve(" not in answer, line
