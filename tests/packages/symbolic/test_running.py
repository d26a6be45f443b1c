"""Lisp code meets the same limits as algebraic code, and its state is the session's."""

import pickle

import pytest

from modes.errors import ReduceError
from reduce_py import Session
from tests.command import command
from tests.support import Run, error, text

CIRCLE = "symbolic$ a := {1, 2}$ rplacd(cdr a, a)$ b := {1, 2, 1, 2}$ rplacd(cdddr b, b)$"


@pytest.mark.parametrize(
    ("script", "printed"),
    [
        ("a;", "(1 2 . ...)"),
        ("rplaca(a, a);", "(... 2 . ...)"),
        ("{a = b, a = cdr b};", "(t nil)"),
        ("v := mkvect 0$ putv(v, 0, v);", "[...]"),
        ("car reversip a;", "1"),
        ("begin for each u in a do if u = 2 then return u end;", "2"),
    ],
)
def test_a_circle_prints_and_compares(script, printed):
    assert text(CIRCLE + script) == printed


@pytest.mark.parametrize(
    "call", ["length a", "append(a, a)", "3 member a", "subst(1, 2, a)", "reval('plus . a)"]
)
def test_a_walk_round_a_circle_is_refused(call):
    assert error(f"{CIRCLE} {call};") == "this list is circular"


def test_deep_recursion_works():
    script = "lisp procedure f n; if n = 0 then 0 else 1 + f(n - 1)$ lisp f 5000;"
    assert command("-e", script)[:2] == (0, "5000")


@pytest.mark.parametrize(
    "body", ["f(n + 1)", "apply1('f, n)", "eval {'f, n}", "reval {'f, n}", "algebraic f n"]
)
def test_runaway_recursion_is_an_error_and_the_session_goes_on(body):
    script = f"symbolic operator f; lisp procedure f n; {body}$ lisp f 0; 2 + 2;"
    status, out, err = command("--keep-going", "-e", script)
    assert (status, out) == (1, "4") and ("never finishes" in err or "too deep" in err)


@pytest.mark.parametrize(
    "loop", ["while t do nil", "begin l: go to l end", "errorset('(prog () l (go l)), nil, nil)"]
)
def test_a_timeout_stops_a_loop_and_restores_what_it_rebound(loop):
    script = (
        f"fluid '(v)$ lisp(v := 1)$ lisp(({loop}) where v = 2, !*exp = nil); lisp {{v, !*exp}};"
    )
    status, out, err = command("--keep-going", "--timeout", "0.5", "-e", script)
    assert (status, out) == (1, "(1 t)") and "timeout" in err


def test_a_fluid_comes_back_after_an_error():
    run = Run()
    run.error("fluid '(v)$ lisp(v := 1)$ lisp procedure f v; car v$ lisp f 2;")
    assert run.text("lisp v;") == "1"


@pytest.mark.parametrize(
    ("script", "place"),
    [
        ("lisp procedure f u;\n  1 + car u$\nlisp f 3;", "test.red:2:7: car wants a pair, not 3"),
        ("symbolic$\n{1,\n  nothing(2)};", "test.red:3:3: nothing is not a Lisp function"),
        ("x + 1$\n  lisp '(a . b c);", "test.red:2:15: a dot wants one datum"),
    ],
)
def test_an_error_has_its_place(script, place):
    with pytest.raises(ReduceError) as raised:
        text(script)
    assert raised.value.report().startswith(place)


def test_only_a_primed_name_gets_the_hint_about_derivatives():
    assert "df(y, x)" in error("y' + y';")
    assert "df(y, x)" not in error("lisp ';")


def test_sessions_share_no_lisp_state():
    probe = "lisp {boundp 'v, getd 'f, get('a, 'k), flagp('a, 'k), gensym(), car lispsystem!*};"
    before = text(probe)
    text(
        "lisp(v := gensym())$ lisp procedure f; 1$ put('a, 'k, 1)$ flag('(a), 'k)$"
        "lisp rplaca(lispsystem!*, 'changed)$ lisp procedure car u; 1$ symbolic$"
    )
    assert text(probe) == before == "(nil nil nil nil g0001 reduce!-py)"


def test_explain_shows_a_lisp_procedure():
    listing = text("lisp procedure f u; car u . f cdr u$ explain f;")
    assert "procedure f(u: lisp): lisp" in listing and "(cons (car u) (f (cdr u)))" in listing


def test_meval_gives_the_analysed_form_and_its_mode():
    script = "declare n: integer, r: real; lisp meval '(plus n r);"
    assert text(script) == "((rplus (floatf n) r) . real)"


def test_a_module_ends_in_the_mode_in_which_it_began():
    assert text("module m$ endmodule; x + x; symbolic$ module n$ endmodule$ '(x);") == "2*x\n(x)"


def test_a_lisp_value_pickles():
    value = Session().eval("lisp '(plus x (times 2 y))")
    assert str(pickle.loads(pickle.dumps(value))) == str(value) == "x + 2*y"


def test_a_rule_calls_a_symbolic_operator_each_time():
    script = (
        "lisp(n := 0)$ symbolic operator next; lisp procedure next u; n := n + 1$"
        "operator f; let f(~u) => next u; {f x, f x, f x};"
    )
    assert text(script) == "{1,2,3}"
