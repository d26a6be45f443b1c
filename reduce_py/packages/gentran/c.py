"""C, with the functions of `math.h`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import ClassVar

from modes.lists import String
from modes.value import Compound, Form, Leaf
from reduce_py.packages.gentran import statements as st
from reduce_py.packages.gentran.expressions import (
    POWER,
    RELATIONS,
    REPEATED,
    Tokens,
    call_of,
    joined,
)
from reduce_py.packages.gentran.writer import Writer, branches, direction_of, successor
from reduce_py.printing.code_words import FORTRAN_FUNCTIONS
from reduce_py.printing.notation import text_of
from reduce_py.syntax.forms import Decimal, has_head

_RENAMED = {"abs": "fabs", "max": "fmax", "min": "fmin", "ceiling": "ceil", "gamma": "tgamma"}
_UPDATES = {"plus": "+=", "difference": "-=", "times": "*=", "quotient": "/="}
_LED = ("plus", "minus", "times", "quotient", REPEATED)
_KEYWORDS = """auto break case char const continue default do double else enum extern float for
    goto if inline int long register return short signed sizeof static struct switch typedef union
    unsigned void volatile while"""


class C(Writer):
    language = "C"
    prefix = "c"
    symbols: ClassVar = {"and": "&&", "or": "||", "not": "!"} | dict(
        zip(RELATIONS, ("==", "!=", "<", "<=", ">", ">="), strict=True)
    )
    functions: ClassVar = {x: _RENAMED.get(x, x) for x in FORTRAN_FUNCTIONS - {"mod"} | {"pow"}}
    constants: ClassVar = {"nil": "0"}
    keywords = _KEYWORDS.split()
    negated_level = POWER

    def rewritten(self, form: Form) -> Form:
        match form := super().rewritten(form):
            case ("expt", base, int(exponent)) if 2 <= exponent <= 4:
                return (REPEATED, *[base] * exponent)
            case ("expt", base, exponent):
                return ("pow", base, exponent)
            case ("max" | "min" as name, first, *others) if len(others) > 1:
                return reduce(lambda so_far, other: (name, so_far, other), others, first)
        return form

    def element(self, name: str, subscripts: Sequence[Form]) -> Tokens:
        return [self.name(name), *[x for at in self.counts(subscripts) for x in ("[", *at, "]")]]

    def intrinsic(self, name: str, arguments: Sequence[Form]) -> Tokens:
        if name == "pow" and len(arguments) == 2:
            base, exponent = arguments
            return call_of(name, [self._as_double(base, False), self._as_double(exponent)])
        return call_of(self.functions[name], list(map(self._as_double, arguments)))

    def _as_double(self, form: Form, is_count: bool = True) -> Tokens:
        if (real := self._with_real_lead(form)) is not None:
            return self.tokens(real, is_count)
        return ["(", "double", ")", "(", *self.tokens(form, is_count), ")"]

    def _with_real_lead(self, form: Form) -> Form:
        """Like REDUCE, tell a real by what it begins with. Return None if it needs a cast."""
        match self.rewritten(form):
            case int(number):
                return Decimal(number, 0, text_of(number))
            case Leaf():
                return form
            case ("quotient", int(), int()) | ("minus", int()):
                return None
            case (str(head), first, *others) if head in _LED:
                lead = self._with_real_lead(first)
                return None if lead is None else (head, lead, *others)
            case (str(name), *_) | str(name):
                is_real = name in self.functions or self.types.is_real(name)
                return form if is_real else None
        return None

    def type_name(self, kind: str) -> str:
        return {"real": "double" if self.is_double else "float", "integer": "int"}.get(kind, kind)

    def declare(self, declarations: Sequence[st.Declaration]) -> None:
        for kind, items in self.by_type(declarations).items():
            self.line(kind, " ", *joined(",", list(map(self._declared, items))), ";")

    def _declared(self, item: st.Declaration) -> Tokens:
        return self.element(item.name, list(map(successor, item.bounds)))

    def assign(self, target: Form, value: Form) -> None:
        left, sign = self.target(target), "="
        match value:
            case ("plus", same, 1) | ("difference", same, 1) if same == target:
                self.line("++" if has_head(value, "plus") else "--", *left, ";")
                return
            case (str(head), same, other) if head in _UPDATES and same == target:
                sign, value = _UPDATES[head], other
            case ("plus" | "times" as head, other, same) if same == target:
                sign, value = _UPDATES[str(head)], other
        right = self.divided(value, 0) if sign == "/=" else self.value_for(target, value)
        self.line(*left, sign, *right, ";")

    def group(self, statements: Sequence[st.Statement]) -> None:
        self.line("{")
        with self.indented():
            super().group(statements)
        self.line("}")

    def choice(self, choice: st.If) -> None:
        chain, otherwise = branches(choice)
        for at, branch in enumerate(chain):
            self.line("else if (" if at else "if (", *self.tokens(branch.test), ")")
            # An `if` inside, even at the end of a loop, would take our `else` for its own.
            is_open = isinstance(branch.then, st.If | st.For | st.While) and branch.otherwise
            self.body(st.Group([branch.then]) if is_open else branch.then)
        if otherwise:
            self.line("else")
            self.body(otherwise)

    def for_loop(self, loop: st.For) -> None:
        counter, direction = self.name(loop.counter), direction_of(loop)
        start, limit, step = self.counts([loop.start, loop.limit, loop.step])
        up, down = [counter, "<=", *limit], [counter, ">=", *limit]
        test = {1: up, -1: down, 0: [*step, ">0?", *up, ":", *down]}[direction]
        advance = [counter, "-=", *step[1:]] if direction < 0 else [counter, "+=", *step]
        if loop.step in (1, ("minus", 1)):
            advance = ["++" if direction > 0 else "--", counter]
        self.line("for  (", counter, "=", *start, ";", *test, ";", *advance, ")")
        self.body(loop.body)

    def while_loop(self, test: Form, body: st.Statement) -> None:
        self.line("while (", *self.tokens(test), ")")
        self.body(body)

    def repeat_loop(self, body: st.Statement, test: Form) -> None:
        self.line("do")
        self.body(body)
        self.line("while (", *self.tokens(("not", test)), ");")

    def call(self, call: Compound) -> None:
        match call:
            case ("write", *items):
                layout = "".join("%s" if isinstance(x, String) else " %.17g" for x in items)
                shown = [self.tokens(x) if isinstance(x, String) else self._cast(x) for x in items]
                self.line(*call_of("printf", [[self.string(f"{layout}\n")], *shown]), ";")
            case ("stop",):
                self.line("exit(0);")
            case ("read", _):
                raise self.lacks("read()")
            case _:
                self.line(*self.plain_call(call), ";")

    def _cast(self, form: Form) -> Tokens:
        return ["(double)(", *self.tokens(form), ")"]

    def jump(self, label: str) -> None:
        self.line("goto ", self.name(label), ";")

    def label(self, name: str) -> None:
        self.pieces.append(f"{self.name(name)}:\n")

    def leave(self, value: Form) -> None:
        returned = [] if value is None else ["(", *self.tokens(value), ")"]
        self.line("return", *returned, ";")

    def define(self, routine: st.Routine) -> None:
        def typed(name: str) -> Tokens:
            item = self.types.declarations.get(name, st.Declaration(name, "double"))
            return [self.type_name(item.type), " ", *self._declared(item)]

        result = typed(routine.name) if routine.has_result else ["void ", self.name(routine.name)]
        self.line(*result, *call_of("", list(map(typed, routine.parameters))))
        self.line("{")
        with self.indented():
            self.declare(self.locals_of(routine, "double"))
            super().group(st.statements_in(routine.body))
        self.line("}")
