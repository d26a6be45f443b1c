import pytest

from tests.support import text, value


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("on factor; -6*(x + 3)*(x - 1)^2*a*x^2;", "- 6*(x + 3)*(x - 1)**2*a*x**2"),
        ("on factor; 1/(2 - 2x^2);", "( - 1)/(2*(x + 1)*(x - 1))"),
        ("on factor; {x^2 - 1, y = x^2 - 1};", "{(x + 1)*(x - 1),y=x**2 - 1}"),
        ("off exp; (2 - 2y)^3;", "- 8*(y - 1)**3"),
        ("off exp; (x^2 - 1)^500*(x + 1);", "(x + 1)**501*(x - 1)**500"),
        ("off exp; on factor; off factor; (x + 1)^2;", "x**2 + 2*x + 1"),
        ("off mcd; 3/(y - 1);", "3*(y - 1)**(-1)"),
        ("off mcd; x + 1/x;", "x**(-1)*(x**2 + 1)"),
        ("off mcd, exp; (x + 1)^2/x;", "(x + 1)**2*x**(-1)"),
        ("off mcd; -5/12;", "- 5/12"),
        ("off mcd; x/2 + 1/(x + 1) + 2/(x + 1);", "3*(x + 1)**(-1) + 1/2*x"),
        ("off mcd; df(y/(x + 1) + y^2/(x + 2), y);", "2*(x + 2)**(-1)*y + (x + 1)**(-1)"),
        ("off mcd; 1/(x - 1) - 1/(x + 1) - 2/(x^2 - 1);", "0"),
        ("off mcd; r := x + 1/(x + 1)$ on mcd; r;", "(x**2 + x + 1)/(x + 1)"),
    ],
)
def test_arrangements(script, expected):
    assert value(script) == expected


def test_off_mcd_writes_numeric_fractions_in_the_line():
    assert text("off mcd; a/2 - 3/b;") == "           -1\n1/2*a - 3*b"


def test_on_rational_keeps_the_fraction_in_front_of_the_factors():
    assert value("on rational, factor; x^2/4 - 1;") == "1/4*(x + 2)*(x - 2)"


@pytest.mark.parametrize(
    ("domain", "expected"),
    [
        ("on complex", "(x + i)*(x - i)"),
        ("setmod 5$ on modular", "(x + 3)*(x + 2)"),
        ("setmod 10$ on modular", "x**2 + 1"),
    ],
)
def test_on_factor_shows_the_factors_of_the_number_domain(domain, expected):
    assert value(f"{domain}; on factor; x^2 + 1;") == expected
