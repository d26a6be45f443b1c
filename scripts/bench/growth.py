"""How time and memory grow: each job runs at a size `n`, and at ten times that.

A job prints only zeros if it is right. Most are files in scaling/, which set `n` to the
smaller size. Those that are about the length of the program itself are written out here.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from measuring import HERE, OURS, Measured, Program, Stopwatch, figure, heading, ratio, row

LIMIT = 15
"""The most that ten times the size may cost."""
SIZE = re.compile(r"^n := (\d+)\$$", re.MULTILINE)


class Job(NamedTuple):
    size: int
    text: Callable[[int], str]

    def at(self, size: int) -> Program:
        return Program([*OURS, "input"], lambda text: set(text.split()) == {"0"}, self.text(size))


def stored(text: str) -> Job:
    return Job(int(SIZE.findall(text)[0]), lambda n: SIZE.sub(f"n := {n}$", text, count=1))


def each(template: str, n: int, between: str = "\n") -> str:
    return between.join(template.format(k=k) for k in range(1, n + 1))


JOBS = {path.stem: stored(path.read_text()) for path in sorted(HERE.glob("scaling/*.red"))} | {
    "long_sum": Job(10_000, lambda n: f"p := {each('{k}*x^{k}', n, ' + ')}$ length p - {n};"),
    "long_file": Job(10_000, lambda n: f"s := 0$ {each('s := s + {k}$', n)} 2*s - {n * (n + 1)};"),
    "long_condition": Job(2000, lambda n: f"if {each('x = {k}', n, ' or ')} then 1 else 0;"),
    "nested_loops": Job(30, lambda n: f"({'for k := 1:1 sum ' * n} x) - x;"),
    "product_rules": Job(
        100,
        lambda n: f"{each('let x*b{k} = {k};', n)} s := 0$ {each('s := s + x*b{k} - {k}$', n)} s;",
    ),
    "dependencies": Job(
        300,
        lambda n: f"{each('depend a{k}, x;', n)} length df({each('a{k}^2', n, '+')}, x) - {n};",
    ),
}


def time_growth(names: list[str], watch: Stopwatch) -> list[Measured]:
    heading("Job", "Size", "At that size", "At ten times the size", "Time", "Memory", "")
    results = []
    for name in names:
        job = JOBS[name]
        small, large = watch.in_turn(job.at(job.size), job.at(10 * job.size))
        memory = large.megabytes / small.megabytes
        is_over = large.fault or max(large.seconds / small.seconds, memory) > LIMIT
        cells = [ratio(large, small), figure(memory), "too much" if is_over else ""]
        row(name, job.size, small, large, *cells)
        results += [small, large]
    return results
