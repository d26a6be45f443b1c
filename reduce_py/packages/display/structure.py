"""`structr`: a value with a name in place of each call, and what the names stand for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count

from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.kernel import Kernel
from modes.lists import List, String
from modes.value import Container, Expression, Scalar, Value
from reduce_py.printing.display import Display
from reduce_py.printing.formats import text_of_trees
from reduce_py.printing.style import Style


def structure_text(value: Value, style: Style, stem: str, target: str) -> str:
    """`target` is what Fortran assigns the result to."""
    display = Display(style, names := _names(value, style, stem))
    result = display.formatted(value)
    definitions = [("setq", names[k], display.unnamed(k)) for k in _outermost_first(list(names))]
    if style.switches["fort"]:
        return text_of_trees([*reversed(definitions), ("setq", target, result)], style)
    where = text_of_trees([String("where")], style) if style.switches["latex"] else "   where"
    margin = [] if style.switches["latex"] else [String(" " * 6)]
    lines = [text_of_trees([*margin, definition], style) for definition in definitions]
    return "\n".join([text_of_trees([result], style), *([where, *lines] if lines else [])])


def structure_list(value: Value, style: Style, stem: str) -> List:
    """Return the value with the names in it, and an equation for each name."""
    names = {call: Kernel(name) for call, name in _names(value, style, stem).items()}

    def named(part: Value) -> Value:
        if isinstance(part, Container):
            return part.map(named)
        if not isinstance(part, Scalar):
            return part
        images = {k: names.get(k) or opened(k) for k in part.kernels if k.args is not None}
        return part.substitute(images, style.arithmetic)

    def opened(call: Kernel) -> Kernel:
        return type(call)(call.head, tuple(map(named, call.args or ())))

    equations = [Equation(names[call], opened(call)) for call in _outermost_first(list(names))]
    return List((named(value), *equations))


def _names(value: Value, style: Style, stem: str) -> dict[Kernel, str]:
    calls = dict.fromkeys(_calls_in(value, Display(style)))
    taken = value.names if isinstance(value, Expression) else ()
    unused = (name for number in count(1) if (name := f"{stem}{number}") not in taken)
    return dict(zip(calls, unused, strict=False))


def _calls_in(value: Value, display: Display) -> Iterator[Kernel]:
    if isinstance(value, Container):
        for part in value.parts:
            yield from _calls_in(part, display)
    elif is_scalar(value):
        top, bottom = display.sides(value, is_plain=True)
        yield from (k for monomial, _ in top + bottom for k, _ in monomial if k.args is not None)


def _outermost_first(calls: Sequence[Kernel]) -> Iterator[Kernel]:
    """Yield the newest first, except that a call waits for those that contain it."""
    waiting = list(reversed(calls))
    while waiting:
        call = next(k for k in waiting if not any(k in other.inner_kernels for other in waiting))
        waiting.remove(call)
        yield call
