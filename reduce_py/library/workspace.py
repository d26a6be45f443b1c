"""An engine as the library uses it: silent, and safe to call from Python."""

from __future__ import annotations

import os
import re
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple, TypeVar

from modes.errors import ReduceError
from modes.foreign import Foreign
from modes.value import Form
from reduce_py.analysis.effects import Effects, effects_of, reach_of
from reduce_py.engine import Engine
from reduce_py.evaluation.declared import Declared
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.evaluation.stack import room_to_recurse
from reduce_py.interpreter import Interpreter, Quit
from reduce_py.library.ledger import Ledger
from reduce_py.recovery import recover
from reduce_py.syntax.declarations import read_mode
from reduce_py.syntax.lexer import END
from reduce_py.syntax.parser import Parser, Statement
from reduce_py.syntax.source import Source

T = TypeVar("T")

TEXT_NAME = "<string>"

_WORD_OR_TEXT = re.compile(r'"[^"]*"|%.*|(?:!.|\w)+')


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
        self.origin, self.digits = self, 0
        """For the values of `evalf`: their session's workspace, and their digits."""
        self.foreign: dict[type, ForeignClass] = {}
        self.coercions: dict[tuple[str, str], Callable[[Any], Any]] = {}
        """Those that have been registered, by the names of their two modes."""
        self.ledger = Ledger(self.engine)
        self.capitals: set[str] = set()
        """The names with capital letters that have come from Python, where case counts."""
        self._callers: list[str] = []
        self._lock, self._process = threading.RLock(), os.getpid()

    @contextmanager
    def working(self) -> Iterator[None]:
        """Take turns with other threads, and make an error of running out of room."""
        if self._process != os.getpid():  # The thread that held the lock did not survive a fork.
            self._lock, self._process = threading.RLock(), os.getpid()
        try:
            with self._lock, room_to_recurse():
                if not self._callers:
                    self.engine.journal.unwind()
                    self.ledger.tidy()
                yield
        except (KeyboardInterrupt, RecursionError, MemoryError) as failure:
            with self._lock:
                recover(self.engine, failure, what="expression")
            raise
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

    def may_change(self, form: Form) -> bool:
        """Tell whether a form may do more than rules can, for which every statement allows."""
        effects = effects_of(form)
        effects.called.discard("where")
        reach, allowed = reach_of(self.engine, effects), reach_of(self.engine, Effects())
        assigns = not (effects.assigned | reach.assigned) <= allowed.assigned
        return assigns or reach.assigns_through_locals or reach.disturbs > allowed.disturbs

    def run(self, source: Source) -> None:
        with self.working(), suppress(Quit):
            self.about_to_change()
            self.forget_output()
            self._warn_of_capitals(source.text)
            self.interpreter.run(source)

    def evaluate(self, form: Form, how: Callable[[Engine, Form], Any] = Engine.evaluate) -> Any:
        with self.working():
            if self._callers and self.may_change(form):
                self.about_to_change()
            self.forget_output()
            return how(self.engine, form)

    def keep_capitals(self, names: Iterable[str]) -> None:
        """Let text name these as they are spelled, unless it already means a variable so."""
        variables = self.engine.environment.variables
        for name in names:
            folded = variables.get(name.lower())
            if name != name.lower() and (folded is None or folded.value is UNBOUND):
                self.capitals.add(name)

    def _warn_of_capitals(self, script: str) -> None:
        """A script means the same in every session, so it is read in lower case."""
        if self.capitals and self.engine.grammar.folds_case:
            for name in sorted(self.capitals.intersection(_WORD_OR_TEXT.findall(script))):
                self.engine.warn(f"{name} is read as {name.lower()}; write {_escaped(name)}")

    def _parser(self, text: str) -> Parser:
        if self.capitals:
            text = _WORD_OR_TEXT.sub(
                lambda w: _escaped(w[0]) if w[0] in self.capitals else w[0], text
            )
        return Parser(Source(TEXT_NAME, text), self.engine.grammar)

    def statements(self, text: str) -> Sequence[Statement]:
        if not isinstance(text, str):
            raise TypeError(f"expected REDUCE text, not {type(text).__name__}")
        with self.working():
            return list(iter(self._parser(text).next_statement, None))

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
        parser = self._parser(text)
        found = reader(parser)
        if parser.peek().kind != END:
            raise parser.unexpected("nothing more")
        return found

    def mode(self, text: str) -> Declared:
        return self.engine.environment.declarations.mode(self.read(text, read_mode))

    def name(self, text: str) -> str:
        """Return a name as it is read in a text."""
        return self.read(text, Parser.name)


def _escaped(name: str) -> str:
    return "".join(f"!{letter}" if letter.isupper() else letter for letter in name)


COMMON = Workspace()
"""Serves the values that are made without a session, such as `reduce_py.pi`."""
