"""Time the workloads, whole process, beside a hand-written floor and the peers that are installed.

    .venv/bin/python scripts/bench/run.py [WORKLOAD...] [--no-peers] [--reduce COMMAND]

A time is shown only if the output was right. docs/performance.md explains the columns.
"""

import argparse
import hashlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from importlib.util import find_spec
from pathlib import Path
from statistics import geometric_mean, median_low
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
OURS = [sys.executable, "-m", "reduce_py"]

WORKLOADS = sorted(path.stem for path in (HERE / "workloads").glob("*.red"))
SCALING_SIZES = {"many_kernels": 1500, "rule_table": 3000, "growing_sum": 3000}
SCALING_SIZES |= {"list": 10_000, "declared_list": 10_000}
NEEDING_GCD = ("curvature", "rational_sum")
"""REDUCE gives these answers only under `on gcd`, which would slow it on the others."""
PLAIN_PYTHON = ("integer_loop", "recursion", "floats")


class Measured(NamedTuple):
    seconds: float
    megabytes: float
    fault: str = ""

    def __str__(self):
        return self.fault or f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def measure_once(command, is_right, timeout, stdin=None):
    with tempfile.TemporaryDirectory() as folder, open(stdin or os.devnull) as source:
        printed = Path(folder, "output")
        with printed.open("w") as output:
            start = time.perf_counter()
            process = subprocess.Popen(
                command, stdin=source, stdout=output, stderr=subprocess.DEVNULL, cwd=folder,
                start_new_session=True,
            )  # fmt: skip
        watchdog = threading.Timer(timeout, os.killpg, (process.pid, signal.SIGKILL))
        watchdog.start()
        usage = os.wait4(process.pid, 0)[2]
        seconds = time.perf_counter() - start
        watchdog.cancel()
        fault = "" if is_right(printed.read_text()) else "wrong output"
    return Measured(
        seconds, usage.ru_maxrss / 1024, f"over {timeout:g} s" if seconds >= timeout else fault
    )


def measure(command, is_right, options, stdin=None):
    """Return the median of several runs; a slow or faulty program is run only once."""
    runs = [measure_once(command, is_right, options.timeout, stdin)]
    while len(runs) < options.repeat and runs[-1].seconds < 4 and not runs[-1].fault:
        runs.append(measure_once(command, is_right, options.timeout, stdin))
    return runs[-1] if runs[-1].fault else median_low(runs)


def prints_exactly(expected):
    def is_right(text):
        text = "".join(f"{line.rstrip()}\n" for line in text.splitlines() if line.strip())
        return expected in (text, f"sha256 {hashlib.sha256(text.encode()).hexdigest()}\n")

    return is_right


def prints_numbers_of(expected):
    """A peer prints the same numbers on a line of their own."""
    numbers = re.findall(r"\d+", expected)
    return lambda text: numbers in (re.findall(r"\d+", line) for line in text.splitlines())


def shows_no_error(text):
    """REDUCE prints a banner and prompts, so its output is not compared."""
    return bool(text) and "*****" not in text


def peer_commands(options):
    """For each peer that is installed, the function from a program's path to its command."""
    peers = {
        "form": (shutil.which, lambda path: ["form", "-q", path]),
        "maxima": (shutil.which, lambda path: ["maxima", "--very-quiet", "-b", path]),
        "symengine": (find_spec, lambda path: [sys.executable, path]),
        "sympy": (find_spec, lambda path: [sys.executable, path]),
    }
    return {name: run for name, (find, run) in peers.items() if find(name) and not options.no_peers}


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def ratio(slower, faster):
    return "" if slower.fault or faster.fault else f"{slower.seconds / faster.seconds:.1f}"


def measure_reduce(script, options):
    with tempfile.NamedTemporaryFile("w") as source:
        switches = "on gcd, ezgcd;\n" if script.stem in NEEDING_GCD else ""
        print(switches + script.read_text(), file=source, flush=True)
        return measure(shlex.split(options.reduce), shows_no_error, options, stdin=source.name)


def compare_with_reduce(names, options):
    ours, gains = {}, []
    heading("Workload", "reduce-py", "REDUCE", "Times faster", "`--no-optimize`", "Times slower")
    for name in names:
        script = HERE / "workloads" / f"{name}.red"
        is_right = prints_exactly(script.with_suffix(".out").read_text())
        ours[name] = measure([*OURS, script], is_right, options)
        dynamic = measure([*OURS, "--no-optimize", script], is_right, options)
        theirs = measure_reduce(script, options) if options.reduce else Measured(0, 0, "not run")
        gain, shown = ratio(theirs, ours[name]), theirs.fault or f"{theirs.seconds:.2f} s"
        gains += [theirs.seconds / ours[name].seconds] if gain else []
        row(name, ours[name], shown, gain, dynamic, ratio(dynamic, ours[name]))
    if gains:
        row(f"Geometric mean of {len(gains)}", "", "", f"{geometric_mean(gains):.1f}", "", "")
    return ours


