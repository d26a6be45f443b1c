"""A local minimum, by Newton's method, bent towards steepest descent until each step helps."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations_with_replacement, product

from flint import arb, arb_mat

from modes.equation import Equation
from modes.errors import ReduceError
from modes.guards.settings import working_precision
from modes.kernel import Kernel
from modes.lists import List
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.packages.numeric.problem import Point, Problem, largest
from reduce_py.rules.derivative import derivative

_ANY_START = 1
_FEWEST_ITERATIONS = 1000
_FAR_AWAY = 1e30


def minimum(engine: Engine, f: Value, args: Sequence[Value]) -> Value:
    problem = Problem(engine, "num_min")
    starts = problem.settings(args, default=_ANY_START)
    if not starts:
        raise ReduceError("num_min wants a variable")
    with working_precision(problem.working_bits):
        descent = _Descent(problem, f, list(starts))
        start = [problem.number(value).mid() for value in starts.values()]
        point = descent.lowest(start)
        # A coordinate that tends to 0 is known only to the tolerance.
        point = [x if abs(x) > 4 * descent.tolerance else arb(0) for x in point]
        if not descent.f(
            [x + arb(0, x.abs_upper() * 4 * descent.tolerance) for x in point]
        ).is_finite():
            raise ReduceError("num_min finds a pole, and no minimum")
        least = problem.shown(descent.f(point), descent.f(start) * descent.tolerance)
        place = list(map(problem.shown, point))
    return problem.result(List((least, List(tuple(map(Equation, starts, place))))))


class _Descent:
    def __init__(self, problem: Problem, f: Value, variables: Sequence[Kernel]) -> None:
        def slopes(value: Value) -> list[Value]:
            return [derivative(problem.engine, value, x) for x in variables]

        self.f = problem.function(f, variables)
        self.gradient = [problem.function(slope, variables) for slope in slopes(f)]
        self.hessian = [[problem.function(s, variables) for s in slopes(g)] for g in slopes(f)]
        self.tolerance = arb(2) ** -(problem.bits + 4)
        self.iterations = max(
            _FEWEST_ITERATIONS, 10 * problem.bits, problem.options.get("iterations", 0)
        )

    def lowest(self, point: Point) -> Point:
        if not self.f(point).is_finite():
            raise ReduceError("num_min wants a start at which the function has a real value")
        for _ in range(self.iterations):
            better = self._newton(point) or self._probe(point)
            if better is None:
                return point
            point = better
            if largest(point) > _FAR_AWAY or self.f(point) < -(_FAR_AWAY**10):
                break
        raise ReduceError("num_min finds no minimum from this start")

    def _newton(self, point: Point) -> Point | None:
        """Return a lower point, or None if no step of a size that matters gives one."""
        gradient = arb_mat([[slope(point).mid()] for slope in self.gradient])
        hessian = arb_mat([[entry(point).mid() for entry in row] for row in self.hessian])
        if not all(x.is_finite() for x in (*gradient.entries(), *hessian.entries())):
            return None
        if (steepness := largest(gradient.entries())) == 0:
            return None
        # A long leap could land in another valley.
        reach = 1 + largest(point) / 4
        damping = arb(0)
        while not _is_positive_definite(bent := hessian + _diagonal(len(point), damping)):
            damping = max(4 * damping, steepness / reach).mid()
        step = [-x.mid() for x in bent.solve(gradient, nonstop=True).entries()]
        shrink = min(arb(1), (reach / largest(step)).mid())
        return self._along(point, [x * shrink for x in step])

    def _probe(self, point: Point) -> Point | None:
        """Look around, at a corner or where the ground is level, as it is on a saddle too."""
        size = (1 + largest(point)) / 1024
        places = range(len(point))
        for first, second in combinations_with_replacement(places, 2):
            for one, other in product((size, -size), repeat=2):
                step = [one if at == first else other if at == second else arb(0) for at in places]
                if better := self._along(point, step, shrink=256):
                    return better
        return None

    def _along(self, point: Point, step: Point, shrink: int = 2) -> Point | None:
        height = self.f(point)
        while largest(step) > self.tolerance * (1 + largest(point)):
            moved = [(x + dx).mid() for x, dx in zip(point, step, strict=True)]
            if self.f(moved) < height:
                return moved
            step = [dx / shrink for dx in step]
        return None


def _diagonal(size: int, entry: arb) -> arb_mat:
    return arb_mat([[entry * (row == column) for column in range(size)] for row in range(size)])


def _is_positive_definite(matrix: arb_mat) -> bool:
    rows = matrix.tolist()
    return all(arb_mat([row[:n] for row in rows[:n]]).det() > 0 for n in range(1, len(rows) + 1))
