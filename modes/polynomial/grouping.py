"""Undo `collect`: put a polynomial together from its coefficients, in one ring and one pass."""

from __future__ import annotations

from collections.abc import Mapping
from math import prod
from operator import add

from modes.halves import by_halves
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.ring import MAX_DENSE_KERNELS, ring_of
from modes.polynomial.sparse import Table, add_into, from_table, multiply_monomials, unordered_terms
from modes.value import Monomial


def from_groups(groups: Mapping[Monomial, Polynomial]) -> Polynomial:
    kernels = {kernel for monomial in groups for kernel, _ in monomial}
    kernels.update(*[coefficient.kernels for coefficient in groups.values()])
    if len(kernels) > MAX_DENSE_KERNELS or not groups:
        table: Table = {}
        for monomial, coefficient in groups.items():
            terms = unordered_terms(coefficient)
            add_into(table, [(multiply_monomials(monomial, own), number) for own, number in terms])
        return from_table(table)
    ring = ring_of(kernels)
    variable, place = ring.context.gen, ring.index
    raws = [
        prod([variable(place[k]) ** n for k, n in monomial], start=c.dense().raw_in(ring))
        for monomial, c in groups.items()
    ]
    return DensePolynomial(ring, by_halves(add, raws))
