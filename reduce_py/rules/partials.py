"""Derivatives of an unknown function by the places of its arguments, for `on chainrule`.

`pdiff(f, {u, v}, 1, 2)` is the derivative of `f` by its first and second arguments, at `u` and `v`.
Where those arguments are independent names, it is written with `df` instead.
"""

from __future__ import annotations

from typing import NamedTuple

from modes.arithmetic import is_scalar
from modes.kernel import Kernel, is_call, is_name
from modes.lists import List
from modes.value import Value
from reduce_py.evaluation.environment import RESERVED
from reduce_py.rules.context import RulesContext
from reduce_py.rules.orders import orders_in


class Partial(NamedTuple):
    head: str
    args: tuple[Value, ...]
    places: tuple[int, ...] = ()
    """Counted from 0, each as often as its order."""

    def further(self, place: int) -> Partial:
        return self._replace(places=(*self.places, place))

    def operands(self) -> tuple[Value, ...]:
        return (Kernel(self.head), List(self.args), *[at + 1 for at in sorted(self.places)])

    def value(self, context: RulesContext) -> Value:
        return context.call("pdiff", *self.operands())


def is_variable(context: RulesContext, args: tuple[Value, ...], place: int) -> bool:
    """Tell whether `df` by this argument is the derivative by its place."""
    arg = args[place]
    is_free_name = is_name(arg) and arg.head not in RESERVED
    return is_free_name and context.dependencies.stands_alone(args, place)


def obeys_chain_rule(context: RulesContext, call: Kernel) -> bool:
    """Tell whether the switch is on, and the call varies through commuting arguments alone."""
    has = context.dependencies.has
    return (
        context.switches["chainrule"]
        and context.environment.operator("pdiff").active_builtin is not None
        and type(call) is Kernel
        and call.args is not None
        and not (has(call) or has(Kernel(call.head)))
        and all(map(is_scalar, call.args))
    )


def as_partial(context: RulesContext, kernel: Kernel) -> Partial | None:
    """See `df(f(x, y), y)` as a derivative by places."""
    if not is_call(kernel, "df"):
        return None
    call, *variables = kernel.args
    if not (isinstance(call, Kernel) and obeys_chain_rule(context, call)):
        return None
    args, places = call.args or (), list[int]()
    for variable, order in orders_in(context, variables):
        if variable not in args or not is_variable(context, args, args.index(variable)):
            return None
        places += [args.index(variable)] * order
    return Partial(call.head, args, tuple(places))
