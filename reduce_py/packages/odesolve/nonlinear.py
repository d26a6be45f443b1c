"""The general solution of one equation: by its factors, by lowering its order, or by its slope."""

from __future__ import annotations

from collections.abc import Iterable

from attrs import evolve

from modes.equation import Equation
from modes.kernel import Kernel, occurs
from modes.value import Value
from reduce_py.packages.odesolve.conditions import explicit_forms, is_explicit, members
from reduce_py.packages.odesolve.explicit import heights
from reduce_py.packages.odesolve.first_order import level_curves, of_slope
from reduce_py.packages.odesolve.linear import solve_linear
from reduce_py.packages.odesolve.ode import Ode
from reduce_py.packages.odesolve.request import Condition

Families = list[Equation]


def general_solution(ode: Ode) -> Families | None:
    """Return the families of solutions. Those that no constant gives may be missing."""
    if (linear := solve_linear(ode)) is not None:
        return [Equation(ode.y, linear.general(ode))]
    top = ode.axis.arithmetic.fraction(ode.residue)[0]
    axes = [ode.along(jet) for jet in ode.jets[1:]]
    factors = dict.fromkeys(base for axis in axes[::-1] for base, _ in axis.factors(top))
    return _joined(_of_irreducible(_trimmed(ode.with_residue(factor))) for factor in factors)


def _joined(parts: Iterable[Families | None]) -> Families | None:
    families: Families = []
    for part in parts:
        if part is None:
            return None
        families += part
    return families or None


def _trimmed(ode: Ode) -> Ode:
    order = max(n for n, jet in enumerate(ode.jets) if occurs(jet, ode.residue))
    return evolve(ode, jets=ode.jets[: order + 1])


def _of_irreducible(ode: Ode) -> Families | None:
    if ode.order == 1:
        return _of_clairaut(ode) or _by_slopes(ode)
    if (linear := solve_linear(ode)) is not None:
        return [Equation(ode.y, linear.general(ode))]
    return _without_unknown(ode) or _without_variable(ode)


def _by_slopes(ode: Ode) -> Families | None:
    slopes = heights(ode.along(ode.jets[1]), ode.residue)
    solutions = (of_slope(ode, slope) for slope in slopes)
    return _joined(None if solution is None else [solution] for solution in solutions)


def _of_clairaut(ode: Ode) -> Families | None:
    """Solve `y = x*p + f(p)`, where `p` is the slope, by its lines and their envelope."""
    axis, slopes = ode.axis, ode.along(ode.jets[1])
    if slopes.of_degree(ode.residue, 1) or not (line := ode.along(ode.y).of_degree(ode.residue, 1)):
        return None
    height = axis.formula("-b/a", a=line[0], b=line[1])
    if axis.slope(height) is not slopes.x:
        return None
    envelope = [slopes.at(height, p) for p in heights(slopes, slopes.slope(height))]
    return [Equation(ode.y, y) for y in (slopes.at(height, ode.new_constant()), *envelope)]


def _lower_solutions(lower: Ode) -> list[Value]:
    """Return the explicit solutions of an equation, if all of its families have such.

    A constant that the start decides is put in at once, since the next integral may need that.
    """
    families, start = general_solution(lower) or [], lower.start
    if lower.order == 1 and lower.axis.x in start and lower.y in start:
        gap = lower.axis.arithmetic.difference(lower.y, start[lower.y])
        found = members(lower, families, [Condition(start[lower.axis.x], gap)])
        return [solution.right for solution in found if is_explicit(lower, solution)]
    branches = [explicit_forms(lower, family) for family in families]
    return [branch.right for found in branches for branch in found] if all(branches) else []


def _without_unknown(ode: Ode) -> Families | None:
    if occurs(ode.y, ode.residue):
        return None
    slopes = _lower_solutions(evolve(ode, jets=ode.jets[1:]))
    return [Equation(ode.y, ode.axis.total([ode.integral(p), ode.new_constant()])) for p in slopes]


def _without_variable(ode: Ode) -> Families | None:
    """Take the slope as a function of the unknown."""
    axis = ode.axis
    if ode.order != 2 or not axis.is_constant(ode.residue):
        return None
    (y, slope, bend), turn = ode.jets, Kernel(f"{ode.jets[1].head}'")
    residue = axis.bench.replaced(ode.residue, {bend: axis.arithmetic.times(slope, turn)})
    slopes = _lower_solutions(evolve(ode, axis=ode.along(y), jets=(slope, turn), residue=residue))
    times = [ode.integral(axis.formula("1/p", p=p), y) for p in slopes if p != 0]
    return [level_curves(ode, axis.formula("t - x", t=time)) for time in times]
