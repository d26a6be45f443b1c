"""The fundamental theorem: the rise of an antiderivative, taken between its jumps."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from modes.errors import ReduceError
from modes.kernel import Kernel, is_call
from modes.series import INFINITY
from modes.value import Expression, Value, kernels_in
from reduce_py.algebra.arguments import content_factors
from reduce_py.algebra.sampling import unknowns_in, value_at
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.integrals.confirmation import Witness, sure_poles
from reduce_py.packages.calculus.integrals.continuity import Range
from reduce_py.packages.calculus.limit_methods import (
    ABOVE,
    BELOW,
    by_continuity,
    is_infinite,
    native_limit,
)
from reduce_py.packages.calculus.one_sided import Assumptions
from reduce_py.packages.calculus.signs import evident_sign, is_complex

_ODD_ASYMPTOTES = {"atan": "pi/2", "si": "pi/2", "erf": "1"}


class Rise(NamedTuple):
    value: Value
    is_continuous: bool
    """The integrand and the antiderivative surely are, between the points at which it was split."""
    assumes_signs: bool
    """It was found for positive parameters, though the integral may exist for others."""


def extended_sum(axis: Axis, a: Value | None, b: Value | None) -> Value | None:
    if a is None or b is None:
        return None
    infinite = {term for term in (a, b) if is_infinite(term)}
    return axis.total([a, b]) if not infinite else infinite.pop() if len(infinite) == 1 else None


def rise(witness: Witness, primitive: Value) -> Rise | None:
    theorem = _Theorem(witness)
    if (value := theorem.over(witness.span, primitive)) is None:
        return None
    assumptions = theorem.assumptions
    is_doubtful = assumptions.of_decay and (
        is_infinite(value) or not _needs_decay(witness.axis, primitive)
    )
    return Rise(value, theorem.is_continuous, is_doubtful or assumptions.of_signs)


class _Theorem:
    def __init__(self, witness: Witness) -> None:
        self.witness, self.axis, self.bench = witness, witness.axis, witness.bench
        self.assumptions = Assumptions(self.bench, are_allowed=True)
        self.is_continuous = witness.span.is_surely_continuous(witness.integrand)
        self.excused: list[Value] = []
        """Poles that are outside the range whenever the integral exists, as it sometimes does."""
        if not self.is_continuous and (poles := sure_poles(self.axis, witness.integrand)):
            self.is_continuous = any(map(witness.is_continuous_at, witness.points(0)))
            self.excused = poles

    def over(self, span: Range, primitive: Value) -> Value | None:
        axis = self.axis
        if (middle := span.break_point(primitive)) is not None:
            return extended_sum(axis, *[self.over(half, primitive) for half in span.halves(middle)])
        self.is_continuous &= span.is_surely_continuous(primitive, self.excused)
        if not self._has_right_branches(span, primitive):
            return None
        primitive = _with_real_logarithms(span, primitive)
        first = self._at(span, primitive, span.low, ABOVE)
        last = None if first is None else self._at(span, primitive, span.high, BELOW)
        return None if first is None else extended_sum(axis, last, axis.arithmetic.minus(first))

    def _has_right_branches(self, span: Range, primitive: Value) -> bool:
        """The antiderivative was checked elsewhere, and only where the integrand is real."""
        axis = self.axis
        if not any(
            k.head == "expt" and not axis.is_exponential(k) for k in axis.all_functions(primitive)
        ):
            return True
        error = axis.formula("d - f", d=axis.slope(primitive), f=self.witness.integrand)
        point = next(self.witness.points(0))
        if error == 0 or (middle := value_at(self.bench, span.middle, point)) is None:
            return True
        size = value_at(self.bench, error, {**point, axis.x: middle})
        return size is None or bool(size.is_zero())

    def _at(self, span: Range, primitive: Value, end: Value, side: int) -> Value | None:
        axis = self.axis
        reached = None if is_infinite(end) else by_continuity(axis, primitive, end)
        if reached is not None:
            return reached
        far = [p for p in (span.high, axis.arithmetic.minus(span.low)) if is_infinite(p)]
        length = (
            axis.formula("b/infinity", b=far[0])
            if far
            else axis.formula("b - a", a=span.low, b=span.high)
        )
        inwards = side * (self.assumptions.sign(length) or 1)
        asymptotes = {
            call: height
            for call in axis.functions(primitive)
            if call.head in _ODD_ASYMPTOTES and axis.is_summand(call, primitive)
            if (height := self._asymptote(call, end, inwards)) is not None
        }
        rest = axis.outwardly(primitive, asymptotes)
        if axis.is_constant(rest):
            return rest
        return native_limit(axis, rest, end, inwards, self.assumptions)

    def _asymptote(self, call: Kernel, end: Value, side: int) -> Value | None:
        """Return what `atan(u)` or the like tends to if `u` grows, for either sign of `u`."""
        no_assumptions = Assumptions(self.bench, are_allowed=False)
        limit = native_limit(self.axis, argument(call), end, side, no_assumptions)
        if limit is None or not is_infinite(limit) or is_complex(self.bench, limit):
            return None
        # A root is taken to be real, which needs confirming unless the integral needs it too.
        roots = [k for k in kernels_in(iter([argument(call)])) if is_call(k, "expt")]
        bases = [root.args[0] for root in roots if self.axis.is_constant(root)]
        if call.head != "erf" and any(evident_sign(self.bench, base) != 1 for base in bases):
            self.is_continuous = False
        direction = self.bench.replaced(limit, {INFINITY: 1})
        signs = [kernel for kernel in kernels_in(iter([direction])) if kernel.head == "sign"]
        direction = self.axis.outwardly(
            direction, {k: self._sign(argument(k), bases) for k in signs}
        )
        return self.axis.formula(f"s*{_ODD_ASYMPTOTES[call.head]}", s=direction)

    def _sign(self, value: Value, radicands: Sequence[Value]) -> Value:
        """Return the sign as a product of calls of `sign`, less the factors that are evident."""
        number, factors = content_factors(value)
        signs = [self._sign_of_factor(base, radicands) for base, count in factors if count % 2]
        return self.axis.arithmetic.product([1 if number > 0 else -1, *signs])

    def _sign_of_factor(self, factor: Value, radicands: Sequence[Value]) -> Value:
        """That of `k - 1` is known beside `sqrt(1 - k^2)`."""
        bench = self.bench
        if sign := evident_sign(bench, factor):
            return sign
        product = self.axis.arithmetic.product([factor, *radicands])
        if not self.is_continuous and len(unknowns_in(bench, product)) == 1:
            signs = {
                evident_sign(bench, bench.replaced(factor, point))
                for point in self.witness.points(product)
                if all(evident_sign(bench, bench.replaced(u, point)) == 1 for u in radicands)
            }
            if len(signs) == 1 and (sign := signs.pop()):
                return sign
        return bench.call("sign", factor)


def _with_real_logarithms(span: Range, primitive: Value) -> Value:
    """Change the sign of an argument that seems negative, where that only adds a constant."""
    axis, images = span.axis, {}
    for call in axis.functions(primitive):
        if call.head == "log" and axis.is_summand(call, primitive):
            inside = argument(call)
            if _likely_sign_inside(span, inside) == -1:
                images[call] = axis.formula("log(-u)", u=inside)
    return axis.outwardly(primitive, images)


def _likely_sign_inside(span: Range, value: Value) -> int | None:
    try:
        at_start = span.axis.at(value, span.low)
        return span.sign(value, are_names_positive=True) or evident_sign(
            span.bench, at_start, are_names_positive=True
        )
    except ReduceError:
        return None


def _needs_decay(axis: Axis, primitive: Value) -> bool:
    """Tell whether the integral diverges if a power grows, which `tanh(a*x)` would survive."""
    bottom = axis.arithmetic.fraction(primitive)[1]
    is_flat = all(
        (kernel.head in ("expt", "log") or axis.bench.has_trait(kernel.head, Trait.ENTIRE))
        and not any(map(axis.functions, kernel.args or ()))
        for kernel in axis.functions(primitive)
    )
    return is_flat and len(axis.collect(bottom, axis.functions(bottom))) == 1


def for_any_signs(witness: Witness, value: Value) -> tuple[Value, bool]:
    """Extend a value for positive parameters by symmetry, and tell if each of them had one."""
    bench, parameters = witness.bench, witness.parameters
    sizes = {Kernel(name, (p,)): v for p in parameters for name, v in (("abs", p), ("sign", 1))}
    value, is_sure = bench.replaced(value, sizes), not is_infinite(value)
    for parameter in parameters if is_sure else ():
        if (parity := _parity(witness, parameter)) is None:
            is_sure = False
            continue
        known = {"m": _mirrored(witness, value, parameter), "s": parity, "v": value}
        sign = bench.call("sign", parameter)
        if bench.formula("m + s*v", **known) == 0:
            value = bench.formula("s*v", s=sign, v=value)
        elif bench.formula("m - s*v", **known) != 0:
            value = bench.replaced(value, {parameter: bench.call("abs", parameter)})
            value = bench.formula("s*v", s=sign if parity < 0 else 1, v=value)
    return value, is_sure


def has_inner_abs(witness: Witness, value: Value) -> bool:
    kernels = value.kernels if isinstance(value, Expression) else ()
    return any(Kernel("abs", (p,)) in k.inner_kernels for p in witness.parameters for k in kernels)


def _parity(witness: Witness, parameter: Kernel) -> int | None:
    """Return 1 if the integral is evidently even in a parameter, and -1 if it is odd."""
    axis, minus, span = witness.axis, witness.axis.arithmetic.minus, witness.span
    ends = tuple(_mirrored(witness, end, parameter) for end in span.ends)
    mirrored = _mirrored(witness, witness.integrand, parameter)
    reflected = minus(axis.at(mirrored, minus(axis.x)))
    opposite = tuple(map(minus, span.ends))
    for same_ends, integrand in (
        (span.ends, mirrored),
        (span.ends[::-1], minus(mirrored)),
        (opposite, reflected),
        (opposite[::-1], minus(reflected)),
    ):
        for parity in (1, -1) if ends == same_ends else ():
            if axis.formula("g - s*f", g=integrand, s=parity, f=witness.integrand) == 0:
                return parity
    return None


def _mirrored(witness: Witness, value: Value, parameter: Kernel) -> Value:
    return witness.bench.replaced(value, {parameter: witness.axis.arithmetic.minus(parameter)})
