"""The way to SymPy and back. Import SymPy itself from here, which an interrupt cannot spoil."""

import signal
import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

__all__ = ["sympy"]


def _imported_whole(name: str) -> ModuleType:
    """Hold Ctrl-C and timeouts until the import is over, and leave no half of it if it fails."""
    can_hold, known = hasattr(signal, "pthread_sigmask"), set(sys.modules)
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, ()) if can_hold else ()
    try:
        if can_hold:
            signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGALRM))
        return import_module(name)
    except BaseException:
        for module in sys.modules.keys() - known:
            if module.partition(".")[0] in (name, "mpmath"):
                del sys.modules[module]
        raise
    finally:
        if can_hold:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)


if TYPE_CHECKING:
    import sympy
else:
    sympy = _imported_whole("sympy")
