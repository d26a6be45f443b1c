"""Where a function may fail to be continuous on a range, which the fundamental theorem needs."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from math import ceil, floor, inf, nan, tau

from flint import acb, arb, fmpz_poly

from modes.balls import Ball, NotConstant, approximate, ball_of
from modes.floats import DOUBLE_BITS
from modes.kernel import Kernel
from modes.series import INFINITY
from modes.value import Value
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.algebra.univariate import coefficients
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis, scalar_arguments
from reduce_py.packages.calculus.integrals.poles import poles
from reduce_py.packages.calculus.limit_methods import is_infinite
from reduce_py.packages.calculus.signs import evident_sign, is_complex

_BREAKS = {
    # What is zero wherever a function of `u` has a pole, a jump, a corner or a branch point.
    **dict.fromkeys(("log", "log10", "expt", "abs", "sign", "ei", "ci", "chi"), "u"),
    **dict.fromkeys(("coth", "csch", "acot", "bessely", "besselk"), "u"),
    **dict.fromkeys(("tan", "sec"), "cos(u)"),
    **dict.fromkeys(("cot", "csc"), "sin(u)"),
    **dict.fromkeys(("asin", "acos", "acosh", "atanh", "acoth"), "u^2 - 1"),
}
_ARGUMENTS = {
    # The arguments at which a function has the value `c`; a circular one, in each turn.
    "log": ("e^c",),
    "abs": ("c", "-c"),
    "sinh": ("asinh(c)",),
    "sin": ("asin(c)", "pi - asin(c)"),
    "cos": ("acos(c)", "-acos(c)"),
    "tan": ("atan(c)", "atan(c) + pi"),
}
_PERIODIC = ("sin", "cos", "tan")
_MOST_TURNS = 20
_MOST_INTERVALS = 200


def real_zeros(axis: Axis, polynomial: Value) -> list[float] | None:
    """Return None unless the coefficients are integers."""
    parts = axis.polynomial(polynomial) or {0: None}
    dense = [parts.get(n, 0) for n in range(max(parts) + 1)]
    if len(whole := [c for c in dense if isinstance(c, int)]) < len(dense):
        return None
    roots: list[Ball] = fmpz_poly(whole).complex_roots()
    return [float(z.real) for z, _ in roots if z.imag.is_zero()]


class Range:
    """The numbers strictly between two ends, either of which may be the greater."""

    def __init__(self, axis: Axis, low: Value, high: Value) -> None:
        self.axis, self.bench = axis, axis.bench
        self.low, self.high = low, high

    @property
    def ends(self) -> tuple[Value, Value]:
        return self.low, self.high

    def halves(self, middle: Value) -> tuple[Range, Range]:
        return Range(self.axis, self.low, middle), Range(self.axis, middle, self.high)

    def break_point(self, value: Value) -> Value | None:
        """Return a point inside at which a function may not be continuous, if one is known."""
        return next((zero for zero in self.breaks(value) if self._contains(zero)), None)

    def breaks(self, value: Value) -> Iterator[Value]:
        """Yield the known points, inside or not, at which a function may not be continuous."""
        for factor in self._critical(value):
            yield from (self._zeros(factor) if factor is not None else None) or ()

    def is_surely_continuous(self, value: Value, excused: Collection[Value] = ()) -> bool:
        """Tell this of a function, given that the `excused` factors have no zero."""
        factors = (factor for factor in self._critical(value) if factor not in excused)
        return all(factor is not None and self._is_never_zero(factor) for factor in factors)

    @property
    def middle(self) -> Value:
        """Some point inside."""
        ends = [end for end in self.ends if not is_infinite(end)]
        if len(ends) == 1:
            far = self.high if is_infinite(self.high) else self.low
            ends.append(self.axis.formula("a + b/infinity", a=ends[0], b=far))
        return self.axis.formula("(a + b)/2", a=ends[0], b=ends[1]) if ends else 0

    def sign(self, value: Value, *, are_names_positive: bool = False) -> int | None:
        """Return the sign of a function that is continuous and has no zero in the range."""
        height = self.axis.at(value, self.middle)
        return evident_sign(self.bench, height, are_names_positive=are_names_positive)

    def position(self, point: Value) -> float:
        """Return a real point as a float, and anything else as not a number."""
        if is_infinite(point):
            return inf * self.position(self.bench.replaced(point, {INFINITY: 1}))
        ball = approximate(self.bench, point, DOUBLE_BITS)
        return float(ball.real) if ball is not None and ball.imag.is_zero() else nan

    def _critical(self, value: Value) -> Iterator[Value | None]:
        """Yield the factors whose zeros may be breaks, and None for breaks of other kinds."""
        axis, has_trait = self.axis, self.bench.has_trait
        yield from self._factors(axis.arithmetic.fraction(value)[1])
        for kernel in axis.functions(value):
            if kernel.head == "taylor":
                yield None
                continue
            args = [arg for arg in scalar_arguments(kernel) if not axis.is_constant(arg)]
            for arg in args:
                yield from self._critical(arg)
            if axis.is_exponential(kernel) or axis.is_unknown(kernel):
                continue
            if has_trait(kernel.head, Trait.ENTIRE):
                continue
            if is_complex(self.bench, kernel):
                yield None
            elif kernel.head in _BREAKS:
                vanishing = axis.formula(_BREAKS[kernel.head], u=args[0])
                yield from self._factors(axis.arithmetic.fraction(vanishing)[0])
            elif not has_trait(kernel.head, Trait.CONTINUOUS_ON_REALS):
                yield None

    def _factors(self, polynomial: Value) -> list[Value]:
        return [base for base, _ in self.axis.factors(polynomial)]

    def _is_never_zero(self, factor: Value) -> bool:
        if (zeros := self._zeros(factor)) is not None:
            return all(self._contains(zero) is False for zero in zeros)
        if unknowns_in(self.bench, *self.ends):
            return False
        low, high = sorted(map(self.position, self.ends))
        if (roots := real_zeros(self.axis, factor)) is None:
            return self._is_apart_from_zero(factor, low, high)
        return all(root < low or root > high for root in roots)

    def _is_apart_from_zero(self, value: Value, low: float, high: float) -> bool:
        """Prove it by interval arithmetic, on ever smaller parts of a finite range."""
        pending = [(low, high)]
        for a, b in pending:
            if not b - a < inf or len(pending) > _MOST_INTERVALS:
                return False
            try:
                ball = ball_of(self.bench, value, {self.axis.x: acb(arb(a).union(arb(b)))})
            except NotConstant:
                return False
            if not ball.is_finite() or ball.contains(0):
                pending += [(a, (a + b) / 2), ((a + b) / 2, b)]
        return True

    def _zeros(self, factor: Value) -> list[Value] | None:
        """Return points among which are all the zeros in the range; None if they are not known."""
        axis, kernels = self.axis, self.axis.varying(factor)
        has_constant = () in axis.collect(factor, kernels)
        if axis.is_exponential(factor) or (has_constant and evident_sign(self.bench, factor)):
            return []
        if kernels == [axis.x]:
            return self._zeros_of_polynomial(factor)
        parts = coefficients(axis.arithmetic, factor, kernels[0])
        if len(kernels) > 1 or max(parts) > 1 or axis.is_unknown(kernels[0]):
            return None
        return self._points_where(kernels[0], axis.formula("-b/a", a=parts[1], b=parts.get(0, 0)))

    def _zeros_of_polynomial(self, factor: Value) -> list[Value] | None:
        if self.axis.degree(factor) == 1:
            return self.axis.linear_zeros(factor)
        if unknowns_in(self.bench, factor) != [self.axis.x] or is_complex(self.bench, factor):
            return None
        found = poles(self.axis, factor)
        return None if found is None else [real for real, imaginary in found if imaginary == 0]

    def _points_where(self, kernel: Kernel, level: Value) -> list[Value] | None:
        axis = self.axis
        match kernel.head, kernel.args:
            case "expt", (base, u) if axis.is_constant(base):
                texts: tuple[str, ...] = ("log(c)/log(k)",)
            case "expt", (u, base) if axis.is_constant(base):
                texts = ("c^(1/k)" if level != 0 else "0",)
            case head, (u,) if head in _ARGUMENTS:
                texts, base = _ARGUMENTS[head], 0
            case _:
                return None
        if unknowns_in(self.bench, level):
            return None
        if kernel.head in ("sin", "cos") and abs(self.position(level)) > 1:
            return []
        targets: list[Value] | None = [axis.formula(text, c=level, k=base) for text in texts]
        if targets and kernel.head in _PERIODIC:
            targets = self._in_every_turn(u, targets)
        tops = [axis.arithmetic.fraction(axis.formula("u - v", u=u, v=v))[0] for v in targets or ()]
        found = [self._zeros(factor) for top in tops for factor in self._factors(top)]
        if targets is None or None in found:
            return None
        return [zero for zeros in found for zero in zeros or ()]

    def _in_every_turn(self, angle: Value, targets: list[Value]) -> list[Value] | None:
        if not self.axis.of_degree(angle, 1):
            return None
        low, high = sorted(self.position(self.axis.at(angle, end)) / tau for end in self.ends)
        if not high - low < _MOST_TURNS:
            return None
        turns = range(floor(low) - 1, ceil(high) + 1)
        return [self.axis.formula("v + 2*k*pi", v=v, k=k) for k in turns for v in targets]

    def _contains(self, point: Value) -> bool | None:
        """Tell whether a point is inside; None if that depends on parameters."""
        gaps = [
            self.axis.formula("b/infinity" if is_infinite(end) else "b - p", b=end, p=point)
            for end in self.ends
        ]
        signs = [evident_sign(self.bench, gap) for gap in gaps]
        if 0 in signs:
            return False
        if None not in signs:
            return signs[0] != signs[1]
        # The gaps may have one parameter's unknown sign in common, as in the range from -a to a.
        ratio = evident_sign(self.bench, self.axis.formula("a/b", a=gaps[0], b=gaps[1]))
        return None if ratio is None or any(map(is_infinite, self.ends)) else ratio < 0
