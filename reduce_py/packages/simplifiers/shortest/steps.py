"""The small steps of algebra. Each yields trees that equal the one it is given, shorter or not."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations
from typing import TypeAlias

from modes.rational import Rational, qquotient
from reduce_py.packages.simplifiers.forest import Forest, expanded_length, multiplied_out
from reduce_py.packages.simplifiers.fractions import fraction_of
from reduce_py.packages.simplifiers.nesting import common_factor, sharers, with_loose_terms_taken_in
from reduce_py.packages.simplifiers.trees import (
    IMAGINARY,
    Base,
    Bracket,
    Product,
    Sum,
    common_measure,
    constant,
    each_term,
    lone,
    monomial,
    size,
    sums_in,
)

Step: TypeAlias = Callable[[Forest, Sum], Iterator[Sum]]

_MAX_EXPANDED_TERMS = 60
_FEW_TERMS = 6
_MAX_COMPLETED_POWER = 12


def take_out_common_factors(forest: Forest, tree: Sum) -> Iterator[Sum]:
    """`a*x + a*y + z` becomes `a*(x + y) + z`; likewise for a number or a denominator."""
    groups = list(sharers(tree.terms).values())
    alike: dict[Rational, list[Product]] = {}
    for product, number in tree:
        alike.setdefault(size(number), []).append(product)
    groups += [products for number, products in alike.items() if number != 1]
    for products in {tuple(group): None for group in groups if len(group) > 1}:
        group = _chosen(tree, products)
        common = common_factor(group)
        for outside in (common, common * (group / common).content):
            yield tree - group + forest.product([outside, group / outside])


def take_in_loose_terms(forest: Forest, tree: Sum) -> Iterator[Sum]:
    """`x*(1 + y) + 1 + y` becomes `(x + 1)*(1 + y)`."""
    if len(gathered := with_loose_terms_taken_in(tree)) < len(tree):
        yield from take_out_common_factors(forest, gathered)


def factor_some_terms(forest: Forest, tree: Sum) -> Iterator[Sum]:
    """`x^2 + 2*x*y + y^2 + z` becomes `(x + y)^2 + z`, and some fractions are put together."""
    for group in _promising_groups(tree):
        if 1 < len(group) < len(tree) and (fraction := fraction_of(forest, group)):
            yield tree - group + fraction.factored


def _promising_groups(tree: Sum) -> dict[Sum, None]:
    terms = each_term(tree)
    names = {base: None for base in tree.bases if not isinstance(base, Bracket)}
    having = [Sum(term.term for term in terms if base in term.bases) for base in names]
    groups = [*having, *[tree - group for group in having]]
    if len(terms) <= _FEW_TERMS:
        groups += [tree - term for term in terms]
        groups += [a + b for a, b in combinations(terms, 2) if sums_in(a.term[0] + b.term[0])]
    return {group: None for group in groups if len(group) > 2 or shares_a_base(group)}


def shares_a_base(tree: Sum) -> bool:
    """Tell whether two terms, or two factors of the only term, have anything in common."""
    parts = each_term(tree) if len(tree) > 1 else [monomial([f]) for f in tree.term[0]]
    return sum(len(part.bases) for part in parts) > len(tree.bases)


def complete_a_power(forest: Forest, tree: Sum) -> Iterator[Sum]:
    """`x^2 + 6*x + y` becomes `(x + 3)^2 + y - 9`."""
    for (base, is_above, _), products in sharers(tree.terms).items():
        levels: dict[Rational, list[Product]] = {}
        for product in products:
            levels.setdefault(dict(product)[base], []).append(product)
        step, highest = common_measure(levels), max(levels)
        power = int(qquotient(highest, step))
        if not is_above or highest - step not in levels or power > _MAX_COMPLETED_POWER:
            continue
        unit = monomial([(base, step)])
        lead, second = (_chosen(tree, levels[n]) for n in (highest, highest - step))
        if len(lead) == 1:
            root = unit + second * unit / lead / power
            scale = 1 if forest.float_mode else root.content
            completed = lead / unit**power * forest.closed(root / scale) ** power * scale**power
            if expanded_length(completed) <= _MAX_EXPANDED_TERMS:
                yield tree - _written_out(lead / unit**power, root, power) + completed


def _written_out(factor: Sum, base: Sum, power: int) -> Sum:
    for _ in range(power):
        factor *= base
    return factor


def multiply_out_a_term(forest: Forest, tree: Sum) -> Iterator[Sum]:
    """`2*(x + 3) - 6` becomes `2*x`."""
    for term in each_term(tree):
        if 1 < expanded_length(term) <= _MAX_EXPANDED_TERMS:
            yield tree - term + multiplied_out(term, is_deep=False)


def move_a_number(forest: Forest, term: Sum) -> Iterator[Sum]:
    """`3*(2*x + 5)` becomes `6*x + 15`, and `(2*x + 1)/2` becomes `x + 1/2`."""
    product, number = term.term
    for base, n in product:
        if isinstance(base, Bracket) and isinstance(n, int):
            inner, outside = base.inner, term / monomial([(base, n)])
            scales = [inner.content, -1, *[m for _, m in inner][:_FEW_TERMS]]
            if abs(n) == 1:
                sides = (number, int(number.numerator), qquotient(1, int(number.denominator)))
                scales += [qquotient(1, side) if n == 1 else side for side in sides]
            for scale in dict.fromkeys(scales):
                yield outside * constant(scale) ** n * forest.closed(inner / scale) ** n


def multiply_into_a_sum(forest: Forest, term: Sum) -> Iterator[Sum]:
    """`(x - 1)*(x + 1)*y` becomes `(x^2 - 1)*y`, and `(x + y)/x` becomes `1 + y/x`."""
    product = term.term[0]
    for base, n in sums_in(product):
        for other, m in product:
            if other is not base and size(m) >= size(n) and (m * n > 0 or not _is_sum(other, m)):
                taken = monomial([(other, qquotient(m, n))])
                inside = lone(base) * taken
                if (
                    qquotient(m, n).denominator == 1
                    and expanded_length(inside) <= _MAX_EXPANDED_TERMS
                ):
                    merged = multiplied_out(inside)
                    yield term / inside**n * forest.closed(merged) ** n


def _is_sum(base: Base, exponent: Rational) -> bool:
    return bool(sums_in(((base, exponent),)))


def join_a_root(forest: Forest, term: Sum) -> Iterator[Sum]:
    """`(1 - x)*(1 + x)/sqrt(1 - x^2)` becomes `sqrt(1 - x^2)`."""
    product = term.term[0]
    roots = [b for b, n in product if isinstance(b, Bracket) and n.denominator > 1]
    for root in roots:
        radical = monomial([(root, dict(product)[root])])
        if len(root.inner) > 1 and sums_in(product):
            for sign in (1, -1):
                if rest := fraction_of(forest, term / radical / lone(root) ** sign):
                    yield forest.product([rest.factored, radical * lone(root) ** sign])


def rationalize_a_denominator(forest: Forest, term: Sum) -> Iterator[Sum]:
    """`1/(sqrt(2) - 1)` becomes `sqrt(2) + 1`, and `1/(1 + i)` becomes `(1 - i)/2`."""
    for base, n in sums_in(term.term[0]):
        surd = next((b for b, m in base.inner.factors if _is_surd(b, m)), None)
        if n < 0 and surd:
            conjugate = Sum((p, -m if surd in dict(p) else m) for p, m in base.inner)
            ratio = forest.closed(conjugate * base.inner) / forest.closed(conjugate) / lone(base)
            if fraction := fraction_of(forest, term * ratio**n):
                yield fraction.cancelled
                yield fraction.factored


def _is_surd(base: Base, exponent: Rational) -> bool:
    is_number = isinstance(base, Bracket) and base.inner.number is not None
    return base is IMAGINARY or (is_number and exponent.denominator == 2)


def _chosen(tree: Sum, products: Iterable[Product]) -> Sum:
    return Sum((product, tree.terms[product]) for product in products)


ON_SUMS: list[Step] = [
    take_out_common_factors,
    take_in_loose_terms,
    factor_some_terms,
    complete_a_power,
    multiply_out_a_term,
]
ON_TERMS: list[Step] = [move_a_number, multiply_into_a_sum, join_a_root, rationalize_a_denominator]
