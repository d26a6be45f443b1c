"""Lists as sets that keep their order."""

from __future__ import annotations

from collections import Counter

from modes.lists import List
from modes.table import BOOLEAN
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import LIST
from reduce_py.packages import Package
from reduce_py.packages.sets.members import Representatives

PACKAGE = Package("unsorted_sets")


@PACKAGE.builtin("mkset", LIST, rearranges=True)
def mkset(engine: Engine, items: List) -> List:
    """A list with only the last of each element.

    >>> mkset {a, b, a};
    {b,a}
    """
    return List(tuple(Representatives(engine).distinct(reversed(items.items)))[::-1])


@PACKAGE.builtin("setp", LIST, result=BOOLEAN)
def setp(engine: Engine, items: List) -> bool:
    """Whether a list has no element twice.

    >>> if setp {a, b, a} then yes else no;
    no
    """
    return len(mkset(engine, items).items) == len(items.items)


@PACKAGE.builtin("frequency", LIST)
def frequency(engine: Engine, items: List) -> List:
    """`{element, count}` for each element of a list, in the order in which they first occur.

    >>> frequency {a, b, a};
    {{a,2},{b,1}}
    """
    return List(tuple(map(List, Counter(map(Representatives(engine), items.items)).items())))


@PACKAGE.builtin("union", LIST, rearranges=True)
def union(engine: Engine, a: List, b: List) -> List:
    """The elements of `a` that are not in `b`, the last first, and then `b`.

    >>> union({a, b, c}, {c, d});
    {b,a,c,d}
    """
    return mkset(engine, List(a.items[::-1] + b.items))


@PACKAGE.builtin("intersect", LIST, rearranges=True)
def intersect(engine: Engine, a: List, b: List) -> List:
    """The elements of `a` that are in `b`.

    >>> intersect({c, b, a}, {a, c});
    {c,a}
    """
    return List(tuple(Representatives(engine).among(a.items, b.items)))


@PACKAGE.builtin("diffset", LIST, rearranges=True)
def diffset(engine: Engine, a: List, b: List) -> List:
    """The elements of `a` that are not in `b`.

    >>> diffset({c, b, a}, {b});
    {c,a}
    """
    return List(tuple(Representatives(engine).without(a.items, b.items)))


@PACKAGE.builtin("symdiff", LIST, rearranges=True)
def symdiff(engine: Engine, a: List, b: List) -> List:
    """The elements that only `a` has, and then those that only `b` has.

    >>> symdiff({a, b}, {b, c});
    {a,c}
    """
    return List(diffset(engine, a, b).items + diffset(engine, b, a).items)
