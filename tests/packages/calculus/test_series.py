from random import Random

import pytest

from tests.support import Run, error, text, value, values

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


@pytest.mark.parametrize("seed", range(12))
def test_a_series_has_the_derivatives_of_its_function(seed):
    random = Random(seed)
    outer = ["sin(@)", "e^(@)", "tan(@)", "atan(@)", "sqrt(1 + @)", "log(2 + @)", "1/(1 - @)"]
    function = random.choice(["x", "a*x + x^2"])
    for _ in range(2):
        function = random.choice(outer).replace("@", f"x*{function}")
    script = f"""f := {function}$ s := taylortostandard taylor(f, x, 0, 5)$
        for n := 0:5 collect sub(x = 0, df(s - f, x, n));"""
    assert Run().values(script) == ["{0,0,0,0,0,0}"]


def test_long_rational_series_agree_with_those_in_a_parameter():
    script = """f := tan(sin(a*x))*e^asin(a*x)/(1 + a*x)^(1/3)$
        taylortostandard(sub(a = 1, taylor(f, x, 0, 14)) - taylor(sub(a = 1, f), x, 0, 14));"""
    assert Run().values(script) == ["0"]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("log(tan x), x, 0, 2", "log(x) + taylor(1/3*x**2,x,0,2)"),
        ("x^n*e^x, x, 0, 1", "x**n*taylor(1 + x,x,0,1)"),
        ("e^(1/sin x), x, 0, 1", "e**(1/x)*taylor(1 + 1/6*x,x,0,1)"),
        ("x^x, x, 0, 1", "log(x)*taylor(x,x,0,1) + taylor(1,x,0,1)"),
        ("asinh x, x, infinity, 2", "log(x) + taylor(log(2) + 1/4*1/x**2,x,infinity,2)"),
        ("ci x, x, 0, 2", "log(x) + taylor(euler_gamma - 1/4*x**2,x,0,2)"),
        ("besselj(1, 2*x), x, 0, 3", "taylor(x - 1/2*x**3,x,0,3)"),
        ("elliptick k, k, 0, 2", "taylor(pi/2 + pi/8*k**2,k,0,2)"),
        ("gamma x, x, -2, -1", "taylor(1/2*(x + 2)**(-1),x,-2,-1)"),
        ("tan x, x, a, 1", "taylor(tan(a) + (tan(a)**2 + 1)*(x - a),x,a,1)"),
    ],
)
def test_a_singular_part_stays_outside(arguments, expected):
    assert Run().values(f"taylor({arguments});") == [expected]


@pytest.mark.parametrize("function", ["asin x", "acos x", "sqrt(1 - x^2)", "atanh x", "log(1 - x)"])
def test_the_branch_is_right_where_the_function_is_real(function):
    script = f"""d := sub(x = 99/100, taylortostandard taylor({function}, x, 1, 2) - {function})$
        on rounded, complex; round(10^5*abs d);"""
    assert Run().values(script) == ["0"]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("df(s, x)", "taylor(1 + y,x,0,0,y,0,1)"),
        ("int(t, y)", "taylor(y + 1/2*y**2 + y*x,{x,y},0,2)"),
        ("sub(x = 1, s)", "taylor(2 + 2*y,y,0,1)"),
        ("taylorcombine(1/t)", "taylor(1 - y - x,{x,y},0,1)"),
        ("taylorcombine((t - 1)/x)", "(taylor(1 + y + x,{x,y},0,1) - 1)/x"),
        ("taylor(taylor(e^(x + y), x, 0, 1), y, 0, 1) - s", "0"),
        ("taylortemplate t", "{{{x,y},0,1}}"),
    ],
)
def test_series_in_several_variables(call, expected):
    script = "s := taylor(e^(x + y), x, 0, 1, y, 0, 1)$ t := taylor(e^(x + y), {x, y}, 0, 1)$"
    assert Run().values(f"{script} {call};") == [expected]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("taylorrevert(taylor(e^x, x, 1, 1), x, y)", "1 + 1/e*(y - e),y,e,1"),
        ("taylorrevert(taylor(1/sin x, x, 0, 1), x, y)", "1/y + 1/6*1/y**3,y,infinity,3"),
        ("inverse_taylor(x*e^x, x, y, 0, 3)", "y - y**2 + 3/2*y**3,y,0,3"),
        ("implicit_taylor(y - m - x*sin y, x, y, 0, m, 1)", "m + sin(m)*x,x,0,1"),
        ("sub(x = y^2, taylor(e^x, x, 0, 1))", "1 + y**2,y,0,2"),
    ],
)
def test_series_of_related_functions(call, expected):
    assert Run().values(f"{call};") == [f"taylor({expected})"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("inverse_taylor(cos x, x, y, 0, 3)", "only with a linear term"),
        ("implicit_taylor(x^2 + y^2 - 1, x, y, 1, 1, 3)", "at which the expression is 0"),
        ("implicit_taylor(x^2 + y^2 - 1, x, y, 1, 0, 3)", "decides the unknown"),
        ("taylor(1/(x + y), {x, y}, 0, 1)", "a pole only in its first variable"),
        ("taylor(x, x, 0, 1, x, 0, 1)", "must be independent"),
        ("depend y, x; taylor(x*y, {x, y}, 0, 1)", "must be independent"),
        ("taylororiginal taylor(x, x, 0, 1)", "taylorkeeporiginal"),
    ],
)
def test_refusals(call, message):
    assert message in error(f"{call};")


def test_without_the_order_every_term_is_printed():
    script = "off taylorprintorder; taylorprintterms := 1$ taylor(e^x, x, 0, 1);"
    assert text(script) == "1 + x + ..."


def test_functions_of_one_noncommuting_constant_are_expanded():
    script = "operator s; noncom s; let s(~n)^2 => 1;"
    assert values(f"{script} taylortostandard taylor(e^(x*s(3)), x, 0, 2) - x*s(3);") == [
        "(x**2 + 2)/2"
    ]
    assert "do not commute" in error(f"{script} taylor(e^(x*(s(1) + s(2))), x, 0, 2);")


def test_a_function_that_jumps_across_its_cut_gets_no_series():
    assert values("taylor(log(-1 + i*x), x, 0, 1); taylor(log(-1 - i*x), x, 0, 1);") == [
        "taylor(log(-1) - i*x,x,0,1)",
        "log( - i*x - 1) + taylor(0,x,0,1)",
    ]
    assert values("taylor(asinh(log(x^2 - 1)), x, 0, 3);")[0].startswith("asinh(log(x**2 - 1)) +")
