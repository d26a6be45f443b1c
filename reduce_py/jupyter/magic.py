"""The `%%reduce` cell magic, and `%reduce` for one line. They share one session."""

from __future__ import annotations

import re
import sys
from contextlib import suppress
from functools import partial
from typing import Any

from IPython.core.magic import no_var_expand

from modes.errors import ReduceError
from reduce_py.interpreter import Quit
from reduce_py.jupyter.notebook import Notebook, unprinted
from reduce_py.library.session import Session
from reduce_py.library.value import Value, wrap

_ASSIGNED = re.compile(r"= *get_ipython\(\)\.run_line_magic\('reduce(?=')")


class CellError(ReduceError):
    """IPython shows this as the message alone, and still stops "Run All"."""

    def _render_traceback_(self) -> list[str]:
        return self.report().splitlines()


def register_magic(shell: Any) -> None:
    session = Session()
    workspace, engine = session._workspace, session._workspace.engine
    notebook = Notebook(engine, lambda forms: shell.display_pub.publish(forms))

    def enter(text: str) -> None:
        # The session keeps quiet when Python calls it, but not in a cell.
        quiet = engine.output.screen, engine.report
        try:
            engine.output.screen, engine.report = print, partial(print, file=sys.stderr)
            with suppress(Quit):
                notebook.enter(text)
        except ReduceError as error:
            raise CellError(error.message, error.position) from None
        finally:
            engine.output.screen, engine.report = quiet

    @no_var_expand
    def reduce(line: str, cell: str | None = None) -> None:
        """Run REDUCE statements, and show their results typeset.

        `v = %reduce x^2` gives Python the value instead, and `s = %reduce` the session.
        """
        enter("\n".join(filter(None, (line, cell))))

    @no_var_expand
    def reduce_value(line: str) -> Session | Value:
        """What `%reduce` means on the right of an assignment."""
        if not line.strip():
            return session
        notebook.latest = None
        enter(unprinted(line))
        return wrap(workspace, notebook.latest)

    shell.register_magic_function(reduce, "line_cell")
    shell.register_magic_function(reduce_value, "line")
    shell.input_transformers_post.append(_ask_for_values)


def _ask_for_values(lines: list[str]) -> list[str]:
    """A magic cannot tell whether its result is wanted, but the cell's Python code shows it."""
    return [_ASSIGNED.sub(r"\g<0>_value", line) for line in lines]
