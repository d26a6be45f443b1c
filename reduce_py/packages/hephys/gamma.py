"""Products of gamma matrices, and their traces. A chain is the vectors that are slashed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations

from flint import fmpz_mpoly

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.polynomial import large
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.meeting import in_shared_ring
from modes.polynomial.operations import as_polynomial
from modes.value import Value
from reduce_py.packages.hephys.space import GAMMA5, Space, Vectors

_SHORT = 4


def gamma_product(space: Space, line: Value, chain: Vectors) -> Value:
    """Return a chain as a sum of kernels on a line, with gamma5 in front and no index twice."""
    arithmetic, sign = space.arithmetic, 1
    front: Vectors = ()
    plain: list[Value] = []
    for vector in chain:
        if vector == GAMMA5:
            sign, front = sign * (-1) ** len(plain), () if front else (GAMMA5,)
        else:
            plain.append(vector)
    if GAMMA5 in chain and space.dimension != 4:
        raise ReduceError("gamma5 needs four dimensions")
    return arithmetic.total(
        arithmetic.times(c, space.gamma(line, front + short))
        for c, short in _shortened(space, sign, tuple(plain))
    )


def _shortened(space: Space, factor: Value, chain: Vectors) -> Iterator[tuple[Value, Vectors]]:
    """Yield the terms left when equal neighbours and the nearest equal indices have gone."""
    places = [
        (second - first, first)
        for first, second in combinations(range(len(chain)), 2)
        if chain[first] is chain[second] and (second == first + 1 or chain[first] in space.indices)
    ]
    if not places:
        yield factor, chain
        return
    distance, at = min(places)
    before, after = chain[:at], chain[at + distance + 1 :]
    for c, middle in _sandwiched(space, chain[at], chain[at + 1 : at + distance]):
        yield from _shortened(space, space.arithmetic.times(factor, c), before + middle + after)


def _sandwiched(space: Space, outer: Value, inner: Vectors) -> list[tuple[Value, Vectors]]:
    """Return the terms of a chain that stands between two copies of one matrix."""
    if not inner:
        return [(space.dot(outer, outer), ())]
    arithmetic, rest, last = space.arithmetic, inner[:-1], inner[-1]
    if space.dimension == 4 and len(inner) % 2:
        return [(-2, inner[::-1])]
    if space.dimension == 4 and len(inner) == 2:
        return [(arithmetic.times(4, space.dot(*inner)), ())]
    if not rest:
        return [(arithmetic.difference(2, space.dimension), inner)]
    passed = [(arithmetic.minus(c), (*chain, last)) for c, chain in _sandwiched(space, outer, rest)]
    return [(2, (last, *rest)), *passed]


class Traces:
    """Quarter traces. Long chains share most of their parts, so each part is done once."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self.arithmetic = space.arithmetic
        self._plain = cache(self._expanded)

    def of(self, chain: Vectors) -> Value:
        """Return the trace of a chain that `gamma_product` has made."""
        return self._with_gamma5(chain[1:]) if chain[0] == GAMMA5 else self._plain(chain)

    def _expanded(self, chain: Vectors) -> Value:
        if len(chain) % 2 or not chain:
            return int(not chain)
        if (
            len(chain) > _SHORT
            and self.arithmetic.table.is_plain
            and self.arithmetic.table.is_static
        ):
            dots = {pair: self.space.dot(*pair) for pair in dict.fromkeys(combinations(chain, 2))}
            if all(isinstance(dot, int | Kernel | Polynomial) for dot in dots.values()):
                return _in_one_ring(chain, dots)
        dot, product, (first, *others) = self.space.dot, self.arithmetic.product, chain
        if others[0] is first:
            return product([dot(first, first), self._plain(chain[2:])])
        return self.arithmetic.total(
            product([(-1) ** at, pair, self._plain((*others[:at], *others[at + 1 :]))])
            for at, other in enumerate(others)
            if (pair := dot(first, other)) != 0
        )

    def _with_gamma5(self, chain: Vectors) -> Value:
        """Any four of the vectors go into `eps`, and the others into an ordinary trace."""
        terms = []
        for places in combinations(range(len(chain)), 4):
            others = tuple(vector for at, vector in enumerate(chain) if at not in places)
            eps = self.space.eps(*[chain[at] for at in places])
            sign = (-1) ** sum(places)
            terms.append(self.arithmetic.product([sign, eps, self._plain(others)]))
        return self.arithmetic.times(Kernel("i"), self.arithmetic.total(terms))


def _in_one_ring(chain: Vectors, dots: Mapping[tuple[Value, Value], Value]) -> Value:
    """Expand a long trace inside FLINT, with no move from one ring to another."""
    ring, raws = in_shared_ring(*map(as_polynomial, dots.values()))
    raw_dots = dict(zip(dots, raws, strict=True))

    @cache
    def trace(part: Vectors) -> fmpz_mpoly:
        if not part:
            return ring.context.constant(1)
        first, *others = part
        terms = [
            large.product(pair * (-1) ** at, trace((*others[:at], *others[at + 1 :])))
            for at, other in enumerate(others)
            if (pair := raw_dots[first, other])
        ]
        return sum(terms, ring.context.constant(0))

    return DensePolynomial(ring, trace(chain)).narrow()
