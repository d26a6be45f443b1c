"""The standard built-ins as Python functions, such as `reduce_py.sin`."""

from __future__ import annotations

from collections.abc import Callable
from inspect import cleandoc
from keyword import iskeyword

from modes.kernel import Kernel
from reduce_py.context.index import STANDARD
from reduce_py.evaluation.builtins import BUILTIN, SYMPY_NAME, Builtin
from reduce_py.library import everyday
from reduce_py.library.inbound import home_of
from reduce_py.library.value import Value, call, wrap
from reduce_py.library.workspace import COMMON


def _standard(kind: str) -> set[str]:
    return {name for kinds in STANDARD.values() for name in kinds.get(kind, "").split()}


BUILTIN_NAMES = {
    name
    for name in _standard("builtin") - _standard("command")
    if name.isidentifier() and not iskeyword(name)
}
CONSTANTS = {"pi": "pi", "E": "e", "I": "i", "oo": "infinity"}
OTHER_NAMES = (_standard("sympy_name") | everyday.RENAMED.keys()) - BUILTIN_NAMES
"""SymPy's and NumPy's names for built-ins, such as `Abs`."""
NAMES = BUILTIN_NAMES | OTHER_NAMES | CONSTANTS.keys() | everyday.FUNCTIONS.keys()


def builtin_named(name: str) -> Builtin:
    catalogue = COMMON.engine.catalogue
    with COMMON.working():
        if name in OTHER_NAMES:
            name = everyday.RENAMED.get(name) or catalogue[SYMPY_NAME][name]
        return catalogue[BUILTIN][name]


def function_named(name: str) -> Callable[..., object] | Value:
    """Return what one of the `NAMES` means."""
    if name in CONSTANTS:
        return wrap(COMMON, Kernel(CONSTANTS[name]))
    if name in everyday.FUNCTIONS:
        return everyday.FUNCTIONS[name]
    builtin = builtin_named(name)

    def function(*args: object, **equations: object) -> Value | bool:
        return call(home_of(args, equations), builtin.name, args, equations)

    # By these names it pickles.
    function.__module__, function.__name__, function.__qualname__ = "reduce_py", name, name
    function.__doc__ = cleandoc(builtin.help)
    return function
