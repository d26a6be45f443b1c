"""How a value was built, on which its form under `on factor` and `off exp` depends.

A history is a note on an ordinary value. Only the display tree depends on it, so a value that has
lost its history merely prints in another form.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from itertools import count, product
from typing import TypeAlias, TypeVar
from weakref import WeakKeyDictionary

from attrs import define
from flint import fmpq

from modes.arithmetic import Arithmetic
from modes.kernel import Kernel
from modes.table import IDEMPOTENT, Entry, ModeTable
from modes.value import Scalar, Value

_MOST_STEPS = 2000
"""A longer history is forgotten, so that a loop does not keep all that it has ever added."""

_SERIALS = count()
_KEEPS_HISTORIES = "keeps_histories"


@define(eq=False, repr=False)
class History:
    """`step` is a generic operator, a built-in, `finish`, or the method `substitute` or `derive`.

    Those two have one operand for each of `kernels`, after the value that they act on.
    """

    step: str
    operands: Sequence[Source]
    kernels: Sequence[Kernel]
    first: int
    """The serial number of its earliest step."""
    length: int
    """No fewer than its steps, of which several operands may share some."""


Source: TypeAlias = "History | Value"


class Traced(Scalar):
    """A scalar that can have a history."""

    history: History | None = None


_OPERANDS = (int, fmpq, Kernel, Traced)

_OF_KERNELS: WeakKeyDictionary[Kernel, History] = WeakKeyDictionary()
"""Equal kernels are one object, so each has the history of the latest call that made it."""

T = TypeVar("T", bound=Traced)
Method: TypeAlias = Callable[[T, Mapping[Kernel, Value], Arithmetic], Value]


def history_of(value: Value) -> History | None:
    if isinstance(value, Traced):
        return value.history
    return _OF_KERNELS.get(value) if isinstance(value, Kernel) and value.args else None


def _source(value: Value, *, is_finished: bool) -> Source:
    """Return the history, if there is one. A value that has met a boundary was finished there."""
    if (history := history_of(value)) is None:
        return value
    is_finished = is_finished and isinstance(value, Traced) and value.stamp is not None
    return _history("finish", (history,), ()) if is_finished else history


def _history(step: str, sources: Sequence[Source], kernels: Sequence[Kernel]) -> History:
    serial = next(_SERIALS)
    earlier = [source for source in sources if isinstance(source, History)]
    first = min((history.first for history in earlier), default=serial)
    length = min(sum(history.length for history in earlier), serial - first) + 1
    return History(step, sources, kernels, first, length)


def noted(
    result: Value, step: str, operands: Sequence[Value], kernels: Sequence[Kernel] = ()
) -> Value:
    """Return a result, which learns its history unless it is an older value."""
    if not isinstance(result, Traced) or result.stamp is not None:
        return result
    if all(x is not result and isinstance(x, _OPERANDS) for x in operands):
        # The images of kernels are taken as they were typed.
        sources = [_source(x, is_finished=not (kernels and at)) for at, x in enumerate(operands)]
        history = _history(step, sources, kernels)
        result.history = history if history.length < _MOST_STEPS else None
    return result


def noted_call(result: Value, name: str, args: Sequence[Value]) -> Value:
    """Return the result of a function, which learns its history if an argument has one."""
    if not any(map(history_of, args)) or not all(isinstance(arg, _OPERANDS) for arg in args):
        return result
    history = _history(name, [_source(arg, is_finished=False) for arg in args], ())
    if history.length < _MOST_STEPS:
        if isinstance(result, Traced) and result.stamp is None:
            result.history = history
        elif isinstance(result, Kernel) and result.head in (name, "expt"):
            _OF_KERNELS[result] = history
    return result


def inherited(result: Value, original: Value) -> Value:
    """Return what the rules have made of a value, which keeps that value's history."""
    if isinstance(original, Traced) and isinstance(result, Traced) and result.stamp is None:
        result.history = original.history
    return result


def side_of(value: Value, step: str, side: Value) -> Value:
    """Return the `num` or `den` of a value, which shares in any history that the value has."""
    return noted(side, step, (value,)) if isinstance(value, Traced) and value.history else side


def keeps_histories(arithmetic: Arithmetic) -> bool:
    return arithmetic.table.resolve(_KEEPS_HISTORIES, (int,)) is not None


def traced(method: Method[T]) -> Method[T]:
    """Let `substitute` or `derive` continue a history."""

    @wraps(method)
    def tracing(value: T, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        result = method(value, images, arithmetic)
        if not keeps_histories(arithmetic):
            return result
        return noted(result, method.__name__, (value, *images.values()), tuple(images))

    return tracing


def keep_histories(table: ModeTable, classes: Sequence[type[Scalar]]) -> None:
    """Let the table's arithmetic on these classes, and on numbers with them, note its steps."""
    untraced = Arithmetic(table.copy())

    def add(generic: str, *signature: type) -> None:
        def operate(*operands: Value) -> Value:
            return noted(untraced.call(generic, *operands), generic, operands)

        table.add(generic, signature, Entry(f"traced_{generic}", operate, IDEMPOTENT))

    for left, right in product((int, fmpq, *classes), repeat=2):
        if left in classes or right in classes:
            for generic in ("plus", "difference", "times", "quotient"):
                add(generic, left, right)

    def derivative(value: Scalar, kernel: Kernel) -> Value:
        return noted(value.derive({kernel: 1}, untraced), "derive", (value, 1), (kernel,))

    for cls in classes:
        table.add("df", (cls, Kernel), Entry("traced_df", derivative, IDEMPOTENT))
        add("minus", cls)
        add("power", cls, int)

    def total(operands: list[Value]) -> Value:
        return noted(untraced.total(operands), "plus", operands)

    table.add(_KEEPS_HISTORIES, (int,), Entry("keeps_histories", bool, IDEMPOTENT))
    table.totals |= {cls: total for cls in table.totals if issubclass(cls, tuple(classes))}
