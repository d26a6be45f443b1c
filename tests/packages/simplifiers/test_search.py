import pytest

from reduce_py.packages.simplifiers import search
from tests.support import Run, error, text, value, values

SECOND_EXAMPLE = "3 + x + 2*x + (x+1)*(x-1)"


def forms(expression):
    return values(f"for each form in allforms({expression}) do write form;")


@pytest.mark.parametrize(
    ("expression", "reported"),
    [
        ("2*x*(3*x+2)", ["6*x**2 + 4*x", "6*x*x + 4*x", "2*x*(3*x + 2)"]),
        (
            SECOND_EXAMPLE,
            [
                "x**2 + 3*x + 2",
                "x*x + 3*x + x - x + 2",
                "x*(x - 1) + 2*x + x + (x - 1) + 3",
                "2*x + x + (x + 1)*(x - 1) + 3",
            ],
        ),
        (f"rawdf({SECOND_EXAMPLE}, x)", ["2*x + 3", "x + x + 3", "(x + 1) + (x - 1) + 3"]),
    ],
)
def test_allforms_includes_the_results_of_the_report(expression, reported):
    found = forms(expression)
    assert set(reported) <= set(found)
    assert len(set(found)) == len(found)


def test_each_stage_can_be_called():
    script = "n := normalform(2*x - y/x); o := orderform n; b := basicform o; cleanform b;"
    assert values(script) == [
        "n := 2*(1*x**1) + ( - 1)*((1*y**1)*(1*x**( - 1)))",
        "o := 1*2*1*x**1 + 1*( - 1)*1*1*x**( - 1)*y**1 + 0",
        "b := 2*x**1 + ( - 1)*x**( - 1)*y**1",
        "2*x - y/x",
    ]


def test_the_raw_derivative_is_not_simplified():
    assert value("rawdf(x^2 + 3*x + 1, x);") == "2*x**(2 - 1)*1 + 3*1 + 0"


def test_negative_powers_distribute():
    assert value("cleanform basicform orderform normalform((a*b)^(-3));") == "1/(a**3*b**3)"


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("x^2+2*x+1", "(x + 1)**2"),
        ("6*x^2+4*x", "x*(6*x + 4)"),
        ("a*b + a*c + d", "a*(b + c) + d"),
        ("(x+1)*(x-1) + 1", "x**2"),
        ("(x^2-1)/(x-1)", "x + 1"),
    ],
)
def test_simplest_has_the_fewest_operations(expression, expected):
    assert value(f"simplest({expression});") == expected


def test_a_users_rules_may_pull_both_ways():
    rules = "{lg(~a*~b) => lg(a) + lg(b), lg(~a) + lg(~b) => lg(a*b)}"
    assert {"lg(x*y)", "lg(x) + lg(y)"} <= set(forms(f"lg(x*y), {rules}"))


def test_showsteps_traces_the_search():
    assert text("showsteps(x + x);").splitlines() == [
        "0   In    x + x",
        "0   Out   2*x",
        "1   In    2*x",
        "1   Fail  2*x",
        "0   Fail  x + x",
    ]


def test_showtree_draws_the_tree():
    assert text("showtree(2*(x + 1)*y);") == "times\n+- 2\n+- plus\n|  +- x\n|  `- 1\n`- y"


def test_dead_ends_change_no_result_and_are_dropped_with_the_rules():
    run = Run()
    script = "length allforms((a + b)*f(x) + f(x));"
    with_them, without = run.values(f"operator f; {script} off deadends; {script}")
    assert with_them == without
    assert run.values("on deadends; allforms(f(x)); allforms(f(x), f(~u) => u);") == [
        "{f(x)}",
        "{f(x),x}",
    ]


def test_dead_ends_are_bounded(monkeypatch):
    monkeypatch.setattr(search, "MAX_DEAD_ENDS", 3)
    run = Run()
    run.values("allforms(a*b + c*d + k*m);")
    assert len(run.engine.state(search.DeadEnds).forms) == 3


def test_a_search_that_runs_out_of_budget_says_so(monkeypatch):
    monkeypatch.setattr(search, "BUDGET", 500)
    run = Run()
    assert run.values("first allforms((a+b+c)^4*(a-b)) - (a+b+c)^4*(a-b);") == ["0"]
    assert "ran out of its budget" in run.reported[0]


def test_noncommuting_factors_are_refused():
    assert "does not commute" in error("noncom p, q; simplest(p(1)*q(1) - q(1)*p(1));")
