"""The parallel Risch method, of Risch and Norman.

The functions in an integrand, and those in their derivatives, are taken for independent variables.
By Liouville's theorem an elementary integral is then a quotient of polynomials in them, plus some
logarithms. The denominator and the logarithms are read off the integrand, the degrees are guessed,
and the coefficients solve a linear system. So a failure proves nothing.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import prod

from modes.kernel import Kernel
from modes.value import Scalar, Value
from reduce_py.algebra.univariate import degree
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.coefficients import Candidate, common_denominator, fit
from reduce_py.packages.calculus.integrals.radicals import radicand
from reduce_py.packages.calculus.integrals.waves import without_even_squares
from reduce_py.packages.calculus.trigonometry import (
    AS_QUOTIENTS,
    FAMILIES,
    HYPERBOLIC_AS_POWERS,
    expanded,
    rewritten,
)

_MOST_FUNCTIONS = 6
_NOT_SMOOTH = ("abs", "sign", "taylor")
_BY_HALF_ANGLE = {
    "sin": "2*tan(u/2)/(1 + tan(u/2)^2)",
    "cos": "(1 - tan(u/2)^2)/(1 + tan(u/2)^2)",
}


def ansatz_for(axis: Axis, integrand: Value) -> Ansatz | None:
    functions = axis.all_functions(integrand)
    if not functions or any(axis.is_unknown(k) or k.head in _NOT_SMOOTH for k in functions):
        return None
    if not _has_only_plain_waves(axis, integrand):
        integrand = _in_tangents_and_powers(axis, integrand)
    slopes = _tower(axis, integrand)
    return Ansatz(axis, integrand, slopes) if slopes else None


def _has_only_plain_waves(axis: Axis, value: Value) -> bool:
    """Tell whether `sin` and `cos` can stay, as they can in a numerator if they share an angle."""
    waves = [k for k in axis.functions(value) if k.head in FAMILIES or k.head in AS_QUOTIENTS]
    below = axis.functions(axis.arithmetic.fraction(value)[1])
    are_plain = all(call.head in _BY_HALF_ANGLE and call not in below for call in waves)
    return are_plain and len({call.args for call in waves}) == 1


def _in_tangents_and_powers(axis: Axis, value: Value) -> Value:
    """Leave only functions between which there is no identity."""
    bench, heads = axis.bench, {kernel.head for kernel in axis.functions(value)}
    is_in_tangents = heads.isdisjoint({"sin", "cos", "sec", "csc"})
    quotients = AS_QUOTIENTS | ({"tan": "tan(u)", "cot": "1/tan(u)"} if is_in_tangents else {})
    value = rewritten(bench, rewritten(bench, value, quotients), HYPERBOLIC_AS_POWERS)
    if len({kernel.args for kernel in axis.functions(value) if kernel.head in _BY_HALF_ANGLE}) > 1:
        value = expanded(bench, value)
    return _by_half_angles(axis, value)


def _by_half_angles(axis: Axis, value: Value) -> Value:
    """The arguments of other functions stay as they are, and will be so in the answer."""
    calls = [kernel for kernel in axis.functions(value) if kernel.head in _BY_HALF_ANGLE]
    images = {k: axis.formula(_BY_HALF_ANGLE[k.head], u=argument(k)) for k in calls}
    return axis.outwardly(value, images)


def _tower(axis: Axis, integrand: Value) -> dict[Kernel, Value] | None:
    """Return the derivative of each kernel, until no new kernel appears."""
    slopes: dict[Kernel, Value] = {axis.x: 1}
    pending = axis.functions(integrand)
    for kernel in pending:
        if len(pending) > _MOST_FUNCTIONS:
            return None
        slope = axis.slope(kernel)
        has_waves = any(k.head in _BY_HALF_ANGLE for k in pending)
        slopes[kernel] = slope if has_waves else _by_half_angles(axis, slope)
        pending += [k for k in axis.functions(slopes[kernel]) if k not in pending]
    return slopes


class Ansatz:
    def __init__(self, axis: Axis, integrand: Value, slopes: dict[Kernel, Value]) -> None:
        self.axis, self.arithmetic = axis, axis.arithmetic
        self.integrand, self.slopes = integrand, slopes
        self.top, self.bottom = axis.arithmetic.fraction(integrand)
        self.scale = common_denominator(axis, slopes.values())
        """What makes the derivative of every polynomial a polynomial."""
        self.denominator = self._denominator()
        self.exponents = [range(self._highest(kernel) + 1) for kernel in slopes]
        self.size = prod(map(len, self.exponents))

    def solved(self) -> Value | None:
        axis, arithmetic, denominator = self.axis, self.arithmetic, self.denominator
        logarithms = list(self._logarithms())
        # Every share is multiplied by one polynomial, so that no quotients are formed.
        rate = arithmetic.quotient(self._slope(denominator), denominator)
        parts = [arithmetic.quotient(v, denominator) for v in (rate, *self.slopes.values())]
        common = common_denominator(axis, [self.integrand, *parts, *[s for _, s in logarithms]])
        rate, *speeds = (arithmetic.times(part, common) for part in parts)
        candidates = [Candidate(term, axis.formula("s*c", s=s, c=common)) for term, s in logarithms]
        for exponents in sorted(product(*self.exponents), key=sum):
            monomial = arithmetic.monomial(tuple(zip(self.slopes, exponents, strict=True)))
            rise = self._derived(monomial, dict(zip(self.slopes, speeds, strict=True)))
            share = arithmetic.difference(rise, arithmetic.times(monomial, rate))
            term = arithmetic.quotient(monomial, denominator)
            candidates.append(Candidate(term, without_even_squares(axis, share)))
        target = without_even_squares(axis, axis.formula("f*c", f=self.integrand, c=common))
        return fit(axis, target, candidates)

    def _derived(self, value: Value, slopes: dict[Kernel, Value]) -> Value:
        return value.derive(slopes, self.arithmetic) if isinstance(value, Scalar) else 0

    def _slope(self, value: Value) -> Value:
        return self._derived(value, self.slopes)

    def _is_special(self, factor: Value) -> bool:
        """Tell whether a factor divides its own derivative, as `e^x` and `1 + tan(x)^2` do."""
        ratio = self.axis.formula("s*d/p", s=self.scale, d=self._slope(factor), p=factor)
        return self.axis.is_constant(self.arithmetic.fraction(ratio)[1])

    def _denominator(self) -> Value:
        """Differentiating raises the power of each factor by one, unless it is special."""
        return self.arithmetic.product(
            self.arithmetic.power(factor, n if self._is_special(factor) else n - 1)
            for factor, n in self.axis.factors(self.bottom)
        )

    def _highest(self, kernel: Kernel) -> int:
        if radicand(kernel) is not None or kernel.head == "cos":
            return 1
        if kernel.head == "sin":
            return 1 + sum(
                degree(self.arithmetic, self.top, k) for k in self.slopes if k.args == kernel.args
            )
        above, below, own = (
            degree(self.arithmetic, side, kernel)
            for side in (self.top, self.bottom, self.denominator)
        )
        return own + max(above - below, 0) + (not self.axis.is_exponential(kernel))

    def _logarithms(self) -> Iterator[Candidate]:
        axis, tangents = self.axis, [kernel for kernel in self.slopes if kernel.head == "tan"]
        factors = [base for side in (self.bottom, self.scale) for base, _ in axis.factors(side)]
        factors += [axis.formula("1 + t^2", t=tangent) for tangent in tangents]
        for factor in dict.fromkeys(factors):
            if not axis.is_exponential(factor):
                share = self.arithmetic.quotient(self._slope(factor), factor)
                yield Candidate(axis.bench.call("log", factor), share)
