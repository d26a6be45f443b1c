"""Undo `collect`: put a polynomial together from its coefficients, in one ring and one pass."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from operator import add

from modes.halves import by_halves
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.large import product
from modes.polynomial.ring import is_best_dense
from modes.polynomial.shared_ring import SHARING
from modes.polynomial.sparse import Table, add_into, from_table, multiply_monomials, unordered_terms
from modes.value import Monomial


def sum_of_products(pairs: Sequence[tuple[Polynomial, Polynomial]]) -> Polynomial:
    """Multiply each pair and add up, choosing one ring, or none, for all of it."""
    kernels = {kernel for pair in pairs for factor in pair for kernel in factor.kernels}
    if pairs and is_best_dense(len(kernels), sum(len(a) * len(b) for a, b in pairs)):
        ring = SHARING.ring_for(kernels)
        raws = [product(a.raw_in(ring), b.raw_in(ring)) for a, b in pairs]
        return DensePolynomial(ring, by_halves(add, raws))
    table: Table = {}
    for a, b in pairs:
        left, right = unordered_terms(a), unordered_terms(b)
        add_into(table, [(multiply_monomials(m, n), c * d) for m, c in left for n, d in right])
    return from_table(table)


def from_groups(groups: Mapping[Monomial, Polynomial]) -> Polynomial:
    kernels = {kernel for monomial in groups for kernel, _ in monomial}
    kernels.update(*[coefficient.kernels for coefficient in groups.values()])
    if not (groups and is_best_dense(len(kernels), sum(map(len, groups.values())))):
        table: Table = {}
        for monomial, coefficient in groups.items():
            terms = unordered_terms(coefficient)
            add_into(table, [(multiply_monomials(monomial, own), number) for own, number in terms])
        return from_table(table)
    ring = SHARING.ring_for(kernels)
    raws = [c.raw_in(ring) * ring.term(m, 1) for m, c in groups.items()]
    return DensePolynomial(ring, by_halves(add, raws))
