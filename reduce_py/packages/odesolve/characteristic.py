"""Linear equations that the zeros of one polynomial solve."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cmp_to_key

from modes.value import Value
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import common_denominator
from reduce_py.packages.calculus.integrals.poles import Pole, poles
from reduce_py.packages.calculus.signs import evident_sign


def of_constant_coefficients(axis: Axis, operator: Sequence[Value]) -> list[Value] | None:
    if not all(map(axis.is_constant, operator)):
        return None
    rates = axis.another()
    terms = [rates.formula("a*x^n", a=a, n=n) for n, a in enumerate(operator)]
    return exponentials(rates, rates.total(terms), axis.x)


def of_euler(axis: Axis, operator: Sequence[Value]) -> list[Value] | None:
    """Serves an equation that scaling `a*x + b` leaves as it is."""
    factors = axis.factors(common_denominator(axis, operator))
    if len(factors) != 1 or not (line := axis.of_degree(base := factors[0][0], 1)):
        return None
    rates, terms = axis.another(), []
    falling: Value = 1
    for n, a in enumerate(operator):
        weight = axis.formula("a*(u/s)^k", a=a, u=base, s=line[0], k=len(operator) - 1 - n)
        if not axis.is_constant(weight):
            return None
        terms.append(axis.arithmetic.times(weight, falling))
        falling = rates.formula("p*(x - n)", p=falling, n=n)
    return exponentials(rates, rates.total(terms), axis.bench.call("log", base))


def exponentials(rates: Axis, characteristic: Value, time: Value) -> list[Value] | None:
    """Return the real solutions `t^k*e^(u*t)*cos(v*t)` and the like, in REDUCE's order."""
    zeros: list[tuple[Pole, int]] = []
    for factor, multiplicity in rates.factors(rates.arithmetic.fraction(characteristic)[0]):
        if (found := poles(rates, factor)) is None:
            return None
        zeros += [(pole, multiplicity) for pole in found]

    def compare(a: tuple[Pole, int], b: tuple[Pole, int]) -> int:
        gaps = [rates.arithmetic.difference(p, q) for p, q in zip(a[0], b[0], strict=True)]
        signs = [evident_sign(rates.bench, gap, are_names_positive=True) for gap in gaps]
        return (a[0].imaginary != 0) - (b[0].imaginary != 0) or signs[0] or signs[1] or 0

    return [
        rates.formula(f"t^k*e^(u*t)*{wave}(v*t)", t=time, k=k, u=real, v=imaginary)
        for (real, imaginary), multiplicity in sorted(zeros, key=cmp_to_key(compare))
        for k in reversed(range(multiplicity))
        for wave in (("cos", "sin") if imaginary != 0 else ("cos",))
    ]
