"""Cancel a fraction by trial division, where its denominator keeps coming back.

The quotients of a tensor calculation have a few denominators between them. Once such a one has
been factored, dividing by its factors is several times quicker than finding a gcd.
"""

from __future__ import annotations

from functools import cache, lru_cache
from math import gcd
from typing import NamedTuple

from flint import fmpz, fmpz_mpoly
from flint.utils.flint_exceptions import DomainError

from modes.caching import cached_property
from modes.polynomial.large import irreducible_parts
from modes.polynomial.ring import Ring

_MOST_TERMS, _MOST_DEGREE, _MOST_BITS = 100, 40, 60
"""Up to these sizes, factoring costs no more than a few gcds."""

_GCDS_BEFORE_FACTORING = 4


class _Factor(NamedTuple):
    raw: fmpz_mpoly
    multiplicity: int
    sample: fmpz
    """Its value at the sample point."""


class _Denominator:
    def __init__(self, ring: Ring, text: str) -> None:
        self.ring, self.text = ring, text
        self.uses = 0

    @cached_property
    def factors(self) -> list[_Factor] | None:
        """The irreducible factors, with positive leads; None if they may be hard to find."""
        ring, raw = self.ring, fmpz_mpoly(self.text, self.ring.context)
        if raw.total_degree() > _MOST_DEGREE or max(map(abs, raw.coeffs())) >> _MOST_BITS:
            return None
        parts = irreducible_parts(raw)[1]
        signed = [(-part if ring.leading_coefficient(part) < 0 else part, n) for part, n in parts]
        factors = [_Factor(part, n, part(*_sample_point(ring.width))) for part, n in signed]
        return factors if all(factor.sample for factor in factors) else None


_denominator = lru_cache(maxsize=256)(_Denominator)


@cache
def _sample_point(width: int) -> list[fmpz]:
    """Return numbers that have no simple relation to one another."""
    return [fmpz(pow(48271, place + 2, 16_777_213)) for place in range(width)]


def cancelled(
    ring: Ring, top: fmpz_mpoly, bottom: fmpz_mpoly
) -> tuple[fmpz_mpoly, fmpz_mpoly] | None:
    """Return the two in lowest terms, with their signs kept; None if it takes a gcd."""
    if len(top) < 2 or not 1 < len(bottom) <= _MOST_TERMS:
        return None
    known = _denominator(ring, bottom.str())
    known.uses += 1
    if known.uses <= _GCDS_BEFORE_FACTORING or known.factors is None:
        return None
    if top.total_degree() > 4 * _MOST_DEGREE:
        return None
    # A division that fails can take very long, so the values at one point are divided first.
    sample = top(*_sample_point(ring.width))
    for factor in known.factors:
        for _ in range(factor.multiplicity):
            if sample % factor.sample:
                break
            try:
                top = top / factor.raw
            except DomainError:
                break
            bottom, sample = bottom / factor.raw, sample // factor.sample
    content = gcd(_content(bottom), _content(top))
    return (top, bottom) if content == 1 else (top / content, bottom / content)


def _content(raw: fmpz_mpoly) -> int:
    return int(raw.content())  # type: ignore[attr-defined]
