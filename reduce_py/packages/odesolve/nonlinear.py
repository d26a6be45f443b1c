"""The general solution of one equation: by its factors, by lowering its order, or by its slope."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from attrs import evolve

from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.polynomial.factors import resultant
from modes.polynomial.operations import as_polynomial
from modes.value import Value
from reduce_py.algebra.arguments import mentions
from reduce_py.packages.calculus.signs import likely_sign
from reduce_py.packages.odesolve import scalings
from reduce_py.packages.odesolve.conditions import explicit_forms, is_explicit, members, satisfies
from reduce_py.packages.odesolve.explicit import heights
from reduce_py.packages.odesolve.first_order import of_slope
from reduce_py.packages.odesolve.forms import without_lone_logarithm
from reduce_py.packages.odesolve.linear import solve_linear
from reduce_py.packages.odesolve.ode import EITHER_SIGN, Ode, level_curves, linear_parts
from reduce_py.packages.odesolve.request import Condition

Families = list[Equation]


def general_solution(ode: Ode) -> Families | None:
    """Return the families of solutions. Those that no constant gives may be missing."""
    if (linear := solve_linear(ode)) is not None:
        return [Equation(ode.y, linear.general(ode))]
    top = ode.axis.arithmetic.fraction(ode.residue)[0]
    axes = [ode.along(jet) for jet in ode.jets[1:]]
    factors = dict.fromkeys(base for axis in axes[::-1] for base, _ in axis.factors(top)[::-1])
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
    return _without_unknown(ode) or _without_variable(ode) or _by_scaling(ode)


def _by_slopes(ode: Ode) -> Families | None:
    slopes = heights(ode.along(ode.jets[1]), ode.residue)
    if all(map(ode.axis.is_constant, slopes)) and _are_joined(ode, slopes):
        return _of_autonomous(ode, slopes)
    solutions = (of_slope(ode, slope) for slope in slopes)
    return _joined(None if solution is None else [solution] for solution in solutions)


def _are_joined(ode: Ode, slopes: Sequence[Value]) -> bool:
    """Tell whether two slopes are opposite roots, to be written as one with `plus_or_minus`."""
    are_opposite = len(slopes) == 2 and ode.axis.total(slopes) == 0 and mentions(slopes[0], "expt")
    return are_opposite and ode.is_for_show and ode.joins_branches


def _of_autonomous(ode: Ode, slopes: Sequence[Value]) -> Families:
    """Solve for slopes that depend on the unknown alone."""
    axis = ode.axis
    sign, slopes = (EITHER_SIGN, slopes[:1]) if _are_joined(ode, slopes) else (1, slopes)
    times = [ode.integral(axis.formula("1/p", p=p), ode.y) for p in slopes if p != 0]
    return [level_curves(ode, axis.formula("t/s - x", t=time, s=sign)) for time in times]


def _of_clairaut(ode: Ode) -> Families | None:
    """Solve a relation between the slope `p` and `y - x*p`, by its lines and their envelope."""
    axis, across, slopes = ode.axis, ode.along(ode.y), ode.along(ode.jets[1])
    known = {"a": axis.slope(ode.residue), "p": slopes.x, "b": across.slope(ode.residue)}
    if slopes.of_degree(ode.residue, 1) or known["b"] == 0 or axis.formula("a + p*b", **known) != 0:
        return None
    relation = axis.formula("r/c", r=ode.residue, c=_sign_of_lead(ode))
    curves = [slopes.at(relation, ode.new_constant()), *_envelope(ode)]
    return [family for curve in curves if satisfies(ode, family := Equation(curve, 0))]


def _sign_of_lead(ode: Ode) -> int:
    """Choose the sign that makes the highest power of the unknown positive."""
    parts = ode.along(ode.y).polynomial(ode.residue) or {0: 1}
    return likely_sign(ode.axis.bench, parts[max(parts)])


def _envelope(ode: Ode) -> list[Value]:
    slopes, across = ode.along(ode.jets[1]), ode.along(ode.y)
    turning = slopes.slope(ode.residue)
    if slopes.polynomial(ode.residue) is None:
        curves = [slopes.at(ode.residue, p) for p in heights(slopes, turning)]
    else:
        sides = [as_polynomial(slopes.arithmetic.fraction(v)[0]) for v in (ode.residue, turning)]
        curves = [base for base, _ in across.factors(resultant(sides[0], sides[1], slopes.x))]
    return [
        across.formula("r/c", r=curve, c=_sign_of_lead(ode.with_residue(curve))) for curve in curves
    ]


def _lower_solutions(lower: Ode) -> list[Value]:
    """Return the explicit solutions of an equation, if all of its families have such.

    A constant that the start decides is put in at once, since the next integral may need that.
    """
    lower = evolve(lower, is_for_show=False)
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
    axis, slope = ode.axis, ode.jets[1]
    if not axis.is_constant(ode.residue):
        return None
    jets = [slope, *[Kernel(f"{slope.head}'{n}") for n in range(1, ode.order)]]
    lower, images = evolve(ode, axis=ode.along(ode.y), jets=jets), list[Value]([slope])
    for _ in ode.jets[2:]:
        images.append(axis.formula("p*d", p=slope, d=lower.total_slope(images[-1])))
    residue = axis.bench.replaced(ode.residue, dict(zip(ode.jets[1:], images, strict=True)))
    families = _of_autonomous(ode, _lower_solutions(lower.with_residue(residue)))
    families = [without_lone_logarithm(ode, family) for family in families]
    rest = Equation(ode.y, ode.new_constant())
    return [*families, rest] if families and satisfies(ode, rest) else families


def _by_scaling(ode: Ode) -> Families | None:
    if linear_parts(ode.axis, ode.residue, ode.jets) or not ode.axis.is_explicit(ode.residue):
        return None
    for residue, back in scalings.changes(ode):
        changed = evolve(ode, residue=residue, start={})
        try:
            if families := _without_unknown(changed) or _without_variable(changed):
                return list(map(back, families))
        except ReduceError:
            continue
    return None
