"""Pascal. As in REDUCE, a power is written with `**`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar

from modes.value import Compound, Form
from reduce_py.packages.gentran import statements as st
from reduce_py.packages.gentran.expressions import (
    POWER,
    RELATION,
    RELATIONS,
    Tokens,
    call_of,
    joined,
)
from reduce_py.packages.gentran.writer import Writer, branches

_SAME = ("abs", "cos", "exp", "sin", "sqrt")


class Pascal(Writer):
    language = "Pascal"
    prefix = "pasc"
    symbols: ClassVar = {"and": " and ", "or": " or ", "not": "not "} | dict(
        zip(RELATIONS, ("=", "<>", "<", "<=", ">", ">="), strict=True)
    )
    functions: ClassVar = {"log": "ln", "atan": "arctan"} | {name: name for name in _SAME}
    constants: ClassVar = {"nil": "false", "pi": "pi"}
    divides_integers = False
    negated_level = subtracted_level = POWER

    def string(self, text: str) -> str:
        return "'{}'".format(text.replace("'", "''"))

    def clause(self, form: Form, within: str) -> Tokens:
        return self.operand(form, RELATION)

    def intrinsic(self, name: str, arguments: Sequence[Form]) -> Tokens:
        return call_of(self.functions[name], self.counts(arguments))

    def element(self, name: str, subscripts: Sequence[Form]) -> Tokens:
        is_array = self.is_variable(name)
        return (
            super().element(name, subscripts) if is_array else self.plain_call((name, *subscripts))
        )

    def declare(self, declarations: Sequence[st.Declaration]) -> None:
        groups: dict[str, list[Tokens]] = {}
        for item in declarations:
            groups.setdefault(self._type_of(item), []).append([self.name(item.name)])
        if groups:
            self.line("var")
        with self.indented():
            for kind, names in groups.items():
                self.line(*joined(",", names), ": ", kind, ";")

    def _type_of(self, item: st.Declaration) -> str:
        ranges = ",".join("0.." + "".join(bound) for bound in self.counts(item.bounds))
        return f"array[{ranges}] of {item.type}" if ranges else item.type

    def _without_semicolon(self) -> None:
        if self.pieces[-1].endswith(";\n"):
            self.pieces[-1] = self.pieces[-1][:-2] + "\n"

    def assign(self, target: Form, value: Form) -> None:
        self.line(*self.target(target), ":=", *self.value_for(target, value), ";")

    def group(self, statements: Sequence[st.Statement]) -> None:
        self.line("begin")
        with self.indented():
            super().group(statements)
        self._without_semicolon()
        self.line("end;")

    def choice(self, choice: st.If) -> None:
        chain, otherwise = branches(choice)
        for at, branch in enumerate(chain):
            self.line("else if " if at else "if ", *self.tokens(branch.test), " then")
            is_open = isinstance(branch.then, st.If | st.For | st.While) and branch.otherwise
            self.body(st.Group([branch.then]) if is_open else branch.then)
            if branch.otherwise:
                self._without_semicolon()
        if otherwise:
            self.line("else")
            self.body(otherwise)

    def for_loop(self, loop: st.For) -> None:
        if loop.step not in (1, ("minus", 1)):
            raise self.lacks("a step other than 1 or -1")
        start, limit = self.counts([loop.start, loop.limit])
        way = " to " if loop.step == 1 else " downto "
        self.line("for ", self.name(loop.counter), ":=", *start, way, *limit, " do")
        self.body(loop.body)

    def while_loop(self, test: Form, body: st.Statement) -> None:
        self.line("while ", *self.tokens(test), " do")
        self.body(body)

    def repeat_loop(self, body: st.Statement, test: Form) -> None:
        self.line("repeat")
        self.body(body)
        self._without_semicolon()
        self.line("until ", *self.tokens(test), ";")

    def call(self, call: Compound) -> None:
        self.line(*["halt"] if call == ("stop",) else self.plain_call(call), ";")

    def leave(self, value: Form) -> None:
        if value is None:
            self.line("exit;")
        else:
            self.line("exit(", *self.tokens(value), ");")

    def define(self, routine: st.Routine) -> None:
        def type_of(name: str) -> str:
            return self._type_of(self.types.declarations.get(name, st.Declaration(name, "real")))

        typed = joined("; ", [[self.name(x), ": ", type_of(x)] for x in routine.parameters])
        result = [": ", type_of(routine.name)] if routine.has_result else []
        kind = "function " if routine.has_result else "procedure "
        self.line(kind, self.name(routine.name), *["(", *typed, ")"] * bool(typed), *result, ";")
        self.declare(self.locals_of(routine, "real"))
        self.group(st.statements_in(routine.body))
