import multiprocessing
import os
import signal
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from distributed import Client, LocalCluster

from reduce_py import ReduceError, Session

SCRIPT = """
mode pair = struct(degree: integer, body: idempotent);
let eps^2 = 0;
c := 3$
procedure f(n, u); <<write n; pair(n, df((c*x + u)^n, x))>>$
"""


@pytest.fixture
def s():
    session = Session()
    session.run(SCRIPT)
    return session


@contextmanager
def cluster(folder, **options):
    """The scheduler's and the workers' small web servers also stay on the loopback address."""
    with (
        LocalCluster(
            host="127.0.0.1",
            protocol="tcp://",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
            local_directory=str(folder),
            **options,
        ) as local,
        Client(local) as client,
    ):
        yield client


def check_sweep(s, executor):
    results = s.map("f", range(1, 12), ["eps"] * 11, executor=executor)
    assert s.output.split() == [str(n) for n in range(1, 12)]
    assert results == [s.call("f", n, "eps") for n in range(1, 12)]
    assert str(results[2].body()) == "27*x*(2*eps + 3*x)"


def test_with_no_executor_the_calls_run_in_turn(s):
    check_sweep(s, None)
    assert s.map("f", [], []) == []


def test_threads(s):
    with ThreadPoolExecutor(2) as pool:
        check_sweep(s, pool)


def test_a_pool_of_processes_gets_one_task_for_each_worker(s, monkeypatch):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        tasks, submit = [], pool.submit
        monkeypatch.setattr(pool, "submit", lambda *task: tasks.append(task) or submit(*task))
        check_sweep(s, pool)
        assert len(tasks) == 2
        with pytest.raises(ReduceError, match="division by zero") as raised:
            s.map("remainder", [1, 2], [1, 0], executor=pool)
    assert raised.value.__notes__ == ["in the call remainder(2,0)"]


def test_dask_on_threads(s, tmp_path):
    with cluster(tmp_path, n_workers=1, threads_per_worker=2, processes=False) as client:
        check_sweep(s, client)
        check_sweep(s, client.get_executor())


def test_dask_on_processes_of_which_one_is_killed(s, tmp_path):
    arrivals, killed = tmp_path / "arrivals", tmp_path / "killed"

    class Fatal:
        """Notes each process in which it arrives, and kills the first that gives it 10."""

        def __init__(self):
            self.victim = 10

        def __setstate__(self, state):
            vars(self).update(state)
            with arrivals.open("a") as file:
                print(os.getpid(), file=file)

        def __call__(self, n):
            if n == self.victim and not killed.exists():
                killed.touch()
                os.kill(os.getpid(), signal.SIGKILL)
            return n

    with cluster(tmp_path, n_workers=2, threads_per_worker=1, processes=True) as client:
        check_sweep(s, client)
        s.register_operator("fatal", Fatal(), [int], int)
        s.run("procedure g n; c*fatal n;")
        assert s.map("g", range(20), executor=client) == [3 * n for n in range(20)]
    counts = Counter(arrivals.read_text().split())
    del counts[str(os.getpid())]  # The scheduler's.
    assert killed.exists()
    assert len(counts) >= 2 and set(counts.values()) == {1}


@pytest.mark.parametrize(
    "body",
    [
        "c := c + n",
        "v(1) := v(1) + n + c",
        "begin scalar w; w := if y = 1 then 0 else n; let y = 1; return w end",
    ],
)
def test_no_call_sees_what_another_has_done(s, body):
    s.run(f"array v(1); procedure g n; {body};")
    together = s.map("g", range(4))
    assert together == [s.map("g", [n])[0] for n in range(4)]
    assert str(s.eval("{c, v 1, y}")) == "{3,0,y}"


def test_a_result_is_read_under_the_sessions_own_rules(s):
    s.run("procedure g n; <<clear eps^2; eps^n>>;")
    (square,) = s.map("g", [2])
    assert (str(square), square + 0) == ("eps**2", 0)


def test_mistakes_are_refused_before_anything_is_sent(s):
    with pytest.raises(ReduceError, match="g is not a built-in, a procedure or an operator"):
        s.map("g", [1])
    with pytest.raises(TypeError, match="expected an Executor or a Dask client, not int"):
        s.map("f", [1], [2], executor=4)
