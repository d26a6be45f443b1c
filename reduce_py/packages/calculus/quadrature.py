"""Numerical integration: mpmath's tanh-sinh rule, on a range split until the parts agree."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from flint import acb, arb, fmpq
from mpmath import MPContext

from modes.balls import Ball, ball_of
from modes.guards.settings import current_precision, working_precision
from modes.kernel import Kernel, occurs
from modes.prefix import prefix_of
from modes.series import INFINITY
from modes.value import Value
from reduce_py.engine import Engine

Number: TypeAlias = Any
"""A real or complex number of mpmath's."""

Height: TypeAlias = Callable[[Number], Number]

_GUARD_BITS = 12
_EXACT_REACH, _INEXACT_REACH = 60, 11
"""The logarithm of the most steps towards an end."""
_UNEVEN = 0.4375
"""Where a range is split. Not in the middle, where two halves of a pole would cancel."""


class NoValue(Exception):
    """The integrand is not finite somewhere inside the range."""


class _Piece(NamedTuple):
    error: Number
    low: Number
    high: Number
    value: Number
    depth: int


@lru_cache(maxsize=4)
def _context(bits: int) -> MPContext:
    # A context of our own leaves the precision of mpmath's other users alone.
    context = MPContext()
    context.prec = bits
    return context


def integral(
    engine: Engine,
    integrand: Value,
    x: Kernel,
    ends: tuple[Value, Value],
    parameters: Mapping[Kernel, fmpq],
    *,
    bits: int,
    splits: int,
) -> Ball | None:
    """Return a ball around the integral; None unless it converges to `bits` within `splits`."""
    # A square root at an end point halves the bits that the outermost nodes are good for.
    mp = _context(2 * bits + _GUARD_BITS)
    function = _Function(engine, integrand, x, parameters, mp)
    with working_precision(3 * mp.prec):
        try:
            return _with_tails(function, ends, _Adaptive(mp, bits, splits))
        except (NoValue, OverflowError):
            return None


def _with_tails(function: _Function, ends: tuple[Value, Value], rule: _Adaptive) -> Ball | None:
    """The rule has no nodes very near an end, or very far out. Go there too, if it matters."""
    mp, places = function.mp, [function.place(end) for end in ends]
    if places[0] == places[1]:
        return acb(0)
    middle, total = rule.inside(*sorted(places)), acb(0)
    orientation, scale = mp.sign(places[1] - places[0]), _typical(function, middle, places, rule)
    for at, end in enumerate(ends):
        tail = _Tail(function, middle, end)
        negligible = rule.tolerance * scale * abs(tail.length)
        if tail.size(mp.prec) > negligible:
            if (part := tail.integral(rule, negligible)) is None:
                return None
            total, places[at] = total + part, middle
    rest = rule.between(function, *sorted(places))
    return None if rest is None else int(orientation) * (total + rest)


def _typical(function: _Function, middle: Number, places: list[Number], rule: _Adaptive) -> Number:
    points = [middle, *[rule.inside(*sorted((middle, place))) for place in places]]
    return max(abs(function(point)) for point in points)


class _Function:
    def __init__(
        self,
        engine: Engine,
        integrand: Value,
        x: Kernel,
        parameters: Mapping[Kernel, fmpq],
        mp: MPContext,
    ) -> None:
        self.engine, self.mp = engine, mp
        self.form, self.x = prefix_of(integrand), x
        self.bindings = {name: acb(number) for name, number in parameters.items()}

    def __call__(self, at: Number) -> Number:
        ball = self.at(_to_arb(at))
        if not ball.is_finite():
            # A node may fall on a removable singularity, such as that of `sin(x)/x`.
            ball = self.at(_to_arb(at) + _to_arb(self.mp.eps * (abs(at) or 1)) / 4)
        return self.number(ball)

    def at(self, place: Ball) -> Ball:
        return ball_of(self.engine, self.form, self.bindings | {self.x: acb(place)})

    def ball(self, end: Value) -> Ball:
        """Return a finite end, or the direction of an infinite one."""
        return ball_of(self.engine, end, self.bindings | {INFINITY: acb(1)})

    def place(self, end: Value) -> Number:
        number = self.number(self.ball(end))
        if number.imag:
            raise NoValue
        return number * self.mp.inf if occurs(INFINITY, end) else number

    def number(self, ball: Ball) -> Number:
        if not ball.is_finite():
            raise NoValue
        real, imaginary = (
            self.mp.zero if part.contains(0) else self.mp.mpf(tuple(map(int, part.mid().man_exp())))
            for part in (ball.real, ball.imag)
        )
        return self.mp.mpc(real, imaginary) if imaginary else real


