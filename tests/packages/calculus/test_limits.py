import pytest

from tests.support import Run, error


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("limit(atan x, x, infinity)", "pi/2"),
        ("limit!+(abs x/x, x, 0)", "1"),
        ("limit!-(abs x/x, x, 0)", "-1"),
        ("limit(1/x, x, 0)", "infinity"),
        ("limit(log x, x, 0)", "- infinity"),
        ("limit((1 + a/n)^n, n, infinity)", "e**a"),
        ("limit(x^x, x, 0)", "1"),
        ("limit(x^x, x, infinity)", "infinity"),
        ("limit(cos(x)^(1/x^2), x, 0)", "1/sqrt(e)"),
        ("limit(log(sin x)/log x, x, 0)", "1"),
        ("limit(sqrt(x^2 + 1)/x, x, -infinity)", "-1"),
        ("limit((x + sin x)/x, x, infinity)", "1"),
        ("limit((-1)^n/n, n, infinity)", "0"),
        ("limit(a*x, x, infinity)", "sign(a)*infinity"),
        ("limit(x/(sin(a)^2 + cos(a)^2 - 1 + x), x, 0)", "1"),
        ("limit(x*gamma x, x, 0)", "1"),
        ("limit((2^n + 3^n)^(1/n), n, infinity)", "3"),
        ("limit((f(x + h) - f(x))/h, h, 0)", "df(f(x),x)"),
    ],
)
def test_limit(call, expected):
    assert Run().values(f"operator f; {call};") == [expected]


@pytest.mark.parametrize(
    "call",
    [
        "limit(abs(x)/x,x,0)",
        "limit(floor(x),x,1)",
        "limit(q**n,n,infinity)",
        "limit(log(sin(x)) - x**2,x,infinity)",
        "limit(y,x,0)",
    ],
)
def test_a_limit_that_is_missing_or_undecided_stays(call):
    assert Run().values(f"depend y, x; {call};") == [call]


def test_the_point_must_be_free_of_the_variable():
    assert "free of the variable" in error("limit(x, x, 2*x);")


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        ("log(log x)/log x", "0"),
        ("x^n/e^x", "0"),
        ("(x + e^x)^(1/x)", "e"),
        ("(3^x + 5^x + 7^x)^(1/x)", "7"),
        ("(6^x + 5^x)/(2^x*3^x)", "1"),
        ("x^sqrt(2)/x^(3/2)", "0"),
        ("x*((x + 1)^a/x^a - 1)", "a"),
        ("x - log cosh x", "log(2)"),
        ("e^x*(e^(1/x - e^(-x)) - e^(1/x))", "-1"),
        ("e^(e^(x + e^(-x)))/e^(e^x)", "e"),
        ("factorial(x)*e^x/x^(x + 1/2)", "sqrt(pi)*sqrt(2)"),
        ("sqrt(x)*binomial(2*x, x)/4^x", "1/sqrt(pi)"),
        ("x*e^(x^2)*(1 - erf x)", "1/sqrt(pi)"),
        ("floor(x)/x", "1"),
        ("x*(2 + sin x)", "infinity"),
        ("sin(x)/(x*(2 + cos x))", "0"),
    ],
)
def test_scales_of_growth_decide_without_sympy(function, expected, without_sympy):
    assert Run().values(f"limit({function}, x, infinity);") == [expected]


@pytest.mark.parametrize(
    "arguments",
    [
        "e^(-x)*tan x, x, infinity",
        "1/(x*sin x), x, infinity",
        "x*tan(1/x), x, 0",
        "gamma(x)*e^(-x^2), x, -infinity",
        "x + x*sin x, x, infinity",
        "(x^a + 1)/x^a, x, infinity",
        "(x - a)/(abs(a) - x), x, a",
    ],
)
def test_endless_poles_and_cases_of_a_parameter_leave_the_call(arguments):
    assert Run().values(f"limit({arguments});")[0].startswith("limit(")


def test_a_declared_sign_decides():
    assert Run().values("let sign(a) = 1; limit(x^2*e^(-a*x), x, infinity);") == ["0"]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("(log x - log 2)/(x - 2), x, 2", "0.5"),
        ("(sin x - sin 1.3)/(x - 1.3), x, 1.3", "0.267498828625"),
        ("(x - pi/2)*tan x, x, pi/2", "-1"),
        ("(1.0e-30/7 + x)/x, x, 0", "infinity"),
    ],
)
def test_a_float_cancels_against_its_function_but_a_small_one_is_not_zero(arguments, expected):
    assert Run().values(f"on rounded; limit({arguments});") == [expected]
