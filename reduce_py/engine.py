"""One session: the layers, wired together. Built-ins get the engine as their first argument."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import count

from modes.arithmetic import Arithmetic
from modes.balls import BallFunction, as_real
from modes.domains.settings import NumberSettings
from modes.guards.journal import Journal
from modes.table import STANDARD
from modes.value import Form, Indexed, Value, leaf_value
from reduce_py.analysis.conditions import condition
from reduce_py.analysis.effects import Effects
from reduce_py.analysis.meval import Analyser
from reduce_py.analysis.routine import analyse_statement, run
from reduce_py.context.catalogue import Catalogue
from reduce_py.context.clock import Clock
from reduce_py.context.contents import Contents
from reduce_py.context.kinds import COMMAND, KEYWORD, LAYER, SETUP, TABLE
from reduce_py.context.switches import Switches
from reduce_py.evaluation.builtins import BUILTIN, Trait
from reduce_py.evaluation.environment import Environment
from reduce_py.evaluation.idempotency import Idempotency
from reduce_py.printing.context import PrintingContext
from reduce_py.printing.display import Display
from reduce_py.printing.formats import render
from reduce_py.printing.linear import one_line
from reduce_py.printing.output import Output
from reduce_py.printing.result import SPREAD, Result
from reduce_py.printing.style import Style
from reduce_py.rules.book import RuleBook
from reduce_py.rules.boundary import FINISHER, Boundary
from reduce_py.rules.calls import Calls
from reduce_py.rules.context import RulesContext
from reduce_py.rules.dependencies import Dependencies
from reduce_py.rules.reduction import POWER_LAW
from reduce_py.rules.syntactic import SyntacticRules
from reduce_py.syntax.grammar import Grammar
from reduce_py.syntax.parser import Statement
from reduce_py.syntax.source import Source


class Engine(RulesContext, PrintingContext):
    """`write` gets results, and `report` gets warnings and traces, a line at a time."""

    def __init__(
        self,
        write: Callable[[str], object],
        report: Callable[[str], object],
        *,
        optimizes: bool = True,
    ) -> None:
        self.output = Output(write)
        self.report = report
        self.optimizes = optimizes
        self.version = 0
        self.statement: Statement | None = None
        self._states = {}
        self.catalogue = Catalogue(self._adopt)
        self.grammar = Grammar(self.catalogue[KEYWORD], self.catalogue[COMMAND])
        self.switches = Switches(self.catalogue)
        self.base_table = STANDARD.copy()
        self.arithmetic = Arithmetic(self.base_table)
        self.style = Style(self)
        self.clock = Clock()
        self.journal = Journal()
        self.idempotency = Idempotency(self)
        self.environment = Environment(self)
        self.dependencies = Dependencies(self)
        self.boundary = Boundary(self)
        self.syntactic = SyntacticRules(self)
        self.calls = Calls(self)
        self.rules = RuleBook(self)
        self.arithmetic.between_factors = self.boundary.shorten
        self.arithmetic.evaluate = self.evaluate
        self.arithmetic.as_real = lambda value: as_real(
            self, value, self.state(NumberSettings).bits
        )
        self.serials = count()
        self.depth = 0
        self.procedure_effects = {}
        self.overloaded_arithmetic = {}
        self.rule_effects = Effects()
        self.run_source: Callable[[Source, bool], None] | None = None
        """Runs a file for `in`, with or without its text; the interpreter supplies it."""

    def _adopt(self, package: Contents, is_requested: bool) -> None:
        """Take in a package. Loading a standard one must change nothing that can be seen."""
        for table in package.of(TABLE).values():
            self.base_table.include(table)
            self.arithmetic.table.include(table)
            self.arithmetic.use(self.arithmetic.table)
        if is_requested:
            self.environment.adopt(package)
            self.boundary.changed()
            self.retable()
            self.changed([*package.of(BUILTIN), *package.of(POWER_LAW), *package.of(FINISHER)])
            for set_up in package.of(SETUP).values():
                set_up(self)

    def evaluate(self, form: Form) -> Value:
        return leaf_value(run(*analyse_statement(self, form, Analyser.settled)))

    def evaluate_exactly(self, form: Form) -> Value:
        return leaf_value(
            run(*analyse_statement(self, form, partial(Analyser.settled, exactly=True)))
        )

    def holds(self, form: Form) -> bool:
        return bool(run(*analyse_statement(self, form, condition)))

    def settle(self, value: Value) -> Value:
        return self.idempotency.settle(self.clock.now, value)

    def call(self, name: str, *args: Value) -> Value:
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

    def numerical(self, name: str) -> BallFunction | None:
        builtin = self.environment.operator(name).active_builtin
        return builtin.numerical if builtin else None

    def has_trait(self, name: str, trait: Trait) -> bool:
        """Tell whether a name is that of a built-in function of which this is known."""
        builtin = self.environment.operator(name).active_builtin
        return builtin is not None and trait in builtin.traits

    def value_of(self, name: str) -> Value:
        return self.environment.value_of(name)

    def is_indexed(self, name: str) -> bool:
        held = self.environment.variable(name).value
        return bool(self.environment.operator(name).array) or isinstance(held, Indexed)

    def retable(self) -> None:
        declared = self.catalogue[LAYER]
        layers = [declared[name] for name in declared if self.switches.is_turned(name)]
        table, truncation = self.base_table.copy(), self.boundary.truncation
        if truncation.limits or truncation.weights:
            truncation.install(table)
        for layer in layers:
            layer(self, table)
        self.arithmetic.use(table)
        self.changed(in_meaning=True)

    def show(self, result: Result) -> None:
        """Print a statement's result."""
        if result.text and self.switches["output"]:
            self.output.end_line()
            self.output.write(result.text())
        elif result.value is not None and self.switches["output"]:
            for part in self._spread(result) or [result]:
                self._print([part])

    def write(self, results: tuple[Result, ...]) -> None:
        line: list[Result] = []
        for result in results:
            if parts := self._spread(result):
                for items in (line, *[[part] for part in parts]):
                    self._print(items)
                line = []
            else:
                line.append(result)
        if results:
            self._print(line)
        else:
            self.output.write(render([], self.style))

    def _spread(self, result: Result) -> Sequence[Result] | None:
        spreads = (spread(self, result) for spread in self.catalogue[SPREAD].values())
        return next(filter(None, spreads), None)

    def _print(self, results: Sequence[Result]) -> None:
        """Under `nero` a 0 is left out; and, as in REDUCE, so is a line whose only 0 ends it."""
        shown = [r for r in results if not (self.switches["nero"] and r.value == 0)]
        ends_in_zero = len(shown) == len(results) - 1 and results[-1].value == 0
        if shown and not (ends_in_zero and self.switches["nat"]):
            self.output.end_line()
            self.output.write(render(shown, self.style))

    def warn(self, message: str) -> None:
        if self.switches["msg"]:
            place = f"{self.statement.position}: " if self.statement else ""
            self.report(f"{place}warning: {message}")

    def describe(self, value: Form, width: int = 60) -> str:
        tree = "nil" if value is None else Display(self.style).plain(value)
        text = one_line(tree, self.style).strip()
        return text if len(text) <= width else f"{text[:width]}..."
