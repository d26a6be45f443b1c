"""MEVAL itself: from a prefix list to an analysed form and its mode.

Static modes change speed and never a result. Where a mode cannot be known it is `idempotent`,
and the same table is consulted at run time.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from typing import Any

from attrs import define

from modes.errors import ReduceError
from modes.integer import INTEGER, NOTHING
from modes.polynomial.base import POLYNOMIAL
from modes.polynomial.operations import as_polynomial
from modes.quotient import QUOTIENT, as_quotient
from modes.rational import RATIONAL
from modes.table import BOOLEAN, IDEMPOTENT, Entry
from modes.value import Compound, Expression, Form, Mode, Value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import Effects, reach_of
from reduce_py.analysis.inference import (
    STATIC_MODES,
    Globals,
    VariableModes,
    decide_statically,
    join,
)
from reduce_py.context.contents import Kind
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.declared import NUMBER_MODES, Declared, without_value
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.evaluation.nodes import (
    NIL,
    PLUMBING,
    Block,
    Call,
    Constant,
    If,
    Load,
    Node,
    Pack,
    Slot,
    Store,
)
from reduce_py.syntax.forms import Decimal, names_in, position_of, replace_names

SPECIAL_FORM = Kind[Callable[["Analyser", Compound], Node]]("special_form")
"""Analysers by head. That of "call" takes every head that has none of its own."""

_WIDEN: dict[Mode, Callable[[Value], Value]] = {POLYNOMIAL: as_polynomial, QUOTIENT: as_quotient}
_UNLESS_INTEGER = "a if type(a) is int else function(a)"
_FOLDED_BITS = 256


@define(eq=False)
class Local:
    """`key` names the variable from one pass to the next; `first` is its first value's mode."""

    slot: Slot
    key: Hashable
    first: Mode
    declared: Declared | None = None


