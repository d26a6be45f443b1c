"""One command from end to end: lower it, optimize it, split it, and write it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from attrs import evolve

from modes.errors import ReduceError
from modes.value import Form
from reduce_py.context.contents import Kind
from reduce_py.engine import Engine
from reduce_py.packages.gentran import statements as st
from reduce_py.packages.gentran.c import C
from reduce_py.packages.gentran.fortran import Fortran, FreeFortran
from reduce_py.packages.gentran.lowering import Lowering
from reduce_py.packages.gentran.pascal import Pascal
from reduce_py.packages.gentran.python import Python
from reduce_py.packages.gentran.segments import Segments
from reduce_py.packages.gentran.settings import Memory, Types, temporaries, whole_setting
from reduce_py.packages.gentran.writer import Writer
from reduce_py.syntax.forms import names_in

LANGUAGES: dict[str, type[Writer]] = {
    "fortran": Fortran,
    "f90": FreeFortran,
    "fortran90": FreeFortran,
    "c": C,
    "pascal": Pascal,
    "python": Python,
}

IMPROVEMENT = Kind[Callable[[Lowering, Sequence[st.Assign]], list[st.Assign]]]("improvement")
"""While the switch of its name is on, rewrites each run of assignments."""


def writer_class(language: str) -> type[Writer]:
    if language.lower() not in LANGUAGES:
        raise ReduceError(f"the language must be one of {', '.join(LANGUAGES)}, not {language}")
    return LANGUAGES[language.lower()]


class Translation:
    """`code` is the whole command, whose names no temporary may take."""

    def __init__(self, engine: Engine, code: Form) -> None:
        self.engine = engine
        self.code = code
        self.memory = engine.state(Memory)
        self.types = Types(self.memory.held)
        names = names_in(code)
        self.lowering = Lowering(engine, self.types, temporaries(engine, names), names)

    def text(
        self, language: str, statements: Sequence[st.Statement], *, keeps_integers: bool = False
    ) -> str:
        writer = writer_class(language)(self.engine, self.types)
        writer.has_period &= not keeps_integers
        writer.notice_subscripts(self.code)
        statements = [self._finished(self.lowering, statement) for statement in statements]
        declarations = list(self.types.declarations.values())
        if self.engine.switches["gendecs"]:
            writer.declare(declarations)
            declarations = []
        for statement in statements:
            writer.write(statement)
        self.memory.held = declarations
        return "".join(writer.pieces)

    def _finished(self, lowering: Lowering, statement: st.Statement) -> st.Statement:
        match statement:
            case st.Routine():
                types = Types(statement.declarations)
                body = self._finished(evolve(lowering, types=types), statement.body)
                return evolve(statement, body=body, declarations=[*types.declarations.values()])
            case st.Assign():
                steps = list(self._run(lowering, [statement]))
                return steps[0] if len(steps) == 1 else st.Group(steps)
            case st.Group(parts):
                return st.Group(list(self._sequence(lowering, parts)))
        return st.with_parts(statement, partial(self._finished, lowering))

    def _sequence(
        self, lowering: Lowering, parts: Sequence[st.Statement]
    ) -> Iterator[st.Statement]:
        run: list[st.Assign] = []
        for part in parts:
            if isinstance(part, st.Assign):
                run.append(part)
            elif self._improvements() and (matrix := st.assignments_in(part)):
                run += matrix
            else:
                yield from self._run(lowering, run)
                yield self._finished(lowering, part)
                run = []
        yield from self._run(lowering, run)

    def _improvements(self) -> list[str]:
        return [name for name in self.engine.catalogue[IMPROVEMENT] if self.engine.switches[name]]

    def _run(self, lowering: Lowering, run: list[st.Assign]) -> Iterator[st.Assign]:
        for name in self._improvements():
            run = self.engine.catalogue[IMPROVEMENT][name](lowering, run)
        for step in run:
            if self.engine.switches["gentranseg"]:
                longest = whole_setting(self.engine, "maxexpprintlen*", 1)
                names = (",", *names_in(step.value))
                segments = Segments(longest, partial(lowering.temporary, step.target, names))
                value = segments.shortened(step.value)
                yield from (*segments.steps, st.Assign(step.target, value))
            else:
                yield step


def translated(engine: Engine, code: Form, language: str) -> str:
    translation = Translation(engine, code)
    return translation.text(language, translation.lowering.statements(code))
