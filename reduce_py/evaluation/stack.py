"""Let Python recurse as deep as a script may, and no deeper than the C stack can bear.

Before 3.12, Python counts frames but does not watch the C stack, which a frame uses whenever it
is called through C, as by `map` or `hash`. Overflowing that stack kills the process.
"""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import TypeVar

from modes.guards.memory import free_memory

T = TypeVar("T")

_MAX_FRAMES = 600_000
_STACK_BYTES_PER_FRAME = 800
_FIXED_STACK_BYTES = (2 if sys.platform == "win32" else 8) << 20


class _Room:
    """The limits belong to the process, so the first to enter raises them and the last restores."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.frames_allowed: list[int] = []
        self.outer_frames = 0

    def enter(self, frames: int) -> None:
        with self.lock:
            if not self.frames_allowed:
                self.outer_frames = sys.getrecursionlimit()
            self.frames_allowed.append(frames)
            sys.setrecursionlimit(max(self.outer_frames, *self.frames_allowed))

    def leave(self, frames: int) -> None:
        with self.lock:
            self.frames_allowed.remove(frames)
            sys.setrecursionlimit(max([self.outer_frames, *self.frames_allowed]))


_ROOM = _Room()


@contextmanager
def room_to_recurse() -> Iterator[None]:
    """Raise Python's recursion limit for a while, so that the session's own limit comes first."""
    with _large_stack() as size:
        is_watched = sys.version_info >= (3, 12)
        frames = _MAX_FRAMES if is_watched else min(_MAX_FRAMES, size // _STACK_BYTES_PER_FRAME)
        _ROOM.enter(frames)
        try:
            yield
        finally:
            _ROOM.leave(frames)


@contextmanager
def _large_stack() -> Iterator[int]:
    """Yield the size of the C stack. On Linux the main thread's grows, up to a limit we may set."""
    if sys.platform != "linux" or threading.current_thread() is not threading.main_thread():
        yield _FIXED_STACK_BYTES
        return
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
    size = _affordable_stack() if hard < 0 else min(_affordable_stack(), hard)
    resource.setrlimit(resource.RLIMIT_STACK, (soft if soft < 0 else max(soft, size), hard))
    try:
        yield size
    finally:
        resource.setrlimit(resource.RLIMIT_STACK, (soft, hard))


@cache
def _affordable_stack() -> int:
    return max(_FIXED_STACK_BYTES, min(_MAX_FRAMES * _STACK_BYTES_PER_FRAME, free_memory() // 3))


def in_one_chunk(run: Callable[[], T]) -> T:
    """Run a function with room for many frames in one piece of memory.

    CPython keeps frames in chunks of 16 kB, and maps and unmaps one whenever a call crosses the
    end of the last. A recursion that plays around that place runs several times slower.
    """
    return run()


# A chunk is a power of two in size, so this frame leaves half of its own to those above it.
in_one_chunk.__code__ = in_one_chunk.__code__.replace(co_stacksize=1 << 17)
