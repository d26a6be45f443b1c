"""The range of a function on a box, by interval arithmetic on ever smaller boxes."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import count
from typing import TypeAlias

from flint import arb

from modes.errors import ReduceError
from modes.guards.settings import working_precision
from modes.kernel import Kernel
from modes.value import Expression, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.numeric.problem import Point, Problem
from reduce_py.rules.derivative import derivative

_Box: TypeAlias = list[tuple[arb, arb]]

_MOST_SPLITS = 2000


def enclosure(engine: Engine, f: Value, args: Sequence[Value]) -> Value:
    problem = Problem(engine, "bounds")
    spans = problem.settings(args)
    with working_precision(problem.working_bits):
        ends = (sorted(end.mid() for end in problem.ends(span)) for span in spans.values())
        box = [(low, high) for low, high in ends]
        least = _Search(problem, f, list(spans)).least(box)
        most = -_Search(problem, engine.arithmetic.minus(f), list(spans)).least(box)
        shown = tuple(_whole_or_float(problem, end, most - least) for end in (least, most))
    return problem.result(Kernel("..", shown))


def _whole_or_float(problem: Problem, number: arb, width: arb) -> Value:
    whole = (number.mid() + 0.5).floor()
    is_whole = abs(number - whole).mid() <= (abs(number) + min(width.mid(), arb(1))) * arb(2) ** (
        2 - problem.bits
    )
    return int(whole.fmpz()) if is_whole and abs(whole) < 10**5 else problem.float(number)


class _Search:
    def __init__(self, problem: Problem, f: Value, variables: Sequence[Kernel]) -> None:
        engine = problem.engine
        self.f, self.on_box = problem.function(f, variables), problem.complex_function(f, variables)
        names = f.names if isinstance(f, Expression) else ()
        has_jumps = any(engine.has_trait(name, Trait.STEPPED) for name in names)
        slopes = () if has_jumps else (derivative(engine, f, x) for x in variables)
        self.gradient = [problem.function(slope, variables) for slope in slopes]
        self.tolerance = arb(2) ** -problem.bits

    def least(self, box: _Box) -> arb:
        """Return the least value, or after too many splits a bound that is surely below it."""
        serials, best = count(), arb.pos_inf()
        pending: list[tuple[arb, int, _Box]] = []
        boxes = [box]
        for _ in range(_MOST_SPLITS):
            for box in map(self._downhill, boxes):
                middle = self.f(_middle(box))
                if not middle.is_finite():
                    raise ReduceError(
                        "bounds wants a function that is real and bounded in its range"
                    )
                best = min(best, middle.mid())
                heappush(pending, (self._lower_bound(box, middle), -next(serials), box))
            bound, _, box = heappop(pending)
            if best - bound <= self.tolerance * (abs(best) + self.tolerance):
                return best
            boxes = _halves(box)
        if not bound.is_finite():
            raise ReduceError("bounds wants a function that is real and bounded in its range")
        return bound

    def _downhill(self, box: _Box) -> _Box:
        """Shrink a box to its lower face in each direction in which the function is monotonic."""
        if not self.gradient or not self.on_box(_balls(box)).is_finite():
            return box
        slopes = [slope(_balls(box)) for slope in self.gradient]
        return [
            (low, low) if slope >= 0 else (high, high) if slope <= 0 else (low, high)
            for (low, high), slope in zip(box, slopes, strict=True)
        ]

    def _lower_bound(self, box: _Box, middle: arb) -> arb:
        """Take the better of the plain enclosure and that of the mean value theorem."""
        balls = _balls(box)
        plain = self.on_box(balls).real
        if not plain.is_finite():
            return arb.neg_inf()
        rises = [
            slope(balls) * (x - x.mid()) for slope, x in zip(self.gradient, balls, strict=False)
        ]
        by_slopes = sum(rises, middle)
        is_better = rises and by_slopes.is_finite() and by_slopes.lower() > plain.lower()
        return (by_slopes if is_better else plain).lower()


def _balls(box: _Box) -> Point:
    return [low.union(high) if low != high else low for low, high in box]


def _middle(box: _Box) -> Point:
    return [((low + high) / 2).mid() for low, high in box]


def _halves(box: _Box) -> list[_Box]:
    place = max(range(len(box)), key=lambda at: (box[at][1] - box[at][0]).mid())
    (low, high), middle = box[place], _middle(box)[place]
    return [[*box[:place], half, *box[place + 1 :]] for half in ((low, middle), (middle, high))]
