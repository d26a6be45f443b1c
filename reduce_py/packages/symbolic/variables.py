"""Lisp's global variables. Switches, options and shared names are variables too."""

from __future__ import annotations

from functools import partial
from typing import NoReturn, Protocol

from modes.algebraic import Algebraic
from modes.errors import ReduceError
from modes.guards.journal import Span
from reduce_py.context.switches import SWITCH
from reduce_py.engine import Engine
from reduce_py.evaluation.environment import UNBOUND, Deferred
from reduce_py.packages.symbolic import refusals
from reduce_py.packages.symbolic.crossing import aeval, boxed
from reduce_py.packages.symbolic.data import Datum, Function, lisp_list, truth
from reduce_py.packages.symbolic.spelling import atom_text


class _Unset(Function):
    def __reduce__(self) -> str:
        return "UNSET"


UNSET = _Unset(0, lambda depth: None)
"""What a variable holds before it has been set."""


class Place(Protocol):
    @property
    def value(self) -> Datum: ...

    @value.setter
    def value(self, datum: Datum) -> None: ...


class Cell:
    __slots__ = ("value",)

    def __init__(self, value: Datum) -> None:
        self.value = value


class Variables:
    """One session's."""

    def __init__(self) -> None:
        own = {"$eol$": "\n", "lispsystem*": lisp_list("reduce-py"), "*mode": "symbolic"}
        self.cells = {name: Cell(value) for name, value in own.items()}
        self.fluids: set[str] = set()
        self.globals: set[str] = set()

    def cell(self, name: str) -> Cell:
        if name not in self.cells:
            self.cells[name] = Cell(UNSET)
        return self.cells[name]


class _Elsewhere:
    """A variable whose value the algebraic side keeps."""

    def __init__(self, engine: Engine, name: str) -> None:
        self.engine = engine
        self.name = name


class _Switch(_Elsewhere):
    @property
    def value(self) -> Datum:
        return truth(self.engine.switches[self.name[1:]])

    @value.setter
    def value(self, datum: Datum) -> None:
        self.engine.set_switch(self.name[1:], datum is not None)


class _Shared(_Elsewhere):
    @property
    def value(self) -> Datum:
        environment = self.engine.environment
        held = environment.variable(self.name).value
        is_deferred = held is UNBOUND or isinstance(held, Deferred)
        return self.name if is_deferred else aeval(self.engine, held)

    @value.setter
    def value(self, datum: Datum) -> None:
        environment = self.engine.environment
        variable = environment.variable(self.name)
        if datum == self.name:
            environment.replace(variable, UNBOUND)
        elif isinstance(datum, str) and self.name in environment.system_variables:
            environment.assign(variable, Algebraic(datum))  # An option means the word itself.
        elif variable.mode is not None:
            environment.assign(variable, self.engine.idempotency.fresh(boxed(datum)))
        else:
            environment.assign(variable, boxed(datum))


class _Refused(_Elsewhere):
    @property
    def value(self) -> Datum:
        if self.name not in self.engine.state(refusals.Excused).names:
            self._refuse()
        return None

    @value.setter
    def value(self, datum: Datum) -> None:
        if self.name != "depl*" or datum is not None:
            self._refuse()
        dependencies = self.engine.dependencies
        for kernel, causes in list(dependencies.declared.items()):
            for cause in list(causes):
                dependencies.unlink(kernel, cause)

    def _refuse(self) -> NoReturn:
        what = f"the variable {atom_text(self.name, escapes=True)}"
        raise refusals.outside(what, refusals.VARIABLES[self.name])


def place_of(engine: Engine, name: str) -> Place:
    if name in refusals.VARIABLES:
        return _Refused(engine, name)
    if name.startswith("*") and name[1:] in engine.catalogue[SWITCH]:
        return _Switch(engine, name)
    if is_shared(engine, name):
        return _Shared(engine, name)
    return engine.state(Variables).cell(name)


def is_shared(engine: Engine, name: str) -> bool:
    return name in engine.grammar.shared or name in engine.environment.system_variables


def is_fluid(engine: Engine, name: str) -> bool:
    is_declared = name in engine.state(Variables).fluids
    return is_declared or isinstance(place_of(engine, name), _Switch | _Refused)


def read(name: str, place: Place) -> Datum:
    if (datum := place.value) is UNSET:
        raise ReduceError(f"the Lisp variable {atom_text(name, escapes=True)} has no value")
    return datum


def assign(place: Place, datum: Datum) -> Datum:
    place.value = datum
    return datum


def rebound(engine: Engine, place: Place, datum: Datum) -> Span:
    """Give a variable a value until the end of the context that is returned."""
    span = engine.journal.temporary()
    engine.journal.record(partial(assign, place, place.value))
    place.value = datum
    return span
