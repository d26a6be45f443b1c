"""Which pairs Buchberger's algorithm must reduce, by Gebauer and Moeller's criteria, and when.

The pair with the least lcm comes first; or else that with the least *sugar*, the degree that it
would have if the generators were made homogeneous.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import mul
from typing import NamedTuple, TypeAlias

from modes.polynomial.groebner.ring import Exponents, OrderedRing, divides

Test: TypeAlias = Callable[[Exponents], bool]
"""A test of a monomial, which is given as the powers of the variables."""


class Pair(NamedTuple):
    sugar: int
    lcm: Exponents
    first: Exponents
    second: Exponents


class Pairs:
    """Members are known here by their leads."""

    def __init__(self, ring: OrderedRing, may_meet: Test, *, by_sugar: bool) -> None:
        self.ring = ring
        self.by_sugar = by_sugar
        self.may_meet = may_meet
        self._waiting: list[Pair] = []
        self._excess: dict[Exponents, int] = {}
        """For each member, its sugar less the degree of its lead."""

    def __len__(self) -> int:
        return len(self._waiting)

    def pop(self) -> Pair:
        return self._waiting.pop()

    def add(self, basis: Sequence[Exponents], new: Exponents, sugar: int) -> None:
        ring = self.ring
        self._excess[new] = max(sugar - sum(ring.powers(new)), 0)
        kept = [p for p in self._waiting if not (divides(new, p.lcm) and self._is_chain(p, new))]
        self._waiting = sorted(kept + self._new_pairs(basis, new), reverse=True)

    def _is_chain(self, pair: Pair, middle: Exponents) -> bool:
        """Tell whether two lower pairs, each with `middle`, do the work of this one."""
        lcm = self.ring.powers(pair.lcm)
        return lcm not in (self._lcm(pair.first, middle), self._lcm(pair.second, middle))

    def _new_pairs(self, basis: Sequence[Exponents], new: Exponents) -> list[Pair]:
        by_lcm: dict[Exponents, list[Exponents]] = {}
        for old in basis:
            by_lcm.setdefault(self._lcm(old, new), []).append(old)
        least: list[Exponents] = []
        for lcm in sorted(filter(self.may_meet, by_lcm), key=sum):
            if not any(divides(other, lcm) for other in least):
                least.append(lcm)
        return [
            self._pair(lcm, by_lcm[lcm][0], new)
            for lcm in least
            if all(any(map(mul, *map(self.ring.powers, (old, new)))) for old in by_lcm[lcm])
        ]

    def _pair(self, lcm: Exponents, first: Exponents, second: Exponents) -> Pair:
        sugar = sum(lcm) + max(self._excess[first], self._excess[second])
        return Pair(sugar if self.by_sugar else 0, self.ring.marked(lcm), first, second)

    def _lcm(self, a: Exponents, b: Exponents) -> Exponents:
        """Return the powers of the variables alone."""
        return tuple(map(max, self.ring.powers(a), self.ring.powers(b)))
