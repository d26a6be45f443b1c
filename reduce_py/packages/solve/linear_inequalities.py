"""Systems of linear inequalities with rational coefficients, by Fourier and Motzkin's method."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from flint import fmpq

from modes.arithmetic import EXACT, is_rational
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.rational import narrow_rational
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.packages.solve.inequalities import INFINITY, Constraint, span
from reduce_py.packages.solve.unknowns import collected

_MOST_PAIRS = 100_000


class _Row(NamedTuple):
    """`constant` plus the unknowns times their `slopes` is positive; or 0, unless it is strict."""

    slopes: tuple[fmpq, ...]
    constant: fmpq
    is_strict: bool


def linear_spans(
    engine: Engine,
    constraints: Sequence[Constraint],
    unknowns: Sequence[Kernel],
    goals: Mapping[Kernel, str],
) -> list[Equation]:
    """Give the last unknown its range, and each earlier one its range in terms of the later.

    An unknown whose goal is `min` or `max` takes that end, if it is finite.
    """
    rows = _tightest(row for each in constraints for row in _rows(engine, each, unknowns))
    stages = []
    for _ in unknowns:
        stages.append([row for row in rows if row.slopes[0]])
        rows = _eliminated(rows)
    if any(row.constant < 0 or (row.is_strict and row.constant == 0) for row in rows):
        return []
    later: list[Value] = []
    equations = []
    for x, stage in zip(reversed(unknowns), reversed(stages), strict=True):
        low, high = _range(engine, stage, later)
        goal = {"min": low, "max": high}.get(goals.get(x, ""))
        if goal not in (None, INFINITY, EXACT.minus(INFINITY)):
            low = high = goal
        later.insert(0, low if low == high and is_rational(low) else x)
        equations.append(span(x, low, high))
    return equations


def _rows(engine: Engine, constraint: Constraint, unknowns: Sequence[Kernel]) -> Iterable[_Row]:
    top, bottom = EXACT.fraction(constraint.value)
    groups = collected(top, unknowns)
    parts = [groups.pop(monomial, 0) for monomial in (*[((x, 1),) for x in unknowns], ())]
    numbers = [fmpq(part) for part in parts if is_rational(part)]
    if groups or len(numbers) < len(parts) or type(bottom) is not int:
        wanted = "ineq_solve wants one unknown, or else linear relations with rational numbers"
        raise engine.refusal(wanted, constraint.value)
    for sign in (1,) if 1 in constraint.signs else (1, -1):
        *slopes, constant = (sign * number for number in numbers)
        yield _Row(tuple(slopes), constant, 0 not in constraint.signs)


def _tightest(rows: Iterable[_Row]) -> list[_Row]:
    """Make each first slope 1 or -1, and of parallel rows keep the one that implies the others."""
    kept: dict[tuple[fmpq, ...], _Row] = {}
    for slopes, constant, is_strict in rows:
        size = abs(next(filter(None, slopes), fmpq(1)))
        row = _Row(tuple(slope / size for slope in slopes), constant / size, is_strict)
        rivals = (kept.get(row.slopes, row), row)
        kept[row.slopes] = min(rivals, key=lambda each: (each.constant, not each.is_strict))
    return list(kept.values())


def _eliminated(rows: Sequence[_Row]) -> list[_Row]:
    """Return what must hold of the other unknowns for the first to have a value."""
    lows, highs = ([row for row in rows if row.slopes[0] == sign] for sign in (1, -1))
    pairs = [(low, high) for low in lows for high in highs[: _MOST_PAIRS // len(lows)]]
    if len(pairs) < len(lows) * len(highs):
        raise ReduceError("these inequalities are too many for ineq_solve")
    # An equation fixes the unknown, so nothing needs comparing with anything but it.
    if fixed := next((pair for pair in pairs if _is_equation(*pair)), None):
        pairs = [(low, high) for low, high in pairs if low is fixed[0] or high is fixed[1]]
    joined = [*[row for row in rows if not row.slopes[0]], *[_sum(*pair) for pair in pairs]]
    return _tightest(row._replace(slopes=row.slopes[1:]) for row in joined)


def _sum(a: _Row, b: _Row) -> _Row:
    slopes = tuple(m + n for m, n in zip(a.slopes, b.slopes, strict=True))
    return _Row(slopes, a.constant + b.constant, a.is_strict or b.is_strict)


def _is_equation(low: _Row, high: _Row) -> bool:
    return low.constant == -high.constant and not any(_sum(low, high).slopes)


def _range(engine: Engine, stage: Sequence[_Row], later: Sequence[Value]) -> tuple[Value, Value]:
    bounds: dict[bool, list[Value]] = {True: [], False: []}
    for (sign, *slopes), constant, _ in stage:
        numbers = [narrow_rational(-sign * number) for number in (*slopes, constant)]
        bounds[sign > 0].append(EXACT.total(map(EXACT.times, numbers, [*later, 1])))
    lows, highs = bounds.values()
    if fixed := [bound for bound in lows if bound in highs]:
        return fixed[0], fixed[0]
    low = engine.call("max", *lows) if lows else EXACT.minus(INFINITY)
    return low, engine.call("min", *highs) if highs else INFINITY
