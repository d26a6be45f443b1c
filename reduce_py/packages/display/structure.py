"""`structr`: a value with a name in place of each call, and what the names stand for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from modes.arithmetic import is_scalar
from modes.kernel import Kernel
from modes.lists import String
from modes.value import Container, Form, Monomial, Value
from reduce_py.printing.display import Display
from reduce_py.printing.formats import text_of_trees
from reduce_py.printing.style import Style


def structure_text(value: Value, style: Style, stem: str, target: str) -> str:
    """`target` is what Fortran assigns the result to."""
    calls = list(dict.fromkeys(_calls_in(value, Display(style))))
    taken = getattr(value, "names", ())
    unused = (name for number in count(1) if (name := f"{stem}{number}") not in taken)
    display = _Naming(style, dict(zip(calls, unused, strict=False)))
    result = display.formatted(value)
    definitions = [display.definition(call) for call in _outermost_first(calls)]
    if style.switches["fort"]:
        return text_of_trees([*reversed(definitions), ("setq", target, result)], style)
    where = text_of_trees([String("where")], style) if style.switches["latex"] else "   where"
    margin = [] if style.switches["latex"] else [String(" " * 6)]
    lines = [text_of_trees([*margin, definition], style) for definition in definitions]
    return "\n".join([text_of_trees([result], style), *([where, *lines] if lines else [])])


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


class _Naming(Display):
    def __init__(self, style: Style, names: Mapping[Kernel, str]) -> None:
        super().__init__(style)
        self.names = names

    def powers(self, monomial: Monomial) -> list[Form]:
        trees = [(self.kernel(kernel), degree) for kernel, degree in monomial]
        return [tree if degree == 1 else ("expt", tree, degree) for tree, degree in trees]

    def kernel(self, kernel: Kernel) -> Form:
        return self.names.get(kernel) or super().kernel(kernel)

    def definition(self, call: Kernel) -> Form:
        return ("setq", self.names[call], super().kernel(call))
