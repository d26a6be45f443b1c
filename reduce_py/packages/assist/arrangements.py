"""Orders and choices of a list's elements. An order is named, as `lessp`, `geq` and `ordp` are."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from functools import cmp_to_key, partial, reduce

from modes.errors import ReduceError
from modes.guards.memory import require_memory
from modes.kernel import Kernel
from modes.lists import List
from modes.table import BOOLEAN
from modes.value import Value, checked
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.comparison import are_equal, compare
from reduce_py.evaluation.parameters import ANY, LIST, NAME, NATURAL
from reduce_py.packages import Package
from reduce_py.packages.assist.lists import insert

PACKAGE = Package("arrangements")

_RELATIONS = ("lessp", "leq", "greaterp", "geq")
_HOPELESS_LENGTH = 64
"""Any longer list has as surely too many arrangements, so they need not be counted."""


def _lists(rows: Iterable[Iterable[Value]]) -> List:
    return List(tuple(List(tuple(row)) for row in rows))


def _require_room(count: int, length: int) -> None:
    require_memory(count * (256 + 8 * length), "the list")


def _holds(engine: Engine, test: Kernel, *args: Value) -> bool:
    """An unknown name would be declared an operator, and then hold of everything."""
    operator = engine.environment.operator(test.head)
    if not (test.head in _RELATIONS or operator.has_meaning):
        raise ReduceError(f"{test.head} is not a test")
    return engine.holds((test.head, *args))


@PACKAGE.builtin("permutations", LIST, rearranges=True)
def permutations(engine: Engine, items: List) -> List:
    """All orders of a list, from the list itself to its reverse.

    >>> permutations {1, 2, 3};
    {{1,2,3},{1,3,2},{2,1,3},{2,3,1},{3,1,2},{3,2,1}}
    """
    size = len(items.items)
    _require_room(math.factorial(min(size, _HOPELESS_LENGTH)), size)
    return _lists(itertools.permutations(items.items) if size else ())


@PACKAGE.builtin("cyclicpermlist", LIST)
def cyclicpermlist(engine: Engine, items: List) -> List:
    """The rotations of a list to the left.

    >>> cyclicpermlist {1, 2, 3};
    {{1,2,3},{2,3,1},{3,1,2}}
    """
    size = len(items.items)
    _require_room(size, size)
    return _lists(items.items[at:] + items.items[:at] for at in range(size or 1))


@PACKAGE.builtin("perm_to_num", LIST)
def perm_to_num(engine: Engine, permuted: List, items: List) -> int:
    """`perm_to_num(p, l)` numbers the order `p` of the list `l`, from 0.

    >>> perm_to_num({c, a, b}, {a, b, c});
    3
    """
    left, number = list(reversed(items.items)), 0
    for item in reversed(permuted.items):
        places = [at for at, other in enumerate(left) if are_equal(engine, item, other)]
        if not places or len(permuted.items) != len(items.items):
            raise engine.refusal("perm_to_num wants an order of its second argument", permuted)
        number = number * len(left) + places[0]
        del left[places[0]]
    return number


@PACKAGE.builtin("num_to_perm", NATURAL, LIST)
def num_to_perm(engine: Engine, number: int, items: List) -> List:
    """`num_to_perm(n, l)` is the order of `l` that `perm_to_num` gives the number `n`.

    >>> num_to_perm(3, {a, b, c});
    {c,a,b}
    """
    left, chosen = list(reversed(items.items)), []
    if number >= math.factorial(len(left)):
        raise engine.refusal(f"num_to_perm wants a number below factorial({len(left)})", number)
    while left:
        at, number = divmod(number, math.factorial(len(left) - 1))
        chosen.append(left.pop(at))
    return List(tuple(reversed(chosen)))


@PACKAGE.builtin("combinations", LIST, NATURAL)
def combinations(engine: Engine, items: List, size: int) -> List:
    """`combinations(l, k)` lists the ways to choose `k` elements.

    >>> combinations({a, b, c}, 2);
    {{b,c},{a,b},{a,c}}
    """
    count = len(items.items)
    _require_room(math.comb(count, size), size)

    def reflected(places: Sequence[int]) -> list[int]:
        """REDUCE's order: the first place falls, the second rises, and so on in turn."""
        return [place if at % 2 else -place for at, place in enumerate(places)]

    choices = sorted(itertools.combinations(range(count), min(size, count + 1)), key=reflected)
    return _lists([items.items[at] for at in places] for places in choices)


@PACKAGE.builtin("combnum", NATURAL)
def combnum(engine: Engine, count: int, size: int) -> Value:
    """`combnum(n, k)` is the number of ways to choose `k` of `n`.

    >>> combnum(5, 2);
    10
    """
    return engine.call("binomial", count, size)


