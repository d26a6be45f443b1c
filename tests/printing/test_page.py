import pytest

from reduce_py.printing import page
from tests.support import Run, text


@pytest.mark.parametrize(
    "script",
    [
        "(x - 2*y + 1)^7;",
        "result := 3*k*(x - y + z)^6;",
        "operator f; (f(1/2) + f(x^2) - x^n + y)^4;",
        "linelength 24$ (10^9*alpha - beta + 1)^6;",
        "on rounded; (1.5*x + y + 1)^6;",
        "on div; (x/2 - 1/y + z)^6;",
        "factor x; off allfac; (x + a - b + 1)^6;",
        'write "a label of more than twenty: ", (a + b + c)^6/7, " end";',
        "for k := 1:40 sum mkid(a, k)*b;",
    ],
)
def test_short_cut_through_long_sums_changes_nothing(script, monkeypatch):
    quick = text(script)
    monkeypatch.setattr(page, "_MANY_TERMS", 10**9)
    assert text(script) == quick


def test_tall_lines_are_kept_apart():
    run = Run()
    run.text("linelength 12$ x^3 + x^2 + y^2 + 1;")
    assert run.printed == [" 3    2    2\nx  + x  + y\n\n + 1"]


def test_on_list_starts_a_line_at_each_sign():
    assert text("on list; q := -a + b;") == "q :=\n     -a\n     +b"


def test_matrix_starts_a_fresh_line():
    assert text('write "it is", m := mat((1, 2)), "so";') == "it is\nm := [1  2]\nso"
