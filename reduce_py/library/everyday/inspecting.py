"""What a value is made of."""

from __future__ import annotations

from modes import balls
from modes.algebraic import Algebraic
from modes.arithmetic import is_scalar
from modes.errors import ReduceError
from modes.lists import List
from modes.value import Expression
from modes.value import Value as Internal
from reduce_py.library.everyday.table import applied, as_value, attribute, method
from reduce_py.library.inbound import home_of
from reduce_py.library.value import Value, call, wrap
from reduce_py.library.workspace import Workspace

_CONSTANTS = {*balls.CONSTANTS, "infinity"}


@attribute
def free_symbols(value: Value) -> set[Value]:
    """The names in a value, but for the constants and the variables that it binds."""
    workspace = value._workspace
    return {wrap(workspace, name) for name in _free_names(workspace, value._internal)}


def _free_names(workspace: Workspace, value: Internal) -> set[Internal]:
    if isinstance(value, Algebraic):
        return _free_names(workspace, workspace.evaluate(value.form))
    found: set[Internal] = set()
    for kernel in value.kernels if isinstance(value, Expression) else ():
        if kernel.args is None:
            found |= set() if kernel.head in _CONSTANTS else {kernel}
            continue
        builtin = workspace.engine.environment.operator(kernel.head).active_builtin
        bound = builtin.binds(kernel.args) if builtin and builtin.binds else ()
        found |= _free_names(workspace, List(kernel.args)).difference(bound)
    return found


@attribute
def is_number(value: Value) -> bool:
    """Whether a value is a scalar with no free symbol, as `pi + 1` is."""
    return is_scalar(value._internal) and not free_symbols(value)


@method
def has(value: object, /, *kernels: object) -> bool:
    """Tell whether any of these kernels occurs in a value."""
    return not all(call(home_of(value, k), "freeof", [value, k]) for k in kernels)


@method
def fraction(value: object, /) -> tuple[Value, Value]:
    """Return the numerator and the denominator."""
    return applied("num", value), applied("den", value)


@method
def coeff(value: object, x: object, n: int | None = None, /) -> Value:
    """List the coefficients of the powers of `x`, from 0 up; or return that of `x**n`."""
    return applied("coeff", value, x) if n is None else applied("coeffn", value, x, n)


def sole_symbol(value: object, user: str) -> Value:
    found = free_symbols(as_value(value))
    if len(found) != 1:
        raise ReduceError(f"{user} wants a variable, since {value} has {len(found) or 'none'}")
    return found.pop()
