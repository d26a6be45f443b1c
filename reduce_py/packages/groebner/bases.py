"""Groebner bases and remainders of values."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.matrix.entries import ring_for
from modes.value import Term, Value, kernels_in
from reduce_py.algebra.algebraic_numbers import relations
from reduce_py.engine import Engine
from reduce_py.packages.groebner.buchberger import buchberger, member, reduced
from reduce_py.packages.groebner.fglm import has_finitely_many_zeros, lexicographic_basis
from reduce_py.packages.groebner.ring import OrderedRing


def groebner_basis(
    engine: Engine, polynomials: Sequence[Value], variables: Sequence[Kernel], order: str = "lex"
) -> list[Value]:
    """Return the reduced basis, settled, by descending leading term.

    Kernels such as `i` and `sqrt(2)` join in as the lowest variables, with their own polynomials.
    """
    bound = relations(engine, [k for k in kernels_in(iter(polynomials)) if k not in variables])
    generators, ranked = [*polynomials, *bound.values()], len(variables)
    if not ranked:
        return [1] if any(polynomial != 0 for polynomial in polynomials) else []
    kernels, variables = ring_for([*generators, *variables]), [*variables, *bound]
    ring = OrderedRing(kernels, variables, order, ranked)
    members = [member(ring, ring.enter(each)) for each in generators if each != 0]
    is_triangular = has_finitely_many_zeros(ring, members)
    if order == "lex" and len(polynomials) >= ranked > 1 and not is_triangular:
        # The graded basis is far cheaper, and linear algebra can take it from there.
        graded = OrderedRing(kernels, variables, "revgradlex", ranked)
        basis = buchberger(graded, map(graded.enter, generators))
        if has_finitely_many_zeros(graded, basis):
            converted = map(graded.leave, reversed(lexicographic_basis(graded, basis)))
            return _settled(engine, ring, [ring.primitive(ring.enter(p)) for p in converted])
        if basis and not any(basis[0].lead):
            return [1]
    basis = buchberger(ring, [each.whole for each in members])
    return _settled(engine, ring, [each.whole for each in basis])


def _settled(engine: Engine, ring: OrderedRing, raws: Sequence[Value]) -> list[Value]:
    return [value for raw in raws if (value := engine.settle(ring.leave(raw))) != 0]


def remainder(
    polynomial: Value, divisors: Sequence[Value], variables: Sequence[Kernel], order: str
) -> Value:
    kernels = ring_for([polynomial, *divisors, *variables])
    ring = OrderedRing(kernels, variables, order, len(variables))
    members = [member(ring, ring.enter(divisor)) for divisor in divisors if divisor != 0]
    return EXACT.quotient(*map(ring.leave, reduced(ring, ring.enter(polynomial), members)))


def ordered_terms(polynomial: Value, variables: Sequence[Kernel], order: str) -> list[Term]:
    """Return the terms by descending order, with the variables in theirs."""
    ring = OrderedRing(ring_for([polynomial, *variables]), variables, order, len(variables))
    terms = []
    for lead, coefficient in ring.terms(ring.enter(polynomial)):
        powers = zip(variables, ring.powers(lead), strict=True)
        terms.append((tuple(power for power in powers if power[1]), ring.leave(coefficient)))
    return terms