def measure_in_turn(programs, options, rounds):
    """Alternate the programs, so that a drift in the machine's speed meets them alike."""
    runs = [
        [measure_once(command, is_right, options.timeout) for command, is_right in programs]
        for _ in range(rounds)
    ]
    return [next((r for r in own if r.fault), median_low(own)) for own in zip(*runs, strict=True)]


def compare_with_peers(names, options):
    peers = peer_commands(options)
    heading("Workload", "reduce-py", "floor", *peers)
    for name in names:
        floor, script = HERE / "peers/floor" / f"{name}.py", HERE / "workloads" / f"{name}.red"
        if floor.exists():
            expected = script.with_suffix(".out").read_text()
            is_right = prints_numbers_of(expected)
            pair = [
                ([*OURS, script], prints_exactly(expected)),
                ([sys.executable, floor], is_right),
            ]
            cells = measure_in_turn(pair, options, options.repeat)
            for peer, command in peers.items():
                path = next((HERE / "peers" / peer).glob(f"{name}.*"), None)
                cells.append(measure(command(path), is_right, options) if path else "")
            row(name, *cells)


def time_start_up(options):
    imports = [sys.executable, "-c", "import flint, attrs, multipledispatch; print(1)"]
    programs = [(command, prints_exactly("1\n")) for command in ([*OURS, "-e", "1;"], imports)]
    ours, floor = measure_in_turn(programs, options, 3 * options.repeat)
    heading('`reduce-py -e "1;"`', "Importing flint, attrs and multipledispatch", "Ratio")
    row(f"{ours.seconds:.3f} s", f"{floor.seconds:.3f} s", ratio(ours, floor))


def compare_with_python(options):
    """Plain Python's time is given whole, and less its own start-up, as ours always is."""
    heading(
        "Workload", "reduce-py, less start-up", "Python", "Ratio", "Python, less start-up", "Ratio"
    )
    idle = [[*OURS, "-e", "1;"], [sys.executable, "-c", "print(1)"]]
    for name in PLAIN_PYTHON:
        script = HERE / "workloads" / f"{name}.red"
        expected = script.with_suffix(".out").read_text()
        programs = [
            ([*OURS, script], prints_exactly(expected)),
            ([sys.executable, HERE / "peers/floor" / f"{name}.py"], prints_numbers_of(expected)),
            *[(command, prints_exactly("1\n")) for command in idle],
        ]
        runs = measure_in_turn(programs, options, 3 * options.repeat)
        ours, python = (
            run._replace(seconds=run.seconds - start.seconds)
            for run, start in zip(runs[:2], runs[2:], strict=True)
        )
        times = [x.fault or f"{x.seconds:.3f} s" for x in (ours, runs[1], python)]
        row(name, *times[:2], ratio(ours, runs[1]), times[2], ratio(ours, python))


def time_declarations(options):
    """A program's undeclared twin is made by striking out what is between « and »."""
    heading("Program", "Undeclared", "Declared", "Ratio")
    for path in sorted((HERE / "declared").glob("*.txt")):
        texts = [re.sub(marks, "", path.read_text()) for marks in ("«.*?»", "[«»]")]
        programs = [([*OURS, "-e", text], prints_exactly("0\n")) for text in texts]
        plain, declared = measure_in_turn(programs, options, options.repeat)
        row(path.stem, plain, declared, ratio(declared, plain))


def time_scaling(options):
    heading("Program", "Size", "At that size", "At ten times the size", "Ratio")
    for name, size in SCALING_SIZES.items():
        program = (HERE / "scaling" / f"{name}.red").read_text()
        small, large = (
            measure(
                [*OURS, "-e", f"n := {n}$ {program}"],
                lambda text: set(text.split()) == {"0"},
                options,
            )
            for n in (size, 10 * size)
        )
        row(name, size, small, large, ratio(large, small))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("workloads", nargs="*", help="by default all, then start-up and scaling")
    parser.add_argument("--reduce", metavar="COMMAND", help="REDUCE, reading standard input")
    parser.add_argument("--no-peers", action="store_true", help="run only the floor beside it")
    parser.add_argument("--repeat", type=int, default=5, help="runs of each program (5)")
    parser.add_argument("--timeout", type=float, default=30, help="seconds for one run (30)")
    options = parser.parse_args()
    if unknown := set(options.workloads) - set(WORKLOADS):
        parser.error(f"no such workload: {', '.join(sorted(unknown))}")
    ours = compare_with_reduce(options.workloads or WORKLOADS, options)
    compare_with_peers(ours, options)
    if not options.workloads:
        time_start_up(options)
        compare_with_python(options)
        time_declarations(options)
        time_scaling(options)
    return int(any(measured.fault for measured in ours.values()))


if __name__ == "__main__":
    sys.exit(main())
