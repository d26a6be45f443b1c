"""Find our own `modes`, which is a top-level name that a user's file may have too."""

from __future__ import annotations

import os
import sys
from functools import cache
from importlib import import_module

_HOME = os.path.dirname(os.path.dirname(__file__))


def prefer_own_modules() -> None:
    """Let no file in the current folder hide a module that one of our programs needs."""
    if sys.path[:1] == [_current_folder()] and sys.path[0] != _HOME:
        sys.path.append(sys.path.pop(0))
    sys.path.insert(0, _HOME)
    try:
        import_module("modes")
    finally:
        sys.path.remove(_HOME)


@cache
def require_own_modes() -> None:
    """Name the file that is in the way. The library cannot take the name from its host."""
    from importlib.util import find_spec

    found = find_spec("modes")
    if found is None or found.origin is None:
        return
    if os.path.realpath(os.path.dirname(found.origin)) != os.path.realpath(f"{_HOME}/modes"):
        raise ImportError(f"{found.origin} hides the package modes of reduce-py: rename it")


def _current_folder() -> str | None:
    try:
        return os.getcwd()
    except OSError:
        return None
