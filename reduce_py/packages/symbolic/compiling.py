"""Analyse and compile Lisp functions: `procedure` and `lambda`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from attrs import frozen

from modes.errors import ReduceError
from modes.value import Compound, Form, checked, operands_of
from reduce_py.analysis.effects import effects_of
from reduce_py.analysis.listing import procedure_listing
from reduce_py.analysis.program import Program
from reduce_py.analysis.routine import compiled
from reduce_py.engine import Engine
from reduce_py.evaluation.nodes import Call, Constant, Lambda, Node
from reduce_py.packages.symbolic.analyser import LispAnalyser, failing, special_form
from reduce_py.packages.symbolic.crossing import LISP
from reduce_py.packages.symbolic.data import Code, Datum, Function
from reduce_py.packages.symbolic.primitives import wrong_count
from reduce_py.packages.symbolic.procedures import define, never_finishes
from reduce_py.syntax.forms import names_in


def _parameters(written: Form, what: str) -> list[str]:
    names = [name for name in operands_of(written) if isinstance(name, str)]
    if len(set(names)) < len(operands_of(written)):
        raise ReduceError(f"the parameters of {what} must be different names, without modes")
    return names


def _function(analyser: LispAnalyser, names: Sequence[str], body: Form, what: str) -> Lambda:
    captured = [
        analyser.scope[name].slot for name in sorted(names_in(body) & analyser.scope.keys())
    ]
    inner = analyser.handing_over(LispAnalyser)
    inner.blocks = []
    parameters = list(map(inner.new_local, names))
    node = inner.binding(parameters, partial(inner.analyse, body))
    analyser.program.must_compile = True
    slots = [local.slot for local in parameters]
    return Lambda(slots, captured, node, partial(never_finishes, what), LISP)


@frozen(eq=False)
class Procedure:
    name: str
    parameters: Sequence[str]
    body: Form

    @property
    def statement(self) -> Compound:
        return ("lisp", ("procedure", None, self.name, (",", *self.parameters), self.body))

    @property
    def count(self) -> int:
        return len(self.parameters)

    def analysed(self, engine: Engine) -> tuple[LispAnalyser, Lambda]:
        effects = effects_of(("lisp", self.body), self.parameters)
        analyser = LispAnalyser(Program(engine, effects, lasts=True))
        what = f"the procedure {self.name}"
        return analyser, _function(analyser, self.parameters, self.body, what)

    def compiled(self, engine: Engine) -> Code:
        if "algebraic:" in names_in(self.body):
            return Recompiling(engine, self)
        return self.code(engine)

    def code(self, engine: Engine) -> Code:
        function: object = compiled(engine, self.analysed(engine)[1])(())
        assert callable(function)
        return function

    def listing(self, engine: Engine) -> str:
        analyser, function = self.analysed(engine)
        parameters = ", ".join(f"{name}: lisp" for name in self.parameters)
        heading = f"procedure {self.name}({parameters}): lisp"
        return procedure_listing(analyser, heading, function.body, engine.describe)


class Recompiling:
    """Code that is made when it is called, and again after a declaration, a rule or a switch."""

    def __init__(self, engine: Engine, procedure: Procedure) -> None:
        self.engine, self.procedure = engine, procedure
        self.version: int | None = None

    def __call__(self, depth: int, *args: Datum) -> Datum:
        if self.version != self.engine.version:
            self.code, self.version = self.procedure.code(self.engine), self.engine.version
        return self.code(depth, *args)

    def __reduce__(self) -> tuple[object, ...]:
        return Recompiling, (self.engine, self.procedure)


def procedure_of(form: Compound) -> Procedure:
    name = checked(str, form[2])
    return Procedure(name, _parameters(form[3], name), form[4])


@special_form("procedure")
def _procedure(analyser: LispAnalyser, form: Compound) -> Node:
    procedure = procedure_of(form)
    defining = partial(define, analyser.engine, procedure.name, procedure)
    return Call("define", lambda _: defining(), [Constant(procedure.name, LISP)], LISP, form=form)


@special_form("lambda:")
def _lambda(analyser: LispAnalyser, form: Compound) -> Node:
    names = _parameters(form[1], "a lambda")
    function = _function(analyser, names, form[2], "this lambda")
    alone = Procedure("lambda", names, form[2])
    stored = None if function.captured else Recompiling(analyser.engine, alone)
    return Call("", partial(Function, len(names), stored=stored), [function], LISP)


@special_form("apply:")
def _applied_at_once(analyser: LispAnalyser, form: Compound) -> Node:
    (written, body), operands = operands_of(form[1]), list(map(analyser.analyse, form[2:]))
    names = _parameters(written, "a lambda")
    if len(names) != len(operands):
        return failing(wrong_count("this lambda", len(names), len(operands)), form)
    return analyser.let(dict(zip(names, operands, strict=True)), partial(analyser.analyse, body))
