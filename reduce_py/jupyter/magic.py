"""The `%%reduce` cell magic, and `%reduce` for one line. They share one session."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from modes.errors import ReduceError
from reduce_py.interpreter import Quit
from reduce_py.jupyter.notebook import Notebook


class CellError(ReduceError):
    """IPython shows this as the message alone, and still stops "Run All"."""

    def _render_traceback_(self) -> list[str]:
        return self.report().splitlines()


def register_magic(shell: Any) -> None:
    notebook = Notebook(lambda forms: shell.display_pub.publish(forms))

    def reduce(line: str, cell: str | None = None) -> None:
        """Run REDUCE statements, and show their results typeset."""
        try:
            with suppress(Quit):
                notebook.enter("\n".join(filter(None, (line, cell))))
        except ReduceError as error:
            raise CellError(error.message, error.position) from None

    shell.register_magic_function(reduce, "line_cell")
