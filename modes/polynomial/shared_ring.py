"""The ring that polynomials in more than a few kernels share, so that they meet without moving.

A move from one ring to another costs as much as hundreds of additions. So this ring has spare
places, which new kernels take as they come, and only when it is full does another replace it.

Its order therefore depends on all that the process has done, and must never show. Whatever is read
from it is put in standard order here; other code that needs an order asks for a sorted ring.
"""

from __future__ import annotations

from bisect import insort
from collections.abc import Collection
from itertools import compress
from operator import itemgetter

from flint import fmpz_mpoly

from modes.kernel import INTERNING, Kernel
from modes.polynomial.ring import (
    FEW_KERNELS,
    MAX_FLINT_KERNELS,
    Ring,
    ring_of,
    standard_order,
    written_monomials,
)
from modes.value import WholeTerm

_LEAST_WIDTH = 16
_USUAL_WIDTH = 256
"""A ring outgrows this only for values that use a fair part of it."""

_FAIR_PART = 8
_FEW_TERMS = 12


class SharedRing(Ring):
    is_shared = True

    def __init__(self, width: int) -> None:
        super().__init__((), width)
        self._ranks: dict[Kernel, int] = {}

    def take_in(self, kernels: Collection[Kernel]) -> bool:
        """Give each kernel a place, unless there is no room for them all."""
        if all(map(self.index.__contains__, kernels)):
            return True
        kernels = sorted(kernels, key=standard_order)  # Finding a key may need the lock.
        with INTERNING:
            new = [kernel for kernel in kernels if kernel not in self.index]
            first, ranked = len(self.kernels), list(self._ranks)
            if first + len(new) > self.width:
                return False
            for kernel in new:
                insort(ranked, kernel, key=standard_order)
            # Each part is replaced whole, and the index last, for other threads and for interrupts.
            self._ranks = dict(zip(ranked, range(len(ranked)), strict=True))
            self.names = self.names.union(*[kernel.names for kernel in new])
            self.kernels, self.size = (*self.kernels, *new), first + len(new)
            self.index = self.index | {kernel: place for place, kernel in enumerate(new, first)}
            return True

    def degrees(self, raw: fmpz_mpoly) -> dict[Kernel, int]:
        degrees, index = raw.degrees() if raw else (), self.index
        kernels = sorted(compress(self.kernels, degrees), key=self._ranks.__getitem__)
        return {kernel: int(degrees[index[kernel]]) for kernel in kernels}

    def leading_coefficient(self, raw: fmpz_mpoly) -> int:
        while len(raw) > _FEW_TERMS:
            kernel, degree = next(iter(self.degrees(raw).items()))
            raw = raw // self.variable(kernel) ** degree
        return self.terms(raw)[0][1] if len(raw) > 1 else int(raw.leading_coefficient())

    def terms(self, raw: fmpz_mpoly) -> list[WholeTerm]:
        rows, ranks = written_monomials(raw), self._ranks
        powers = {text: self._powers[text] for text in set[str]().union(*rows)}
        texts = sorted(powers, key=lambda text: (ranks[powers[text][0]], -powers[text][1]))
        # With the powers numbered in standard order, it is only integers that need sorting.
        number_of = dict(zip(texts, range(len(texts)), strict=True)).__getitem__
        power_at, end = [powers[text] for text in texts].__getitem__, [len(texts)]
        keys = [sorted(map(number_of, row)) + end for row in rows]
        ordered = sorted(zip(keys, raw.coeffs(), strict=True), key=itemgetter(0))
        return [(tuple(map(power_at, key[:-1])), int(number)) for key, number in ordered]


class _Sharing:
    """Holds the ring that is being shared now. Values in an earlier one move when they are used."""

    def __init__(self) -> None:
        self.ring = SharedRing(_LEAST_WIDTH)

    def ring_for(self, kernels: Collection[Kernel]) -> Ring:
        """Return the ring in which a polynomial in these kernels is best kept."""
        if len(kernels) <= FEW_KERNELS or len(kernels) > MAX_FLINT_KERNELS:
            return ring_of(kernels)
        ring = self.ring
        if ring.take_in(kernels):
            return ring
        is_outgrown = ring.width < _USUAL_WIDTH or not _is_wasteful(ring, kernels)
        return self._replaced(kernels, 2 * ring.width if is_outgrown else _LEAST_WIDTH)

    def lean_ring_for(self, kernels: Collection[Kernel]) -> Ring:
        """The same for heavy work, which repays leaving behind the kernels of earlier work."""
        if len(kernels) > FEW_KERNELS and _is_wasteful(self.ring, kernels):
            return self._replaced(kernels, _LEAST_WIDTH)
        return self.ring_for(kernels)

    def _replaced(self, kernels: Collection[Kernel], width: int) -> Ring:
        while width < len(kernels):
            width *= 2
        ring = SharedRing(min(width, MAX_FLINT_KERNELS))
        ring.take_in(kernels)
        self.ring = ring
        return ring


def _is_wasteful(ring: Ring, kernels: Collection[Kernel]) -> bool:
    return ring.width > _FAIR_PART * len(kernels)


SHARING = _Sharing()
