"""The method of undetermined coefficients, which serves integrals and sums alike."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from modes.matrix.elimination import Row, reduced_rows
from modes.value import Monomial, Value
from reduce_py.packages.calculus.axis import Axis


class Candidate(NamedTuple):
    """A possible term of the answer, and what it adds to the integrand or the summand."""

    term: Value
    share: Value


class LateCandidate(NamedTuple):
    """A candidate whose term is dear, and is formed only if the answer has it."""

    term: Callable[[], Value]
    share: Value


def trials(axis: Axis, rational: Value, extra_degree: int) -> list[Value]:
    """Return powers of `x` over a rational function's denominator, up to a little above its own."""
    top, bottom = axis.arithmetic.fraction(rational)
    highest = max(axis.degree(top), axis.degree(bottom)) + extra_degree
    return [axis.arithmetic.quotient(power, bottom) for power in axis.powers(highest)]


def common_denominator(axis: Axis, values: Iterable[Value]) -> Value:
    arithmetic = axis.arithmetic
    common: Value = 1
    for bottom in dict.fromkeys(arithmetic.fraction(value)[1] for value in values):
        common = arithmetic.times(
            common, arithmetic.fraction(arithmetic.quotient(common, bottom))[1]
        )
    return common


def fit(axis: Axis, target: Value, candidates: Sequence[Candidate]) -> Value | None:
    """Return the terms, combined so that their shares add up to `target`; None if they cannot."""
    found = weights(axis, target, [candidate.share for candidate in candidates])
    if found is None:
        return None
    return axis.total([axis.arithmetic.times(w, candidates[at].term) for at, w in found.items()])


def weights(axis: Axis, target: Value, shares: Sequence[Value]) -> dict[int, Value] | None:
    """Return the constant multiple that `target` has of each share that it needs, by place.

    An earlier share is preferred to a later one.
    """
    arithmetic, last = axis.arithmetic, len(shares)
    columns = [*shares, target]
    common = common_denominator(axis, columns)
    equations: dict[Monomial, Row] = {}
    for place, column in enumerate(columns):
        cleared = column if common == 1 else arithmetic.times(column, common)
        for monomial, coefficient in axis.collect(cleared, axis.varying(cleared)).items():
            equations.setdefault(monomial, {})[place] = coefficient
    solution = reduced_rows(arithmetic, list(equations.values()), last + 1)
    if last in solution:
        return None
    return {place: row[last] for place, row in solution.items() if last in row}