class _Tail:
    """The way from a point to an end, in steps that each halve what is left or double the way."""

    def __init__(self, function: _Function, start: Number, end: Value) -> None:
        self.function, self.start, self.end = function, start, end
        self.is_far, place = occurs(INFINITY, end), function.place(end)
        self.length = function.mp.sign(place) * (1 + abs(start)) if self.is_far else start - place
        self.is_exact = self.is_far or end == 0
        """Any other end can be told from a point near it only by a higher precision."""

    def _by_steps(self, steps: Number) -> Ball:
        function, factor = self.function, arb(2) ** _to_arb(self.function.mp.mpf(steps))
        if self.is_far:
            gap = _to_arb(self.length) * factor
            return abs(gap) * function.at(_to_arb(self.start) - _to_arb(self.length) + gap)
        with working_precision(current_precision() + min(int(steps), 2**_INEXACT_REACH)):
            end = function.ball(self.end)
            gap = (_to_arb(self.start) - end) / factor
            return abs(gap) * function.at(end + gap)

    def size(self, steps: int) -> Number:
        ball = self._by_steps(steps)
        return self.function.number(acb(abs(ball).upper())) if ball.is_finite() else 0

    def integral(self, rule: _Adaptive, negligible: Number) -> Ball | None:
        """Integrate by the logarithm of the number of steps, up to where the rest is negligible."""
        mp, furthest = self.function.mp, _EXACT_REACH if self.is_exact else _INEXACT_REACH

        def height(u: Number) -> Number:
            return self.function.number(self._by_steps(2**u - 1)) * 2**u * mp.ln2**2

        for reach in range(mp.prec.bit_length(), furthest + 1):
            if self.size(2**reach) * 2**reach <= negligible:
                return rule.between(height, mp.zero, mp.mpf(reach))
        return None


class _Adaptive:
    def __init__(self, mp: MPContext, bits: int, splits: int) -> None:
        self.mp, self.splits = mp, splits
        self.tolerance = mp.ldexp(1, -bits)
        self.deepest = 3 * bits // 2
        """Even at a jump, each split gains nearly a bit."""
        self.highest_degree = max(4, bits.bit_length() - 1)

    def between(self, height: Height, low: Number, high: Number) -> Ball | None:
        if low == high:
            return acb(0)
        is_whole_line = self.mp.isinf(low) and self.mp.isinf(high)
        ends = [low, self.inside(low, high), high] if is_whole_line else [low, high]
        pieces = [_Piece(self.mp.inf, a, b, self._rule(height, a, b), 0) for a, b in pairwise(ends)]
        for _ in range(self.splits):
            pieces.remove(worst := max(pieces, key=lambda piece: piece.error))
            if (depth := worst.depth + 1) > self.deepest:
                break
            middle = self.inside(worst.low, worst.high)
            left, right = (
                self._rule(height, worst.low, middle),
                self._rule(height, middle, worst.high),
            )
            error = abs(left + right - worst.value) / 2
            pieces += [
                _Piece(error, worst.low, middle, left, depth),
                _Piece(error, middle, worst.high, right, depth),
            ]
            allowed = self.tolerance * sum(abs(piece.value) for piece in pieces)
            if sum(piece.error for piece in pieces) <= allowed:
                total, radius = sum(piece.value for piece in pieces), arb(0, _to_arb(allowed))
                return acb(_to_arb(total.real) + radius, _to_arb(total.imag) + radius)
        return None

    def inside(self, low: Number, high: Number) -> Number:
        if self.mp.isinf(low):
            return self.mp.mpf(_UNEVEN) if self.mp.isinf(high) else high - 1 - abs(high)
        return low + 1 + abs(low) if self.mp.isinf(high) else low + _UNEVEN * (high - low)

    def _rule(self, height: Height, low: Number, high: Number) -> Number:
        # mpmath stops at an absolute error, so the integrand is brought to about 1.
        middle = self.inside(low, high)
        width = 1 if self.mp.isinf(high - low) else high - low
        scale = abs(height(middle)) * width or 1

        def scaled(at: Number) -> Number:
            try:
                return height(at) / scale if low < at < high else 0
            except NoValue:
                # Far out, even a ball overflows in `1/e^(e^x)`. A later split would still meet it.
                if self.mp.isinf(high if at > middle else low):
                    return 0
                raise

        return scale * self.mp.quad(scaled, [low, high], maxdegree=self.highest_degree)


def _to_arb(number: Number) -> arb:
    mantissa, exponent = number.man_exp
    return arb((int(-mantissa if number < 0 else mantissa), int(exponent)))
