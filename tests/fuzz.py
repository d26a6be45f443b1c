"""Run random and mutated scripts, and report whatever ends otherwise than in a `ReduceError`.

    python -m tests.fuzz FIRST_SEED COUNT

Each script runs in a forked process, in an empty folder, so that a crash or a call that cannot be
interrupted is found too. A seed always gives the same script for the same built-ins.
"""

import gc
import os
import pkgutil
import resource
import signal
import sys
import traceback
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic, process_time

from modes.errors import ReduceError
from reduce_py import packages
from reduce_py.algebra.sympy_bridge.budget import Budget
from reduce_py.engine import Engine
from reduce_py.frontend.supervisor import Supervisor
from reduce_py.frontend.watch import Watch
from reduce_py.interpreter import Quit
from reduce_py.syntax.source import Source
from tests.fuzzing.scripts import conformance_scripts, script_of

STATEMENT_SECONDS, STUCK_SECONDS, MEMORY = 0.3, 10, 2 << 30


class Witness(Supervisor):
    """Writes down each statement as it starts, and each fault."""

    def execute(self, statement):
        Path("../last").write_text(statement.text, "utf-8")
        signal.setitimer(signal.ITIMER_PROF, STUCK_SECONDS)
        return super().execute(statement)

    def survives(self, error):
        if (fault := error.__cause__) and error.message.startswith("internal error"):
            place = traceback.extract_tb(fault.__traceback__)[-1]
            where = f"{place.filename}:{place.lineno}"
            with open("../faults", "a", encoding="utf-8") as file:
                text = error.position.source_line[error.position.column - 1 :][:300]
                print(f"{where}: {fault!r:.150} in {text}", file=file)
        return True


def run(script, optimizes):
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    for screen in ("DISPLAY", "WAYLAND_DISPLAY"):
        os.environ.pop(screen, None)
    witness = Witness(Engine(len, len, optimizes=optimizes), Watch(STATEMENT_SECONDS))
    # On a busy machine a statement still gets its share, and a wait for a worker still ends.
    witness.watch.clock = lambda: process_time() + monotonic() / 10
    witness.engine.state(Budget).seconds = STATEMENT_SECONDS / 3
    with suppress(Quit, ReduceError), witness.watch.armed():
        witness.run(Source("fuzz", script))


def faults_of(script, optimizes=True):
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "work").mkdir()
        (folder / "faults").touch()
        (folder / "last").touch()
        if (child := os.fork()) == 0:
            try:
                os.chdir(folder / "work")
                run(script, optimizes)
                os._exit(0)
            finally:
                traceback.print_exc()
                os._exit(1)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        faults = (folder / "faults").read_text("utf-8").splitlines()
        if status:
            fate = "stuck" if status == -signal.SIGPROF else f"died with status {status}"
            faults.append(f"{fate} in {(folder / 'last').read_text('utf-8')[:300]}")
        return faults


def load_everything():
    """Do once what each forked script would do again."""
    for module in pkgutil.walk_packages(packages.__path__, f"{packages.__name__}."):
        with suppress(ImportError):
            import_module(module.name)
    conformance_scripts()
    gc.freeze()


def main(first, count):
    load_everything()
    found = 0
    for seed in range(first, first + count):
        for fault in faults_of(script_of(seed), optimizes=seed % 8 < 6):
            found += 1
            print(f"seed {seed}: {fault}", flush=True)
    return int(found > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
