"""What Python does not tell of the running thread: its stack's size and its recursion limit."""

from __future__ import annotations

import ctypes
import sys
import threading
from ctypes import POINTER, byref, c_int, c_size_t, c_void_p
from functools import partial

from modes.guards.journal import Journal

_LEAST_STACK_BYTES = 2 << 20
_ROOM_FOR_ATTRIBUTES = 256


class _ThreadState(ctypes.Structure):
    """The start of CPython 3.11's `PyThreadState`, which is the same in all its releases."""

    _fields_ = (
        ("previous", c_void_p),
        ("next", c_void_p),
        ("interpreter", c_void_p),
        ("is_initialized", c_int),
        ("is_static", c_int),
        ("frames_left", c_int),
        ("frames_allowed", c_int),
    )


_own_state = ctypes.PYFUNCTYPE(POINTER(_ThreadState))(("PyThreadState_Get", ctypes.pythonapi))


def raise_own_limit(frames: int, changes: Journal) -> None:
    """Allow this thread more frames, on Python 3.11. The limit of the others stays as it is."""
    assert sys.version_info[:2] == (3, 11)
    outer = _own_state().contents.frames_allowed
    changes.record(partial(_set_limit, threading.get_ident(), outer))
    _set_limit(threading.get_ident(), max(frames, outer))


def _set_limit(thread: int, frames: int) -> None:
    if thread == threading.get_ident():
        state = _own_state().contents
        state.frames_left += frames - state.frames_allowed
        state.frames_allowed = frames


def own_stack_bytes() -> int:
    """Return the size of the stack of a thread other than the first, on Linux."""
    system, size = ctypes.pythonapi, c_size_t()
    attributes = ctypes.create_string_buffer(_ROOM_FOR_ATTRIBUTES)
    if system.pthread_getattr_np(c_void_p(threading.get_ident()), attributes) != 0:
        return _LEAST_STACK_BYTES
    system.pthread_attr_getstacksize(attributes, byref(size))
    system.pthread_attr_destroy(attributes)
    return size.value
