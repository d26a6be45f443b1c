"""The text of a comparison: each difference, each script's score, and the totals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from statistics import mean

from scripts.comparison.differences import Difference, Kind, Report
from scripts.comparison.systems import Printed

_CODE_WIDTH = 100


def difference_lines(name: str, difference: Difference, most: int) -> Iterator[str]:
    """Show at most `most` lines of each side, from just before the first that differs."""
    kind, line, code, ours, theirs = difference
    yield f"{name}:{line}: {kind.value}: {' '.join(code.split())[:_CODE_WIDTH]}"
    pairs = zip(ours.lines, theirs.lines, strict=False)
    start = max(len(list(takewhile(lambda pair: pair[0] == pair[1], pairs))) - most // 4, 0)
    for label, printed in (("REDUCE   ", theirs), ("reduce-py", ours)):
        yield from (f"  {label} |{text}" for text in _excerpt(printed, start, most))


def _excerpt(printed: Printed, start: int, most: int) -> list[str]:
    return ([f"error: {printed.error}"] if printed.error else printed.lines[start:])[:most]


def score(name: str, report: Report) -> str:
    counts = Counter(difference.kind for difference in report.differences)
    kinds = "".join(f", {counts[kind]} {kind.value}" for kind in Kind if counts[kind])
    return f"{name}: {report.same} of {report.printing} printing statements the same{kinds}"


def times(name: str, report: Report) -> str:
    return f"{name}: REDUCE {report.their_seconds:.2f} s, reduce-py {report.our_seconds:.2f} s"


def totals(reports: Sequence[Report], skipped: int) -> Iterator[str]:
    yield f"Scripts compared: {len(reports)}; skipped: {skipped}"
    yield f"With no difference: {sum(not report.differences for report in reports)}"
    yield f"With no error where REDUCE has none: {sum(not r.has(Kind.ERROR) for r in reports)}"
    if shares := [report.same / report.printing for report in reports if report.printing]:
        yield f"Printing statements the same, on average: {mean(shares):.1%}"
