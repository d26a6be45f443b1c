"""Nest common factors, after Gagnon's recursive search trees.

The input is multiplied out into an additive tree. The terms that share a factor go under it as
their key, into an inner tree that is treated likewise. Keys whose inner trees are equal up to a
factor are merged; an inner tree that is also among the outer terms takes those in; and a second
pass over the results finds what they now have in common.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from functools import reduce
from math import lcm
from typing import TypeAlias

from modes.prefix import OrderKey, join, order_key
from modes.rational import Rational, qquotient
from modes.value import Form
from reduce_py.packages.simplifiers.trees import ONE, Base, Exponent, Product, Sum, as_sum, power_of
from reduce_py.packages.simplifiers.typed import operation_count
from reduce_py.syntax.forms import has_head

Key: TypeAlias = tuple[Base, Exponent]
"""A base with 1 or -1, for all its powers of that sign; or with the one exponent that it has."""

_MAX_EXPANDED_TERMS = 20_000
_LONG_CHAIN = 8


def nest(form: Form, *, is_precise: bool) -> Form:
    """Return the nested form, or `form` itself if that has fewer operations."""
    if has_head(form, "list", "equal"):
        return (form[0], *[nest(operand, is_precise=is_precise) for operand in form[1:]])
    nesting = _Nesting(is_precise)
    nested = nesting.written(nesting.tree(form))
    return form if operation_count(form) < operation_count(nested) else nested


class _Nesting:
    def __init__(self, is_precise: bool) -> None:
        self.is_precise = is_precise
        self._bases: dict[object, Base] = {}

    def tree(self, form: Form) -> Sum:
        match form:
            case int():
                return as_sum(form)
            case ("plus", *terms):
                return Sum(item for term in terms for item in self.tree(term).terms.items())
            case ("minus", operand):
                return as_sum(-1) * self.tree(operand)
            case ("times", *factors):
                return reduce(self._times, map(self.tree, factors))
            case ("quotient", top, bottom):
                return self.tree(top) * self.nested(self.tree(bottom)) ** -1
            case ("expt", base, exponent):
                return self._power(self.tree(base), self.tree(exponent).narrow())
            case (head, *args):
                form = (head, *[self.written(self.tree(arg)) for arg in args])
        return power_of(self._unit(form))

    def _times(self, a: Sum, b: Sum) -> Sum:
        is_too_long = min(len(a), len(b)) > 1 and len(a) * len(b) > _MAX_EXPANDED_TERMS
        return self.nested(a) * self.nested(b) if is_too_long else a * b

    def _power(self, base: Sum, exponent: Exponent) -> Sum:
        if isinstance(exponent, int):
            return base if exponent == 1 else self.nested(base) ** exponent
        return power_of(self._unit(self.written(base)), exponent)

    def _unit(self, form: Form) -> Base:
        if form not in self._bases:
            self._bases[form] = Base(form, (isinstance(form, tuple), order_key(form)))
        return self._bases[form]

    def nested(self, tree: Sum) -> Sum:
        """Return the tree as a single term, in which sums have become bases."""
        if len(tree) < 2:
            return tree
        denominator = _common_denominator(tree)
        content = _content(tree * denominator) * denominator**-1
        rest = tree * content**-1
        terms = self._chained(rest) or self._merged(rest)
        if len(terms) < len(rest):
            return content * self.nested(terms)
        if rest not in self._bases:
            ordered = sorted(rest.terms.items(), key=_term_key)
            form = ("plus", *[self._term_form(*term) for term in ordered])
            self._bases[rest] = Base(form, (2, len(self._bases)))
        return content * power_of(self._bases[rest])

    def _merged(self, tree: Sum) -> Sum:
        """Group the terms under keys, and merge the groups."""
        loose, keys_of = dict(tree.terms), dict[Sum, Sum]()
        for branch in _branches(loose):
            key = _content(branch, monic=True)
            inner = branch * key**-1
            first, number = next(iter(inner.terms.items()))
            ratio = qquotient(loose.get(first, 0), number)
            if ratio and all(loose.get(p) == ratio * n for p, n in inner.terms.items()):
                key += as_sum(ratio)
                for product in inner.terms:
                    del loose[product]
            keys_of[inner] = keys_of.get(inner, Sum()) + key
        terms = [self._product(keys, inner) for inner, keys in keys_of.items()]
        return Sum([*loose.items(), *[item for term in terms for item in term.terms.items()]])

    def _product(self, keys: Sum, inner: Sum) -> Sum:
        # The inner tree was made monic only to be compared; fractions would cost operations.
        scale = as_sum(_whole_multiplier(inner))
        return self.nested(keys * scale**-1) * self.nested(inner * scale)

    def _chained(self, tree: Sum) -> Sum | None:
        """Horner's rule from the inside out, where one level at a time would be quadratic."""
        index = _index(tree.terms)
        key = min(index, key=lambda key: (-len(index[key]), key[0].key))
        base = key[0]
        levels: dict[int, list[tuple[Product, Rational]]] = {}
        for product, number in tree.terms.items():
            n = dict(product).get(base, 0)
            degree = n if isinstance(n, int) and _key(base, n) == key else 0
            levels.setdefault(degree, []).append((product - {(base, degree)}, number))
        if len(levels) <= _LONG_CHAIN:
            return None
        chain, above = Sum(), 0
        for degree in sorted(levels, key=abs, reverse=True):
            chain = self.nested(chain) * power_of(base, above - degree) + Sum(levels[degree])
            above = degree
        return self.nested(chain) * power_of(base) ** above

    def written(self, tree: Sum) -> Form:
        product, number = next(iter(self.nested(tree).terms.items()), (ONE, 0))
        return self._term_form(product, number)

    def _term_form(self, product: Product, number: Rational) -> Form:
        """Write a term. Bases with the same exponent, up to its sign, go under it together."""
        groups: dict[tuple[Form, object], tuple[list[Form], list[Form]]] = {}
        for base, exponent in sorted(product, key=lambda power: power[0].key):
            is_below = _is_negative(as_sum(exponent))
            shown = self.written(as_sum(exponent) * as_sum(-1 if is_below else 1))
            regroups = type(shown) is int or not self.is_precise or _is_positive(base.form)
            sides = groups.setdefault((shown, regroups or base), ([], []))
            sides[is_below].append(base.form)
        above, below = groups.pop((1, True), ([], []))
        for (exponent, _), (top, bottom) in groups.items():
            (above if top else below).append(
                ("expt", _fraction(top or bottom, top and bottom), exponent)
            )
        above.sort(key=lambda factor: has_head(factor, "plus"))
        form = _fraction([abs(int(number.numerator)), *above], [int(number.denominator), *below])
        return _negated(form) if number < 0 else form


