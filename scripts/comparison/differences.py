"""Compare the two runs of a script, and say of what kind each difference is."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from enum import Enum
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from reduce_py.syntax.source import read_source
from scripts.comparison.statements import code_of, statements, tokens
from scripts.comparison.systems import Job, Printed, Run, Systems
from scripts.comparison.values import have_same_values

_REACH_OUTSIDE = frozenset({"system", "plot", "gnuplot", "getenv"})
_READERS = ("in", "in_tex")
_UNFINISHED = Printed([], "stopped, or out of time")
_NOTHING = Printed([])


class Kind(Enum):
    ERROR = "error"
    VALUE = "value"
    FORM = "form"
    LAYOUT = "layout"
    FILE = "file"
    ACCEPTED = "accepted"


class Difference(NamedTuple):
    kind: Kind
    line: int
    code: str
    ours: Printed
    theirs: Printed


class Report(NamedTuple):
    """`printing` counts the statements that REDUCE accepts and that print in either system."""

    differences: Sequence[Difference]
    printing: int
    same: int
    our_seconds: float
    their_seconds: float

    def has(self, kind: Kind) -> bool:
        return any(difference.kind is kind for difference in self.differences)


class SkippedError(Exception):
    """The script cannot be compared, for the reason given."""


def compare(
    systems: Systems, text: str, folder: Path | None = None, root: Path | None = None
) -> Report:
    if outside := _REACH_OUTSIDE.intersection(_words(text, folder, set())):
        raise SkippedError(f"it calls {min(outside)}")
    script = list(statements(text))
    job = Job([statement.text for statement in script], folder, root)
    theirs = systems.theirs(job)
    if len(script) - 1 not in theirs.printed:
        raise SkippedError("REDUCE does not reach its end" if script else "it has no statement")
    ours = systems.ours(job)

    @cache
    def linear() -> tuple[Run, Run]:
        return systems.ours(job.linear()), systems.theirs(job.linear())

    def kind_of(number: int, mine: Printed, other: Printed) -> Kind:
        if mine.error or other.error:
            return Kind.ERROR if mine.error else Kind.ACCEPTED
        return _kind_of_texts(*[run.printed.get(number, _NOTHING).lines for run in linear()])

    differences, printing, same = [], 0, 0
    for number, other in theirs.printed.items():
        mine, statement = ours.printed.get(number, _UNFINISHED), script[number]
        agrees = bool(mine.error and other.error) or mine == other
        if not other.error and (mine.lines or other.lines):
            printing, same = printing + 1, same + agrees
        if not agrees:
            kind = kind_of(number, mine, other)
            differences.append(Difference(kind, statement.line, statement.code, mine, other))
    for name in sorted({*ours.files, *theirs.files}):
        mine, other = (run.files.get(name, _NOTHING) for run in (ours, theirs))
        if mine.lines != other.lines:
            differences.append(Difference(Kind.FILE, script[-1].line, name, mine, other))
    return Report(differences, printing, same, ours.seconds, theirs.seconds)


def _words(text: str, folder: Path | None, seen: set[Path]) -> Iterator[str]:
    """Yield the tokens of a script in lower case, and those of the files that it reads by name."""
    for before, word in pairwise(["", *[token[0] for token in tokens(text)]]):
        yield word.lower()
        if folder and before.lower() in _READERS:
            file = folder / word.strip('"')
            if os.path.isfile(file) and file not in seen:
                seen.add(file)
                yield from _words(code_of(read_source(str(file)).text), folder, seen)


def _kind_of_texts(ours: Sequence[str], theirs: Sequence[str]) -> Kind:
    """Judge by what the statement prints under `off nat`."""
    left, right = ("".join("".join(lines).split()).replace("\\", "") for lines in (ours, theirs))
    if left == right:
        return Kind.LAYOUT
    return Kind.FORM if have_same_values(ours, theirs) else Kind.VALUE
