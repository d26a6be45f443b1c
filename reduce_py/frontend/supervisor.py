"""The interpreter as people meet it: whatever stops a statement is an error like any other.

The plain `Interpreter` lets Ctrl-C and our own faults through, as a library and its tests must.
"""

from __future__ import annotations

from time import monotonic

from modes.errors import ReduceError
from modes.guards.settings import restore_settings
from reduce_py.engine import Engine
from reduce_py.frontend.faults import internal_error
from reduce_py.frontend.watch import Stop, Watch
from reduce_py.interpreter import Interpreter
from reduce_py.printing.result import Result
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.parser import Parser, Statement

_DOUBLE_PRESS_SECONDS = 1


class InterruptError(ReduceError):
    """The user pressed Ctrl-C."""


class Supervisor(Interpreter):
    def __init__(
        self, engine: Engine, watch: Watch, *, keeps_going: bool = False, explains: bool = False
    ) -> None:
        super().__init__(engine, keeps_going=keeps_going, explains=explains)
        self.watch = watch
        self._is_timing = False
        self._interrupted_at = float("-inf")

    def read(self, parser: Parser) -> Statement | None:
        try:
            return super().read(parser)
        except ReduceError:
            raise
        except Exception as error:
            # The reader's place is unknown now, so the rest of the text is given up.
            position = parser.source.position(parser.lexer.offset)
            parser.rewind(len(parser.source.text))
            raise internal_error(error, position) from error

    def execute(self, statement: Statement) -> Result:
        # The statements of a file are timed one by one, unless a loop or a procedure reads it.
        if self._is_timing or has_head(statement.form, "in"):
            return self._execute(statement)
        try:
            try:
                self._is_timing = True
                self.watch.start(statement)
                return self._execute(statement)
            finally:
                self._is_timing = False
                self.watch.finish()
                restore_settings()
        except Stop as stop:
            raise ReduceError(str(stop), statement.position) from None
        except KeyboardInterrupt:
            raise InterruptError("interrupted", statement.position) from None

    def _execute(self, statement: Statement) -> Result:
        try:
            return super().execute(statement)
        except ReduceError:
            raise
        except Exception as error:
            raise internal_error(error, statement.position) from error

    def survives(self, error: ReduceError) -> bool:
        """Ctrl-C twice in a row ends even a run that keeps going."""
        if isinstance(error, InterruptError):
            previous, self._interrupted_at = self._interrupted_at, monotonic()
            if self._interrupted_at - previous < _DOUBLE_PRESS_SECONDS:
                return False
        return super().survives(error)
