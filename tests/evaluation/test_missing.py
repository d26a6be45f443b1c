import pytest

from reduce_py.evaluation import missing
from tests.support import Run, error, value


@pytest.fixture(autouse=True)
def names_that_stay_lacking(monkeypatch):
    monkeypatch.setattr(missing, "_WARNED_OF", frozenset({"testp", "sin"}))
    monkeypatch.setattr(missing, "_SWITCHES", frozenset({"unbuilt"}))


def test_listed_name_that_is_built_in_is_not_lacking():
    assert value("sin 0;") == "0"


def test_other_operator_stays_and_is_warned_of_once():
    run = Run()
    assert run.values("testp(1); testp(2);") == ["testp(1)", "testp(2)"]
    assert len(run.reported) == 1
    assert "testp is an operator of REDUCE that reduce-py lacks" in run.reported[0]


@pytest.mark.parametrize(
    "script",
    [
        "if testp x then 1 else 2;",
        "a := testp x$ while not a do 1;",
        "operator f; let f(~u) => 1 when testp u; f(x);",
    ],
)
def test_lacking_operator_is_no_condition(script):
    assert error(script).startswith("this condition cannot be tested: testp is an operator")


@pytest.mark.parametrize(
    "definition", ["operator F; F(1) := 2$", "F(1) := 2$", "let F(1) = 2;", "procedure F n; 2*n$"]
)
def test_own_definition_wins_in_silence(definition):
    run = Run()
    assert run.values(f"{definition} if F(3) then F(1);".replace("F", "testp")) == ["2"]
    assert run.reported == []


def test_lacking_command_is_warned_of_unless_it_is_a_variable():
    run = Run()
    run.text("resetreduce$ resetreduce := 1$ resetreduce$")
    assert len(run.reported) == 1
    assert "resetreduce is a command of REDUCE that reduce-py lacks" in run.reported[0]


def test_lacking_switch_is_named():
    assert error("on unbuilt;") == "unbuilt is a switch of REDUCE that reduce-py lacks"


def test_package_to_load_is_named(monkeypatch):
    monkeypatch.setattr(missing, "offered_by", lambda kind, name: "extra")
    run = Run()
    run.text("unknown(1);")
    assert "`load_package extra;` would give it a meaning" in run.reported[0]
    assert "`load_package extra;`" in run.error("if testp 1 then 2;")
    assert run.error("on unknown;") == "the switch unknown needs `load_package extra;`"
