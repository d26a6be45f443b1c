import pytest

from modes.algebraic import Algebraic
from reduce_py.evaluation.comparison import are_equal, compare
from tests.support import Run, error, value, values


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("abs(x/y)", "abs(x)/abs(y)"),
        ("abs(x^2*y)", "abs(y)*x**2"),
        ("abs((3 - pi)*x)", "abs(x)*(pi - 3)"),
        ("abs(-x^2 - 1)", "x**2 + 1"),
        ("abs(3 + 4*i)", "abs(4*i + 3)"),
        ("abs(e^(2*i*x))", "abs(e**(2*i*x))"),
        ("sign(6 - 2*z)", "- sign(z - 3)"),
        ("sign(sqrt(x^2 + 1) + abs y)", "1"),
        ("sign(log(-2)^2)", "sign(log(-2)**2)"),
        ("sign(e^(pi*sqrt 163) - 262537412640768744)", "-1"),
        ("sign(log 6 - log 2 - log 3)", "sign(log(6) - log(3) - log(2))"),
    ],
)
def test_only_known_signs_come_out(call, expected):
    assert value(f"{call};") == expected


def test_a_rule_for_sign_tells_abs_and_sqrt():
    script = "let sign(m) = 1, sign(q) = -1; abs(m*q*x); sqrt(m^2*q^2); sqrt(m*x);"
    assert values(script) == ["- abs(x)*m*q", "- m*q", "sqrt(x)*sqrt(m)"]


def test_real_constants_can_be_compared():
    script = "for each c in {sqrt 2, pi - 2, cos 1, log 3} collect if c > 1 then 1 else 0;"
    assert value(script) == "{1,1,0,1}"


def test_a_comparison_does_not_use_the_scripts_own_sign():
    assert value("procedure sign x; if x > 0 then up else down$ sign(pi - 4);") == "down"


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ("x^2 > 0", "a comparison needs a difference that is a number, not x**2"),
        ("i > 0", "a comparison needs a difference that is a number, not i"),
        ("{1} > 0", "a comparison needs numbers, not {1}"),
        ("log 4 > 2*log 2", "cannot compare: log(4) - 2*log(2) may or may not be 0"),
    ],
)
def test_a_comparison_is_never_guessed(condition, message):
    assert error(f"if {condition} then 1;").replace("^", "**") == message


def test_floats_come_out_too():
    script = "on rounded; abs(-2.5*x); sign(0.3*x/y); abs(x^2 + 1.5); abs(0.5 - x);"
    assert values(script) == ["2.5*abs(x)", "sign(x/y)", "x**2 + 1.5", "abs(x - 0.5)"]


def test_a_value_kept_in_a_shape_is_compared_by_value():
    engine, square = Run().engine, Algebraic(("times", ("plus", 1, 2), 3))
    assert are_equal(engine, square, 9)
    assert compare(engine, square, 10) == -1
