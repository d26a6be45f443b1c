"""Newton's method for `num_solve`, with each step halved until it makes the residual smaller."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from flint import acb, acb_mat, arb, ctx

from modes.balls import Ball, ball_of
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.rules.derivative import derivative

_HALVINGS = 60
_NUDGE = 0.001


class Newton:
    def __init__(self, engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel]) -> None:
        self.values, self.unknowns = values, unknowns
        self.slopes = [[derivative(engine, value, x) for x in unknowns] for value in values]

    def root(self, start: Sequence[Value], digits: int, iterations: int) -> list[Ball]:
        # A root of multiplicity n is found only to 1/n of the working precision.
        with ctx.workprec(32 * digits):
            point, tolerance = [ball_of(each).mid() for each in start], arb(10) ** -(digits + 4)
            for _ in range(iterations):
                snapped = [_without_noise(each, tolerance) for each in point]
                if all(r.is_finite() and r.contains(0) for r in self._residuals(snapped)):
                    return snapped
                if (step := self._step(point)) is None:
                    point = [
                        (x + _NUDGE * at * (1 + abs(x))).mid() for at, x in enumerate(point, 1)
                    ]
                    continue
                size = max(abs(each).mid() for each in point)
                if all(abs(each) <= tolerance * size for each in step):
                    moved = [x - dx for x, dx in zip(point, step, strict=True)]
                    if self._size(moved) <= self._size(point):
                        return [_without_noise(x, tolerance * size) for x in moved]
                if (better := self._damped(point, step)) is None:
                    break
                point = better
        raise ReduceError("num_solve finds no solution from this starting point")

    def _bindings(self, point: Sequence[Ball]) -> Mapping[Kernel, Ball]:
        return dict(zip(self.unknowns, point, strict=True))

    def _residuals(self, point: Sequence[Ball]) -> list[Ball]:
        return [ball_of(value, self._bindings(point)) for value in self.values]

    def _size(self, point: Sequence[Ball]) -> arb:
        return sum((abs(each) ** 2 for each in self._residuals(point)), arb(0)).mid()

    def _step(self, point: Sequence[Ball]) -> list[Ball] | None:
        """Return None where the Jacobian is singular or not defined."""
        bindings = self._bindings(point)
        jacobian = acb_mat([[ball_of(slope, bindings) for slope in row] for row in self.slopes])
        residuals = acb_mat([[each] for each in self._residuals(point)])
        step = jacobian.solve(residuals, nonstop=True).entries()
        return [each.mid() for each in step] if all(each.is_finite() for each in step) else None

    def _damped(self, point: Sequence[Ball], step: Sequence[Ball]) -> list[Ball] | None:
        """A search that is real stays where the functions are real."""
        size, is_real = self._size(point), _are_real([*point, *self._residuals(point)])
        for halvings in range(_HALVINGS):
            moved = [(x - dx / 2**halvings).mid() for x, dx in zip(point, step, strict=True)]
            if self._size(moved) < size and (not is_real or _are_real(self._residuals(moved))):
                return moved
        return None


def _are_real(balls: Sequence[Ball]) -> bool:
    return all(ball.imag.contains(0) for ball in balls)


def _without_noise(ball: Ball, noise: arb) -> Ball:
    return acb(*[0 if abs(part) < noise else part for part in (ball.real, ball.imag)])
