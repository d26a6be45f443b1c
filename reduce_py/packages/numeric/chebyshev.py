"""Chebyshev series on an interval. The first coefficient counts half."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from flint import arb, arb_poly

from modes.equation import Equation
from modes.errors import ReduceError
from modes.guards.settings import working_precision
from modes.lists import List
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.packages.numeric.problem import Problem, largest

_Summed = TypeVar("_Summed", arb, arb_poly)

_BITS_PER_TERM = 8
"""The powers of the variable cancel more the more terms there are."""


class Series(Problem):
    def __init__(self, engine: Engine, name: str, span: Equation) -> None:
        super().__init__(engine, name)
        self.variable, interval = self.setting(span)
        with working_precision(self.working_bits):
            low, high = self.ends(interval)
            self.middle, self.radius = ((low + high) / 2).mid(), ((high - low) / 2).mid()
        if self.radius == 0:
            raise self.refusal("an interval with two different ends", interval)

    def fit(self, f: Value, count: int) -> Value:
        if count == 0:
            raise ReduceError("chebyshev_fit wants at least one coefficient")
        with working_precision(self.working_bits + _BITS_PER_TERM * count):
            turns = [arb(2 * k + 1) / (2 * count) for k in range(count)]
            nodes = [self.middle + self.radius * turn.cos_pi() for turn in turns]
            values = self.sampled(f, self.variable, nodes)
            sums = (
                sum(
                    (y * (n * turn).cos_pi() for y, turn in zip(values, turns, strict=True)), arb(0)
                )
                for n in range(count)
            )
            coefficients = [2 * total / count for total in sums]
            powers = _summed(coefficients, arb_poly([-self.middle, 1]) * (1 / self.radius)).coeffs()
            terms = [
                (((self.variable, n),) if n else (), 0 if c.contains(0) else self.tidy(c))
                for n, c in enumerate(powers)
            ]
            listed = self._listed(coefficients)
        return self.result(List((self.arithmetic.from_terms(terms), listed)))

    def value(self, coefficients: List, point: Equation) -> Value:
        with working_precision(self.working_bits):
            place = (self.number(self.setting(point)[1]) - self.middle) / self.radius
            numbers = self._numbers(coefficients)
            return self.result(self.tidy(_summed(numbers, place), largest(numbers)))

    def derivative(self, coefficients: List) -> Value:
        with working_precision(self.working_bits):
            numbers = self._numbers(coefficients)
            slopes = [arb(0)] * (len(numbers) + 1)
            for n in range(len(numbers) - 1, 0, -1):
                slopes[n - 1] = slopes[n + 1] + 2 * n * numbers[n] / self.radius
            return self.result(self._listed(slopes[:-1]))

    def integral(self, coefficients: List) -> Value:
        with working_precision(self.working_bits):
            numbers = [*self._numbers(coefficients), arb(0)]
            areas = [
                self.radius * (numbers[n - 1] - numbers[n + 1]) / (2 * n)
                for n in range(1, len(numbers) - 1)
            ]
            at_start = _summed([arb(0), *areas], arb(-1))
            return self.result(self._listed([-2 * at_start, *areas]))

    def _numbers(self, coefficients: List) -> list[arb]:
        if not coefficients.items:
            raise self.refusal("at least one coefficient", coefficients)
        return list(map(self.number, coefficients.items))

    def _listed(self, numbers: Sequence[arb]) -> List:
        return List(tuple(self.tidy(number, largest(numbers)) for number in numbers))


def _summed(coefficients: Sequence[arb], place: _Summed) -> _Summed:
    """Clenshaw's recurrence, at a place from -1 to 1."""
    later = last = place * 0
    for coefficient in coefficients[:0:-1]:
        later, last = last, 2 * place * last - later + coefficient
    return place * last - later + coefficients[0] / 2
