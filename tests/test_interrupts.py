"""An interrupt at any point of a statement leaves the session as sound as it was."""

import pytest

from reduce_py.rules.book import RuleBook
from tests.fuzzing.interrupts import harms_in_new_sessions, harms_in_one_session

# What comes before, a statement that changes nothing for good, what shows any harm, and the stride.
TEMPORARY = {
    "power rule": ("", "(x + 1)^4 where x^3 => 0;", "x^5;", 7),
    "value rule": ("", "x + 1 where x => 3;", "x;", 5),
    "operator rules": (
        "operator f; let f(~u) => u^2;",
        "f(1) + f(y) where f(1) => 7, f(~u) => u;",
        "f(1); f(y);",
        11,
    ),
    "solve with floats": ("on rounded;", "solve(x^2 - 2, x);", "1/4;", 53),
    "solve with i": ("on complex;", "solve(x^2 + 4, x);", "1/i;", 71),
    "many digits": ("on rounded; precision 30$", "sin 1 + 1/3;", "exp 1;", 3),
    "locals": (
        "a := 1$ procedure f n; begin scalar a; a := n; return if n then a + f(n - 1) end$",
        "f 3;",
        "a; f 2;",
        5,
    ),
    "remembered rules": (
        "operator h; let {h(~n) => h(n - 1) + h(n - 2) when n > 1, h 0 => 0, h 1 => y};",
        "h 4 where y => 2;",
        "h 5;",
        13,
    ),
    "derivative": ("depend y, x;", "df(sin y*y^2, x) where df(y, x) => 1;", "df(sin y, x);", 17),
    "truncation": ("p := (x + 1)^3$", "p^2 where x^2 => 0;", "p; p^2;", 9),
    "series": ("", "taylor(e^sin x, x, 0, 8);", "taylor(cos x, x, 0, 3);", 23),
    "integral": ("let y^2 => 2;", "int(x*y*e^x, x);", "y^2;", 67),
}

LASTING = {
    "first use of a table": ("", "sqrt 12 + df(atanh x, x);", "sqrt 8;"),
    "switch": ("p := x/2$", "on rounded;", "p;"),
    "rule": ("p := (x + y)^2$", "let x*y = 1;", "p;"),
    "assignment": ("p := q + 1$", "q := 2;", "p;"),
    "clearing": ("let q^2 = 1; p := q^3$", "clear q^2;", "p; q^2;"),
    "procedure": ("procedure f n; n$ procedure g n; f n$ g 1$", "procedure f n; 2*n;", "g 1;"),
    "package": ("", "load_package sets;", "{a, b} union {c};"),
}


@pytest.mark.parametrize("name", TEMPORARY)
def test_a_temporary_change_is_undone(name):
    harms = list(harms_in_one_session(*TEMPORARY[name]))
    assert len(harms) > 50
    assert list(filter(None, harms)) == []


@pytest.mark.parametrize("name", LASTING)
def test_a_lasting_change_can_be_made_again(name):
    assert list(filter(None, harms_in_new_sessions(*LASTING[name], how_many=30))) == []


def test_a_change_that_is_not_in_the_journal_is_seen(monkeypatch):
    def carelessly(book, items):
        book.let(items)
        return book.context.journal.temporary()

    monkeypatch.setattr(RuleBook, "temporarily", carelessly)
    assert any(harms_in_one_session("", "<<x where x => 3; clear x>>;", "x;", 20))
