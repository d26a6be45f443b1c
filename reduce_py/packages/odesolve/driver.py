"""From a request to the workbench, through the methods and the conditions, and back."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

from attrs import evolve

from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, occurs
from modes.lists import List
from modes.series import INFINITY
from modes.value import Expression, Value
from reduce_py.algebra.arbitrary import new_tag
from reduce_py.algebra.sampling import is_zero
from reduce_py.algebra.workbench import Workbench, workbench
from reduce_py.engine import Engine
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.integration import hold_integrals
from reduce_py.packages.odesolve import conditions as checks
from reduce_py.packages.odesolve.forms import without_roots_of_constants
from reduce_py.packages.odesolve.linear import solve_linear
from reduce_py.packages.odesolve.nonlinear import general_solution
from reduce_py.packages.odesolve.ode import (
    EITHER_SIGN,
    Ode,
    constants_in,
    derivatives,
    linear_parts,
)
from reduce_py.packages.odesolve.request import Condition, Request
from reduce_py.rules.orders import formal_derivative


class _Constants:
    def __init__(self) -> None:
        self.numbers = count(1)


def solved(engine: Engine, request: Request) -> Value:
    if "verbose" in request.options:
        _describe(engine, request)
    bench = workbench(engine)
    with bench.journal.temporary(), engine.journal.temporary():
        hold_integrals(bench)
        if "noint" in request.options:
            hold_integrals(engine)
        found = _Problem(bench, request).solution()
        return (
            bench.give(found) if found is not None and bench.can_give(found) else request.unsolved
        )


def _describe(engine: Engine, request: Request) -> None:
    def text(values: Sequence[Value]) -> str:
        return ", ".join(engine.describe(value, width=10**6) for value in values)

    stated = [
        f"{text([Equation(r, 0)])} at {text([Equation(request.x, p)])}"
        for p, r in request.conditions
    ]
    engine.output.write(f"ODE: {text([Equation(residue, 0) for residue in request.residues])}")
    engine.output.write(
        f"Dependent variable: {text(request.unknowns)}; independent variable: {text([request.x])}"
    )
    engine.output.write(f"Conditions: {', '.join(stated) or 'none'}")


class _Problem:
    """A request on the workbench, with jets in place of the unknowns and their derivatives."""

    def __init__(self, bench: Workbench, request: Request) -> None:
        self.bench, self.options, self.unknowns = bench, request.options, request.unknowns
        self.axis = Axis(bench, request.x)
        self.given = list(map(bench.take, request.residues))
        self.jets = [self._jets_of(y, number) for number, y in enumerate(self.unknowns)]
        self.names = {
            self._derivative(y, n): jet
            for y, jets in zip(self.unknowns, self.jets, strict=True)
            for n, jet in enumerate(jets)
        }
        self.stated = [Condition(*map(bench.take, condition)) for condition in request.conditions]
        self.residues = [bench.replaced(residue, self.names) for residue in self.given]
        self.conditions = [Condition(p, bench.replaced(r, self.names)) for p, r in self.stated]
        self.ode = Ode(self.axis, self.jets[0], self.residues[0], "noint" in self.options)
        if not self.conditions and self.options.isdisjoint(("explicit", "full")):
            joins = "expand" not in self.options and self._is_offered("plus_or_minus")
            self.ode = evolve(self.ode, is_for_show=True, joins_branches=joins)
        if len(points := {p for p, _ in self.conditions}) == 1 and not self._reaches_infinity:
            start = {
                jet: value for _, jet, value in checks.stated_values(self.ode, self.conditions)
            }
            self.ode = evolve(self.ode, start=start | {request.x: points.pop()})

    def _is_offered(self, name: str) -> bool:
        return self.bench.session.environment.operator(name).active_builtin is not None

    def _derivative(self, y: Kernel, order: int) -> Kernel:
        return formal_derivative(y, {self.axis.x: order}).kernels[0] if order else y

    def _jets_of(self, y: Kernel, number: int) -> list[Kernel]:
        orders = [0]
        for kernel in self.axis.all_functions(List(tuple(self.given))):
            match kernel.head, kernel.args:
                case "df", (base, x, *order) if base is y and x is self.axis.x:
                    orders += [n for n in order or [1] if isinstance(n, int)]
        return [Kernel(f"{y.head}'{number}'{n}") for n in range(max(orders) + 1)]

    def _is_ordinary(self) -> bool:
        """Tell whether the unknowns occur only as jets, and not in `int(y, x)` or `df(y, z)`."""
        everything = List((*self.given, *[residue for _, residue in self.stated]))
        depends = self.bench.dependencies.depends
        for kernel in self.axis.all_functions(everything):
            is_opaque = kernel.args is None or kernel.head in ("int", "df", "sub", "sum", "limit")
            if (
                is_opaque
                and kernel not in self.names
                and any(depends(kernel, y) for y in self.unknowns)
            ):
                return False
        return self.axis.commutes(everything)

    @property
    def _reaches_infinity(self) -> bool:
        return any(occurs(INFINITY, point) for point, _ in self.stated)

    def solution(self) -> Value | None:
        if not self._is_ordinary():
            return None
        found = self._of_one() if len(self.unknowns) == 1 else self._of_system()
        return None if found is None else self._published(found)

    def _of_one(self) -> List | None:
        ode, conditions = self.ode, self.conditions
        if "basis" in self.options and not conditions and (linear := solve_linear(ode)):
            return List((List(tuple(linear.basis)), linear.particular))
        if (solutions := self._families()) is None:
            return None
        if conditions:
            solutions = checks.members(
                ode, solutions, conditions, solves="implicit" not in self.options
            )
            is_linear = linear_parts(self.axis, ode.residue, ode.jets) is not None
            if not solutions and (self._reaches_infinity or not is_linear):
                return None
        if not self.options.isdisjoint(("explicit", "full")) and not conditions:
            solutions = [b for s in solutions for b in checks.explicit_forms(ode, s) or [s]]
        return List(tuple(dict.fromkeys(map(self._printable, solutions))))

    def _families(self) -> list[Equation] | None:
        ode = self.ode
        families = general_solution(ode)
        if families and ode.is_for_show and ode.order > 1:
            families = [without_roots_of_constants(ode, self._printable(f)) for f in families]
        if families and all(checks.satisfies(ode, family) for family in families):
            return families
        if families and ode.is_for_show:
            self.ode = evolve(ode, is_for_show=False)
            return self._families()
        if "fast" in self.options or not all(axis.is_closed_form(ode.residue) for axis in ode.axes):
            return None
        from reduce_py.packages.odesolve.fallback import proposals

        families = proposals(ode)
        return families if families and all(checks.satisfies(ode, f) for f in families) else None

    def _printable(self, solution: Equation) -> Equation:
        if solution.right == 0 and solution.left is not self.ode.y:
            return Equation(self.axis.arithmetic.fraction(solution.left)[0], 0)
        return solution

    def _of_system(self) -> List | None:
        from reduce_py.packages.odesolve.systems import solve_system

        axis, bench = self.axis, self.bench
        if (values := solve_system(self.ode, self.residues, self.jets)) is None:
            return None
        along = {
            jet: derivative
            for jets, value in zip(self.jets, values, strict=True)
            for jet, derivative in zip(jets, derivatives(axis, value, len(jets) - 1), strict=True)
        }
        if not all(is_zero(bench, bench.replaced(residue, along)) for residue in self.residues):
            return None
        try:
            residues = checks.at_points(
                axis, [Condition(p, bench.replaced(r, along)) for p, r in self.conditions]
            )
        except ReduceError:
            return None
        general = List(
            tuple(
                Equation(j[0], y, is_formatted=True) for j, y in zip(self.jets, values, strict=True)
            )
        )
        choices = checks.constant_values(axis, residues, constants_in(general) if residues else ())
        found = List(tuple(bench.replaced(general, images) for images in choices))
        return None if self._reaches_infinity and not found.items else found

    def _published(self, found: List) -> Value | None:
        """Give the unknowns their names back, and number the constants."""
        bench, numbers = self.bench, self.bench.state(_Constants).numbers
        names: dict[Kernel, Value] = {jet: kernel for kernel, jet in self.names.items()}
        names |= {c: Kernel("arbconst", (next(numbers),)) for c in constants_in(found)}
        if occurs(EITHER_SIGN, found):
            names[EITHER_SIGN] = Kernel("plus_or_minus", (new_tag(bench.session),))
        for call in sorted(found.occurrences, key=lambda kernel: len(kernel.inner_kernels)):
            if is_call(call, "sub") and occurs(self.ode.y, call):
                return None
            # `sub` would not rename a variable of integration.
            if is_call(call, "int") and call.args[1] is self.ode.y:
                names[call] = Kernel("int", tuple(bench.replaced(arg, names) for arg in call.args))
        published = bench.replaced(found, names)
        is_private = isinstance(published, Expression) and any(
            "'" in n for n in published.names - self._own_names()
        )
        return None if is_private else published

    def _own_names(self) -> frozenset[str]:
        return List((*self.given, *[part for pair in self.stated for part in pair])).names
