"""Python, for a program that has said `import numpy as np`. It computes with arrays too."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from keyword import kwlist
from typing import ClassVar

from modes.value import Compound, Form
from reduce_py.packages.gentran import statements as st
from reduce_py.packages.gentran.expressions import RELATIONS, call_of, joined
from reduce_py.packages.gentran.writer import Writer, branches, direction_of, successor

_SAME = "abs cos cosh exp floor hypot log log10 mod sign sin sinh sqrt tan tanh conj"
_INVERSES = "cos cosh sin sinh tan tan2 tanh"
_NUMPY = {
    **{name: name for name in _SAME.split()},
    **{f"a{name}": f"arc{name}" for name in _INVERSES.split()},
    "max": "maximum",
    "min": "minimum",
    "ceiling": "ceil",
    "repart": "real",
    "impart": "imag",
}


class Python(Writer):
    language = "Python"
    prefix = "py"
    continued = "\\"
    symbols: ClassVar = {"and": " and ", "or": " or ", "not": "not "} | dict(
        zip(RELATIONS, ("==", "!=", "<", "<=", ">", ">="), strict=True)
    )
    functions: ClassVar = {name: f"np.{word}" for name, word in _NUMPY.items()}
    constants: ClassVar = {"pi": "np.pi", "i": "1j", "infinity": "np.inf", "nil": "False"}
    divides_integers = False
    keywords = (*kwlist, "np")

    def rewritten(self, form: Form) -> Form:
        match form := super().rewritten(form):
            case ("max" | "min" as name, first, *others) if len(others) > 1:
                return reduce(lambda so_far, other: (name, so_far, other), others, first)
        return form

    def body(self, statement: st.Statement) -> None:
        super().body(st.Literal("\tpass\n") if statement == st.Group([]) else statement)

    def declare(self, declarations: Sequence[st.Declaration]) -> None:
        """Only arrays need anything done. Each has room for its highest subscript."""
        for item in declarations:
            if item.bounds:
                shape = joined(",", self.counts(list(map(successor, item.bounds))))
                kind = "int" if self.types.is_whole(item.name) else "float"
                kind = "complex" if self.types.is_complex(item.name) else kind
                self.line(self.name(item.name), "=", "np.zeros([", *shape, f"],{kind})")

    def assign(self, target: Form, value: Form) -> None:
        self.line(*self.target(target), "=", *self.value_for(target, value))

    def choice(self, choice: st.If) -> None:
        chain, otherwise = branches(choice)
        for at, branch in enumerate(chain):
            self.line("elif " if at else "if ", *self.tokens(branch.test), ":")
            self.body(branch.then)
        if otherwise:
            self.line("else:")
            self.body(otherwise)

    def for_loop(self, loop: st.For) -> None:
        direction = direction_of(loop)
        end = successor(loop.limit, direction)
        if not direction:
            end = ("plus", loop.limit, ("sign", loop.step))
        bounds = self.counts([loop.start, end, *[loop.step] * (loop.step != 1)])
        self.line("for ", self.name(loop.counter), " in ", *call_of("range", bounds), ":")
        self.body(loop.body)

    def while_loop(self, test: Form, body: st.Statement) -> None:
        self.line("while ", *self.tokens(test), ":")
        self.body(body)

    def repeat_loop(self, body: st.Statement, test: Form) -> None:
        self.line("while True:")
        self.body(st.Group([body, st.If(test, st.Literal("\tbreak\n"), None)]))

    def call(self, call: Compound) -> None:
        match call:
            case ("write", *items):
                self.line(*call_of("print", [self.tokens(item) for item in items]))
            case ("read", target):
                self.line(*self.target(target), "=float(input())")
            case ("stop",):
                self.line("raise SystemExit")
            case _:
                self.line(*self.plain_call(call))

    def leave(self, value: Form) -> None:
        self.line("return", *[] if value is None else [" ", *self.tokens(value)])

    def define(self, routine: st.Routine) -> None:
        self.line("def ", *self.plain_call((routine.name, *routine.parameters)), ":")
        with self.indented():
            self.declare(self.locals_of(routine, "real"))
        self.body(routine.body)
