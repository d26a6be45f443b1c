"""Definite integrals.

The fundamental theorem is trusted where the antiderivative is surely continuous. Any other value,
ours or SymPy's, must agree with quadrature. Parameters are real, and such that the integral exists.
"""

from __future__ import annotations

from collections.abc import Iterator

from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, occurs
from modes.value import Expression, Value
from reduce_py.algebra.sampling import is_real, samples, unknowns_in, value_at
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.antiderivatives import native_antiderivative
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.continuity import Range
from reduce_py.packages.calculus.limit_methods import (
    ABOVE,
    BELOW,
    by_continuity,
    is_infinite,
    native_limit,
)
from reduce_py.packages.calculus.one_sided import Assumptions
from reduce_py.packages.calculus.signs import evident_sign, is_complex

_CHECKED_BITS = 28
_CHECKING_SPLITS = 16
_SLACK = 64
"""How many times its estimated error a quadrature may be off."""


def definite_integral(axis: Axis, integrand: Value, low: Value, high: Value) -> Value | None:
    """Return the value, which is infinite for some divergent integrals, or None."""
    if not axis.is_explicit(integrand):
        return None
    if low == high:
        return 0
    span = Range(axis, low, high)
    if (middle := span.break_point(integrand)) is not None:
        halves = [
            definite_integral(axis, integrand, *ends) for ends in ((low, middle), (middle, high))
        ]
        return None if None in halves else _extended_sum(axis, *halves)
    return _Integral(span, _without_abs(span, integrand)).value()


def _extended_sum(axis: Axis, a: Value, b: Value) -> Value | None:
    infinite = {term for term in (a, b) if is_infinite(term)}
    return axis.total([a, b]) if not infinite else infinite.pop() if len(infinite) == 1 else None


def _without_abs(span: Range, integrand: Value) -> Value:
    images = {}
    for kernel in span.axis.all_functions(integrand):
        if is_call(kernel, "abs") or is_call(kernel, "sign"):
            (arg,) = kernel.args or ()
            if span.is_surely_continuous(kernel) and (sign := span.sign(arg)):
                images[kernel] = span.axis.arithmetic.times(
                    sign, arg if kernel.head == "abs" else 1
                )
    return span.axis.bench.replaced(integrand, images)


def _with_known_angles(axis: Axis, value: Value) -> Value:
    """Recognise `atan(3/sqrt(3))` and its like, which the functions know in only one spelling."""
    images = {}
    for kernel in value.kernels if isinstance(value, Expression) else ():
        if (
            kernel.args
            and kernel.head in ("asin", "acos", "atan")
            and not unknowns_in(axis.bench, kernel)
        ):
            twelfths = value_at(axis.bench, axis.formula("12*a/pi", a=kernel), {})
            if twelfths is not None and (count := twelfths.unique_fmpz()) is not None:
                angle = axis.formula("n*pi/12", n=int(count))
                forward = axis.bench.call(kernel.head[1:], angle)
                if axis.formula("a - b", a=forward, b=kernel.args[0]) == 0:
                    images[kernel] = angle
    return axis.bench.replaced(value, images)


