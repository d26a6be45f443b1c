"""Run a JSON list of statements from standard input in reduce-py, and write the transcript."""

from __future__ import annotations

import json
import sys
from contextlib import suppress

from reduce_py.engine import Engine
from reduce_py.frontend.supervisor import Supervisor
from reduce_py.frontend.watch import Watch
from reduce_py.interpreter import Quit
from reduce_py.syntax.source import Source
from scripts.comparison.systems import MARK


def main() -> None:
    reports: list[str] = []
    supervisor = Supervisor(Engine(print, reports.append), Watch(None, None), keeps_going=True)
    print(MARK, 0, flush=True)
    for number, text in enumerate(json.load(sys.stdin), 1):
        errors = supervisor.errors
        reports.clear()
        with suppress(Quit):
            supervisor.run(Source("statement", text))
        if supervisor.errors > errors:
            message = next((r for r in reports if ": warning: " not in r), "error")
            print("*****", message.splitlines()[0])
        print(MARK, number, flush=True)


if __name__ == "__main__":
    main()
