import pytest

from tests.support import Run


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("laplace_transform(sqrt(x), x)", "sqrt(pi)/(2*sqrt(s)*s)"),
        ("laplace_transform(besselj(0, z), z)", "1/sqrt(s**2 + 1)"),
        ("laplace_transform(sin(a*x)/x, x)", "atan(a/s)"),
        ("fourier_sin(1/x, x)", "pi/2"),
        ("fourier_cos(e^(-x^2), x)", "sqrt(pi)/(2*e**(s**2/4))"),
        ("hankel_transform(1/x, x)", "2/n"),
        ("fourier_sin(f(x), x)", "int(f(x)*sin(s*x),x,0,infinity)"),
    ],
)
def test_transform(call, expected):
    assert Run().values(f"load_package defint; operator f; {call};") == [expected]


def test_the_name_s_must_be_free():
    assert "needs the name s" in Run().error("load_package defint; s := 2$ fourier_sin(1/x, x);")
