"""Where polynomials meet: the ring for an operation on several of them.

Those in a few kernels meet in the sorted ring of just those kernels, and others in the shared ring.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from flint import fmpz_mpoly

from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.ring import CONSTANTS, FEW_KERNELS, Ring, is_best_dense, unite
from modes.polynomial.shared_ring import SHARING

_SHORT = 50


def ring_for_two(a: Polynomial, b: Polynomial) -> Ring | None:
    """The same as `ring_for_all`, but quicker."""
    left, right = a.ring, b.ring
    if left is right:
        return left
    if left is None or right is None:
        return None
    shared = SHARING.ring
    if left is shared or right is shared:
        other = b if left is shared else a
        if other.was_moved_to(shared):
            return shared
        if len(other) <= _SHORT and shared.take_in(other.kernels):
            return shared
    elif not (left.is_shared or right.is_shared) and (ring := _small_union(left, right)):
        return ring
    return _ring_for_kernels((a, b))


def ring_for_all(polynomials: Sequence[Polynomial]) -> Ring | None:
    """Return a ring for all the polynomials; None if they are better off as sparse ones."""
    rings = {polynomial.ring for polynomial in polynomials}
    if len(rings) == 1:
        return rings.pop()
    united: Ring | None = CONSTANTS
    for ring in rings:
        if ring is None:
            return None
        united = _small_union(united, ring) if united and not ring.is_shared else None
    if united:
        return united
    shared = SHARING.ring
    others = [polynomial for polynomial in polynomials if polynomial.ring is not shared]
    is_near = shared in rings and all(len(p) <= _SHORT or p.was_moved_to(shared) for p in others)
    if is_near and shared.take_in(all_kernels(others)):
        return shared
    return _ring_for_kernels(polynomials)


@lru_cache(maxsize=4096)
def _small_union(a: Ring, b: Ring) -> Ring | None:
    """Unite two sorted rings, unless that makes a new ring of more than a few kernels."""
    is_small = len(a.index | b.index) <= max(FEW_KERNELS, a.size, b.size)
    return unite(a, b) if is_small else None


def _ring_for_kernels(polynomials: Sequence[Polynomial]) -> Ring | None:
    kernels = all_kernels(polynomials)
    is_dense = is_best_dense(len(kernels), sum(map(len, polynomials)))
    return SHARING.ring_for(kernels) if is_dense else None


def all_kernels(polynomials: Sequence[Polynomial]) -> dict[Kernel, None]:
    return dict.fromkeys([kernel for polynomial in polynomials for kernel in polynomial.kernels])


def in_shared_ring(*polynomials: Polynomial) -> tuple[Ring, list[fmpz_mpoly]]:
    """Return the handiest ring that holds all the polynomials, and each of them in it.

    It is for work whose result does not depend on the order of the variables.
    """
    ring = ring_for_all(polynomials) or SHARING.ring_for(all_kernels(polynomials))
    return ring, [polynomial.raw_in(ring) for polynomial in polynomials]
