"""The command `scripts/compare`."""

from __future__ import annotations

import argparse
import shlex
import shutil
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from modes.errors import ReduceError
from reduce_py.syntax.source import read_source
from scripts.comparison.differences import Kind, Report, SkippedError, compare
from scripts.comparison.listing import difference_lines, score, times, totals
from scripts.comparison.programs import TOPICS, program
from scripts.comparison.statements import code_of
from scripts.comparison.systems import Systems

_KINDS = [kind.value for kind in Kind]


def read_options(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/compare",
        description="Run scripts in REDUCE and in reduce-py, and list where they differ.",
        epilog="The exit status is 1 if they differ or nothing was compared, 2 after wrong usage.",
        fromfile_prefix_chars="@",
    )
    add = parser.add_argument
    add("command", help="starts a REDUCE that reads standard input")
    add("scripts", nargs="*", type=Path, metavar="SCRIPT", help="or @FILE, which lists them")
    add("--random", type=int, default=0, metavar="N", help="compare N random programs too")
    add("--seed", type=int, default=1, metavar="N", help="the first program's number (default: 1)")
    add("--topic", action="append", default=[], choices=TOPICS, help="of the random programs")
    add("--setting", action="append", default=[], help="such as 'on div', in place of random ones")
    add("--seconds", type=float, default=30.0, help="processor time for one run (default: 30)")
    add("--times", action="store_true", help="show the processor time of both systems")
    add("--root", type=Path, metavar="FOLDER", help="copy this whole tree for the scripts to read")
    add("--cache", type=Path, metavar="FOLDER", help="keep REDUCE's outputs here for next time")
    add("--only", action="append", choices=_KINDS, help="list only this kind; may be repeated")
    add("--lines", type=int, default=8, metavar="N", help="lines shown of each side (default: 8)")
    options = parser.parse_intermixed_args(arguments)
    if not shutil.which((shlex.split(options.command) or [""])[0]):
        parser.error(f"there is no command {options.command!r}")
    if not options.scripts and options.random < 1:
        parser.error("give some scripts, or --random N")
    options.root = options.root and options.root.resolve()
    for script in options.scripts:
        if not script.is_file():
            parser.error(f"{script} is not a file")
        if options.root and not script.resolve().is_relative_to(options.root):
            parser.error(f"{script} is not inside {options.root}")
    return options


def _of_script(systems: Systems, script: Path, root: Path | None) -> Report:
    return compare(systems, code_of(read_source(str(script)).text), script.resolve().parent, root)


def _comparisons(options: argparse.Namespace) -> Iterator[tuple[str, Callable[[], Report], str]]:
    """Yield a name, what makes its report, and what the reader needs to repeat a difference."""
    systems = Systems(options.command, options.seconds, options.cache)
    for script in options.scripts:
        yield str(script), partial(_of_script, systems, script, options.root), ""
    for seed in range(options.seed, options.seed + options.random):
        head, body = program(seed, options.setting, options.topic)
        yield f"program {seed}", partial(compare, systems, f"{head}\n{body}"), f"{head}\n"


def main(arguments: list[str]) -> int:
    options = read_options(arguments)
    reports: list[Report] = []
    skipped = 0
    for name, make_report, head in _comparisons(options):
        try:
            reports.append(report := make_report())
        except (SkippedError, ReduceError) as reason:
            print(f"{name}: skipped: {reason}", flush=True)
            skipped += 1
            continue
        listed = [d for d in report.differences if d.kind.value in (options.only or _KINDS)]
        print(head if listed else "", end="")
        for difference in listed:
            print(*difference_lines(name, difference, options.lines), sep="\n")
        print(score(name, report), flush=True)
        if options.times:
            print(times(name, report), flush=True)
    print(*totals(reports, skipped), sep="\n")
    return int(not reports or any(report.differences for report in reports))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
