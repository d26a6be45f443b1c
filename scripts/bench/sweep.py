"""Measure what `Session.map` gains on processes and on Dask, against a plain loop, in wall time.

.venv/bin/python scripts/bench/sweep.py [WORKERS]
"""

import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor

from distributed import Client, LocalCluster

from reduce_py import Session

SCRIPT = """
let eps^13 = 0;
let cos(~a)*cos(~b) => (cos(a - b) + cos(a + b))/2, cos(~a)^2 => (1 + cos(2*a))/2;
procedure harmonic(k); coeffn((for j := 1:12 sum eps^(j - 1)*cos(j*u)/(j + k))^9, cos u, 1);
"""
PARAMETERS = range(1, 193)


def timed(sweep):
    """Time the second of two sweeps, since the first starts the workers."""
    sweep(PARAMETERS[:16])
    start = time.perf_counter()
    return sweep(PARAMETERS), time.perf_counter() - start


def main(workers):
    session = Session()
    session.run(SCRIPT)
    expected, alone = timed(lambda ks: [session.call("harmonic", k) for k in ks])
    print(f"{len(PARAMETERS)} calls in a plain loop: {alone:.1f} s")

    def report(name, executor):
        results, seconds = timed(lambda ks: session.map("harmonic", ks, executor=executor))
        assert results == expected
        print(f"{name}: {seconds:.1f} s, a speed-up of {alone / seconds:.2f}")

    report("no executor", None)
    with ProcessPoolExecutor(workers) as pool:
        report(f"{workers} processes", pool)
    local = {"host": "127.0.0.1", "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with (
        LocalCluster(n_workers=workers, threads_per_worker=1, dashboard_address=None, **local) as c,
        Client(c) as client,
    ):
        report(f"{workers} Dask workers", client)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else os.cpu_count())
