"""Try several rearrangements of a run of assignments, and write out the cheapest."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from modes.prefix import join
from modes.value import Form, Leaf
from reduce_py.engine import Engine
from reduce_py.packages.gentran.statements import Assign
from reduce_py.packages.scope import nesting
from reduce_py.packages.scope.graph import Graph, Node, Part, Sort, cost_of, uses_under
from reduce_py.packages.scope.reading import Reader
from reduce_py.packages.scope.sharing import shared

_ORDERS = (nesting.commonest_here, nesting.commonest_overall, nesting.rarest_overall)
_LARGE = 10_000
"""With more operations than this, only the ways that do best on large sums are tried."""


def optimized(
    engine: Engine,
    steps: Sequence[Assign],
    temporary: Callable[[Form, Form], str],
    is_whole: Callable[[str], bool],
) -> list[Assign]:
    """`temporary` names a part of a target's value. A target that `is_whole` may round its own."""
    graph = Graph()
    reader, roots = Reader(engine, graph), []
    for step in steps:
        roots.append(reader.part(step.value))
        reader.assigned(step.target)
    if not roots:
        return []
    roots = min(_candidates(graph, roots), key=cost_of)
    listing = _Listing(uses_under(roots), temporary)
    for step, root in zip(steps, roots, strict=True):
        name = step.target
        is_kept = isinstance(name, str) and reader.assignments[name] == 1 and not is_whole(name)
        listing.assign(name, root, is_kept)
    return listing.steps


def _candidates(graph: Graph, typed: list[Part]) -> Iterator[list[Part]]:
    factored = nesting.factored(graph, typed)
    for roots in [typed] if factored == typed else [typed, factored]:
        is_small = cost_of(roots) <= _LARGE
        orders = _ORDERS if is_small else _ORDERS[:2]
        starts = [nesting.nested(graph, roots, order(graph, roots)) for order in orders]
        for start in [roots, *starts] if is_small else starts:
            yield (found := shared(graph, start))
            if is_small:
                priority = nesting.commonest_here(graph, found)
                yield shared(graph, nesting.nested(graph, found, priority, keeps_shared=True))


class _Listing:
    """Writes nodes as assignments. Whatever is used twice is named just before its first use."""

    def __init__(self, uses: Counter[Node], temporary: Callable[[Form, Form], str]) -> None:
        self.uses = uses
        self.temporary = temporary
        self.steps: list[Assign] = []
        self.names: dict[Node, Form] = {}
        self.target: Form = None
        for node in list(uses):
            if node.sort is Sort.DIVISOR:
                uses[node.parts[0][0]] += uses[node] - 1

    def assign(self, target: Form, root: Part, is_kept: bool) -> None:
        """A target that `is_kept` to the end can stand for its value from here on."""
        self.target, (node, sign) = target, root
        if is_kept and sign > 0 and node not in self.names and self._is_shared(node):
            self.steps.append(Assign(target, self._computed(node, 1)))
            self.names[node] = target
        else:
            self.steps.append(Assign(target, self.form(node, sign)))

    def _is_shared(self, node: Node) -> bool:
        return self.uses[node] > 1 and node.sort not in (Sort.LEAF, Sort.DIVISOR)

    def form(self, node: Node, sign: int = 1) -> Form:
        if not self._is_shared(node):
            return self._computed(node, sign)
        if node not in self.names:
            value = self._computed(node, 1)
            self.names[node] = self.temporary(self.target, value)
            self.steps.append(Assign(self.names[node], value))
        return _signed(self.names[node], sign)

    def _computed(self, node: Node, sign: int) -> Form:
        match node.sort:
            case Sort.SUM:
                terms = sorted(self._terms(node, sign), key=_place_in_sum)
                return ("plus", *[_signed(self.form(part), weight) for part, weight in terms])
            case Sort.PRODUCT | Sort.DIVISOR:
                return self._product(node, sign)
            case Sort.CALL if node.parts:
                return _signed((node.label, *[self.form(*part) for part in node.parts]), sign)
        return _signed(node.label, sign)

    def _terms(self, node: Node, sign: int) -> Iterator[Part]:
        for part, weight in node.parts:
            if part.sort is Sort.SUM and not self._is_shared(part):
                yield from self._terms(part, sign * weight)
            else:
                yield part, sign * weight

    def _factors(self, node: Node, *, is_top: bool = False) -> Iterator[Node]:
        if node.sort is Sort.PRODUCT and (is_top or not self._is_shared(node)):
            for part, exponent in node.parts:
                yield from list(self._factors(part)) * exponent
        else:
            yield node

    def _product(self, node: Node, sign: int) -> Form:
        factors = sorted(self._factors(node, is_top=True), key=_place_in_product)
        top: list[Form] = []
        for factor in factors:
            if sign < 0 and factor.sort is Sort.SUM and not self._is_shared(factor):
                top.append(self.form(factor, sign))
                sign = 1
            elif factor.sort is not Sort.DIVISOR:
                top.append(self.form(factor))
        bottom = [self.form(x.parts[0][0]) for x in factors if x.sort is Sort.DIVISOR]
        product = join("times", top, 1)
        return _signed(("quotient", product, join("times", bottom, 1)) if bottom else product, sign)


def _signed(form: Form, sign: int) -> Form:
    return form if sign > 0 else ("minus", form)


def _place_in_sum(part: Part) -> tuple[bool, bool]:
    """A sum that begins with a minus would cost one more operation."""
    return part[1] < 0, part[0].number is not None


def _place_in_product(node: Node) -> tuple[bool, bool]:
    return not isinstance(node.label, int | Leaf), node.sort is Sort.SUM
