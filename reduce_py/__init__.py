"""A computer algebra system that runs REDUCE scripts.

>>> from reduce_py import Session
>>> print(Session().eval("(x + 1)^2").df("x"))
2*(x + 1)

The public interface is the names in `__all__`, and the functions, such as `sin` and `symbols`.
Every module under this one is internal.
"""

from importlib import import_module
from importlib.machinery import PathFinder

from reduce_py.location import require_own_modes
from reduce_py.version import __version__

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


def __getattr__(name: str) -> object:
    if name in _HOMES:
        require_own_modes()
        return getattr(import_module(_HOMES[name]), name)
    # `from reduce_py import packages` asks here first, before it looks for a module.
    if not name.startswith("_") and PathFinder.find_spec(name, __path__) is None:
        require_own_modes()
        from reduce_py.library import functions

        if name in functions.NAMES:
            return globals().setdefault(name, functions.function_named(name))
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    from reduce_py.library import functions

    return sorted({*globals(), *__all__, *functions.NAMES})
