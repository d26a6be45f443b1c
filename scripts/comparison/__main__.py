"""The command `scripts/compare`."""

from __future__ import annotations

import argparse
import shlex
import shutil
import sys
from pathlib import Path

from modes.errors import ReduceError
from reduce_py.syntax.source import read_source
from scripts.comparison.differences import Kind, Report, SkippedError, compare
from scripts.comparison.listing import difference_lines, score, totals
from scripts.comparison.statements import code_of
from scripts.comparison.systems import Systems

_KINDS = [kind.value for kind in Kind]


def read_options(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/compare",
        description="Run scripts in REDUCE and in reduce-py, and list where they differ.",
        epilog="The exit status is 1 if they differ or nothing was compared, 2 after wrong usage.",
    )
    add = parser.add_argument
    add("command", help="starts a REDUCE that reads standard input")
    add("scripts", nargs="+", type=Path, metavar="SCRIPT")
    add("--seconds", type=float, default=30, help="the time for one run (default: 30)")
    add("--root", type=Path, metavar="FOLDER", help="copy this whole tree for the scripts to read")
    add("--cache", type=Path, metavar="FOLDER", help="keep REDUCE's outputs here for next time")
    add("--only", action="append", choices=_KINDS, help="list only this kind; may be repeated")
    add("--lines", type=int, default=8, metavar="N", help="lines shown of each side (default: 8)")
    options = parser.parse_intermixed_args(arguments)
    if not shutil.which((shlex.split(options.command) or [""])[0]):
        parser.error(f"there is no command {options.command!r}")
    options.root = options.root and options.root.resolve()
    for script in options.scripts:
        if not script.is_file():
            parser.error(f"{script} is not a file")
        if options.root and not script.resolve().is_relative_to(options.root):
            parser.error(f"{script} is not inside {options.root}")
    return options


def main(arguments: list[str]) -> int:
    options = read_options(arguments)
    systems = Systems(options.command, options.seconds, options.cache)
    reports: list[Report] = []
    for script in options.scripts:
        try:
            text = code_of(read_source(str(script)).text)
            report = compare(systems, text, script.resolve().parent, options.root)
        except (SkippedError, ReduceError) as reason:
            print(f"{script}: skipped: {reason}", flush=True)
            continue
        for difference in report.differences:
            if difference.kind.value in (options.only or _KINDS):
                print(*difference_lines(str(script), difference, options.lines), sep="\n")
        print(score(str(script), report), flush=True)
        reports.append(report)
    print(*totals(reports, len(options.scripts) - len(reports)), sep="\n")
    return int(not reports or any(report.differences for report in reports))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
