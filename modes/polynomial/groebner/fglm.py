"""From any basis with finitely many zeros to the lexicographic one, by linear algebra.

This is the method of Faugere, Gianni, Lazard and Mora: take the monomials in rising lexicographic
order, and each whose remainder depends linearly on the earlier ones leads a member of the basis.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from modes.polynomial.groebner.buchberger import Member, member, reduced
from modes.polynomial.groebner.ring import Exponents, OrderedRing, Raw, divides


class _Congruence(NamedTuple):
    polynomial: Raw
    remainder: Raw


def has_finitely_many_zeros(ring: OrderedRing, basis: Sequence[Member]) -> bool:
    leads = [ring.powers(each.lead) for each in basis]
    return all(any(0 < p[at] == sum(p) for p in leads) for at in range(len(ring.variables)))


def lexicographic_basis(ring: OrderedRing, basis: Sequence[Member]) -> list[Raw]:
    """Return the polynomials of the reduced lexicographic basis, still held in `ring`."""
    count = len(ring.variables)
    steps = [tuple(int(at == place) for at in range(count)) for place in range(count)]
    pending = {(0,) * count: _Congruence(ring.one, ring.one)}
    found: dict[Exponents, Raw] = {}
    independent: dict[Exponents, _Congruence] = {}
    while pending:
        powers = min(pending)
        polynomial, unreduced = pending.pop(powers)
        if any(divides(lead, powers) for lead in found):
            continue
        remainder, scale = reduced(ring, unreduced, basis[::-1])
        congruence = _lowest(ring, polynomial * scale, remainder)
        left = _eliminated(ring, congruence, independent)
        if not left.remainder:
            found[powers] = left.polynomial
            continue
        independent[ring.lead(left.remainder)] = left
        for step in steps:
            variable = ring.monomial(ring.marked(step))
            higher = tuple(map(sum, zip(powers, step, strict=True)))
            pending.setdefault(higher, _Congruence(*[side * variable for side in congruence]))
    return list(found.values())


def _eliminated(
    ring: OrderedRing, row: _Congruence, independent: dict[Exponents, _Congruence]
) -> _Congruence:
    while row.remainder and (other := independent.get(ring.lead(row.remainder))):
        a, b = (member(ring, each.remainder).coefficient for each in (row, other))
        shared = a.gcd(b)
        a, b = a / shared, b / shared
        row = _lowest(ring, *[b * mine - a * its for mine, its in zip(row, other, strict=True)])
    return row


def _lowest(ring: OrderedRing, polynomial: Raw, remainder: Raw) -> _Congruence:
    common = ring.content(polynomial).gcd(ring.content(remainder))
    return _Congruence(polynomial / common, remainder / common)
