"""What is outside symbolic mode is refused by name, and nothing reaches the shell or Python."""

import pytest

from reduce_py.packages.symbolic import refusals
from reduce_py.packages.symbolic.spelling import atom_text
from tests.support import Run, error, text

OUTSIDE = "is outside the symbolic mode that reduce-py supports"


@pytest.mark.parametrize(
    ("script", "thing"),
    [
        ('lisp getenv "HOME";', "the function getenv"),
        ("""lisp open("f", 'output);""", "the function open"),
        ("lisp putd('f, 'expr, nil);", "the function putd"),
        ("lisp numr simp 'x;", "the function simp"),
        ("symbolic macro procedure m u; u;", "macro procedure"),
        ("on defn;", "on defn"),
        ("lisp(!*rlisp88 := t);", "the variable !*rlisp88"),
        ("put('f, 'simpfn, 'g);", "the property simpfn"),
        ("get('x, 'avalue);", "the property avalue"),
        ("deflist('((f rlis)), 'stat);", "the property stat"),
        ("flag('(x), 'reserved);", "the flag reserved"),
        ("lisp kord!*;", "the variable kord!*"),
        ("lisp (1 where dmode!* = nil);", "the variable dmode!*"),
        ("lisp(depl!* := '((y x)));", "the variable depl!*"),
        ("lisp car cadr aeval 'x;", "looking inside the result of aeval"),
        ("lisp rplaca(cadr aeval 'x, 1);", "changing the result of aeval"),
    ],
)
def test_a_refusal_names_the_thing(script, thing):
    assert error(script).startswith(f"{thing} {OUTSIDE}")


def test_a_function_is_refused_when_it_is_called_and_not_when_its_caller_is_defined():
    run = Run()
    assert run.text("lisp procedure f u; if u then numr u else 1$ lisp f nil;") == "1"
    assert OUTSIDE in run.error("lisp f t;")


def test_errorset_does_not_hide_a_refusal():
    assert OUTSIDE in error("lisp errorset('(simp 1), nil, nil);")


@pytest.mark.parametrize(
    "call", ["system {}", "eval {{'system, {}}}", "apply('system, {{{}}})", "mapc({{{}}}, 'system)"]
)
def test_no_way_leads_to_the_shell(call, tmp_path):
    mark = tmp_path / "mark"
    assert OUTSIDE in error("lisp " + call.format(f'"touch {mark}"') + ";")
    assert not mark.exists()


@pytest.mark.parametrize("name", ["__import__", "exec", "getattr", "Pair", "depth", "locate", "v1"])
def test_pythons_names_mean_nothing(name):
    typed = atom_text(name, escapes=True)
    for call in (f"{typed} 1", f"eval '({typed} 1)", f"apply('{typed}, '(1))"):
        assert error(f"lisp {call};") == f"{name} is not a Lisp function"
    assert error(f"lisp eval '{typed};") == f"the Lisp variable {typed} has no value"
    assert text(f"lisp {{get('car, '{typed}), getd '{typed}, flagp('car, '{typed})}};") == (
        "(nil nil nil)"
    )


def test_text_of_a_script_does_not_reach_the_compiler():
    name = atom_text("x); import os; (y", escapes=True)
    assert text(f"lisp procedure f {name}; {{{name}, '{name}}}$ lisp f 1;") == f"(1 {name})"


def test_what_stands_for_a_function_is_plain_data():
    assert text("lisp {getd 'car, function car, explode2 function(lambda u; u) and t};") == (
        "((expr . car) car t)"
    )


def test_a_script_may_define_a_refused_name_for_itself():
    assert "lc" in refusals.FUNCTIONS
    assert text("lisp procedure lc u; 2*u$ lisp lc 4;") == "8"
