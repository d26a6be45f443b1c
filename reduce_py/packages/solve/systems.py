"""Systems of equations: split them at their factors, eliminate, and substitute back."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence, Set
from contextlib import suppress
from typing import NamedTuple

from modes.arithmetic import EXACT
from modes.kernel import Kernel, occurs
from modes.polynomial.groebner.bases import Ranking
from modes.value import Value
from reduce_py.algebra.sampling import is_zero, vanishings
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.groebner.bases import groebner_basis
from reduce_py.packages.solve.angle_systems import AngleSystem
from reduce_py.packages.solve.cases import each_case
from reduce_py.packages.solve.checking import is_defined, without_idle_counters
from reduce_py.packages.solve.equations import roots
from reduce_py.packages.solve.linear import linear_rows, solve_linear
from reduce_py.packages.solve.radicals import with_split_roots
from reduce_py.packages.solve.unknowns import (
    Solution,
    Unsolved,
    is_polynomial,
    numerator,
    unless_pole,
    varying,
    varying_factors,
)

_DEEPEST = 60


def solve_system(
    engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel]
) -> list[Solution]:
    """Return the solutions at which no value has a pole, and none that is a case of another."""
    chosen = set(unknowns)
    risky = [
        value
        for value in values
        if varying(EXACT.fraction(value)[1], chosen) or not is_polynomial(value, chosen)
    ]
    bottoms = [EXACT.fraction(value)[1] for value in risky]
    nonzero = {factor for bottom in bottoms for factor, _ in varying_factors(bottom, chosen)}
    kept: list[Solution] = []
    for solution in sorted(_System(engine, unknowns, nonzero, 0).solutions(values), key=len):
        is_new = not any(_includes(engine, general, solution) for general in kept)
        if is_new and all(is_defined(engine, value, solution) for value in risky):
            kept.append(solution)
    return kept


def _includes(engine: Engine, general: Solution, special: Solution) -> bool:
    free = {unknown: value for unknown, value in special.items() if unknown not in general}
    values = unless_pole(engine, free, general.values())
    return values is not None and all(
        engine.settle(EXACT.difference(value, special.get(x, x))) == 0
        for x, value in zip(general, values, strict=True)
    )


class _Formula(NamedTuple):
    """An equation that is `slope*x + rest`."""

    equation: Value
    x: Kernel
    slope: Value
    rest: Value


class _System:
    """A solution at which one of `nonzero` is 0 would be dropped, so it need not be found."""

    def __init__(
        self, engine: Engine, unknowns: Sequence[Kernel], nonzero: Set[Value], depth: int
    ) -> None:
        if depth > _DEEPEST + len(unknowns):
            raise Unsolved
        self.engine, self.unknowns, self.nonzero, self.depth = engine, unknowns, nonzero, depth

    def without(self, *solved: Kernel) -> _System:
        rest = [unknown for unknown in self.unknowns if unknown not in solved]
        return _System(self.engine, rest, self.nonzero, self.depth + 1 - len(solved))

    def basis(self, equations: Sequence[Value], variables: Sequence[Kernel]) -> list[Value]:
        return list(map(numerator, groebner_basis(self.engine, equations, Ranking(variables))))

    def may_vanish(self, value: Value) -> list[Value]:
        """Return the factors that some solution might make 0."""
        return [f for f, _ in varying_factors(value, self.unknowns) if f not in self.nonzero]

    def unknowns_in(self, value: Value) -> list[Kernel]:
        return [unknown for unknown in self.unknowns if occurs(unknown, value)]

    def solutions(self, values: Iterable[Value]) -> Iterator[Solution]:
        equations, chosen = [], set(self.unknowns)
        for top in dict.fromkeys(map(numerator, values)):
            if top in self.nonzero:
                return
            if varying(top, chosen):
                equations.append(top)
            elif not is_zero(self.engine, top):
                if any(verdict is not False for verdict in vanishings(self.engine, top)):
                    raise Unsolved
                return
        if (rows := linear_rows(self.engine, equations, self.unknowns)) is not None:
            yield from solve_linear(self.engine, rows, self.unknowns)
        elif (cases := self.cases(equations)) is not None:
            yield from cases
        elif formula := self.definition(equations):
            yield from self.by_formula(formula, equations)
        elif all(is_polynomial(equation, chosen) for equation in equations):
            yield from self.of_polynomials(equations)
        else:
            yield from self.of_functions(equations)

    def cases(self, equations: Sequence[Value]) -> Iterator[Solution] | None:
        """Solve for each factor of an equation in turn; None if all are irreducible."""
        for at in reversed(range(len(equations))):
            factors = varying_factors(equations[at], self.unknowns)
            if len(factors) > 1 or any(multiplicity > 1 for _, multiplicity in factors):
                others = [*equations[:at], *equations[at + 1 :]]
                return (s for f, _ in factors for s in self.without().solutions([*others, f]))
        return None

    def of_polynomials(self, equations: Sequence[Value]) -> Iterator[Solution]:
        basis = self.basis(equations, self.unknowns)
        basis = [each for each in basis if self.unknowns_in(each) or not is_zero(self.engine, each)]
        if not all(map(self.unknowns_in, basis)):
            return
        if (cases := self.cases(basis)) is not None:
            yield from cases
            return
        leading = {self.unknowns_in(each)[0] for each in basis}
        if free := [unknown for unknown in self.unknowns if unknown not in leading]:
            yield from self.with_free(basis, free)
        else:
            yield from self.through(basis[-1], self.unknowns[-1], basis[:-1])

    def with_free(self, basis: Sequence[Value], free: Sequence[Kernel]) -> Iterator[Solution]:
        """Solve for general values of `free`, then for those that cancel a leading coefficient."""
        generic = self.without(*free)
        yield from generic.solutions(basis)
        ordered = self.basis(basis, [*generic.unknowns, *free])
        leads = [Ranking(generic.unknowns).terms(each)[0][1] for each in ordered]
        for factor in dict.fromkeys(f for lead in leads for f, _ in varying_factors(lead, free)):
            yield from self.without().solutions([*basis, factor])

    def through(self, equation: Value, x: Kernel, others: Sequence[Value]) -> Iterator[Solution]:
        """Solve one equation for `x`, and the others at each of its roots."""
        engine = self.engine
        found = [root.value for root in roots(engine, equation, x)]
        if is_polynomial(equation, [x]):
            found = with_split_roots(engine, found, equation)
        for root in found:
            if (rest := unless_pole(engine, {x: root}, others)) is not None:
                rest = [without_idle_counters(engine, each) for each in rest]
                for solution in self.without(x).solutions(rest):
                    for value in unless_pole(engine, solution, [root]) or ():
                        cases = each_case(engine, without_idle_counters(engine, value))
                        yield from ({x: case, **solution} for case in cases)

    def formulas(self, equations: Sequence[Value]) -> Iterator[_Formula]:
        for equation in equations:
            for x in self.unknowns_in(equation):
                parts = coefficients(EXACT, equation, x)
                if is_polynomial(equation, [x]) and max(parts) == 1:
                    yield _Formula(equation, x, parts[1], parts.get(0, 0))

    def definition(self, equations: Sequence[Value]) -> _Formula | None:
        """With unknowns to spare, return an equation that only defines one that no other has."""
        uses = Counter(x for equation in equations for x in self.unknowns_in(equation))
        if not 1 < len(equations) < len(uses):
            return None
        found = [formula for formula in self.formulas(equations) if uses[formula.x] == 1]
        return min(
            found,
            key=lambda each: (len(self.may_vanish(each.slope)), self.unknowns.index(each.x)),
            default=None,
        )

    def by_formula(self, formula: _Formula, equations: Sequence[Value]) -> Iterator[Solution]:
        others = [other for other in equations if other is not formula.equation]
        yield from self.through(formula.equation, formula.x, others)
        for factor in self.may_vanish(formula.slope):
            yield from self.without().solutions([*others, factor, formula.rest])

    def of_functions(self, equations: Sequence[Value]) -> Iterable[Solution]:
        """Solve a system in which some unknown is inside a function."""
        single = self.single(equations)
        if single is None and len(equations) > 1:
            with suppress(Unsolved):
                angles = AngleSystem(self.engine, equations, self.unknowns)
                found = solve_system(self.engine, angles.equations, angles.unknowns)
                return angles.in_angles(found)
        formulas = list(self.formulas(equations))
        if single is None and all(self.unknowns_in(each.slope) for each in formulas):
            single = self.single(self.eliminants(equations))
        if single is None and formulas:
            safest = min(formulas, key=lambda each: bool(self.unknowns_in(each.slope)))
            return self.by_formula(safest, equations)
        if single is None and len(equations) > 1:
            raise Unsolved
        equation = equations[0] if single is None else single
        others = [other for other in equations if other is not equation]
        return self.through(equation, self.unknowns_in(equation)[0], others)

    def single(self, equations: Iterable[Value]) -> Value:
        """Return an equation in one unknown, a polynomial if there is one; or None."""
        found = [equation for equation in equations if len(self.unknowns_in(equation)) == 1]
        return min(found, key=lambda each: not is_polynomial(each, self.unknowns), default=None)

    def eliminants(self, equations: Sequence[Value]) -> Iterator[Value]:
        """Yield consequences, found by taking each function of an unknown for a variable."""
        kernels = dict.fromkeys(k for each in equations for k in varying(each, self.unknowns))
        for last in reversed(self.unknowns):
            ordered = sorted(kernels, key=lambda kernel: self.unknowns_in(kernel) == [last])
            yield from self.basis(equations, ordered)
