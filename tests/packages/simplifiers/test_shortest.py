"""The shapes that `simplest` and `nest` find, and that their results are ordinary values."""

import pytest

from tests.support import Run, value, values


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("(y + 2)^9 + 3", "(y + 2)**9 + 3"),
        ("(x - 2)^(-3) + y*z", "(x - 2)**( - 3) + y*z"),
        ("rawdf(y^4 + 3*y^2, y)", "y*(4*y**2 + 6)"),
        ("3^(2 + 1)", "27"),
        ("a^p*a^q/a", "a**(p + q - 1)"),
        ("cos(a*b) - cos(b*a)", "0"),
        ("y^3 - 6*y^2 + 12*y - 8", "(y - 2)**3"),
        ("(p + q)^3 - (p - q)^3 - 2*q^3", "6*q*p**2"),
        ("exp(2*a)*exp(-b)", "exp(2*a - b)"),
        ("1/(u - 1) - 1/(u + 1)", "2/(u**2 - 1)"),
        ("2*sin(w)*cos(w)*k", "k*sin(2*w)"),
        ("cosh(w)^2 - sinh(w)^2 + v", "v + 1"),
        ("log(12) - log(4)", "log(3)"),
        ("log(a) + log(b)", "log(a) + log(b)"),
    ],
)
def test_simplest_finds_the_short_form_without_a_warning(expression, expected):
    run = Run()
    assert (run.values(f"simplest({expression});"), run.reported) == ([expected], [])


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("nest((p - q)*(p - q)*(p - q));", "(p - q)**3"),
        ("nest((p + q)^3 - (q + p)*(p + q)^2);", "0"),
        ("off precise; nest((1/u)^(-v*w));", "u**(v*w)"),
        ("off precise; nest((u^(p + q))^r/u^(q*r));", "u**(p*r)"),
        ("off precise; nest((u*v)^n/v^n);", "u**n"),
        ("nest((u*v)^n/v^n);", "(u*v)**n/v**n"),
        ("p := (u^2 + u + 1)*(v + 2)$ nest p;", "(2 + v)*(1 + u*(1 + u))"),
        ("nest((u + 1)^2 - u^2);", "1 + 2*u"),
        ("on rounded; nest(0.5*u^2 + 1.25*u + 0.3);", "0.3 + u*(1.25 + 0.5*u)"),
    ],
)
def test_nest_has_gagnons_general_cases(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize("simplifier", ["nest", "simplest"])
def test_a_result_sees_later_values_and_rules_and_stands_in_a_matrix(simplifier):
    script = f"r := {simplifier}(u*v + u*w)$ r; det mat((r, 1), (0, 1)); let u*v = 1; r; u := 2$ r;"
    assert values(script) == ["u*(v + w)", "u*(v + w)", "u*w + 1", "2*(v + w)"]


def test_the_reports_own_search_has_its_number_of_forms():
    assert value("length allforms(3 + y + 2*y + (y + 1)*(y - 1), expand);") == "4"
