import pytest

from reduce_py.evaluation.suggestions import FOREIGN_NAMES, suggestion
from reduce_py.packages.core.manual import KEYWORDS
from tests.support import BUILTINS, Run, error, text


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("diff", "df"),
        ("slove", "solve"),
        ("sni", "sin"),
        ("factorise", "factorize"),
        ("tayor", "taylor"),
    ],
)
def test_a_slip_or_a_foreign_name_gets_ours(typed, meant):
    assert suggestion(typed, BUILTINS) == f"; did you mean {meant}?"


@pytest.mark.parametrize("name", ["f", "sn1", "test", "solve2", "energy"])
def test_an_ordinary_name_gets_nothing(name):
    assert suggestion(name, BUILTINS) == ""


def test_every_name_that_is_suggested_exists():
    assert FOREIGN_NAMES.keys() <= {*BUILTINS, *KEYWORDS}


def test_factor_points_to_factorize():
    assert error("factor(x^2 - 1);").endswith("did you mean factorize?")


def test_the_warning_of_a_new_operator_has_the_suggestion():
    run = Run()
    run.text("integrate(x, x);")
    assert run.reported[0].endswith("integrate is declared an operator; did you mean int?")


@pytest.mark.parametrize(
    ("script", "count"),
    [
        ("5!;\n2;", 1),
        ("6!/2;", 1),
        ("n!;\n2;", 1),
        ('write "5! is ", 120;', 0),
        ("a!-2!-b + 2!*c + my! name;", 0),
    ],
)
def test_a_factorial_sign_gets_a_warning(script, count):
    run = Run()
    run.text(script)
    assert sum("write n! as factorial n" in line for line in run.reported) == count


def test_square_brackets_point_to_braces():
    assert "write a list as {1, 2}" in error("[1, 2];")


def test_help_knows_foreign_names_and_has_guides():
    assert error("help integrate;").endswith("did you mean int?")
    assert "showrules f;" in text("help let;")
    assert "declare n: integer" in text("help modes;")
