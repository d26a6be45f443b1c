"""Expressions as a graph in which equal parts are one node, and what it costs to compute them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from attrs import define

from modes.value import Form


class Sort(Enum):
    LEAF = auto()
    SUM = auto()
    PRODUCT = auto()
    DIVISOR = auto()
    """A factor that divides, so that `a/c + b/c` has a common factor like any other."""
    CALL = auto()


@define(eq=False, repr=False)
class Node:
    """The weights of the `parts` are the exponents in a product, and elsewhere signs."""

    sort: Sort
    parts: tuple[Part, ...]
    label: Form
    """A leaf's form, or a call's operator."""
    serial: int

    @property
    def number(self) -> int | None:
        return self.label if type(self.label) is int else None


Part: TypeAlias = tuple[Node, int]
"""A node with a weight. Wherever a whole expression is meant, the weight is its sign."""


class Term(NamedTuple):
    coefficient: int
    factors: Mapping[Node, int]


def _serial(part: Part) -> int:
    return part[0].serial


class Graph:
    def __init__(self) -> None:
        self._nodes: dict[Hashable, Node] = {}
        self.one = self.leaf(1)

    def _node(
        self, sort: Sort, parts: Iterable[Part], label: Form = None, key: Hashable = ()
    ) -> Node:
        identity = (sort, parts := tuple(parts), label, key)
        if identity not in self._nodes:
            self._nodes[identity] = Node(sort, parts, label, len(self._nodes))
        return self._nodes[identity]

    def leaf(self, form: Form, edition: Hashable = ()) -> Node:
        """A name that has been assigned to in the meantime has another `edition`."""
        return self._node(Sort.LEAF, (), form, edition)

    def call(self, head: Form, arguments: Iterable[Part], edition: Hashable = ()) -> Node:
        return self._node(Sort.CALL, arguments, head, edition)

    def divisor(self, node: Node) -> Node:
        return self._node(Sort.DIVISOR, [(node, 1)])

    def product(self, factors: Mapping[Node, int]) -> Node:
        parts = sorted((p for p in factors.items() if p[1] and p[0] is not self.one), key=_serial)
        if len(parts) == 1 and parts[0][1] == 1:
            return parts[0][0]
        return self._node(Sort.PRODUCT, parts) if parts else self.one

    def sum(self, terms: Iterable[Part]) -> Part:
        """The first term is made positive, so that `a - b` and `b - a` are one node."""
        parts = sorted(terms, key=_serial)
        if len(parts) < 2:
            return parts[0] if parts else (self.leaf(0), 1)
        sign = parts[0][1]
        return self._node(Sort.SUM, [(node, weight * sign) for node, weight in parts]), sign

    def monomial(self, term: Term) -> Part:
        size, sign = abs(term.coefficient), -1 if term.coefficient < 0 else 1
        factors = Counter(term.factors)
        factors[self.leaf(size)] += 1
        return self.product(factors), sign

    def rebuilt(self, node: Node, parts: Sequence[Part]) -> Part:
        """Return a node with new parts in the places of its own. They bring signs with them."""
        weighted = [(new, sign, w) for (new, sign), (_, w) in zip(parts, node.parts, strict=True)]
        signed = [(new, sign * weight) for new, sign, weight in weighted]
        match node.sort:
            case Sort.SUM:
                return self.sum(signed)
            case Sort.PRODUCT:
                factors, total = Counter[Node](), 1
                for new, sign, exponent in weighted:
                    factors[new] += exponent
                    total *= sign ** (exponent % 2)
                return self.product(factors), total
            case Sort.DIVISOR:
                return self.divisor(parts[0][0]), parts[0][1]
            case Sort.CALL if tuple(signed) != node.parts:
                return self.call(node.label, signed, node.serial), 1
        return node, 1

    def mapped(self, roots: Sequence[Part], change: Callable[[Node], Part]) -> list[Part]:
        """Apply `change` to every node, from the leaves up."""
        images: dict[Node, Part] = {}
        for node in nodes_under(roots):
            new, sign = self.rebuilt(node, [images[part] for part, _ in node.parts])
            changed, other_sign = change(new)
            images[node] = changed, sign * other_sign
        return [(images[node][0], images[node][1] * sign) for node, sign in roots]


def term_of(part: Part, is_whole: Callable[[Node], bool] = lambda node: False) -> Term:
    """Take a product apart, down to the factors that are no products or must stay whole."""
    coefficient, factors, pending = part[1], Counter[Node](), [(part[0], 1)]
    while pending:
        node, exponent = pending.pop()
        if node.number is not None:
            coefficient *= node.number**exponent
        elif node.sort is Sort.PRODUCT and not is_whole(node):
            pending += [(factor, exponent * power) for factor, power in node.parts]
        else:
            factors[node] += exponent
    return Term(coefficient, factors)


def nodes_under(roots: Sequence[Part]) -> list[Node]:
    """Return all the nodes that the roots need, each after its parts."""
    found, pending = set[Node](), [node for node, _ in roots]
    while pending:
        if (node := pending.pop()) not in found:
            found.add(node)
            pending += [part for part, _ in node.parts]
    return sorted(found, key=lambda node: node.serial)


def uses_under(roots: Sequence[Part]) -> Counter[Node]:
    def uses() -> Iterator[Node]:
        yield from (node for node, _ in roots)
        for node in nodes_under(roots):
            for part, weight in node.parts:
                yield from [part] * min(abs(weight), 2)

    return Counter(uses())


def cost_of(roots: Sequence[Part]) -> int:
    """Count the operations, each node's once."""
    return sum(map(_own_cost, nodes_under(roots)))


def _own_cost(node: Node) -> int:
    if node.sort in (Sort.SUM, Sort.PRODUCT):
        only_divides = all(part.sort is Sort.DIVISOR for part, _ in node.parts)
        return sum(abs(weight) for _, weight in node.parts) - 1 + only_divides
    return int(node.sort is Sort.CALL)
