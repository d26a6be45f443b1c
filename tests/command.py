"""Run the `reduce-py` command, in this process or in one of its own."""

import atexit
import io
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path
from shutil import rmtree
from tempfile import mkdtemp
from typing import NamedTuple
from unittest.mock import patch

from reduce_py.cli import main
from tests.support import tidy

COMMAND = [sys.executable, "-m", "reduce_py"]


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def command(*arguments, stdin=b""):
    out, err = io.StringIO(), io.StringIO()
    with (
        patch.object(sys, "argv", ["reduce-py", *map(str, arguments)]),
        patch.object(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin))),
        redirect_stdout(out),
        redirect_stderr(err),
    ):
        try:
            status = main()
        except SystemExit as stop:
            status = stop.code
    return Outcome(status, tidy(out.getvalue()), err.getvalue())


@cache
def _bytecode_settings():
    """Where bytecode may not be kept, each process would compile the whole project again."""
    if not sys.dont_write_bytecode:
        return {}
    folder = mkdtemp()
    atexit.register(rmtree, folder, ignore_errors=True)
    return {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder}


def environment(**settings):
    root = str(Path(__file__).parent.parent)
    return {**os.environ, "PYTHONPATH": root, **_bytecode_settings(), **settings}


def started(*arguments, memory=None, settings=None, **options):
    """A running command. `memory` caps its address space, in megabytes."""
    cap = ["sh", "-c", f'ulimit -v {memory << 10}; exec "$@"', "sh"] if memory else []
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(
        [*cap, *COMMAND, *map(str, arguments)],
        env=environment(**settings or {}),
        encoding="utf-8",
        **streams | options,
    )


def finished(process):
    try:
        out, err = process.communicate(timeout=120)
    finally:
        process.kill()
    return Outcome(process.returncode, tidy(out or ""), err)


def subprocess_command(*arguments, **options):
    return finished(started(*arguments, **options))
