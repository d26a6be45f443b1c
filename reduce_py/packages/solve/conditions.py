"""What an answer of `solve` takes for granted, and what would give an empty one a solution."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import gcd

from modes.arithmetic import EXACT
from modes.errors import TooLargeError
from modes.guards.interrupts import OverBudgetError, interruptible
from modes.kernel import Kernel
from modes.matrix.elimination import Row, reduced_rows
from modes.matrix.entries import standard
from modes.polynomial.factors import irreducible_factors
from modes.polynomial.groebner.bases import Ranking
from modes.polynomial.operations import as_polynomial
from modes.value import Value, checked, kernels_in
from reduce_py.algebra.sampling import is_zero, unknowns_in
from reduce_py.engine import Engine
from reduce_py.packages.solve.unknowns import is_polynomial, numerator, varying

_MOST_TERMS_FACTORED = 100
_FEW_ROWS = 6
_SECONDS = 1.0


def assumptions(
    engine: Engine, divisors: Sequence[Value], unknowns: Sequence[Kernel]
) -> list[Value]:
    """Return the factors, in the parameters, of what was divided by."""
    found: dict[Value, None] = {}
    for divisor in dict.fromkeys(standard(engine.arithmetic, each) for each in divisors):
        if kernels_in(iter([divisor])):
            top = as_polynomial(numerator(divisor))
            factors = (
                irreducible_factors(top)[1] if len(top) <= _MOST_TERMS_FACTORED else [(top, 1)]
            )
            found |= {factor: None for factor, _ in factors}
    return [f for f in reversed(found) if unknowns_in(engine, f) and not varying(f, unknowns)]


def linear_requirements(engine: Engine, rows: Sequence[Row], count: int) -> list[Value]:
    """Give each constant a column of its own, to learn which sums of them must be 0."""
    if not unknowns_in(engine, *[entry for row in rows for entry in row.values()]):
        return [1]
    rows = [{at: standard(engine.arithmetic, entry) for at, entry in r.items()} for r in rows]
    widened = [
        {column: entry for column, entry in row.items() if column < count} | {count + at: 1}
        for at, row in enumerate(rows)
    ]

    def sums() -> list[Value]:
        width = count + len(rows)
        reduced = reduced_rows(EXACT, widened, width, lambda v: is_zero(engine, engine.settle(v)))
        weights = [{pivot: 1, **row} for pivot, row in reduced.items() if pivot >= count]
        return [
            EXACT.total(EXACT.times(c, rows[at - count].get(count, 0)) for at, c in each.items())
            for each in weights
        ]

    return _conditions(engine, sums, is_large=len(rows) > _FEW_ROWS)


def requirements(
    engine: Engine, polynomials: Sequence[Value], unknowns: Sequence[Kernel]
) -> list[Value]:
    """Eliminate the unknowns of a nonlinear system, if it is one of polynomials."""
    if not set(unknowns_in(engine, *polynomials)) - set(unknowns):
        return [1]
    if not all(is_polynomial(each, unknowns) for each in polynomials):
        return []
    parameters = [kernel for kernel in kernels_in(iter(polynomials)) if kernel not in unknowns]
    ranking = Ranking([*unknowns, *parameters])
    return _conditions(
        engine, lambda: [each for each in ranking.basis(polynomials) if not varying(each, unknowns)]
    )


def _conditions(
    engine: Engine, find: Callable[[], list[Value]], *, is_large: bool = True
) -> list[Value]:
    """Nobody may ever look at them, so what takes long to find gives none."""
    try:
        values = interruptible(find, "solve", is_large=is_large, budget=_SECONDS)
    except (OverBudgetError, TooLargeError):
        return []
    settled = (numerator(standard(engine.arithmetic, engine.settle(value))) for value in values)
    tops = [top for top in settled if not is_zero(engine, top)]
    if not all(unknowns_in(engine, top) for top in tops):
        return [1]
    return list(dict.fromkeys(map(_primitive, reversed(tops))))


def _primitive(polynomial: Value) -> Value:
    numbers = [checked(int, number) for _, number in EXACT.terms(polynomial)]
    return EXACT.quotient(polynomial, gcd(*numbers) * (1 if numbers[0] > 0 else -1))
