import pytest

from tests.support import error, values


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("first 3;", "first wants a list, not 3"),
        ("deg(x, x^2);", "deg wants a kernel as argument 2, not x**2"),
        ("append({a});", "append takes 2 arguments, not 1"),
        ("procedure p(a); a$ p(1, 2);", "the procedure p takes 1 argument, not 2"),
        ("array a(2); a(3);", "an index of the array a must be an integer from 0 to 2"),
        ("on ratpry;", "ratpry is not a switch; did you mean ratpri?"),
        ("1*setq();", "setq takes 2 arguments, not 0"),
        ("1*goto(l);", "goto is not an operator"),
        ("x := x + 1;", "x would be defined in terms of itself"),
        ("ok := 1 < 2;", "a condition is not a value; use it after if, while, until or when"),
    ],
)
def test_wrong_use_is_explained(script, message):
    assert error(script) == message


def test_a_script_may_take_an_additions_name_for_itself():
    assert values("operator associative; associative(x) + 1;") == ["associative(x) + 1"]


def test_map_takes_a_function_that_a_variable_holds():
    script = "procedure each(f, l); map(f, l)$ square := (~w => w^2)$ each(square, {2, x});"
    assert values(script) == ["{4,x**2}"]
