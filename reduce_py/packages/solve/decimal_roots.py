"""The roots of a polynomial with numerical coefficients, rounded to a number of digits."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import combinations, count, pairwise
from math import gcd
from typing import NamedTuple

from flint import arb, fmpq

from modes.arithmetic import EXACT
from modes.balls import Ball, NotConstant, approximate, ball_of
from modes.errors import ReduceError
from modes.floats import DOUBLE_DIGITS
from modes.guards.settings import working_precision
from modes.kernel import Kernel, is_call, occurs
from modes.lists import List
from modes.polynomial.groebner.bases import Ranking
from modes.rational import Rational, narrow_rational
from modes.value import Value
from reduce_py.algebra.arguments import mentions
from reduce_py.algebra.ball_roots import is_sharp, precisions, root_balls
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.algebra.sampling import is_real, unknowns_in
from reduce_py.algebra.univariate import coefficients, degree
from reduce_py.engine import Engine
from reduce_py.packages.groebner.bases import groebner_basis
from reduce_py.packages.polynomials.partial_fractions import divide_over_fractions
from reduce_py.packages.solve.decimals import Decimal, decimal_equations, decimal_of
from reduce_py.packages.solve.unknowns import numerator, slope, varying_factors

_CLEAR_GAP = 1.5
_INFINITY = Kernel("infinity")
_SIDES: dict[Value, Value] = {
    Kernel("positive"): _INFINITY,
    Kernel("negative"): EXACT.minus(_INFINITY),
}


class BallRoot(NamedTuple):
    ball: Ball
    multiplicity: int
    factor: Value


class Roots:
    """The different roots of one polynomial."""

    def __init__(self, engine: Engine, value: Value, operator: str, digits: int) -> None:
        self.engine, self.digits = engine, digits
        top = numerator(exact(engine, value, operator))
        self.variable, *others = unknowns_in(engine, top) or [Kernel("x")]
        parts = coefficients(EXACT, top, self.variable)
        if others or top == 0 or any(occurs(self.variable, part) for part in parts.values()):
            raise engine.refusal(f"{operator} wants a polynomial in one variable", value)
        with standard_switches(engine):
            self.found, self.bits = self._isolated(top)
        self.found.sort(key=lambda root: self._place(root.ball))
        self._all = [root.ball for root in self.found]
        self._real = [ball.real for ball in self._all if is_real(ball)]
        self._sort_as_reduce(gcd(*[n - min(parts) for n in parts]))

    def _isolated(self, polynomial: Value) -> tuple[list[BallRoot], int]:
        engine, x = self.engine, self.variable
        factors = varying_factors(polynomial, [x])
        pieces = [(piece, n) for factor, n in factors for piece in self._squarefree(factor)]
        for bits in precisions(self.digits):
            with working_precision(bits), suppress(NotConstant):
                found = [
                    BallRoot(ball, n, piece)
                    for piece, n in pieces
                    for ball in root_balls(engine, coefficients(EXACT, piece, x))
                ]
                if engine.boundary.concerns(polynomial):
                    found = _merged(found)
                are_apart = not any(a.ball.overlaps(b.ball) for a, b in combinations(found, 2))
                if are_apart and all(is_sharp(root.ball, self.digits) for root in found):
                    return found, bits
        raise ReduceError("the roots of this polynomial cannot be told apart")

    def _squarefree(self, factor: Value) -> list[Value]:
        """Split off the repeated roots that only `i` or a radical makes possible."""
        engine, x = self.engine, self.variable
        if not engine.boundary.concerns(factor) or degree(EXACT, factor, x) < 2:
            return [factor]
        common = groebner_basis(engine, [factor, slope(factor, x)], Ranking([x]))[-1]
        if not occurs(x, common):
            return [factor]
        rest = engine.settle(divide_over_fractions(factor, common, x)[0])
        return [numerator(rest), *self._squarefree(common)]

    def _sort_as_reduce(self, step: int) -> None:
        """Put real factors first. For a polynomial in `x^step`, go by that power of each root."""
        with working_precision(self.bits):
            powers = {id(root): self._place(root.ball**step) for root in self.found}
        self.found.sort(key=lambda root: (mentions(root.factor, "i"), powers[id(root)]))

    def _place(self, ball: Ball) -> tuple[Rational, ...]:
        """Go by rising real part, with each pair of conjugates together."""
        real, imaginary = decimal_of(ball, self.bits // 5)
        return real, max(imaginary, -imaginary), -imaginary

    def keep(self, test: Callable[[Ball], bool]) -> None:
        self.found = [root for root in self.found if test(root.ball)]

    def keep_real(self, bounds: Sequence[Value]) -> None:
        """Keep those between two bounds, or on the `positive` or `negative` side of one or of 0."""
        self.keep(is_real)
        if bounds and bounds[-1] in _SIDES and len(bounds) < 3:
            start = bounds[0] if bounds[1:] else 0
            start = start if is_call(start, "exclude") else Kernel("exclude", (start,))
            bounds = (start, _SIDES[bounds[-1]])
        if len(bounds) not in (0, 2):
            raise ReduceError("real roots are chosen by positive, negative or two bounds")
        ends = [self._bound(b.args[0] if is_call(b, "exclude") else b) for b in bounds]
        if ends:
            self.keep(lambda ball: not all(ball.real < end for end in ends))
            self.keep(lambda ball: not all(ball.real > end for end in ends))
        excluded = [end for end, b in zip(ends, bounds, strict=True) if is_call(b, "exclude")]
        self.keep(lambda ball: not any(ball.real.overlaps(end) for end in excluded))

    def _bound(self, bound: Value) -> Ball:
        if bound in _SIDES.values():
            return arb("inf" if bound is _INFINITY else "-inf")
        ball = self.constant(bound)
        if not ball.imag.is_zero():
            raise self.engine.refusal("a bound must be real", bound)
        return ball.real

    def constant(self, value: Value) -> Ball:
        value = exact(self.engine, value, "roots")
        if approximate(self.engine, value, 1) is None:
            raise self.engine.refusal("expected a number", value)
        with working_precision(self.bits):
            return ball_of(self.engine, value)

    def keep_nearest(self, point: Value) -> None:
        target = self.constant(point)
        with working_precision(self.bits):
            by_distance = sorted(self.found, key=lambda root: abs(root.ball - target).mid())
        self.found = [root._replace(multiplicity=1) for root in by_distance[:1]]

    def separators(self) -> list[Rational]:
        """Return a short fraction below all the real roots, between each two, and above all."""
        if not self._real:
            return [0]
        with working_precision(self.bits):
            balls = [self._real[0] - 2, *self._real, self._real[-1] + 2]
            return [_between(low, high) for low, high in pairwise(balls)]

    def intervals(self) -> List:
        with working_precision(self.bits):
            spans = [
                List(ends)
                for ends in pairwise(self.separators())
                if any(ends[0] < root.ball.real < ends[1] for root in self.found)
            ]
        return List(tuple(spans))

    def decimals(self) -> tuple[list[Decimal], int]:
        """Round each root, to more digits if that tells it from another; and give the most used."""
        digits = [self._digits_for(root.ball) for root in self.found]
        numbers = [decimal_of(root.ball, n) for root, n in zip(self.found, digits, strict=True)]
        return numbers, max(digits, default=self.digits)

    def _digits_for(self, ball: Ball) -> int:
        """The last digit must clearly tell a root from every other, apart from its conjugate."""
        with working_precision(self.bits):
            twins = (ball, ball.conjugate())
            gaps = [abs(ball - b).mid() for b in self._all if not any(map(b.overlaps, twins))]
            size = max(abs(ball.real).mid(), abs(ball.imag).mid())
            if not gaps or size == 0:
                return self.digits
            highest, lowest = (_decade(u) for u in (size, min(gaps) / _CLEAR_GAP))
        return max(self.digits, highest - lowest + 1)

    def equations(self) -> List:
        """List 0 first, and then the roots by falling multiplicity."""
        numbers, digits = self.decimals()
        counted = zip(numbers, [root.multiplicity for root in self.found], strict=True)
        is_repeated = self.engine.switches["multiroot"]
        pairs = [
            (self.variable, number)
            for number, times in sorted(counted, key=lambda pair: (any(pair[0]), -pair[1]))
            for _ in range(times if is_repeated else 1)
        ]
        is_echoed = not self.engine.switches["ratroot"]
        return decimal_equations(self.engine, pairs, max(digits, DOUBLE_DIGITS) * is_echoed)


def _decade(size: Ball) -> int:
    return int(size.log_base(10).mid().floor().unique_fmpz())


def _merged(roots: Sequence[BallRoot]) -> list[BallRoot]:
    """Count once a root that several factors share, as `x - i` and `x^2 + 1` do."""
    found: list[BallRoot] = []
    for root in roots:
        same = [old for old in found if old.ball.overlaps(root.ball)]
        found = [old for old in found if not old.ball.overlaps(root.ball)]
        found.append(root._replace(multiplicity=sum(r.multiplicity for r in (root, *same))))
    return found


def _between(low: Ball, high: Ball) -> Rational:
    middle = (low + high) / 2
    nearest = (fmpq((middle * 2**n + 0.5).mid().floor().unique_fmpz(), 2**n) for n in count())
    return narrow_rational(next(number for number in nearest if low < number < high))
