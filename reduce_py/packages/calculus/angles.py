"""Angles as sums of multiples of base angles, and the addition theorems on those."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from math import gcd, lcm
from typing import NamedTuple, TypeAlias

from attrs import frozen
from flint import fmpq

from modes.errors import ReduceError
from modes.rational import narrow_rational
from modes.value import Value
from reduce_py.algebra.arguments import PI
from reduce_py.algebra.workbench import Workbench


class Family(NamedTuple):
    """`even(u)^2 = 1 + sign*odd(u)^2`."""

    odd: str
    even: str
    sign: int


CIRCULAR, HYPERBOLIC = Family("sin", "cos", -1), Family("sinh", "cosh", 1)

Pair: TypeAlias = tuple[Value, Value]
"""The odd and the even function of one angle."""

_MAX_MULTIPLE = 2000
_FINEST_DIVISION = 24
"""A finer one comes from a float, which is no multiple of a small angle in any useful sense."""


class BaseAngles:
    """The largest angles of which all the terms of some given angles are whole multiples."""

    def __init__(self, bench: Workbench, angles: Iterable[Value]) -> None:
        self.arithmetic = bench.arithmetic
        multiples = defaultdict(list)
        for angle in angles:
            for unit, multiple in self._summands(angle):
                multiples[unit].append(multiple)
        self._steps = {unit: _step(unit, numbers) for unit, numbers in multiples.items()}

    def parts(self, angle: Value) -> list[tuple[Value, int]]:
        """Return the base angles in one of the given angles, each with its count."""
        steps = [
            (unit, n, self._steps[unit] or _own_step(unit, n)) for unit, n in self._summands(angle)
        ]
        return [
            (self.arithmetic.times(unit, narrow_rational(step)), int((multiple / step).p))
            for unit, multiple, step in steps
        ]

    def _summands(self, angle: Value) -> list[tuple[Value, fmpq]]:
        """Write an angle as a sum of rational multiples of units."""
        arithmetic = self.arithmetic
        top, bottom = arithmetic.fraction(angle)
        number = gcd(*[c for _, c in arithmetic.terms(bottom) if type(c) is int])
        rest = arithmetic.quotient(bottom, number)
        return [
            (arithmetic.quotient(arithmetic.monomial(monomial), rest), fmpq(c, number))
            for monomial, c in arithmetic.terms(top)
            if type(c) is int
        ]


def _step(unit: Value, multiples: list[fmpq]) -> fmpq | None:
    """Return the multiple of `unit` that is the base angle; None to take each on its own."""
    top, bottom = gcd(*[int(m.p) for m in multiples]), lcm(*[int(m.q) for m in multiples])
    is_too_fine = bottom > _FINEST_DIVISION or unit == 1
    step = fmpq(top if is_too_fine else 1, bottom)
    if unit is PI or (is_too_fine and max(abs(m) for m in multiples) > _FINEST_DIVISION * step):
        return None
    return step


def _own_step(unit: Value, multiple: fmpq) -> fmpq:
    is_simple = unit is PI and multiple.q <= _FINEST_DIVISION
    return fmpq(1, multiple.q) if is_simple else multiple


@frozen
class AdditionTheorem:
    """Both functions of a sum of angles, from those of its parts.

    The theorem is homogeneous, so `formulas` may give any pair in the right ratio, as `tan(u)` and
    `1` are.
    """

    bench: Workbench
    family: Family
    formulas: tuple[str, str] | None = None
    tidy: Callable[[Value], Value] = lambda value: value

    def of(self, parts: Sequence[tuple[Value, int]]) -> Pair:
        pairs = [self._multiple(self._pair(base), count) for base, count in parts]
        return reduce(self._added, pairs) if pairs else (0, 1)

    def _pair(self, angle: Value) -> Pair:
        odd, even = self.formulas or (f"{self.family.odd}(u)", f"{self.family.even}(u)")
        return self.bench.formula(odd, u=angle), self.bench.formula(even, u=angle)

    def _multiple(self, pair: Pair, count: int) -> Pair:
        if abs(count) > _MAX_MULTIPLE:
            raise ReduceError(f"{count} times an angle is too large a multiple to expand")
        if count == 1:
            return pair
        if count < 0:
            return self._multiple((self.bench.arithmetic.minus(pair[0]), pair[1]), -count)
        half = self._multiple(pair, count // 2)
        double = self._added(half, half)
        odd, even = self._added(double, pair) if count % 2 else double
        return self.tidy(odd), self.tidy(even)

    def _added(self, a: Pair, b: Pair) -> Pair:
        plus, times = self.bench.arithmetic.plus, self.bench.arithmetic.times
        return (
            plus(times(a[0], b[1]), times(a[1], b[0])),
            plus(times(a[1], b[1]), times(self.family.sign, times(a[0], b[0]))),
        )
