"""What the kernel and the cell magic share: cells in, typeset results and pictures out."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from modes.errors import ReduceError
from modes.lists import String
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.frontend.dialogue import Dialogue
from reduce_py.frontend.supervisor import InterruptError
from reduce_py.frontend.watch import Watch
from reduce_py.interpreter import Quit
from reduce_py.library.inline import picture_forms
from reduce_py.library.value import LONGEST_TYPESET
from reduce_py.packages.plot import Canvas
from reduce_py.printing.display import Display
from reduce_py.printing.formats import FORMAT, result_tree
from reduce_py.printing.latex import latex_of
from reduce_py.printing.result import Result
from reduce_py.syntax.parser import Statement
from reduce_py.syntax.source import Source


def unprinted(text: str) -> str:
    """End a text so that its last result is not printed."""
    return f"{text.rstrip('; ')}\n$"


class Notebook(Dialogue):
    """`display` gets each result or picture in all its forms, by MIME type."""

    def __init__(self, engine: Engine, display: Callable[[dict[str, Any]], None]) -> None:
        super().__init__(engine, Watch())
        self._display = display
        self.engine.state(Canvas).show_inline = lambda png: self._publish(picture_forms(png))
        self.latest: Value = None
        """The value of the latest statement."""

    def execute(self, statement: Statement) -> Result:
        result = super().execute(statement)
        self.latest = result.value
        return result

    def value_of(self, expression: str) -> Value:
        """Evaluate a text that is no entry, and so leaves `ws` as it was."""
        latest_result = self.engine.environment.variable("ws")
        before, self.latest = latest_result.value, None
        try:
            with suppress(Quit):
                self.run_watched(Source("<expression>", unprinted(expression)))
        finally:
            latest_result.value = before
        return self.latest

    def survives(self, error: ReduceError) -> bool:
        """An error ends the cell, as in any notebook."""
        return self.engine.switches["errcont"] and not isinstance(error, InterruptError)

    def show(self, result: Result) -> None:
        output, texts = self.engine.output, list[str]()
        screen, output.screen = output.screen, texts.append
        try:
            super().show(result)
        finally:
            output.screen = screen
        for text in texts:
            forms = {"text/plain": text.strip("\n")}
            if self._is_typeset(result) and len(text) <= LONGEST_TYPESET:
                style = self.engine.style
                latex = latex_of(result_tree(result, Display(style)), style)
                forms["text/latex"] = rf"$\displaystyle {latex}$"
            self._publish(forms)

    def _is_typeset(self, result: Result) -> bool:
        """`off nat`, `on fort` and `on latex` ask for text to copy."""
        switches = self.engine.switches
        wants_text = not switches["nat"] or any(
            switches[name] for name in self.engine.catalogue[FORMAT]
        )
        return not (wants_text or result.text or isinstance(result.value, String))

    def _publish(self, forms: dict[str, Any]) -> None:
        sys.stdout.flush()
        sys.stderr.flush()
        self._display(forms)
