"""Numerical integration: mpmath's tanh-sinh rule, on a range split until the parts agree."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from flint import acb, arb, ctx, fmpq
from mpmath import MPContext

from modes.balls import Ball, ball_of
from modes.kernel import Kernel, occurs
from modes.prefix import prefix_of
from modes.series import INFINITY
from modes.value import Value
from reduce_py.engine import Engine

Number: TypeAlias = Any
"""A real or complex number of mpmath's."""

_GUARD_BITS = 24
_STRETCH_BITS = 60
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
def _context(bits: int) -> Any:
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
    quadrature = _Quadrature(engine, integrand, x, parameters, bits)
    with ctx.workprec(3 * quadrature.mp.prec):
        try:
            return quadrature.between(quadrature.end(ends[0]), quadrature.end(ends[1]), splits)
        except (NoValue, OverflowError):
            return None


class _Quadrature:
    def __init__(
        self,
        engine: Engine,
        integrand: Value,
        x: Kernel,
        parameters: Mapping[Kernel, fmpq],
        bits: int,
    ) -> None:
        self.engine = engine
        self.form, self.x = prefix_of(integrand), x
        self.parameters = parameters
        # A square root at an end point halves the bits that the outermost nodes are good for.
        self.mp = _context(2 * bits + _GUARD_BITS // 2)
        self.tolerance = self.mp.ldexp(1, -bits)
        self.deepest = 3 * bits // 2
        """Even at a jump, each split gains nearly a bit."""
        self.highest_degree = max(4, bits.bit_length() - 1)

    def end(self, value: Value) -> Number:
        number = self._number(ball_of(self.engine, value, self._bindings(INFINITY, acb(1))))
        if number.imag or not self.mp.isfinite(number):
            raise NoValue
        return number * self.mp.inf if occurs(INFINITY, value) else number

    def between(self, low: Number, high: Number, splits: int) -> Ball | None:
        if low >= high:
            reversed_ = acb(0) if low == high else self.between(high, low, splits)
            return None if reversed_ is None else -reversed_
        self.ends = (low, high)
        is_whole_line = self.mp.isinf(low) and self.mp.isinf(high)
        ends = [low, self.mp.mpf(_UNEVEN), high] if is_whole_line else [low, high]
        pieces = [_Piece(self.mp.inf, a, b, self._rule(a, b), 0) for a, b in pairwise(ends)]
        for _ in range(splits):
            pieces.remove(worst := max(pieces, key=lambda piece: piece.error))
            if (depth := worst.depth + 1) > self.deepest:
                break
            middle = self._inside(worst.low, worst.high)
            left, right = self._rule(worst.low, middle), self._rule(middle, worst.high)
            error = abs(left + right - worst.value) / 2
            pieces += [
                _Piece(error, worst.low, middle, left, depth),
                _Piece(error, middle, worst.high, right, depth),
            ]
            allowed = self.tolerance * sum(abs(piece.value) for piece in pieces)
            if sum(piece.error for piece in pieces) <= allowed:
                if (total := self._with_tails(pieces, allowed)) is None:
                    return None
                radius = arb(0, _to_arb(allowed))
                return acb(_to_arb(total.real) + radius, _to_arb(total.imag) + radius)
        return None

    def _with_tails(self, pieces: list[_Piece], allowed: Number) -> Number | None:
        """Add the pieces up. One that is still large beyond its last node is done again.

        The rule comes no nearer to an end than its precision, nor goes beyond the inverse of that.
        """
        total = self.mp.zero
        for piece in pieces:
            middle = self._inside(piece.low, piece.high)
            ends = [
                end
                for end in (piece.low, piece.high)
                if end == 0 or self.mp.isinf(end) or end in self.ends
            ]
            slow = [end for end in ends if abs(self._tail(middle, end, self.mp.prec)) > allowed]
            if not slow:
                total += piece.value
                continue
            for end in (piece.low, piece.high):
                part = (
                    self._stretched(middle, end, allowed)
                    if end in slow
                    else self._rule(*sorted((middle, end)))
                )
                if part is None:
                    return None
                total += part
        return total

    def _tail(self, start: Number, end: Number, steps: Number) -> Number:
        """Return the height times the distance, after that is halved or doubled so often."""
        if self.mp.isinf(end):
            gap = self.mp.sign(end) * (1 + abs(start)) * 2**steps
            place = start + gap - self.mp.sign(end) * (1 + abs(start))
        else:
            gap = (start - end) / 2**steps
            place = self.mp.fadd(end, gap, prec=2 * self.mp.prec)
        try:
            return abs(gap) * self._height(place)
        except NoValue:
            return self.mp.zero

    def _stretched(self, start: Number, end: Number, allowed: Number) -> Number | None:
        """Integrate from a point to an end by the logarithm of the distance."""
        if not (end == 0 or self.mp.isinf(end)):
            return None
        if (
            abs(self._tail(start, end, self.mp.ldexp(1, _STRETCH_BITS))) * 2**_STRETCH_BITS
            > allowed
        ):
            return None

        # In terms of the logarithm of the steps, the integrand is bounded and its range is short.
        def by_doublings(u: Number) -> Number:
            return self._tail(start, end, 2**u - 1) * 2**u

        total, error = self.mp.quad(
            by_doublings, self.mp.linspace(0, _STRETCH_BITS, 16), error=True
        )
        return total * self.mp.ln2**2 if error <= allowed else None

    def _inside(self, low: Number, high: Number) -> Number:
        if self.mp.isinf(low):
            return high - 1 - abs(high)
        return low + 1 + abs(low) if self.mp.isinf(high) else low + _UNEVEN * (high - low)

    def _rule(self, low: Number, high: Number) -> Number:
        # mpmath stops at an absolute error, so the integrand is brought to about 1.
        middle = self._inside(low, high)
        width = 1 if self.mp.isinf(high - low) else high - low
        scale = abs(self._height(middle)) * width or 1

        def scaled(at: Number) -> Number:
            try:
                return self._height(at) / scale if low < at < high else 0
            except NoValue:
                # Far out, even a ball overflows in `1/e^(e^x)`. A later split would still meet it.
                if self.mp.isinf(high if at > middle else low):
                    return 0
                raise

        return scale * self.mp.quad(scaled, [low, high], maxdegree=self.highest_degree)

    def _height(self, at: Number) -> Number:
        ball = ball_of(self.engine, self.form, self._bindings(self.x, acb(_to_arb(at))))
        if not ball.is_finite():
            # A node may fall on a removable singularity, such as that of `sin(x)/x`.
            beside = _to_arb(at) + _to_arb(self.mp.eps * (abs(at) or 1)) / 4
            ball = ball_of(self.engine, self.form, self._bindings(self.x, acb(beside)))
        return self._number(ball)

    def _bindings(self, kernel: Kernel, ball: Ball) -> dict[Kernel, Ball]:
        return {name: acb(number) for name, number in self.parameters.items()} | {kernel: ball}

    def _number(self, ball: Ball) -> Number:
        if not ball.is_finite():
            raise NoValue
        real, imaginary = (
            self.mp.zero if part.contains(0) else self.mp.mpf(tuple(map(int, part.mid().man_exp())))
            for part in (ball.real, ball.imag)
        )
        return self.mp.mpc(real, imaginary) if imaginary else real


def _to_arb(number: Number) -> arb:
    mantissa, exponent = number.man_exp
    return arb((int(-mantissa if number < 0 else mantissa), int(exponent)))
