"""The script's Lisp functions, and calls of them from either mode."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NoReturn, Protocol

from attrs import frozen

from modes.errors import ReduceError
from modes.value import Compound, Value
from reduce_py.analysis.effects import Effects
from reduce_py.engine import Engine
from reduce_py.evaluation.nodes import MAX_DEPTH
from reduce_py.packages.symbolic import refusals
from reduce_py.packages.symbolic.crossing import aeval, opened, simp
from reduce_py.packages.symbolic.data import Code, Datum
from reduce_py.packages.symbolic.primitives import PRIMITIVES, wrong_count


class Definition(Protocol):
    @property
    def count(self) -> int: ...

    @property
    def statement(self) -> Compound: ...

    def compiled(self, engine: Engine) -> Code:
        """Make the code, for the declarations that hold now."""


class Link:
    """What compiled code calls for a name and a count of arguments. It is bound when first used."""

    __slots__ = ("code", "count", "engine", "name")

    def __init__(self, engine: Engine, name: str, count: int) -> None:
        self.engine, self.name, self.count = engine, name, count
        self.code: Code = self.bind_and_call

    def bind_and_call(self, depth: int, *args: Datum) -> Datum:
        engine, name = self.engine, self.name
        if definition := engine.state(Procedures).definitions.get(name):
            if definition.count != self.count:
                raise wrong_count(name, definition.count, self.count)
            self.code = definition.compiled(engine)
            return self.code(depth, *args)
        if is_algebraic(engine, name):
            value = engine.call(name, *[simp(engine, arg) for arg in args])
            return aeval(engine, value)
        if name in PRIMITIVES:
            return PRIMITIVES[name].call(engine, args)
        if name in refusals.FUNCTIONS:
            raise refusals.outside(f"the function {name}", refusals.FUNCTIONS[name])
        raise ReduceError(f"{name} is not a Lisp function")


class Procedures:
    """One session's."""

    def __init__(self) -> None:
        self.definitions: dict[str, Definition] = {}
        self.operators: dict[str, SymbolicOperator] = {}
        self.links: dict[tuple[str, int], Link] = {}

    def __getstate__(self) -> dict[str, object]:
        operators = {name: each for name, each in self.operators.items() if each.is_in_force}
        return {"definitions": self.definitions, "operators": operators, "links": {}}

    def resume(self, engine: Engine) -> None:
        for name in list(self.operators):
            declare_operator(engine, name)
        for name, definition in self.definitions.items():
            if not is_algebraic(engine, name):
                engine.environment.operator(name).explained_as = definition.statement

    def forget_code(self, name: str | None = None) -> None:
        """Have one function compiled again when it is next called; or else all."""
        for link in self.links.values():
            if name in (None, link.name):
                link.code = link.bind_and_call


def link_to(engine: Engine, name: str, count: int) -> Link:
    links = engine.state(Procedures).links
    if (name, count) not in links:
        links[name, count] = Link(engine, name, count)
    return links[name, count]


def meanings_changed(engine: Engine) -> None:
    """Say that a name in Lisp code may no longer mean what it did when that was compiled."""
    engine.state(Procedures).forget_code()
    engine.changed(in_meaning=True)


def is_algebraic(engine: Engine, name: str) -> bool:
    """Tell whether a name is that of one of the script's algebraic procedures."""
    procedure = engine.environment.operator(name).procedure
    return procedure is not None and not isinstance(procedure, SymbolicOperator)


def is_defined(engine: Engine, name: str) -> bool:
    return name in engine.state(Procedures).definitions or is_algebraic(engine, name)


def define(engine: Engine, name: str, definition: Definition) -> Datum:
    procedures = engine.state(Procedures)
    if name in procedures.definitions:
        engine.warn(f"{name} is redefined")
    procedures.definitions[name] = definition
    engine.environment.operator(name).explained_as = definition.statement
    procedures.forget_code(name)
    if name in PRIMITIVES or name in engine.grammar.commands:
        meanings_changed(engine)
    if is_algebraic(engine, name):
        declare_operator(engine, name)
    return name


def deeper(engine: Engine, code: Code, args: Sequence[Datum]) -> Datum:
    """Call compiled code from outside, where the depth of calls is the session's to count."""
    depth = engine.depth
    if depth >= MAX_DEPTH:
        never_finishes("this function")
    engine.depth = depth + 1
    try:
        return code(depth, *args)
    finally:
        engine.depth = depth


def never_finishes(what: str) -> NoReturn:
    raise ReduceError(f"{what} is too deep, or never finishes: {MAX_DEPTH} calls are nested")


@frozen(eq=False)
class SymbolicOperator:
    """A Lisp function as an algebraic procedure."""

    engine: Engine
    name: str

    @property
    def is_in_force(self) -> bool:
        return self.engine.environment.operator(self.name).procedure is self

    def call(self, args: Sequence[Value]) -> Value:
        engine = self.engine
        data = list(map(partial(opened, engine), args))
        return simp(engine, deeper(engine, link_to(engine, self.name, len(data)).code, data))


def declare_operator(engine: Engine, name: str) -> None:
    """Let algebraic code call the Lisp function of this name, which need not be defined yet."""
    if is_algebraic(engine, name) and name not in engine.state(Procedures).definitions:
        return
    operator = engine.environment.claim(name)
    operator.procedure = engine.state(Procedures).operators[name] = SymbolicOperator(engine, name)
    operator.array = None
    engine.grammar.user_names.add(name)
    engine.procedure_effects[name] = Effects(called={"lisp"})
    engine.changed((name,))
