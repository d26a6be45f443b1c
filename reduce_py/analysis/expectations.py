"""Calls whose operands' modes are unknown, but are nearly always the same.

The argument of `first` is hardly ever anything but a list. So the call goes straight to the mode
table's entry for lists, after one test, and takes the general way only if that fails.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from modes.algebraic import Algebraic
from modes.lists import List
from modes.value import Expression, Value
from reduce_py.analysis.meval import Analyser
from reduce_py.context.clock import Clock
from reduce_py.evaluation.environment import Operator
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
