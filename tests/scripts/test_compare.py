"""`scripts/compare`, against a stand-in for REDUCE that answers from a table."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from reduce_py.syntax.parser import Parser
from reduce_py.syntax.source import Source
from scripts.comparison.__main__ import main
from scripts.comparison.programs import program
from scripts.comparison.statements import code_of, statements
from scripts.comparison.values import have_same_values
from tests.support import Run

STAND_IN = r"""
import json, re, sys
answers = json.loads(open(sys.argv[1]).read())
program = open(re.search(r'in "(.*?)"', sys.stdin.read())[1]).read()
print("A banner")
for text, mark in re.findall(r'(.*?)lisp begin .*?"(@@.*?)".*? end\$', program, re.S):
    forced, _, code = text.strip().rpartition("fort$")
    nat, linear = answers.get(code.strip(), ("", ""))
    while nat == "hang":
        pass
    print(linear if forced else nat, mark, sep="\n\n", flush=True)
"""


@pytest.fixture
def compared(tmp_path, capsys, monkeypatch):
    """Compare a script, given what REDUCE prints for each statement with `nat` on and off."""
    monkeypatch.chdir(tmp_path)
    Path("stand_in.py").write_text(STAND_IN)
    command = shlex.join([sys.executable, *[str(tmp_path / n) for n in ("stand_in.py", "answers")]])

    def run(script, answers, *options):
        Path("s.red").write_text(script)
        Path("answers").write_text(json.dumps(answers))
        status = main([command, "s.red", *options])
        return status, capsys.readouterr().out.splitlines()

    return run


def test_each_difference_is_listed_with_its_line_and_kind(compared):
    answers = {
        "f(1);": ("*** f declared operator\nf(1)", "f(1)$"),
        "a+b;": ("a\n + b", "a + b$"),
        "2*a+2;": ("2*a + 2", "2*a + 2$"),
        "a-b;": ("a + b", "a + b$"),
        "1/0;": ("0", "0$"),
        "7;": ("***** No", "***** No"),
        "2/0;": ("***** Zero divisor", "***** Zero divisor"),
    }
    status, lines = compared("\n".join(answers), answers)
    assert status == 1
    assert [line for line in lines if line.startswith("s.red")] == [
        "s.red:2: layout: a+b;",
        "s.red:3: form: 2*a+2;",
        "s.red:4: value: a-b;",
        "s.red:5: error: 1/0;",
        "s.red:6: accepted: 7;",
        "s.red: 1 of 5 printing statements the same, "
        "1 error, 1 value, 1 form, 1 layout, 1 accepted",
    ]
    assert {"  REDUCE    |2*a + 2", "  reduce-py |2*(a + 1)"} <= set(lines)
    assert lines[-1] == "Printing statements the same, on average: 20.0%"


def test_agreement_exits_with_0_and_the_cache_spares_reduce(compared):
    assert compared("x;", {"x;": ("x", "x$")}, "--cache", "kept")[0] == 0
    assert compared("x;", {"x;": ("y", "y$")}, "--cache", "kept")[0] == 0
    assert compared("x;", {"x;": ("y", "y$")})[0] == 1


def test_scripts_read_and_write_in_a_copy_of_their_folder(compared):
    Path("data").write_text("x := 5$")
    _, lines = compared('in "data"$ out "data"$ x; shut "data"$', {})
    assert lines[:2] == ["s.red:1: file: data", "  reduce-py |5"]
    assert Path("data").read_text() == "x := 5$"


@pytest.mark.parametrize(
    ("script", "reason"),
    [('system "ls";', "it calls system"), ("x;", "REDUCE does not reach its end")],
)
def test_what_cannot_be_compared_is_skipped(compared, script, reason):
    status, lines = compared(script, {"x;": ("hang", "")}, "--seconds", "0.3")
    assert (status, lines[0]) == (1, f"s.red: skipped: {reason}")


def test_a_file_that_is_read_may_not_reach_outside_either(compared):
    Path("helper").write_text('in "helper"$ plot(x)$')
    assert compared('in "helper"$', {})[1][0] == "s.red: skipped: it calls plot"


def test_a_list_of_scripts_with_their_times(compared):
    Path("a b.red").write_text("x$")
    Path("list").write_text("a b.red\n")
    _, lines = compared("y$", {}, "@list", "--times")
    assert re.fullmatch(r"a b\.red: REDUCE \d+\.\d\d s, reduce-py \d+\.\d\d s", lines[3])


def test_the_command_refuses_a_reduce_that_is_not_there():
    compare = Path(__file__).parents[2] / "scripts" / "compare"
    done = subprocess.run([compare, "no-such-reduce", compare], capture_output=True, text=True)
    assert done.returncode == 2
    assert "there is no command 'no-such-reduce'" in done.stderr


def test_statements_end_only_at_the_top_level():
    script = """% a; b
        procedure f x; begin scalar y; return <<y; "end;">> end; comment c, d$ ;
        procedure h(x) = x; a!;b;
        end; never;"""
    assert [(s.line, s.code[:13]) for s in statements(script)] == [
        (2, "procedure f x"),
        (3, "procedure h(x"),
        (3, "a!;b;"),
    ]


def test_only_the_code_of_a_tex_file_runs():
    tex = "Prose;\n\\begin{reduce}\nx;\n\\end{reduce}\nMore;"
    assert [(s.line, s.code) for s in statements(code_of(tex))] == [(3, "x;")]


@pytest.mark.parametrize(
    ("a", "b", "is_same"),
    [
        ("the sum is: (x + 1)**2$", "the sum is: x**2 + 2*x + 1$", True),
        ("{x=1/sqrt(2),x=f(y)}$", "{x=f(y),x=sqrt(2)/2}$", True),
        ("mat((sin(x)**2,0.5))$", "mat((1 - cos(x)**2,1/2))$", True),
        ("f(x,y)$", "f(y,x)$", False),
        ("a := x$", "b := x$", False),
        ("x$", "x$x$", False),
    ],
)
def test_values_are_compared_numerically(a, b, is_same):
    assert have_same_values([a], [b]) is is_same


def test_random_programs_are_repeatable_and_well_formed():
    assert program(7) == program(7) != program(8)
    for seed in range(40):
        parser = Parser(Source("program", "".join(program(seed))), Run().engine.grammar)
        assert len(list(iter(parser.next_statement, None))) >= 13


def test_a_random_program_that_differs_is_shown_with_its_first_line(compared):
    _, lines = compared("", {}, "--random", "1", "--setting", "off nat", "--topic", "lists")
    assert lines[1] == program(1, ["off nat"], ["lists"])[0]
    assert lines[2].startswith("program 1:2: value: ")
