import pytest

from tests.support import Run, error, value


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("sin(x + 7*pi/3)", "sin((pi + 3*x)/3)"),
        ("sin(x/y + pi)", "- sin(x/y)"),
        ("cos(x/3 - pi/2)", "sin(x/3)"),
        ("csc(x + pi/2)", "1/cos(x)"),
        ("sin(m*pi)", "sin(m*pi)"),
        ("tan(4*pi/5)", "- tan(pi/5)"),
        ("sin(-i*x/2)", "- sinh(x/2)*i"),
        ("cosh(i*pi)", "-1"),
        ("atan(1 - y)", "- atan(y - 1)"),
        ("acot(-y)", "- acot(y) + pi"),
        ("acos(1 - y)", "acos( - y + 1)"),
        ("asin(1/sqrt 2)", "asin(1/sqrt(2))"),
        ("acos(cos(11*pi/12))", "(11*pi)/12"),
        ("atan(tan(pi/12))", "pi/12"),
        ("asec 2", "pi/3"),
        ("sin(3*asin x)", "x*( - 4*x**2 + 3)"),
        ("atan2(-1, -sqrt 3)", "( - 5*pi)/6"),
    ],
)
def test_arguments_are_reduced(call, expected):
    assert value(f"{call};") == expected


@pytest.mark.parametrize("pole", ["cot 0", "coth 0", "csch 0", "csc pi", "sec(3*pi/2)"])
def test_a_pole_is_a_division_by_zero(pole):
    assert error(f"{pole};") == "division by zero"


def test_a_rule_for_a_negative_argument_is_one_for_the_kernel():
    assert value("let sin(q - p) = r; sin(p - q);") == "- r"


def test_a_rule_may_restate_the_parity():
    assert value("let cos(-x) = cos(x), sin(0) = 0; cos(-x) + cos(x);") == "2*cos(x)"


def test_an_ordinary_angle_loads_no_table():
    run = Run()
    assert run.values("cos(y - 3*x);") == ["cos(3*x - y)"]
    assert run.engine.environment.operator("cos").system_definitions is None
