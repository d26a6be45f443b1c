"""The modes of variables, arrays and results, found by a fixed point over all that sets them.

A variable's mode is the join of the modes of everything assigned to it, and of its first value
if that can be read. MEVAL analyses the program again until no mode that it used has grown.
"""

from __future__ import annotations

from collections.abc import Hashable

from attrs import define

from modes.lattice import NEVER
from modes.table import IDEMPOTENT
from modes.value import Mode
from reduce_py.analysis.statics import Statics
from reduce_py.evaluation.declared import Declared
from reduce_py.evaluation.nodes import Node, Slot


@define(eq=False, repr=False)
class Local:
    """`key` names the variable from one pass to the next; `first` is its first value's mode."""

    slot: Slot
    key: Hashable
    first: Mode
    declared: Declared | None = None
    loops_around: int = 0
    is_as_passed: bool = False
    """It is a parameter, and no assignment to it has been met yet."""


class Guest(Local):
    """A local of code in another language, as algebraic code sees it: its values cross."""

    def read(self) -> Node:
        raise NotImplementedError

    def crossed(self, settled: Node) -> Node:
        """Give an algebraic value as the other language holds it."""
        raise NotImplementedError

    def store(self, crossed: Node) -> Node:
        raise NotImplementedError


class VariableModes:
    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        self.modes: dict[Hashable, Mode] = {}
        self.assigned: set[Hashable] = set()
        """The variables that are certain to have been assigned at this point."""
        self.is_stable = False
        self._used: set[Hashable] = set()

    def begin_pass(self) -> None:
        self.is_stable, self.assigned, self._used = True, set(), set()

    def assign(self, key: Hashable, mode: Mode) -> Mode:
        """Note an assignment, and return the mode in which the variable keeps its values."""
        self.assigned.add(key)
        return self.widen(key, mode)

    def read(self, key: Hashable, first: Mode = NEVER) -> Mode:
        """Return the mode of a variable whose value has mode `first` until it is assigned."""
        mode = self.modes[key] if key in self.assigned else self.widen(key, first)
        self._used.add(key)
        return mode

    def widen(self, key: Hashable, mode: Mode) -> Mode:
        """Note a value that may be assigned."""
        old = self.modes.get(key, NEVER)
        new = self.modes[key] = old if mode is old else self.statics.join(old, mode)
        if new is not old and key in self._used:
            self.is_stable = False
        if self.statics.doubles:
            self._used.add(key)  # Whether a float is stored unboxed depends on the mode.
        return new


class FirstModes(VariableModes):
    """Infers nothing: a global, which is keyed by its name, has the mode of its first value."""

    def widen(self, key: Hashable, mode: Mode) -> Mode:
        self.modes[key] = mode if isinstance(key, str) else IDEMPOTENT
        return self.modes[key]
