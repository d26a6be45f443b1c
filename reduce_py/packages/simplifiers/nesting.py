"""Nest common factors, after Gagnon's recursive search trees.

The input is multiplied out into one sum. The terms that share a factor go under it as their key,
into an inner tree that is treated likewise. Keys whose inner trees are equal up to a factor are
merged; an inner tree that is also among the outer terms takes those in; and a second pass over the
results finds what they now have in common.
"""

from __future__ import annotations

import heapq
from collections.abc import Collection, Iterable, Iterator
from functools import reduce
from typing import TypeAlias

from modes.prefix import OrderKey
from modes.rational import Rational, qquotient
from modes.value import Form
from reduce_py.packages.simplifiers.forest import Forest, expanded_length
from reduce_py.packages.simplifiers.shaping import Given
from reduce_py.packages.simplifiers.trees import (
    Base,
    Factor,
    Product,
    Sum,
    Term,
    constant,
    each_term,
    lone,
    monomial,
    size,
    sums_in,
    total,
    whole_part,
)
from reduce_py.packages.simplifiers.typed import operation_count
from reduce_py.packages.simplifiers.writing import Writer

Key: TypeAlias = tuple[Base, bool, Rational]
"""What the powers that can be taken out together share: base, sign, and fractional part."""

_MAX_EXPANDED_TERMS = 20_000
_MAX_POWER_TERMS = 200
_MAX_TRIED_POWERS = 8
_LONG_CHAIN = 8


def nest(given: Given) -> Form:
    """Return the nested form, or the given one if that has fewer operations."""
    nesting = Nesting(given.forest)
    return min(nesting.form(nesting.best(given.tree)), given.form, key=operation_count)


class Nesting(Writer):
    """Writes the lowest powers first, as Horner's rule reads best."""

    inverts_lone_powers = False

    def __init__(self, forest: Forest) -> None:
        super().__init__(forest)
        self._best: dict[Sum, Sum] = {}
        self._places: dict[Base, int] = {}

    def order(self, term: Term) -> OrderKey:
        return _term_order(term)

    def arranged(self, product: Product) -> Product:
        """Sums come in the order in which they were nested, the keys before their inner tree."""
        return tuple(sorted(product, key=lambda factor: self._places.get(factor[0], -1)))

    def goes_below(self, exponent: Sum) -> bool:
        return min(exponent, key=_term_order)[1] < 0

    def exponent(self, tree: Sum) -> Form:
        return self.form(self.best(tree))

    def best(self, tree: Sum) -> Sum:
        """Nest a tree, with those of its powers of sums multiplied out that make it shorter."""
        if tree not in self._best:
            flat = self._flat(tree)
            best, powers = self.nested(flat), _small_powers(flat)
            if powers and len(flat) > 1:
                tries = [[power] for power in powers[:_MAX_TRIED_POWERS]] if len(powers) > 1 else []
                for chosen in (powers, *tries):
                    opened = self._flat(flat, chosen)
                    if self._length(nested := self.nested(opened)) < self._length(best):
                        flat, best = opened, nested
            self._best[tree] = best
        return self._best[tree]

    def _length(self, tree: Sum) -> int:
        return operation_count(self.form(tree))

    def _flat(self, tree: Sum, powers: Collection[Factor] = ()) -> Sum:
        """Multiply out the sums and these powers of sums, and nest inside all else."""

        def term(product: Product, number: Rational) -> Sum:
            sums = [(b, n) for b, n in sums_in(product) if n == 1 or (b, n) in powers]
            rest = Sum([(tuple(power for power in product if power not in sums), number)])
            factors = [self._flat(base.inner) for base, n in sums for _ in range(n)]
            return reduce(self._times, factors, self._nested_inside(rest))

        return total(term(*each) for each in tree)

    def _nested_inside(self, term: Sum) -> Sum:
        """Exponents are only multiplied out for now, so that like terms in them can meet."""
        return self.forest.with_parts(term, self.best, in_exponents=self._flat)

    def _times(self, a: Sum, b: Sum) -> Sum:
        is_too_long = min(len(a), len(b)) > 1 and len(a) * len(b) > _MAX_EXPANDED_TERMS
        return self.nested(a) * self.nested(b) if is_too_long else a * b

    def nested(self, tree: Sum) -> Sum:
        """Return the tree as a single term, in which sums have become bases."""
        if len(tree) < 2:
            return tree
        denominator = _common_denominator(tree)
        content = common_factor(tree * denominator) / denominator
        rest = tree / content
        terms = self._chained(rest) or self._merged(rest)
        if len(terms) == len(rest):
            terms = with_loose_terms_taken_in(rest)
        if len(terms) < len(rest):
            return content * self.nested(terms)
        bracket = self.forest.bracket(rest)
        self._places.setdefault(bracket, len(self._places))
        return content * lone(bracket)

    def _merged(self, tree: Sum) -> Sum:
        """Group the terms under keys, and merge the groups."""
        loose, keys_of = dict(tree.terms), dict[Sum, Sum]()
        for branch in _branches(loose):
            key = common_factor(branch, monic=True)
            inner = branch / key
            key += constant(_take_multiple(inner, loose))
            keys_of[inner] = keys_of.get(inner, Sum()) + key
        return Sum(loose.items()) + total(self._merge(k, inner) for inner, k in keys_of.items())

    def _merge(self, keys: Sum, inner: Sum) -> Sum:
        # The inner tree was made monic only to be compared; fractions would cost operations.
        scale = keys.term[1] if self.forest.float_mode else qquotient(1, inner.content)
        return self.nested(keys / scale) * self.nested(inner * scale)

    def _chained(self, tree: Sum) -> Sum | None:
        """Horner's rule from the inside out, where one level at a time would be quadratic."""
        index = sharers(tree.terms)
        key = min(index, key=lambda key: (-len(index[key]), key[0].rank))
        base = key[0]
        levels: dict[Rational, list[Term]] = {}
        for product, number in tree:
            n = dict(product).get(base, 0)
            degree = n if n and _key(base, n) == key else 0
            rest = tuple(power for power in product if power != (base, degree))
            levels.setdefault(degree, []).append((rest, number))
        if len(levels) <= _LONG_CHAIN:
            return None
        chain, above = Sum(), max(levels, key=size)
        for degree in sorted(levels, key=size, reverse=True):
            chain = self.nested(chain) * monomial([(base, above - degree)]) + Sum(levels[degree])
            above = degree
        return self.nested(chain) * monomial([(base, above)])


