"""A name that is built in now was free for the scripts of earlier releases."""

import pytest

from tests.support import Run, error, values


@pytest.mark.parametrize("call", ["chi(x,y)", "arg(1,2)", "perm(1,2,3)", "ps(1)", "residue(x)"])
def test_undeclared_call_with_another_count_is_the_scripts_own(call):
    run = Run()
    assert run.values(f"{call}; {call} - {call};") == [call, "0"]
    assert len(run.reported) == 1
    assert "is declared an operator, since the built-in takes another number" in run.reported[0]


def test_it_is_so_inside_analysed_code_too():
    assert values("on rounded; for k := 1:2 sum li(k, k);") == ["li(2,2) + li(1,1)"]


def test_clear_brings_the_built_in_back():
    assert values("motzkin(1,2)$ motzkin 4; clear motzkin; motzkin 4;") == ["motzkin(4)", "9"]


@pytest.mark.parametrize("call", ["sin(1,2)", "pochhammer(1)", "beta(1)"])
def test_name_that_was_never_free_is_still_an_error(call):
    assert " takes " in error(f"{call};")


def test_requested_package_keeps_its_names():
    assert " takes " in error("load_package linalg; make_identity(1,2,3);")


def test_later_constant_can_be_given_a_mode():
    assert values("declare golden_ratio: integer; golden_ratio := 2$ golden_ratio + 1;") == ["3"]
