"""Rings: the tuple of kernels that gives a FLINT polynomial's variables their meaning.

The kernels are in standard order and FLINT's term order is lexicographic, so terms come out in
the order in which they print.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from operator import attrgetter

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from modes.integer import from_digits
from modes.kernel import Kernel
from modes.value import Monomial, WholeTerm

MAX_DENSE_KERNELS = 64
"""Beyond this, moving a polynomial to another ring costs more than working on it in Python."""

MAX_FLINT_KERNELS = 1024
"""Beyond this, no amount of work repays FLINT's dense exponents."""

_FEW_KERNELS, _MANY_TERMS = 8, 200


class Ring:
    def __init__(self, kernels: tuple[Kernel, ...]) -> None:
        self.kernels = kernels
        self.size = len(kernels)
        self.index = {kernel: place for place, kernel in enumerate(kernels)}
        self.names = frozenset().union(*[kernel.names for kernel in kernels])
        self.width = _context_width(self.size)
        self.context = _context(self.width)

    @cached_property
    def _powers(self) -> _PowerReader:
        return _PowerReader(self.kernels)

    def terms(self, raw: fmpz_mpoly) -> list[WholeTerm]:
        """Return the terms of `raw`, read from FLINT's text, which omits zero exponents."""
        if raw.is_zero():
            return []
        if self.size <= _FEW_KERNELS and len(raw) > max(_MANY_TERMS, raw.total_degree()):
            return list(zip(self._monomials_by_column(raw), map(int, raw.coeffs()), strict=True))
        read = self._powers.__getitem__
        texts = raw.str().lstrip("-").replace(" - ", " + ").split(" + ")
        monomials = [
            tuple(map(read, text[start:].split("*"))) if (start := text.find("x")) >= 0 else ()
            for text in texts
        ]
        return list(zip(monomials, map(int, raw.coeffs()), strict=True))

    def _monomials_by_column(self, raw: fmpz_mpoly) -> Iterator[Monomial]:
        """With few kernels there are few zero exponents, and whole columns can be looked up."""
        pairs = zip(self.kernels, raw.degrees(), strict=False)
        tables = [[None, *[(kernel, n + 1) for n in range(degree)]] for kernel, degree in pairs]
        exponents = zip(*raw.monoms(), strict=True)
        columns = [map(t.__getitem__, column) for t, column in zip(tables, exponents, strict=False)]
        return (tuple(filter(None, row)) for row in zip(*columns, strict=True))

    def from_terms(self, terms: Iterable[WholeTerm]) -> fmpz_mpoly:
        """Build a FLINT polynomial from terms whose monomials all differ."""
        index, zeros, vectors = self.index, [0] * self.width, {}
        for monomial, coefficient in terms:
            vector = zeros.copy()
            for kernel, degree in monomial:
                vector[index[kernel]] = degree
            vectors[tuple(vector)] = coefficient
        return self.context.from_dict(vectors)

    def move(self, raw: fmpz_mpoly, target: Ring) -> fmpz_mpoly:
        """Rewrite `raw` in `target`, which must have every kernel that occurs in it."""
        if self.size > MAX_DENSE_KERNELS:
            return target.from_terms(self.terms(raw))
        return raw.compose(*generators_for(self, target), ctx=target.context)


class _PowerReader(dict[str, tuple[Kernel, int]]):
    """Turns FLINT's `x3^2` into the fourth kernel and 2."""

    def __init__(self, kernels: Sequence[Kernel]) -> None:
        self.kernels = kernels

    def __missing__(self, text: str) -> tuple[Kernel, int]:
        place, _, degree = text[1:].partition("^")
        power = self[text] = (self.kernels[int(place)], from_digits(degree or "1"))
        return power


def _context_width(size: int) -> int:
    # FLINT keeps every context for ever, so large sizes share a few.
    if size <= 16:
        return max(size, 1)
    step = 8 if size <= MAX_DENSE_KERNELS else 1 << (size.bit_length() - 2)
    return -(-size // step) * step


@cache
def _context(width: int) -> fmpz_mpoly_ctx:
    return fmpz_mpoly_ctx.get([f"x{place}" for place in range(width)], "lex")


sorted_ring = lru_cache(maxsize=4096)(Ring)
CONSTANTS = Ring(())


def ring_of(kernels: Iterable[Kernel]) -> Ring:
    ordered = tuple(sorted(kernels, key=attrgetter("key")))
    return sorted_ring(ordered) if ordered else CONSTANTS


@lru_cache(maxsize=4096)
def unite(a: Ring, b: Ring) -> Ring:
    if a.index.keys() >= b.index.keys():
        return a
    return b if a.index.keys() <= b.index.keys() else ring_of(a.index | b.index)


@lru_cache(maxsize=4096)
def generators_for(source: Ring, target: Ring) -> list[fmpz_mpoly]:
    """Return what each variable of `source` becomes in `target`; 0 where it has no place."""
    zero = target.context.constant(0)
    places = map(target.index.get, source.kernels)
    moved = [zero if place is None else target.context.gen(place) for place in places]
    return moved + [zero] * (source.width - source.size)
