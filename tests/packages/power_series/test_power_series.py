import pytest

from tests.support import Run, error, text

SERIES = "s := ps(sin x, x, 0)$ c := ps(cos x, x, 0)$"


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("2*s*c + 1", "ps(2*cos(x)*sin(x) + 1,x,0)"),
        ("s*y", "ps(sin(x),x,0)*y"),
        ("df(s, x) - c", "0"),
        ("ps(e^s, x, 0)", "ps(e**sin(x),x,0)"),
        ("psterm(1/s, 5)", "31/15120"),
        ("psorder(1/s^2)", "-2"),
        ("psorder(s^2 + c^2 - 1)", "undefined"),
        ("pstruncate(pscompose(s, psreverse s), 9)", "x"),
        ("pstruncate(psreverse ps(e^x, x, 0), 2)", "( - x**2 + 4*x - 3)/2"),
        ("pstruncate(df(psreverse s, x), 2)", "(x**2 + 2)/2"),
        ("pstruncate(pscompose(1/s, ps(2*x, x, 0)), 1)", "(2*x**2 + 3)/(6*x)"),
        ("pstruncate(pssum(n = 0, 1/factorial n, x, 0, n)*ps(e^(-x), x, 0), 8)", "1"),
        ("pstruncate(ps(int(e^(x^3), x), x, 0), 4)", "(x*(x**3 + 4))/4"),
    ],
)
def test_value(call, expected):
    assert Run().values(f"{SERIES} {call};") == [expected]


def test_the_order_is_printed_only_if_terms_are_left_out():
    script = "psexplim 0$ ps(e^x, x, 0); psexplim 1$ ps(x + 2, x, 0);"
    assert text(script) == "1 + O(x)\n2 + x"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("ps(sqrt x, x, 0)", "branch point"),
        ("s + ps(e^x, x, 1)", "only about one point"),
        ("pscompose(s, c)", "whose value is the point of the first"),
        ("psreverse c", "only with a linear term"),
        ("pssum(n = 1, n, x, 0, -n)", "exponents that rise"),
    ],
)
def test_refusal(call, message):
    assert message in error(f"{SERIES} {call};")


def test_a_scripts_own_ps_is_left_alone():
    assert text("operator ps; ps(a, x, 0) + 1;") == "ps(a,x,0) + 1"


@pytest.mark.parametrize(
    "function",
    [
        "sin x",
        "atan x",
        "acos x",
        "sin(x)^2",
        "sqrt(1 + x)",
        "e^x/x^3",
        "1/(x^2 + 3*x + 2)",
        "erf x",
    ],
)
def test_a_formula_gives_the_terms_of_the_taylor_series(function):
    script = f"""s := fps({function}, x)$ if freeof(s, infsum) then missing;
        s := (s where infsum(~t, ~k, ~a, ~b) => sum(t, k, 0, 10))$
        taylortostandard taylor(s - {function}, x, 0, 6);"""
    assert Run().values(script) == ["0"]


def test_without_a_formula_the_call_stays():
    assert Run().values("fps(tan x, x);") == ["fps(tan(x),x)"]


def test_a_differential_equation_has_the_lowest_order():
    assert Run().values("simplede(x*e^x, x);") == ["df(y,x)*x - x*y - y"]
