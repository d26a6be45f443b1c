import pytest

from reduce_py.evaluation.suggestions import FOREIGN_NAMES, suggestion
from reduce_py.packages.core.manual import KEYWORDS
from tests.support import BUILTINS, Run, error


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
