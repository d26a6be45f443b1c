"""Fortran 77 in fixed form, and Fortran 90 in free form."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar

from modes.value import Compound, Form
from reduce_py.engine import Engine
from reduce_py.packages.gentran import statements as st
from reduce_py.packages.gentran.expressions import RELATIONS, Tokens, call_of, joined
from reduce_py.packages.gentran.settings import IMPLICIT, Types, next_label
from reduce_py.packages.gentran.writer import Writer, branches
from reduce_py.printing.code_words import FORTRAN_FUNCTIONS, real_literal
from reduce_py.syntax.forms import names_in

_SPECIFIC = {
    name: (name, f"d{name}")
    for name in "abs acos asin atan cos cosh exp sin sinh sqrt tan tanh".split()  # noqa: SIM905
} | {"log": ("alog", "dlog"), "max": ("amax1", "dmax1"), "min": ("amin1", "dmin1")}
"""The names of functions of single and of double precision."""

_LOGIC = {"and": ".and.", "or": ".or.", "not": ".not."}
_DOUBLED = {"real": "double precision", "complex": "complex*16"}


class Fortran(Writer):
    language = "Fortran"
    prefix = "fort"
    margin = 6
    symbols: ClassVar = _LOGIC | dict(
        zip(RELATIONS, (".eq.", ".ne.", ".lt.", ".le.", ".gt.", ".ge."), strict=True)
    )
    functions: ClassVar = {name: name for name in FORTRAN_FUNCTIONS}
    constants: ClassVar = {"nil": ".false.", "true": ".true.", "false": ".false."}
    defines_functions = False

    def __init__(self, engine: Engine, types: Types) -> None:
        super().__init__(engine, types)
        self.is_upper = engine.switches["fortupper"]
        self.labels: dict[str, str] = {}

    def line(self, *tokens: str, label: str = "") -> None:
        room = max(self.width - len(self.continuation()) - len(self.continued), 1)
        cased = (x.upper() if self.is_upper and x[:1] != '"' else x for x in tokens)
        # Blanks mean nothing in fixed form, so a number longer than a line can be cut anywhere.
        parts = (x[at : at + room] for x in cased for at in range(0, len(x), room))
        super().line(*parts, label=label)

    def continuation(self) -> str:
        return "     .".ljust(self.indent + 1)

    def real(self, text: str) -> str:
        if not self.is_double:
            self.doubts.check_single(text)
        return real_literal(text, "d" * self.is_double)

    def string(self, text: str) -> str:
        return '"{}"'.format(" ".join(text.replace('"', '""').splitlines()))

    def element(self, name: str, subscripts: Sequence[Form]) -> Tokens:
        return call_of(self.name(name), self.counts(subscripts))

    def intrinsic(self, name: str, arguments: Sequence[Form]) -> Tokens:
        if name == "mod":
            return call_of(name, self.counts(arguments))
        names = names_in(("list", *arguments))
        is_wide = self.types.is_complex if self.is_double else self.types.is_wide
        if name not in _SPECIFIC or any(map(is_wide, names)):
            return call_of(name, [self._real_argument(x, converts=False) for x in arguments])
        converted = [self._real_argument(x, converts=True) for x in arguments]
        return call_of(_SPECIFIC[name][self.is_double], converted)

    def _real_argument(self, form: Form, *, converts: bool) -> Tokens:
        """With `converts`, whatever is not known to be real is made so; else only integers are."""
        if type(form) is int:
            return self.divided(form, 0)
        form = self.rewritten(form)
        name = form[0] if isinstance(form, tuple) else form
        is_real = not isinstance(name, str) or name in _SPECIFIC or self.types.is_real(name)
        if self.is_whole(form) or (converts and not is_real and self.engine.switches["period"]):
            return call_of("dble" if self.is_double else "real", [self.tokens(form, True)])
        return self.tokens(form)

    def type_name(self, kind: str) -> str:
        if kind.startswith(IMPLICIT):
            return IMPLICIT + self.type_name(kind.removeprefix(IMPLICIT))
        if kind == "double":
            return _DOUBLED["real"]
        return _DOUBLED.get(kind, kind) if self.is_double else kind

    def declare(self, declarations: Sequence[st.Declaration]) -> None:
        groups = self.by_type(declarations)
        for kind in sorted(groups, key=lambda kind: not kind.startswith(IMPLICIT)):
            if kind.startswith(IMPLICIT):
                self.line(kind, " ", *call_of("", [[item.name] for item in groups[kind]]))
            else:
                self.declare_names(kind, joined(",", list(map(self._declared, groups[kind]))))

    def declare_names(self, kind: str, names: Tokens) -> None:
        self.line(kind, " ", *names)

    def _declared(self, item: st.Declaration) -> Tokens:
        return self.target((item.name, *item.bounds) if item.bounds else item.name)

    def assign(self, target: Form, value: Form) -> None:
        is_true = value == "t" and self.types.of(str(target)) == "logical"
        self.line(*self.target(target), "=", *self.value_for(target, "true" if is_true else value))

    def choice(self, choice: st.If) -> None:
        chain, otherwise = branches(choice)
        for at, branch in enumerate(chain):
            opener, closer = ("else if (", ")then") if at else ("if (", ") then")
            self.line(opener, *self.tokens(branch.test), closer)
            self.body(branch.then)
        if otherwise:
            self.line("else")
            self.body(otherwise)
        self.line("endif")

    def bounds(self, loop: st.For) -> Tokens:
        bounds = [loop.start, loop.limit, *[loop.step] * (loop.step != 1)]
        return [self.name(loop.counter), "=", *joined(",", self.counts(bounds))]

    def for_loop(self, loop: st.For) -> None:
        end = next_label(self.engine)
        self.line(f"do {end} ", *self.bounds(loop))
        self.body(loop.body)
        self.line("continue", label=end)

    def while_loop(self, test: Form, body: st.Statement) -> None:
        start, end = next_label(self.engine), next_label(self.engine)
        self.line("if (", *self.tokens(("not", test)), ") ", f"goto {end}", label=start)
        with self.indented():
            self.write(body)
            self.line(f"goto {start}")
        self.line("continue", label=end)

    def repeat_loop(self, body: st.Statement, test: Form) -> None:
        start = next_label(self.engine)
        self.line("continue", label=start)
        self.body(body)
        self.line("if (", *self.tokens(("not", test)), ") ", f"goto {start}")

    def call(self, call: Compound) -> None:
        match call:
            case ("write" | "read" as verb, *items):
                self.line(f"{verb}(*,*) ", *joined(",", [self.tokens(item) for item in items]))
            case ("stop",):
                self.line("stop")
            case (str(name),):
                self.line("call ", self.name(name))
            case _:
                self.line("call ", *self.plain_call(call))

    def _number(self, label: str) -> str:
        if label not in self.labels:
            self.labels[label] = next_label(self.engine)
        return self.labels[label]

    def jump(self, label: str) -> None:
        self.line(f"goto {self._number(label)}")

    def label(self, name: str) -> None:
        self.line("continue", label=f"{self._number(name)} ")

    def leave(self, value: Form) -> None:
        if value is not None:
            if self.routine is None:
                raise self.lacks("the return of a value outside a procedure")
            self.assign(self.routine.name, value)
        self.line("return")

    def define(self, routine: st.Routine) -> None:
        kind = "function" if routine.has_result else "subroutine"
        self.line(kind, " ", *self.plain_call((routine.name, *routine.parameters)))
        self.declare(self._all_declarations(routine) if self.is_double else routine.declarations)
        self.write(routine.body)
        self.line("end")

    def _all_declarations(self, routine: st.Routine) -> list[st.Declaration]:
        """Leave nothing to Fortran's own rule, which would give single precision."""
        outer = [*routine.parameters, *[routine.name] * routine.has_result]
        given, implied = self.types.declarations, self.types.of
        declarations = [given.get(x, st.Declaration(x, implied(x) or "real")) for x in outer]
        return declarations + self.locals_of(routine, "real")


