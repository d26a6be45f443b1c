"""Rings: the kernels that give a FLINT polynomial's variables their meaning.

A `Ring` has its kernels in standard order and FLINT's term order is lexicographic, so terms come
out in the order in which they print. `shared_ring.py` has the one kind of ring that is not sorted.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import compress
from operator import add, attrgetter

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from modes.caching import cached_property
from modes.halves import by_halves
from modes.integer import from_digits
from modes.kernel import Kernel
from modes.value import Monomial, WholeTerm

FEW_KERNELS = 8
"""So many exponents fit in one machine word, which is where FLINT is at its fastest."""

MAX_DENSE_KERNELS = 512
"""Beyond this, FLINT's room for every exponent in every term costs more than Python's loops."""
_ALWAYS_DENSE_KERNELS, _TERMS_TO_A_KERNEL = 128, 4

MAX_FLINT_KERNELS = 1024
"""Beyond this, no amount of work repays that room."""

_QUICK_WIDTH = 64
"""Up to here FLINT moves a term sooner than Python does. Its time grows as the square."""

_QUICK_VECTOR = 24
_MANY_TERMS = 200

standard_order = attrgetter("key")


class Ring:
    is_shared = False

    def __init__(self, kernels: tuple[Kernel, ...], width: int = 0) -> None:
        self.kernels = kernels
        self.size = len(kernels)
        self.index = {kernel: place for place, kernel in enumerate(kernels)}
        self.names = frozenset[str]().union(*[kernel.names for kernel in kernels])
        self.width = width or _context_width(self.size)
        self.context, self._variables = _context(self.width)

    def variable(self, kernel: Kernel) -> fmpz_mpoly:
        return self._variables[self.index[kernel]]

    def degrees(self, raw: fmpz_mpoly) -> dict[Kernel, int]:
        """Return the highest power of each kernel that occurs, in standard order."""
        degrees = raw.degrees() if raw else ()
        kernels = compress(self.kernels, degrees)
        return dict(zip(kernels, map(int, filter(None, degrees)), strict=True))

    def leading_coefficient(self, raw: fmpz_mpoly) -> int:
        return int(raw.leading_coefficient())

    def terms(self, raw: fmpz_mpoly) -> list[WholeTerm]:
        """Return the terms of `raw` in standard order."""
        if self.size <= FEW_KERNELS and len(raw) > _MANY_TERMS and len(raw) > raw.total_degree():
            return list(zip(self._monomials_by_column(raw), map(int, raw.coeffs()), strict=True))
        return self._terms_by_place(raw)

    def _terms_by_place(self, raw: fmpz_mpoly) -> list[WholeTerm]:
        read = self._powers.__getitem__
        monomials = [tuple(map(read, powers)) for powers in written_monomials(raw)]
        return list(zip(monomials, map(int, raw.coeffs()), strict=True))

    @cached_property
    def _powers(self) -> _PowerReader:
        return _PowerReader(self)

    def _monomials_by_column(self, raw: fmpz_mpoly) -> Iterator[Monomial]:
        """With few kernels there are few zero exponents, and whole columns can be looked up."""
        pairs = zip(self.kernels, raw.degrees(), strict=False)
        tables = [[None, *[(kernel, n + 1) for n in range(degree)]] for kernel, degree in pairs]
        exponents = zip(*raw.monoms(), strict=True)
        columns = [map(t.__getitem__, column) for t, column in zip(tables, exponents, strict=False)]
        return (tuple(filter(None, row)) for row in zip(*columns, strict=True))

    def term(self, monomial: Monomial, coefficient: int) -> fmpz_mpoly:
        variables, index = self._variables, self.index
        raw = self.context.constant(coefficient)
        for kernel, degree in monomial:
            variable = variables[index[kernel]]
            raw = raw * (variable if degree == 1 else variable**degree)
        return raw

    def from_terms(self, terms: Collection[WholeTerm]) -> fmpz_mpoly:
        """Build a FLINT polynomial from terms whose monomials all differ."""
        if terms and _QUICK_VECTOR < self.width <= MAX_FLINT_KERNELS:
            return by_halves(add, [self.term(*term) for term in terms])
        index, zeros, vectors = self.index, [0] * self.width, {}
        for monomial, coefficient in terms:
            vector = zeros.copy()
            for kernel, degree in monomial:
                vector[index[kernel]] = degree
            vectors[tuple(vector)] = coefficient
        return self.context.from_dict(vectors)

    def move(self, raw: fmpz_mpoly, target: Ring) -> fmpz_mpoly:
        """Rewrite `raw` in `target`, which must have every kernel that occurs in it."""
        if self.width > _QUICK_WIDTH or (self.width > FEW_KERNELS and len(raw) < 3):
            return target.from_terms(self._terms_by_place(raw))
        may_grow = self.is_shared or target.is_shared
        images = _images(self, target) if may_grow else _lasting_images(self, target)
        return raw.compose(*images, ctx=target.context)


def _images(source: Ring, target: Ring) -> list[fmpz_mpoly]:
    """Return what each variable of one ring is in another."""
    variables, places = target._variables, map(target.index.get, source.kernels)
    images = [variables[place] for place in places]
    return images + [variables[None]] * (source.width - len(images))


_lasting_images = lru_cache(maxsize=1024)(_images)


def is_best_dense(kernels: int, terms: int) -> bool:
    """A wide ring pays only where the terms far outnumber the kernels."""
    is_full = kernels <= MAX_DENSE_KERNELS and terms > _TERMS_TO_A_KERNEL * kernels
    return is_full or kernels <= _ALWAYS_DENSE_KERNELS


def written_monomials(raw: fmpz_mpoly) -> list[Sequence[str]]:
    """Return each term's powers as FLINT writes them, which alone omits the zero exponents."""
    texts = raw.str().replace(" - ", " + ").split(" + ") if raw else ()
    return [text[start:].split("*") if (start := text.find("x")) >= 0 else () for text in texts]


