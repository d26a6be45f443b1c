"""Find, remove and insert elements; build, join and flatten lists."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, pairwise

from modes.errors import ReduceError
from modes.guards.memory import require_memory
from modes.kernel import Kernel
from modes.lists import List
from modes.prefix import prefix_of
from modes.value import Value, operands_of
from reduce_py.engine import Engine
from reduce_py.evaluation.comparison import are_equal
from reduce_py.evaluation.parameters import ANY, EXACT_ANY, INTEGER, LIST, NATURAL, Parameter
from reduce_py.packages import Package
from reduce_py.rules.substitution import substitute as substitute_kernels

PACKAGE = Package("lists")

FILLED = Parameter("a list that is not empty", lambda x: isinstance(x, List) and bool(x.items))
_POSITION = Parameter("an integer from 1 up", lambda n: type(n) is int and n > 0, is_exact=True)


def _places(engine: Engine, value: Value, items: List) -> Iterator[int]:
    return (at for at, item in enumerate(items.items) if are_equal(engine, value, item))


@PACKAGE.builtin("last", LIST, rearranges=True)
def last(engine: Engine, items: List) -> Value:
    """The last element of a list.

    >>> last {a, b, c};
    c
    """
    if not items.items:
        raise ReduceError("last wants a list that is not empty")
    return items.items[-1]


@PACKAGE.builtin("belast", LIST, rearranges=True)
def belast(engine: Engine, items: List) -> List:
    """A list without its last element.

    >>> belast {a, b, c};
    {a,b}
    """
    return List(items.items[:-1])


@PACKAGE.builtin("remove", LIST, INTEGER, rearranges=True)
def remove(engine: Engine, items: List, position: int) -> List:
    """`remove(l, n)` is `l` without element `n`, if it has one.

    >>> remove({a, b, c}, 2);
    {a,c}
    """
    return List(tuple(item for at, item in enumerate(items.items, 1) if at != position))


@PACKAGE.builtin("delete", ANY, LIST, rearranges=True)
def delete(engine: Engine, value: Value, items: List) -> List:
    """`delete(x, l)` is `l` without its first `x`.

    >>> delete(a, {a, b, a});
    {b,a}
    """
    return remove(engine, items, next(_places(engine, value, items), -1) + 1)


@PACKAGE.builtin("delete_all", ANY, LIST, rearranges=True)
def delete_all(engine: Engine, value: Value, items: List) -> List:
    """`delete_all(x, l)` is `l` without any `x`.

    >>> delete_all(a, {a, b, a});
    {b}
    """
    return List(tuple(item for item in items.items if not are_equal(engine, value, item)))


@PACKAGE.builtin("insert", ANY, LIST, _POSITION, rearranges=True)
def insert(engine: Engine, value: Value, items: List, position: int) -> List:
    """`insert(x, l, n)` makes `x` element `n`, or the last if `l` is too short for that.

    >>> insert(x, {a, b}, 2);
    {a,x,b}
    """
    return List((*items.items[: position - 1], value, *items.items[position - 1 :]))


@PACKAGE.builtin("repfirst", ANY, FILLED, rearranges=True)
def repfirst(engine: Engine, value: Value, items: List) -> List:
    """`repfirst(x, l)` has `x` in place of the first element.

    >>> repfirst(x, {a, b});
    {x,b}
    """
    return List((value, *items.items[1:]))


@PACKAGE.builtin("represt", ANY, FILLED, rearranges=True)
def represt(engine: Engine, value: Value, items: List) -> List:
    """`represt(x, l)` has `x` in place of all elements but the first.

    >>> represt(x, {a, b, c});
    {a,x}
    """
    return List((items.items[0], value))


@PACKAGE.builtin("substitute", ANY, rearranges=True)
def substitute(engine: Engine, new: Value, old: Value, value: Value) -> Value:
    """`substitute(new, old, l)` replaces every `old`, at any depth.

    >>> substitute(z, a, {a, {b, a + 1}});
    {z,{b,z + 1}}
    """
    if are_equal(engine, old, value):
        return new
    if isinstance(value, List):
        return value.map(lambda item: substitute(engine, new, old, item))
    images = {old: new} if isinstance(old, Kernel) else {}
    return engine.settle(substitute_kernels(engine, images, value))


@PACKAGE.builtin("position", ANY, LIST)
def position(engine: Engine, value: Value, items: List) -> int | None:
    """`position(x, l)` is that of the first `x`. If there is none, it warns and has no value.

    >>> position(b, {a, b, b});
    2
    """
    for at in _places(engine, value, items):
        return at + 1
    engine.warn(f"{engine.describe(value)} is not in the list")
    return None


@PACKAGE.builtin("member", ANY, LIST, rearranges=True)
def member(engine: Engine, value: Value, items: List) -> List | None:
    """`member(x, l)` is the rest of `l` from the first `x` on. It still serves as a condition.

    >>> member(b, {a, b, c});
    {b,c}
    """
    return next((List(items.items[at:]) for at in _places(engine, value, items)), None)


@PACKAGE.builtin("elmult", ANY, LIST)
def elmult(engine: Engine, value: Value, items: List) -> int:
    """`elmult(x, l)` is how often `x` is in `l`.

    >>> elmult(a, {a, b, a});
    2
    """
    return len(list(_places(engine, value, items)))


@PACKAGE.builtin("algnlist", ANY, NATURAL)
def algnlist(engine: Engine, value: Value, count: int) -> List:
    """`algnlist(x, n)` is a list of `n` times `x`.

    >>> algnlist(x, 3);
    {x,x,x}
    """
    require_memory(16 * count, "the list")
    return List((value,) * count)


@PACKAGE.builtin("mklist", EXACT_ANY, NATURAL, rearranges=True)
def mklist(engine: Engine, items: Value, length: int | None = None) -> List:
    """`mklist(l, n)` is `l` padded with zeros to the length `n`, and `mklist n` is `n` zeros.

    >>> mklist({a}, 3);
    {a,0,0}
    """
    if length is None and type(items) is int and items >= 0:
        return algnlist(engine, 0, items)
    if length is None or not isinstance(items, List):
        raise engine.refusal("mklist wants a length, or a list and a length", items)
    return List(items.items + algnlist(engine, 0, max(0, length - len(items.items))).items)


@PACKAGE.builtin("appendn", LIST, rearranges=True)
def appendn(engine: Engine, *lists: List) -> List:
    """Any number of lists joined.

    >>> appendn({a}, {b, c}, {d});
    {a,b,c,d}
    """
    return List(tuple(item for items in lists for item in items.items))


@PACKAGE.builtin("split", LIST)
def split(engine: Engine, items: List, lengths: List) -> List:
    """`split(l, {n, ...})` cuts pieces of those lengths from the start of `l`.

    >>> split({a, b, c}, {1, 2});
    {{a},{b,c}}
    """
    sizes = [size for size in lengths.items if type(size) is int and size >= 0]
    if len(sizes) < len(lengths.items) or sum(sizes) > len(items.items):
        wanted = f"split wants lengths that add up to at most {len(items.items)}"
        raise engine.refusal(wanted, lengths)
    return List(tuple(List(items.items[a:b]) for a, b in pairwise(accumulate(sizes, initial=0))))


@PACKAGE.builtin("depth", ANY)
def depth(engine: Engine, value: Value) -> int:
    """The levels of nesting, which must be the same throughout: 1 for a flat list.

    >>> depth {{a}, {b, c}};
    2
    """
    if not isinstance(value, List):
        return 0
    depths = {depth(engine, item) for item in value.items}
    if len(depths) > 1:
        raise engine.refusal("depth wants a list whose elements are equally deep", value)
    return 1 + max(depths, default=0)


def _leaves(value: Value) -> Iterator[Value]:
    if isinstance(value, List):
        for item in value.items:
            yield from _leaves(item)
    else:
        yield value


@PACKAGE.builtin("mkdepth_one", LIST)
def mkdepth_one(engine: Engine, items: List) -> List:
    """A list flattened.

    >>> mkdepth_one {{a, {b}}, c};
    {a,b,c}
    """
    return List(tuple(_leaves(items)))


@PACKAGE.builtin("kernlist", ANY)
def kernlist(engine: Engine, value: Value) -> Value:
    """The operands of an expression, as a list.

    >>> kernlist(a + b);
    {a,b}
    """
    form = (
        (value.head, *value.args) if isinstance(value, Kernel) and value.args else prefix_of(value)
    )
    if not isinstance(form, tuple):
        raise engine.refusal("kernlist wants an expression that has operands", value)
    return engine.evaluate(("list", *operands_of(form)))
