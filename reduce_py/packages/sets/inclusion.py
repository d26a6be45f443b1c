"""Whether one set lies in another, by trying each way that an element can be in unknown ones."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence, Set
from itertools import compress, product

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.packages.sets.members import Representatives

_CONNECTIVES: dict[str, Callable[[Sequence[bool]], bool]] = {
    "union": any,
    "intersection": all,
    "setdiff": lambda members: members[0] and not members[1],
}
_MOST_UNKNOWNS = 14


def is_included(engine: Engine, part: Value, whole: Value) -> bool:
    """Unknown sets are generic, as unknown scalars are for `=`: it must hold of them all."""
    leaves = list({*_leaves(part), *_leaves(whole)})
    unknowns = [leaf for leaf in leaves if not isinstance(leaf, List)]
    if len(unknowns) > _MOST_UNKNOWNS:
        raise ReduceError(f"cannot compare expressions in more than {_MOST_UNKNOWNS} unknown sets")
    same, homes = Representatives(engine), defaultdict[Value, set[int]](set)
    for at, leaf in enumerate(leaves):
        for element in leaf.items if isinstance(leaf, List) else ():
            homes[same(element)].add(at)

    def escapes(lists: Set[int]) -> Iterator[bool]:
        for choice in product((False, True), repeat=len(unknowns)):
            holders = {*[leaves[at] for at in lists], *compress(unknowns, choice)}
            yield _holds(part, holders) and not _holds(whole, holders)

    return not any(any(escapes(lists)) for lists in {frozenset(), *map(frozenset, homes.values())})


def _leaves(expression: Value) -> Iterator[Value]:
    if isinstance(expression, Kernel) and expression.args and expression.head in _CONNECTIVES:
        for operand in expression.args:
            yield from _leaves(operand)
    else:
        yield expression


def _holds(expression: Value, holders: Set[Value]) -> bool:
    """Tell whether a set has an element that is in just these lists and unknown sets."""
    if isinstance(expression, Kernel) and expression.args and expression.head in _CONNECTIVES:
        return _CONNECTIVES[expression.head]([_holds(arg, holders) for arg in expression.args])
    return expression in holders
