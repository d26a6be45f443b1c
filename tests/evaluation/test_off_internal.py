import pytest

from tests.support import error, value


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("df(x^2, x)", "2*x"),
        ("sub(x = 2, x + y)", "y + 2"),
        ("sin(x + 1 - x)", "sin(1)"),
        ("df(sin(x*x), x)", "2*cos(x**2)*x"),
        ("solve(x + x = 4, x)", "{x=2}"),
        ("det mat((x, 1), (1, x))", "x**2 - 1"),
    ],
)
def test_a_built_in_gets_what_its_arguments_are_worth(script, expected):
    assert value(f"off internal; {script};") == expected


@pytest.mark.parametrize(
    "condition",
    [
        "not (x*x + x freeof x)",
        "1 + 1 < 3",
        "not (x - x)",
        "f(x + 1) = f(1 + x)",
        "{2*x} = {x + x}",
    ],
)
def test_so_does_a_condition(condition):
    assert value(f"operator f; off internal; if {condition} then yes else no;") == "yes"


def test_a_recursion_ends_and_keeps_its_shape():
    script = "off internal; procedure f n; if n = 0 then 1 else n*f(n - 1)$ f 2;"
    assert value(script) == "2*(2 - 1)*1"


def test_a_rule_for_a_built_in_sees_its_arguments_as_typed():
    assert value("off internal; let sin(~u + 0) => u; sin(x + 0);") == "x"


def test_the_arguments_of_a_stored_call_are_worked_out_once_the_algebra_is_on():
    assert value("operator f; off internal; b := f(x + x)$ on internal; sub(x = 1, b);") == "f(2)"


def test_an_error_names_the_switch():
    assert error("array r 3; off internal; r(1 + 1);").endswith("(internal is off)")
