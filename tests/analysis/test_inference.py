from pathlib import Path

import pytest

from reduce_py.analysis.inference import VariableModes
from tests.support import Run, values

FG_SERIES = (Path(__file__).parents[2] / "scripts" / "fg_series.red").read_text()


def explained(script):
    run = Run()
    run.interpreter.explains = True
    return run.text(script)


def test_meval_finds_the_modes_of_the_f_and_g_series_before_it_runs():
    listing = explained(FG_SERIES)
    for found in ("mu: kernel", "f1: polynomial", "g1: polynomial", "(k2f mu)", "multf", "difff"):
        assert found in listing
    assert "(k2f mu)" in listing.split("folded:")[1].splitlines()[0]


def test_integers_get_integer_functions():
    assert "((iplus a b) . integer)" in explained("a := 1$ b := 2$ a + b$")


def test_a_name_with_a_rule_is_not_static():
    assert "((times x x) . idempotent)" in explained("let x^2 = 1; x*x$")


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("n := 1$ for k := 1:3 do n := n/2; n;", "1/8"),
        ("n := 1$ for k := 1:3 do n := if k = 2 then x*n else n + 1; n;", "2*x + 1"),
        ("procedure p; n := y$ n := 1$ for k := 1:2 sum <<m := n + 1; p(); m>>;", "y + 3"),
        ("operator f; let f(~u) => (n := u); n := 1$ for k := 1:2 sum n + f(z);", "3*z + 1"),
        ("for k := 1:2 sum <<p := x^2; let x^2 = 3; p>>;", "6"),
        ("n := 2$ for k := 1:2 sum <<set(mkid(v, k), z); v2 + n>>;", "2*(z + 2)"),
        ("p := x + 1$ for k := 1:2 sum <<q := p; x := k; q>>;", "4"),
        ("for k := 1:2 sum begin scalar s; if k = 2 then s := 5; return s + 1 end;", "7"),
        ("procedure p n; n + q n$ procedure q n; 1$ p 1$ procedure q n; x$ p 1;", "x + 1"),
        ("for k := 1:2 sum <<depend y, x; df(y, x)>>;", "2*df(y,x)"),
        ("procedure p n; mod(n, 3)$ p 5$ procedure mod(a, b); 1/2$ p 5 + 1;", "3/2"),
        ("begin integer n; go to l; n := x; l: return n + 1 end;", "1"),
        ("for k := 1:2 sum if k > 5 then 1/0 else 2^(-k);", "3/4"),
    ],
)
def test_static_analysis_allows_for_what_a_statement_changes(script, expected):
    assert values(script)[-1] == expected


def test_nested_sums_need_no_pass_for_each_level(monkeypatch):
    passes, begin_pass = [], VariableModes.begin_pass
    monkeypatch.setattr(VariableModes, "begin_pass", lambda self: passes.append(begin_pass(self)))
    assert values(f"{'for k := 1:1 sum ' * 20} x/2;") == ["x/2"]
    assert len(passes) < 6
