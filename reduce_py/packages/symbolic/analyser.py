"""MEVAL for Lisp code: its variables and calls. Every value has the mode `lisp`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial, reduce
from typing import ClassVar, NoReturn, TypeAlias

from modes.errors import ReduceError
from modes.lists import String
from modes.table import BOOLEAN
from modes.value import Compound, Form, Mode, checked, head_of, leaf_value
from reduce_py.analysis.assignment import store_local
from reduce_py.analysis.calls import holder_of
from reduce_py.analysis.inference import Guest, Local
from reduce_py.analysis.meval import Analyser
from reduce_py.analysis.program import Program
from reduce_py.engine import Engine
from reduce_py.evaluation.declared import Declared
from reduce_py.evaluation.nodes import (
    PLUMBING,
    Apply,
    Block,
    Call,
    Constant,
    Crossed,
    If,
    Load,
    Node,
    Slot,
    Store,
    Within,
    group,
)
from reduce_py.packages.symbolic import variables
from reduce_py.packages.symbolic.crossing import LISP, Lisp, aeval, boxed, opened, simp
from reduce_py.packages.symbolic.data import finite, truth
from reduce_py.packages.symbolic.primitives import PRIMITIVES, Primitive
from reduce_py.packages.symbolic.procedures import is_defined, link_to
from reduce_py.packages.symbolic.spelling import brief
from reduce_py.packages.symbolic.variables import UNSET, Cell, Place
from reduce_py.syntax.forms import Decimal, has_head

Analysis: TypeAlias = Callable[["LispAnalyser", Compound], Node]

NIL = Constant(None, LISP)


class LispLocal(Guest):
    """One that is fluid has the global's `place`, and its slot holds only its first value."""

    engine: Engine
    place: Place | None = None

    def load(self) -> Node:
        if self.place is None:
            return Load(self.slot, LISP)
        return _global(self.slot.name, self.place)

    def store(self, crossed: Node) -> Node:
        if self.place is None:
            return Store(self.slot, crossed, LISP)
        return _set_global(self.slot.name, self.place, crossed)

    def read(self) -> Node:
        return to_algebraic(self.engine, self.load())

    def crossed(self, settled: Node) -> Node:
        return to_lisp(self.engine, settled)


def to_algebraic(engine: Engine, node: Node, form: Form = None) -> Node:
    return Crossed("simp", partial(simp, engine), [node], form=form, is_settled=True)


def to_lisp(engine: Engine, settled: Node) -> Node:
    return Crossed("aeval", partial(aeval, engine), [settled], LISP)


def _global(name: str, place: Place) -> Node:
    operands = [Constant(UNSET), Constant(place, LISP, name)]
    inline = "function(a, b) if b.value is a else b.value" if isinstance(place, Cell) else None
    return Call("", lambda _, place: variables.read(name, place), operands, LISP, inline)


def _set_global(name: str, place: Place, value: Node) -> Node:
    return Call(
        "setq", variables.assign, [Constant(place, LISP, name), value], LISP, "a.value = b; b"
    )


def as_datum(test: Node) -> Node:
    return Call("", truth, [test], LISP, "'t' if a else None")


def as_test(node: Node) -> Node:
    if isinstance(node, Call) and node.function is truth:
        return node.operands[0]
    return Call("", lambda datum: datum is not None, [node], BOOLEAN, "a is not None")


def failing(error: ReduceError, form: Form) -> Node:
    """A mistake is reported when it is reached, as it is in an interpreter."""

    def fail() -> NoReturn:
        raise type(error)(error.message)

    return Call("error", fail, [], LISP, form=form)


