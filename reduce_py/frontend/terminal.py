"""Standard output and standard error, which may be closed, full or short of characters."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from typing import TextIO

_ERASE_LINE = "\r\x1b[K"


class OutputLost(BaseException):
    """Results can no longer be written, so the run ends. A closed pipe has no `reason`."""

    def __init__(self, reason: str | None) -> None:
        self.reason = reason


class Terminal:
    def __init__(self) -> None:
        self.can_show_progress = is_terminal(sys.stderr) and os.environ.get("TERM") != "dumb"
        self._progress = ""
        self._is_writing = False

    def write(self, text: str) -> None:
        try:
            self._write_line(sys.stdout, text)
        except OSError as error:
            raise OutputLost(
                None if isinstance(error, BrokenPipeError) else error.strerror
            ) from None

    def report(self, text: str) -> None:
        with suppress(OSError):
            self._write_line(sys.stderr, text)

    def show_progress(self, text: str) -> None:
        """Keep one line of standard error up to date. A timer calls this at any moment."""
        if text != self._progress and not self._is_writing:
            self._progress = text
            with suppress(OSError):
                width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
                shown = text[-(width - 1) :].encode(sys.stderr.encoding, "replace")
                os.write(sys.stderr.fileno(), _ERASE_LINE.encode() + shown)

    def _write_line(self, stream: TextIO | None, text: str) -> None:
        if stream is None:
            return
        self.show_progress("")
        self._is_writing = True
        try:
            try:
                stream.write(f"{text}\n")
            except UnicodeEncodeError:
                encoded = f"{text}\n".encode(stream.encoding, "backslashreplace")
                stream.write(encoded.decode(stream.encoding))
            stream.flush()
        except OSError:
            _discard(stream)
            raise
        finally:
            self._is_writing = False


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def _discard(stream: TextIO) -> None:
    """Keep Python from trying the broken stream again, aloud, when it exits."""
    with suppress(OSError), open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
