"""Under `off internal` arithmetic stays as it was typed, but built-ins and tests need its value."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import itemgetter

from modes.algebraic import Algebraic
from modes.errors import ReduceError
from modes.kernel import Indeterminate
from modes.prefix import plain_prefix
from modes.value import Container, Value
from reduce_py.evaluation.builtins import Builtin
from reduce_py.evaluation.context import EvaluationContext

_REMARK = " (internal is off)"


def needs_algebra(builtin: Builtin) -> bool:
    """Declarations, and the built-ins that only take apart or put together, do without it."""
    return not (builtin.is_command or builtin.rearranges or builtin.keeps_shape)


def with_algebra(
    context: EvaluationContext,
    function: Callable[[tuple[Value, ...]], Value],
    args: Sequence[Value],
) -> Value:
    """Call a function on what the arguments are worth, with `internal` on."""
    with context.journal.temporary():
        context.set_switch_temporarily("internal", True)
        return function(tuple(_worth(context, arg) for arg in args))


def worth(context: EvaluationContext, value: Value) -> Value:
    """Return a value with its arithmetic done."""
    return with_algebra(context, itemgetter(0), (value,)) if _is_shaped(value) else value


def _is_shaped(value: Value) -> bool:
    has_arguments = isinstance(value, Indeterminate) and bool(value.args)
    return has_arguments or isinstance(value, Algebraic | Container)


def _worth(context: EvaluationContext, value: Value) -> Value:
    if isinstance(value, Container):
        return value.rebuild([_worth(context, part) for part in value.parts])
    return context.evaluate(plain_prefix(value)) if _is_shaped(value) else value


def blame_the_switch(context: EvaluationContext, error: ReduceError) -> None:
    """An index or a bound such as `n - 1` is no number either, which would puzzle without this."""
    if not (context.switches["internal"] or error.message.endswith(_REMARK)):
        error.message += _REMARK
