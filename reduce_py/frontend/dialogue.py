"""A run made of numbered entries, as at the prompt or in a notebook."""

from __future__ import annotations

import re

from modes.errors import ReduceError
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.frontend.supervisor import InterruptError, Supervisor
from reduce_py.interpreter import Quit
from reduce_py.packages.core.history import History
from reduce_py.packages.core.manual import OVERVIEW
from reduce_py.printing.result import Result
from reduce_py.syntax.lexer import END, IncompleteInputError, Lexer, Token
from reduce_py.syntax.parser import Statement
from reduce_py.syntax.source import Source

_LONE_WORD = re.compile(r"\s*(help|exit)\s*[;$]?\s*", re.IGNORECASE)
_NEEDS_NO_TERMINATOR = re.compile(r"\s*(help(\s+\w+)?|bye|quit|exit)\s*", re.IGNORECASE)
_NESTING = {"begin": 1, "<<": 1, "end": -1, ">>": -1}


class Dialogue(Supervisor):
    number = 0
    """That of the entry that is running, or ran last."""
    _is_in_entry = False

    def enter(self, text: str, number: int | None = None) -> None:
        """Run one entry. An error that ends it is raised."""
        self.number = self.number + 1 if number is None else number
        source = Source(f"<input {self.number}>", text)
        lone = _LONE_WORD.fullmatch(text)
        if lone and self.engine.environment.variable(lone[1].lower()).value is UNBOUND:
            if lone[1].lower() == "exit":
                raise Quit
            self.engine.output.screen(OVERVIEW)
            return
        self._is_in_entry = True
        try:
            self.run_watched(source)
        finally:
            self._is_in_entry = False
            self.engine.state(History).inputs[self.number] = source

    def run_watched(self, source: Source) -> None:
        try:
            with self.watch.armed():
                self.engine.journal.unwind()
                self.run(source)
        except KeyboardInterrupt:
            raise InterruptError("interrupted") from None

    def execute(self, statement: Statement) -> Result:
        result = super().execute(statement)
        if self._is_in_entry and result.value is not None:
            self.engine.state(History).results[self.number] = result.value
        return result

    def survives(self, error: ReduceError) -> bool:
        """An error ends a file but not an entry, and Ctrl-C ends both."""
        if isinstance(error, InterruptError):
            return False
        return (self._is_in_entry and self.open_sources == 1) or super().survives(error)

    def is_complete(self, text: str) -> bool:
        """Tell whether `text` ends where a statement does. One with a mistake waits for its end."""
        if _NEEDS_NO_TERMINATOR.fullmatch(text):
            return True
        # A token after the text is lost only if a string or a comment is still open.
        tokens = self._tokens(f"{text}\n0")
        if not tokens or tokens.pop().offset <= len(text):
            return False
        depth, is_heading, is_ended = 0, False, True
        for token in tokens:
            word = token.word
            depth = max(depth + _NESTING.get(word, 0), 0)
            is_ended = word in (";", "$") and depth == 0 and not is_heading
            is_heading = word == "procedure" or (is_heading and word not in (";", "$"))
        return is_ended

    def _tokens(self, text: str) -> list[Token]:
        lexer, tokens = Lexer(Source("", text), self.engine.grammar), list[Token]()
        while True:
            try:
                token = lexer.read()
            except IncompleteInputError:
                return []
            except ReduceError:
                continue
            if token.kind == END:
                return tokens
            tokens.append(token)
