"""Check solutions, and fit their constants to conditions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, is_kernel, occurs
from modes.lists import List
from modes.value import Value, kernels_in
from reduce_py.algebra.equations import flattened
from reduce_py.algebra.sampling import is_zero, samples, unknowns_in, value_at
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.integrals.waves import without_even_squares
from reduce_py.packages.calculus.limit_methods import is_infinite
from reduce_py.packages.calculus.signs import evident_sign
from reduce_py.packages.odesolve.explicit import heights
from reduce_py.packages.odesolve.far_conditions import residues_far_away
from reduce_py.packages.odesolve.ode import Ode, constants_in, derivatives
from reduce_py.packages.odesolve.request import Condition
from reduce_py.packages.polynomials.partial_fractions import divide_over_fractions


def is_explicit(ode: Ode, solution: Equation) -> bool:
    return solution.left is ode.y and not occurs(ode.y, solution.right)


def relation_of(ode: Ode, solution: Equation) -> Value:
    return ode.axis.formula("a - b", a=solution.left, b=solution.right)


def satisfies(ode: Ode, solution: Equation) -> bool:
    """Tell whether a solution holds in some region. One with roots need not hold everywhere."""
    axis = ode.axis
    try:
        error = axis.bench.replaced(ode.residue, _jets(ode, solution))
        if not is_explicit(ode, solution):
            error = _on_curve(ode, relation_of(ode, solution), error)
    except ReduceError:
        return False
    top = without_even_squares(axis, axis.arithmetic.fraction(error)[0])
    sizes = (value_at(axis.bench, top, point) for point in samples(unknowns_in(axis.bench, top)))
    return top == 0 or any(size is not None and size.is_zero() for size in sizes)


def _jets(ode: Ode, solution: Equation) -> dict[Kernel, Value]:
    """Return the derivatives along a solution. Those of an implicit one mention the unknown."""
    axis, across = ode.axis, ode.along(ode.y)
    if is_explicit(ode, solution):
        return dict(zip(ode.jets, derivatives(axis, solution.right, ode.order), strict=True))
    relation = relation_of(ode, solution)
    slope = axis.formula("-p/q", p=axis.slope(relation), q=across.slope(relation))
    found: list[Value] = [ode.y]
    for _ in range(ode.order):
        known = {"p": axis.slope(found[-1]), "q": across.slope(found[-1]), "s": slope}
        found.append(axis.formula("p + q*s", **known))
    return dict(zip(ode.jets, found, strict=True))


def _on_curve(ode: Ode, relation: Value, value: Value) -> Value:
    """Eliminate a constant or the unknown, so that every point lies on a curve of the family."""
    for constant in reversed(constants_in(relation)):
        by_constant = ode.along(constant)
        if line := by_constant.of_degree(ode.axis.arithmetic.fraction(relation)[0], 1):
            return by_constant.at(value, ode.axis.formula("-b/a", a=line[0], b=line[1]))
    across, top = ode.along(ode.y), ode.axis.arithmetic.fraction(value)[0]
    if across.polynomial(relation) and across.polynomial(top):
        return across.bench.settle(divide_over_fractions(top, relation, ode.y)[1])
    return value


def explicit_forms(ode: Ode, solution: Equation) -> list[Equation]:
    """Return the branches of a solution; none if it cannot be solved for the unknown."""
    if is_explicit(ode, solution):
        return [solution]
    found = [Equation(ode.y, y) for y in heights(ode.along(ode.y), relation_of(ode, solution))]
    return [branch for branch in found if satisfies(ode, branch)]


def members(
    ode: Ode, families: Sequence[Equation], conditions: Sequence[Condition], *, solves: bool = True
) -> list[Equation]:
    """Return the solutions that meet the conditions; if it `solves`, explicit where they can be."""
    found = []
    for member in (m for family in families for m in _fitted(ode, family, conditions)):
        branches = explicit_forms(ode, member) if solves and not is_explicit(ode, member) else []
        found += [branch for branch in branches if _meets(ode, branch, conditions)] or [member]
    if found:
        return found
    # A state of rest may belong to no family.
    rests = [Equation(ode.y, height) for height in _heights(ode, conditions).values()][:1]
    return [rest for rest in rests if satisfies(ode, rest) and _meets(ode, rest, conditions)]


def _fitted(ode: Ode, family: Equation, conditions: Sequence[Condition]) -> Iterator[Equation]:
    """Yield the members of a family that meet the conditions."""
    bench = ode.axis.bench
    try:
        family = _with_real_logarithms(ode, family, conditions)
        residues = _residues(ode, family, conditions)
    except ReduceError:
        return
    for images in constant_values(ode.axis, residues, constants_in(family)):
        try:
            member = family.map(partial(bench.replaced, images=images))
        except ReduceError:
            continue
        if _meets(ode, member, conditions):
            yield member


def _meets(ode: Ode, solution: Equation, conditions: Sequence[Condition]) -> bool:
    """Tell whether the conditions hold, and the equation too at their points, where it can."""
    bench = ode.axis.bench
    try:
        if not all(is_zero(bench, residue) for residue in _residues(ode, solution, conditions)):
            return False
    except ReduceError:
        return False
    try:
        there = [Condition(p, ode.residue) for p, _ in conditions if not is_infinite(p)]
        errors = _residues(ode, solution, [*conditions, *there])
    except ReduceError:
        return True
    return all(_vanishes_if_positive(ode.axis, error) for error in errors)


def _vanishes_if_positive(axis: Axis, value: Value) -> bool:
    size = value_at(axis.bench, value, next(samples(unknowns_in(axis.bench, value))))
    return size is None or size.is_zero()


def stated_values(
    ode: Ode, conditions: Sequence[Condition]
) -> Iterator[tuple[Value, Kernel, Value]]:
    """Yield the point, the jet and its value, for each condition that mentions only one."""
    for point, residue in conditions:
        jets = [jet for jet in ode.jets if occurs(jet, residue)]
        if len(jets) == 1 and (line := ode.along(jets[0]).of_degree(residue, 1)):
            yield point, jets[0], ode.axis.formula("-b/a", a=line[0], b=line[1])


def _heights(ode: Ode, conditions: Sequence[Condition]) -> dict[Value, Value]:
    return {point: value for point, jet, value in stated_values(ode, conditions) if jet is ode.y}


def _residues(ode: Ode, solution: Equation, conditions: Sequence[Condition]) -> list[Value]:
    axis, jets = ode.axis, _jets(ode, solution)
    along = [Condition(point, axis.bench.replaced(residue, jets)) for point, residue in conditions]
    if is_explicit(ode, solution):
        return at_points(axis, along)
    known = _heights(ode, conditions)
    if any(point not in known or is_infinite(point) for point, _ in along):
        raise ReduceError("an implicit solution needs the unknown's value at each point")
    along += [Condition(point, relation_of(ode, solution)) for point in known]
    return [axis.bench.replaced(value, {axis.x: p, ode.y: known[p]}) for p, value in along]


def at_points(axis: Axis, conditions: Sequence[Condition]) -> list[Value]:
    """Return what must be 0, if each residue is a function of the variable alone."""
    found = [
        residues_far_away(axis, residue, point) if is_infinite(point) else [axis.at(residue, point)]
        for point, residue in conditions
    ]
    return [value for values in found for value in values]


def _with_real_logarithms(ode: Ode, family: Equation, conditions: Sequence[Condition]) -> Equation:
    """Take the branch of each logarithm that is real at the first point."""
    axis, point, images = ode.axis, conditions[0].point, dict[Kernel, Value]()
    start = {axis.x: point, ode.y: _heights(ode, conditions).get(point, ode.y)}
    for call in kernels_in(iter([family])):
        if is_call(call, "log") and not occurs(call, ode.residue) and not constants_in(call):
            height = axis.bench.replaced(argument(call), start)
            if evident_sign(axis.bench, height, are_names_positive=True) == -1:
                images[call] = axis.formula("log(-u)", u=argument(call))
    return family.map(partial(axis.outwardly, images=images))


def constant_values(
    axis: Axis, residues: Sequence[Value], constants: Sequence[Kernel]
) -> Iterator[Mapping[Kernel, Value]]:
    """Yield what `solve` finds, on the principal branch, and with free constants left free."""
    if not constants:
        yield {}
        return
    solutions = axis.bench.call("solve", List(tuple(residues)), List(tuple(constants)))
    if not isinstance(solutions, List) or "root_of" in solutions.names:
        return
    for solution in solutions.items:
        equations = [item for item in flattened(solution) if isinstance(item, Equation)]
        images: dict[Kernel, Value] = {k: 0 for k in solutions.occurrences if is_call(k, "arbint")}
        images |= {eq.right: eq.left for eq in equations if is_call(eq.right, "arbcomplex")}
        yield {
            eq.left: axis.bench.replaced(eq.right, images) for eq in equations if is_kernel(eq.left)
        }