class _PowerReader(dict[str, tuple[Kernel, int]]):
    """Turns FLINT's `x3^2` into the fourth kernel and 2."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring

    def __missing__(self, text: str) -> tuple[Kernel, int]:
        place, _, degree = text[1:].partition("^")
        power = (self.ring.kernels[int(place)], from_digits(degree or "1"))
        if len(degree) < 3:  # High powers are endless, and seldom recur.
            self[text] = power
        return power


class _Variables(dict[int | None, fmpz_mpoly]):
    """A context's variable at each place, and 0 for a kernel that has no place."""

    def __init__(self, context: fmpz_mpoly_ctx) -> None:
        self.context = context
        self[None] = context.constant(0)

    def __missing__(self, place: int) -> fmpz_mpoly:
        variable = self[place] = self.context.gen(place)
        return variable


def _context_width(size: int) -> int:
    # FLINT keeps every context for ever, so large sizes share a few.
    if size <= 16:
        return max(size, 1)
    step = 8 if size <= _QUICK_WIDTH else 1 << (size.bit_length() - 2)
    return -(-size // step) * step


@cache
def _context(width: int) -> tuple[fmpz_mpoly_ctx, _Variables]:
    context = fmpz_mpoly_ctx.get([f"x{place}" for place in range(width)], "lex")
    return context, _Variables(context)


sorted_ring = lru_cache(maxsize=4096)(Ring)
CONSTANTS = Ring(())


def ring_of(kernels: Iterable[Kernel]) -> Ring:
    ordered = tuple(sorted(kernels, key=standard_order))
    return sorted_ring(ordered) if ordered else CONSTANTS


@lru_cache(maxsize=4096)
def unite(a: Ring, b: Ring) -> Ring:
    """Return a sorted ring that has the kernels of two others."""
    if a.index.keys() >= b.index.keys():
        return a
    return b if a.index.keys() <= b.index.keys() else ring_of(a.index | b.index)
