"""Equations `df(y, x) = slope`. A method gives an equation with one new constant, or None."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from attrs import evolve

from modes.arithmetic import is_rational
from modes.equation import Equation
from modes.errors import ReduceError
from modes.matrix.elimination import reduced_rows
from modes.value import Value
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.integrals.antiderivatives import native_antiderivative
from reduce_py.packages.calculus.trigonometry import AS_QUOTIENTS, expanded, rewritten
from reduce_py.packages.odesolve.forms import without_lone_logarithm
from reduce_py.packages.odesolve.homogeneous import about_a_point, homogeneous, of_degree_zero
from reduce_py.packages.odesolve.linear import basis_of, solve_linear
from reduce_py.packages.odesolve.ode import Ode, growth, level_curves


def of_slope(ode: Ode, slope: Value) -> Equation | None:
    for method in _METHODS:
        try:
            if (solution := method(ode, slope)) is not None:
                return solution
        except ReduceError:
            # A formula divides by something that is zero for this equation.
            continue
    return None


def _linear(ode: Ode, slope: Value) -> Equation | None:
    found = solve_linear(ode.with_residue(ode.axis.formula("p - f", p=ode.jets[1], f=slope)))
    return None if found is None else Equation(ode.y, found.general(ode))


def _separable(ode: Ode, slope: Value) -> Equation | None:
    axis, across = ode.axis, ode.along(ode.y)
    factors = [
        axis.arithmetic.power(base, sign * n)
        for side, sign in zip(axis.arithmetic.fraction(slope), (1, -1), strict=True)
        for base, n in axis.factors(side)
    ]
    of_x = axis.arithmetic.product(factors)
    of_y = axis.formula("f/g", f=slope, g=of_x)
    if not across.is_constant(of_x):
        if not across.is_constant(axis.formula("d/f", d=axis.slope(slope), f=slope)):
            return None
        # The factors share a root, as in `sqrt(x*y)`. Any point separates them.
        point = axis.formula("1/2")
        of_y = axis.at(slope, point)
        of_x = axis.formula("f/g", f=across.at(slope, point), g=across.at(of_y, point))
    rise = ode.integral(axis.formula("1/g", g=of_y), ode.y)
    level = axis.formula("(g - f)/h", g=rise, f=ode.integral(of_x), h=_first_height(axis, of_x))
    return without_lone_logarithm(ode, level_curves(ode, level))


def _first_height(axis: Axis, value: Value) -> Value:
    """REDUCE scales its constant by the first value at 0, 1 or 2 that is a number, and not 0."""
    for point in range(3 * axis.is_explicit(value)):
        with suppress(ReduceError):
            if (height := axis.at(value, point)) != 0:
                return height if is_rational(height) else 1
    return 1


def _bernoulli(ode: Ode, slope: Value) -> Equation | None:
    """If the slope is `a*y + b*y^n`, the equation is linear in `y^(1 - n)`."""
    axis, across = ode.axis, ode.along(ode.y)
    weights = {part: weight for weight, part in across.terms(axis.formula("f/y", f=slope, y=ode.y))}
    rate = weights.pop(1, 0)
    if len(weights) != 1:
        return None
    ((part, weight),) = weights.items()
    power = across.formula("x*d/f", d=across.slope(part), f=part)
    if not (axis.is_constant(power) and across.is_constant(power)):
        return None
    found = _linear(ode, axis.formula("-k*(a*y + b)", k=power, a=rate, y=ode.y, b=weight))
    return None if found is None else Equation(across.formula("x^(-k)", k=power), found.right)


def _exact(ode: Ode, slope: Value) -> Equation | None:
    """Take `m + n*df(y, x)` as it is, or with a factor in `x`, in `y`, in `x*y` or `x^a*y^b`."""
    axis, across = ode.axis, ode.along(ode.y)
    top, n = axis.arithmetic.fraction(slope)
    m = axis.arithmetic.minus(top)
    if (factor := _integrating_factor(axis, across, m, n)) is None:
        return None
    m, n = (axis.formula("f*u", f=part, u=factor) for part in (m, n))
    level, rest = native_antiderivative(axis, m)
    left = axis.formula("n - d", n=n, d=across.slope(level))
    if not axis.is_constant(left):
        left = _simplified(axis, left)
    if rest != 0 or not axis.is_constant(left):
        return None
    return level_curves(ode, axis.total([level, ode.integral(left, ode.y)]))


def _exact_as_it_is(ode: Ode, slope: Value) -> Equation | None:
    top, bottom = ode.axis.arithmetic.fraction(slope)
    curl = ode.axis.total([ode.along(ode.y).slope(top), ode.axis.slope(bottom)])
    return _exact(ode, slope) if curl == 0 else None


def _integrating_factor(axis: Axis, across: Axis, m: Value, n: Value) -> Value | None:
    curl = _simplified(axis, axis.formula("a - b", a=across.slope(m), b=axis.slope(n)))
    if curl == 0:
        return 1
    known = {"c": curl, "m": _simplified(axis, m), "n": _simplified(axis, n), "y": across.x}
    if across.is_constant(rate := axis.formula("c/n", **known)):
        return growth(axis, rate)
    if axis.is_constant(rate := axis.formula("-c/m", **known)):
        return growth(across, rate)
    return _power_factor(
        axis, across, [axis.formula(text, **known) for text in ("n*y", "-m*x", "c*x*y")]
    )


def _power_factor(axis: Axis, across: Axis, columns: list[Value]) -> Value | None:
    """Find `x^a*y^b`, where `a` times the first column and `b` times the second make the third."""
    rows: dict[object, dict[int, Value]] = {}
    for at, column in enumerate(columns):
        kernels = [*axis.varying(column), *across.varying(column)]
        top, bottom = axis.arithmetic.fraction(column)
        for monomial, weight in axis.collect(top, kernels).items():
            rows.setdefault(monomial, {})[at] = axis.arithmetic.quotient(weight, bottom)
    solution = reduced_rows(axis.arithmetic, list(rows.values()), 3)
    a, b = (solution.get(at, {}).get(2, 0) for at in (0, 1))
    return None if 2 in solution else axis.formula("x^a*y^b", y=across.x, a=a, b=b)


def _simplified(axis: Axis, value: Value) -> Value:
    return expanded(axis.bench, rewritten(axis.bench, value, AS_QUOTIENTS))


def _of_one_line(ode: Ode, slope: Value) -> Equation | None:
    """If the slope is a function of `y + k*x`, that separates the variables."""
    axis, across = ode.axis, ode.along(ode.y)
    tilt = axis.formula("p/q", p=axis.slope(slope), q=across.slope(slope))
    if not (axis.is_constant(tilt) and across.is_constant(tilt)):
        return None
    rise, rest = native_antiderivative(
        across, axis.formula("1/(f + k)", f=axis.at(slope, 0), k=tilt)
    )
    if rest != 0:
        return None
    level = across.at(rise, axis.formula("y + k*x", y=ode.y, k=tilt))
    return level_curves(ode, axis.formula("g - x", g=level))


def _riccati(ode: Ode, slope: Value) -> Equation | None:
    """If the slope is `a*y^2 + b*y + c`, then `y` is `-df(u, x)/(a*u)` for a linear equation."""
    axis = ode.axis
    if not (abc := ode.along(ode.y).of_degree(slope, 2)):
        return None
    a, b, c = abc
    operator = [
        axis.formula(text, a=a, b=b, c=c, d=axis.slope(a)) for text in ("a*c", "-b - d/a", "1")
    ]
    if (basis := basis_of(axis, operator)) is None:
        return None
    u = axis.formula("c*f + g", c=ode.new_constant(), f=basis[0], g=basis[1])
    return Equation(ode.y, axis.formula("-d/(a*u)", d=axis.slope(u), a=a, u=u))


def _exchanged(
    method: Callable[[Ode, Value], Equation | None],
) -> Callable[[Ode, Value], Equation | None]:
    """Apply a method to `x` as a function of `y`."""

    def of_inverse(ode: Ode, slope: Value) -> Equation | None:
        if not ode.axis.is_explicit(slope):
            return None
        inverse = evolve(ode, axis=ode.along(ode.y), jets=(ode.axis.x, ode.jets[1]))
        return method(inverse, ode.axis.formula("1/f", f=slope))

    return of_inverse


_METHODS = (
    _linear,
    _separable,
    of_degree_zero,
    _bernoulli,
    _of_one_line,
    about_a_point,
    _exact_as_it_is,
    _exchanged(_linear),
    _exchanged(_bernoulli),
    _exact,
    _riccati,
    homogeneous,
)
