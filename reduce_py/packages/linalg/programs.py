"""Linear programs, by the simplex method in exact fractions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from flint import fmpq

from modes.arithmetic import EXACT
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.lists import List
from modes.rational import narrow_rational
from modes.value import Value
from reduce_py.algebra.equations import residuals
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.engine import Engine
from reduce_py.packages.linalg.inequalities import Inequality
from reduce_py.packages.linalg.linear_forms import linear_parts, unknowns_of

Row: TypeAlias = list[fmpq]
"""The coefficients of a linear form, and last its constant term."""

_SIGNS = {Kernel("max"): 1, Kernel("min"): -1}
_INFINITY = Kernel("infinity")


def optimum(
    engine: Engine,
    goal: Value,
    objective: Value,
    constraints: Sequence[Value],
    bounds: Sequence[Value],
) -> Value:
    if not isinstance(goal, Kernel) or goal not in _SIGNS:
        raise engine.refusal("simplex wants max or min as argument 1", goal)
    slacks = [slack for relation in (*constraints, *bounds) for slack in _slacks(engine, relation)]
    forms = [exact(engine, form, "simplex") for form in (objective, *slacks)]
    unknowns = unknowns_of(engine, List(tuple(forms)))
    # A variable with bounds of its own may be negative: it is the difference of two that are not.
    signed = [at for at, x in enumerate(unknowns) if occurs(x, List(tuple(bounds)))]
    with standard_switches(engine):
        rows = [_numbers(engine, form, unknowns) for form in forms]
    gains, *limits = ([*row[:-1], *[-row[at] for at in signed], row[-1]] for row in rows)
    best, point = _Tableau(limits, [_SIGNS[goal] * gain for gain in gains]).solved()
    for at, negative in zip(signed, point[len(unknowns) :], strict=True):
        point[at] -= negative
    solution = map(Equation, unknowns, map(narrow_rational, point))
    return engine.evaluate(List((narrow_rational(_SIGNS[goal] * best), List(tuple(solution)))))


def _slacks(engine: Engine, relation: Value) -> Iterator[Value]:
    """Yield the expressions that a constraint says are at least 0."""
    arithmetic = engine.arithmetic
    if isinstance(relation, Equation):
        for residual in residuals(engine, relation, "simplex"):
            yield from (residual, arithmetic.minus(residual))
    elif isinstance(relation, Inequality):
        left = relation.left
        if isinstance(left, Inequality):
            yield from _slacks(engine, left)
            left = left.right
        low, high = (left, relation.right) if relation.relation == "leq" else (relation.right, left)
        if high is not _INFINITY and low != EXACT.minus(_INFINITY):
            yield from residuals(engine, Equation(high, low), "simplex")
    elif relation is not Kernel("t"):
        raise engine.refusal("simplex wants constraints with <=, >= or =", relation)


def _numbers(engine: Engine, form: Value, unknowns: Sequence[Kernel]) -> Row:
    row = []
    for part in linear_parts(engine, form, unknowns, "simplex"):
        if not isinstance(part, int | fmpq):
            raise engine.refusal("simplex wants coefficients that are numbers", part)
        row.append(fmpq(part))
    return row


class _Tableau:
    """Each row gives a basic variable in terms of the others, which are 0.

    The variables are numbered: the unknowns, then a slack for each row. Bland's rule, always to
    take the lowest number, keeps the method from cycling.
    """

    def __init__(self, limits: Sequence[Row], gains: Row) -> None:
        self.rows, self.gains = list(limits), gains
        self.others = list(range(len(gains) - 1))
        self.basic = list(range(len(self.others), len(self.others) + len(limits)))

    def solved(self) -> tuple[fmpq, list[fmpq]]:
        """Return the greatest gain, and the unknowns there."""
        while short := [at for at, row in enumerate(self.rows) if row[-1] < 0]:
            row = min(short, key=self.basic.__getitem__)
            if (column := self._raising(self.rows[row])) is None:
                raise ReduceError("simplex finds no point that meets all the constraints")
            self._exchange(row, column)
        while (column := self._raising(self.gains)) is not None:
            room = [
                (row[-1] / -row[column], self.basic[at], at)
                for at, row in enumerate(self.rows)
                if row[column] < 0
            ]
            if not room:
                raise ReduceError("simplex finds that the objective has no bound")
            self._exchange(min(room)[-1], column)
        values = {variable: row[-1] for variable, row in zip(self.basic, self.rows, strict=True)}
        return self.gains[-1], [values.get(at, fmpq(0)) for at in range(len(self.others))]

    def _raising(self, row: Row) -> int | None:
        """Return the column of the first variable that would make a row greater."""
        columns = [at for at, slope in enumerate(row[:-1]) if slope > 0]
        return min(columns, key=self.others.__getitem__, default=None)

    def _exchange(self, at: int, column: int) -> None:
        pivot = self.rows[at][column]
        solved = [-entry / pivot for entry in self.rows[at]]
        solved[column] = 1 / pivot

        def rewritten(row: Row) -> Row:
            factor, rest = row[column], [*row[:column], fmpq(0), *row[column + 1 :]]
            return [a + factor * b for a, b in zip(rest, solved, strict=True)] if factor else row

        self.rows, self.gains = list(map(rewritten, self.rows)), rewritten(self.gains)
        self.rows[at] = solved
        self.basic[at], self.others[column] = self.others[column], self.basic[at]
