"""Split an expression that is too long for one statement, by assigning parts to temporaries."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from modes.value import Compound, Form, head_of
from reduce_py.packages.gentran.statements import Assign
from reduce_py.printing.notation import text_of
from reduce_py.syntax.forms import ARITHMETIC

_CHAINS = ("plus", "times")


def length_of(form: Form) -> int:
    """Estimate how many characters an expression takes."""
    if not isinstance(form, tuple):
        return len(text_of(form)) + (type(form) is int)
    name = "" if form[0] in (*ARITHMETIC, "difference") else head_of(form)
    return len(name) + len(form) - 1 + sum(map(length_of, form[1:]))


class Segments:
    """`steps` are the assignments that must run before what `shortened` has returned."""

    def __init__(self, longest: int, temporary: Callable[[], str]) -> None:
        self.longest = longest
        self.temporary = temporary
        self.steps: list[Assign] = []

    def shortened(self, form: Form) -> Form:
        if not isinstance(form, tuple) or length_of(form) <= self.longest:
            return form
        operands = [self.shortened(operand) for operand in form[1:]]
        if form[0] in _CHAINS:
            return self._accumulated(head_of(form), operands)
        while length_of((form[0], *operands)) > self.longest:
            longest = max(operands, key=lambda x: isinstance(x, tuple) and length_of(x))
            if not isinstance(longest, tuple):
                break
            operands[operands.index(longest)] = self._set(self._holder(longest), longest)
        return (form[0], *operands)

    def _accumulated(self, head: str, operands: Sequence[Form]) -> Form:
        """Give `t0=a+b`, `t0=t0+c`, and return `t0+d`."""
        run, length, holder = list[Form](), 0, ""
        for operand in operands:
            size = length_of(operand) + 1
            if length + size > self.longest and len(run) > bool(holder):
                holder = holder or self.temporary()
                run, length = [self._set(holder, (head, *run) if run[1:] else run[0])], len(holder)
            run.append(operand)
            length += size
        return (head, *run)

    def _holder(self, part: Compound) -> str:
        """The end of a chain goes into the temporary that has its beginning."""
        held = (step.target for step in self.steps if step.target is part[1])
        return str(next(held, None) or self.temporary()) if part[0] in _CHAINS else self.temporary()

    def _set(self, name: str, value: Form) -> str:
        self.steps.append(Assign(name, value))
        return name
