import pytest

from tests.support import error, value


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("1 + tan(x)^2 - sec(x)^2", "0"),
        ("sin(x/2)^2 + cos(x)", "- sin(x/2)**2 + 1"),
        ("sin(x + pi/3)", "(sqrt(3)*cos(x) + sin(x))/2"),
        ("sin(2) - 2*sin(1)*cos(1)", "0"),
        ("sqrt(sin(x)^2 + cos(x)^2)", "1"),
        ("{cosh(x)^2 - sinh(x)^2 = y}", "{1=y}"),
        ("sinh(x)^2, cosh", "cosh(x)**2 - 1"),
        ("sin(x)^3, combine", "( - sin(3*x) + 3*sin(x))/4"),
        ("sinh(x)^2, combine", "(cosh(2*x) - 1)/2"),
        ("sin(2*x)/sin(x), combine", "2*cos(x)"),
        ("cos(x), expon", "(e**(2*i*x) + 1)/(2*e**(i*x))"),
    ],
)
def test_normal_form(arguments, expected):
    assert value(f"trigsimp({arguments});") == expected


def test_a_float_is_not_expanded_as_a_large_multiple():
    assert value("on rounded; trigsimp(sin(0.123456*x)^2 + cos(0.123456*x)^2);") == "1"


def test_an_opposite_rule_of_the_users_does_not_make_it_loop():
    assert value("let sin(~x)^2 => 1 - cos(x)^2; trigsimp(cos(2*x));") == "2*cos(x)**2 - 1"


def test_options_must_be_known_and_agree():
    assert "only one of the options sin and cos" in error("trigsimp(x, sin, cos);")
    assert "not foo" in error("trigsimp(x, foo);")
