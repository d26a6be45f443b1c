"""Sessions inside someone else's program: its threads, signals, settings and files."""

import ast
import itertools
import os
import signal
import subprocess
import sys
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import flint
import mpmath
import pytest

from modes.caching import cached_property
from modes.guards import memory
from modes.guards.interrupts import OverBudgetError, interruptible
from modes.guards.settings import current_precision, working_precision
from reduce_py import Session
from tests.command import environment

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses rlimits, signals and forks")

ROOT = Path(__file__).parent.parent
ROUNDS = int(os.environ.get("THREAD_ROUNDS", "3"))
NUMERICAL = """for j := 1:8 sum sin(N + j/7)/3; num_int(1/(x + N + 1), x = (0 .. 1));
    num_solve(cos x = x + N/1000, x = 1); lommel1(2, 1/2, 1 + N/1000);
    second svd mat((1, 2), (3, N)); taylor(e^sin x, x, 0, 3 + remainder(N, 9));
    if sqrt(N + 2) > pi then 1 else 2;"""


def python(*arguments, folder=None, **settings):
    """Run a program of its own, and return all that it printed."""
    words = [sys.executable, *arguments]
    options = {"cwd": folder, "env": environment(**settings), "text": True, "timeout": 300}
    done = subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options)
    return done.stdout.strip()


@pytest.fixture
def frequent_switches():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    yield
    sys.setswitchinterval(interval)


def test_eight_threads_print_what_they_print_in_turn(frequent_switches):
    def printed(digits):
        session = Session()
        session.run(f"load_package linalg; on rounded; precision {digits};")
        return [session.run(NUMERICAL.replace("N", str(n))) for n in range(ROUNDS)]

    precisions = [6, 12, 13, 15, 18, 21, 25, 30]
    with ThreadPoolExecutor(len(precisions)) as pool:
        assert list(pool.map(printed, precisions)) == list(map(printed, precisions))


def test_a_loop_is_compiled_though_another_thread_disturbs_the_parser(monkeypatch):
    parse, calls = ast.parse, itertools.count()

    def disturbed(text):
        if next(calls) % 2 == 0:
            raise SystemError("AST constructor recursion depth mismatch")
        return parse(text)

    with monkeypatch.context() as patch:
        patch.setattr(ast, "parse", disturbed)
        total = Session().eval("for k := 1:1000 sum k")
    assert (total, next(calls) > 1) == (500500, True)


def test_a_precision_is_kept_until_its_thread_is_done():
    def elsewhere():
        with working_precision(70):
            pass

    with working_precision(200):
        (other := threading.Thread(target=elsewhere)).start()
        other.join(0.05)
        assert (other.is_alive(), current_precision()) == (True, 200)
    other.join()


def test_the_process_is_left_as_it_was_found():
    def settings():
        signals = [signal.getsignal(number) for number in signal.valid_signals()]
        numerical = flint.ctx.prec, flint.ctx.cap, flint.ctx.threads, mpmath.mp.prec
        limits = sys.getrecursionlimit(), resource.getrlimit(resource.RLIMIT_STACK)
        return signals, signal.pthread_sigmask(signal.SIG_BLOCK, ()), numerical, limits

    before = settings()
    script = f"factorize(x^70 - 1); load_package linalg; on rounded; precision 30; {NUMERICAL}"
    Session().run(script.replace("N", "1"))
    assert settings() == before


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="later versions watch the C stack")
def test_other_threads_keep_their_recursion_limit_while_a_session_works():
    def depth(n=0):
        try:
            return depth(n + 1)
        except RecursionError:
            return n

    def depth_in_a_thread(_):
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(depth).result()

    session = Session()
    session.register_operator("probe", depth_in_a_thread, ["integer"])
    assert session.eval("probe 0") == depth_in_a_thread(0)


def test_deep_recursion_on_a_small_stack_is_an_error():
    program = """if True:
        import threading
        from reduce_py import ReduceError, Session
        def deep():
            try:
                Session().run("a := 1$ for k := 1:40000 do a := {a}; operator f; f(a, 1)$")
            except ReduceError as error:
                print(error.message)
        threading.stack_size(1 << 20)
        threading.Thread(target=deep).start()"""
    assert python("-c", program) == "the statement is nested too deeply"


