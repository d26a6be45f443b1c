"""Time reduce-py, whole process. A time is shown only if the output was right.

    .venv/bin/python scripts/bench/run.py [NAME ...] [--reduce COMMAND]

A NAME is a workload, a group of them (everyday, large, own), or one of the further tables: growth,
analysis, peers, python, start-up, declarations. `growth/JOB` is one row of the first.
To add a workload, put NAME.red and NAME.out in workloads/own/. docs/performance.md has the results.
"""

import argparse
import sys
from collections.abc import Callable

import against_others
from against_reduce import compare_with_reduce, time_alone
from growth import JOBS, time_growth
from measuring import HERE, Measured, Stopwatch

GROUPS = ("everyday", "large", "own")
SCRIPTS = sorted(HERE.glob("workloads/*/*.red"))
TABLES: dict[str, Callable[[Stopwatch], list[Measured]]] = {
    "analysis": lambda watch: against_others.time_analysis(SCRIPTS, watch),
    "peers": lambda watch: against_others.compare_with_peers(SCRIPTS, watch),
    "python": lambda watch: against_others.compare_with_python(SCRIPTS, watch),
    "start-up": against_others.time_start_up,
    "declarations": against_others.time_declarations,
}


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", default=GROUPS, help="by default, every workload")
    add("--reduce", metavar="COMMAND", help="REDUCE, reading standard input; may contain {heap}")
    add("--heaps", type=int, nargs="+", default=[30, 100, 300], help="megabytes to try for {heap}")
    add("--repeat", type=int, default=5, help="runs of each program (5)")
    add("--timeout", type=float, default=60, help="seconds for one run (60)")
    add("--cpu", action="store_true", help="count processor time, for a busy machine")
    options = parser.parse_args()
    known = {*GROUPS, *TABLES, "growth", *(f"growth/{job}" for job in JOBS)}
    if unknown := set(options.names) - known - {script.stem for script in SCRIPTS}:
        parser.error(f"no such workload or table: {', '.join(sorted(unknown))}")
    return options


def main() -> int:
    options = read_options()
    names, watch = set(options.names), Stopwatch(options.repeat, options.timeout, options.cpu)
    results = []
    for group in GROUPS:
        scripts = [s for s in SCRIPTS if s.parent.name == group and names & {group, s.stem}]
        if scripts and options.reduce:
            results += compare_with_reduce(group, scripts, options.reduce, options.heaps, watch)
        elif scripts:
            results += time_alone(group, scripts, watch)
    if jobs := [job for job in JOBS if names & {"growth", f"growth/{job}"}]:
        results += time_growth(jobs, watch)
    for name, table in TABLES.items():
        if name in names:
            results += table(watch)
    return int(any(measured.fault for measured in results))


if __name__ == "__main__":
    sys.exit(main())