class FreeFortran(Fortran):
    """Always in double precision, with the generic names of functions and no labels in loops."""

    prefix = "f90"
    margin = 0
    continued = "&"
    symbols: ClassVar = _LOGIC | dict(
        zip(RELATIONS, ("==", "/=", "<", "<=", ">", ">="), strict=True)
    )
    constants: ClassVar = Fortran.constants | {"pi": "acos(-1.0d0)", "i": "(0.0d0,1.0d0)"}
    defines_functions = True

    def __init__(self, engine: Engine, types: Types) -> None:
        super().__init__(engine, types)
        self.is_double = True

    def continuation(self) -> str:
        return " " * (self.indent + 1) + "&"

    def intrinsic(self, name: str, arguments: Sequence[Form]) -> Tokens:
        if name == "mod":
            return call_of("modulo", self.counts(arguments))
        return call_of(name, [self._real_argument(x, converts=False) for x in arguments])

    def type_name(self, kind: str) -> str:
        return super().type_name(kind).replace("complex*16", "complex(kind(1.0d0))")

    def declare_names(self, kind: str, names: Tokens) -> None:
        self.line(kind, " :: ", *names)

    def _loop(self, head: Tokens, body: st.Statement, *last: str) -> None:
        self.line(*head)
        with self.indented():
            self.write(body)
            if last:
                self.line(*last)
        self.line("end do")

    def for_loop(self, loop: st.For) -> None:
        self._loop(["do ", *self.bounds(loop)], loop.body)

    def while_loop(self, test: Form, body: st.Statement) -> None:
        self._loop(["do while (", *self.tokens(test), ")"], body)

    def repeat_loop(self, body: st.Statement, test: Form) -> None:
        self._loop(["do"], body, "if (", *self.tokens(test), ") exit")
