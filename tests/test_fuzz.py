import os
import subprocess
import sys

import pytest

from tests.command import environment
from tests.support import error, text

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="each script is forked")

PLANTED = """
import os
from tests.fuzz import faults_of
from tests.support import BUILTINS

BUILTINS["arglength"].function = lambda engine, value: [][0]
BUILTINS["mainvar"].function = lambda engine, value: os.abort()
print(*faults_of("1/0; arglength x; mainvar x;"), sep="\\n")
"""


def python(*arguments):
    options = {"env": environment(), "capture_output": True, "text": True, "timeout": 900}
    return subprocess.run([sys.executable, *arguments], **options)


def test_random_and_mutated_scripts_raise_only_reduce_errors():
    done = python("-m", "tests.fuzz", "0", "100")
    assert (done.stdout, done.stderr, done.returncode) == ("", "", 0)


def test_the_fuzzer_sees_an_exception_and_a_crash():
    exception, crash = python("-c", PLANTED).stdout.splitlines()
    assert "IndexError" in exception
    assert crash == "died with status -6 in mainvar x;"


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("mat((0)) := 7;", "mat(...) cannot be assigned"),
        ("load_package gentran; sin(gentranin x);", "gentranin is a statement"),
        ("a := <<>>$ num_solve(x, x, {a});", "num_solve wants kernels as its unknowns"),
        ("let p*q = (a = b); 3*p*q;", "the rule p*q => a=b must give a scalar"),
        ("let p^2 = {a}; p^3;", "the rule p**2 => {a} must give a scalar"),
        ("gcd(y - x, y^(10^30) - x);", "the gcd is too large"),
        ("(y - x)/(y^(10^30) - x);", "the gcd is too large"),
        ("load_package excalc; riemannconx {};", "riemannconx wants one name"),
        ("load_package groebner; preducet(q = x, {{x, y} = x});", "preducet wants equations of"),
        ("for k := 1:2 sum nextprime {k};", "+ is not defined"),
    ],
)
def test_what_once_broke_is_refused(script, message):
    assert error(script).startswith(message)


def test_a_test_that_takes_its_argument_as_typed_has_an_ordinary_value():
    assert text("assume x > 0; {provable(x > 0), provable(x < 0)};") == "{t,0}"


@pytest.mark.filterwarnings("error")
def test_a_number_as_a_lisp_condition_compiles_without_a_warning():
    assert text("lisp for k := 1:2 collect if 0 then k;") == "(1 2)"
    assert text("lisp for k := 1:2 collect null 0;") == "(nil nil)"
