"""What a layer may ask of its session. Each layer's `context` module joins those that it uses."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, Protocol, TypeVar

from modes.arithmetic import Arithmetic
from modes.balls import BallFunction
from modes.errors import ReduceError
from modes.guards.journal import Journal
from modes.table import ModeTable
from modes.value import Form, Value
from reduce_py.context.catalogue import Catalogue
from reduce_py.context.clock import Clock
from reduce_py.context.kinds import LAYER
from reduce_py.context.switches import SWITCH, Switches
from reduce_py.syntax.grammar import Grammar
from reduce_py.syntax.parser import Statement

T = TypeVar("T")

EVERY_NAME = None


class State(Protocol):
    """A session's settings and tables."""

    catalogue: Catalogue
    switches: Switches
    grammar: Grammar
    clock: Clock
    journal: Journal
    arithmetic: Arithmetic
    base_table: ModeTable
    """The mode table before any switch changes it."""
    optimizes: bool
    statement: Statement | None
    """The top-level statement that is running."""
    version: int
    """Goes up whenever analysed procedures and rules may have become wrong."""
    _states: dict[type, Any]

    def state(self, cls: type[T]) -> T:
        """Return this session's one instance of a class in which a topic keeps its state."""
        if cls not in self._states:
            self._states[cls] = cls()
        instance: T = self._states[cls]
        return instance

    def changed(self, names: Iterable[str] | None = (), *, in_meaning: bool = False) -> None:
        """Say that these names, or `EVERY_NAME`, have changed: values that mention them go stale.

        With `in_meaning`, what MEVAL has made of procedures and rules goes stale too.
        """
        self.version += in_meaning
        if names is EVERY_NAME:
            self.clock.touch_everything()
        elif names := tuple(names):
            self.clock.touch(names)

    def set_switch(self, name: str, setting: bool) -> None:
        if name not in self.catalogue[SWITCH]:
            raise ReduceError(f"{name} is not a switch")
        if self.switches[name] != setting:
            with self.journal.temporary() as span:
                self.set_switch_temporarily(name, setting)
                span.keep()

    def set_switch_temporarily(self, name: str, setting: bool) -> None:
        """Set a switch until the journal's present span ends."""
        if self.switches[name] != setting:
            self.journal.record(partial(self._turn, name, not setting))
            self._turn(name, setting)

    def _turn(self, name: str, setting: bool) -> None:
        declared = self.catalogue[SWITCH][name]
        self.switches[name] = setting
        if declared.changed:
            declared.changed(self, setting)
        if name in self.catalogue[LAYER]:
            self.retable()
        self.changed(EVERY_NAME if declared.affects_values else (), in_meaning=True)

    @contextmanager
    def extending_table(self) -> Iterator[ModeTable]:
        """Give a table to add to, which then becomes the session's own."""
        table = self.base_table.copy()
        yield table
        self.base_table = table
        self.retable()

    def retable(self) -> None:
        """Make the mode table anew, for the present switches and truncation rules."""


class Messages(Protocol):
    """How a layer speaks to the user."""

    report: Callable[[str], object]
    """Takes a line of a trace, or of a warning."""

    def describe(self, value: Form, width: int = 60) -> str:
        """Write a value or a form on one line, cut short, for a message."""

    def warn(self, message: str) -> None: ...

    def refusal(self, wanted: str, value: Form) -> ReduceError:
        return ReduceError(f"{wanted}, not {self.describe(value)}")


class Evaluator(Protocol):
    """Evaluation from the top, for the layers that lie beneath part of it."""

    def evaluate(self, form: Form) -> Value:
        """SIMP: evaluate what MEVAL makes of a prefix list."""

    def evaluate_exactly(self, form: Form) -> Value:
        """Evaluate a count or an exponent, which stays out of the number domain in force."""

    def holds(self, form: Form) -> bool:
        """Evaluate a condition."""

    def settle(self, value: Value) -> Value:
        """Take a value that has just been computed through the boundary."""

    def call(self, name: str, *args: Value) -> Value:
        """Apply an operator to values, as a script would, rules included."""

    def numerical(self, name: str) -> BallFunction | None:
        """Return what gives an operator's values on balls, unless the script has taken its name."""