@PACKAGE.builtin("sequences", NATURAL)
def sequences(engine: Engine, length: int) -> List:
    """All lists of zeros and ones of a length.

    >>> sequences 2;
    {{0,0},{1,0},{0,1},{1,1}}
    """
    _require_room(1 << min(length, _HOPELESS_LENGTH), length)
    return _lists(digits[::-1] for digits in itertools.product((0, 1), repeat=length))


@PACKAGE.builtin("symmetrize", LIST, NAME, disturbs=Disturbs.EVERYTHING)
def symmetrize(engine: Engine, items: List, operator: Kernel, orders: Kernel) -> Value:
    """`symmetrize(l, f, permutations)` sums `f` over the orders that the last operator gives.

    >>> operator f; symmetrize({a, b}, f, permutations);
    f(a,b) + f(b,a)
    """
    is_one_list = len(items.items) == 1 and isinstance(items.items[0], List)
    arranged = engine.call(orders.head, items.items[0] if is_one_list else items)
    if not (isinstance(arranged, List) and all(map(LIST.accepts, arranged.items))):
        raise engine.refusal("symmetrize wants an operator that gives a list of lists", orders)
    return engine.arithmetic.total(
        Kernel(operator.head, (order,))
        if is_one_list
        else engine.call(operator.head, *checked(List, order).items)
        for order in arranged.items
    )


@PACKAGE.builtin("sortlist", LIST, NAME, disturbs=Disturbs.EVERYTHING)
def sortlist(engine: Engine, items: List, order: Kernel) -> List:
    """`sortlist(l, lessp)` is `l` sorted. The order may be any test of two arguments.

    >>> sortlist({b, c, a}, ordp);
    {a,b,c}
    """

    def comparison(a: Value, b: Value) -> int:
        return -int(_holds(engine, order, a, b) and not _holds(engine, order, b, a))

    return List(tuple(sorted(items.items, key=cmp_to_key(comparison))))


@PACKAGE.builtin("sortnumlist", LIST)
def sortnumlist(engine: Engine, items: List) -> List:
    """A list of numbers in rising order.

    >>> sortnumlist {3, -1, 1/2};
    {-1,1/2,3}
    """
    return List(tuple(sorted(items.items, key=cmp_to_key(partial(compare, engine)))))


@PACKAGE.builtin("extremum", LIST, NAME, disturbs=Disturbs.EVERYTHING)
def extremum(engine: Engine, items: List, order: Kernel) -> Value:
    """`extremum(l, lessp)` is the element that comes first in an order.

    >>> extremum({2, 9, 4}, geq);
    9
    """
    if not items.items:
        raise ReduceError("extremum wants a list that is not empty")
    return reduce(lambda best, x: x if _holds(engine, order, x, best) else best, items.items)


@PACKAGE.builtin("merge_list", LIST, LIST, NAME, disturbs=Disturbs.EVERYTHING)
def merge_list(engine: Engine, a: List, b: List, order: Kernel) -> List:
    """Two sorted lists as one.

    >>> merge_list({1, 4}, {2, 3}, lessp);
    {1,2,3,4}
    """
    return sortlist(engine, List(a.items + b.items), order)


@PACKAGE.builtin("insert_keep_order", ANY, LIST, NAME, disturbs=Disturbs.EVERYTHING)
def insert_keep_order(engine: Engine, value: Value, items: List, order: Kernel) -> List:
    """Puts an element before the first one that it precedes in an order.

    >>> insert_keep_order(3, {1, 2, 5}, lessp);
    {1,2,3,5}
    """
    later = (at for at, item in enumerate(items.items) if _holds(engine, order, value, item))
    return insert(engine, value, items, next(later, len(items.items)) + 1)


@PACKAGE.builtin("extractlist", LIST, NAME, disturbs=Disturbs.EVERYTHING)
def extractlist(engine: Engine, items: List, test: Kernel) -> List:
    """The elements that pass a test.

    >>> extractlist({1, a, 2/3}, fixp);
    {1}
    """
    return List(tuple(item for item in items.items if _holds(engine, test, item)))


@PACKAGE.builtin("checkproplist", LIST, NAME, result=BOOLEAN, disturbs=Disturbs.EVERYTHING)
def checkproplist(engine: Engine, items: List, test: Kernel) -> bool:
    """Whether all elements pass a test.

    >>> if checkproplist({1, a}, numberp) then yes else no;
    no
    """
    return all(_holds(engine, test, item) for item in items.items)


@PACKAGE.builtin("randomlist", NATURAL)
def randomlist(engine: Engine, bound: int, length: int) -> List:
    """`randomlist(n, k)` is `k` random integers from 0 to `n - 1`.

    >>> randomlist(1, 3);
    {0,0,0}
    """
    _require_room(1, length)
    return List(tuple(engine.call("random", bound) for _ in range(length)))
