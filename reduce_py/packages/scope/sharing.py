"""Share what several sums, or several products, have in common.

The pair of parts that saves most becomes a node of its own, and so on while any saves something.
A factor may pair with itself, which computes powers by squaring.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from itertools import combinations_with_replacement
from typing import TypeAlias

from reduce_py.packages.scope.graph import Graph, Node, Part, Sort, nodes_under

Row: TypeAlias = dict[int, int]
"""A sum or a product: the weight of each of its parts, which go by number."""

Pair: TypeAlias = tuple[int, int, int]
"""Two parts, and in a sum the sign of the second, relative to the first."""

_WIDEST_ROW = 200
"""The number of pairs grows as the square of this."""


class _Pairing:
    """Each pair that is taken out becomes a part, with a number from `first_free` up."""

    def __init__(self, rows: Sequence[Row], first_free: int, *, are_sums: bool) -> None:
        self.rows = rows
        self.are_sums = are_sums
        self.made: dict[int, Pair] = {}
        self.first_free = first_free
        self.holders: defaultdict[int, set[int]] = defaultdict(set)
        for place, row in enumerate(rows):
            for item in row:
                self.holders[item].add(place)

    def run(self) -> None:
        savings = Counter[Pair]()
        for row in self.rows:
            items = sorted(x for x in row if len(self.holders[x]) > 1 or row[x] > 1)
            for first, second in combinations_with_replacement(items[:_WIDEST_ROW], 2):
                self._count(savings, row, first, second)
        heap = [(-saving, pair) for pair, saving in savings.items() if saving > 1]
        heapify(heap)
        while heap:
            # Savings only fall, so one that is still true when it comes up is the greatest.
            claimed, pair = heappop(heap)
            places = self.holders[pair[0]] & self.holders[pair[1]]
            saving = sum(self._times(self.rows[place], pair) for place in places)
            if saving == -claimed:
                for new, gain in self._take_out(pair, places).items():
                    if gain > 1:
                        heappush(heap, (-gain, new))
            elif saving > 1:
                heappush(heap, (-saving, pair))

    def _count(self, savings: Counter[Pair], row: Row, first: int, second: int) -> None:
        pair = (first, second, row[first] * row[second] if self.are_sums else 1)
        savings[pair] += self._times(row, pair)

    def _times(self, row: Row, pair: Pair) -> int:
        first, second, sign = pair
        if self.are_sums:
            return first != second and row[first] * row[second] == sign
        return row[first] // 2 if first == second else min(row[first], row[second])

    def _take_out(self, pair: Pair, places: set[int]) -> Counter[Pair]:
        """Replace a pair in all rows, and return what the pairs with the new part would save."""
        new, savings = self.first_free + len(self.made), Counter[Pair]()
        self.made[new] = pair
        for place in places:
            row = self.rows[place]
            if not (times := self._times(row, pair)):
                continue
            row[new] = row[pair[0]] if self.are_sums else times
            self.holders[new].add(place)
            for item in pair[:2]:
                row[item] = 0 if self.are_sums else row[item] - times
                if not row[item]:
                    del row[item]
                    self.holders[item].remove(place)
            for item in row:
                self._count(savings, row, item, new)
        return savings


def shared(graph: Graph, roots: Sequence[Part]) -> list[Part]:
    for sort in (Sort.SUM, Sort.PRODUCT):
        roots = _shared_among(graph, roots, sort)
    return list(roots)


def _shared_among(graph: Graph, roots: Sequence[Part], sort: Sort) -> list[Part]:
    nodes = {node.serial: node for node in nodes_under(roots)}
    rows = {
        serial: {part.serial: weight for part, weight in node.parts}
        for serial, node in nodes.items()
        if node.sort is sort and len({part for part, _ in node.parts}) == len(node.parts)
    }
    pairing = _Pairing(list(rows.values()), max(nodes) + 1, are_sums=sort is Sort.SUM)
    pairing.run()
    images: dict[int, Part] = {}

    def joined(weighted: Sequence[tuple[int, int]]) -> Part:
        shape = Node(sort, tuple((graph.one, weight) for _, weight in weighted), None, 0)
        return graph.rebuilt(shape, [image(item) for item, _ in weighted])

    def image(item: int) -> Part:
        if item not in images:
            if item in pairing.made:
                first, second, sign = pairing.made[item]
                images[item] = joined([(first, 1), (second, sign)])
            elif item in rows:
                images[item] = joined(list(rows[item].items()))
            else:
                parts = [image(part.serial) for part, _ in nodes[item].parts]
                images[item] = graph.rebuilt(nodes[item], parts)
        return images[item]

    for serial in nodes:
        image(serial)
    return [(images[node.serial][0], images[node.serial][1] * sign) for node, sign in roots]
