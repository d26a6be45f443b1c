"""`on rounded`, alone and with `on complex`."""

import decimal
import random

import pytest

from tests.support import Run, error, value, values


def rounded(script):
    return values(f"on rounded; {script};")[-1]


@pytest.mark.parametrize("digits", [6, 12, 13, 30, 100])
def test_every_printed_digit_is_right(digits):
    """Python's decimal module is the independent reference."""
    draw, run = random.Random(digits), Run()
    run.text(f"on rounded; precision {digits}$")
    exact, shown = decimal.Context(digits + 30), decimal.Context(digits, decimal.ROUND_HALF_UP)
    for _ in range(25):
        a, b = draw.randint(2, 10**6), draw.randint(10**3, 10**5)
        ratio = exact.divide(a, b)
        expected = {
            f"{a}/{b}": ratio,
            f"sqrt({a})": exact.sqrt(a),
            f"log({a})": exact.ln(a),
            f"exp({b % 700})": exact.exp(b % 700),
            f"{a}^0.25": exact.sqrt(exact.sqrt(a)),
        }
        for script, number in expected.items():
            assert decimal.Decimal(run.values(f"{script};")[0]) == shown.plus(number), script


@pytest.mark.parametrize(
    ("script", "result"),
    [
        ("1e308*100", "1.0e+310"),
        ("exp(-1000)", "5.07595889755e-435"),
        ("sin(10^22)", "- 0.852200849767"),
        ("{sin pi, cos(pi/2), 0.1*3 - 0.3}", "{0,0,0}"),
        ("(-8)^(1/3)", "- 2.0"),
        ("{log(-1), asin 2}", "{log(-1),asin(2)}"),
        ("sqrt(-2)^2", "-2"),
        ("{zeta 3, dilog 0.5, lambert_w 1}", "{1.20205690316,0.582240526465,0.56714329041}"),
        ("besselj(0, 2.5)", "- 0.0483837764682"),
        ("print_precision 1$ {0.15, 0.25, 9.5}", "{0.2,0.3,10.0}"),
        ("precision 2$ pi", "3.14159"),
        ("if pi < 22/7 then below", "below"),
    ],
)
def test_numbers(script, result):
    assert rounded(script) == result


@pytest.mark.parametrize(
    ("script", "result"),
    [
        ("{sqrt x, y^1.5, sqrt(x)^2, sqrt(4*x^2)}", "{x**0.5,y**1.5,x,2.0*abs(x)}"),
        ("{exp(-s/4), e^(x + 2)}", "{1/e**(0.25*s),7.38905609893*e**x}"),
        ("e^(x/2)*e^(x/2)", "e**x"),
        ("df(x^1.5, x)", "1.5*x**0.5"),
        ("{a/2 + b/2, 2*u + 6, x/2 - y/2}", "{0.5*(a + b),2*u + 6,0.5*x - 0.5*y}"),
        ("(x^2 - 2)/(x - sqrt 2)", "x + 1.41421356237"),
        ("(0.5*x*y + y)/(x + 2)", "0.5*y"),
        ("deg(den df(1/(x + pi), x, 3), x)", "4"),
        ("let x^3 = 0; (1 + x/2)^10", "11.25*x**2 + 5.0*x + 1"),
        ("operator g; noncom g; g(1)/2", "0.5*g(1)"),
        ("int(exp(x/2), x)", "2*e**(0.5*x)"),
        ("3*part(x/3 + y, 1, 1)", "1"),
        ("abs(-2.5*x)", "2.5*abs(x)"),
        ("gcd(x^2 - 0.25, 2*x - 1)", "x - 0.5"),
        ("remainder(x^3 + 1, 2*x - 1)", "1.125"),
        ("factorize(2.5*x^2 - 5)", "{{2.5,1},{x + 1.41421356237,1},{x - 1.41421356237,1}}"),
        ("factorize(x^2 + 0.5)", "{{x**2 + 0.5,1}}"),
        ("resultant(x^2 - 0.5, x - y, x)", "y**2 - 0.5"),
    ],
)
def test_expressions(script, result):
    assert rounded(script) == result


@pytest.mark.parametrize(
    ("script", "result"),
    [
        ("{sqrt(-4), exp(i*pi), 1/(1 + i)}", "{2.0*i,-1,0.5 - 0.5*i}"),
        ("(-8)^(1/3)", "1 + 1.73205080757*i"),
        ("(0.5 + 1.5*i)*x + 1.5 - i", "(0.5 + 1.5*i)*x + 1.5 - i"),
        ("factorize(x^2 - 2*i)", "{{x + 1 + i,1},{x - 1 - i,1}}"),
        ("w := (1.5 + i)*x$ off complex; w", "x*(i + 1.5)"),
        ("w := (1.5 + i)*x$ off complex, rounded; w", "(x*(2*i + 3))/2"),
    ],
)
def test_complex_floats(script, result):
    assert rounded(f"on complex; {script}") == result


def test_a_stored_exact_value_is_rounded_at_every_depth_but_keeps_its_e():
    script = "operator f; a := exp(x/2) + f(1/2) + sin(pi*x)$ on rounded; a;"
    assert value(script) == "e**(0.5*x) + f(0.5) + sin(3.14159265359*x)"


def test_stored_floats_become_fractions_at_every_depth():
    script = "a := {2/7, x = 6.02e23, sin(0.3*y)/(y + 0.1)}$ off rounded; a"
    assert rounded(script) == "{2/7,x=602000000000000000000000,(10*sin((3*y)/10))/(10*y + 1)}"


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("precision(10^9)", "precision wants at most 1000000 digits"),
        ("precision(-1)", "precision wants an integer from 0 up"),
        ("log 0", "log(0) has no finite value"),
        ("sin 1e100000000", "sin(1.0e+100000000) cannot be computed accurately"),
        ("atan2(0, 0)", "atan2(0,0) has no finite value"),
        ("tan(pi/2)", "division by zero"),
        ("x/(0.5 - 0.5)", "division by zero"),
        ("exp(1e30)", "the exponent of a float is out of range"),
        ("floor(2.5^(10^12))", "too large for memory"),
        ("(x + 0.5)^(10^9)", "too large for memory"),
        ("sin(1, 2)", "sin takes 1 argument"),
    ],
)
def test_refusals(script, message):
    assert message in error(f"on rounded; {script};")


def test_precision_belongs_to_one_session():
    Run().text("precision 40$")
    assert rounded("1/3") == "0.333333333333"


def test_rounding_agrees_with_comparison():
    script = (
        "on rounded; for k := 1:999 sum abs(floor(k*0.01*100) - k) + abs(ceiling(k/100*100) - k);"
    )
    assert value(script) == "0"
    assert value("on rounded; {round(0.285*100), fix(-0.29*100), floor(434.9999999)};") == (
        "{29,-29,434}"
    )
