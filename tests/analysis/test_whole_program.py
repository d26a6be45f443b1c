"""MEVAL sees through procedures, containers, floats and kernels, and guards what it assumed."""

import re

import pytest

from reduce_py import ReduceError, Session
from tests.support import Run, error, value, values

GENERIC = re.compile(r"idempotent|\((plus|difference|minus|times|quotient|expt|lessp|equal) ")
FIB = "procedure fib n; if n < 2 then n else fib(n - 1) + fib(n - 2)$"
PARITY = """procedure ev n; if n = 0 then 1 else od(n - 1)$
    procedure od n; if n = 0 then 0 else ev(n - 1)$"""


@pytest.mark.parametrize(
    ("setting", "statement", "found"),
    [
        (FIB, "fib 20", "procedure fib(n: integer): integer"),
        (PARITY, "ev 10", "procedure od(n: integer): integer"),
        ("array a(9);", "for k := 1:9 do a(k) := a(k - 1) + k*k", "a: array of integer"),
        (
            "array p(9); p(0) := 1$ p(1) := x$",
            "for k := 2:9 do p(k) := 2*x*p(k - 1) - p(k - 2)",
            "p: array of polynomial",
        ),
        ("on rounded; y := 0.5$", "for k := 1:9 do y := cos y + y/2", "y: real"),
        ("l := {1, -2}$", "for each u in l sum max(abs u, 1)", "l: list of integer"),
        ("", "for k := 1:9 sum (sin a + k*cos b)^2", "result: polynomial"),
        ("", "for k := 1:9 sum lcm(factorial k, min(k, 3, 9 - k))", "result: integer"),
        ("m := mat((1, x))$", "for k := 1:2 sum m(1, k)^2", "m: matrix of polynomial"),
        ("", "for k := 1:9 sum k*(x + y)^20", "once: (exptf"),
        ("procedure q(u, v: polynomial); u*v$", "q", "(multf u v)"),
    ],
)
def test_nothing_is_left_to_run_time(setting, statement, found):
    listing = Run().text(f"{setting} explain {statement};")
    assert found in listing
    assert not GENERIC.search(listing)


WARM = "procedure f n; for k := 1:n sum g(k)*c$ procedure g k; k*x$ c := 2$ f 3$"


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("c := 1/2$", "3*x"),
        ("c := {1}$ c := y$", "6*x*y"),
        ("x := 5$", "60"),
        ("let x = 1;", "12"),
        ("procedure g k; 1/k$", "11/3"),
        ("setmod 7$ on modular;", "5*x"),
        ("procedure g k; <<c := c/2; 1>>$", "7/4"),
        ("procedure g k; <<let x^2 = 1; x^k>>$", "2*(2*x + 1)"),
    ],
)
def test_a_later_change_reaches_compiled_code(change, expected):
    assert value(f"{WARM} {change} f 3;") == expected


@pytest.mark.parametrize(
    ("step", "expected"),
    [("y*1.0e200", "1.0e+599"), ("y/1.0e200", "1.0e-601"), ("y + 0.2 - 0.3", "-0.2")],
)
def test_unboxed_floats_overflow_and_cancel_as_the_others_do(step, expected):
    printed = value(f"on rounded; y := 0.1$ for k := 1:3 do y := {step}; y;")
    assert printed.replace(" ", "") == expected


def test_what_is_computed_once_is_not_computed_in_a_loop_that_never_needs_it():
    assert values("z := 0$ for k := 1:2 sum if k > 5 then (x + 1)/z else k;") == ["3"]


@pytest.mark.parametrize(
    "form", ["infinity - infinity", "2*infinity - infinity", "infinity/infinity"]
)
def test_infinities_do_not_cancel(form):
    assert "undefined" in error(f"{form};")


@pytest.mark.parametrize(
    "text", ["(x + a)*(y + b)", "n - 1/2", "(x - n)^2/y", "df(x^3, x) + abs n"]
)
def test_evaluating_an_analysis_gives_the_value(text):
    s = Session()
    s["n"] = -3
    assert s.eval(s.meval(text)) == s.eval(s.meval(text).form) == s.eval(text)


def test_the_analysis_of_a_loop_can_be_evaluated():
    s = Session()
    assert s.eval(s.meval("for k := 1:4 sum k*x")) == s.eval("10*x")


def test_multipledispatch_chooses_among_a_users_overloads(monkeypatch):
    from multipledispatch import Dispatcher

    s, chosen, dispatch = Session(), [], Dispatcher.dispatch
    s.run("""mode v = struct(n: integer);
        procedure *(a: v, b: v); 1$ procedure *(a: v, b: idempotent); 2$""")

    def recorded(dispatcher, *classes):
        chosen.append((dispatcher.name, len(dispatcher.funcs)))
        return dispatch(dispatcher, *classes)

    monkeypatch.setattr(Dispatcher, "dispatch", recorded)
    assert [s.eval("v(1)*v(2)"), s.eval("v(1)*x")] == [1, 2]
    assert ("times", 2) in chosen
    s.run("mode w = struct(n: integer); procedure *(a: idempotent, b: w); 3$")
    with pytest.raises(ReduceError, match="ambiguous"):
        s.eval("v(1)*w(1)")


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("on gltbasis; <<groebner {x^2 - 1}; gltb>>;", "{{x**2}}"),
        ("<<solve({x - a, x - b}, x); length requirements + length first requirements>>;", "3"),
        ("for k := 1:1 sum <<roots(x^2 - 4); length rootsreal>>;", "2"),
        ("load_package assist; list_to_array({x, 1/2}, 1, a); for k := 0:1 sum 2*a(k);", "2*x + 1"),
    ],
)
def test_what_a_built_in_leaves_behind_is_seen(script, expected):
    assert value(script) == expected


def test_a_folded_product_that_is_one_kernel_may_be_an_argument():
    assert value("operator f; for k := 1:2 sum f(cos(0)*c);") == "2*f(c)"
