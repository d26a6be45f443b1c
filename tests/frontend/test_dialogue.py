import pytest

from reduce_py.frontend.completion import completions, word_before
from reduce_py.frontend.dialogue import Dialogue
from reduce_py.frontend.watch import Watch
from reduce_py.packages.core.manual import help_on
from tests.command import command
from tests.support import BUILTINS, Run, error, text, value


def conversation(*entries, options=()):
    return command("-i", *options, stdin="\n".join(entries).encode())


@pytest.mark.parametrize(
    "entry",
    ["", "x;", "x$ % why", "help df", "bye", "(x;", "procedure f x; x;", "<<a; b>>;", "comment a;"],
)
def test_complete_entries(entry):
    assert Dialogue(Run().engine, Watch()).is_complete(entry)


@pytest.mark.parametrize(
    "entry",
    ["x", "x; y", "x % ;", 'write "a;', "procedure f x;", "begin a;", "<<a b c; ?;", "comment a"],
)
def test_incomplete_entries(entry):
    assert not Dialogue(Run().engine, Watch()).is_complete(entry)


def test_earlier_results_and_inputs_go_by_number():
    entries = ["y := 2$", "x + y$", "y := 5$", "ws 2;", "10*input 2;", "x := 1$", "ws(2);", "ws;"]
    assert conversation(*entries) == (0, "x + 2\n10*(x + 5)\n3\n3", "")


def test_an_entry_that_is_not_there_is_an_error():
    err = conversation("operator f;", "ws 1;", "input 3;", "input 3;").err
    assert "there is no result 1" in err
    assert err.count("there is no input 3") == 2
    assert "at the prompt" in error("ws 1;")


def test_an_error_ends_a_file_but_not_an_entry(tmp_path):
    (tmp_path / "f").write_text("a := 1$ 1/0; a := 2$")
    status, out, err = conversation(f'in "{tmp_path}/f"$ a;', options=[tmp_path / "f"])
    assert (status, out, err.count("division by zero")) == (0, "1", 2)


@pytest.mark.parametrize("word", ["bye;", "quit", "exit"])
def test_leaving(word):
    assert conversation("1;", word, "2;") == (0, "1", "")


def test_help_describes_each_kind_of_name():
    assert "help NAME" in conversation("help").out
    assert "differentiates" in text("help df;")
    assert "for each" in text("help for;")
    assert "nat is a switch, now on" in text("help nat;")
    assert "your symmetric operator" in text("symmetric f; help f;")
    assert "factorize" in text("help operators;").split()
    assert "showrules" in text("help rules;")
    assert error("help factorise;").endswith("did you mean factorize?")


def test_every_built_in_has_help():
    engine = Run().engine
    assert [name for name in BUILTINS if not BUILTINS[name].help] == []
    assert all(f"{name}:" in help_on(engine, name) for name in BUILTINS)


def test_the_additions_reserve_no_names():
    assert value("help := 2$ input := 3$ help*input;") == "6"
    assert value("procedure help u; u + 1$ operator input; help input 1;") == "input(1) + 1"
    assert conversation("help := 4$", "help;").out == "4"


def test_completion_knows_built_ins_switches_and_own_names():
    run = Run()
    run.text("factotum := 1$ procedure facet u; u$")
    found = completions(run.engine, "1 + FAC")
    assert (found["factorize"], found["factotum"], found["facet"]) == (
        "built-in",
        "variable",
        "procedure",
    )
    assert completions(run.engine, "on div, allf") == {"allfac": "on"}


def test_completion_knows_the_files_after_in(tmp_path):
    (tmp_path / "my-file.red").touch()
    (tmp_path / "my-folder").mkdir()
    typed = f'in "a", "{tmp_path}/my-f'
    assert completions(Run().engine, typed) == {"my-file.red": "file", "my-folder/": "folder"}
    assert word_before(typed) == "my-f"
