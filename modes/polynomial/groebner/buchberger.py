"""Reduction, and Buchberger's algorithm."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import sub
from time import process_time
from typing import NamedTuple

from flint import fmpz_mpoly_vec

from modes.guards.memory import require_memory
from modes.polynomial.groebner.pairs import Pairs, Test
from modes.polynomial.groebner.ring import Exponents, OrderedRing, Raw, divides

_HANDICAP = 8
"""How many times as long the likelier order may run as the other, while neither swells."""
_HEAD_START = 0.005
"""Seconds charged to each at the outset, so that a small problem is only run once."""
_SMALL_COEFFICIENT = 512
_TERM_BITS = 16


class Member(NamedTuple):
    """A polynomial that is not 0, split at its leading term."""

    lead: Exponents
    coefficient: Raw
    tail: Raw
    whole: Raw


def member(ring: OrderedRing, raw: Raw) -> Member:
    return _split(ring, raw, ring.lead(raw))


def _split(ring: OrderedRing, raw: Raw, lead: Exponents) -> Member:
    coefficient, tail = divmod(raw, ring.monomial(lead))
    return Member(lead, coefficient, tail, raw)


def reduced(ring: OrderedRing, raw: Raw, divisors: Sequence[Member]) -> tuple[Raw, Raw]:
    """Return the remainder, as a polynomial and the coefficient by which to divide it."""
    done, scale = ring.zero, ring.one
    while raw:
        head = member(ring, raw)
        divisor = next((d for d in divisors if divides(d.lead, head.lead)), None)
        if divisor is None:
            done, raw = done + (raw - head.tail), head.tail
            continue
        raw, factor = _cancelled(ring, head, divisor, head.lead)
        if not factor.is_one():
            done, scale = done * factor, scale * factor
    return done, scale


def _cancelled(ring: OrderedRing, a: Member, b: Member, lcm: Exponents) -> tuple[Raw, Raw]:
    """Return the S-polynomial, and the coefficient by which `a` was multiplied."""
    shared = a.coefficient.gcd(b.coefficient)
    factor, other = b.coefficient / shared, a.coefficient / shared
    shift_a, shift_b = (ring.monomial(tuple(map(sub, lcm, m.lead))) for m in (a, b))
    raw = a.tail * (factor * shift_a) - b.tail * (other * shift_b)
    require_memory(1024 * len(raw), "the Groebner basis")
    return raw, factor


def s_polynomial(ring: OrderedRing, a: Member, b: Member) -> Raw:
    return _cancelled(ring, a, b, ring.marked(ring.powers(tuple(map(max, a.lead, b.lead)))))[0]


def buchberger(
    ring: OrderedRing, generators: Iterable[Raw], may_meet: Test = lambda powers: True
) -> list[Member]:
    """Return the reduced basis, by descending lead. A pair whose leads may not meet counts as 0.

    Either order of the pairs can make the coefficients swell where the other does not. Both end in
    the same basis, so they race, and each step goes to the one that looks cheaper.
    """
    raws = list(generators)
    runs = [
        _Run(raws, Pairs(ring, may_meet, by_sugar=ring.is_graded)),
        _Run(raws, Pairs(ring, may_meet, by_sugar=not ring.is_graded), _HANDICAP),
    ]
    while not (run := min(runs, key=_Run.outlook)).is_complete():
        run.step()
    return run.basis.members[::-1]


def admitted_members(ring: OrderedRing, generators: Iterable[Raw], admits: Test) -> list[Member]:
    """As `buchberger`, but a polynomial counts as 0 unless its leading powers are admitted.

    The result may depend on the order of the pairs, so there is no race.
    """
    run = _Run(generators, Pairs(ring, lambda powers: True, by_sugar=False))
    while not run.is_complete():
        run.step(admits)
    return run.basis.members[::-1]


class _Run:
    """Buchberger's algorithm under one order of the pairs, a step at a time."""

    def __init__(self, generators: Iterable[Raw], pairs: Pairs, handicap: int = 1) -> None:
        self.ring, self.pairs, self.handicap = pairs.ring, pairs, handicap
        self.pending = sorted(filter(None, generators), key=self.ring.lead, reverse=True)
        self.basis = _Basis(self.ring)
        self._seconds = _HEAD_START
        self._swell = 0

    def outlook(self) -> float:
        return self.handicap * self._seconds * max(self._swell, _SMALL_COEFFICIENT)

    def is_complete(self) -> bool:
        members = self.basis.members
        return not (self.pending or self.pairs) or bool(members and not any(members[0].lead))

    def step(self, admits: Test = lambda powers: True) -> None:
        ring, basis, start = self.ring, self.basis, process_time()
        raw, sugar = self._next()
        if (remainder := basis.remainder(raw)) and admits(ring.powers(ring.lead(remainder))):
            new = member(ring, remainder)
            self.pairs.add([old.lead for old in basis.members], new.lead, sugar)
            basis.add(new)
            self._swell = _size(new.coefficient)
        self._seconds += process_time() - start

    def _next(self) -> tuple[Raw, int]:
        """Take a polynomial to reduce, with its sugar."""
        ring, latest = self.ring, self.basis.latest
        if self.pending:
            raw = self.pending.pop()
            return raw, sum(ring.powers(ring.lead(raw)))
        sugar, lcm, first, second = self.pairs.pop()
        return _cancelled(ring, latest[first], latest[second], lcm)[0], sugar


def _size(coefficient: Raw) -> int:
    """Return roughly the bits in a coefficient, which may be a polynomial in the parameters."""
    return len(coefficient) * (int(coefficient.leading_coefficient()).bit_length() + _TERM_BITS)


class _Basis:
    """A basis that is kept reduced as it grows, which keeps its coefficients small."""

    def __init__(self, ring: OrderedRing) -> None:
        self.ring = ring
        self.members: list[Member] = []
        """By ascending leading term."""
        self.latest: dict[Exponents, Member] = {}
        """The last form of each member that there has been, by its lead."""
        self._vector: fmpz_mpoly_vec | None = None

    def remainder(self, raw: Raw) -> Raw:
        """Return the primitive remainder: by FLINT's own division, where that serves."""
        if self._vector is not None:
            return self.ring.with_positive_lead(raw.reduction_primitive_part(self._vector))
        remainder = reduced(self.ring, raw, self.members)[0]
        return remainder and self.ring.primitive(remainder)

    def add(self, new: Member) -> None:
        ring, monomial = self.ring, self.ring.monomial(new.lead)
        lower = [old for old in self.members if old.lead < new.lead]
        higher = [old for old in self.members[len(lower) :] if not divides(new.lead, old.lead)]
        self.members = [*lower, new, *higher]
        if ring.has_integer_coefficients:
            self._vector = fmpz_mpoly_vec([each.whole for each in self.members], ring.context)
        self.latest[new.lead] = new
        for at, old in enumerate(higher, len(lower) + 1):
            if old.tail // monomial:
                self._put(at, new)  # A stand-in, so that the old member does not divide itself.
                self._put(at, _split(ring, self.remainder(old.whole), old.lead))

    def _put(self, at: int, each: Member) -> None:
        self.members[at] = self.latest[each.lead] = each
        if self._vector is not None:
            self._vector[at] = each.whole
