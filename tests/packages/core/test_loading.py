import pytest

from tests.support import Run, error, value, values


def test_loading_what_is_built_in_is_silent():
    run = Run()
    assert run.text('load_package taylor, "Numeric"; load hephys; load_package(roots);') == ""
    assert run.reported == []


def test_package_that_is_lacking_is_refused():
    assert (
        error("load_package taylor, redlog;")
        == "redlog is a package of REDUCE that reduce-py lacks"
    )


def test_unknown_package_gets_a_suggestion():
    assert error("load_package grobner;") == "there is no package grobner; did you mean groebner?"


def test_idle_switches_change_nothing():
    assert value("off gcd; on ezgcd, comp; (x^2 - 1)/(x^2 + 2*x + 1);") == "(x - 1)/(x + 1)"


@pytest.mark.parametrize("switch", ["lower", "raise"])
def test_either_switch_makes_case_matter(switch):
    assert values(f"off {switch}; X - x; on {switch}; X - x;") == ["X - x", "0"]
