"""Run a program as a whole process, check what it prints, and lay the figures out in a table."""

import hashlib
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median_low
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
OURS = (sys.executable, "-m", "reduce_py")
SLOW = 4
"""A program that takes this many seconds is not run again."""

Check = Callable[[str], bool]


class Program(NamedTuple):
    command: Sequence[str | Path]
    is_right: Check
    stdin: str = ""


class Measured(NamedTuple):
    seconds: float
    megabytes: float
    fault: str = ""

    def __str__(self) -> str:
        return self.fault or f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


class Stopwatch(NamedTuple):
    rounds: int
    timeout: float
    counts_cpu: bool

    def once(self, program: Program) -> Measured:
        with tempfile.TemporaryDirectory() as folder:
            given, printed = Path(folder, "input"), Path(folder, "output")
            given.write_text(program.stdin)
            with given.open() as stdin, printed.open("w") as stdout:
                start = time.perf_counter()
                process = subprocess.Popen(
                    program.command, stdin=stdin, stdout=stdout, stderr=subprocess.DEVNULL,
                    cwd=folder, start_new_session=True,
                )  # fmt: skip
            watchdog = threading.Timer(self.timeout, os.killpg, (process.pid, signal.SIGKILL))
            watchdog.start()
            usage = os.wait4(process.pid, 0)[2]
            elapsed = time.perf_counter() - start
            watchdog.cancel()
            fault = "" if program.is_right(printed.read_text()) else "wrong output"
        return Measured(
            usage.ru_utime + usage.ru_stime if self.counts_cpu else elapsed,
            usage.ru_maxrss / 1024,
            f"over {self.timeout:g} s" if elapsed >= self.timeout else fault,
        )

    def in_turn(self, *programs: Program) -> list[Measured]:
        """Return each one's median. They alternate, so a drift in speed meets them alike."""
        runs = [[self.once(program)] for program in programs]
        for _ in range(self.rounds - 1):
            for program, own in zip(programs, runs, strict=True):
                if own[-1].seconds < SLOW and not own[-1].fault:
                    own.append(self.once(program))
        return [own[-1] if own[-1].fault else median_low(own) for own in runs]

    def finer(self) -> "Stopwatch":
        """Return one for programs so short that they need more runs."""
        return self._replace(rounds=3 * self.rounds)


def prints_exactly(expected: str) -> Check:
    """Blank lines and trailing spaces do not count. A long text is given as `sha256 DIGEST`."""

    def is_right(text: str) -> bool:
        text = "".join(f"{line.rstrip()}\n" for line in text.splitlines() if line.strip())
        return expected in (text, f"sha256 {hashlib.sha256(text.encode()).hexdigest()}\n")

    return is_right


def workload(script: Path, *options: str) -> Program:
    """Return the run of `NAME.red`, which must print `NAME.out`."""
    expected = script.with_suffix(".out").read_text()
    return Program([*OURS, *options, script], prints_exactly(expected))


IDLE = Program([*OURS, "-e", "1;"], prints_exactly("1\n"))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def ratio(slower: Measured, faster: Measured) -> str:
    return "" if slower.fault or faster.fault else figure(slower.seconds / faster.seconds)


def figure(number: float) -> str:
    return f"{number:.2f}" if number < 1 else f"{number:.1f}"
