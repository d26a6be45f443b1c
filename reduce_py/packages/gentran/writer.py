"""Statements as lines: what the writers of all languages share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import ClassVar

from modes.errors import ReduceError
from modes.value import Compound, Form, head_of
from reduce_py.engine import Engine
from reduce_py.packages.gentran import statements as st
from reduce_py.packages.gentran.expressions import Expressions, Tokens, call_of
from reduce_py.packages.gentran.lowering import name_assigned
from reduce_py.packages.gentran.settings import Types, whole_setting
from reduce_py.syntax.forms import has_head

_SHORTEST_LINE = 20


class Writer(Expressions):
    """Writes the code of one command. A subclass has a method for each kind of statement."""

    prefix: ClassVar[str]
    """What the names of its settings begin with, as in `fortlinelen!*`."""
    margin: ClassVar[int] = 0
    continued: ClassVar[str] = ""
    """What ends a line that goes on."""
    type_names: ClassVar[Mapping[str, str]] = {}

    def __init__(self, engine: Engine, types: Types) -> None:
        super().__init__(engine, types)
        self.width = whole_setting(engine, f"{self.prefix}linelen*", _SHORTEST_LINE)
        self.tab = whole_setting(engine, "tablen*", 0)
        self.indent = self.margin + whole_setting(engine, f"{self.prefix}currind*", 0)
        self.pieces: list[str] = []
        self.routine: st.Routine | None = None

    def line(self, *tokens: str, label: str = "") -> None:
        """Write one statement's line, broken between tokens where it is too long."""
        line = start = label.ljust(self.indent)
        room = self.width - len(self.continued)
        for token in tokens:
            if len(line) + len(token) > room and line != start:
                self.pieces.append(f"{line}{self.continued}\n")
                line = start = self.continuation()
            line += token
        self.pieces.append(f"{line}\n")

    def continuation(self) -> str:
        return " " * (self.indent + 1)

    @contextmanager
    def indented(self) -> Iterator[None]:
        self.indent += self.tab
        yield
        self.indent -= self.tab

    def body(self, statement: st.Statement) -> None:
        with self.indented():
            self.write(statement)

    def write(self, statement: st.Statement) -> None:
        match statement:
            case st.Assign(target, value):
                self.variables.add(name_assigned(target))
                self.assign(target, value)
            case st.Group(statements):
                self.group(statements)
            case st.If():
                self.choice(statement)
            case st.For():
                self.variables.add(statement.counter)
                self.for_loop(statement)
            case st.While(test, body):
                self.while_loop(test, body)
            case st.Repeat(body, test):
                self.repeat_loop(body, test)
            case st.Call(call):
                self.call(call)
            case st.Jump(label):
                self.jump(label)
            case st.Label(name):
                self.label(name)
            case st.Return(value):
                self.leave(value)
            case st.Literal(text):
                self.pieces.append(text.replace("\t", " " * self.indent))
            case st.Routine():
                self._within(statement)

    def _within(self, routine: st.Routine) -> None:
        outer = self.routine, self.types
        self.routine, self.types = routine, Types(routine.declarations)
        self.variables.update(routine.parameters)
        self.define(routine)
        self.routine, self.types = outer

    def value_for(self, target: Form, value: Form) -> Tokens:
        return self.tokens(value, self.types.is_whole(name_assigned(target)))

    def plain_call(self, call: Compound) -> Tokens:
        return call_of(self.name(head_of(call)), self.counts(call[1:]))

    def type_name(self, kind: str) -> str:
        return self.type_names.get(kind, kind)

    def by_type(self, declarations: Iterable[st.Declaration]) -> dict[str, list[st.Declaration]]:
        groups: dict[str, list[st.Declaration]] = {}
        for declaration in declarations:
            groups.setdefault(self.type_name(declaration.type), []).append(declaration)
        return groups

    def locals_of(self, routine: st.Routine, default: str) -> list[st.Declaration]:
        """Return declarations for all the names that a procedure has to itself."""
        found = {item.name: item for item in routine.declarations}
        for statement in st.every_statement(routine.body):
            match statement:
                case st.For(name) if not self.types.of(name):
                    found[name] = st.Declaration(name, "integer")
                case st.Assign(str(name)) if not self.types.of(name):
                    found.setdefault(name, st.Declaration(name, default))
        outer = (routine.name, *routine.parameters)
        return [item for item in found.values() if item.name not in outer]

    def lacks(self, what: str) -> ReduceError:
        return ReduceError(f"gentran cannot write {what} in {self.language}")

    def group(self, statements: Sequence[st.Statement]) -> None:
        for statement in statements:
            self.write(statement)

    def jump(self, label: str) -> None:
        raise self.lacks("go to")

    def label(self, name: str) -> None:
        raise self.lacks("a label")

    def declare(self, declarations: Sequence[st.Declaration]) -> None:
        raise NotImplementedError

    def assign(self, target: Form, value: Form) -> None:
        raise NotImplementedError

    def choice(self, choice: st.If) -> None:
        raise NotImplementedError

    def for_loop(self, loop: st.For) -> None:
        raise NotImplementedError

    def while_loop(self, test: Form, body: st.Statement) -> None:
        raise NotImplementedError

    def repeat_loop(self, body: st.Statement, test: Form) -> None:
        raise NotImplementedError

    def call(self, call: Compound) -> None:
        raise NotImplementedError

    def leave(self, value: Form) -> None:
        raise NotImplementedError

    def define(self, routine: st.Routine) -> None:
        raise NotImplementedError


def branches(choice: st.If) -> tuple[list[st.If], st.Statement | None]:
    """Take `if ... else if ... else ...` apart, into its tests and its last resort."""
    chain = [choice]
    while isinstance(chain[-1].otherwise, st.If):
        chain.append(chain[-1].otherwise)
    return chain, chain[-1].otherwise


def direction_of(loop: st.For) -> int:
    """Return 1 if a loop counts up, -1 if down, and 0 if that is known only when it runs."""
    if has_head(loop.step, "minus"):
        return -(type(loop.step[1]) is int)
    return int(type(loop.step) is int)


def successor(form: Form, step: int = 1) -> Form:
    if type(form) is int and form + step >= 0:
        return form + step
    return ("plus", form, 1 if step > 0 else ("minus", 1))
