"""Rearrange sums: by Horner's rule in many variables, and into their factors."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from math import gcd
from typing import TypeAlias

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from reduce_py.packages.scope.graph import (
    Graph,
    Node,
    Part,
    Sort,
    Term,
    nodes_under,
    term_of,
    uses_under,
)

Priority: TypeAlias = Callable[[Node, int], tuple[int, ...]]
"""Ranks a factor that a number of terms have. The highest is taken out first."""

_MOST_FACTORED_TERMS, _MOST_FACTORED_NAMES, _HIGHEST_FACTORED_POWER = 2000, 24, 64


def commonest_here(graph: Graph, roots: Sequence[Part]) -> Priority:
    return lambda node, count: (count, -node.serial)


def commonest_overall(graph: Graph, roots: Sequence[Part]) -> Priority:
    """One order for all sums makes more of their inner brackets equal."""
    uses = _appearances(roots)
    return lambda node, count: (uses[node], -node.serial)


def rarest_overall(graph: Graph, roots: Sequence[Part]) -> Priority:
    uses = _appearances(roots)
    return lambda node, count: (-uses[node], node.serial)


def _appearances(roots: Sequence[Part]) -> Counter[Node]:
    return Counter(part for node in nodes_under(roots) for part, _ in node.parts)


def nested(
    graph: Graph, roots: Sequence[Part], priority: Priority, *, keeps_shared: bool = False
) -> list[Part]:
    """With `keeps_shared`, a product that is used twice already is not taken apart."""
    uses = uses_under(roots) if keeps_shared else Counter()

    def change(node: Node) -> Part:
        if node.sort is not Sort.SUM:
            return node, 1
        terms = [term_of(part, lambda product: uses[product] > 1) for part in node.parts]
        return graph.monomial(_Horner(graph, priority).term(terms))

    return graph.mapped(roots, change)


class _Horner:
    def __init__(self, graph: Graph, priority: Priority) -> None:
        self.graph = graph
        self.priority = priority

    def term(self, terms: Sequence[Term]) -> Term:
        """Return a sum as one term: all that is common to it, times a nested sum."""
        if len(terms) == 1:
            return terms[0]
        common = Counter(terms[0].factors)
        for term in terms:
            common &= Counter(term.factors)
        sizes = {abs(term.coefficient) for term in terms}
        # Taking a number out costs nothing if that leaves some coefficient 1.
        content = gcd(*sizes) if gcd(*sizes) in sizes and 0 not in sizes else 1
        inner = [Term(c // content, _without(factors, common)) for c, factors in terms]
        node, sign = self.graph.sum(map(self.graph.monomial, self._grouped(inner)))
        common[node] += 1
        return Term(content * sign, common)

    def _grouped(self, terms: Sequence[Term]) -> list[Term]:
        groups: list[Term] = []
        counts = Counter(factor for term in terms for factor in term.factors)
        while repeated := [factor for factor, count in counts.items() if count > 1]:
            best = max(repeated, key=lambda factor: self.priority(factor, counts[factor]))
            taken = [term for term in terms if best in term.factors]
            terms = [term for term in terms if best not in term.factors]
            counts -= Counter(factor for term in taken for factor in term.factors)
            groups.append(self.term(taken))
        if len(groups) > 1 and _has_repeats([*groups, *terms]):
            # Two brackets have come out equal, as in `a*(c + d) + b*(c + d)`.
            return self._grouped([*groups, *terms])
        by_size: dict[int, list[Term]] = {}
        for term in (*groups, *terms):
            by_size.setdefault(abs(term.coefficient) if term.factors else 1, []).append(term)
        return [*by_size.pop(1, []), *map(self._times_number, by_size.values())]

    def _times_number(self, terms: Sequence[Term]) -> Term:
        """Give `3*(a - b)` for `3*a - 3*b`."""
        if len(terms) == 1 or not (size := abs(terms[0].coefficient)):
            return terms[0]
        node, sign = self.graph.sum(self.graph.monomial(Term(c // size, f)) for c, f in terms)
        return Term(size * sign, {node: 1})


def _has_repeats(terms: Sequence[Term]) -> bool:
    factors = [factor for term in terms for factor in term.factors]
    return len(set(factors)) < len(factors)


def _without(factors: Mapping[Node, int], common: Mapping[Node, int]) -> Mapping[Node, int]:
    return Counter(factors) - Counter(common) if common else factors


def factored(graph: Graph, roots: Sequence[Part]) -> list[Part]:
    """Write each sum as the product of its factors, where that has fewer terms."""

    def change(node: Node) -> Part:
        if node.sort is not Sort.SUM or len(node.parts) > _MOST_FACTORED_TERMS:
            return node, 1
        terms = list(map(term_of, node.parts))
        names = list(dict.fromkeys(factor for term in terms for factor in term.factors))
        degree = max((power for term in terms for power in term.factors.values()), default=0)
        if not 0 < len(names) <= _MOST_FACTORED_NAMES or degree > _HIGHEST_FACTORED_POWER:
            return node, 1
        coefficients = Counter[tuple[int, ...]]()
        for coefficient, factors in terms:
            coefficients[tuple(factors.get(name, 0) for name in names)] += coefficient
        ring = fmpz_mpoly_ctx.get(("x", len(names)), "lex")
        content, powers = ring.from_dict(dict(coefficients)).factor()
        if not content or sum(len(factor) for factor, _ in powers if len(factor) > 1) > len(terms):
            return node, 1
        number, product = int(content), Counter[Node]()
        for factor, exponent in powers:
            part, sign = _sum_of(graph, factor, names)
            product[part] += int(exponent)
            number *= sign ** int(exponent)
        return graph.monomial(Term(number, product))

    return graph.mapped(roots, change)


def _sum_of(graph: Graph, polynomial: fmpz_mpoly, names: Sequence[Node]) -> Part:
    return graph.sum(
        graph.monomial(Term(int(coefficient), dict(zip(names, map(int, powers), strict=True))))
        for powers, coefficient in polynomial.terms()
    )
