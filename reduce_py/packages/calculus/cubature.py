"""Numerical integration over several variables: Gauss's rule in each, with ever more nodes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from flint import acb, arb

from modes.balls import Ball, ball_of
from modes.guards.settings import working_precision
from modes.kernel import Kernel, occurs
from modes.prefix import prefix_of
from modes.series import INFINITY
from modes.value import Form, Value
from reduce_py.engine import Engine

_NODES = (6, 9, 14, 21, 32, 49, 74, 111, 168)
"""Odd and even in turn, so that a pole in the middle cannot cancel every time."""
_MOST_POINTS = 40_000
_GUARD_BITS = 40


class Span(NamedTuple):
    x: Kernel
    low: Value
    high: Value


def multiple_integral(
    engine: Engine, integrand: Value, spans: Sequence[Span], *, bits: int
) -> Ball | None:
    """Return a ball around the integral, or None. An end may mention an earlier variable."""
    with working_precision(bits + _GUARD_BITS):
        for is_flattened in (False, True):
            previous = None
            for count in (n for n in _NODES if n ** len(spans) <= _MOST_POINTS):
                nodes = _nodes(count, is_flattened=is_flattened)
                total, size = _Rule(engine, prefix_of(integrand), nodes).total(spans, {})
                radius = arb(0, size * arb(2) ** -bits)
                ball = total.mid() + acb(radius, radius)
                if previous is not None and ball.is_finite() and ball.contains(previous):
                    return ball
                previous = total.mid() if total.is_finite() else None
    return None


def _nodes(count: int, *, is_flattened: bool) -> list[tuple[arb, arb]]:
    """Return places between -1 and 1, with weights. Flattening tames a root at an end."""
    nodes = [arb.legendre_p_root(count, k, weight=True) for k in range(count)]
    return [
        (t * (3 - t * t) / 2, w * (3 - 3 * t * t) / 2) if is_flattened else (t, w) for t, w in nodes
    ]


class _Rule(NamedTuple):
    engine: Engine
    integrand: Form
    nodes: list[tuple[arb, arb]]

    def total(self, spans: Sequence[Span], point: dict[Kernel, Ball]) -> tuple[Ball, arb]:
        """Return the estimate, and that for the absolute value."""
        if not spans:
            height = ball_of(self.engine, self.integrand, point)
            return height, abs(height)
        (x, *ends), total, size = spans[0], acb(0), arb(0)
        low, high = (ball_of(self.engine, end, point | {INFINITY: acb(1)}) for end in ends)
        for t, weight in self.nodes:
            place, speed = _placed(t, low, high, *[occurs(INFINITY, end) for end in ends])
            height, bound = self.total(spans[1:], point | {x: place})
            total, size = total + weight * speed * height, size + weight * abs(speed) * bound
        return total, size


def _placed(
    t: arb, low: Ball, high: Ball, is_low_far: bool, is_high_far: bool
) -> tuple[Ball, Ball]:
    """Return the point of a range for `t`, and its derivative. A far end is just a direction."""
    if is_low_far and is_high_far:
        return (high - low) * t / (1 - t * t), (high - low) * (1 + t * t) / (1 - t * t) ** 2
    if is_high_far:
        return low + 2 * high * (1 + t) / (1 - t), 4 * high / (1 - t) ** 2
    if is_low_far:
        return high + 2 * low * (1 - t) / (1 + t), -4 * low / (1 + t) ** 2
    return (low + high + (high - low) * t) / 2, (high - low) / 2
