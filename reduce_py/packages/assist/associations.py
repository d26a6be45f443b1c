"""Association lists: lists of lists, in which an entry is found by one of its parts."""

from __future__ import annotations

from collections.abc import Iterator

from modes.errors import ReduceError
from modes.lists import List
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.comparison import are_equal
from reduce_py.evaluation.parameters import ANY, LIST, Parameter
from reduce_py.packages import Package

PACKAGE = Package("associations")

_ENTRIES = Parameter(
    "a list of lists", lambda x: isinstance(x, List) and all(map(LIST.accepts, x.items))
)
_FIRST, _SECOND, _LAST, _REST = slice(1), slice(1, 2), slice(-1, None), slice(1, None)


def _matching(engine: Engine, entries: List, part: slice, *key: Value) -> Iterator[List]:
    for entry in entries.items:
        if isinstance(entry, List) and are_equal(engine, List(entry.items[part]), List(key)):
            yield entry


@PACKAGE.builtin("pair", LIST, rearranges=True)
def pair(engine: Engine, keys: List, values: List) -> List:
    """The elements of two lists, side by side.

    >>> pair({a, b}, {1, 2});
    {{a,1},{b,2}}
    """
    if len(keys.items) != len(values.items):
        raise ReduceError("pair wants two lists of one length")
    return List(tuple(map(List, zip(keys.items, values.items, strict=True))))


@PACKAGE.builtin("asfirst", ANY, _ENTRIES, rearranges=True)
def asfirst(engine: Engine, key: Value, entries: List) -> List | None:
    """The first entry whose first element is the key; no value if there is none.

    >>> asfirst(b, {{a, 1}, {b, 2}});
    {b,2}
    """
    return next(_matching(engine, entries, _FIRST, key), None)


@PACKAGE.builtin("assecond", ANY, _ENTRIES, rearranges=True)
def assecond(engine: Engine, key: Value, entries: List) -> List | None:
    """The first entry whose second element is the key.

    >>> assecond(1, {{a, 1}, {b, 1}});
    {a,1}
    """
    return next(_matching(engine, entries, _SECOND, key), None)


@PACKAGE.builtin("aslast", ANY, _ENTRIES, rearranges=True)
def aslast(engine: Engine, key: Value, entries: List) -> List | None:
    """The first entry whose last element is the key.

    >>> aslast(3, {{a, 1}, {b, 2, 3}});
    {b,2,3}
    """
    return next(_matching(engine, entries, _LAST, key), None)


@PACKAGE.builtin("asrest", LIST, _ENTRIES, rearranges=True)
def asrest(engine: Engine, key: List, entries: List) -> List | None:
    """The first entry whose `rest` is the key.

    >>> asrest({2, 3}, {{a, 2}, {b, 2, 3}});
    {b,2,3}
    """
    return next(_matching(engine, entries, _REST, *key.items), None)


@PACKAGE.builtin("asflist", ANY, _ENTRIES, rearranges=True)
def asflist(engine: Engine, key: Value, entries: List) -> List:
    """All entries whose first element is the key.

    >>> asflist(a, {{a, 1}, {b, 2}, {a, 3}});
    {{a,1},{a,3}}
    """
    return List(tuple(_matching(engine, entries, _FIRST, key)))


@PACKAGE.builtin("asslist", ANY, _ENTRIES, rearranges=True)
def asslist(engine: Engine, key: Value, entries: List) -> List:
    """All entries whose second element is the key.

    >>> asslist(1, {{a, 1}, {b, 2}, {c, 1}});
    {{a,1},{c,1}}
    """
    return List(tuple(_matching(engine, entries, _SECOND, key)))


@PACKAGE.builtin("restaslist", ANY, _ENTRIES)
def restaslist(engine: Engine, keys: Value, entries: List) -> List:
    """The `rest` of the first entry for each of these keys that has one.

    >>> restaslist({b, a}, {{a, 1}, {b, 2, 3}});
    {{2,3},{1}}
    """
    wanted = keys.items if isinstance(keys, List) else [keys]
    found = filter(None, [asfirst(engine, key, entries) for key in wanted])
    return List(tuple(List(entry.items[_REST]) for entry in found))


@PACKAGE.builtin("delpair", ANY, _ENTRIES, rearranges=True)
def delpair(engine: Engine, key: Value, entries: List) -> List:
    """A list without the first entry whose first element is the key.

    >>> delpair(a, {{a, 1}, {b, 2}});
    {{b,2}}
    """
    kept = list(entries.items)
    if found := asfirst(engine, key, entries):
        kept.remove(found)
    return List(tuple(kept))
