"""Where a function may fail to be continuous on a range, which the fundamental theorem needs."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from flint import fmpz_poly

from modes.balls import approximate
from modes.floats import DOUBLE_BITS
from modes.series import INFINITY
from modes.value import Value
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis, scalar_arguments
from reduce_py.packages.calculus.limit_methods import is_infinite
from reduce_py.packages.calculus.signs import evident_sign, is_complex

_BREAKING_AT_ZERO = frozenset({"log", "log10", "expt", "abs", "sign", "ei", "ci"})


class Range:
    """The numbers strictly between two ends, either of which may be the greater."""

    def __init__(self, axis: Axis, low: Value, high: Value) -> None:
        self.axis = axis
        self.low, self.high = low, high

    def break_point(self, value: Value) -> Value | None:
        """Return a point inside at which a linear denominator or argument is zero."""
        zeros = (
            z for p in self._critical(value) if p is not None for z in self.axis.linear_zeros(p)
        )
        return next((zero for zero in zeros if self._contains(zero)), None)

    def is_surely_continuous(self, value: Value) -> bool:
        return all(p is not None and self.has_no_zero(p) for p in self._critical(value))

    def has_no_zero(self, polynomial: Value) -> bool:
        return all(self._is_never_zero(base) for base, _ in self.axis.factors(polynomial))

    def sign(self, value: Value) -> int | None:
        """Return the sign of a function that is continuous and has no zero in the range."""
        ends = [end for end in (self.low, self.high) if not is_infinite(end)]
        if len(ends) == 1:
            far = self.high if is_infinite(self.high) else self.low
            ends.append(self.axis.formula("a + b/infinity", a=ends[0], b=far))
        middle = self.axis.formula("(a + b)/2", a=ends[0], b=ends[1]) if ends else 0
        return evident_sign(self.axis.bench, self.axis.at(value, middle))

    def _critical(self, value: Value) -> Iterator[Value | None]:
        """Yield the polynomials whose zeros may be breaks, and None for breaks of other kinds."""
        axis = self.axis
        yield axis.arithmetic.fraction(value)[1]
        for kernel in axis.functions(value):
            if kernel.head == "taylor":
                yield None
                continue
            for arg in scalar_arguments(kernel):
                yield from self._critical(arg)
            if (
                axis.bench.has_trait(kernel.head, Trait.ENTIRE)
                or axis.is_exponential(kernel)
                or axis.is_unknown(kernel)
            ):
                continue
            if kernel.head in _BREAKING_AT_ZERO and not is_complex(self.axis.bench, kernel):
                yield axis.arithmetic.fraction((kernel.args or ())[0])[0]
            elif not axis.bench.has_trait(kernel.head, Trait.CONTINUOUS_ON_REALS) or is_complex(
                self.axis.bench, kernel
            ):
                yield None

    def _is_never_zero(self, factor: Value) -> bool:
        axis, parts = self.axis, self.axis.polynomial(factor)
        if parts is None:
            return axis.is_exponential(factor)
        if evident_sign(self.axis.bench, factor):
            return True
        if max(parts) == 1:
            return self._contains(axis.linear_zeros(factor)[0]) is False
        if unknowns_in(self.axis.bench, self.low, self.high) or not all(
            type(c) is int for c in parts.values()
        ):
            return False
        low, high = sorted(map(partial(_position, self.axis.bench), (self.low, self.high)))
        dense: Any = fmpz_poly([parts.get(n, 0) for n in range(max(parts) + 1)])
        roots = dense.complex_roots()
        return all(not z.imag.contains(0) or z.real < low or z.real > high for z, _ in roots)

    def _contains(self, point: Value) -> bool | None:
        """Tell whether a point is inside; None if that depends on parameters."""
        signs = []
        for end in (self.low, self.high):
            text = "b/infinity" if is_infinite(end) else "b - p"
            signs.append(evident_sign(self.axis.bench, self.axis.formula(text, b=end, p=point)))
        if 0 in signs:
            return False
        return (
            None if None in signs or unknowns_in(self.axis.bench, point) else signs[0] != signs[1]
        )


def _position(engine: Engine, end: Value) -> float:
    if is_infinite(end):
        return float("inf") if end is INFINITY else float("-inf")
    ball = approximate(engine, end, DOUBLE_BITS)
    return float("nan") if ball is None else float(ball.real)
