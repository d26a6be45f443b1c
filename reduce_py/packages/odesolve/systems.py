"""Linear systems with constant coefficients.

The system is a matrix of polynomials in the operator `d` that differentiates. Every unknown of the
homogeneous system solves the one equation that is the determinant.
"""

from __future__ import annotations

from collections.abc import Sequence

from modes.kernel import Kernel
from modes.matrix import Matrix
from modes.matrix.elimination import Row, reduced_rows
from modes.value import Value
from reduce_py.algebra.sampling import is_zero
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.odesolve.characteristic import exponentials
from reduce_py.packages.odesolve.linear import applied, particular_solution
from reduce_py.packages.odesolve.ode import Ode, linear_parts

Rows = Sequence[Sequence[Value]]


def solve_system(
    ode: Ode, residues: Sequence[Value], jets: Sequence[Sequence[Kernel]]
) -> list[Value] | None:
    """Return the general value of each unknown. `ode` supplies the variable and the constants."""
    axis, d = ode.axis, ode.axis.another()
    rows, forcing = [], []
    for residue in residues:
        parts = linear_parts(axis, residue, [jet for own in jets for jet in own])
        if parts is None or not all(map(axis.is_constant, parts[:-1])):
            return None
        weights = iter(parts)
        rows.append([_polynomial(d, [next(weights) for _ in own]) for own in jets])
        forcing.append(axis.arithmetic.minus(next(weights)))
    determinant = _determinant(axis, rows)
    basis = None if determinant == 0 else exponentials(d, determinant, axis.x)
    if basis is None or (forced := _forced(ode, d, rows, basis, forcing)) is None:
        return None
    return [axis.total(pair) for pair in zip(_free(ode, d, rows, basis), forced, strict=True)]


def _polynomial(d: Axis, operator: Sequence[Value]) -> Value:
    return d.total([d.formula("a*x^n", a=a, n=n) for n, a in enumerate(operator)])


def _operator(d: Axis, polynomial: Value) -> list[Value]:
    parts = d.polynomial(polynomial) or {0: 0}
    return [parts.get(n, 0) for n in range(max(parts) + 1)]


def _determinant(axis: Axis, rows: Rows) -> Value:
    return axis.bench.call("det", Matrix(tuple(map(tuple, rows)))) if rows else 1


def _free(ode: Ode, d: Axis, rows: Rows, basis: Sequence[Value]) -> list[Value]:
    """Give each unknown each function of the basis, and solve for the coefficients."""
    axis, size = ode.axis, len(basis)
    # The first unknown comes last, so that its coefficients are the ones left free.
    places = [(unknown, y) for unknown in reversed(range(len(rows))) for y in basis]
    equations: dict[tuple[int, Value], Row] = {}
    for at, (unknown, y) in enumerate(places):
        for number, row in enumerate(rows):
            for weight, part in axis.terms(applied(axis, _operator(d, row[unknown]), y)):
                equations.setdefault((number, part), {})[at] = weight
    pivots = reduced_rows(
        axis.arithmetic,
        list(equations.values()),
        len(places),
        lambda entry: is_zero(axis.bench, axis.bench.settle(entry)),
    )
    free = sorted(set(range(len(places))) - set(pivots), key=lambda at: (places[at][0], at))
    weights: dict[int, Value] = {at: ode.new_constant() for at in free}
    for at, entries in pivots.items():
        shares = [
            axis.arithmetic.times(entry, weights[column]) for column, entry in entries.items()
        ]
        weights[at] = axis.arithmetic.minus(axis.total(shares))
    terms = [axis.arithmetic.times(weights[at], y) for at, (_, y) in enumerate(places)]
    return [axis.total(terms[n * size : (n + 1) * size]) for n in reversed(range(len(rows)))]


def _forced(
    ode: Ode, d: Axis, rows: Rows, basis: Sequence[Value], forcing: Sequence[Value]
) -> list[Value] | None:
    """Solve the determinant's equation for each forcing term, and apply the adjugate."""
    axis, operator = ode.axis, _operator(d, _determinant(ode.axis, rows))
    monic = [axis.formula("a/b", a=a, b=operator[-1]) for a in operator]
    totals: list[Value] = [0] * len(rows)
    for number, term in enumerate(forcing):
        scaled = axis.formula("f/a", f=term, a=operator[-1])
        if (
            response := particular_solution(ode, monic, basis, scaled) if basis else scaled
        ) is None:
            return None
        others = [row for at, row in enumerate(rows) if at != number]
        for unknown in range(len(rows)) if response != 0 else ():
            minor = _determinant(axis, [[*row[:unknown], *row[unknown + 1 :]] for row in others])
            share = applied(axis, _operator(d, minor), response)
            sign = (-1) ** (number + unknown)
            totals[unknown] = axis.formula("y + s*v", y=totals[unknown], s=sign, v=share)
    return totals
