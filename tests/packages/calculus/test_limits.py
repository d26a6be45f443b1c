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
