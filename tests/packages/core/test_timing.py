import os

from reduce_py.packages.core import timing
from tests.support import error, text, value, values


def test_showtime_gives_the_time_since_the_last(monkeypatch):
    monkeypatch.setattr(timing, "processor_time", iter([0.5, 0.75]).__next__)
    assert text("showtime; showtime;") == "Time: 500 ms\nTime: 250 ms"


def test_on_time_follows_each_statement(monkeypatch):
    monkeypatch.setattr(timing, "processor_time", iter([1, 1, 3]).__next__)
    assert text("on time; x;") == "Time: 0 ms\nx\nTime: 2000 ms"


def test_time_of_workers_is_counted(monkeypatch):
    monkeypatch.setattr(timing, "process_time", lambda: 0.25)
    monkeypatch.setattr(os, "times", lambda: os.times_result((9, 9, 1.5, 0.5, 9)))
    assert text("showtime;") == "Time: 2250 ms"


def test_remembered_procedure_runs_once_for_each_argument():
    fibonacci = "procedure fib n; <<calls := calls + 1; if n < 2 then n else fib(n-1) + fib(n-2)>>$"
    assert values(f"calls := 0$ {fibonacci} remember fib; fib 50; calls;") == ["12586269025", "51"]


def test_remembered_result_follows_later_values():
    assert value("procedure p n; x^n$ remember p; p 2$ x := 3$ p 2;") == "9"


def test_truncated_result_is_forgotten_with_its_rule():
    script = "procedure p n; (1 + x)^n$ remember p; let x^2 = 0; p 2$ clear x^2; p 2;"
    assert value(script) == "x**2 + 2*x + 1"


def test_only_a_procedure_can_be_remembered():
    assert error("remember p;") == "remember wants a procedure, and p is not one"