class Analyser:
    """Analyses one statement, or the body of one procedure or rule.

    A body is used again after globals have changed, so it is analysed without `knows_globals`.
    """

    def __init__(self, context: AnalysisContext, effects: Effects, *, knows_globals: bool) -> None:
        self.context = context
        self.special_forms = context.catalogue[SPECIAL_FORM]
        self.table = context.arithmetic.table
        reach = reach_of(context, effects)
        self.trusts_declarations = reach.disturbs < Disturbs.EVERYTHING
        self.is_static = context.optimizes and self.table.is_static and self.trusts_declarations
        self.trusts_builtins = self.is_static and reach.disturbs is Disturbs.NOTHING
        self.globals = Globals(context, effects, reach, is_known=knows_globals and self.is_static)
        self.folds = self.is_static and (effects.loops or not knows_globals)
        self.variables = VariableModes()
        self.scope: Mapping[str, Local] = {}
        self.declared_locals: list[Local] = []
        self.blocks: list[Block] = []
        self.integers_only = False
        self.must_compile = False
        self._locals_made = 0

    def to_fixed_point(self, analyse: Callable[[], Node]) -> Node:
        while True:
            self.variables.begin_pass()
            self._locals_made = 0
            node = analyse()
            if self.variables.is_stable:
                return node

    def analyse(self, form: Form) -> Node:
        """Return the analysed form. If its mode is static, its value is held in just that mode."""
        if isinstance(form, str):
            return self._name(form)
        if not isinstance(form, tuple):
            return self._leaf(form)
        try:
            return self.special_forms[form[0] if form[0] in self.special_forms else "call"](
                self, form
            )
        except ReduceError as error:
            error.position = error.position or position_of(form)
            raise

    def value(self, form: Form) -> Node:
        """Analyse a form whose value may be handed to any function."""
        return self.narrowed(self.analyse(form))

    def settled(self, form: Form, *, exactly: bool = False) -> Node:
        """Analyse a form that stands at a boundary."""
        return self.settle(self.analyse(form), exactly=exactly)

    def narrowed(self, node: Node) -> Node:
        """Let a value fall into the narrowest mode that holds it; the node's mode is its bound."""
        narrow = node.mode.narrow
        if isinstance(node, Call) and node.function in _WIDEN.values():
            return node.operands[0]
        if narrow is None or isinstance(node, Load | Store | If):
            return node
        if isinstance(node, Constant):
            return Constant(narrow(node.value), node.mode, node.origin)
        return Call("", narrow, [node], node.mode, _UNLESS_INTEGER)

    def widened(self, node: Node) -> Node:
        """Hold a narrowed value in its node's own mode again."""
        widen = _WIDEN.get(node.mode)
        return node if widen is None else Call("", widen, [node], node.mode)

    def settle(self, node: Node, *, exactly: bool = False) -> Node:
        narrow = self.narrowed(node)
        if self.is_static and (node.mode in STATIC_MODES or node.mode is NOTHING):
            stamp = self.context.environment.stamp
            return narrow if node.mode.is_number else Call("", stamp, [narrow], node.mode)
        if self.is_static and isinstance(node, Call) and node.is_settled:
            return node
        idempotency, clock = self.context.idempotency, Constant(self.context.clock)
        now = Call("", lambda clock: clock.now, [clock], PLUMBING, "a.now")
        settle = idempotency.settle_exactly if exactly else idempotency.settle
        keeps_integers = self.is_static or (exactly and self.context.optimizes)
        inline = "b if type(b) is int else function(a, b)" if keeps_integers else None
        return Call("", settle, [now, narrow], inline=inline, is_settled=True)

    def dynamic(self, name: str, function: Any, *operands: Node, form: Form, **more: Any) -> Call:
        """Call a function of the session and of values whose modes it finds out for itself."""
        return Call(name, function, [Constant(self.context), *operands], form=form, **more)

    def resolve(self, generic: str, operands: Sequence[Node], form: Form) -> Node | None:
        """Choose a concrete function from the mode table, if the operands' modes are known."""
        if not (self.is_static and decide_statically([operand.mode for operand in operands])):
            return None
        resolution = self.table.resolve(generic, tuple(operand.mode.cls for operand in operands))
        if resolution is None or resolution[0].result not in (*STATIC_MODES, BOOLEAN):
            return None
        entry, paths = resolution
        coerced = []
        for operand, path in zip(operands, paths, strict=True):
            for coercion in path:
                operand = self.apply(coercion, [operand], form)
            coerced.append(operand)
        return self.apply(entry, coerced, form)

    def apply(self, entry: Entry, operands: Sequence[Node], form: Form) -> Node:
        function = self.context.arithmetic.bind(entry)
        call = Call(entry.name, function, operands, entry.result, entry.inline, form)
        if self.folds and all(map(_is_small_constant, operands)):
            try:
                return Constant(call.evaluate({}), call.mode, call)
            except ReduceError:
                return call  # The error belongs to run time, which may never reach it.
        return call

    def quoted(self, form: Form) -> Node:
        """Give a form as typed, with the present values of locals in place of their names."""
        names = sorted(self.scope.keys() & names_in(form)) if self.scope else []
        if not names:
            return Constant(form, IDEMPOTENT)
        values = Pack([self.value(name) for name in names], PLUMBING)
        return Call("", partial(_fill_in, names), [values, Constant(form, IDEMPOTENT)])

    def new_local(self, name: str, first: Mode = IDEMPOTENT, mode: Declared | None = None) -> Local:
        self._locals_made += 1
        local = Local(Slot(name), (self._locals_made, name), first, mode)
        if mode is not None:
            self.declared_locals.append(local)
        return local

    def declared(self, name: str) -> Declared | None:
        """Return the mode that a local or a global has been declared to have."""
        if name in self.scope:
            return self.scope[name].declared
        return self.context.environment.variable(name).mode

    def scoped(self, **locals_: Local) -> AbstractContextManager[None]:
        return self.in_scope({**self.scope, **locals_})

    @contextmanager
    def in_scope(self, scope: Mapping[str, Local]) -> Iterator[None]:
        outer, self.scope = self.scope, scope
        yield
        self.scope = outer

    @contextmanager
    def perhaps(self) -> Iterator[set[Hashable]]:
        """Analyse something that may not run. Gives the variables it leaves assigned if it does."""
        before = self.variables.assigned
        self.variables.assigned = before.copy()
        yield self.variables.assigned
        self.variables.assigned = before

    def read_local(self, local: Local) -> Node:
        mode = self.variables.read(local.key, local.first) if self.is_static else IDEMPOTENT
        stored: Node = Load(local.slot, mode if mode in STATIC_MODES else IDEMPOTENT)
        if (declared := local.declared) is not None:
            is_number = declared.bound in NUMBER_MODES
            starts_as_zero = not is_number and declared.holds(0, self.context.arithmetic)
            if not starts_as_zero and local.key not in self.variables.assigned:
                check = partial(_require_value, local.slot.name, declared)
                stored = Call("", check, [stored], stored.mode, "function(a) if a is None else a")
            if is_number:
                return stored
            if declared.is_representation:
                return Call("", partial(self.context.environment.fresh_in, declared), [stored])
        return self.widened(stored) if mode in STATIC_MODES else self.refreshed(stored)

    def refreshed(self, stored: Node) -> Node:
        fresh = self.context.idempotency.fresh
        inline = _UNLESS_INTEGER if self.context.optimizes else None
        return Call("", fresh, [stored], inline=inline, is_settled=True)

    def _name(self, name: str) -> Node:
        if name in self.scope:
            return self.read_local(self.scope[name])
        if name == "nil":
            return NIL
        environment = self.context.environment
        variable = environment.variable(name)
        cell = Constant(variable, IDEMPOTENT, name)
        declared = variable.mode
        if declared is not None and self.is_static and declared.bound in NUMBER_MODES:
            inline = "a.value if type(a.value) is int else function(a)"
            return Call("", environment.read_declared, [cell], declared.bound, inline)
        if self.globals.is_tracked(name):
            first = self.globals.first_mode(name)
            if declared is not None:
                first = join(first, declared.bound)
            mode = self.variables.read(name, first)
            if mode in STATIC_MODES and self.globals.is_assigned(name):
                return self.widened(Call("", lambda cell: cell.value, [cell], mode, "a.value"))
            if mode in STATIC_MODES:
                value = variable.kernel if variable.value is UNBOUND else variable.value
                return Constant(_WIDEN[mode](value) if mode in _WIDEN else value, mode, name)
        is_plain = declared is None and self.trusts_declarations
        return Call("", environment.read if is_plain else environment.read_declared, [cell])

    def _leaf(self, leaf: Form) -> Node:
        if isinstance(leaf, Decimal):
            exact = Constant(leaf.exact(), RATIONAL, leaf.text)
            decimal = partial(self.context.arithmetic.call, "decimal")
            if self.is_static:
                return exact
            if (
                self.context.optimizes
                and self.trusts_declarations
                and self.context.switches["rounded"]
            ):
                return Constant(decimal(exact.value), IDEMPOTENT, leaf.text)
            return Call("", decimal, [exact])
        mode = INTEGER if type(leaf) is int else self.globals.mode_of(leaf)
        if isinstance(leaf, Expression) and mode is IDEMPOTENT:
            return self.refreshed(Constant(leaf, IDEMPOTENT))
        return Constant(leaf, mode if self.is_static else IDEMPOTENT)


def _is_small_constant(node: Node) -> bool:
    """Folding must be cheap, because the form may stand where it is never reached."""
    if not isinstance(node, Constant):
        return False
    value = node.value
    if isinstance(value, int):
        return value.bit_length() < _FOLDED_BITS
    return node.mode is not QUOTIENT and (node.mode is not POLYNOMIAL or len(value) == 1)


def _require_value(name: str, mode: Declared, value: Value) -> Value:
    if value is None:
        raise without_value(name, mode)
    return value


def _fill_in(names: Sequence[str], values: Sequence[Value], form: Form) -> Form:
    pairs = zip(names, values, strict=True)
    return replace_names(form, {name: 0 if value is None else value for name, value in pairs})
