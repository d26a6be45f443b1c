"""All the state of one session. Built-ins get the engine as their first argument."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from typing import Any, TypeAlias, TypeVar

from modes.arithmetic import Arithmetic
from modes.errors import ReduceError
from modes.table import STANDARD, ModeTable
from modes.value import Form, Value
from reduce_py.analysis.conditions import condition
from reduce_py.analysis.effects import Effects
from reduce_py.analysis.meval import Analyser
from reduce_py.analysis.routine import analyse_statement, run
from reduce_py.context.clock import Clock
from reduce_py.context.switches import SWITCHES, Switches, switch
from reduce_py.evaluation.environment import Environment
from reduce_py.evaluation.idempotency import Idempotency
from reduce_py.printing.display import Display
from reduce_py.printing.formats import render
from reduce_py.printing.linear import one_line
from reduce_py.printing.output import Output
from reduce_py.printing.result import Result
from reduce_py.printing.style import Style
from reduce_py.rules.book import RuleBook
from reduce_py.rules.boundary import Boundary
from reduce_py.rules.calls import Calls
from reduce_py.rules.dependencies import Dependencies
from reduce_py.rules.syntactic import SyntacticRules
from reduce_py.syntax.grammar import Grammar
from reduce_py.syntax.parser import Statement
from reduce_py.syntax.source import Source

T = TypeVar("T")
Layer: TypeAlias = Callable[["Engine", ModeTable], None]

TABLE_LAYERS: dict[str, Layer] = {}
"""What each switch adds to the mode table while it is not at its default, in this order."""

switch("evallhseqp", True, "Evaluate the left side of an equation too.")
switch("msg", True, "Show warnings.")
switch("output", True, "Print the results of statements.")


class Engine:
    """`write` gets results, and `report` gets warnings and traces, a line at a time."""

    def __init__(
        self, write: Callable[[str], Any], report: Callable[[str], Any], *, optimizes: bool = True
    ) -> None:
        self.output = Output(write)
        self.report = report
        self.optimizes = optimizes
        self.grammar = Grammar()
        self.switches = Switches()
        self.base_table = STANDARD
        """The mode table before any switch changes it. Copy it before adding to it."""
        self.arithmetic = Arithmetic(STANDARD)
        self.style = Style(self)
        self.clock = Clock()
        self.idempotency = Idempotency(self)
        self.environment = Environment(self)
        self.dependencies = Dependencies(self)
        self.boundary = Boundary(self)
        self.syntactic = SyntacticRules(self)
        self.calls = Calls(self)
        self.rules = RuleBook(self)
        self.arithmetic.between_factors = self.boundary.shorten
        self.arithmetic.evaluate = self.evaluate
        self.version = 0
        """Goes up whenever analysed procedures and rules may have become wrong."""
        self.serials = count()
        self.depth = 0
        self.procedure_effects: dict[str, Effects] = {}
        self.rule_effects = Effects()
        self.statement: Statement | None = None
        self.run_source: Callable[[Source, bool], None] | None = None
        """Runs a file for `in`, with or without its text; the interpreter supplies it."""
        self._states: dict[type, Any] = {}

    def state(self, cls: type[T]) -> T:
        """Return this session's one instance of a class in which a topic keeps its state."""
        if cls not in self._states:
            self._states[cls] = cls()
        return self._states[cls]

    def evaluate(self, form: Form) -> Value:
        """SIMP: evaluate what MEVAL makes of a prefix list."""
        return run(*analyse_statement(self, form, Analyser.settled))

    def evaluate_exactly(self, form: Form) -> Value:
        """Evaluate a count or an exponent, which stays out of the number domain in force."""
        return run(*analyse_statement(self, form, lambda a, f: a.settled(f, exactly=True)))

    def holds(self, form: Form) -> bool:
        return run(*analyse_statement(self, form, condition))

    def settle(self, value: Value) -> Value:
        """Take a value that has just been computed through the boundary."""
        return self.idempotency.settle(self.clock.now, value)

    def call(self, name: str, *args: Value) -> Value:
        """Apply an operator to values, as a script would, rules included."""
        operator = self.environment.operator(name)
        builtin, since, idempotency = operator.active_builtin, self.clock.now, self.idempotency
        settled = [
            (
                idempotency.settle_exactly
                if builtin and builtin.is_exact(at)
                else idempotency.settle
            )(since, arg)
            for at, arg in enumerate(args)
        ]
        return self.calls.apply(operator, tuple(settled))

    def properties_of(self, name: str) -> set[str]:
        """Return what has been declared of an operator, such as `symmetric`."""
        return self.environment.operator(name).properties

    def set_switch(self, name: str, setting: bool) -> None:
        if name not in SWITCHES:
            raise ReduceError(f"{name} is not a switch")
        if self.switches[name] != setting:
            self.switches[name] = setting
            self.version += 1
            declared = SWITCHES[name]
            if declared.changed:
                declared.changed(self, setting)
            if name in TABLE_LAYERS:
                self.retable()
            if declared.affects_values:
                self.clock.touch_everything()

    def retable(self) -> None:
        """Make the mode table anew, for the present switches and truncation rules."""
        table, truncation = self.base_table.copy(), self.boundary.truncation
        if truncation.limits or truncation.weights:
            truncation.install(table)
        for name, layer in TABLE_LAYERS.items():
            if self.switches[name] != SWITCHES[name].default:
                layer(self, table)
        self.arithmetic.use(table)
        self.version += 1

    def show(self, result: Result) -> None:
        """Print a statement's result."""
        is_hidden = not self.switches["output"] or (self.switches["nero"] and result.value == 0)
        if result.value is not None and not is_hidden:
            self.output.write(render([result], self.style))

    def write(self, results: tuple[Result, ...]) -> None:
        shown = [r for r in results if not (self.switches["nero"] and r.value == 0)]
        if shown or not results:
            self.output.write(render(shown, self.style))

    def warn(self, message: str) -> None:
        if self.switches["msg"]:
            place = f"{self.statement.position}: " if self.statement else ""
            self.report(f"{place}warning: {message}")

    def describe(self, value: Form, width: int = 60) -> str:
        """Write a value or a form on one line, cut short, for a message."""
        text = one_line(Display(self.style).plain(value), self.style).strip()
        return text if len(text) <= width else f"{text[:width]}..."

    def refusal(self, wanted: str, value: Value) -> ReduceError:
        return ReduceError(f"{wanted}, not {self.describe(value)}")
