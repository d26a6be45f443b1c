"""Newton's method for `num_solve`, with each step halved until it makes the residual smaller."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import islice

from flint import acb, acb_mat, arb

from modes.balls import Ball, approximate, ball_of
from modes.domains.settings import NumberSettings
from modes.errors import ReduceError
from modes.guards.settings import working_precision
from modes.kernel import Kernel, is_call
from modes.lists import List
from modes.value import Value
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.engine import Engine
from reduce_py.packages.solve.decimals import decimal_equations, decimal_of
from reduce_py.rules.derivative import derivative

_USUAL_HALVINGS, _MOST_HALVINGS = 10, 60
_NUDGE = 0.001
_GUARD_DIGITS = 6
_BITS_PER_DIGIT = 48
"""A root of multiplicity n is found only to 1/n of the working precision."""

_SHARES = [at / 2**level for level in range(1, 5) for at in range(1, 2**level, 2)]
"""The places in a range to start from, in turn."""


def solve_numerically(
    engine: Engine,
    values: Sequence[Value],
    starts: Mapping[Kernel, Value],
    iterations: int,
    accuracy: int,
) -> List:
    """Return an equation for each unknown, good to the digits of `precision` or `accuracy`."""
    values = [exact(engine, value, "num_solve") for value in values]
    digits = engine.state(NumberSettings).digits
    kept = max(accuracy, digits + _GUARD_DIGITS if engine.switches["rounded"] else digits)
    ranges = [_range(engine, start) for start in starts.values()]
    with standard_switches(engine), working_precision(_BITS_PER_DIGIT * kept):
        newton = _Newton(engine, values, list(starts))
        for share in _SHARES if any(len(ends) == 2 for ends in ranges) else _SHARES[:1]:
            start = [
                share * ball_of(engine, ends[0]) + (1 - share) * ball_of(engine, ends[-1])
                for ends in ranges
            ]
            root = newton.root([each.mid() for each in start], kept, iterations)
            if root is not None and all(map(partial(_is_within, engine), root, ranges)):
                numbers = [decimal_of(ball, kept) for ball in root]
                break
        else:
            raise ReduceError("num_solve finds no solution from this start")
    return decimal_equations(engine, list(zip(starts, numbers, strict=True)), digits)


def _range(engine: Engine, start: Value) -> Sequence[Value]:
    """Return the two ends of a range, or the one starting point."""
    ends: Sequence[Value] = (start,)
    if is_call(start, ".."):
        ends = start.args
    elif isinstance(start, List) and len(start.items) == 2:
        ends = start.items
    if any(approximate(engine, end, 1) is None for end in ends):
        raise engine.refusal("num_solve wants a number or a range to start from", start)
    return ends


def _is_within(engine: Engine, ball: Ball, ends: Sequence[Value]) -> bool:
    offsets = [ball - ball_of(engine, end) for end in ends]
    return len(ends) == 1 or not (offsets[0] * offsets[1]).real > 0


class _Newton:
    def __init__(self, engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel]) -> None:
        self.engine, self.values, self.unknowns = engine, values, unknowns
        self.slopes = [[derivative(engine, value, x) for x in unknowns] for value in values]

    def root(self, point: list[Ball], digits: int, iterations: int) -> list[Ball] | None:
        tolerance = arb(10) ** -(digits + 4)
        for _ in range(iterations):
            if all(r.contains(0) and abs(r) < tolerance for r in self._residuals(point)):
                return [_widened(x, tolerance) for x in point]
            if (step := self._step(point)) is None:
                point = [(x + _NUDGE * at * (1 + abs(x))).mid() for at, x in enumerate(point, 1)]
                continue
            if (root := self._limit(point, step, tolerance)) is not None:
                return root
            if (better := self._damped(point, step)) is None:
                break
            point = better
        return None

    def _limit(self, point: list[Ball], step: list[Ball], tolerance: arb) -> list[Ball] | None:
        """Return a root if each value has settled or tends to 0, and the residuals may be 0."""
        limit = []
        for x, dx in zip(point, step, strict=True):
            has_settled = abs(dx) <= tolerance * abs(x)
            if not (has_settled or abs(x) < tolerance):
                return None
            limit.append(_widened(x - dx, tolerance) if has_settled else acb(0))
        return (
            limit if all(r.is_finite() and r.contains(0) for r in self._residuals(limit)) else None
        )

    def _bindings(self, point: Sequence[Ball]) -> Mapping[Kernel, Ball]:
        return dict(zip(self.unknowns, point, strict=True))

    def _residuals(self, point: Sequence[Ball]) -> list[Ball]:
        return [ball_of(self.engine, value, self._bindings(point)) for value in self.values]

    def _size(self, point: Sequence[Ball]) -> arb:
        """Return the sum of the squares of the residuals."""
        return sum((abs(each).mid() ** 2 for each in self._residuals(point)), arb(0)).mid()

    def _step(self, point: Sequence[Ball]) -> list[Ball] | None:
        """Return None where the Jacobian is singular or not defined."""
        bindings = self._bindings(point)
        jacobian = acb_mat(
            [[ball_of(self.engine, slope, bindings) for slope in row] for row in self.slopes]
        )
        residuals = acb_mat([[each] for each in self._residuals(point)])
        step = jacobian.solve(residuals, nonstop=True).entries()
        return [each.mid() for each in step] if all(each.is_finite() for each in step) else None

    def _damped(self, point: Sequence[Ball], step: Sequence[Ball]) -> list[Ball] | None:
        """Halve the step until it helps. If it never does, leap out of the hollow.

        A search that is real stays where the functions are real.
        """
        size, is_real = self._size(point), _are_real([*point, *self._residuals(point)])
        moves = (
            [(x - dx / 2**halvings).mid() for x, dx in zip(point, step, strict=True)]
            for halvings in range(_MOST_HALVINGS)
        )
        allowed = (
            m
            for m in moves
            if self._size(m).is_finite() and (not is_real or _are_real(self._residuals(m)))
        )
        longest = None
        for moved in islice(allowed, _USUAL_HALVINGS):
            if self._size(moved) < size:
                return moved
            longest = longest or moved
        return longest


def _are_real(balls: Sequence[Ball]) -> bool:
    return all(ball.imag.contains(0) for ball in balls)


def _widened(ball: Ball, tolerance: arb) -> Ball:
    error = arb(0, (tolerance * abs(ball)).upper())
    return ball + acb(error, 0 if ball.imag.is_zero() else error)
