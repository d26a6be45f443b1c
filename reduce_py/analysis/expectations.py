"""Calls whose operands' modes are unknown, but are nearly always the same.

The argument of `first` is hardly ever anything but a list. So the call goes straight to the mode
table's entry for lists, after one test, and takes the general way only if that fails.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from modes.algebraic import Algebraic
from modes.lists import List
from modes.value import Expression, Value, checked
from reduce_py.analysis.meval import Analyser
from reduce_py.context.clock import Clock
from reduce_py.evaluation.environment import Operator, Variable
from reduce_py.evaluation.nodes import Call, Node

_General = Callable[[tuple[Value, ...]], Value]


def expecting_lists(analyser: Analyser, operator: Operator, call: Call) -> Node | None:
    """Analyse a call of a built-in that only takes lists apart, or puts them together."""
    context, operands, builtin = analyser.context, call.operands[1].children(), operator.builtin
    if not (analyser.is_static and builtin and builtin.rearranges) or operator.properties:
        return None
    classes = (int, List) if operator.name == "cons" else (List,)
    resolution = analyser.statics.table.resolve(operator.name, classes)
    if resolution is None or any(resolution[1]) or len(operands) != len(classes):
        return None
    make = _of_item_and_list if len(classes) == 2 else _of_list
    function = make(context.clock, resolution[0].function, partial(context.calls.apply, operator))
    return Call(operator.name, function, operands, form=call.form)


def part_of_stored_list(
    analyser: Analyser, operator: Operator, operands: Sequence[Node], call: Call
) -> Node | None:
    """Analyse `part(l, k)`, so that of a stale list only that item is evaluated again."""
    context, whole = analyser.context, operands[0] if operands else None
    read, fresh = context.environment.read, context.idempotency.fresh
    is_part = operator.name == "part" and len(operands) == 2 and not operator.properties
    if not (is_part and isinstance(whole, Call) and whole.function in (read, fresh)):
        return None

    def part(holder: Variable | Value, place: Value) -> Value:
        items = holder.value if isinstance(holder, Variable) else holder
        is_stale = isinstance(items, List) and not context.clock.is_current(items)
        if (
            is_stale
            and type(place) is int
            and 0 < place <= len(parts := checked(List, items).items)
        ):
            return fresh(parts[place - 1])
        return context.calls.apply(operator, (context.settle(whole.function(holder)), place))

    return Call("part", part, [whole.operands[0], call.operands[1].children()[1]], form=call.form)


def _of_list(clock: Clock, entry: Callable[..., Value], general: _General) -> Callable[..., Value]:
    def call(items: Value) -> Value:
        if not (isinstance(items, List) and items.stamp is clock.now):
            return general((items,))
        part = entry(items)
        if isinstance(part, Expression):
            part.stamp = items.stamp
        return part

    return call


def _of_item_and_list(
    clock: Clock, entry: Callable[..., Value], general: _General
) -> Callable[..., Value]:
    def call(item: Value, items: Value) -> Value:
        now = clock.now
        is_ready = item.__class__ is int or getattr(item, "stamp", None) is now
        is_usual = (
            isinstance(items, List) and items.stamp is now and item.__class__ is not Algebraic
        )
        if not (is_ready and is_usual):
            return general((item, items))
        longer = entry(item, items)
        assert isinstance(longer, Expression)
        longer.stamp = now
        return longer

    return call
