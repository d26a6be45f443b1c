"""Polynomials held in FLINT."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from functools import cache, cached_property, lru_cache
from operator import add
from typing import Any

from attrs import define, field
from flint import fmpz_mpoly

from modes.arithmetic import Arithmetic
from modes.halves import by_halves
from modes.history import traced
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.large import is_quick_substitution, product
from modes.polynomial.ring import (
    CONSTANTS,
    MAX_DENSE_KERNELS,
    Ring,
    ring_of,
    sorted_ring,
    unite,
)
from modes.value import Monomial, Value, WholeTerm, checked, group_terms, kernels_in

_FEW_KERNELS = 4
_FEW_TERMS = 64
_SMALL = 1024


@define(slots=False, eq=False, repr=False)
class DensePolynomial(Polynomial):
    """A FLINT polynomial and its ring, which may have kernels that no longer occur."""

    ring: Ring
    raw: fmpz_mpoly
    _moved: tuple[Ring, fmpz_mpoly] | None = field(default=None, init=False)

    def __len__(self) -> int:
        return len(self.raw)

    def __reduce__(self) -> tuple[Any, ...]:
        return dense_from_terms, (self.list_terms(),)

    def dense(self) -> DensePolynomial:
        return self

    def list_terms(self) -> Sequence[WholeTerm]:
        return self.ring.terms(self.raw)

    def degrees(self, arithmetic: Arithmetic | None = None) -> Mapping[Kernel, int]:
        pairs = zip(self.ring.kernels, self.raw.degrees(), strict=False)
        return {kernel: int(degree) for kernel, degree in pairs if degree > 0}

    @cached_property
    def kernels(self) -> tuple[Kernel, ...]:
        return tuple(self.degrees())

    def may_mention(self, names: Set[str]) -> bool:
        return not names.isdisjoint(self.ring.names)

    def constant(self) -> int | None:
        raw = self.raw
        if len(raw) > 1 or not raw.is_constant():
            return None
        return self.leading_coefficient()

    def narrow(self) -> Value:
        raw = self.raw
        if len(raw) > 1:
            return self
        degree = raw.total_degree()
        if degree <= 0:
            return int(raw.leading_coefficient())
        return self.kernels[0] if degree == 1 and raw.leading_coefficient() == 1 else self

    def shrunk(self) -> DensePolynomial:
        """Return the polynomial in the ring of just the kernels that occur."""
        if len(self.kernels) == self.ring.size:
            return self
        ring = sorted_ring(self.kernels) if self.kernels else CONSTANTS
        return DensePolynomial(ring, self.ring.move(self.raw, ring))

    def raw_in(self, ring: Ring) -> fmpz_mpoly:
        """Return the FLINT polynomial in a larger ring. A small one remembers the latest."""
        if ring is self.ring:
            return self.raw
        if self.ring is CONSTANTS:
            return ring.context.constant(self.raw.leading_coefficient())
        latest = self._moved
        if latest is not None and latest[0] is ring:
            return latest[1]
        raw = self.ring.move(self.raw, ring)
        if len(raw) <= _FEW_TERMS:
            self._moved = (ring, raw)
        return raw

    def leading_coefficient(self) -> int:
        return int(self.raw.leading_coefficient())

    def content(self) -> int:
        return int(self.raw.content())  # type: ignore[attr-defined]

    def scale(self, multiplier: int, divisor: int = 1) -> DensePolynomial:
        raw = self.raw if divisor == 1 else self.raw / divisor
        return DensePolynomial(self.ring, raw if multiplier == 1 else raw * multiplier)

    def partial(self, kernel: Kernel) -> DensePolynomial:
        place = self.ring.index.get(kernel)
        return ZERO if place is None else DensePolynomial(self.ring, self.raw.derivative(place))

    def chain_rule(self, slopes: Mapping[Kernel, Value]) -> DensePolynomial:
        """Add up the partial derivatives times `slopes`, which are polynomials, in one ring."""
        kernels = kernels_in(iter([self, *slopes.values()]))
        ring = self.ring if self.ring.index.keys() >= set(kernels) else ring_of(kernels)
        raw = self.raw_in(ring)
        parts = [
            product(raw.derivative(ring.index[kernel]), _raw_in(slope, ring))
            for kernel, slope in slopes.items()
            if kernel in ring.index
        ]
        return DensePolynomial(ring, by_halves(add, parts)) if parts else ZERO

    def collect(self, chosen: Collection[Kernel], arithmetic: Arithmetic) -> dict[Monomial, Value]:
        inside = [kernel for kernel in self.kernels if kernel in chosen]
        if len(inside) > _FEW_KERNELS or len(self) <= _FEW_KERNELS:
            rest = ring_of(kernel for kernel in self.kernels if kernel not in chosen)
            groups = group_terms(self.list_terms(), chosen).items()
            return {powers: _coefficient(rest, terms) for powers, terms in groups}
        pieces: list[tuple[Monomial, fmpz_mpoly]] = [((), self.raw)]
        for kernel in inside:
            pieces = [
                ((*powers, (kernel, degree)) if degree else powers, coefficient)
                for powers, raw in pieces
                for degree, coefficient in split_by_degree(raw, self.ring.index[kernel])
            ]
        return {powers: DensePolynomial(self.ring, raw).narrow() for powers, raw in pieces}

    @traced
    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        index = self.ring.index
        images = {kernel: images[kernel] for kernel in self.kernels if kernel in images}
        numbers = {index[kernel]: image for kernel, image in images.items() if type(image) is int}
        if not numbers:
            composed = self._compose(images) if images and arithmetic.table.is_plain else None
            return super().substitute(images, arithmetic) if composed is None else composed.narrow()
        # FLINT takes minutes to put many numbers into a wide ring.
        is_wide = self.ring.size > MAX_DENSE_KERNELS and len(numbers) > _FEW_KERNELS
        if is_wide or not is_quick_substitution(self.raw, numbers.items()):
            return super().substitute(images, arithmetic)
        if len(numbers) == len(self.kernels):
            return int(self.raw(*[numbers.get(place, 0) for place in range(self.ring.width)]))
        rest = DensePolynomial(self.ring, self.raw.subs(numbers)).shrunk()  # type: ignore[arg-type]
        return rest.substitute(images, arithmetic)

    def _compose(self, images: Mapping[Kernel, Value]) -> DensePolynomial | None:
        """Substitute inside FLINT, where every image is a polynomial and the ring stays small."""
        if not all(isinstance(image, Kernel | DensePolynomial) for image in images.values()):
            return None
        source = self.shrunk()
        targets = [images.get(kernel, kernel) for kernel in source.ring.kernels]
        parts = [
            generator(part) if isinstance(part, Kernel) else checked(DensePolynomial, part)
            for part in targets
        ]
        ring = ring_of({kernel for part in parts for kernel in part.ring.kernels})
        if max(ring.size, source.ring.size) > MAX_DENSE_KERNELS:
            return None
        raws = [part.raw_in(ring) for part in parts]
        if not is_quick_substitution(source.raw, enumerate(raws)):
            return None
        raws += [ring.context.constant(0)] * (source.ring.width - source.ring.size)
        return DensePolynomial(ring, source.raw.compose(*raws, ctx=ring.context))


def _raw_in(value: Value, ring: Ring) -> fmpz_mpoly:
    if isinstance(value, Polynomial):
        return value.dense().raw_in(ring)
    if isinstance(value, Kernel):
        return ring.context.gen(ring.index[value])
    return ring.context.constant(checked(int, value))


def split_by_degree(raw: fmpz_mpoly, place: int) -> Iterator[tuple[int, fmpz_mpoly]]:
    """Yield each power of one variable that occurs, highest first, with its coefficient."""
    variable = raw.context().gen(place)
    pending = [(0, raw)]
    while pending:
        offset, part = pending.pop()
        degree = int(part.degrees()[place])
        if degree == 0:
            yield offset, part
        elif degree > 0:
            half = (degree + 1) // 2
            high, low = divmod(part, variable**half)
            pending += [(offset, low), (offset + half, high)]


def _coefficient(ring: Ring, terms: Sequence[WholeTerm]) -> Value:
    if len(terms) == 1 and not terms[0][0]:
        return terms[0][1]
    return DensePolynomial(ring, ring.from_terms(terms)).narrow()


def dense_from_terms(terms: Collection[WholeTerm]) -> DensePolynomial:
    ring = ring_of({kernel for monomial, _ in terms for kernel, _ in monomial})
    return DensePolynomial(ring, ring.from_terms(terms))


def constant(number: int) -> DensePolynomial:
    return _small_constant(number) if -_SMALL < number < _SMALL else _constant(number)


def _constant(number: int) -> DensePolynomial:
    return DensePolynomial(CONSTANTS, CONSTANTS.context.constant(number))


_small_constant = cache(_constant)


@lru_cache(maxsize=4096)
def generator(kernel: Kernel) -> DensePolynomial:
    ring = sorted_ring((kernel,))
    return DensePolynomial(ring, ring.context.gen(0))


def in_one_ring(*polynomials: Polynomial) -> tuple[Ring, list[fmpz_mpoly]]:
    """Return a ring that holds all the polynomials, and each of them in it."""
    parts = [polynomial.dense() for polynomial in polynomials]
    ring = CONSTANTS
    for part in parts:
        if part.ring is not ring:
            ring = unite(part.ring, ring)
    return ring, [part.raw_in(ring) for part in parts]


ZERO, ONE = constant(0), constant(1)
