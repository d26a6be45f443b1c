import random

import pytest

from tests.support import error, value


def random_polynomial(rng, a, b):
    return " + ".join(f"{rng.randint(1, 5)}*{a}^{n}*{b}^{rng.randint(1, 2)}" for n in (1, 2, 3))


@pytest.mark.parametrize("seed", range(4))
def test_the_changed_expression_takes_the_changed_function_to_the_changed_value(seed):
    rng = random.Random(seed)
    old = f"{{x = p + {rng.randint(1, 3)}*q^2, y = p*q - {rng.randint(1, 3)}}}"
    script = f"""operator w; f := {random_polynomial(rng, "x", "y")}$
        d := df(w(x, y), x, y) + x*df(w(x, y), y, 2)*w(x, y)$
        sub(w(p, q) = sub({old}, f), changevar(w, {{p, q}}, {old}, d))
            - sub({old}, sub(w(x, y) = f, d));"""
    assert value(script) == "0"


def test_an_argument_that_is_not_changed_keeps_its_place():
    assert value("operator w; changevar(w, s, x = 2*s, df(w(x, z), x, z));") == "df(w(s,z),s,z)/2"


def test_the_new_variable_may_have_the_old_name():
    assert value("operator y; changevar(y, x, x = 2*x, df(y(x), x));") == "df(y(x),x)/2"


def test_both_sides_of_an_equation_are_changed():
    assert value("operator y; changevar(y, s, x = 2*s, df(y(x), x) = x);") == "df(y(s),s)/2=2*s"


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("y, s, x = 1, y(x)", "their Jacobian is 0"),
        ("y, s, x = s*x, y(x)", "formulas in the new variables"),
        ("y, s, x, y(x)", "relations such as"),
        ("y, 2, x = s, y(x)", "names as the new variables"),
        ("y, s, x = s^2, y(2*x)", "functions of the old variables"),
        ("y, s, x = s^2, df(u, x)", "functions written with their arguments"),
        ("y, s, x = s^2, int(y(x), x)", "bound variable"),
    ],
)
def test_what_would_be_wrong_is_refused(args, message):
    assert message in error(f"operator y; depend u, x; changevar({args});")