def _fraction(above: list[Form], below: list[Form]) -> Form:
    top, bottom = (join("times", [x for x in side if x != 1], 1) for side in (above, below))
    return top if bottom == 1 else ("quotient", top, bottom)


def _negated(form: Form) -> Form:
    """Put a sign into a sum that has a negative term, where it costs no operation."""
    if has_head(form, "plus") and any(has_head(term, "minus") for term in form[1:]):
        terms = [term[1] if has_head(term, "minus") else ("minus", term) for term in form[1:]]
        return ("plus", *sorted(terms, key=lambda term: has_head(term, "minus")))
    for at in range(1, len(form) if has_head(form, "times") else 2 * has_head(form, "quotient")):
        if not has_head(inner := _negated(form[at]), "minus"):
            return (*form[:at], inner, *form[at + 1 :])
    return ("minus", form)


def _is_positive(form: Form) -> bool:
    return type(form) is int or form in ("e", "pi")


def _key(base: Base, exponent: Exponent) -> Key:
    return (base, (exponent > 0) - (exponent < 0) if isinstance(exponent, int) else exponent)


def _index(terms: dict[Product, Rational]) -> dict[Key, list[Product]]:
    index: dict[Key, list[Product]] = {}
    for product in terms:
        for power in product:
            index.setdefault(_key(*power), []).append(product)
    return index


def _branches(loose: dict[Product, Rational]) -> Iterator[Sum]:
    """Take out of `loose` the terms that share the commonest factor, again and again."""
    shared = [(key, products) for key, products in _index(loose).items() if len(products) > 1]
    shared.sort(key=lambda entry: _power_key(entry[0]))
    heap = [(-len(products), at, products) for at, (_, products) in enumerate(shared)]
    heapq.heapify(heap)
    while heap:
        count, at, products = heapq.heappop(heap)
        products = [product for product in products if product in loose]
        if len(products) == -count:
            yield Sum((product, loose.pop(product)) for product in products)
        elif len(products) > 1:
            heapq.heappush(heap, (-len(products), at, products))


def _content(tree: Sum, *, monic: bool = False) -> Sum:
    """Return the powers in every term, with the sign of the first term and any number all share."""
    first, *others = map(dict, tree.terms)
    common = []
    for base, exponent in first.items():
        if all(_key(base, other.get(base, 0)) == _key(base, exponent) for other in others):
            all_of = [exponent, *[other[base] for other in others]]
            common.append((base, min(all_of, key=abs) if isinstance(exponent, int) else exponent))  # type: ignore[arg-type]
    powers = Sum([(frozenset(common), 1)])
    lead = min((tree * powers**-1).terms.items(), key=_term_key)[1]
    is_shared = monic or all(abs(number) == abs(lead) for number in tree.terms.values())
    return powers * as_sum(lead if is_shared else -1 if lead < 0 else 1)


def _common_denominator(tree: Sum) -> Sum:
    """Return the bases that divide in several powers, which would nest as a tower of fractions."""
    negative: dict[Base, set[int]] = {}
    for base, exponent in (power for product in tree.terms for power in product):
        if isinstance(exponent, int) and exponent < 0:
            negative.setdefault(base, set()).add(-exponent)
    return Sum([(frozenset((b, max(ns)) for b, ns in negative.items() if len(ns) > 2), 1)])


def _whole_multiplier(tree: Sum) -> int:
    return lcm(*[int(number.denominator) for number in tree.terms.values()])


def _is_negative(tree: Sum) -> bool:
    return min(tree.terms.items(), key=_term_key)[1] < 0


def _power_key(power: tuple[Base, Exponent]) -> OrderKey:
    base, exponent = power
    if isinstance(exponent, int):
        return (base.key, 0, abs(exponent), exponent)
    return (base.key, 1, sorted((_term_key(term), term[1]) for term in exponent.terms.items()))


def _term_key(term: tuple[Product, Rational]) -> OrderKey:
    return tuple(sorted(map(_power_key, term[0])))
