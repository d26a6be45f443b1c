"""First-order initial-value problems, by the extrapolation of Gragg, Bulirsch and Stoer."""

from __future__ import annotations

from collections.abc import Sequence

from flint import arb

from modes.arithmetic import EXACT
from modes.equation import Equation
from modes.errors import ReduceError
from modes.guards.settings import working_precision
from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value, checked
from reduce_py.algebra.arguments import mentions
from reduce_py.algebra.equations import residuals
from reduce_py.algebra.workbench import workbench
from reduce_py.engine import Engine
from reduce_py.packages.numeric.problem import Point, Problem, largest
from reduce_py.rules.derivative import derivative
from reduce_py.rules.orders import formal_derivative

_USUAL_ROWS = 6
_MOST_STEPS = 20_000
"""Between two rows. A problem that needs more is stiff, or has no solution there."""


def solution_table(
    engine: Engine, equations: Value, starts: Value, span: Equation, options: Sequence[Value]
) -> Value:
    problem = Problem(engine, "num_odesolve")
    (x, interval), initial = problem.setting(span), problem.settings([starts])
    for stray in problem.settings(options):
        raise problem.refusal("`accuracy` or `iterations` as an option", stray)
    slopes = _slopes(problem, residuals(engine, equations, problem.name), list(initial), x)
    count = problem.options.get("iterations", _USUAL_ROWS)
    with working_precision(problem.working_bits):
        (low, high), point = problem.ends(interval), list(map(problem.number, initial.values()))
        stepper, points = _Stepper(problem, slopes, [x, *initial]), [[low, *point]]
        for row in range(1, count + 1):
            points.append(stepper.advanced(points[-1], low + (high - low) * row / count))
        rows = [List((problem.float(t, high - low), *map(problem.float, ys))) for t, *ys in points]
    return problem.result(List((List((x, *initial)), *rows)))


def _slopes(
    problem: Problem, equations: list[Value], unknowns: list[Kernel], x: Kernel
) -> list[Value]:
    """Solve the equations for the first derivatives, in which they must be linear."""
    bench = workbench(problem.engine)
    for unknown in unknowns:
        if not bench.dependencies.depends(unknown, x):
            raise problem.refusal("unknowns that have been declared with `depend`", unknown)
    if not unknowns or len(equations) != len(unknowns):
        raise ReduceError("num_odesolve wants one equation and one start for each unknown")
    marks = [Kernel(f"slope {at}") for at in range(len(unknowns))]
    images = {
        checked(Kernel, formal_derivative(y, {x: 1})): m
        for y, m in zip(unknowns, marks, strict=True)
    }
    marked = [EXACT.assemble(bench.take(equation), images) for equation in equations]
    matrix = bench.settle(Matrix.of([derivative(bench, f, mark) for mark in marks] for f in marked))
    is_linear = not any(mentions(matrix, mark.head) for mark in marks)
    has_others = any(mentions(f, "df") for f in marked)
    if has_others or not is_linear or bench.settle(bench.call("det", matrix)) == 0:
        raise ReduceError("num_odesolve wants first-order equations that give each derivative")
    right = Matrix.of([EXACT.minus(bench.replaced(f, dict.fromkeys(marks, 0)))] for f in marked)
    solved = bench.settle(bench.arithmetic.times(bench.arithmetic.power(matrix, -1), right))
    return list(checked(Matrix, solved).parts)


class _Stepper:
    """A point is the variable and then the unknowns, so the first slope is 1."""

    def __init__(
        self, problem: Problem, slopes: Sequence[Value], variables: Sequence[Kernel]
    ) -> None:
        self.slopes = [problem.function(slope, variables) for slope in (1, *slopes)]
        self.tolerance = arb(2) ** -problem.bits
        self.most_stages = problem.bits // 5
        self.size = arb.pos_inf()

    def advanced(self, point: Point, end: arb) -> list[arb]:
        whole, end = abs(end - point[0]).mid(), end.mid()
        for _ in range(_MOST_STEPS):
            left = (end - point[0]).mid()
            if abs(left) <= whole * self.tolerance**2:
                return [end, *point[1:]]
            step = left if abs(left) <= self.size else self.size * left.sgn()
            if (moved := self._extrapolated(point, step)) is not None:
                point = moved
            elif self.size < whole * self.tolerance:
                break
        place = point[0].str(6, radius=False)
        raise ReduceError(f"num_odesolve cannot pass {place}: the problem is singular or stiff")

    def _extrapolated(self, point: Point, step: arb) -> Point | None:
        """Take a step if its error is small enough, and choose the size of the next."""
        table: list[Point] = []
        for stage in range(1, self.most_stages + 1):
            row = [self._by_midpoints(point, step, 2 * stage)]
            for depth, earlier in enumerate(table, 1):
                ratio = arb(stage) ** 2 / (stage - depth) ** 2 - 1
                row.append(
                    [(a + (a - b) / ratio).mid() for a, b in zip(row[-1], earlier, strict=True)]
                )
            if not all(y.is_finite() for y in row[-1]):
                break
            if stage > 2 and self._agree(point, row[-1], row[-2]):
                is_easy = 4 * stage <= 3 * self.most_stages
                self.size = max(self.size, 2 * abs(step).mid()) if is_easy else self.size
                return row[-1]
            table = row
        self.size = abs(step).mid() / 3
        return None

    def _agree(self, start: Point, one: Point, other: Point) -> bool:
        floor = largest(one[1:]) * self.tolerance
        return all(
            abs(a - b).mid() <= self.tolerance * largest((y, a, floor))
            for y, a, b in zip(start, one, other, strict=True)
        )

    def _by_midpoints(self, point: Point, step: arb, count: int) -> Point:
        def moved(start: Point, size: arb, at: Point) -> Point:
            return [
                (y + size * slope(at)).mid() for y, slope in zip(start, self.slopes, strict=True)
            ]

        size = step / count
        last, point = point, moved(point, size, point)
        for _ in range(count - 1):
            last, point = point, moved(last, 2 * size, point)
        # Gragg's smoothing step also makes the method look at the far end.
        return [(a + b) / 2 for a, b in zip(last, moved(point, size, point), strict=True)]
