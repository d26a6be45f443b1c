"""Read statements one at a time, run them, and print their results."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from modes.errors import ReduceError
from modes.value import Form, head_of
from reduce_py.analysis.assignment import shown
from reduce_py.analysis.routine import WHOLE_STATEMENT, analyse_statement, run
from reduce_py.context.contents import Kind
from reduce_py.engine import Engine
from reduce_py.evaluation.missing import note_lacking_command
from reduce_py.evaluation.off_internal import blame_the_switch
from reduce_py.evaluation.stack import room_to_recurse
from reduce_py.evaluation.suggestions import seems_factorial
from reduce_py.printing.result import Result
from reduce_py.recovery import recover
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.parser import Parser, Statement
from reduce_py.syntax.source import Source

STATEMENT_REWRITE = Kind[Callable[[Engine, Form], Form]]("statement_rewrite")
"""What a top-level statement becomes before it is analysed."""

_MAX_NESTED_FILES = 50
_BLANK_LINES = re.compile(r"\A\s*\n")


class Quit(BaseException):
    """The script said `bye` or `quit`."""


class Terminator:
    """Whether the latest statement to be read, in any file, ended in `;`.

    As in REDUCE, that decides what is printed, also of a statement that has just read a file.
    """

    is_cache = True
    prints = False


class _EndlessReadingError(ReduceError):
    """Closes all the nested files, or one that reads itself twice would go on for 2^50 turns."""


class Interpreter:
    """With `keeps_going`, or `on errcont`, an error is reported and counted instead of raised."""

    def __init__(
        self, engine: Engine, *, keeps_going: bool = False, explains: bool = False
    ) -> None:
        self.engine = engine
        self.keeps_going = keeps_going
        self.explains = explains
        self.errors = 0
        self.open_sources = 0
        self._doubted: Source | None = None
        engine.run_source = self._include

    def _include(self, source: Source, echoes: bool) -> None:
        """Run a file, which has its own setting of `echo`."""
        journal, switches = self.engine.journal, self.engine.switches
        with journal.temporary():
            journal.record(partial(switches.__setitem__, "echo", switches["echo"]))
            switches["echo"] = echoes
            self.run(source)

    def run(self, source: Source) -> None:
        """Run a text up to its end, or to `end;`."""
        if self.open_sources >= _MAX_NESTED_FILES:
            raise _EndlessReadingError(
                f"{source.name} reads itself, or {_MAX_NESTED_FILES} files are nested"
            )
        parser = Parser(source, self.engine.grammar)
        self.open_sources += 1
        try:
            with room_to_recurse(), self.engine.journal.temporary() as span:
                while self._step(parser):
                    span.unwind()
        finally:
            self.open_sources -= 1
            if not self.open_sources:
                self.engine.output.end_line()

    def _step(self, parser: Parser) -> bool:
        engine, start = self.engine, parser.lexer.offset
        try:
            statement = self.read(parser)
            if engine.switches["echo"]:
                self._echo(parser.source.text[start : parser.lexer.offset])
            if statement is None:
                if (last := parser.source.text[start : parser.lexer.offset][-1:]) in (";", "$"):
                    engine.state(Terminator).prints = last == ";"
                return False
            self.execute(statement)
            if engine.switches["time"]:
                engine.environment.builtins["showtime"].function(engine)
        except ReduceError as error:
            is_unwinding = isinstance(error, _EndlessReadingError) and self.open_sources > 1
            if is_unwinding or not self.survives(error):
                raise
            self.errors += 1
            engine.report(error.report())
        return True

    def _echo(self, text: str) -> None:
        if text.strip():
            self.engine.output.write(_BLANK_LINES.sub("", text.rstrip()))

    def read(self, parser: Parser) -> Statement | None:
        statement = parser.next_statement()
        if statement and parser.source.is_guessed and not statement.text.isascii():
            doubt = "the file is not Unicode, so this is read as Windows-1252; save it as UTF-8"
            if parser.source is not self._doubted and self.engine.switches["msg"]:
                self._doubted = parser.source
                self.engine.report(f"{statement.position}: warning: {doubt}")
        return statement

    def show(self, result: Result) -> None:
        self.engine.show(result)

    def survives(self, error: ReduceError) -> bool:
        """Tell whether the run goes on after an error."""
        return self.keeps_going or self.engine.switches["errcont"]

    def execute(self, statement: Statement) -> Result:
        """Analyse a statement, run it, and print its result if it ends in `;`."""
        engine = self.engine
        terminator = engine.state(Terminator)
        terminator.prints = statement.prints
        outer, engine.statement = engine.statement, statement
        try:
            form = statement.form
            note_lacking_command(engine, form)
            if seems_factorial(statement.text):
                engine.warn("! makes the next character part of a name; write n! as factorial n")
            for rewrite in engine.catalogue[STATEMENT_REWRITE].values():
                form = rewrite(engine, form)
            whole = isinstance(form, tuple) and engine.catalogue[WHOLE_STATEMENT].find(
                head_of(form)
            )
            entry = whole.analyse if whole else shown
            analyser, node = analyse_statement(engine, form, entry, is_thorough=self.explains)
            if self.explains:
                from reduce_py.analysis.listing import listing

                engine.output.write(listing(analyser, node, engine.describe))
            result: Result = run(analyser, node)
            if result.value is not None and not (whole or has_head(statement.form, "procedure")):
                engine.environment.variable("ws").value = result.value
            if terminator.prints:
                self.show(result)
            return result
        except ReduceError as error:
            error.position = error.position or statement.position
            blame_the_switch(engine, error)
            raise
        except (Exception, KeyboardInterrupt) as failure:
            recover(engine, failure, statement.position)
            raise
        finally:
            engine.statement = outer
