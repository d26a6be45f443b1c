import pytest

from tests.support import error, value, values


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("coeff(y^3 - 2*y, y);", "{0,-2,0,1}"),
        ("coeff(x^2*(x + 1), x)$ {hipow!*, lowpow!*, high_pow, low_pow};", "{3,2,3,2}"),
        ("coeffn((x + a)^3/b, x, 2);", "(3*a)/b"),
        ("on ratarg; coeffn((w + 1/w)^2, w, 2);", "2/w**2"),
        ("{deg(0, x), lcof(0, x), lpower(a, x), lterm(a, x), reduct(a, x)};", "{0,0,1,a,0}"),
        ("totaldeg((x*y^2 + z^4)/(x + 1), {x, y});", "3"),
        ("mainvar(1/x);", "0"),
        ("on complex; mainvar(i*x);", "x"),
        ("korder y; mainvar(x + y);", "y"),
    ],
)
def test_pieces(script, expected):
    assert value(script) == expected


def test_a_loop_sees_each_new_high_pow():
    assert values("for k := 1:3 collect <<coeff(x^k, x); high_pow>>;") == ["{1,2,3}"]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("coeff(x, x^2);", "coeff wants a kernel as argument 2, not x**2"),
        ("coeffn(x, x, -1);", "coeffn wants an integer from 0 up as argument 3, not -1"),
        ("coeff(1/x, x);", "coeff wants a polynomial in x, not 1/x"),
        ("lcof(x/2, x);", "lcof wants a polynomial, unless ratarg is on, not x/2"),
        ("operator f; deg(f(x), x);", "deg wants a polynomial in x, not f(x)"),
        ("totaldeg(x, {2});", "totaldeg wants kernels as argument 2, not {2}"),
    ],
)
def test_refusals(script, message):
    assert error(script) == message


def test_a_list_of_coefficients_that_cannot_fit_is_refused():
    assert "too large for memory" in error("coeff(x^(10^12), x);")
