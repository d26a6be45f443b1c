"""First-order equations that a scaling of both variables leaves as they are."""

from __future__ import annotations

from modes.equation import Equation
from modes.kernel import Kernel
from modes.matrix.elimination import reduced_rows
from modes.value import Value
from reduce_py.algebra.arguments import mentions, square_free_factors
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.odesolve.ode import Ode, level_curves, linear_parts, primitive


def homogeneous(ode: Ode, slope: Value) -> Equation | None:
    """If scaling `x` by `s` and `y` by `s^k` changes nothing, `y/x^k` separates the variables."""
    if (power := _weight(ode, slope)) is None:
        return None
    axis, across = ode.axis, ode.along(ode.y)
    ratio, scale = across.another(), axis.formula("x^k", k=power)
    at_one = across.at(axis.at(slope, 1), ratio.x)
    rise = primitive(ratio, ratio.formula("1/(f - k*x)", f=at_one, k=power))
    if mentions(rise, "int"):
        return None
    level = ratio.at(rise, axis.formula("y/s", y=ode.y, s=scale))
    level = axis.bench.replaced(level, {Kernel("abs", (axis.x,)): axis.x})
    if ode.is_for_show and power == 1:
        return level_curves(ode, _exponentiated(ode, level))
    return level_curves(ode, axis.formula("g - log(x)", g=level))


def of_degree_zero(ode: Ode, slope: Value) -> Equation | None:
    """REDUCE tries the commonest kind before Bernoulli's method, whose answer is explicit."""
    return homogeneous(ode, slope) if ode.is_for_show and _weight(ode, slope) == 1 else None


def _weight(ode: Ode, slope: Value) -> Value | None:
    axis, across = ode.axis, ode.along(ode.y)
    known = {"f": slope, "y": ode.y, "p": axis.slope(slope), "q": across.slope(slope)}
    power = axis.formula("(f + x*p)/(f - y*q)", **known)
    return power if axis.is_constant(power) and across.is_constant(power) else None


def _exponentiated(ode: Ode, level: Value) -> Value:
    """Return `x/e^level`, with each factor under a logarithm raised by itself."""
    axis, across = ode.axis, ode.along(ode.y)
    calls = [k for k in across.functions(level) if k.head == "log" and across.is_summand(k, level)]
    exponents: dict[Value, Value] = {}
    for call in calls:
        for base, count in _factors(axis, argument(call)):
            known = {"r": exponents.get(base, 0), "n": count, "w": axis.partial(level, call)}
            exponents[base] = axis.formula("r - n*w", **known)
    powers = [axis.formula("u^r", u=base, r=exponent) for base, exponent in exponents.items()]
    rest = axis.outwardly(level, dict.fromkeys(calls, 0))
    return axis.formula("x*p/e^u", p=axis.arithmetic.product(powers), u=rest)


def _factors(axis: Axis, value: Value) -> list[tuple[Value, int]]:
    """Split off the powers of `x`, and keep the sign of the rest."""
    top, bottom = axis.arithmetic.fraction(value)
    return [(top, 1), *[(base, -count) for base, count in square_free_factors(bottom)[1]]]


def about_a_point(ode: Ode, slope: Value) -> Equation | None:
    """Move the origin to where the lines of the numerator and the denominator meet."""
    axis, variables = ode.axis, (ode.axis.x, ode.y)
    sides = axis.arithmetic.fraction(slope)
    bases = [base for side in sides for v in variables for base, _ in ode.along(v).factors(side)]
    lines = [line for base in dict.fromkeys(bases) if (line := linear_parts(axis, base, variables))]
    rows = [{at: entry for at, entry in enumerate(line) if entry != 0} for line in lines]
    solution = reduced_rows(axis.arithmetic, rows, 3)
    if sorted(solution) != [0, 1]:
        return None

    def moved(sign: int) -> dict[Kernel, Value]:
        shifts = [axis.arithmetic.times(sign, solution[at].get(2, 0)) for at in (0, 1)]
        return {v: axis.total([v, shift]) for v, shift in zip(variables, shifts, strict=True)}

    found = homogeneous(ode, axis.bench.replaced(slope, moved(-1)))
    return None if found is None else Equation(axis.bench.replaced(found.left, moved(1)), 0)
