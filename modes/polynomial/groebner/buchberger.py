"""Reduction, and Buchberger's algorithm with the criteria of Gebauer and Moeller."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from operator import add, le, sub
from typing import NamedTuple

from flint import fmpz_mpoly_vec

from modes.guards.memory import require_memory
from modes.polynomial.groebner.ring import Exponents, OrderedRing, Raw


class Member(NamedTuple):
    """A polynomial that is not 0, split at its leading term."""

    lead: Exponents
    coefficient: Raw
    tail: Raw
    whole: Raw


class _Pair(NamedTuple):
    lcm: Exponents
    first: Member
    second: Member


def member(ring: OrderedRing, raw: Raw) -> Member:
    lead = ring.lead(raw)
    coefficient, tail = divmod(raw, ring.monomial(lead))
    return Member(lead, coefficient, tail, raw)


def divides(a: Exponents, b: Exponents) -> bool:
    return all(map(le, a, b))


def _lcm(ring: OrderedRing, a: Member, b: Member) -> Exponents:
    return ring.marked(ring.powers(tuple(map(max, a.lead, b.lead))))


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


def _reducer(ring: OrderedRing, divisors: Sequence[Member]) -> Callable[[Raw], Raw]:
    """Return what gives a multiple of a remainder: FLINT's own division, where that serves."""
    if ring.has_integer_coefficients and divisors:
        vector = fmpz_mpoly_vec([each.whole for each in divisors], ring.context)
        return lambda raw: raw.reduction_primitive_part(vector)
    return lambda raw: reduced(ring, raw, divisors)[0]


def _cancelled(ring: OrderedRing, a: Member, b: Member, lcm: Exponents) -> tuple[Raw, Raw]:
    """Return the S-polynomial, and the coefficient by which `a` was multiplied."""
    shared = a.coefficient.gcd(b.coefficient)
    factor, other = b.coefficient / shared, a.coefficient / shared
    shift_a, shift_b = (ring.monomial(tuple(map(sub, lcm, m.lead))) for m in (a, b))
    raw = a.tail * (factor * shift_a) - b.tail * (other * shift_b)
    require_memory(1024 * len(raw), "the Groebner basis")
    return raw, factor


def s_polynomial(ring: OrderedRing, a: Member, b: Member) -> Raw:
    return _cancelled(ring, a, b, _lcm(ring, a, b))[0]


def buchberger(
    ring: OrderedRing,
    generators: Iterable[Raw],
    admits: Callable[[Exponents], bool] = lambda lead: True,
    may_meet: Callable[[Exponents], bool] = lambda lcm: True,
) -> list[Member]:
    """Return the reduced basis, by descending leading term.

    What it never `admits` counts as 0, and so does a pair whose leads it says may not meet.
    """
    basis: list[Member] = []
    pairs: list[_Pair] = []
    pending = sorted(filter(None, generators), key=ring.lead, reverse=True)
    reduce = _reducer(ring, basis)
    while pending or pairs:
        if pending:
            raw = pending.pop()
        else:
            lcm, first, second = pairs.pop()
            raw = _cancelled(ring, first, second, lcm)[0]
        if (remainder := reduce(raw)) and admits(ring.lead(remainder)):
            new = member(ring, ring.primitive(remainder))
            if not any(new.lead):
                return [new]
            pairs = [pair for pair in _needed_pairs(ring, pairs, basis, new) if may_meet(pair.lcm)]
            basis = _with_member(ring, basis, new)
            reduce = _reducer(ring, basis)
    return basis[::-1]


def _with_member(ring: OrderedRing, basis: list[Member], new: Member) -> list[Member]:
    """Add to a reduced basis and keep it reduced, which keeps its coefficients small."""
    kept, monomial = [old for old in basis if old.lead < new.lead] + [new], ring.monomial(new.lead)
    for old in basis:
        if old.lead > new.lead and not divides(new.lead, old.lead):
            is_reducible = bool(old.tail // monomial)
            raw = _reducer(ring, kept)(old.whole) if is_reducible else None
            kept.append(member(ring, ring.primitive(raw)) if is_reducible else old)
    return kept


def _needed_pairs(
    ring: OrderedRing, pairs: list[_Pair], basis: list[Member], new: Member
) -> list[_Pair]:
    """Return the pairs that may not reduce to 0, the one with the least lcm last."""
    by_lcm: dict[Exponents, list[Member]] = {}
    for old in basis:
        by_lcm.setdefault(_lcm(ring, old, new), []).append(old)
    least: list[Exponents] = []
    for lcm in sorted(by_lcm):
        if not any(divides(other, lcm) for other in least):
            least.append(lcm)
    added = [
        _Pair(lcm, by_lcm[lcm][0], new)
        for lcm in least
        if all(lcm != tuple(map(add, old.lead, new.lead)) for old in by_lcm[lcm])
    ]
    kept = [
        pair
        for pair in pairs
        if not divides(new.lead, pair.lcm)
        or any(pair.lcm == _lcm(ring, old, new) for old in (pair.first, pair.second))
    ]
    return sorted(kept + added, key=lambda pair: pair.lcm, reverse=True)
