"""Groebner bases under the rules of a session."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.polynomial.groebner.bases import Ranking
from modes.value import Value, kernels_in
from reduce_py.algebra.algebraic_numbers import relations
from reduce_py.engine import Engine


def groebner_basis(engine: Engine, polynomials: Sequence[Value], ranking: Ranking) -> list[Value]:
    """Return the reduced basis, settled, by descending leading term.

    Kernels such as `i` and `sqrt(2)` join in as the lowest variables, with their own polynomials.
    """
    variables = ranking.variables
    if not variables:
        return [1] if any(polynomial != 0 for polynomial in polynomials) else []
    bound = relations(engine, [k for k in kernels_in(iter(polynomials)) if k not in variables])
    wider = ranking._replace(variables=list(dict.fromkeys([*variables, *bound])))
    settled = map(engine.settle, wider.basis([*polynomials, *bound.values()]))
    return [value for value in settled if value != 0]


def by_rising_degree(polynomials: Sequence[Value], variables: Sequence[Kernel]) -> list[Kernel]:
    """Put first the variables that are easiest to eliminate: of low degree, and in few terms."""
    degrees: dict[Kernel, list[int]] = {variable: [] for variable in variables}
    for polynomial in polynomials:
        for monomial, _ in EXACT.terms(polynomial):
            for kernel, degree in monomial:
                degrees.get(kernel, []).append(degree)
    return sorted(variables, key=lambda variable: sorted(degrees[variable], reverse=True))
