"""Compare `simplest` with SymPy's `simplify` on files of expressions, one to a line.

.venv/bin/python scripts/bench/simplest.py [--each] [FILE...]

Both results are printed, read again, and counted by `opcount`. Each expression is timed once, in
CPU time, after a few others have warmed both systems up.
"""

import argparse
import re
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

import sympy

from reduce_py import Session

FILES = sorted(Path(__file__).parent.glob("simplest_*.txt"))
WARM_UP = ["(p^2 - 1)/(p + 1) + 1/p", "sin(p)^2*tan(q) + cos(2*p)", "exp(p)*sqrt(8*q) + log(2*p)"]
CONSTANTS = {"i": sympy.I, "e": sympy.E, "pi": sympy.pi}


class Result(NamedTuple):
    text: str
    operations: int
    seconds: float


def count(text: str) -> int:
    return int(Session().eval(f"opcount({text})"))


def by_simplest(text: str, session: Session) -> Result:
    start = time.process_time()
    result = session.eval(f"simplest({text})")
    seconds = time.process_time() - start
    return Result(str(result), count(str(result)), seconds)


def by_sympy(text: str) -> Result:
    names = {name: sympy.Symbol(name) for name in re.findall(r"\b[a-z]\w*\b(?!\()", text)}
    start = time.process_time()
    result = sympy.simplify(sympy.sympify(text, names | CONSTANTS))
    seconds = time.process_time() - start
    return Result(str(result), count(str(result)), seconds)


def compare(path: Path, shows_each: bool) -> None:
    texts = [line for line in path.read_text().splitlines() if line and not line.startswith("#")]
    session = Session()
    pairs = [(by_simplest(text, session), by_sympy(text)) for text in WARM_UP + texts]
    ours, theirs = zip(*pairs[len(WARM_UP) :], strict=True)
    for text, *both in zip(texts, ours, theirs, strict=True) if shows_each else ():
        print(text)
        for result in both:
            print(f"  {result.operations:3} {result.seconds * 1000:5.0f} ms  {result.text}")
    gains = [their.operations - our.operations for our, their in zip(ours, theirs, strict=True)]
    print(f"\n{path.name}: {len(texts)} expressions, {sum(map(count, texts))} operations as typed")
    print(f"simplest is shorter on {sum(gain > 0 for gain in gains)}", end=", ")
    print(f"equal on {gains.count(0)}, and longer on {sum(gain < 0 for gain in gains)}")
    for name, results in (("simplest", ours), ("simplify", theirs)):
        times = [result.seconds * 1000 for result in results]
        print(f"{name}: {sum(result.operations for result in results)} operations", end="; ")
        print(f"median {median(times):.1f} ms, longest {max(times):.0f} ms")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Compare simplest with SymPy's simplify.")
    parser.add_argument("files", nargs="*", type=Path, default=FILES)
    parser.add_argument("--each", action="store_true", help="show both results for each expression")
    arguments = parser.parse_args()
    for file in arguments.files:
        compare(file, arguments.each)
