"""An engine as the library uses it: silent, and safe to call from Python."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple, TypeVar

from modes.errors import ReduceError
from modes.foreign import Foreign
from modes.value import Form
from reduce_py.analysis.effects import Effects, effects_of, reach_of
from reduce_py.engine import Engine
from reduce_py.evaluation.stack import room_to_recurse
from reduce_py.interpreter import Interpreter, Quit
from reduce_py.syntax.lexer import END
from reduce_py.syntax.parser import Parser, Statement
from reduce_py.syntax.source import Source

T = TypeVar("T")

TEXT_NAME = "<string>"


class ForeignClass(NamedTuple):
    """A registered class: what holds its objects, and what gives an object's prefix list."""

    holder: type[Foreign]
    prefix: Callable[[Any], Any]


class Workspace:
    """A scratch workspace serves a value that was unpickled, and so has no session."""

    def __init__(self, *, optimizes: bool = True, is_scratch: bool = False) -> None:
        self.printed: list[str] = []
        self.warnings: list[str] = []
        self.engine = Engine(self.printed.append, self.warnings.append, optimizes=optimizes)
        self.interpreter = Interpreter(self.engine)
        self.is_scratch = is_scratch
        self.foreign: dict[type, ForeignClass] = {}
        self._callers: list[str] = []

    @contextmanager
    def working(self) -> Iterator[None]:
        """Turn the ways in which Python runs out of room into errors of the statement."""
        try:
            if not self._callers:
                self.engine.journal.unwind()
            with room_to_recurse():
                yield
        except RecursionError:
            raise ReduceError("the expression is nested too deeply") from None
        except MemoryError:
            raise ReduceError("there is not enough memory") from None
        except Quit:
            raise ReduceError("bye and quit end a script, and give no value") from None

    def forget_output(self) -> None:
        if not self._callers:
            self.printed.clear()
            self.warnings.clear()

    @contextmanager
    def calling_out(self, name: str) -> Iterator[None]:
        """Run a registered Python function. Whatever it raises becomes the statement's error."""
        self._callers.append(name)
        try:
            yield
        except (ReduceError, RecursionError, MemoryError):
            raise
        except Exception as error:
            raise ReduceError(f"{name} raised {type(error).__name__}: {error}") from error
        finally:
            self._callers.pop()

    def about_to_change(self) -> None:
        """The statement that called a Python function was analysed for the session as it was."""
        if self._callers:
            raise ReduceError(f"{self._callers[-1]} cannot change the session that is calling it")

    def _may_change(self, form: Form) -> bool:
        """Tell whether a form may do more than rules can, for which every statement allows."""
        effects = effects_of(form)
        effects.called.discard("where")
        reach, allowed = reach_of(self.engine, effects), reach_of(self.engine, Effects())
        assigns = not (effects.assigned | reach.assigned) <= allowed.assigned
        return assigns or reach.disturbs > allowed.disturbs

    def run(self, source: Source) -> None:
        self.about_to_change()
        self.forget_output()
        with self.working(), suppress(Quit):
            self.interpreter.run(source)

    def evaluate(self, form: Form, how: Callable[[Engine, Form], Any] = Engine.evaluate) -> Any:
        if self._callers and self._may_change(form):
            self.about_to_change()
        self.forget_output()
        with self.working():
            return how(self.engine, form)

    def statements(self, text: str) -> Sequence[Statement]:
        if not isinstance(text, str):
            raise TypeError(f"expected REDUCE text, not {type(text).__name__}")
        parser = Parser(Source(TEXT_NAME, text), self.engine.grammar)
        with self.working():
            return list(iter(parser.next_statement, None))

    def statement(self, text: str) -> Statement:
        """Read text that holds one expression or statement, with or without its `;`."""
        statements = self.statements(text)
        if len(statements) != 1:
            position = statements[1].position if statements else None
            raise ReduceError(f"expected one expression, but found {len(statements)}", position)
        return statements[0]

    def read(self, text: str, reader: Callable[[Parser], T]) -> T:
        """Read the whole of a text as one piece of syntax, such as a name or a mode."""
        if not isinstance(text, str):
            raise TypeError(f"expected a str, not {type(text).__name__}")
        parser = Parser(Source(TEXT_NAME, text), self.engine.grammar)
        found = reader(parser)
        if parser.peek().kind != END:
            raise parser.unexpected("nothing more")
        return found

    def name(self, text: str) -> str:
        """Return a name as a script would read it, with its letter case folded."""
        return self.read(text, Parser.name)
