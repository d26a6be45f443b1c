"""The line editor: numbered prompts, several lines to an entry, history and completion."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.filters import has_focus
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.layout.processors import TabsProcessor
from prompt_toolkit.lexers import PygmentsLexer
from prompt_toolkit.output import create_output
from prompt_toolkit.styles import Style

from reduce_py.engine import Engine
from reduce_py.frontend.completion import completions, word_before
from reduce_py.frontend.dialogue import Dialogue
from reduce_py.frontend.prompt.highlighting import lexer_for
from reduce_py.version import __version__

_BANNER = f"reduce-py {__version__}. End each statement with ; or $. Type help, or bye to leave."

# The terminal's own palette suits both light and dark backgrounds.
_STYLE = Style.from_dict(
    {
        "prompt": "bold ansigreen",
        "prompt-continuation": "ansigreen",
        "pygments.keyword": "bold",
        "pygments.name.builtin": "ansicyan",
        "pygments.name.variable": "ansimagenta",
        "pygments.literal.string": "ansiyellow",
        "pygments.comment": "ansibrightblack",
    }
)


def edited_entries(dialogue: Dialogue) -> Iterator[str]:
    """Yield what the user types, until Ctrl-D. Ctrl-C drops the entry being typed."""
    session: PromptSession[str] = PromptSession(
        multiline=True,
        prompt_continuation=lambda width, _, is_wrapped: ("" if is_wrapped else ". ").rjust(width),
        key_bindings=_keys(dialogue),
        history=_history(),
        completer=_NameCompleter(dialogue.engine),
        complete_while_typing=False,
        reserve_space_for_menu=4,
        lexer=PygmentsLexer(lexer_for(dialogue.engine.catalogue)),
        input_processors=[TabsProcessor(char1=" ", char2=" ")],
        style=_STYLE,
        include_default_pygments_style=False,
        output=create_output(always_prefer_tty=True),
    )
    dialogue.engine.report(_BANNER)
    while True:
        try:
            dialogue.engine.report("")
            entry = ""
            while not entry.strip():
                entry = session.prompt(f"{dialogue.number + 1}: ")
        except KeyboardInterrupt:
            continue
        except EOFError:
            return
        yield entry


def _keys(dialogue: Dialogue) -> KeyBindings:
    keys = KeyBindings()

    @keys.add("enter", filter=has_focus("DEFAULT_BUFFER"))
    def run_or_continue(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if buffer.complete_state and buffer.complete_state.current_completion:
            buffer.complete_state = None
        elif dialogue.is_complete(buffer.text):
            buffer.validate_and_handle()
        else:
            buffer.newline(copy_margin=not event.app.key_processor.input_queue)

    @keys.add("escape", "enter")
    def break_line(event: KeyPressEvent) -> None:
        event.current_buffer.newline()

    @keys.add("tab", filter=has_focus("DEFAULT_BUFFER"))
    def indent_or_complete(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        is_pasted = bool(event.app.key_processor.input_queue)
        before = buffer.document.current_line_before_cursor
        if not before.strip() or (is_pasted and not word_before(before)):
            buffer.insert_text("   ")
        elif buffer.complete_state:
            buffer.complete_next()
        else:
            buffer.start_completion(insert_common_part=True)

    return keys


class _NameCompleter(Completer):
    def __init__(self, engine: Engine) -> None:
        self.engine = engine

    def get_completions(self, document: Document, _: CompleteEvent) -> Iterable[Completion]:
        text = document.text_before_cursor
        for name, kind in completions(self.engine, text).items():
            yield Completion(name, -len(word_before(text)), display_meta=kind)


class _LastingHistory(FileHistory):
    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            super().store_string(string)


def _history() -> History:
    """Keep history in the user's state folder or, where that cannot be, for this run only."""
    try:
        variable = "LOCALAPPDATA" if sys.platform == "win32" else "XDG_STATE_HOME"
        folder = Path(os.environ.get(variable) or Path.home() / ".local" / "state") / "reduce-py"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        (folder / "history").open("a+b").close()
    except (OSError, RuntimeError):
        return InMemoryHistory()
    return _LastingHistory(folder / "history")
