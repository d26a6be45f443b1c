"""The workloads beside plain Python and other systems, and what analysis and declarations gain."""

import re
import shutil
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from measuring import (
    HERE,
    IDLE,
    OURS,
    Measured,
    Program,
    Stopwatch,
    heading,
    prints_exactly,
    ratio,
    row,
    workload,
)  # fmt: skip

PLAIN_PYTHON = ("integer_loop", "recursion", "floats")
PEERS = {
    "floor": (sys.executable,),
    "form": ("form", "-q"),
    "maxima": ("maxima", "--very-quiet", "-b"),
    "symengine": (sys.executable,),
    "sympy": (sys.executable,),
}
"""For each folder of peers/, the command that runs a program in it."""


def in_peer(peer: str, script: Path) -> Program | None:
    """Return the peer's version of a workload, which prints the same numbers on one line."""
    path = next((HERE / "peers" / peer).glob(f"{script.stem}.*"), None)
    numbers = re.findall(r"\d+", script.with_suffix(".out").read_text())

    def is_right(text: str) -> bool:
        return numbers in (re.findall(r"\d+", line) for line in text.splitlines())

    return Program([*PEERS[peer], path], is_right) if path else None


def in_python(code: str) -> Program:
    return Program([sys.executable, "-c", f"{code}\nprint(1)"], prints_exactly("1\n"))


def compare_with_peers(scripts: Sequence[Path], watch: Stopwatch) -> list[Measured]:
    peers = [peer for peer in PEERS if peer == "floor" or shutil.which(peer) or find_spec(peer)]
    heading("Workload", "reduce-py", *peers)
    results = []
    for script in scripts:
        programs = {peer: program for peer in peers if (program := in_peer(peer, script))}
        if programs:
            ours, *others = watch.in_turn(workload(script), *programs.values())
            cells = dict(zip(programs, others, strict=True))
            row(script.stem, ours, *[cells.get(peer, "") for peer in peers])
            results.append(ours)
    return results


def compare_with_python(scripts: Sequence[Path], watch: Stopwatch) -> list[Measured]:
    """Plain Python's time is given whole, and less its own start-up, as ours always is."""
    heading(
        "Workload", "reduce-py, less start-up", "Python", "Ratio", "Python, less start-up", "Ratio"
    )
    results = []
    for script in scripts:
        if script.stem in PLAIN_PYTHON and (floor := in_peer("floor", script)):
            ours, whole, our_start, its_start = watch.finer().in_turn(
                workload(script), floor, IDLE, in_python("")
            )
            ours = ours._replace(seconds=ours.seconds - our_start.seconds)
            python = whole._replace(seconds=whole.seconds - its_start.seconds)
            times = [run.fault or f"{run.seconds:.3f} s" for run in (ours, whole, python)]
            row(script.stem, *times[:2], ratio(ours, whole), times[2], ratio(ours, python))
            results.append(ours)
    return results


def time_analysis(scripts: Sequence[Path], watch: Stopwatch) -> list[Measured]:
    heading("Workload", "reduce-py", "`--no-optimize`", "Times slower")
    results = []
    for script in scripts:
        analysed, dynamic = watch.in_turn(workload(script), workload(script, "--no-optimize"))
        row(script.stem, analysed, dynamic, ratio(dynamic, analysed))
        results += [analysed, dynamic]
    return results


def time_start_up(watch: Stopwatch) -> list[Measured]:
    ours, floor = watch.finer().in_turn(IDLE, in_python("import flint, attrs, multipledispatch"))
    heading('`reduce-py -e "1;"`', "Importing flint, attrs and multipledispatch", "Ratio")
    row(f"{ours.seconds:.3f} s", f"{floor.seconds:.3f} s", ratio(ours, floor))
    return [ours]


def time_declarations(watch: Stopwatch) -> list[Measured]:
    """A program's undeclared twin is made by striking out what is between « and »."""
    heading("Program", "Undeclared", "Declared", "Ratio")
    results = []
    for path in sorted((HERE / "declared").glob("*.txt")):
        texts = [re.sub(marks, "", path.read_text()) for marks in ("«.*?»", "[«»]")]
        programs = [Program([*OURS, "-e", text], prints_exactly("0\n")) for text in texts]
        plain, declared = watch.in_turn(*programs)
        row(path.stem, plain, declared, ratio(declared, plain))
        results += [plain, declared]
    return results
