"""Polynomials held in FLINT."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence, Set
from functools import lru_cache
from operator import add
from typing import Any

from flint import fmpz_mpoly

from modes.arithmetic import Arithmetic
from modes.caching import cached_property
from modes.halves import by_halves
from modes.history import traced
from modes.integer import itimes
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.large import is_quick_substitution, product
from modes.polynomial.meeting import all_kernels, ring_for_all
from modes.polynomial.ring import CONSTANTS, FEW_KERNELS, Ring, ring_of, sorted_ring, unite
from modes.polynomial.shared_ring import SHARING
from modes.polynomial.splitting import coefficients, split_by_degree
from modes.value import Monomial, Value, WholeTerm, checked, group_terms

_TERMS_TO_A_GROUP = 3
_FEW_PASSES = 8
_PYTHON_TERM = 4000
"""FLINT passes over so many exponents while Python deals with one term."""
_FEW_TERMS = 64
_KEPT_TERMS = 8
_SMALL = 1024


class DensePolynomial(Polynomial):
    """A FLINT polynomial and its ring, which may have kernels that do not occur."""

    ring: Ring
    _moved: tuple[Ring, fmpz_mpoly] | None = None
    _degrees: Mapping[Kernel, int] | None = None
    _terms: Sequence[WholeTerm] | None = None

    def __init__(self, ring: Ring, raw: fmpz_mpoly) -> None:
        self.ring = ring
        self.raw = raw

    def __len__(self) -> int:
        return len(self.raw)

    def __reduce__(self) -> tuple[Any, ...]:
        dense = self.dense()
        return _from_text, (dense.ring.kernels, dense.raw.str())

    def dense(self) -> DensePolynomial:
        return self.shrunk() if self.ring.is_shared else self

    def list_terms(self) -> Sequence[WholeTerm]:
        if self._terms is not None:
            return self._terms
        terms = self.ring.terms(self.raw)
        if len(terms) <= _KEPT_TERMS:
            self._terms = terms
        return terms

    def degrees(self, arithmetic: Arithmetic | None = None) -> Mapping[Kernel, int]:
        if self._degrees is None:
            self._degrees = self.ring.degrees(self.raw)
        return self._degrees

    @property
    def kernels(self) -> tuple[Kernel, ...]:
        return tuple(self._degrees or self.degrees())

    def possibly_among(self, names: frozenset[str]) -> frozenset[str]:
        return names & (self.names if self.ring.is_shared else self.ring.names)

    def may_mention(self, names: Set[str]) -> bool:
        if names.isdisjoint(self.ring.names):
            return False
        return not self.ring.is_shared or not names.isdisjoint(self.names)

    def constant(self) -> int | None:
        raw = self.raw
        if len(raw) > 1 or not raw.is_constant():
            return None
        return int(raw.leading_coefficient())

    def narrow(self) -> Value:
        raw = self.raw
        if len(raw) > 1:
            return self
        degree = raw.total_degree()
        if degree <= 0:
            return int(raw.leading_coefficient())
        return self.kernels[0] if degree == 1 and raw.leading_coefficient() == 1 else self

    def shrunk(self) -> DensePolynomial:
        """Return the polynomial in the sorted ring of just the kernels that occur."""
        kernels = self.kernels
        if len(kernels) == self.ring.size and not self.ring.is_shared:
            return self
        ring = sorted_ring(kernels) if kernels else CONSTANTS
        return DensePolynomial(ring, self.ring.move(self.raw, ring))

    def raw_in(self, ring: Ring) -> fmpz_mpoly:
        if ring is self.ring:
            return self.raw
        latest = self._moved
        if latest is not None and latest[0] is ring:
            return latest[1]
        raw = self.ring.move(self.raw, ring)
        if len(raw) <= _FEW_TERMS or ring.is_shared or self.ring.is_shared:
            self._moved = (ring, raw)
        return raw

    def was_moved_to(self, ring: Ring) -> bool:
        latest = self._moved
        return latest is not None and latest[0] is ring

    def leading_coefficient(self) -> int:
        return self.ring.leading_coefficient(self.raw)

    def content(self) -> int:
        return int(self.raw.content())  # type: ignore[attr-defined]

    def scale(self, multiplier: int, divisor: int = 1) -> DensePolynomial:
        raw = self.raw if divisor == 1 else self.raw / divisor
        return DensePolynomial(self.ring, raw if multiplier == 1 else raw * multiplier)

    def partial(self, kernel: Kernel) -> DensePolynomial:
        place = self.ring.index.get(kernel)
        return ZERO if place is None else DensePolynomial(self.ring, self.raw.derivative(place))

    @traced
    def derive(self, slopes: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        """Where the slopes are polynomials, apply the chain rule within one ring."""
        factors = _all_dense(slopes.values()) if arithmetic.table.is_plain else None
        ring = ring_for_all([self, *factors]) if factors and len(factors) > 1 else None
        if factors is None or ring is None:
            return super().derive(slopes, arithmetic)
        raw, index = self.raw_in(ring), ring.index
        pairs = [(index[k], slope) for k, slope in zip(slopes, factors, strict=True) if k in index]
        parts = (product(raw.derivative(place), slope.raw_in(ring)) for place, slope in pairs)
        return DensePolynomial(ring, by_halves(add, parts)).narrow() if pairs else 0

    def collect(self, chosen: Collection[Kernel], arithmetic: Arithmetic) -> dict[Monomial, Value]:
        degrees = self.degrees()
        inside = [kernel for kernel in degrees if kernel in chosen]
        if len(self.raw) == 1 and len(inside) == len(degrees):
            return {tuple(degrees.items()): int(self.raw.leading_coefficient())}
        if not inside and self.raw:
            return {(): self.narrow()}
        if len(inside) == 1:
            (kernel,) = inside
            split = split_by_degree(self.raw, self.ring.index[kernel], degrees[kernel])
            return {
                ((kernel, n),) if n else (): DensePolynomial(self.ring, raw).narrow()
                for n, raw in split
            }
        if self._repays_splitting(inside):
            pieces = coefficients(self.ring, self.raw, inside)
            return {powers: DensePolynomial(self.ring, raw).narrow() for powers, raw in pieces}
        rest = SHARING.ring_for([kernel for kernel in self.kernels if kernel not in chosen])
        groups = group_terms(self.list_terms(), chosen).items()
        return {powers: _coefficient(rest, terms) for powers, terms in groups}

    def high_powers(self, kernel: Kernel, most: int) -> list[tuple[int, DensePolynomial]]:
        """Return each degree from 2 to `most` to which a kernel occurs, with its coefficient."""
        ring = self.ring
        if kernel not in ring.index:
            return []
        pieces = split_by_degree(self.raw, ring.index[kernel], most, 2)
        return [(degree, DensePolynomial(ring, piece)) for degree, piece in pieces]

    def _repays_splitting(self, inside: Sequence[Kernel]) -> bool:
        """FLINT's time goes by the groups, and Python's by the terms."""
        return len(inside) < len(self.degrees()) and len(self) > _TERMS_TO_A_GROUP * len(inside)

    @traced
    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        images = {kernel: images[kernel] for kernel in self.kernels if kernel in images}
        numbers = {kernel: image for kernel, image in images.items() if type(image) is int}
        if not numbers:
            composed = self._compose(images) if images and arithmetic.table.is_plain else None
            return super().substitute(images, arithmetic) if composed is None else composed.narrow()
        rest = self._at(numbers)
        if rest is None:
            return super().substitute(images, arithmetic)
        return rest.narrow() if len(numbers) == len(images) else rest.substitute(images, arithmetic)

    def _at(self, numbers: Mapping[Kernel, int]) -> DensePolynomial | None:
        """Put integers in place of kernels inside FLINT, unless that may take long."""
        ring = self.ring
        places = {ring.index[kernel]: number for kernel, number in numbers.items()}
        if not is_quick_substitution(self.raw, places.items()):
            return None
        left = [kernel for kernel in self.kernels if kernel not in numbers]
        # `subs` passes over the terms once for each number, and a call just once for them all.
        if left and len(numbers) <= _FEW_PASSES * len(left):
            if len(numbers) * ring.width > _PYTHON_TERM:
                return None
            return DensePolynomial(ring, self.raw.subs(places))  # type: ignore[arg-type]
        point = [places.get(place, 0) for place in range(ring.width)]
        if not left:
            return constant(int(self.raw(*point)))
        pieces = coefficients(ring, self.raw, left)
        return dense_from_terms([(powers, int(raw(*point))) for powers, raw in pieces])

    def _compose(self, images: Mapping[Kernel, Value]) -> DensePolynomial | None:
        """Substitute inside FLINT, where every image is a polynomial and the kernels are few."""
        source, kernels = self.ring, self.kernels
        if source.width > 2 * FEW_KERNELS:
            return None
        parts = _all_dense([images.get(kernel, kernel) for kernel in kernels])
        if parts is None or (ring := ring_for_all(parts)) is None:
            return None
        raws = [ring.context.constant(0)] * source.width
        for kernel, part in zip(kernels, parts, strict=True):
            raws[source.index[kernel]] = part.raw_in(ring)
        changed = [(place, raws[place]) for place in map(source.index.__getitem__, images)]
        if not is_quick_substitution(self.raw, changed):
            return None
        return DensePolynomial(ring, self.raw.compose(*raws, ctx=ring.context))


class Constant(DensePolynomial):
    """An integer in the mode `polynomial`. Its arithmetic needs no call of FLINT."""

    ring = CONSTANTS
    number: int

    def __init__(self, number: int) -> None:
        self.number = number

    def __reduce__(self) -> tuple[Any, ...]:
        return Constant, (self.number,)

    @cached_property
    def raw(self) -> fmpz_mpoly:  # type: ignore[override]
        return self.raw_in(CONSTANTS)

    def raw_in(self, ring: Ring) -> fmpz_mpoly:
        return ring.context.constant(self.number)

    def degrees(self, arithmetic: Arithmetic | None = None) -> Mapping[Kernel, int]:
        return {}

    def constant(self) -> int:
        return self.number

    narrow = leading_coefficient = constant

    def content(self) -> int:
        return abs(self.number)

    def scale(self, multiplier: int, divisor: int = 1) -> DensePolynomial:
        return constant(itimes(self.number // divisor, multiplier))


class _Generator(DensePolynomial):
    """A kernel in the mode `polynomial`. Each ring that has it has its variable ready."""

    def __init__(self, kernel: Kernel) -> None:
        self.ring = sorted_ring((kernel,))
        self.raw = self.ring.variable(kernel)
        self.kernel = kernel
        self._degrees = {kernel: 1}

    def raw_in(self, ring: Ring) -> fmpz_mpoly:
        return ring.variable(self.kernel)

    def was_moved_to(self, ring: Ring) -> bool:
        return self.kernel in ring.index

    def narrow(self) -> Value:
        return self.kernel


def _all_dense(values: Collection[Value]) -> list[Polynomial] | None:
    if all(isinstance(value, (Kernel, DensePolynomial, int)) for value in values):
        return list(map(as_polynomial, values))
    return None


def _coefficient(ring: Ring, terms: Sequence[WholeTerm]) -> Value:
    if len(terms) == 1 and not terms[0][0]:
        return terms[0][1]
    return DensePolynomial(ring, ring.from_terms(terms)).narrow()


def _from_text(kernels: tuple[Kernel, ...], text: str) -> DensePolynomial:
    ring = ring_of(kernels)
    return DensePolynomial(ring, fmpz_mpoly(text, ring.context))


def dense_from_terms(terms: Collection[WholeTerm]) -> DensePolynomial:
    ring = SHARING.ring_for({kernel for monomial, _ in terms for kernel, _ in monomial})
    return DensePolynomial(ring, ring.from_terms(terms))


def from_monomial(monomial: Monomial) -> DensePolynomial:
    """Make the polynomial of one monomial, which knows its term and its degrees already."""
    ring = SHARING.ring_for(degrees := dict(monomial))
    made = DensePolynomial(ring, ring.term(monomial, 1))
    made._terms, made._degrees = [(monomial, 1)], degrees
    return made


class _Constants(dict[int, Constant]):
    """Keeps the small ones, which fill sparse arrays and most denominators."""

    def __missing__(self, number: int) -> Constant:
        made = Constant(int(number))
        if -_SMALL < number < _SMALL:
            self[number] = made
        return made


constant = _Constants().__getitem__
generator = lru_cache(maxsize=4096)(_Generator)


def as_polynomial(value: Value) -> Polynomial:
    """Hold an integer, a kernel or a polynomial in the mode `polynomial`."""
    if isinstance(value, int):
        return constant(value)
    return value if isinstance(value, Polynomial) else generator(checked(Kernel, value))


def in_one_ring(*polynomials: Polynomial) -> tuple[Ring, list[fmpz_mpoly]]:
    """Return a sorted ring that holds all the polynomials, and each of them in it."""
    ring = CONSTANTS
    for polynomial in polynomials:
        own = polynomial.ring
        if own is None or own.is_shared:
            ring = ring_of(all_kernels(polynomials))
            break
        ring = unite(own, ring)
    return ring, [polynomial.raw_in(ring) for polynomial in polynomials]


DENSE_CLASSES = (DensePolynomial, Constant, _Generator)
ZERO, ONE = constant(0), constant(1)
