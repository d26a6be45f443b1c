"""Linear equations that the zeros of one polynomial solve."""

from __future__ import annotations

from collections.abc import Sequence

from modes.prefix import OrderKey
from modes.value import Value
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import common_denominator
from reduce_py.packages.calculus.integrals.poles import Pole, poles
from reduce_py.packages.calculus.signs import either_root, evident_sign, likely_sign
from reduce_py.packages.solve.unknowns import value_order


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
    return exponentials(rates, rates.total(terms), axis.formula("log(u/s)", u=base, s=line[0]))


def exponentials(rates: Axis, characteristic: Value, time: Value) -> list[Value] | None:
    """Return the real solutions `t^k*e^(u*t)*cos(v*t)` and the like, in REDUCE's order."""
    zeros: list[tuple[Pole, int]] = []
    factors = rates.factors(rates.arithmetic.fraction(characteristic)[0])
    for factor, multiplicity in factors:
        if (found := _of_undecided_quadratic(rates, factor) or poles(rates, factor)) is None:
            return None
        zeros += [(pole, multiplicity) for pole in found]

    def place(zero: tuple[Pole, int]) -> OrderKey:
        value = rates.formula("u + i*v", u=zero[0].real, v=zero[0].imaginary)
        return -zero[1], value_order(rates.bench, value)

    if len(factors) != 1 or not _of_undecided_quadratic(rates, factors[0][0]):
        zeros.sort(key=place, reverse=True)
    return [
        rates.formula(f"t^k*e^(u*t)*{wave}(v*t)", t=time, k=k, u=real, v=imaginary)
        for (real, imaginary), multiplicity in zeros
        for k in reversed(range(multiplicity))
        for wave in (("cos", "sin") if imaginary != 0 else ("cos",))
    ]


def _of_undecided_quadratic(rates: Axis, polynomial: Value) -> list[Pole] | None:
    """Use the usual formula where the parameters decide whether the zeros are real."""
    if not (abc := rates.of_degree(polynomial, 2)):
        return None
    known = dict(zip("abc", abc, strict=True))
    discriminant = rates.formula("b^2 - 4*a*c", **known)
    if evident_sign(rates.bench, discriminant) is not None:
        return None
    if known["b"] == 0 and likely_sign(rates.bench, discriminant) < 0:
        return None
    root = either_root(rates.bench, discriminant)
    sign = likely_sign(rates.bench, known["a"])
    return [Pole(rates.formula("(s*r - b)/(2*a)", s=s, r=root, **known)) for s in (sign, -sign)]
