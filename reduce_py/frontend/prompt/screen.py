"""A dialogue on a terminal: results are as wide as its window, and not endlessly long."""

from __future__ import annotations

from shutil import get_terminal_size

from reduce_py.frontend.dialogue import Dialogue
from reduce_py.printing.result import Result

_NARROWEST = 30
_MOST_LINES, _LINES_OF_A_CUT_RESULT = 400, 40


class ScreenDialogue(Dialogue):
    _width = 80
    """The line length at the start, or as last taken from the window. Any other is the user's."""

    def enter(self, text: str, number: int | None = None) -> None:
        style = self.engine.style
        if style.line_length == self._width:
            style.line_length = self._width = max(get_terminal_size().columns, _NARROWEST)
        super().enter(text, number)

    def show(self, result: Result) -> None:
        output, texts = self.engine.output, list[str]()
        with self.engine.journal.temporary():
            self.engine.journal.assign(output, "screen", texts.append)
            super().show(result)
        if texts:
            output.screen(_cut("\n".join(texts)))


def _cut(text: str) -> str:
    lines = text.split("\n")
    if len(lines) <= _MOST_LINES:
        return text
    shown = "\n".join(lines[:_LINES_OF_A_CUT_RESULT]).rstrip()
    more = len(lines) - _LINES_OF_A_CUT_RESULT
    return f"{shown}\n\n... and {more:,} more lines, which `write ws;` prints too\n"
