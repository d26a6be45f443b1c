"""Read an entry, run it, and ask for the next."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from modes.errors import ReduceError
from reduce_py.frontend.dialogue import Dialogue
from reduce_py.frontend.terminal import is_terminal
from reduce_py.interpreter import Quit
from reduce_py.syntax.source import Source


def converse(dialogue: Dialogue, scripts: Iterable[Source]) -> None:
    """Run the scripts, up to any error, and then the user's entries until `bye` or Ctrl-D."""
    try:
        with suppress(Quit), _reporting(dialogue):
            for script in scripts:
                dialogue.run_watched(script)
        with suppress(Quit):
            for entry in _entries(dialogue):
                with _reporting(dialogue):
                    dialogue.enter(entry)
    finally:
        dialogue.engine.output.close()


@contextmanager
def _reporting(dialogue: Dialogue) -> Iterator[None]:
    try:
        yield
    except ReduceError as error:
        dialogue.engine.report(error.report())
    except KeyboardInterrupt:
        dialogue.engine.report("interrupted")


def _entries(dialogue: Dialogue) -> Iterator[str]:
    if is_terminal(sys.stdin):
        from reduce_py.frontend.prompt.editor import edited_entries

        return edited_entries(dialogue)
    return _piped_entries(dialogue)


def _piped_entries(dialogue: Dialogue) -> Iterator[str]:
    """Answer a program, such as an editor, entry by entry and without prompts."""
    entry = ""
    for line in sys.stdin.buffer if sys.stdin else ():
        entry += line.decode(errors="replace").replace("\r\n", "\n")
        if dialogue.is_complete(entry):
            if entry.strip():
                yield entry
            entry = ""
    if entry:
        yield entry
