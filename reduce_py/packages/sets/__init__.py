"""Lists as sets. Results are sorted, and a name without a value is an unknown set."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import pairwise

from modes.kernel import Kernel, is_call
from modes.lists import List
from modes.prefix import OrderKey, order_key
from modes.table import BOOLEAN
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import LIST, instance_of
from reduce_py.packages import Package
from reduce_py.packages.sets.inclusion import is_included
from reduce_py.packages.sets.members import Representatives
from reduce_py.printing.display import Display

PACKAGE = Package("sets", __doc__, on_request=True)

_SET = instance_of("a list or a name", List, Kernel)
_EMPTY = List(())
_BACKSLASH = "\\"
_LADDERS = (
    ("member", "set_eq", "subset", "subset_eq"),
    ("freeof", _BACKSLASH, "setdiff", "union", "intersection"),
)
"""Each word binds just tighter than the one before it."""


@PACKAGE.setup
def _add_syntax(engine: Engine) -> None:
    grammar = engine.grammar
    for ladder in _LADDERS:
        for looser, word in pairwise(ladder):
            grammar.add_infix(word)
            grammar.place_above(word, looser)
    grammar.add_infix("intersect")
    grammar.precedence["intersect"] = grammar.precedence["intersection"]
    grammar.symbols[_BACKSLASH] = "setdiff"


@PACKAGE.setup
def _offer_distribution(engine: Engine) -> None:
    """`let set_distribution_rule` multiplies out intersections of unions."""
    rule = (
        "replaceby",
        _meet(("~", "x"), ("union", ("~", "y"), ("~", "z"))),
        ("union", _meet("x", "y"), _meet("x", "z")),
    )
    engine.environment.operator("intersection").properties.add("symmetric")
    engine.evaluate(("setq", "set_distribution_rule", ("list", rule)))


def _meet(a: Form, b: Form) -> Form:
    return ("intersection", a, b)


@PACKAGE.kernel_tree("setdiff")
def _with_backslash(display: Display, kernel: Kernel) -> Form:
    return (_BACKSLASH, *map(display.plain, kernel.args or ()))


def _rank(value: Value) -> tuple[bool, OrderKey]:
    return (True, (value,)) if type(value) is int else (False, order_key(value))


def _as_set(engine: Engine, items: Iterable[Value]) -> List:
    return List(tuple(sorted(Representatives(engine).distinct(items), key=_rank)))


def _operands(head: str, sets: Iterable[Value]) -> Iterator[Value]:
    for operand in sets:
        yield from operand.args if is_call(operand, head) else [operand]


def _apart(head: str, sets: Iterable[Value]) -> tuple[list[Sequence[Value]], list[Value]]:
    """Return the elements of each known operand, and the unknown operands."""
    operands = list(_operands(head, sets))
    known: list[Sequence[Value]] = [s.items for s in operands if isinstance(s, List)]
    return known, [s for s in operands if not isinstance(s, List)]


def _formal(head: str, operands: Iterable[Value]) -> Value:
    first, *others = sorted(set(operands), key=order_key)
    return Kernel(head, (first, *others)) if others else first


@PACKAGE.builtin("mkset", LIST)
def mkset(engine: Engine, items: List) -> List:
    """A list sorted, and without repeats.

    >>> mkset {3, y, -2, x, 3};
    {x,y,-2,3}
    """
    return _as_set(engine, items.items)


@PACKAGE.builtin("union", _SET)
def union(engine: Engine, first: Value, *others: Value) -> Value:
    """`a union b` has the elements of either.

    >>> {3, 1} union {2, 3};
    {1,2,3}
    """
    known, unknown = _apart("union", (first, *others))
    elements = _as_set(engine, (item for items in known for item in items))
    return _formal("union", unknown if unknown and elements == _EMPTY else [elements, *unknown])


@PACKAGE.builtin("intersection", _SET)
def intersection(engine: Engine, first: Value, *others: Value) -> Value:
    """`a intersection b` has the elements of both.

    >>> intersection({3, 1}, {2, 3});
    {3}
    """
    known, unknown = _apart("intersection", (first, *others))
    if not known:
        return _formal("intersection", unknown)
    elements = _as_set(engine, reduce(Representatives(engine).among, known))
    return elements if elements == _EMPTY else _formal("intersection", [elements, *unknown])


@PACKAGE.builtin("intersect", _SET)
def intersect(engine: Engine, first: Value, *others: Value) -> Value:
    """The same as `intersection`.

    >>> {3, 1} intersect {2, 3};
    {3}
    """
    return engine.call("intersection", first, *others)


@PACKAGE.builtin("setdiff", _SET)
def setdiff(engine: Engine, whole: Value, part: Value) -> Value:
    r"""`a \ b`, or `a setdiff b`, has the elements of `a` that are not in `b`.

    >>> {3, 1, 2} \ {2};
    {1,3}
    """
    if isinstance(whole, List) and isinstance(part, List):
        return _as_set(engine, Representatives(engine).without(whole.items, part.items))
    whole, part = union(engine, whole), union(engine, part)
    if whole in (_EMPTY, part):
        return _EMPTY
    return whole if part == _EMPTY else Kernel("setdiff", (whole, part))


@PACKAGE.builtin("subset_eq", _SET, result=BOOLEAN)
def subset_eq(engine: Engine, a: Value, b: Value) -> bool:
    """`a subset_eq b` holds if every element of `a` is in `b`, whatever the unknown sets are.

    >>> evalb(p subset_eq p union q);
    true
    """
    return is_included(engine, a, b)


@PACKAGE.builtin("subset", _SET, result=BOOLEAN)
def subset(engine: Engine, a: Value, b: Value) -> bool:
    """`a subset b` holds if `b` has every element of `a`, and more.

    >>> evalb({2, 1} subset {1, 2});
    false
    """
    return is_included(engine, a, b) and not is_included(engine, b, a)


@PACKAGE.builtin("set_eq", _SET, result=BOOLEAN)
def set_eq(engine: Engine, a: Value, b: Value) -> bool:
    """`a set_eq b` holds if both have the same elements.

    >>> evalb({2, 1, 2} set_eq {1, 2});
    true
    """
    return is_included(engine, a, b) and is_included(engine, b, a)


@PACKAGE.verbatim("evalb")
def evalb(engine: Engine, condition: Form) -> Kernel:
    """Any condition as the name `true` or `false`.

    >>> evalb(3 member {1, 3});
    true
    """
    return Kernel("true" if engine.holds(condition) else "false")
