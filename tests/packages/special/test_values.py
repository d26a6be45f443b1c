import pytest

from tests.support import error, value


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("gamma 5", "24"),
        ("gamma(-3/2)", "(4*sqrt(pi))/3"),
        ("gamma(x + 1)", "gamma(x + 1)"),
        ("beta(2, 3)", "1/12"),
        ("pochhammer(3, n)", "factorial(n + 2)/2"),
        ("zeta 4", "pi**4/90"),
        ("zeta(-1)", "( - 1)/12"),
        ("erf(1 - y)", "erf( - y + 1)"),
        ("df(besselj(0, x), x)", "- besselj(1,x)"),
        ("legendrep(3, x)", "(x*(5*x**2 - 3))/2"),
        ("hermitep(3, x)", "4*x*(2*x**2 - 3)"),
        ("laguerrep(2, x)", "(x**2 - 4*x + 2)/2"),
        ("chebyshevt(3, x)", "x*(4*x**2 - 3)"),
        ("hypot(3, 4) + cbrt(-8)", "3"),
    ],
)
def test_evident_values(call, expected):
    assert value(f"{call};") == expected


@pytest.mark.parametrize(
    "family", ["legendrep", "hermitep", "laguerrep", "chebyshevt", "chebyshevu"]
)
def test_the_derivative_for_any_degree_agrees_with_the_polynomial(family):
    assert value(f"sub(n = 5, df({family}(n, x), x)) - df({family}(5, x), x);") == "0"


def test_a_script_may_take_a_greek_name_for_itself():
    assert value("operator psi, beta; df(psi(x, y), x) + beta(1);") == "beta(1) + df(psi(x,y),x)"


def test_a_pole_is_refused():
    assert error("gamma(-2);") == "gamma has a pole at -2"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("psi 0", "psi has a pole at 0"),
        ("polygamma(1, -3)", "polygamma has a pole at -3"),
        ("hypergeometric({1}, {-2}, x)", "hypergeometric has a pole"),
        ("hypergeometric({2, 3}, {4}, 1)", "this hypergeometric series diverges at 1"),
        ("hypergeometric(1, 2, x)", "hypergeometric wants a list of scalars as argument 1"),
        ("meijerg({1}, {{0}}, x)", "meijerg wants a list such as"),
        ("meijerg({{2}}, {{0}}, x)", "meijerg is undefined"),
        ("on rounded; elliptick 1", "elliptick(1) has no finite value"),
        ("legendre_symbol(2, 8)", "legendre_symbol wants an odd prime"),
        ("bernoulli(10^14)", "the number"),
        ("kummerm(1, 2)", "kummerm takes 3 arguments, not 2"),
    ],
)
def test_bad_input_is_refused(call, message):
    assert message in error(f"{call};")


def test_a_half_integer_order_stays_on_the_negative_axis():
    assert value("besselj(1/2, -1);") == "besselj(1/2,-1)"


def test_a_name_that_the_script_has_taken_prints_as_typed():
    assert value("load_package specfn; operator airy_ai, chi; airy_ai(0) + chi(x);") == (
        "airy_ai(0) + chi(x)"
    )
