"""Where printed text goes: the screen, or a file named by `out`."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, TextIO

from modes.errors import ReduceError


class Output:
    def __init__(self, screen: Callable[[str], Any]) -> None:
        self.screen = screen
        self._files: dict[Path, TextIO] = {}
        self._current: Path | None = None

    def write(self, text: str) -> None:
        """Write text, and end its line."""
        if self._current is None:
            self.screen(text)
            return
        try:
            file = self._files[self._current]
            file.write(f"{text}\n")
            file.flush()
        except OSError as error:
            raise ReduceError(f"cannot write {self._current.name}: {error.strerror}") from None

    def select(self, name: str | None) -> None:
        """Send output to a file, which is emptied unless it is open; or, for None, the screen."""
        try:
            path = None if name is None else Path(name).resolve()
            if path is not None and path not in self._files:
                self._files[path] = path.open("w", encoding="utf-8")
        except (OSError, ValueError) as error:
            raise ReduceError(f"cannot write {name}: {getattr(error, 'strerror', error)}") from None
        self._current = path

    def shut(self, name: str) -> None:
        path = Path(name).resolve()
        if path not in self._files:
            raise ReduceError(f"{name} is not open")
        self._close(path)

    def close(self) -> None:
        for path in list(self._files):
            self._close(path)

    def _close(self, path: Path) -> None:
        if self._current == path:
            self._current = None
        try:
            self._files.pop(path).close()
        except OSError as error:
            raise ReduceError(f"cannot write {path.name}: {error.strerror}") from None