class LispAnalyser(Analyser):
    forms: ClassVar[dict[str, Callable[[Analyser, Compound], Node]]] = {}
    """Lisp's special forms, by head."""

    def __init__(self, program: Program, owner: object = None) -> None:
        super().__init__(program, owner)
        self.engine = checked(Engine, program.context)
        self.special_forms = self.forms

    def settle(self, node: Node, *, exactly: bool = False) -> Node:
        return node

    def fetched(self, stored: Node) -> Node:
        if isinstance(stored, If | Block):
            stored.mode = LISP
        return stored

    def in_algebraic_mode(self) -> Analyser:
        return self.handing_over(Analyser)

    def algebraic(self, form: Form) -> Node:
        return to_lisp(self.engine, self.in_algebraic_mode().settled(form))

    def new_local(self, name: str, first: Mode = LISP, mode: Declared | None = None) -> LispLocal:
        local = LispLocal(Slot(name), (self.owner, len(self.locals)), LISP)
        local.engine = self.engine
        self.locals.append(local)
        return local

    def binding(self, locals_: Sequence[LispLocal], analyse_body: Callable[[], Node]) -> Node:
        """Analyse something in the scope of locals, whose slots have their first values."""
        for local in locals_:
            if variables.is_fluid(self.engine, local.slot.name):
                local.place = variables.place_of(self.engine, local.slot.name)
        with self.scoped(**{local.slot.name: local for local in locals_}):
            body = analyse_body()
        for local in reversed(locals_):
            if local.place is not None:
                operands = [Constant(local.place, LISP, local.slot.name), Load(local.slot, LISP)]
                span = Call("fluid", partial(variables.rebound, self.engine), operands)
                body = Within(span, body, LISP)
        return body

    def let(self, values: Mapping[str, Node], analyse_body: Callable[[], Node]) -> Node:
        locals_ = list(map(self.new_local, values))
        first = [Store(local.slot, values[local.slot.name], LISP) for local in locals_]
        return group(*first, self.binding(locals_, analyse_body))

    def kept_in(self, local: Local, settled: Node) -> Node:
        return settled if isinstance(local, LispLocal) else to_algebraic(self.engine, settled)

    def name(self, name: str) -> Node:
        local = self.scope.get(name)
        if isinstance(local, LispLocal):
            return local.load()
        if local is not None:
            convert = opened if local.is_as_passed else aeval
            held = holder_of(self.in_algebraic_mode(), local)
            return Call("aeval", partial(convert, self.engine), [held], LISP)
        if name in ("t", "nil"):
            return NIL if name == "nil" else Constant("t", LISP, "t")
        return _global(name, variables.place_of(self.engine, name))

    def assignment(self, name: str, value: Node) -> Node:
        local = self.scope.get(name)
        if isinstance(local, LispLocal):
            return local.store(value)
        if local is not None:
            return self.keeping(value, partial(self._store_algebraic, local))
        if name in ("t", "nil"):
            raise ReduceError(f"{name} cannot be assigned")
        return _set_global(name, variables.place_of(self.engine, name), value)

    def _store_algebraic(self, local: Local, datum: Node) -> Node:
        box = Call("", boxed, [datum])
        value = box if local.declared is None else to_algebraic(self.engine, datum)
        return store_local(self.in_algebraic_mode(), local, value)

    def keeping(self, value: Node, use: Callable[[Node], Node]) -> Node:
        """Do something with a value, and then give it."""
        held = Load(Slot("value"), LISP)
        return group(Store(held.slot, value, LISP), use(held), held)

    def leaf(self, leaf: Form) -> Node:
        if isinstance(leaf, Lisp):
            return Constant(leaf.datum, LISP, f"'{brief(leaf.datum)}")
        if isinstance(leaf, Decimal):
            return Constant(finite(float(leaf.text)), LISP, leaf.text)
        if isinstance(leaf, int | String):
            return Constant(leaf, LISP)
        return Call("", partial(opened, self.engine), [Constant(leaf_value(leaf), LISP)], LISP)

    def call(self, form: Compound) -> Node:
        """Analyse `f(a, b)`. A function of the script's is looked up when it is called."""
        name, engine = head_of(form), self.engine
        if is_defined(engine, name):
            return self.linked(name, list(map(self.analyse, form[1:])), form)
        if name == "plus" and len(form) > 2:
            return reduce(partial(self._add, form), form[2:], self.analyse(form[1]))
        if engine.environment.operator(name).array:
            return self.primitive("getel", [self.element(form)], form)
        if name not in PRIMITIVES and name in engine.grammar.commands:
            return self.algebraic(form)
        operands = list(map(self.analyse, form[1:]))
        return (self.primitive if name in PRIMITIVES else self.linked)(name, operands, form)

    def element(self, form: Compound) -> Node:
        """Give the list of an array's name and the indices."""
        parts = [Lisp(head_of(form)), *form[1:]]
        return self.primitive("list", list(map(self.analyse, parts)), form)

    def _add(self, form: Form, total: Node, term: Form) -> Node:
        name, operand = (
            ("difference", term[1])
            if has_head(term, "minus") and len(term) == 2
            else ("plus", term)
        )
        return self.primitive(name, [total, self.analyse(operand)], form)

    def linked(self, name: str, operands: Sequence[Node], form: Form) -> Node:
        link = Constant(link_to(self.engine, name, len(operands)))
        code = Call("", lambda link: link.code, [link], PLUMBING, "a.code")
        return Apply(name, code, operands, LISP, form)

    def primitive(self, name: str, operands: Sequence[Node], form: Form) -> Node:
        primitive = PRIMITIVES[name]
        if error := primitive.refusal(len(operands)):
            return failing(error, form)
        if primitive.folds:
            return reduce(lambda a, b: self._applied(primitive, [a, b], form), operands)
        return self._applied(primitive, operands, form)

    def _applied(self, primitive: Primitive, operands: Sequence[Node], form: Form) -> Node:
        mode = BOOLEAN if primitive.is_test else LISP
        function = primitive.bound(self.engine)
        call = Call(primitive.name, function, operands, mode, primitive.inline, form)
        return as_datum(call) if primitive.is_test else call


def special_form(*heads: str) -> Callable[[Analysis], Analysis]:
    def declare(analysis: Analysis) -> Analysis:
        def in_lisp(analyser: Analyser, form: Compound) -> Node:
            return analysis(checked(LispAnalyser, analyser), form)

        LispAnalyser.forms |= dict.fromkeys(heads, in_lisp)
        return analysis

    return declare


special_form("call")(LispAnalyser.call)
