"""The one way to change the settings of FLINT and mpmath, which belong to the whole process.

    with working_precision(200):
        root = arb(2).sqrt()

A thread holds a lock for as long as it has a setting changed, so no other session computes with it.
Hence arithmetic on balls belongs inside such a block, and a generator must not yield in one.
"""

from __future__ import annotations

import os
import threading
from contextlib import suppress

from flint import ctx

from modes.guards.journal import Journal


class _Turn:
    """The lock, and the way back from the changes of the thread that holds it."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.changes = Journal()

    def is_ours(self) -> bool:
        is_owned: bool = self.lock._is_owned()  # type: ignore[attr-defined]
        return is_owned

    def end(self) -> None:
        if self.is_ours():
            self.changes.unwind()
            self.lock.release()

    def after_fork(self) -> None:
        """No other thread lives on in the child, to finish its turn."""
        if not self.is_ours():
            self.lock = threading.RLock()
            self.changes.unwind()


_TURN = _Turn()
with suppress(AttributeError):  # Windows cannot fork.
    os.register_at_fork(after_in_child=_TURN.after_fork)


class Setting:
    """A context in which an attribute of a library's settings has the given value."""

    __slots__ = ("_is_outermost", "_name", "_settings", "_start", "_value")

    def __init__(self, settings: object, name: str, value: int) -> None:
        self._settings, self._name, self._value = settings, name, value

    def __enter__(self) -> None:
        self._is_outermost = not _TURN.is_ours()
        if self._is_outermost:
            _TURN.lock.acquire()
        self._start = len(_TURN.changes)
        try:
            _TURN.changes.assign(self._settings, self._name, self._value)
        except BaseException:
            self.__exit__()
            raise

    def __exit__(self, *failure: object) -> None:
        _TURN.changes.unwind(self._start)
        if self._is_outermost:
            _TURN.lock.release()


def restore_settings() -> None:
    """Undo whatever this thread has left changed, as it may have if it was interrupted."""
    _TURN.end()


def working_precision(bits: int) -> Setting:
    return Setting(ctx, "prec", bits)


def current_precision() -> int:
    """Return the bits of the `working_precision` that is in force."""
    return ctx.prec


def mpmath_precision(bits: int) -> Setting:
    from mpmath import mp

    return Setting(mp, "prec", bits)


def series_length(terms: int) -> Setting:
    return Setting(ctx, "cap", terms)


def flint_threads(count: int) -> Setting:
    return Setting(ctx, "threads", count)
