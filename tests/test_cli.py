import gc
import os
import signal
import subprocess
import sys

import pytest

from reduce_py.version import __version__
from tests.command import command, environment, finished, started, subprocess_command
from tests.support import BUILTINS

needs_full_disk = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_files_run_in_turn_and_then_texts(folder):
    (folder / "a b.txt").write_text("x := 2$ end; never read")
    (folder / "second").write_text("x + 1")
    assert command("-e", "x + 2;", "a b.txt", "second", "-", stdin=b"x^3;") == (0, "3\n8\n4", "")


def test_with_no_arguments_the_script_is_standard_input():
    assert command(stdin=b"1 + 1;") == (0, "2", "")


def test_an_error_shows_its_place_and_ends_the_run(folder):
    (folder / "a.red").write_text("1;\n  y := 1/0;\n2;")
    assert command("a.red") == (1, "1", "a.red:2:9: division by zero\n  y := 1/0;\n        ^\n")


@pytest.mark.parametrize("start", [["--keep-going"], ["-e", "on errcont;"]])
def test_a_run_that_goes_on_keeps_old_values_and_still_fails(start):
    assert command(*start, "-e", "y := 5$ y := 1/0; (; y;")[:2] == (1, "5")


def test_a_warning_does_not_fail_the_run():
    status, out, err = command("-e", "f(1);")
    assert (status, out) == (0, "f(1)")
    assert "warning: f is declared an operator" in err


def test_bye_ends_the_run_and_closes_files(folder):
    assert command("-e", 'out "o"; 7; bye; 8;', "-e", "9;") == (0, "", "")
    assert (folder / "o").read_text().strip() == "7"


@pytest.mark.parametrize(
    "arguments",
    [
        "--nonsense",
        "--timeout 0",
        "--timeout nan",
        "--max-memory lots",
        "--threads 0",
        "--format c",
    ],
)
def test_wrong_usage_has_status_2(arguments):
    status, _, err = command(*arguments.split())
    assert status == 2
    assert arguments.split()[0] in err


def test_version_and_help():
    assert command("--version")[:2] == (0, f"reduce-py {__version__}")
    assert "--keep-going" in command("--help").out


@pytest.mark.parametrize(
    ("name", "printed"),
    [("nat", " 2\nx"), ("linear", "x**2$"), ("latex", "x^{2}"), ("fortran", "      ans=x**2")],
)
def test_formats(name, printed):
    assert command("--format", name, "-e", "x^2;").out == printed


def test_echo_explain_and_time():
    assert command("--echo", "-e", "1 +  1;").out == "1 +  1;\n2"
    assert command("--echo", "-e", "1$ % why\n2$").out == "1$\n % why\n2$"
    assert "iplus" in command("-e", "a := 1$", "--explain", "-e", "a + a;").out
    assert "iplus" not in command("--no-optimize", "--explain", "-e", "a := 1$ a + a;").out
    assert command("-e", "on time; 5;").out.splitlines()[-1].startswith("Time: ")


def test_a_fault_of_ours_is_a_short_error_and_the_run_goes_on(monkeypatch):
    monkeypatch.setattr(BUILTINS["arglength"], "function", lambda engine, value: [][0])
    status, out, err = command("--keep-going", "-e", "arglength x; 2;")
    assert (status, out) == (1, "2")
    assert "1:1: internal error" in err
    assert "IndexError" in err


def test_the_process_is_left_as_it_was():
    def settings():
        handlers = [signal.getsignal(number) for number in signal.valid_signals()]
        return sys.getrecursionlimit(), gc.get_threshold(), handlers

    before = settings()
    assert command("--timeout", "50", "-e", "1;").out == "1"
    assert settings() == before


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ('in "missing";', "cannot read missing: No such file"),
        ('in ".";', "cannot read ."),
        ('in "binary";', "binary is a binary file"),
        ('in "itself"$', "itself reads itself"),
        ('out "no/where";', "cannot write no/where"),
        ('shut "other";', "other is not open"),
        pytest.param('out "/dev/full"; 1;', "No space left", marks=needs_full_disk),
    ],
)
def test_trouble_with_a_file_is_one_error(script, message, folder):
    (folder / "binary").write_bytes(bytes(range(256)))
    (folder / "itself").write_text('in "itself"$ in "itself"$')
    status, out, err = command("--keep-going", "-e", f"{script} 2;")
    assert (status, out, err.count(message)) == (1, "2", 1)


def test_a_missing_script_is_an_error():
    assert command("nothing.red") == (1, "", "cannot read nothing.red: No such file or directory\n")


def test_a_long_integer_reads_back_from_a_file():
    script = 'off nat; out "f"; x := 3^250; shut "f"; clear x; out "g"; in "f"$ out t; x - 3^250;'
    assert command("-e", script).out == "0$"


def test_names_and_strings_run_no_python(folder):
    name = "".join(f"!{letter}" for letter in '__import__("os").mkdir("made")')
    script = f"""procedure {name}({name}); for k := 1:20 sum {name}$
                 for k := 1:20 do write "'+__import__('os').mkdir('made')+'", {name}(k);"""
    status, out, _ = command("-e", script)
    assert (status, out.splitlines()[-1][-3:]) == (0, "400")
    assert not (folder / "made").exists()


def test_a_closed_pipe_ends_the_run_quietly():
    process = started("--keep-going", "-e", "while 1 = 1 do write 1;")
    assert process.stdout.readline() == "1\n"
    process.stdout.close()
    with process.stderr:
        assert (process.wait(60), process.stderr.read()) == (0, "")


@needs_full_disk
def test_a_full_disk_under_standard_output_is_reported():
    with open("/dev/full", "w") as full:
        status, _, err = subprocess_command("-e", "1;", stdout=full)
    assert (status, err) == (1, "cannot write the output: No space left on device\n")


def test_characters_that_the_output_lacks_are_escaped():
    outcome = subprocess_command(
        "-e", "2*\N{GREEK SMALL LETTER BETA};", settings={"PYTHONIOENCODING": "ascii"}
    )
    assert outcome == (0, r"2*\u03b2", "")


def test_a_run_never_reads_its_standard_input_for_an_answer():
    process = started("--keep-going", "-e", "g(1); 1/0; 2;", stdin=subprocess.PIPE)
    process.wait(60)
    assert finished(process)[:2] == (1, "g(1)\n2")


def test_a_plain_run_imports_nothing_heavy():
    probe = "import sys; from reduce_py.cli import main; main(); print(*sys.modules)"
    printed = subprocess.check_output([sys.executable, "-c", probe, "-e", "1;"], env=environment())
    heavy = {"sympy", "numpy", "matplotlib", "prompt_toolkit", "pygments", "ipykernel", "pickle"}
    assert printed.split()[0] == b"1"
    assert heavy.isdisjoint(printed.decode().split())


@pytest.mark.parametrize("options", [[], ["--keep-going"]])
def test_a_text_may_start_with_a_minus_sign(options):
    assert command(*options, "-e", "-x;", "-e", "--1;") == (0, " - x\n1", "")


def test_an_exponent_of_5000_digits_is_no_fault():
    status, out, _ = command("-e", "a := x^(10^5000) + y$ a; on latex; a;")
    assert (status, out.count("0")) == (0, 10000)
