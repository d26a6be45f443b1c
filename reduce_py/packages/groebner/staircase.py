"""What the leading monomials of a basis tell: the dimension, and Hilbert's polynomial."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq_poly, fmpz_poly

from modes.polynomial.groebner.ring import Exponents, divides


def independent_sets(leads: Sequence[Exponents], count: int) -> list[frozenset[int]]:
    """Return the greatest sets of variables, by place, in which no monomial lies entirely."""
    found = {frozenset(range(count))}
    for lead in leads:
        used = {at for at, power in enumerate(lead) if power}
        smaller = {each - {at} for each in found if used <= each for at in used}
        found = smaller | {each for each in found if not used <= each}
        found = {each for each in found if not any(each < other for other in found)}
    return sorted(found, key=lambda each: sorted(each, reverse=True))


def _series_numerator(leads: Sequence[Exponents]) -> fmpz_poly:
    """Count by inclusion and exclusion: each monomial takes away its multiples not yet taken."""
    least = sorted({a for a in leads if not any(b != a and divides(b, a) for b in leads)})
    total = fmpz_poly([1])
    for at, lead in enumerate(least):
        earlier = [tuple(max(0, a - b) for a, b in zip(e, lead, strict=True)) for e in least[:at]]
        total -= _series_numerator(earlier) * fmpz_poly([0, 1]) ** sum(lead)
    return total


def hilbert_polynomial(leads: Sequence[Exponents], count: int) -> fmpq_poly:
    """Return how many monomials up to a large degree are multiples of none of `leads`."""
    total = fmpq_poly()
    for degree, number in enumerate(_series_numerator(leads).coeffs()):
        binomial = fmpq_poly([number])
        for step in range(1, count + 1):
            binomial = binomial * fmpq_poly([step - degree, 1]) / step
        total += binomial
    return total
