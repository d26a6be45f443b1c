"""Nothing kills a session: not size, depth or time."""

import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from tests.command import command, finished, started, subprocess_command
from tests.support import BUILTINS, Run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses rlimits, signals and /proc")

TOO_LARGE = [
    "7^(10^11)",
    "(x+y+z+1)^30000",
    "factorial(10^10)",
    "array a(10^6,10^6)",
    "(x+y+z+1)^60*(a+b+c+1)^60",
    "2^(10^8)*(x+y+z+1)^40",
    "(2^(10^8)*u + v)*(x+y+z+1)^40",
    "sub(x=7, x^(10^11) + 1)",
    "sub(x=a+b+c, x^30000 + 1)",
    "(x^(10^10) - 1)/(x - 1)",
]

ENDLESS = [
    "procedure p1 n; p1(n + 1)$ p1 1",
    "procedure p2 n; first map(p2, {n + 1})$ p2 1",
    "operator f; let f(~n) => f(n + 1); f 1",
    "operator g; let g(~n) => 1 when g(n + 1) = 2; g 1",
]

LONG = [
    "while 1 = 1 do 1",
    "factorize(x^3000 + x^7 + 3)",
    "(1+x+y+z+u)^40*(2+x+y+z+u)^40",
    "((1+x+y+z+u)^5)^16",
]


def messages(err):
    return [line.split(": ", 1)[1] for line in err.splitlines() if line.startswith("<com")]


def survive(statements, *options, **settings):
    """Run each statement after an assignment, and return the errors."""
    texts = [part for statement in statements for part in ("-e", f"{statement}$")]
    status, out, err = subprocess_command(
        "--keep-going", *options, "-e", "kept := 7$", *texts, "-e", "kept;", **settings
    )
    assert (status, out) == (1, "7"), err
    return messages(err)


def test_results_too_large_for_memory_are_refused():
    precision, *errors = survive(["precision(10^12)", *TOO_LARGE], memory=1024)
    assert precision.startswith("precision wants at most")
    assert ["too large" in error for error in errors] == [True] * len(TOO_LARGE), errors


def test_the_limit_follows_the_cap_and_the_option():
    assert command("-e", "2^(2*10^8)$").status == 0
    assert "(limit 1 MB)" in command("--max-memory", "1", "-e", "2^(2*10^8)$").err
    (error,) = survive(["2^(10^9)"], memory=512)
    assert 64 < int(error.split("limit ")[1].split()[0]) < 128


def test_memory_filled_bit_by_bit_stops_the_statement():
    script = "operator f; p := (x+y+z+1)^40$ for k := 1:10^8 do f(k) := p*k; clear f"
    (error,) = survive([script], "--max-memory", "200M", memory=2048)
    assert error.startswith("there is not enough memory")


def test_a_domain_error_of_flint_is_refused():
    (error,) = survive(["on modular; setmod 15$ factorize(x^2 + 1); off modular"])
    assert error == "factorize wants a prime modulus, not 15"


def test_endless_recursion_is_an_error():
    errors = survive(ENDLESS, memory=2048)
    assert ["never finishes" in error or "too deeply" in error for error in errors] == [True] * 4


def test_a_value_nested_beyond_the_stack_is_an_error():
    script = "l := {}$ for k := 1:200000 do l := {l}; operator f; f(l)"
    assert survive([script], memory=1024) == ["the statement is nested too deeply"]


def test_recursion_in_a_thread_stays_within_its_stack():
    with ThreadPoolExecutor() as pool:
        message = pool.submit(Run().error, f"{ENDLESS[1]};").result()
    assert "never finishes" in message or "too deeply" in message


def test_deep_recursion_below_the_limit_works():
    script = "procedure f n; if n = 0 then 0 else 1 + f(n - 1)$ f 19000;"
    assert subprocess_command("-e", script) == (0, "19000", "")


def test_100000_nested_brackets_are_an_error(tmp_path):
    (tmp_path / "deep").write_text(f"{'(1+' * 100_000}x{')' * 100_000}; 2;")
    status, out, err = subprocess_command("--keep-going", tmp_path / "deep", memory=2048)
    assert (status, out) == (1, "2")
    assert "nested too deeply" in err


@pytest.mark.parametrize(
    ("script", "printed"),
    [
        (f"sub(x=1, {'(1+x*' * 2000}x{')' * 2000});", "2001"),
        ("".join(f"for k{n} := 1:1 sum " for n in range(25)) + "x;", "x"),
        (f"remainder({'7' * 100_000}, 1000);", "777"),
        ("+".join(["x", "y"] * 50_000) + ";", "50000*(x + y)"),
        ("s := 0$\n" + "s := s + 1$\n" * 100_000 + "s;", "100000"),
    ],
    ids=["brackets", "loops", "digits", "terms", "statements"],
)
def test_big_input_works(script, printed):
    assert command(stdin=script.encode()) == (0, printed, "")


def test_timeout_stops_each_long_statement():
    errors = survive(LONG, "--timeout", "0.3")
    assert errors == ["timeout: the statement took more than 0.3 s"] * len(LONG)


def test_timeout_removes_the_rules_of_where():
    script = "procedure spin; while 1 = 1 do 1$ spin() where y => 2; y;"
    assert command("--keep-going", "--timeout", "0.2", "-e", script)[:2] == (1, "y")


def test_a_timeout_that_falls_into_a_finaliser_is_not_lost(monkeypatch):
    class SlowToDie:
        def __del__(self):
            time.sleep(60)

    monkeypatch.setattr(BUILTINS["length"], "function", lambda engine, value: int(not SlowToDie()))
    script = "<<length {}; for k := 1:10^8 do nil>>;"
    assert messages(command("--timeout", "0.1", "-e", script).err)[0].startswith("timeout")


def test_timeout_counts_the_statements_of_a_file_one_by_one(tmp_path):
    (tmp_path / "f").write_text("while 1 = 1 do 1; 5;")
    (tmp_path / "empty").write_text("1$")
    script = f'in "{tmp_path}/f"$ while 1 = 1 do in "{tmp_path}/empty"$ 6;'
    status, out, err = command("--keep-going", "--timeout", "0.2", "-e", script)
    assert (status, out, err.count("timeout: ")) == (1, "5\n6", 2)


def eventually(test):
    deadline = time.monotonic() + 60
    while not (answer := test()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return answer


def worker_of(process):
    def children():
        for path in Path("/proc").glob("[0-9]*"):
            if stat_of(path.name)[1:2] == [str(process.pid)]:
                yield path.name

    return eventually(lambda: next(children(), None))


def stat_of(pid):
    """A process's state, its parent, and so on; nothing once it is gone."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []


@pytest.mark.parametrize(("options", "printed"), [([], ""), (["--keep-going"], "2")])
def test_ctrl_c_stops_a_factorisation_and_its_worker(options, printed):
    process = started(*options, "-e", f"{LONG[1]}; 2;")
    worker = worker_of(process)
    process.send_signal(signal.SIGINT)
    status, out, err = finished(process)
    assert (status, out, messages(err), stat_of(worker)) == (1, printed, ["interrupted"], [])


def test_a_worker_ends_with_a_command_that_is_killed():
    process = started("-e", "factorize(x^30000 + x^7 + 3);")
    worker = worker_of(process)
    process.kill()
    assert finished(process).status == -signal.SIGKILL
    eventually(lambda: stat_of(worker)[:1] in ([], ["Z"]))
