"""Systems of linear equations."""

from __future__ import annotations

from collections.abc import Sequence

from modes.kernel import Kernel
from modes.matrix.elimination import Row, reduced_rows
from modes.value import Monomial, Scalar, Value
from reduce_py.engine import Engine
from reduce_py.packages.solve.checking import is_zero
from reduce_py.packages.solve.unknowns import Solution, is_polynomial


def linear_rows(
    engine: Engine, polynomials: Sequence[Value], unknowns: Sequence[Kernel]
) -> list[Row] | None:
    """Return the coefficients, with the constant in a last column; None unless all is linear."""
    monomials: list[Monomial] = [*[((unknown, 1),) for unknown in unknowns], ()]
    columns = {monomial: at for at, monomial in enumerate(monomials)}
    chosen, rows = set(unknowns), []
    for each in polynomials:
        groups = each.collect(chosen, engine.arithmetic) if isinstance(each, Scalar) else {(): each}
        if not (groups.keys() <= columns.keys() and is_polynomial(each, chosen)):
            return None
        rows.append({columns[monomial]: part for monomial, part in groups.items()})
    return rows


def solve_linear(engine: Engine, rows: Sequence[Row], unknowns: Sequence[Kernel]) -> list[Solution]:
    """Pivots are taken from the left, so the later unknowns are the free ones."""
    arithmetic, factors = engine.arithmetic, [*unknowns, 1]
    reduced = reduced_rows(
        arithmetic, rows, len(factors), lambda v: is_zero(engine, engine.settle(v))
    )
    if len(unknowns) in reduced:
        return []
    sums = {
        unknowns[pivot]: arithmetic.total(
            arithmetic.times(entry, factors[at]) for at, entry in row.items()
        )
        for pivot, row in reduced.items()
    }
    return [{unknown: engine.settle(arithmetic.minus(total)) for unknown, total in sums.items()}]
