"""Where printed text goes: the screen, or a file named by `out`."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from typing import TextIO

from modes.errors import ReduceError
from reduce_py.syntax.source import file_error


class Output:
    def __init__(self, screen: Callable[[str], object]) -> None:
        self.screen = screen
        self._files: dict[str, TextIO] = {}
        self._current: TextIO | None = None
        self._open_line = ""

    def begin(self, text: str) -> None:
        """Write text, and leave its line open."""
        self._open_line += text

    @property
    def column(self) -> int:
        return len(self._open_line)

    @property
    def is_to_file(self) -> bool:
        return self._current is not None

    def end_line(self) -> None:
        if self._open_line:
            self.write("")

    def write(self, text: str) -> None:
        """Write text, and end its line. If a file fails, what follows goes to the screen."""
        file, text, self._open_line = self._current, self._open_line + text, ""
        if file is None:
            self.screen(text)
            return
        try:
            file.write(f"{text}\n")
            file.flush()
        except OSError as error:
            self._current = None
            raise file_error("write", file.name, error) from None

    def select(self, name: str | None) -> None:
        """Send output to a file, which is emptied unless it is open; or, for None, the screen."""
        self.end_line()
        if name is None:
            self._current = None
            return
        path = _identity(name)
        if path not in self._files:
            try:
                self._files[path] = _opened(os.path.expanduser(name))
            except (OSError, ValueError) as error:
                raise file_error("write", name, error) from None
        self._current = self._files[path]

    def shut(self, name: str) -> None:
        if (path := _identity(name)) not in self._files:
            raise ReduceError(f"{name} is not open")
        self.end_line()
        self._close(path)

    def close(self) -> None:
        self.end_line()
        for path in list(self._files):
            self._close(path)

    def _close(self, path: str) -> None:
        file = self._files.pop(path)
        if self._current is file:
            self._current = None
        # Every write is flushed, so what cannot be written now has been reported already.
        with suppress(OSError):
            file.close()


def _identity(name: str) -> str:
    try:
        return os.path.realpath(os.path.expanduser(name))
    except (OSError, ValueError):
        return name


def _opened(path: str) -> TextIO:
    return open(path, "w", encoding="utf-8", errors="replace")
