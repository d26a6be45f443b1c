"""The workloads beside a real REDUCE, which is given the heap at which it is fastest."""

import re
import shlex
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from measuring import Measured, Program, Stopwatch, figure, heading, ratio, row, workload

NEEDING_GCD = ("curvature", "rational_sum")
"""REDUCE gives these answers only under `on gcd`, which would slow it on the others."""
MARK = "@@@"
"""Printed before and after a workload, to tell its output from REDUCE's banner."""
CHATTER = re.compile(r"^(\d+: )?(\*\*\* .*)?$", re.MULTILINE)
"""Its prompts and warnings."""


def in_reduce(script: Path, command: str) -> Program:
    switches = "on gcd, ezgcd$" if script.stem in NEEDING_GCD else ""
    mark = f'lisp <<terpri(); prin2t "{MARK}">>$'
    is_right = workload(script).is_right
    return Program(
        shlex.split(command),
        lambda text: text.count(MARK) == 2 and is_right(CHATTER.sub("", text).split(MARK)[1]),
        f'off int$ {switches} {mark} in "{script}"$ {mark} bye;\n',
    )


def fastest_heap(script: Path, command: str, heaps: Sequence[int], watch: Stopwatch) -> int:
    def trial(heap: int) -> tuple[bool, float]:
        run = watch.once(in_reduce(script, command.format(heap=heap)))
        return bool(run.fault), run.seconds

    return min(heaps, key=trial) if len(heaps) > 1 else heaps[0]


def compare_with_reduce(
    group: str, scripts: Sequence[Path], command: str, heaps: Sequence[int], watch: Stopwatch
) -> list[Measured]:
    heading(f"{group.capitalize()} workload", "reduce-py", "REDUCE", "Its heap", "Times faster")
    results, gains = [], []
    for script in scripts:
        heap = fastest_heap(script, command, heaps, watch) if "{heap}" in command else None
        ours, theirs = watch.in_turn(workload(script), in_reduce(script, command.format(heap=heap)))
        row(script.stem, ours, theirs, f"{heap} MB" if heap else "", ratio(theirs, ours))
        results.append(ours)
        if not ours.fault and not theirs.fault:
            gains.append(theirs.seconds / ours.seconds)
    if gains:
        row(f"Geometric mean of {len(gains)}", "", "", "", figure(geometric_mean(gains)))
    return results


def time_alone(group: str, scripts: Sequence[Path], watch: Stopwatch) -> list[Measured]:
    heading(f"{group.capitalize()} workload", "reduce-py")
    results = []
    for script in scripts:
        results += watch.in_turn(workload(script))
        row(script.stem, results[-1])
    return results
