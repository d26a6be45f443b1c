"""Let Python recurse as deep as a script may, and no deeper than the C stack can bear.

Python 3.11 counts frames but does not watch the C stack, which a frame uses whenever it is called
through C, as by `map` or `hash`. Overflowing that stack kills the process. So there the limit
follows the stack's size, and is raised only for the thread that asks. Later versions watch the
stack themselves, and the process's limit is raised while any session is at work.
"""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from typing import TypeVar

from modes.guards.journal import Journal
from modes.guards.memory import free_memory
from modes.guards.settings import restore_settings

T = TypeVar("T")

_MAX_FRAMES = 600_000
_STACK_BYTES_PER_FRAME = 800
_USUAL_STACK_BYTES = (2 if sys.platform == "win32" else 8) << 20


class _Thread(threading.local):
    has_room = False


class _ProcessLimit:
    """The first thread to enter raises the recursion limit, and the last to leave restores it."""

    def __init__(self) -> None:
        self.renew_lock()
        self._threads: set[int] = set()
        self._outer = 0

    def renew_lock(self) -> None:
        self._lock = threading.Lock()

    def raise_to(self, frames: int, changes: Journal) -> None:
        changes.record(partial(self._leave, thread := threading.get_ident()))
        with self._lock:
            self._outer = self._outer or sys.getrecursionlimit()
            self._threads.add(thread)
            sys.setrecursionlimit(max(self._outer, frames))

    def _leave(self, thread: int) -> None:
        with self._lock:
            self._threads.discard(thread)
            if self._outer and not self._threads:
                sys.setrecursionlimit(self._outer)
                self._outer = 0


_THREAD, _PROCESS_LIMIT = _Thread(), _ProcessLimit()
with suppress(AttributeError):  # Windows cannot fork.
    os.register_at_fork(after_in_child=_PROCESS_LIMIT.renew_lock)


@contextmanager
def room_to_recurse(*, owns_process: bool = False) -> Iterator[None]:
    """Raise Python's recursion limit for a while, so that the session's own limit comes first.

    All work is done in here, so the outermost also puts back the settings of FLINT and mpmath.
    """
    if _THREAD.has_room:
        yield
        return
    changes = Journal()
    try:
        with changes.temporary():
            changes.record(restore_settings)
            changes.assign(_THREAD, "has_room", True)
            _make_room(changes, owns_process)
            yield
    finally:
        changes.unwind()  # An interrupt may have cut the first unwinding short.


def _make_room(changes: Journal, owns_process: bool) -> None:
    frames = min(_MAX_FRAMES, _stack_bytes(changes) // _STACK_BYTES_PER_FRAME)
    if sys.version_info >= (3, 12):
        _PROCESS_LIMIT.raise_to(_MAX_FRAMES, changes)
    elif owns_process:
        _PROCESS_LIMIT.raise_to(frames, changes)
    else:
        from reduce_py.evaluation.thread_state import raise_own_limit

        raise_own_limit(frames, changes)


def _stack_bytes(changes: Journal) -> int:
    """Return the size of the C stack. On Linux the first thread's grows, to a limit we may set."""
    if sys.platform != "linux":
        return _USUAL_STACK_BYTES
    if threading.get_native_id() != os.getpid():
        from reduce_py.evaluation.thread_state import own_stack_bytes

        return own_stack_bytes()
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
    size = _affordable_stack() if hard < 0 else min(_affordable_stack(), hard)
    if 0 <= soft < size:
        changes.record(partial(resource.setrlimit, resource.RLIMIT_STACK, (soft, hard)))
        resource.setrlimit(resource.RLIMIT_STACK, (size, hard))
    return size


@cache
def _affordable_stack() -> int:
    return max(_USUAL_STACK_BYTES, min(_MAX_FRAMES * _STACK_BYTES_PER_FRAME, free_memory() // 3))


def in_one_chunk(run: Callable[[], T]) -> T:
    """Run a function with room for many frames in one piece of memory.

    CPython keeps frames in chunks of 16 kB, and maps and unmaps one whenever a call crosses the
    end of the last. A recursion that plays around that place runs several times slower.
    """
    return run()


# A chunk is a power of two in size, so this frame leaves half of its own to those above it.
in_one_chunk.__code__ = in_one_chunk.__code__.replace(co_stacksize=1 << 17)
