"""The method of undetermined coefficients, which serves integrals and sums alike."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from modes.matrix.elimination import Row, reduced_rows
from modes.value import Monomial, Value
from reduce_py.packages.calculus.axis import Axis


class Candidate(NamedTuple):
    """A possible term of the answer, and what it adds to the integrand or the summand."""

    term: Value
    share: Value


def fit(axis: Axis, target: Value, candidates: Sequence[Candidate]) -> Value | None:
    """Return the terms, combined so that their shares add up to `target`; None if they cannot.

    An earlier candidate is preferred to a later one.
    """
    arithmetic, last = axis.arithmetic, len(candidates)
    columns = [*[candidate.share for candidate in candidates], target]
    common = 1
    for column in columns:
        missing = arithmetic.fraction(arithmetic.times(column, common))[1]
        common = arithmetic.times(common, missing)
    equations: dict[Monomial, Row] = {}
    for place, column in enumerate(columns):
        cleared = arithmetic.times(column, common)
        for monomial, coefficient in axis.collect(cleared, axis.varying(cleared)).items():
            equations.setdefault(monomial, {})[place] = coefficient
    solution = reduced_rows(arithmetic, list(equations.values()), last + 1)
    if last in solution:
        return None
    weights = {place: row[last] for place, row in solution.items() if last in row}
    return axis.total([arithmetic.times(w, candidates[at].term) for at, w in weights.items()])
