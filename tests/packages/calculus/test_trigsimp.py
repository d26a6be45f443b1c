import pytest

from tests.support import Run, error, value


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


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("sec(2*x), keepalltrig", "(csc(x)**2*sec(x)**2)/(csc(x)**2 - sec(x)**2)"),
        ("coth(x + y), keepalltrig", "(coth(x)*coth(y) + 1)/(coth(x) + coth(y))"),
        ("(tan x + tan y)/(1 - tan x*tan y), combine, tan", "tan(x + y)"),
        ("csc x - cot x + csc y - cot y, x/2, y/2, tan", "tan(x/2) + tan(y/2)"),
        ("sin(x/2)*sinh x", "2*cosh(x/2)*sin(x/2)*sinh(x/2)"),
        ("e^(i*x)/(1 + a*e^(i*x)), trig", "1/(cos(x) - sin(x)*i + a)"),
        ("e^(2*x), hyp, combine", "cosh(2*x) + sinh(2*x)"),
        ("sinh x, trig", "- sin(i*x)*i"),
        ("(1 - sin(x)^2)^3*(1 - cos(y)^2)^2, compact", "cos(x)**6*sin(y)**4"),
        ("sin(2*pi/7) - 2*sin(pi/7)*cos(pi/7)", "0"),
    ],
)
def test_option(arguments, expected):
    assert value(f"trigsimp({arguments});") == expected


@pytest.mark.parametrize(
    "options", ["cos", "combine", "compact", "tan, tanh", "keepalltrig", "x/2", "trig", "hyp"]
)
def test_no_option_changes_the_value(options):
    script = f"""f := tan(2*x - y)*cos(x)^2 + e^(i*x)*sech(x + y) - sin(3*y)$
        d := sub(x = 3/10, y = 7/10, trigsimp(f, {options}) - f)$
        on rounded, complex; round(10^8*abs d);"""
    assert Run().values(script) == ["0"]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("trigfactorize(cos(2*x), x)", "{{cos(x) - sin(x),1},{cos(x) + sin(x),1}}"),
        ("trigfactorize(sin x + sin(2*x), x)", "{{sin(x),1},{2*cos(x) + 1,1}}"),
        ("trigfactorize(cosh(2*x) - 1, x)", "{{2,1},{sinh(x),2}}"),
        ("triggcd(cos(2*x), 1 + sin(2*x), x)", "cos(x) + sin(x)"),
        ("triggcd(sin(3*x), sin x + sin(2*x), x)", "sin(x)*(2*cos(x) + 1)"),
        ("triggcd(sin x, 1 + cos x, x)", "1"),
    ],
)
def test_factors(call, expected):
    assert value(f"{call};") == expected


def test_factors_want_a_polynomial_in_multiples_of_the_angle():
    assert "divides every angle" in error("trigfactorize(sin(x/2), x);")
    assert "wants a polynomial" in error("triggcd(1/sin x, sin x, x);")


def test_no_addition_theorem_holds_for_angles_that_do_not_commute():
    assert value("operator p, q; noncom p, q; trigsimp(sin(p(1) + q(1)));") == "sin(p(1) + q(1))"
