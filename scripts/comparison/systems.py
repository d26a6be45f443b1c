"""Run statements in either system, in a scratch folder, and learn what each of them printed.

Both systems write one kind of transcript: a mark with its number after each statement, and
`*****` before each error.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
import resource
import shlex
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from math import ceil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from attrs import frozen

MARK = "@@compare"
_PROGRAM = "compared.red"
_SAY_MARK = (
    'lisp begin scalar c; c:=wrs nil; terpri(); prin2 "{} {}"; terpri(); wrs c end$'  # Past `out`.
)
_MARK_LINE = re.compile(rf"^{MARK} (\d+)$", re.MULTILINE)
_ECHOED_MARK = re.compile(r"lisp begin scalar c; c:=wrs nil;.*?wrs c end\$", re.DOTALL)
_REMARK = re.compile(r"(\*\*\*|\+\+\+) |Time: \d+ ms")
_LINEAR = " off nat, echo, fort$"
_LONGEST_WAIT = 20
"""The limit is on processor time. A run that only waits is stopped after so many times as long."""


class Printed(NamedTuple):
    """What one statement printed, without blank lines, warnings and times."""

    lines: list[str]
    error: str | None = None


class Run(NamedTuple):
    """`printed` lacks the statements that were not reached; `files` are those that were written."""

    printed: dict[int, Printed]
    files: dict[str, Printed]
    seconds: float


@frozen
class Job:
    """`folder` is where the statements run, if they read files; it lies in `root`, if given."""

    texts: Sequence[str]
    folder: Path | None = None
    root: Path | None = None

    def linear(self) -> Job:
        """Return the same job with `off nat` forced before every statement."""
        return Job([_LINEAR + text for text in self.texts], self.folder, self.root)

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        with TemporaryDirectory(prefix="compare") as name:
            place = Path(name)
            if self.root and self.folder:
                skipped = shutil.ignore_patterns(".git")
                shutil.copytree(self.root, place, ignore=skipped, dirs_exist_ok=True)
                place /= self.folder.relative_to(self.root)
            elif self.folder:
                for file in filter(Path.is_file, self.folder.iterdir()):
                    shutil.copyfile(file, place / file.name)
            yield place


@frozen
class Systems:
    reduce_command: str
    seconds: float
    cache: Path | None = None

    def theirs(self, job: Job) -> Run:
        marks = [_SAY_MARK.format(MARK, number) for number in range(len(job.texts) + 1)]
        program = "".join(map(str.__add__, marks, [*job.texts, "\n;end;\n"]))
        driver = f'off int$ on errcont$ on gcd$ in "{_PROGRAM}"$ bye;\n'
        key = hashlib.sha256(repr((self.reduce_command, job, self.seconds)).encode()).hexdigest()
        kept = self.cache / f"{key}.json" if self.cache else None
        if kept and kept.exists():
            return _read(*json.loads(kept.read_text("utf-8")))
        outcome = self._run(shlex.split(self.reduce_command), job, program, driver)
        if kept:
            kept.parent.mkdir(parents=True, exist_ok=True)
            kept.write_text(json.dumps(outcome), "utf-8")
        return _read(*outcome)

    def ours(self, job: Job) -> Run:
        command = [sys.executable, "-P", "-m", "scripts.comparison.transcript"]
        return _read(*self._run(command, job, "", json.dumps(job.texts)))

    def _run(
        self, command: list[str], job: Job, program: str, typed: str
    ) -> tuple[str, dict[str, str], float]:
        """Return the transcript, the text of each file that was written, and the processor time."""
        with job.scratch() as place:
            (place / _PROGRAM).write_text(program, "utf-8")
            before, start = _stamps(place), _time_of_children()
            transcript = _output_of(command, typed, place, self.seconds)
            written = sorted(name for name, _ in _stamps(place) - before)
            files = {name: (place / name).read_text("utf-8", "replace") for name in written}
            return transcript, files, _time_of_children() - start


def _time_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _stamps(folder: Path) -> set[tuple[str, int]]:
    return {(file.name, file.stat().st_mtime_ns) for file in folder.iterdir() if file.is_file()}


def _output_of(command: list[str], typed: str, folder: Path, seconds: float) -> str:
    program = os.path.abspath(shutil.which(command[0]) or command[0])
    with subprocess.Popen(
        [program, *command[1:]],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(Path(__file__).parents[2])},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
        preexec_fn=partial(resource.setrlimit, resource.RLIMIT_CPU, (ceil(seconds),) * 2),
    ) as process:
        try:
            output = process.communicate(typed.encode(), _LONGEST_WAIT * seconds)[0]
        except (subprocess.TimeoutExpired, KeyboardInterrupt) as cause:
            os.killpg(process.pid, signal.SIGKILL)
            if isinstance(cause, KeyboardInterrupt):
                raise
            output = process.communicate()[0]
    return output.decode(errors="replace")


def _read(transcript: str, files: dict[str, str], seconds: float) -> Run:
    _, *pieces = _MARK_LINE.split(_ECHOED_MARK.sub("", transcript))
    marked = zip(map(int, pieces[2::2]), pieces[1::2], strict=False)
    return Run(
        {number - 1: _printed(text) for number, text in marked},
        {name: _printed(_ECHOED_MARK.sub("", text)) for name, text in files.items()},
        seconds,
    )


def _printed(text: str) -> Printed:
    lines = [line.rstrip() for line in text.splitlines() if line.strip()]
    errors = [line.removeprefix("***** ") for line in lines if line.startswith("***** ")]
    kept = [line for line in lines if not (line.startswith("***** ") or _REMARK.match(line))]
    return Printed(kept, errors[0] if errors else None)