def _small_powers(tree: Sum) -> list[Factor]:
    """Return the powers of sums that may be worth multiplying out."""
    small = [term for term in each_term(tree) if expanded_length(term) <= _MAX_POWER_TERMS]
    return list({(b, n): None for term in small for b, n in sums_in(term.term[0]) if n > 1})


def with_loose_terms_taken_in(tree: Sum) -> Sum:
    """`x*(1 + y) + 2 + 2*y` becomes `x*(1 + y) + 2*(1 + y)`."""
    loose, taken = dict(tree.terms), list[Term]()
    for product in tree.terms:
        for base, n in sums_in(product):
            if n > 0 and (ratio := _take_multiple(base.inner, loose)):
                taken.append((((base, 1),), ratio))
    return Sum([*loose.items(), *taken])


def _take_multiple(inner: Sum, loose: dict[Product, Rational]) -> Rational:
    """Take a multiple of `inner` out of `loose`, and return its number; 0 if there is none."""
    first, number = inner.term
    ratio = qquotient(loose.get(first, 0), number)
    if not ratio or any(loose.get(product) != ratio * n for product, n in inner):
        return 0
    for product in inner.terms:
        del loose[product]
    return ratio


def _key(base: Base, exponent: Rational) -> Key:
    return base, exponent > 0, 0 if type(exponent) is int else exponent - whole_part(exponent)


def sharers(products: Iterable[Product]) -> dict[Key, list[Product]]:
    """Return the products that have each key."""
    index: dict[Key, list[Product]] = {}
    for product in products:
        for power in product:
            index.setdefault(_key(*power), []).append(product)
    return index


def _branches(loose: dict[Product, Rational]) -> Iterator[Sum]:
    """Take out of `loose` the terms that share the commonest factor, again and again."""
    shared = [(key, products) for key, products in sharers(loose).items() if len(products) > 1]
    shared.sort(key=lambda entry: (entry[0][0].rank, entry[0][1:]))
    heap = [(-len(products), at, products) for at, (_, products) in enumerate(shared)]
    heapq.heapify(heap)
    while heap:
        count, at, products = heapq.heappop(heap)
        products = [product for product in products if product in loose]
        if len(products) == -count:
            yield Sum((product, loose.pop(product)) for product in products)
        elif len(products) > 1:
            heapq.heappush(heap, (-len(products), at, products))


def common_factor(tree: Sum, *, monic: bool = False) -> Sum:
    """Return the powers in every term, with the sign of the first term and any number all share."""
    first, *others = map(dict, tree.terms)
    powers = monomial(
        (base, min([n, *[other[base] for other in others]], key=size))
        for base, n in first.items()
        if all(base in other and _key(base, other[base]) == _key(base, n) for other in others)
    )
    lead = min(tree / powers, key=_term_order)[1]
    is_shared = monic or all(abs(number) == abs(lead) for _, number in tree)
    return powers * (lead if is_shared else -1 if lead < 0 else 1)


def _common_denominator(tree: Sum) -> Sum:
    """Return the bases that divide in several powers, which would nest as a tower of fractions."""
    negative: dict[Base, set[int]] = {}
    for base, exponent in tree.factors:
        if isinstance(exponent, int) and exponent < 0:
            negative.setdefault(base, set()).add(-exponent)
    return monomial((base, max(sizes)) for base, sizes in negative.items() if len(sizes) > 2)


def _term_order(term: Term) -> OrderKey:
    return tuple((base.rank, abs(n), n) for base, n in term[0])