def test_a_host_may_use_the_threads_of_flint():
    program = """if True:
        import flint
        from modes.guards.interrupts import interruptible
        from modes.guards.settings import flint_threads
        def resize():
            with flint_threads(3):
                return 1
        flint.ctx.threads = 2
        print(interruptible(resize, "it"), flint.ctx.threads)"""
    assert python("-c", program) == "1 2"


def test_a_worker_that_waits_for_another_threads_lock_is_forked_again():
    (lock := threading.Lock()).acquire()
    threading.Timer(0.3, lock.release).start()
    assert interruptible(lambda: lock.acquire() and os.getpid(), "it", budget=5) != os.getpid()


def test_a_host_may_ignore_its_children():
    handler = signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    try:
        assert interruptible(lambda: 7, "it") == 7
        with pytest.raises(OverBudgetError):
            interruptible(flint.fmpz((2**521 - 1) * (2**607 - 1)).factor, "it", budget=0.05)
    finally:
        signal.signal(signal.SIGCHLD, handler)


def test_a_budget_holds_on_a_system_that_cannot_fork(monkeypatch):
    monkeypatch.delattr(os, "fork")
    with pytest.raises(OverBudgetError, match=r"it took more than 0\.01 s"):
        interruptible(lambda: sum(n for n in range(10**8)), "it", budget=0.01)


@pytest.mark.parametrize(
    ("files", "threads"),
    [
        ({}, 64),
        ({"/proc/self/cgroup": "0::/a", "/sys/fs/cgroup/a/cpu.max": "150000 100000"}, 2),
        ({"/proc/self/cgroup": "0::/a", "/sys/fs/cgroup/a/cpu.max": "max 100000"}, 64),
        (
            {
                "/proc/self/cgroup": "3:cpu,cpuacct:/",
                "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us": "300000",
                "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us": "100000",
            },
            3,
        ),
    ],
)
def test_threads_on_96_cores_keep_to_flints_limit_and_the_quota(files, threads, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(96))
    monkeypatch.setattr(memory, "free_memory", lambda: 1 << 40)
    monkeypatch.setattr(memory, "_read", lambda path: files.get(path, ""))
    assert memory.thread_count() == threads


def test_a_users_modules_do_not_break_the_command(tmp_path):
    for name in ("modes", "flint"):
        (tmp_path / f"{name}.py").write_text("print('mine')")
    assert python("-m", "reduce_py", "-e", "1 + 1;", folder=tmp_path) == "2"


def test_the_command_runs_from_a_zip_file(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for path in [*ROOT.glob("modes/**/*.py"), *ROOT.glob("reduce_py/**/*.py")]:
            archive.write(path, path.relative_to(ROOT))
    program = "import reduce_py.cli as c; print('.zip' in c.__file__); c.main()"
    printed = python("-c", program, "-e", "df(x^2, x);", folder=tmp_path, PYTHONPATH="all.zip")
    assert printed.split() == ["True", "2*x"]


def test_a_users_modes_does_not_break_the_kernel(tmp_path):
    (tmp_path / "modes.py").write_text("print('mine')")
    assert python("-m", "reduce_py.jupyter", "--version", folder=tmp_path)[0].isdigit()


def test_the_library_names_the_file_that_is_in_the_way(tmp_path):
    (tmp_path / "modes.py").write_text("print('mine')")
    printed = python("-c", "from reduce_py import Session", folder=tmp_path)
    assert printed.endswith("modes.py hides the package modes of reduce-py: rename it")


def test_two_threads_work_out_a_cached_attribute_at_once():
    both = threading.Barrier(2, timeout=10)

    class Slow:
        turn = cached_property(lambda _: both.wait())

    with ThreadPoolExecutor(2) as pool:
        assert set(pool.map(lambda _: Slow().turn, "ab")) == {0, 1}
