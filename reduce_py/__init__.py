"""A computer algebra system that runs REDUCE scripts.

>>> from reduce_py import Session
>>> print(Session().eval("(x + 1)^2").df("x"))
2*(x + 1)

The names in `__all__` are the public interface. Every module under this one is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from reduce_py.version import __version__

if TYPE_CHECKING:
    from modes.errors import Position, ReduceError
    from reduce_py.library.descriptions import Analysis, Mode
    from reduce_py.library.session import Session
    from reduce_py.library.value import Value

__all__ = ["Analysis", "Mode", "Position", "ReduceError", "Session", "Value", "__version__"]

# The command line imports this package too, and must not wait for the library.
_HOMES = {
    "Analysis": "reduce_py.library.descriptions",
    "Mode": "reduce_py.library.descriptions",
    "Position": "modes.errors",
    "ReduceError": "modes.errors",
    "Session": "reduce_py.library.session",
    "Value": "reduce_py.library.value",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
