"""What the kernel and the cell magic share: cells in, typeset results and pictures out."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any

from modes.errors import ReduceError
from modes.lists import String
from reduce_py.engine import Engine
from reduce_py.frontend.dialogue import Dialogue
from reduce_py.frontend.supervisor import InterruptError
from reduce_py.frontend.watch import Watch
from reduce_py.packages.plot import Canvas
from reduce_py.printing.display import Display
from reduce_py.printing.formats import FORMAT, result_tree
from reduce_py.printing.latex import latex_of
from reduce_py.printing.result import Result

_LONGEST_TYPESET = 5000
"""A longer result, in characters, would freeze the browser; it is shown as text."""


class Notebook(Dialogue):
    """`display` gets each result or picture in all its forms, by MIME type."""

    def __init__(self, display: Callable[[dict[str, Any]], None]) -> None:
        super().__init__(Engine(print, lambda text: print(text, file=sys.stderr)), Watch())
        self._display = display
        self.engine.state(Canvas).show_inline = self._show_picture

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
            if self._is_typeset(result) and len(text) <= _LONGEST_TYPESET:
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
        return not (wants_text or isinstance(result.value, String))

    def _show_picture(self, png: bytes) -> None:
        from base64 import b64encode

        self._publish({"image/png": b64encode(png).decode(), "text/plain": "<plot>"})

    def _publish(self, forms: dict[str, Any]) -> None:
        sys.stdout.flush()
        sys.stderr.flush()
        self._display(forms)
