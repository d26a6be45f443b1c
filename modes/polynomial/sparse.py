"""Polynomials in very many kernels, held as dictionaries from monomials to coefficients."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from math import gcd, isqrt
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias, TypeVar

from attrs import define, field
from flint import fmpz_mpoly

from modes.arithmetic import Arithmetic
from modes.caching import cached_property
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial, dense_from_terms
from modes.polynomial.ring import MAX_DENSE_KERNELS, Ring, is_best_dense, ring_of
from modes.prefix import OrderKey, monomial_key
from modes.value import Monomial, Value, WholeTerm, group_terms

Table: TypeAlias = dict[Monomial, int]
Look: TypeAlias = Callable[[Monomial], Any]

_MOST_UNSURVEYED = 64
T = TypeVar("T")


class _Survey(NamedTuple):
    findings: frozenset[Any]
    unseen: tuple[Monomial, ...]
    """Those that have been added since."""


@define(slots=False, eq=False, repr=False)
class SparsePolynomial(Polynomial):
    """The sum of `bulk` and `recent`, each with a superset of the names it mentions.

    Adding a few terms copies only `recent` and shares `bulk`, so growing a sum term by term
    does not take quadratic time.
    """

    bulk: Table
    bulk_names: frozenset[str]
    recent: Table
    recent_names: frozenset[str]
    surveys: dict[Look, _Survey] = field(factory=dict)

    @cached_property
    def table(self) -> Table:
        return add_into(self.bulk.copy(), self.recent.items()) if self.recent else self.bulk

    def __len__(self) -> int:
        return len(self.table)

    def __reduce__(self) -> tuple[Any, ...]:
        return from_table, (self.table,)

    def list_terms(self) -> Sequence[WholeTerm]:
        return sorted(self.table.items(), key=lambda term: monomial_key(term[0]))

    @cached_property
    def _dense(self) -> DensePolynomial:
        ring = ring_of(self.kernels)
        return DensePolynomial(ring, self.raw_in(ring))

    def raw_in(self, ring: Ring) -> fmpz_mpoly:
        return ring.from_terms(self.table.items())

    def dense(self) -> DensePolynomial:
        return self._dense

    @cached_property
    def _monomials_with(self) -> Mapping[Kernel, list[Monomial]]:
        index: dict[Kernel, list[Monomial]] = {}
        for monomial in self.table:
            for kernel, _ in monomial:
                index.setdefault(kernel, []).append(monomial)
        return index

    @cached_property
    def kernels(self) -> tuple[Kernel, ...]:
        return tuple(sorted(self._monomials_with, key=lambda kernel: kernel.key))

    def degrees(self, arithmetic: Arithmetic) -> Mapping[Kernel, int]:
        highest = dict(sorted(set().union(*self.table), key=itemgetter(1)))
        return {kernel: highest[kernel] for kernel in self.kernels}

    def may_mention(self, names: Set[str]) -> bool:
        return not (names.isdisjoint(self.bulk_names) and names.isdisjoint(self.recent_names))

    def possible_names(self) -> frozenset[str]:
        return self.bulk_names | self.recent_names

    def possibly_among(self, names: frozenset[str]) -> frozenset[str]:
        return names & self.bulk_names | names & self.recent_names

    @property
    def is_growing(self) -> bool:
        return bool(self.recent or self.surveys)

    def survey(self, look: Callable[[Monomial], T]) -> frozenset[T]:
        """Return what `look` finds in each monomial, and perhaps in some that have cancelled.

        A sum hands its findings on, so one that a loop adds to is not searched again and again.
        """
        findings, unseen = self.surveys.get(look) or (frozenset(), self.table)
        if not findings.issuperset(new := set(map(look, unseen))):
            findings |= new
        self.surveys[look] = _Survey(findings, ())
        return findings

    def _is_long(self) -> bool:
        """Tell at once that there are many terms, or that the first has many kernels."""
        if len(self.bulk) - len(self.recent) > MAX_DENSE_KERNELS // 2:
            return True
        return not self.recent and len(next(iter(self.bulk), ())) > MAX_DENSE_KERNELS

    def constant(self) -> int | None:
        return None if self._is_long() or any(self.table) else self.table.get((), 0)

    def narrow(self) -> Value:
        if self._is_long() or not is_best_dense(len(self.kernels), len(self)):
            return self
        return dense_from_terms(self.table.items()).narrow()

    def content(self) -> int:
        return gcd(*self.table.values())

    def scale(self, multiplier: int, divisor: int = 1) -> Polynomial:
        if multiplier == divisor:
            return self
        table = {m: c // divisor * multiplier for m, c in self.table.items()} if multiplier else {}
        return SparsePolynomial(table, self.possible_names(), {}, frozenset())

    def partial(self, kernel: Kernel) -> Polynomial:
        table: Table = {}
        for monomial in self._monomials_with.get(kernel, ()):
            lowered = [(k, n - (k is kernel)) for k, n in monomial]
            powers = tuple([power for power in lowered if power[1]])
            table[powers] = self.table[monomial] * dict(monomial)[kernel]
        return from_table(table)

    def collect(self, chosen: Collection[Kernel], arithmetic: Arithmetic) -> dict[Monomial, Value]:
        groups = group_terms(list(self.table.items()), chosen)
        return {powers: from_table(dict(terms)).narrow() for powers, terms in groups.items()}

    def plus(self, other: Polynomial) -> Polynomial:
        terms = unordered_terms(other)
        recent = add_into(self.recent.copy(), terms)
        surveys = {
            look: _Survey(findings, (*unseen, *dict(terms)))
            for look, (findings, unseen) in self.surveys.items()
            if len(unseen) + len(terms) <= _MOST_UNSURVEYED
        }
        names = self.recent_names | other.possible_names()
        if len(recent) <= 2 * isqrt(len(self.bulk)):
            return SparsePolynomial(self.bulk, self.bulk_names, recent, names, surveys)
        bulk = add_into(self.bulk.copy(), recent.items())
        return SparsePolynomial(bulk, self.bulk_names | names, {}, frozenset(), surveys)


def from_table(table: Table) -> Polynomial:
    """Make a polynomial, dense if its kernels are few, from terms that are not zero."""
    kernels = {kernel for monomial in table for kernel, _ in monomial}
    if is_best_dense(len(kernels), len(table)):
        return dense_from_terms(table.items())
    return sparse_from_table(table)


def sparse_from_table(table: Table) -> SparsePolynomial:
    names = frozenset[str]().union(*{kernel.names for monomial in table for kernel, _ in monomial})
    return SparsePolynomial(table, names, {}, frozenset())


def unordered_terms(polynomial: Polynomial) -> Collection[WholeTerm]:
    if isinstance(polynomial, SparsePolynomial):
        return polynomial.table.items()
    return polynomial.list_terms()


def add_into(table: Table, terms: Iterable[WholeTerm]) -> Table:
    for monomial, coefficient in terms:
        if total := table.get(monomial, 0) + coefficient:
            table[monomial] = total
        else:
            table.pop(monomial, None)
    return table


def multiply_monomials(a: Monomial, b: Monomial) -> Monomial:
    if not a or not b:
        return a or b
    if len(a) < len(b):
        a, b = b, a
    powers, at = list(a), 0
    for kernel, degree in b:
        at = bisect_left(powers, kernel.key, at, key=_kernel_key)
        if at < len(powers) and powers[at][0] is kernel:
            powers[at] = (kernel, powers[at][1] + degree)
        else:
            powers.insert(at, (kernel, degree))
    return tuple(powers)


def _kernel_key(power: tuple[Kernel, int]) -> OrderKey:
    return power[0].key


def sparse_sum(a: Polynomial, b: Polynomial) -> Polynomial:
    if isinstance(b, SparsePolynomial) and not (
        isinstance(a, SparsePolynomial) and len(a.bulk) >= len(b.bulk)
    ):
        a, b = b, a
    if isinstance(a, SparsePolynomial):
        return a.plus(b)
    return from_table(add_into(dict(a.list_terms()), b.list_terms()))


def sparse_product(a: Polynomial, b: Polynomial) -> Polynomial:
    table: Table = {}
    right = unordered_terms(b)
    for left, c in unordered_terms(a):
        add_into(table, [(multiply_monomials(left, monomial), c * d) for monomial, d in right])
    return SparsePolynomial(table, a.possible_names() | b.possible_names(), {}, frozenset())
