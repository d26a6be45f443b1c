import pytest

from tests.support import error, text, value, values

SINE_AND_COSINE = "s := taylor(sin x, x, 0, 5)$ c := taylor(cos x, x, 0, 5)$"


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("tan x, x, 0, 7", "x + 1/3*x**3 + 2/15*x**5 + 17/315*x**7,x,0,7"),
        ("asin x, x, 0, 5", "x + 1/6*x**3 + 3/40*x**5,x,0,5"),
        ("(1 + x)^n, x, 0, 2", "1 + n*x + (n*(n - 1))/2*x**2,x,0,2"),
        ("sin x, x, a, 2", "sin(a) + cos(a)*(x - a) - sin(a)/2*(x - a)**2,x,a,2"),
        ("x^x, x, 1, 2", "1 + x - 1 + (x - 1)**2,x,1,2"),
        ("e^(i*x), x, 0, 3", "1 + i*x - 1/2*x**2 - i/6*x**3,x,0,3"),
        ("1/sin(x)^2, x, 0, 2", "x**(-2) + 1/3 + 1/15*x**2,x,0,2"),
        ("(sin tan x - tan sin x)/x^7, x, 0, 0", " - 1/30,x,0,0"),
        ("sqrt(x + x^2), x, 0, 2", "x**(1/2) + 1/2*x**(3/2),x,0,2"),
        ("x/(x + 1), x, infinity, 2", "1 - 1/x + 1/x**2,x,infinity,2"),
        ("f(x + h), h, 0, 1", "f(x) + df(f(x),x)*h,h,0,1"),
    ],
)
def test_expansion(arguments, expected):
    assert value(f"operator f; taylor({arguments});") == f"taylor({expected})"


def test_a_quotient_has_the_smallest_span():
    assert values(f"{SINE_AND_COSINE} taylorcombine(s/c); taylorcombine(c/s);") == [
        "taylor(x + 1/3*x**3 + 2/15*x**5,x,0,5)",
        "taylor(x**(-1) - 1/3*x - 1/45*x**3,x,0,3)",
    ]


def test_series_stay_apart_in_brackets_until_combined():
    assert text("a := taylor(e^x, x, 0, 0)$ 2*a;") == "2*(1 + O(x))"


def test_a_series_follows_later_values():
    script = "s := taylor(e^(a*x), x, 0, 2)$ df(s, a); a := 2$ sub(x = y, s); x := 1$ s;"
    assert values(script) == ["taylor(x + a*x**2,x,0,2)", "taylor(1 + 2*y + 2*y**2,y,0,2)", "5"]


def test_integrating_a_pole_gives_a_logarithm():
    assert value("int(taylor(e^x/x, x, 0, 0), x);") == "log(x) + taylor(x,x,0,1)"


def test_several_variables_are_expanded_in_turn():
    assert value("taylortostandard taylor(e^(x + y), x, 0, 1, y, 0, 1);") == "x*y + x + y + 1"


@pytest.mark.parametrize("function", ["abs(x)", "floor(x)"])
def test_a_corner_or_a_jump_is_refused(function):
    assert error(f"taylor({function}, x, 0, 2);") == f"{function} has no power series at this point"


def test_a_denominator_that_is_zero_in_disguise_is_refused():
    assert "no leading term" in error("taylor(1/(sin(x)^2 + cos(x)^2 - 1), x, 0, 2);")
