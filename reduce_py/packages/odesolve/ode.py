"""A differential equation as the methods see it, and the steps that they share.

The unknown and its derivatives are plain names here, its jets. So a derivative by `x`, or by a jet,
is a partial one.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import count

from attrs import evolve, field, frozen

from modes.equation import Equation
from modes.kernel import Kernel
from modes.value import Value, kernels_in
from reduce_py.algebra.univariate import coefficients
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.integrals.antiderivatives import native_antiderivative
from reduce_py.packages.calculus.integrals.radicals import radicand
from reduce_py.packages.calculus.trigonometry import AS_QUOTIENTS, rewritten

CONSTANT = "constant'"
EITHER_SIGN = Kernel("plus_or_minus", (Kernel("tag'"),))


@frozen
class Ode:
    """`residue = 0`, where `jets[n]` is the `n`th derivative of the unknown."""

    axis: Axis
    jets: Sequence[Kernel]
    residue: Value
    holds_integrals: bool = False
    is_for_show: bool = False
    """The solution is printed as it is, so it takes REDUCE's form, which may be hard to solve."""
    joins_branches: bool = True
    start: Mapping[Kernel, Value] = field(factory=dict)
    """What is known of the variable and the jets at one point."""
    numbers: count[int] = field(factory=count)
    """Those of new constants, shared with the equations that this one is reduced to."""

    @property
    def y(self) -> Kernel:
        return self.jets[0]

    @property
    def order(self) -> int:
        return len(self.jets) - 1

    @property
    def axes(self) -> list[Axis]:
        return [self.axis, *map(self.along, self.jets)]

    def is_constant(self, value: Value) -> bool:
        return all(axis.is_constant(value) for axis in self.axes)

    def total_slope(self, value: Value) -> Value:
        """Differentiate along a solution a value that lacks the highest jet."""
        rates: list[Value] = [1, *self.jets[1:]]
        pairs = zip(self.axes, rates, strict=False)
        return self.axis.total([axis.formula("d*s", d=axis.slope(value), s=s) for axis, s in pairs])

    def along(self, variable: Kernel) -> Axis:
        return Axis(self.axis.bench, variable)

    def with_residue(self, residue: Value) -> Ode:
        return evolve(self, residue=residue)

    def new_constant(self) -> Kernel:
        return Kernel(CONSTANT, (next(self.numbers),))

    def integral(self, integrand: Value, variable: Kernel | None = None) -> Value:
        axis = self.along(variable) if variable else self.axis
        if self.holds_integrals:
            return _unevaluated(axis, integrand)
        return primitive(
            axis, integrand, is_for_show=self.is_for_show and self.order > 1 and not variable
        )


def level_curves(ode: Ode, level: Value) -> Equation:
    return Equation(ode.axis.total([level, ode.new_constant()]), 0)


def primitive(axis: Axis, integrand: Value, *, is_for_show: bool = False) -> Value:
    """Return an antiderivative, with calls of `int` for what has none."""
    found, rest = native_antiderivative(axis, integrand, is_for_show=is_for_show)
    return axis.total([found, _unevaluated(axis, rest)])


def _unevaluated(axis: Axis, integrand: Value) -> Value:
    calls = [
        axis.arithmetic.times(c, axis.x if part == 1 else Kernel("int", (part, axis.x)))
        for c, part in axis.terms(integrand)
    ]
    return axis.total(calls)


def growth(axis: Axis, rate: Value) -> Value:
    """Return a function whose logarithmic derivative is `rate`."""
    exponent = primitive(axis, rewritten(axis.bench, rate, AS_QUOTIENTS))
    calls = [
        k for k in axis.functions(exponent) if k.head == "log" and axis.is_summand(k, exponent)
    ]
    bases = defaultdict(list)
    for call in calls:
        bases[axis.partial(exponent, call)].append(argument(call))
    powers = [axis.formula("u^w", u=axis.arithmetic.product(us), w=w) for w, us in bases.items()]
    rest = axis.outwardly(exponent, dict.fromkeys(calls, 0))
    return axis.formula("p*e^u", p=axis.arithmetic.product(powers), u=rest)


def derivatives(axis: Axis, value: Value, highest: int) -> list[Value]:
    found = [value]
    for _ in range(highest):
        found.append(axis.slope(found[-1]))
    return found


def linear_parts(axis: Axis, value: Value, names: Sequence[Kernel]) -> list[Value] | None:
    """Return the coefficient of each name, and then the rest; None if a value is not linear."""
    axes = [Axis(axis.bench, name) for name in names]
    parts = [each.slope(value) for each in axes]
    if not all(each.is_constant(part) for each in axes for part in parts):
        return None
    terms = [axis.arithmetic.times(part, name) for part, name in zip(parts, names, strict=True)]
    rest = axis.formula("v - s", v=value, s=axis.arithmetic.total(terms))
    return [*parts, rest] if all(each.is_constant(rest) for each in axes) else None


def constants_in(*values: Value) -> list[Kernel]:
    kernels = [inner for k in kernels_in(iter(values)) for inner in (k, *k.inner_kernels)]
    return sorted({k for k in kernels if k.head == CONSTANT}, key=lambda k: k.args or ())


def with_roots_above(axis: Axis, value: Value) -> Value:
    """Write `10/sqrt(10)` as `sqrt(10)`."""
    bottom = axis.arithmetic.fraction(value)[1]
    for root in kernels_in(iter([bottom])):
        if radicand(root) is not None and list(coefficients(axis.arithmetic, bottom, root)) == [1]:
            value = axis.formula("v*r^2/u", v=value, r=root, u=radicand(root))
    return value
