import pytest

from tests.support import error, value

START = "operator f, h; on chainrule;"


def test_a_travelling_wave_solves_the_wave_equation():
    assert value(f"{START} u := f(x - c*s)$ df(u, s, 2) - c^2*df(u, x, 2);") == "0"


def test_independent_names_keep_df():
    assert value(f"{START} df(f(x, y), y, x);") == "df(f(x,y),x,y)"


def test_substituting_for_the_variable_gives_a_derivative_by_place():
    assert value(f"{START} sub(x = 0, df(f(x, y), x, y));") == "pdiff(f,{0,y},1,2)"


def test_taylor_in_two_directions():
    series = "taylortostandard taylor(f(x + k*a, y + k*b), k, 0, 1)"
    assert value(f"{START} {series};") == "df(f(x,y),x)*a*k + df(f(x,y),y)*b*k + f(x,y)"


@pytest.mark.parametrize(
    "call", ["f(x, x)", "f(x*y, y)", "f(x, w)", "h(f(x^2, y))", "f(h(x), sin(x*y))", "h(w)"]
)
def test_a_later_definition_gives_the_true_derivative(call):
    script = f"""{START} depend w, x; d := df({call}, x, 2, y) + df({call}, x, 2)$
        let f(~u, ~v) => u^3*v^4 + u, h(~u) => u^4;
        d - df({call}, x, 2, y) - df({call}, x, 2);"""
    assert value(script) == "0"


def test_without_the_switch_the_derivative_stays():
    assert value("operator f; df(f(x^2), x);") == "df(f(x**2),x)"


def test_an_operator_that_itself_depends_on_the_variable_stays():
    assert value(f"{START} depend f, x; df(f(x^2), x);") == "df(f(x**2),x)"


def test_a_place_must_be_that_of_an_argument():
    assert "the place of one of the arguments, not 2" in error("operator f; pdiff(f, {x}, 2);")


def test_a_script_with_its_own_pdiff_is_not_asked_for_derivatives():
    assert value(f"{START} procedure pdiff(a, b, c); 0$ df(f(x^2), x);") == "df(f(x**2),x)"
