"""What does not change in a loop is computed once.

That happens when the loop first needs it, and not before, since the form may stand where it is
never reached, or may fail.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from modes.caching import cached_property
from modes.value import Form
from reduce_py.analysis.effects import effects_of
from reduce_py.evaluation.nodes import NIL, PLUMBING, Call, Constant, Load, Node, Once, Slot, Store


class _Loop:
    def __init__(self, form: Form) -> None:
        self.form = form
        self.start: list[Node] = []

    @cached_property
    def assigned(self) -> set[str]:
        return effects_of(self.form).assigned


class Invariants:
    def __init__(self) -> None:
        self._loops: list[_Loop] = []
        self._varies_within: dict[Node, int] = {}
        """For each pure node, how many of the open loops, from the outermost, may change it."""
        self._locals: dict[Node, tuple[str, int]] = {}

    @property
    def depth(self) -> int:
        return len(self._loops)

    @contextmanager
    def loop(self, form: Form) -> Iterator[list[Node]]:
        """Analyse a loop. Gives the steps that must come before it."""
        self._loops.append(loop := _Loop(form))
        yield loop.start
        self._loops.pop()

    def note_fixed(self, node: Node) -> None:
        self._varies_within[node] = 0

    def note_local(self, load: Load, name: str, loops_around: int) -> None:
        self._locals[load] = (name, loops_around)

    def like(self, node: Node, operand: Node) -> Node:
        """Note that a node changes just when its operand does."""
        if self._loops:
            self._varies_within[node] = self._level(operand)
        return node

    def hoisted(self, call: Call) -> Node:
        """Return a pure call, made once for the outermost loop that does not change it."""
        if not self._loops:
            return call
        level = self._varies_within[call] = max(map(self._level, call.operands), default=0)
        if level == self.depth or call.inline is not None:
            return call
        once = Once(Slot(call.name), call)
        self._loops[level].start.append(Store(once.slot, NIL, PLUMBING))
        self._varies_within[once] = level
        return once

    def _level(self, node: Node) -> int:
        if node not in self._locals:
            return 0 if isinstance(node, Constant) else self._varies_within.get(node, self.depth)
        name, level = self._locals[node]
        while level < self.depth and name in self._loops[level].assigned:
            level += 1
        return level
