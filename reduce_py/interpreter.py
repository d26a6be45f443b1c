"""Read statements one at a time, run them, and print their results."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import reduce_py.operators  # noqa: F401
from modes.errors import ReduceError
from reduce_py.analysis.assignment import shown
from reduce_py.analysis.listing import listing
from reduce_py.analysis.routine import MAX_DEPTH, analyse_statement, run
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import SYSTEM_VARIABLES
from reduce_py.printing.result import Result
from reduce_py.switches import switch
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.parser import Parser, Statement
from reduce_py.syntax.source import Source

switch("echo", False, "Print each statement as it is read.")
switch("errcont", False, "Go on with the next statement after an error.")

SYSTEM_VARIABLES["ws"] = 0

_FRAMES_PER_CALL = 30
_MAX_NESTED_FILES = 50


class Interpreter:
    """With `keeps_going`, or `on errcont`, an error is reported and counted instead of raised."""

    def __init__(
        self, engine: Engine, *, keeps_going: bool = False, explains: bool = False
    ) -> None:
        self.engine = engine
        self.keeps_going = keeps_going
        self.explains = explains
        self.errors = 0
        self._open_sources = 0
        engine.run_source = self.run

    def run(self, source: Source, echoes: bool = False) -> None:
        """Run a text up to its end, or to `end;`."""
        if self._open_sources >= _MAX_NESTED_FILES:
            raise ReduceError(f"{source.name} is read inside {_MAX_NESTED_FILES} other files")
        parser = Parser(source, self.engine.grammar)
        self._open_sources += 1
        try:
            with room_to_recurse():
                while self._step(parser, echoes):
                    pass
        finally:
            self._open_sources -= 1

    def _step(self, parser: Parser, echoes: bool) -> bool:
        engine = self.engine
        try:
            statement = parser.next_statement()
            if statement is None:
                return False
            if echoes or engine.switches["echo"]:
                engine.output.write(statement.text)
            self.execute(statement)
        except ReduceError as error:
            if not (self.keeps_going or engine.switches["errcont"]):
                raise
            self.errors += 1
            engine.report(error.report())
        return True

    def execute(self, statement: Statement) -> Result:
        """Analyse a statement, run it, and print its result if it ends in `;`."""
        engine = self.engine
        outer, engine.statement = engine.statement, statement
        try:
            analyser, node = analyse_statement(engine, statement.form, shown)
            if self.explains:
                engine.output.write(listing(analyser, node, engine.describe))
            result: Result = run(analyser, node)
            if result.value is not None and not has_head(statement.form, "procedure"):
                engine.environment.variable("ws").value = result.value
            if statement.prints:
                engine.show(result)
            return result
        except ReduceError as error:
            error.position = error.position or statement.position
            raise
        except RecursionError:
            raise ReduceError("the statement is nested too deeply", statement.position) from None
        except MemoryError:
            raise ReduceError("there is not enough memory", statement.position) from None
        finally:
            engine.statement = outer


@contextmanager
def room_to_recurse() -> Iterator[None]:
    """Raise Python's recursion limit for a while, so that the session's own limit comes first."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, MAX_DEPTH * _FRAMES_PER_CALL))
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)