class _Integral:
    def __init__(self, span: Range, integrand: Value) -> None:
        self.span, self.axis, self.bench = span, span.axis, span.axis.bench
        self.integrand = integrand
        self.ends = (span.low, span.high)
        inside = [k for k in unknowns_in(self.bench, integrand) if span.axis.is_constant(k)]
        self.parameters = list(dict.fromkeys([*inside, *unknowns_in(self.bench, *self.ends)]))

    def value(self) -> Value | None:
        axis, assumptions = self.axis, Assumptions(self.axis.bench, are_allowed=True)
        primitive, rest = native_antiderivative(axis, self.integrand)
        value = self._between_ends(primitive, assumptions) if rest == 0 else None
        if value is not None:
            is_sure = all(map(self.span.is_surely_continuous, (self.integrand, primitive)))
            is_doubtful = assumptions.of_decay and not self._needs_decay(primitive)
            if is_doubtful or assumptions.of_signs or self._has_inner_abs(value):
                value, is_sure = self._for_any_signs(value, is_sure)
            if is_sure or self._is_confirmed(value):
                return value
        if not axis.is_closed_form(self.integrand):
            return None
        from reduce_py.packages.calculus import fallback

        for value in fallback.definite_integrals(axis, self.integrand, *self.ends):
            value = self._for_any_signs(value, False)[0]
            if self._is_confirmed(value):
                return value
        return None

    def _between_ends(self, primitive: Value, assumptions: Assumptions) -> Value | None:
        axis, (low, high) = self.axis, self.ends
        primitive = self._with_real_logarithms(primitive)
        far = [end for end in (high, axis.arithmetic.minus(low)) if is_infinite(end)]
        length = (
            axis.formula("b/infinity", b=far[0]) if far else axis.formula("b - a", a=low, b=high)
        )

        def at(end: Value, side: int) -> Value | None:
            reached = None if is_infinite(end) else by_continuity(axis, primitive, end)
            if reached is not None:
                return reached
            inwards = side * (assumptions.sign(length) or 1)
            return native_limit(axis, primitive, end, inwards, assumptions)

        first, last = at(low, ABOVE), at(high, BELOW)
        if first is None or last is None:
            return None
        value = _extended_sum(axis, last, axis.arithmetic.minus(first))
        return None if value is None else _with_known_angles(axis, value)

    def _with_real_logarithms(self, primitive: Value) -> Value:
        """Change the sign of a negative argument, where that only adds a constant."""
        axis, images = self.axis, {}
        for kernel in axis.functions(primitive):
            if not is_call(kernel, "log"):
                continue
            (arg,) = kernel.args or ()
            flipped = self.bench.call("log", axis.arithmetic.minus(arg))
            change = axis.formula(
                "a - b", a=self.bench.replaced(primitive, {kernel: flipped}), b=primitive
            )
            weight = axis.formula("c/(a - b)", c=change, a=flipped, b=kernel)
            if axis.is_constant(weight) and self._sign_inside(arg) == -1:
                images[kernel] = flipped
        return self.bench.replaced(primitive, images)

    def _sign_inside(self, value: Value) -> int | None:
        try:
            return self.span.sign(value) or evident_sign(
                self.bench, self.axis.at(value, self.span.low)
            )
        except ReduceError:
            return None

    def _needs_decay(self, primitive: Value) -> bool:
        """Tell whether the integral diverges if a power grows, which `tanh(a*x)` would survive."""
        axis, bottom = self.axis, self.axis.arithmetic.fraction(primitive)[1]
        is_flat = all(
            (kernel.head == "expt" or axis.bench.has_trait(kernel.head, Trait.ENTIRE))
            and not any(map(axis.functions, kernel.args or ()))
            for kernel in axis.functions(primitive)
        )
        return is_flat and len(axis.collect(bottom, axis.functions(bottom))) == 1

    def _has_inner_abs(self, value: Value) -> bool:
        kernels = value.kernels if isinstance(value, Expression) else ()
        return any(Kernel("abs", (p,)) in k.inner_kernels for p in self.parameters for k in kernels)

    def _for_any_signs(self, value: Value, is_sure: bool) -> tuple[Value, bool]:
        """Extend a value for positive parameters by symmetry, and tell if it is still sure."""
        value = self.bench.replaced(value, {Kernel("abs", (p,)): p for p in self.parameters})
        for parameter in self.parameters if not is_infinite(value) else ():
            parity = next(self._parities(parameter), None)
            if parity is None:
                is_sure = False
                continue
            mirrored = self._mirrored(value, parameter)
            is_below = occurs(parameter, self.axis.arithmetic.fraction(value)[1])
            sign = self.bench.formula("p/abs(p)" if is_below else "abs(p)/p", p=parameter)
            if self.bench.formula("m + s*v", m=mirrored, s=parity, v=value) == 0:
                value = self.bench.formula("s*v", s=sign, v=value)
            elif self.bench.formula("m - s*v", m=mirrored, s=parity, v=value) != 0:
                value = self.bench.replaced(value, {parameter: self.bench.call("abs", parameter)})
                value = self.bench.formula("s*v", s=sign if parity < 0 else 1, v=value)
        return value, is_sure

    def _parities(self, parameter: Kernel) -> Iterator[int]:
        """Yield 1 if the integral is evidently even in a parameter, and -1 if it is odd."""
        axis, minus = self.axis, self.axis.arithmetic.minus
        ends = tuple(self._mirrored(end, parameter) for end in self.ends)
        mirrored = self._mirrored(self.integrand, parameter)
        reflected = minus(axis.at(mirrored, minus(axis.x)))
        opposite = tuple(map(minus, self.ends))
        for same_ends, integrand in (
            (self.ends, mirrored),
            (self.ends[::-1], minus(mirrored)),
            (opposite, reflected),
            (opposite[::-1], minus(reflected)),
        ):
            for parity in (1, -1) if ends == same_ends else ():
                if axis.formula("g - s*f", g=integrand, s=parity, f=self.integrand) == 0:
                    yield parity

    def _mirrored(self, value: Value, parameter: Kernel) -> Value:
        return self.bench.replaced(value, {parameter: self.axis.arithmetic.minus(parameter)})

    def _is_confirmed(self, value: Value) -> bool:
        """Tell whether quadrature agrees wherever it converges, and does so somewhere."""
        if not self.axis.is_closed_form(self.integrand):
            return False
        from reduce_py.packages.calculus.quadrature import integral

        agreements = 0
        for sample in samples(self.parameters):
            estimate = integral(
                self.axis.bench,
                self.integrand,
                self.axis.x,
                self.ends,
                sample,
                bits=_CHECKED_BITS,
                splits=_CHECKING_SPLITS,
            )
            is_unintended = estimate is not None and not is_real(estimate) and bool(sample)
            if estimate is None or (is_unintended and not is_complex(self.bench, self.integrand)):
                continue
            claimed = None if is_infinite(value) else value_at(self.bench, value, sample)
            if claimed is None or abs(claimed - estimate.mid()) > _SLACK * estimate.rad():
                return False
            agreements += 1
        return agreements > 0 or is_infinite(value) or self._oscillates_for_ever()

    def _oscillates_for_ever(self) -> bool:
        """Tell whether quadrature failed only because it cannot follow waves to infinity."""
        has_waves = any(k.head in ("sin", "cos") for k in self.axis.functions(self.integrand))
        is_endless = any(map(is_infinite, self.ends))
        has_parities = all(any(self._parities(p)) for p in self.parameters)
        is_continuous = self.span.is_surely_continuous(self.integrand)
        return has_waves and is_endless and has_parities and is_continuous
