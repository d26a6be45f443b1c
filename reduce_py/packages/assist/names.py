"""Names: making them, what they depend on, and the arrays that they stand for."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import count
from math import prod

from modes.arithmetic import is_rational
from modes.balls import CONSTANTS
from modes.errors import ReduceError
from modes.kernel import Indeterminate, Kernel, is_name
from modes.lists import List, String
from modes.prefix import order_key, plain_prefix
from modes.table import BOOLEAN
from modes.value import Value, checked, leaves
from reduce_py.engine import Engine
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import ANY, KERNEL, LIST, NAME, NATURAL
from reduce_py.packages import Package

PACKAGE = Package("names")


class _Serials:
    def __init__(self) -> None:
        self.numbers = count(1)


@PACKAGE.setup
def _add_syntax(engine: Engine) -> None:
    engine.grammar.symbols["=="] = "setvalue"
    engine.grammar.add_infix("setvalue")
    engine.grammar.place_above("setvalue", ":=")


@PACKAGE.builtin("setvalue", KERNEL, ANY, disturbs=Disturbs.RULES)
def setvalue(engine: Engine, target: Kernel, value: Value) -> Value:
    """`a == x` assigns `x` to the name that `a` evaluates to.

    >>> a := b$ a == 5$ b;
    5
    """
    return engine.call("set", target, value)


@PACKAGE.builtin("mkidnew", NAME)
def mkidnew(engine: Engine, start: Kernel | None = None) -> Kernel:
    """A name that has not been used, which may begin with a given one.

    >>> mkidnew(a);
    ag0001
    """
    names = (f"{start.head if start else ''}g{n:04}" for n in engine.state(_Serials).numbers)
    return Kernel(next(name for name in names if name not in engine.environment.variables))


@PACKAGE.builtin("detidnum", NAME)
def detidnum(engine: Engine, name: Kernel) -> int | None:
    """The number that ends a name; no value if there is none.

    >>> detidnum k27;
    27
    """
    digits = re.search(r"[0-9]+$", name.head)
    return int(digits[0]) if digits else None


@PACKAGE.builtin("dellastdigit", NATURAL)
def dellastdigit(engine: Engine, number: int) -> int:
    """An integer without its last digit.

    >>> dellastdigit 123;
    12
    """
    return number // 10


@PACKAGE.builtin("list_to_ids", LIST)
def list_to_ids(engine: Engine, pieces: List) -> Value:
    """The name that is spelt by these names and integers.

    >>> list_to_ids {k, 2, b};
    k2b
    """
    if not pieces.items or not all(is_name(x) or NATURAL.accepts(x) for x in pieces.items):
        raise engine.refusal("list_to_ids wants names and integers from 0 up", pieces)
    return engine.evaluate("".join(x.head if is_name(x) else str(x) for x in pieces.items))


@PACKAGE.builtin("funcvar", ANY)
def funcvar(engine: Engine, value: Value) -> List:
    """The variables in an expression, at any depth.

    >>> funcvar(sin(x)*y + pi);
    {x,y}
    """
    names = [x for x in leaves(plain_prefix(value)) if isinstance(x, str) and x not in CONSTANTS]
    return List(tuple(map(Kernel, reversed(dict.fromkeys(reversed(names))))))


@PACKAGE.builtin("depatom", NAME)
def depatom(engine: Engine, name: Kernel) -> Value:
    """What a name has been declared to depend on; the name itself if nothing.

    >>> depend u, x, y; depatom u;
    {x,y}
    """
    causes = engine.dependencies.declared.get(name)
    return List(tuple(causes)) if causes else name


@PACKAGE.builtin("explicit", NAME)
def explicit(engine: Engine, name: Kernel) -> Kernel:
    """A name as a call on all that it depends on.

    >>> depend u, x; depend v, u, y; explicit v;
    v(u(x),y)
    """

    def spelt_out(kernel: Kernel, outer: frozenset[Kernel]) -> Kernel:
        causes = engine.dependencies.declared.get(kernel)
        if not causes or kernel in outer or kernel.args is not None:
            return kernel
        return Kernel(kernel.head, tuple(spelt_out(cause, outer | {kernel}) for cause in causes))

    return spelt_out(name, frozenset())


@PACKAGE.builtin("implicit", KERNEL)
def implicit(engine: Engine, call: Kernel) -> Value:
    """The name of a call, without its arguments.

    >>> depend u, x; implicit explicit u;
    u
    """
    return engine.evaluate(call.head)


@PACKAGE.builtin("depvarp", ANY, KERNEL, result=BOOLEAN)
def depvarp(engine: Engine, value: Value, x: Kernel) -> bool:
    """Whether an expression depends on a variable.

    >>> depvarp(sin(x) + 1, x);
    t
    """
    return engine.dependencies.depends(value, x)


@PACKAGE.builtin("alatomp", ANY, result=BOOLEAN)
def alatomp(engine: Engine, value: Value) -> bool:
    """Whether a value is a name or an integer.

    >>> alatomp x;
    t
    """
    return is_name(value) or type(value) is int


@PACKAGE.builtin("alkernp", ANY, result=BOOLEAN)
def alkernp(engine: Engine, value: Value) -> bool:
    """Whether a value is a kernel.

    >>> alkernp sin x;
    t
    """
    return isinstance(value, Indeterminate)


@PACKAGE.builtin("idp", ANY, result=BOOLEAN)
def idp(engine: Engine, value: Value) -> bool:
    """Whether a value is a name.

    >>> extractlist({1, a, "s"}, idp);
    {a}
    """
    return is_name(value)


@PACKAGE.builtin("stringp", ANY, result=BOOLEAN)
def stringp(engine: Engine, value: Value) -> bool:
    """Whether a value is a string.

    >>> stringp "s";
    t
    """
    return isinstance(value, String)


@PACKAGE.builtin("ratnump", ANY, result=BOOLEAN)
def ratnump(engine: Engine, value: Value) -> bool:
    """Whether a value is an integer or a fraction.

    >>> ratnump(1/2);
    t
    """
    return is_rational(value)


@PACKAGE.builtin("nordp", ANY, result=BOOLEAN)
def nordp(engine: Engine, a: Value, b: Value) -> bool:
    """Whether `a` comes after `b` in the standard order.

    >>> nordp(b, a);
    t
    """
    return order_key(a) > order_key(b)


def _array(engine: Engine, name: Kernel) -> Array:
    array = engine.environment.operator(name.head).array
    if array is None:
        raise ReduceError(f"{name.head} is not an array")
    return array


def _fill(engine: Engine, name: Kernel, sizes: Sequence[int], items: Iterator[Value]) -> None:
    engine.evaluate(("array", (name.head, *[size - 1 for size in sizes])))
    _array(engine, name).fill(items)


@PACKAGE.builtin("array_to_list", NAME)
def array_to_list(engine: Engine, name: Kernel) -> Value:
    """The elements of an array as nested lists, from index 0.

    >>> array a(1, 1); a(0, 1) := x$ array_to_list a;
    {{0,x},{0,0}}
    """
    array = _array(engine, name)
    items = tuple(map(engine.idempotency.fresh, array.elements))
    for size in reversed(array.sizes):
        items = tuple(List(items[at : at + size]) for at in range(0, len(items), size))
    return items[0]


@PACKAGE.builtin("list_to_array", LIST, NATURAL, NAME, disturbs=Disturbs.RULES)
def list_to_array(engine: Engine, items: List, depth: int, name: Kernel) -> None:
    """`list_to_array(l, n, a)` makes `a` an array of `n` dimensions that holds the nested list.

    >>> list_to_array({{1, 2}, {3, 4}}, 2, a); a(1, 0);
    3
    """
    level: list[Value] = [items]
    sizes = []
    for _ in range(max(depth, 1)):
        lengths = {len(x.items) if isinstance(x, List) else 0 for x in level}
        if len(lengths) > 1 or 0 in lengths or not depth:
            raise engine.refusal(f"list_to_array wants lists of one shape, {depth} deep", items)
        sizes.append(lengths.pop())
        level = [item for x in level for item in checked(List, x).items]
    _fill(engine, name, sizes, iter(level))


@PACKAGE.builtin("mkrandtabl", LIST, NATURAL, NAME, disturbs=Disturbs.RULES)
def mkrandtabl(engine: Engine, shape: List, bound: int, name: Kernel) -> List:
    """`mkrandtabl({2, 3}, n, a)` makes `a` a 2 by 3 array of random integers below `n`.

    >>> mkrandtabl({2}, 1, a)$ array_to_list a;
    {0,0}
    """
    sizes = [size for size in shape.items if type(size) is int and size > 0]
    if not sizes or len(sizes) < len(shape.items) or not bound:
        raise ReduceError("mkrandtabl wants sizes and a bound from 1 up")
    _fill(engine, name, sizes, (engine.call("random", bound) for _ in range(prod(sizes))))
    return shape
