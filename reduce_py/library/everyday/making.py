"""Symbols, numbers, equations and functions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Unpack

from modes.errors import ReduceError
from modes.value import leaf_value
from reduce_py.library.digits import in_digits, in_floats
from reduce_py.library.everyday.table import applied, as_value, function, method
from reduce_py.library.inbound import as_form, home_of
from reduce_py.library.symbols import Assumptions, named_symbols
from reduce_py.library.value import Value, evaluated, wrap
from reduce_py.library.workspace import COMMON

if TYPE_CHECKING:
    from reduce_py.library.numeric import NumericFunction

_IN_DOUBLES = {"numpy", "scipy", "math"}


@function
def symbols(names: str, /, cls: object = None, **assumptions: Unpack[Assumptions]) -> Value:
    """`Session.symbols`, in the one session that serves all the values made without one.

    Any name can be called, so `cls=Function` changes nothing.
    """
    return wrap(COMMON, named_symbols(COMMON, names, assumptions))


@function
def Rational(numerator: int | str, denominator: int = 1, /) -> Value:
    """Return an exact fraction, where Python's `1/3` is a float."""
    return as_value(numerator) / denominator


@function
def Eq(left: object, right: object = 0, /) -> Value:
    """Return an equation, where `left == right` compares."""
    return applied("equal", left, right)


@function
def sympify(given: object, /) -> Value:
    """Return the value of REDUCE text, or of anything else that a session takes."""
    return evaluated(home_of(given), given)


@function
def lambdify(
    variables: object, value: object, /, modules: str | Sequence[str] = "numpy"
) -> NumericFunction:
    """Return a NumPy function of one variable, or of a list of them."""
    if not _IN_DOUBLES.issuperset([modules] if isinstance(modules, str) else modules):
        raise ValueError(f"lambdify computes with numpy, not with {modules}")
    return as_value(value).lambdify(variables)


@method
def evalf(value: object, /, n: int = 15, subs: Mapping[object, object] | None = None) -> Value:
    """Return a value in floats of `n` digits. What is computed from it is in such floats too."""
    if n < 1:
        raise ReduceError(f"evalf wants at least 1 digit, not {n}")
    exact = applied("sub", subs, value) if subs else sympify(value)
    workspace = in_digits(home_of(exact), n)
    with workspace.working():
        internal = leaf_value(as_form(workspace, exact)) if exact._internal is not None else None
        return wrap(workspace, in_floats(workspace.engine, internal))


@method
def latex(value: object, /) -> str:
    """Return a value as LaTeX, without the `$` around it."""
    return as_value(value)._latex()


@method
def pretty(value: object, /) -> str:
    """Return a value in two dimensions, as a script prints it."""
    return as_value(value)._pretty()
