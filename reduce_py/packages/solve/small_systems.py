"""The commonest call of `solve`, done inside FLINT: a few linear equations with one solution."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from flint import fmpz_mpoly

from modes.kernel import Kernel
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.operations import as_polynomial
from modes.polynomial.ring import unite
from modes.quotient import Quotient, quotff
from modes.value import Value
from reduce_py.algebra.sampling import is_evident
from reduce_py.engine import Engine
from reduce_py.packages.solve.unknowns import Solution

_MOST_UNKNOWNS = 4
_MOST_TERMS = 100


def unique_solution(
    engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel]
) -> tuple[Solution, Value] | None:
    """Return it with the determinant; None unless plain arithmetic is all that it takes."""
    table = engine.arithmetic.table
    if not (len(values) == len(unknowns) <= _MOST_UNKNOWNS and table.is_plain and not table.adopt):
        return None
    tops = []
    for value in values:
        is_scaled = isinstance(value, Quotient) and value.denominator.constant()
        top = value.numerator if isinstance(value, Quotient) and is_scaled else value
        if not isinstance(top, (DensePolynomial, Kernel)) or engine.boundary.concerns(top):
            return None
        tops.append(as_polynomial(top).dense())
    ring = reduce(unite, [top.ring for top in tops])
    calls = [kernel for kernel in ring.kernels if kernel.args]
    if (
        sum(map(len, tops)) > _MOST_TERMS
        or not all(x in ring.index for x in unknowns)
        or not all(is_evident(engine, k) and k.inner_kernels.isdisjoint(unknowns) for k in calls)
    ):
        return None
    places = [ring.index[x] for x in unknowns]
    rows = [_row(top.raw_in(ring), places) for top in tops]
    if not all(rows) or not (determinant := _eliminate(rows)):
        return None
    below = DensePolynomial(ring, determinant)
    roots = [engine.settle(quotff(DensePolynomial(ring, -row[0]), below).narrow()) for row in rows]
    return dict(zip(unknowns, roots, strict=True)), below.narrow()


def _row(polynomial: fmpz_mpoly, places: Sequence[int]) -> list[fmpz_mpoly]:
    """Return the coefficients and then the constant; nothing unless the polynomial is linear."""
    row = [polynomial.derivative(place) for place in places]
    if any(degrees[place] > 0 for degrees in map(fmpz_mpoly.degrees, row) for place in places):
        return []
    return [*row, polynomial.subs(dict.fromkeys(places, 0))]


def _eliminate(rows: list[list[fmpz_mpoly]]) -> fmpz_mpoly | None:
    """Bareiss's method, in place, until only the constants are left. Return the last pivot."""
    previous = None
    for step in range(len(rows)):
        place = next((at for at in range(step, len(rows)) if rows[at][0]), None)
        if place is None:
            return None
        pivot, *chosen = rows.pop(place)
        for at, (first, *row) in enumerate(rows):
            crossed = [pivot * a - first * b for a, b in zip(row, chosen, strict=True)]
            rows[at] = crossed if previous is None else [entry / previous for entry in crossed]
        rows.insert(step, chosen)
        previous = pivot
    return previous
