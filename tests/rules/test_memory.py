import pytest

from reduce_py.analysis.routine import Routine
from reduce_py.rules import memory
from tests.support import Run, values

FIBONACCI = "operator f; let {f(0) => 0, f(1) => 1, f(~n) => f(n - 1) + f(n - 2)};"


def test_a_doubly_recursive_rule_does_not_take_exponential_time():
    assert Run().values(f"{FIBONACCI} f(200);") == ["280571172992510140037611932413038677189525"]


def test_a_recursive_rule_sees_a_value_assigned_between_two_calls():
    assert values(f"{FIBONACCI} f(6); f(1) := 2$ f(6); f(1) := x$ f(6);") == ["8", "16", "8*x"]


def test_a_recursive_rule_with_an_effect_has_it_at_every_call():
    rules = "let {f(~n) => (calls := calls + 1) when n < 2, f(~n) => f(n - 1) + f(n - 2)};"
    assert values(f"operator f; calls := 0$ {rules} f(6)$ calls;") == ["13"]


def test_a_recursive_rule_calls_a_procedure_every_time():
    counter = "calls := 0$ procedure tick; calls := calls + 1$"
    rules = "let {f(~n) => tick() when n < 2, f(~n) => f(n - 1) + f(n - 2)};"
    assert values(f"operator f; {counter} {rules} f(6)$ calls;") == ["13"]


def test_random_is_drawn_afresh_in_a_recursive_rule():
    rules = "let {f(0) => random(10^30), f(1) => f(0) - f(0)};"
    assert values(f"operator f; {rules} if f(1) = 0 then same else different;") == ["different"]


def test_a_derivative_rule_with_an_effect_fires_each_time():
    script = "depend y, x; n := 0$ let df(y, x) => <<n := n + 1; y>>; df(y, x, 3)$ n;"
    assert values(script) == ["3"]


def test_a_remembered_derivative_follows_a_new_value():
    script = "depend y, x; let df(y, x) => rate*y; rate := 2$ df(y, x, 2); rate := 3$ df(y, x, 2);"
    assert values(script) == ["4*y", "9*y"]


@pytest.fixture
def firings(monkeypatch):
    """The right sides that have run, in order."""
    bodies, call = [], Routine.call
    monkeypatch.setattr(Routine, "call", lambda r, args: bodies.append(r.body) or call(r, args))
    return bodies


def test_a_rule_fires_once_for_the_same_arguments(firings):
    assert Run().values("operator f; let f(~u) => u^2; f(x + 1)$ f(x + 1) - 2*x;") == ["x**2 + 1"]
    assert len(firings) == 1


def test_a_rule_that_reads_a_variable_fires_again_only_after_an_assignment(firings):
    script = "operator f; c := 2$ let f(~u) => c*u; f(x); f(x); c := 3$ f(x); f(x);"
    assert Run().values(script) == ["2*x", "2*x", "3*x", "3*x"]
    assert len(firings) == 2


def test_a_loop_does_not_fire_the_rules_of_a_where_again(firings):
    script = "operator f; for k := 1:9 sum (k*f(x)*f(y) where f(~u)*f(~v) => f(u + v));"
    assert Run().values(script) == ["45*f(x + y)"]
    assert len(firings) <= 2


def test_a_where_does_not_disturb_what_was_remembered_outside_it(firings):
    script = "operator f; let f(~u) => u^2; for k := 1:9 sum (f(x) + (1 where y^2 => 1));"
    assert Run().values(script) == ["9*(x**2 + 1)"]
    assert len(firings) <= 2


def test_the_memory_is_cleared_when_it_is_full(firings, monkeypatch):
    monkeypatch.setattr(memory, "MAX_TERMS", 100)
    Run().values("operator f; let f(~n) => n; for k := 1:50 do f(k); f(1);")
    assert len(firings) == 51


@pytest.mark.parametrize(
    ("before", "right", "change"),
    [
        ("c := 2$", "c", "c := 3$"),
        ("array c(2); c(1) := 2$", "c(1)", "c(1) := 3$"),
        ("array c(5000); c(1) := 2$", "c(1)", "c(1) := 3$"),
        ("c := mat((2))$", "c(1, 1)", "c(1, 1) := 3$"),
        ("operator c; c(1) := 2$", "c(1)", "c(1) := 3$"),
        ("operator g; c := 2$ let g(~v) => c; g(1)$", "g(1)", "c := 3$"),
        ("c := 2$ procedure p; c$", "p()", "c := 3$"),
        ("stale := c$ c := 2$", "stale", "c := 3$"),
        ("stale := c(1)$ clear c; array c(2); c(1) := 2$", "stale", "c(1) := 3$"),
        ("array c(2); c(1) := 2$ procedure p(a); a(1)$", "p(c)", "c(1) := 3$"),
        ("operator g; array c(2); c(1) := 2$", "sub(g = c, g(1))", "c(1) := 3$"),
        ("c := 2$ let y^2 => c; y^2$", "sub(z = 1, y^2)", "c := 3$"),
        ("c := 2$ let y => c;", "y", "c := 3$"),
        ("c := 2$ depend y, z; let df(y, z) => c; df(y, z)$", "df(y, z)", "c := 3$"),
        ("c := 2$ rs := {y => c}$", "(y where rs)", "c := 3$"),
        ("rs := {y => 2}$ others := {y => 3}$", "(y where rs)", "rs := others$"),
        ("c := 2$ share held; lisp(held := '(plus c 0))$", "held", "c := 3$"),
        ("", "part(2*a + 3*b, 1, 1)", "order b;"),
        ("c := 2$ operator g; let {g(~v) => 3 when c > 2, g(~v) => 2};", "g(1)", "c := 3$"),
    ],
)
def test_a_remembered_value_follows_whatever_it_read(before, right, change):
    script = f"operator f; {before} let f(~u) => u*{right}; f(x)$ f(x); {change} f(x);"
    assert Run().values(script) == ["2*x", "3*x"]


def test_a_where_in_a_loop_follows_the_variables_on_both_its_sides():
    script = "n := c := 1$ for k := 2:4 collect <<n := k; c := 10*k; (x^4 where x^n => c)>>;"
    assert Run().values(script) == ["{400,30*x,40}"]


def test_a_where_in_a_loop_outranks_a_value_assigned_in_between():
    script = "operator f; f(1) := 0$ for k := 1:4 collect <<f(1) := k; (f(1) where f(~u) => y)>>;"
    assert Run().values(script) == ["{y,y,y,y}"]


def test_a_rule_made_inside_a_where_is_seen_after_it():
    script = (
        "operator f, g; let g(0) => 0, f(~u) => g(u); f(1); (<<let g(1) => 5>> where y => 1); f(1);"
    )
    assert Run().values(script) == ["g(1)", "5"]
