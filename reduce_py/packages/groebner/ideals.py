"""Ideals made from others: quotients, saturations, and the parts that factors split one into."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.polynomial.factors import factor_key, irreducible_factors
from modes.polynomial.operations import as_polynomial
from modes.prefix import OrderKey
from modes.value import Value
from reduce_py.packages.groebner.problem import Problem

_EXTRA = Kernel("(extra)")


def _without_extra(problem: Problem, generators: Sequence[Value]) -> list[Value]:
    basis = problem.ranking.below(_EXTRA).basis(generators)
    return [each for each in basis if not occurs(_EXTRA, each)]


def quotient(problem: Problem, ideal: Sequence[Value], divisor: Value) -> list[Value]:
    """Divide the members that the ideal shares with that of `divisor`."""
    if divisor == 0:
        return [1]
    generators = [EXACT.times(_EXTRA, each) for each in ideal]
    generators.append(EXACT.times(EXACT.difference(1, _EXTRA), divisor))
    return problem.basis(
        [problem.ranking.quotient(each, divisor) for each in _without_extra(problem, generators)]
    )


def saturation(problem: Problem, ideal: Sequence[Value], divisor: Value) -> list[Value]:
    inverse = EXACT.difference(EXACT.times(_EXTRA, divisor), 1)
    return problem.basis(_without_extra(problem, [*ideal, inverse]))


def components(
    problem: Problem, ideal: Sequence[Value], nonzero: Sequence[Value]
) -> list[list[Value]]:
    """Return bases without factors which have the ideal's zeros, none a case of another."""
    if problem.ranking.modulus:
        raise ReduceError("groebnerf is not available under on modular")
    found = list(dict.fromkeys(_split(problem, ideal, nonzero)))
    found = [basis for basis in found if not any(_is_ruled_out(problem, each) for each in basis)]
    kept = [
        list(basis)
        for basis in found
        if not any(other != basis and _holds(problem, basis, other) for other in found)
    ]
    return sorted(kept, key=lambda basis: [_order(problem, each) for each in basis])


def _is_ruled_out(problem: Problem, polynomial: Value) -> bool:
    """Tell whether its signs show that a polynomial has no zero which `groebrestriction` allows."""
    restriction, terms = (
        problem.engine.value_of("groebrestriction"),
        problem.ranking.terms(polynomial),
    )
    has_constant = not terms[-1][0]
    is_strict = restriction is Kernel("positive")
    applies = is_strict or (has_constant and restriction is Kernel("nonnegative"))
    return applies and all(type(number) is int and number > 0 for _, number in terms)


def _order(problem: Problem, polynomial: Value) -> OrderKey:
    return factor_key(EXACT.terms(polynomial), problem.engine.style.internal_key)


def _holds(problem: Problem, basis: Sequence[Value], polynomials: Sequence[Value]) -> bool:
    return all(problem.ranking.remainder(each, basis) == 0 for each in polynomials)


def _split(
    problem: Problem, ideal: Sequence[Value], nonzero: Sequence[Value], *, is_basis: bool = False
) -> Iterator[tuple[Value, ...]]:
    if is_basis and any(_holds(problem, ideal, [each]) for each in (1, *nonzero)):
        return
    for at in reversed(range(len(ideal))):
        found = irreducible_factors(as_polynomial(ideal[at]))[1] if ideal[at] != 0 else []
        factors = [(f, n) for f, n in found if any(problem.ranking.leads([f])[0])]
        if sum(multiplicity for _, multiplicity in factors) > 1:
            for factor, _ in factors:
                yield from _split(problem, [*ideal[:at], factor, *ideal[at + 1 :]], nonzero)
            return
    if is_basis:
        yield tuple(ideal)
    else:
        yield from _split(problem, problem.basis(ideal), nonzero, is_basis=True)
