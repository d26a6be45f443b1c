import pytest
import sympy
from flint import fmpq

from modes.errors import ReduceError
from reduce_py.algebra.sympy_bridge.conversion import from_sympy, to_sympy
from tests.support import Run

x, z = sympy.symbols("x z")


def evaluated(script, expression):
    run = Run()
    run.text(f"{script} result := {expression}$")
    return run.engine, run.engine.environment.value_of("result")


@pytest.mark.parametrize(
    ("script", "expression"),
    [
        ("", "(x + 2*z)^3/(7*x - 1)"),
        ("", "2^200/3"),
        ("", "x^n*pi + i*e - infinity"),
        ("", "{x = 1, {z, 2 = 2}, {}}"),
        ("", "mat((1, x), (z, 1/2))"),
        ("operator f;", "f(x, {1, z}) + df(f(x), x, 2) + df(f(x^2), x)"),
        ("depend y, x, z;", "y^2 + df(y, x, 2, z)"),
        ("operator f; depend f, x;", "f + f(x) + df(f(1), x)"),
        ("operator f; noncom f;", "f(2)*f(1) - f(1)*f(2)"),
    ],
)
def test_a_value_survives_the_round_trip(script, expression):
    engine, value = evaluated(script, expression)
    assert from_sympy(engine, to_sympy(engine, value)) == value


def test_a_dependent_name_is_a_function_of_what_it_depends_on():
    y = sympy.Function("y")(x)
    assert to_sympy(*evaluated("depend y, x;", "df(y, x) + y")) == y.diff(x) + y


def test_a_name_is_not_read_as_sympy_source():
    assert to_sympy(*evaluated("", "lambda + !S")) == sympy.Symbol("lambda") + sympy.Symbol("S")


def test_a_float_is_its_decimal_digits_when_rounded_is_off():
    assert from_sympy(Run().engine, sympy.Float(0.1)) == fmpq(1, 10)


@pytest.mark.parametrize(
    "expression",
    [sympy.zoo, sympy.nan, sympy.Piecewise((1, x > 0), (2, True)), x > 1, "x", sympy.Symbol("e")],
)
def test_what_has_no_counterpart_is_refused(expression):
    with pytest.raises(ReduceError):
        from_sympy(Run().engine, expression)


def test_a_dependent_name_has_no_value_at_a_point():
    engine, value = evaluated("depend y, x;", "y")
    with pytest.raises(ReduceError, match="no value at a point"):
        from_sympy(engine, to_sympy(engine, value).subs(x, 0))


def test_a_string_is_refused():
    with pytest.raises(ReduceError, match="no counterpart"):
        to_sympy(*evaluated("", '{"text"}'))
