import pytest

from tests.support import error, value


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("discriminant(x^3 + p*x + q, x);", "- 4*p**3 - 27*q**2"),
        ("discriminant((x - 1)^2*(x + a), x);", "0"),
        ("discriminant(x^2/2 + x/a - 1, x);", "(2*a**2 + 1)/a**2"),
        ("discriminant(3*x + 1, x);", "1"),
        ("discriminant(x^4 + 1, x);", "256"),
        ("on rational; poly_quotient(x^2, 2*x);", "1/2*x"),
        ("factorize(x^2 - 10^20*y^2);", "{{x + 10000000000*y,1},{x - 10000000000*y,1}}"),
        ("a := x^(10^5000) + y$ a; deg(a, x) - 10^5000;", "0"),
        ("operator discriminant; discriminant(x^2, x);", "discriminant(x**2,x)"),
    ],
)
def test_values(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("resultant(x^n - 1, x - 2, x);", "resultant wants a polynomial in x, not x**n - 1"),
        ("resultant(x, sin x + x, x);", "resultant wants a polynomial in x, not sin(x) + x"),
        ("discriminant(1/x, x);", "discriminant wants a polynomial in x, not 1/x"),
        ("discriminant(y, x);", "discriminant wants a power of x, not y"),
    ],
)
def test_refusals(script, message):
    assert error(script) == message
