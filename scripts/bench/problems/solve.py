"""Solve the textbook problems in this folder, check each answer, and compare with REDUCE.

.venv/bin/python scripts/bench/problems/solve.py [--reduce COMMAND] [--verbose] [FILE ...]

A problem is a line that holds one call, in which `y` depends on `x`. `CALL ==> VALUE` gives the
value, and any other answer is checked as checks.py says. A line that starts with `#` is a comment.
COMMAND starts REDUCE, which reads its standard input and is stopped after 10 seconds. The times are
processor time, without start-up.
"""

import argparse
import re
import resource
import shlex
import subprocess
import time
from collections import Counter
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from checks import is_right

from reduce_py import ReduceError, Session

SETTING = "off nat; load_package odesolve, taylor; depend y, x;"
REDUCE_SECONDS = 10


class Problem(NamedTuple):
    call: str
    value: str

    @property
    def operator(self) -> str:
        return self.call.partition("(")[0]


class Answer(NamedTuple):
    text: str
    seconds: float


def problems_in(path: Path) -> list[Problem]:
    lines = [line for line in path.read_text().splitlines() if line and not line.startswith("#")]
    return [Problem(*map(str.strip, line.partition("==>")[::2])) for line in lines]


def new_session() -> Session:
    session = Session()
    session.run(SETTING)
    return session


def ours(problem: Problem) -> Answer:
    session, start = new_session(), time.process_time()
    try:
        printed = session.run(f"{problem.call};")
    except ReduceError:
        printed = ""
    return Answer(one_line(printed), time.process_time() - start)


def theirs(command: str, problem: Problem) -> Answer:
    run = subprocess.run(
        shlex.split(command),
        input=f"off int; on gcd; {SETTING} showtime; {problem.call}; showtime; bye;\n",
        capture_output=True,
        text=True,
        check=False,
        preexec_fn=partial(resource.setrlimit, resource.RLIMIT_CPU, (REDUCE_SECONDS,) * 2),
    )
    match re.split(r"Time: (\d+) ms.*", run.stdout):
        case [_, _, text, milliseconds, _]:
            text = "" if "*****" in text else re.sub(r"(?m)^\*\*\* .*", "", text)
            return Answer(one_line(text), int(milliseconds) / 1000)
        case [_]:
            raise SystemExit(f"{command} did not run the problem:\n{run.stdout}{run.stderr}")
    return Answer("", REDUCE_SECONDS if run.returncode < 0 else 0)


def one_line(printed: str) -> str:
    return "".join(printed.split()).removesuffix("$")


@cache
def verdict(problem: Problem, text: str) -> str:
    is_left = re.search(r"\b(int|odesolve|df|limit\W*|sum|prod|solve|root_of)\(", text)
    # REDUCE may put `infinity` into a formula, as if it were a number.
    is_formal = "infinity" in text and not re.fullmatch(r"-?(sign\(.*\)\*)?infinity|taylor.*", text)
    if is_left or is_formal or not text:
        return "unsolved"
    text = re.sub(r"plus_or_minus\(\w+\)", "(-1)", text)
    return "right" if is_right(new_session(), *problem, text) else "wrong"


def report(path: Path, command: str | None, is_verbose: bool) -> None:
    problems, alike = problems_in(path), 0
    verdicts: dict[str, Counter[str]] = {}
    seconds: dict[str, float] = {}
    for problem in problems:
        answers = {"reduce-py": ours(problem)}
        if command:
            answers["REDUCE"] = theirs(command, problem)
            alike += answers["reduce-py"].text == answers["REDUCE"].text
        for system, answer in answers.items():
            found = verdict(problem, answer.text)
            verdicts.setdefault(system, Counter())[found] += 1
            seconds[system] = seconds.get(system, 0) + answer.seconds
            if is_verbose or found != "right":
                print(f"{system}, {found}, {answer.seconds:.2f} s: {problem.call} = {answer.text}")
    print(f"{path.name}: {len(problems)} problems" + f", {alike} printed alike" * bool(command))
    for system, counts in verdicts.items():
        tally = ", ".join(f"{counts[kind]} {kind}" for kind in ("right", "wrong", "unsolved"))
        print(f"  {system}: {tally}, in {seconds[system]:.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--reduce", metavar="COMMAND")
    parser.add_argument("--verbose", action="store_true", help="print every answer")
    options = parser.parse_args()
    for path in options.files or sorted(Path(__file__).parent.glob("*.txt")):
        report(path, options.reduce, options.verbose)


if __name__ == "__main__":
    main()
