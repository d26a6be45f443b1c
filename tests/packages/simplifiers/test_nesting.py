import pytest

from tests.support import Run, text, value, values


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("(a*k-(k*b+c)*d)-d", "a*k - d*(1 + b*k + c)"),
        ("a^t/b^-x/(a/b^x)", "b**(2*x)/a**(1 - t)"),
        ("a*c*e-b*c*e-a*d*e+b*d*e+a*-c*f-b*c*-f+a*d*f-b*-d*-f", "(a - b)*(c - d)*(e - f)"),
        ("d-a*b+d*b-a", "(d - a)*(1 + b)"),
        ("a*(b+c)+b+c+d", "d + (1 + a)*(b + c)"),
        ("a*(b+c)+c+d*(c+b)+b", "(b + c)*(1 + a + d)"),
        ("a^3*b^3/c^3", "((a*b)/c)**3"),
        ("2*a*c + 2*a*d + 3*b*c + 3*b*d", "(2*a + 3*b)*(c + d)"),
    ],
)
def test_common_factors_are_nested(expression, expected):
    assert value(f"nest({expression});") == expected


def test_a_product_of_four_sums_comes_back_whole():
    assert value("p := (a-b)*(c-d)*(e-f)*(g-h)$ nest p;") == "(a - b)*(c - d)*(e - f)*(g - h)"


def test_symbolic_exponents_are_regrouped_only_where_that_is_right():
    assert values("nest(a^x*b^x); off precise; nest(a^x*b^x);") == ["a**x*b**x", "(a*b)**x"]


def test_an_unsimplified_third_derivative_collapses():
    script = """raw := rawdf(exp(-1/x^2)*sin(x), x, x, x)$ short := nest raw$
        short - df(exp(-1/x^2)*sin(x), x, 3); opcount raw; opcount short;"""
    difference, raw, short = values(script)
    assert difference == "0"
    assert int(raw) > 500
    assert int(short) < 40


@pytest.mark.parametrize("polynomial", ["(1+a+b+c+d)^16", "for k := 1:5000 sum k*x^k"])
def test_thousands_of_terms_nest(polynomial):
    script = f"p := {polynomial}$ n := nest p$ n - p; if opcount n < opcount p then shorter;"
    assert Run().values(script) == ["0", "shorter"]


def test_the_shape_survives_assignment_and_other_formats():
    assert text("p := nest(a*b + a*c + d)$ p; on fort; p;") == "a*(b + c) + d\n      ans=a*(b+c)+d"


def test_a_script_may_keep_the_name_for_itself():
    assert values("nest := 2$ procedure opcount n; n + nest$ opcount 1;") == ["3"]
