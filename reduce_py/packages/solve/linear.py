"""Systems of linear equations."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from modes.kernel import Kernel
from modes.matrix.elimination import Row, reduced_rows
from modes.value import Monomial, Scalar, Value
from reduce_py.algebra.sampling import is_zero
from reduce_py.engine import Engine
from reduce_py.packages.solve.unknowns import Solution, is_polynomial

_SPARSE = 0.8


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
        rows.append({columns[monomial]: part for monomial, part in groups.items() if part != 0})
    return rows


def rarest_first(
    rows: Sequence[Row], unknowns: Sequence[Kernel]
) -> tuple[Sequence[Row], Sequence[Kernel]]:
    """Reorder the unknowns of a sparse system, so that the commonest are the ones left free."""
    count = len(unknowns)
    uses: list[list[set[int]]] = [[] for _ in unknowns]
    for columns in (row.keys() - {count} for row in rows):
        for column in columns:
            uses[column].append(columns)
    if sum(map(len, uses)) > _SPARSE * count * len(rows):
        return rows, unknowns
    order = sorted(range(count), key=lambda at: (len(uses[at]), len(set().union(*uses[at]))))
    places = {old: new for new, old in enumerate([*order, count])}
    moved = [{places[column]: entry for column, entry in row.items()} for row in rows]
    return moved, [unknowns[at] for at in order]


def solve_linear(
    engine: Engine,
    rows: Sequence[Row],
    unknowns: Sequence[Kernel],
    note_pivot: Callable[[Value], None] = lambda pivot: None,
) -> list[Solution]:
    """Pivots are taken from the left, so the later unknowns are the free ones."""

    def vanishes(pivot: Value) -> bool:
        if not (verdict := is_zero(engine, settled := engine.settle(pivot))):
            note_pivot(settled)
        return verdict

    arithmetic = engine.arithmetic
    factors: list[Value] = [*unknowns, 1]
    reduced = reduced_rows(arithmetic, rows, len(factors), vanishes)
    if len(unknowns) in reduced:
        return []
    sums = {
        unknowns[pivot]: arithmetic.total(
            arithmetic.times(entry, factors[at]) for at, entry in row.items()
        )
        for pivot, row in reduced.items()
    }
    return [{unknown: engine.settle(arithmetic.minus(total)) for unknown, total in sums.items()}]
