"""The roots of a polynomial with numerical coefficients, rounded to a number of digits."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress

from flint import ctx

from modes.arithmetic import EXACT
from modes.balls import Ball, NotConstant, approximate, ball_of
from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.lists import List
from modes.value import Value
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.algebra.sampling import parameters
from reduce_py.algebra.univariate import coefficients, degree
from reduce_py.engine import Engine
from reduce_py.packages.groebner.bases import groebner_basis
from reduce_py.packages.polynomials.partial_fractions import divide_over_fractions
from reduce_py.packages.solve.ball_roots import is_sharp, precisions, root_balls
from reduce_py.packages.solve.decimals import decimal_equations, decimal_of
from reduce_py.packages.solve.unknowns import varying_factors

_MOST_EXTRA_DIGITS = 90


class Roots:
    """The roots of one polynomial, each with its multiplicity, by rising real part."""

    def __init__(self, engine: Engine, value: Value, operator: str, digits: int) -> None:
        self.engine, self.digits = engine, digits
        top, bottom = EXACT.fraction(exact(engine, value, operator))
        self.variable, *others = parameters(engine, top) or [Kernel("x")]
        parts = coefficients(EXACT, top, self.variable).values()
        if others or top == 0 or any(occurs(self.variable, part) for part in (*parts, bottom)):
            raise engine.refusal(f"{operator} wants a polynomial in one variable", value)
        with standard_switches(engine):
            self.balls, self.bits = self._isolated(top)
        self.balls.sort(key=lambda root: self._order(root[0]))

    def _isolated(self, polynomial: Value) -> tuple[list[tuple[Ball, int]], int]:
        x, factors = self.variable, varying_factors(polynomial, [self.variable])
        pieces = [(piece, n) for factor, n in factors for piece in self._squarefree(factor)]
        for bits in precisions(self.digits):
            with ctx.workprec(bits), suppress(NotConstant):
                found = [
                    (b, n)
                    for p, n in pieces
                    for b in root_balls(self.engine, coefficients(EXACT, p, x))
                ]
                if all(is_sharp(ball, self.digits) for ball, _ in found):
                    return found, bits
        raise ReduceError("the roots of this polynomial cannot be told apart")

    def _squarefree(self, factor: Value) -> list[Value]:
        """Split off the repeated roots that only `i` or a radical makes possible."""
        engine, x = self.engine, self.variable
        if not engine.boundary.concerns(factor) or degree(EXACT, factor, x) < 2:
            return [factor]
        common = groebner_basis(engine, [factor, factor.derive({x: 1}, EXACT)], [x])[-1]
        if not occurs(x, common):
            return [factor]
        rest = engine.settle(divide_over_fractions(factor, common, x)[0])
        return [EXACT.fraction(rest)[0], *self._squarefree(common)]

    def _order(self, ball: Ball) -> tuple[Value, ...]:
        real, imaginary = decimal_of(ball, self.digits + _MOST_EXTRA_DIGITS // 2)
        return real, abs(imaginary), -imaginary

    def keep(self, test: Callable[[Ball], bool]) -> None:
        self.balls = [root for root in self.balls if test(root[0])]

    def keep_real(self, bounds: Sequence[Value]) -> None:
        """Keep those in a closed interval, or those that are `positive` or `negative`."""
        self.keep(lambda ball: ball.imag.contains(0))
        words = [getattr(bound, "plain", None) for bound in bounds]
        if words in (["positive"], ["negative"]):
            self.keep(lambda ball: ball.real > 0 if words == ["positive"] else ball.real < 0)
        elif len(bounds) == 2:
            low, high = map(self._bound, bounds)
            self.keep(lambda ball: not (ball.real < low or ball.real > high))
        elif bounds:
            raise ReduceError("real roots are chosen by positive, negative or two bounds")

    def _bound(self, bound: Value) -> Ball:
        infinity = Kernel("infinity")
        if bound in (infinity, EXACT.minus(infinity)):
            return float("inf") if bound is infinity else float("-inf")
        ball = self.constant(bound)
        if not ball.imag.is_zero():
            raise self.engine.refusal("a bound must be real", bound)
        return ball.real

    def constant(self, value: Value) -> Ball:
        value = exact(self.engine, value, "roots")
        if approximate(self.engine, value, 1) is None:
            raise self.engine.refusal("expected a number", value)
        with ctx.workprec(self.bits):
            return ball_of(self.engine, value)

    def keep_nearest(self, point: Value) -> None:
        target = self.constant(point)
        with ctx.workprec(self.bits):
            by_distance = sorted(self.balls, key=lambda root: abs(root[0] - target).mid())
        self.balls = [(ball, 1) for ball, _ in by_distance[:1]]

    def equations(self) -> List:
        """Round the roots, with more digits where it takes more to tell two apart."""
        engine = self.engine
        for digits in range(self.digits, self.digits + _MOST_EXTRA_DIGITS):
            numbers = [decimal_of(ball, digits) for ball, _ in self.balls]
            if len(set(numbers)) == len(numbers):
                break
        counts = [n if engine.switches["multiroot"] else 1 for _, n in self.balls]
        repeated = [number for number, n in zip(numbers, counts, strict=True) for _ in range(n)]
        return decimal_equations(engine, [(self.variable, each) for each in repeated], digits)
