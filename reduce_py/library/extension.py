"""Make Python functions operators, and Python classes modes, in one session's mode table."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from attrs import frozen

from modes.arithmetic import follow
from modes.errors import ReduceError
from modes.foreign import Foreign, foreign_mode
from modes.kernel import Kernel
from modes.lists import List, String
from modes.rational import RATIONAL
from modes.value import Expression, checked
from modes.value import Value as Internal
from reduce_py.analysis.overloads import Overload, add_overload, is_users
from reduce_py.evaluation.declarations import ANYTHING
from reduce_py.evaluation.declared import NUMBER_MODES, Declared, ListOf, TableMode, admit
from reduce_py.library.inbound import as_form
from reduce_py.library.value import to_python, wrap
from reduce_py.library.workspace import ForeignClass, Workspace

_COERCION_COST = 10
"""Dearer than the system's own, so that no route between its modes leads through a user's."""


@frozen(eq=False)
class PythonFunction:
    """A registered function, as an overload calls it."""

    workspace: Workspace
    name: str
    function: Callable[..., Any]
    parameters: Sequence[Declared]
    result: Declared

    def __call__(self, args: Sequence[Internal]) -> Internal:
        returned = _call(self.workspace, self.name, self.function, self.parameters, args)
        if returned is NotImplemented:
            return Kernel(self.name, tuple(args))
        return _taken(self.workspace, self.name, self.result, returned)


def add_function(
    workspace: Workspace,
    name: str,
    function: Callable[..., Any],
    parameters: Sequence[Declared],
    result: Declared,
) -> None:
    run = PythonFunction(workspace, name, function, parameters, result)
    add_overload(workspace.engine, name, Overload(tuple(parameters), result, run))


def add_class(workspace: Workspace, name: str, cls: type, prefix: Callable[[Any], Any]) -> None:
    engine = workspace.engine
    if engine.environment.declarations.is_taken(name):
        raise ReduceError(f"{name} is already a mode")
    if cls in workspace.foreign or cls.__module__ in ("builtins", "reduce_py"):
        raise ReduceError(f"the class {cls.__name__} already has a meaning")
    mode: Any = foreign_mode(name)
    with engine.extending_table() as table:
        table.add_mode(mode)
    engine.environment.declarations.modes[name] = TableMode(mode)
    workspace.foreign[cls] = ForeignClass(mode.cls, prefix)


def add_coercion(
    workspace: Workspace, source: Declared, target: Declared, function: Callable[[Any], Any]
) -> None:
    engine, name = workspace.engine, f"{source}2{target}"
    if not (isinstance(source, TableMode) and isinstance(target, TableMode)):
        raise ReduceError("a coercion joins two single modes, not lists or unions")
    if source is target or not (is_users(source) or is_users(target)):
        raise ReduceError("a coercion leads into one of your own modes, or out of one")

    def coerce(value: Internal) -> Internal:
        narrow = value if source.bound.narrow is None else source.bound.narrow(value)
        returned = _taken(
            workspace, name, target, _call(workspace, name, function, [source], [narrow])
        )
        coerced = admit(engine, f"the result of {name}", target, returned)
        # The table hands a concrete function values that are held in just its mode.
        return follow(engine.arithmetic.table.path(type(coerced), target.bound) or (), coerced)

    coerce.__name__ = name
    with engine.extending_table() as table:
        table.coercion(source.bound.cls, target.bound, cost=_COERCION_COST)(coerce)
    workspace.coercions[source.name, target.name] = function


def _call(
    workspace: Workspace,
    name: str,
    function: Callable[..., Any],
    parameters: Sequence[Declared],
    args: Sequence[Internal],
) -> Any:
    given = [_given(workspace, mode, arg) for mode, arg in zip(parameters, args, strict=True)]
    with workspace.calling_out(name):
        return function(*given)


def _given(workspace: Workspace, mode: Declared, value: Internal) -> Any:
    """The declared mode, not the value, decides the Python type, so a function can rely on it."""
    mode = mode.member_for(value, workspace.engine.arithmetic)
    if mode.bound is RATIONAL:
        return Fraction(to_python(workspace, value))
    if mode.bound is List.mode:
        element = mode.element if isinstance(mode, ListOf) else ANYTHING
        return [_given(workspace, element, item) for item in checked(List, value).items]
    if mode.bound is String.mode:
        return checked(String, value).text
    if mode.bound in NUMBER_MODES and isinstance(value, Expression):
        return float(wrap(workspace, value))
    if mode.bound in NUMBER_MODES or issubclass(mode.bound.cls, Foreign):
        return to_python(workspace, value)
    return wrap(workspace, value)


def _taken(workspace: Workspace, name: str, mode: Declared, returned: object) -> Internal:
    if mode.bound is String.mode and isinstance(returned, str):
        return String(returned)
    with workspace.calling_out(name):
        form = as_form(workspace, returned)
        return form if type(form) is int or isinstance(form, Foreign) else workspace.evaluate(form)
