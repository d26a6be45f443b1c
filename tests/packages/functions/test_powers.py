import pytest

from tests.support import error, value, values


@pytest.mark.parametrize(
    ("power", "expected"),
    [
        ("e^(x + 3*i*pi)", "- e**x"),
        ("e^(i*pi/3)^3", "-1"),
        ("e^(7*i*pi/3)", "e**((i*pi)/3)"),
        ("2^(2*k + 3)", "8*2**(2*k)"),
        ("(a + b)^(3/2)", "sqrt(a + b)*(a + b)"),
        ("x^((n + 1)/n)", "x**(1/n)*x"),
        ("x^(n/(n + 1))", "x/x**(1/(n + 1))"),
        ("e^(x/(2*x + 1))", "e**(x/(2*x + 1))"),
        ("(x^n)^(1/n)", "x"),
        ("4^n - 2^(2*n)", "4**n - 2**(2*n)"),
        ("(-1)^(2*n)", "( - 1)**(2*n)"),
        ("(2/3)^n", "2**n/3**n"),
        ("1^m", "1"),
        ("0^(1/2)", "0"),
        ("e^(log a + 2*log b)", "a*b**2"),
        ("b^logb(x, b)", "x"),
        ("u/(i*w)", "( - i*u)/w"),
    ],
)
def test_a_power_becomes_kernels(power, expected):
    assert value(f"{power};") == expected


@pytest.mark.parametrize(
    ("power", "precise", "imprecise"),
    [
        ("(x^2)^k", "abs(x)**(2*k)", "x**(2*k)"),
        ("(-x)^n", "( - x)**n", "( - 1)**n*x**n"),
        ("sqrt(x^3)", "sqrt(x)*x", "sqrt(x)*x"),
        ("sqrt(x^3*y)", "sqrt(x*y)*abs(x)", "sqrt(y)*sqrt(x)*x"),
        ("sqrt(x^4)", "x**2", "x**2"),
        ("sqrt(1 - x^2)", "sqrt( - x**2 + 1)", "sqrt( - x**2 + 1)"),
        ("sqrt(a^2*x^2 + a^2)", "sqrt(x**2 + 1)*abs(a)", "sqrt(x**2 + 1)*a"),
        ("sqrt(e^(2*x))", "e**x", "e**x"),
        ("(-27*a^3*y)^(1/3)", "- 3*y**(1/3)*a", "- 3*y**(1/3)*a"),
        ("abs(x)^2", "abs(x)**2", "x**2"),
        ("abs(x + i)^2", "abs(i + x)**2", "abs(i + x)**2"),
    ],
)
def test_precise_allows_for_negative_unknowns(power, precise, imprecise):
    assert values(f"{power}; off precise; {power};") == [precise, imprecise]


@pytest.mark.parametrize(
    ("root", "expected"),
    [
        ("sqrt(-12)", "2*sqrt(3)*i"),
        ("(-8)^(2/3)", "4"),
        ("sqrt(3 - 2*sqrt 2)", "sqrt(2) - 1"),
        ("sqrt(5 + 2*sqrt 6)", "sqrt(3) + sqrt(2)"),
        ("sqrt(2 - sqrt 2)", "sqrt( - sqrt(2) + 2)"),
        ("sqrt(3 - pi)", "sqrt(pi - 3)*i"),
        ("((-1)^(1/4))^2", "i"),
        ("((-1)^(1/6))^2", "e**((i*pi)/3)"),
        ("sqrt(3*(2^127 - 1)^2)/(2^127 - 1)", "sqrt(3)"),
        ("((2^521 - 1)^3)^(1/3) - 2^521", "-1"),
    ],
)
def test_roots_of_constants(root, expected):
    assert value(f"{root};") == expected


@pytest.mark.parametrize(
    "difference",
    ["sqrt(x)*x^(1/3) - x^(5/6)", "x^(3/4) - sqrt(x)*x^(1/4)", "e^(x/2)*e^(2*x/3) - e^(7*x/6)"],
)
def test_one_power_in_different_kernels_cancels(difference):
    assert value(f"{difference};") == "0"


@pytest.mark.parametrize(
    ("quotient", "expected"),
    [
        ("1/(1 + 2^(1/3))", "(2**(2/3) - 2**(1/3) + 1)/3"),
        ("1/(i + sqrt 2)", "(sqrt(2) - i)/3"),
        ("1/sqrt(1 + sqrt 2)", "sqrt(sqrt(2) + 1)*(sqrt(2) - 1)"),
        ("1/(sqrt(a*b) + sqrt a*sqrt b)", "1/(sqrt(a*b) + sqrt(b)*sqrt(a))"),
    ],
)
def test_rationalize_clears_what_it_can(quotient, expected):
    assert value(f"on rationalize; {quotient};") == expected


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("let sqrt(~x^2) => x; sqrt(a^2);", "a"),
        ("let sqrt(c) = d; c^(3/2);", "c*d"),
        ("let sqrt(-1) = i, e^(i*pi) = -1; sqrt(-4) + e^(i*pi);", "2*i - 1"),
        ("off precise; let sqrt(x^2) = x; sqrt(x^2) + x;", "2*x"),
        ("let exp(0) = 1, exp(1) = e; exp 0 + exp 1;", "e + 1"),
        ("operator g; sqrt(x + y) where sqrt(~u) => g(u);", "g(x + y)"),
        ("let exp(a) = b; e^(2*a);", "b**2"),
        ("let e^(2*z) = w; e^(5*z);", "e**z*w**2"),
        ("let (-1)^(2*~n) => 1; (-1)^k*(-1)^(k + 1);", "-1"),
        ("operator g; s := sqrt x + e^y$ s where exp(~u) => g(u);", "sqrt(x) + g(y)"),
    ],
)
def test_rules_may_have_powers_on_the_left(script, expected):
    assert value(script) == expected


def test_an_exponent_that_does_not_commute_stays_whole():
    assert value("operator f; noncom f; e^(f(1) + f(2));") == "e**(f(2) + f(1))"


def test_zero_has_no_negative_power():
    assert error("0^(-1/2);") == error("0^(3 - pi);") == "division by zero"


def test_a_derivative_lowers_a_float_exponent():
    assert value("on rounded; df(x^1.5, x);") == "1.5*x**0.5"
