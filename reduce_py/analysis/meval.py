"""MEVAL itself: from a prefix list to an analysed form and its mode.

Static modes change speed and never a result. Where a mode cannot be known it is `idempotent`,
and the same table is consulted at run time.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from typing import Any, NoReturn, TypeVar

from modes.errors import ReduceError
from modes.integer import INTEGER, NOTHING
from modes.lattice import ELEMENT, GATHERED, NEVER, ContainerMode, container_of
from modes.lists import List
from modes.polynomial.base import POLYNOMIAL, Polynomial
from modes.quotient import QUOTIENT
from modes.rational import RATIONAL
from modes.real import REAL
from modes.table import IDEMPOTENT, Entry
from modes.value import Compound, Expression, Form, Marker, Mode, Value, head_of
from reduce_py.analysis.doubles import ROUNDED
from reduce_py.analysis.effects import effects_of
from reduce_py.analysis.inference import Guest, Local
from reduce_py.analysis.invariants import Invariants
from reduce_py.analysis.program import Program
from reduce_py.context.contents import Kind
from reduce_py.evaluation.declared import NUMBER_MODES, Declared, without_value
from reduce_py.evaluation.environment import UNBOUND, Variable
from reduce_py.evaluation.nodes import (
    NIL,
    PLUMBING,
    Block,
    Call,
    Constant,
    Group,
    If,
    Load,
    Narrowed,
    Node,
    Pack,
    Slot,
    Stamped,
    Store,
    Widened,
    group,
)
from reduce_py.syntax.forms import Decimal, names_in, position_of, replace_names

SPECIAL_FORM = Kind[Callable[["Analyser", Compound], Node]]("special_form")
"""Analysers by head. That of "call" takes every head that has none of its own.

That of "test:" analyses its operand as a condition.
"""

A = TypeVar("A", bound="Analyser")

_UNLESS_INTEGER = "a if type(a) is int else function(a)"
_NARROWED_POLYNOMIAL = "a if type(a) is int else a.narrow()"
_AS_POLYNOMIAL = (
    "a if type(a) is DensePolynomial else ZERO if type(a) is int and not a else function(a)"
)
_FOLDED_BITS = 256


class Analyser:
    """Analyses one statement, or one body of a program. `owner` keeps its locals' keys apart.

    A subclass analyses another language: it has its own special forms, names and leaves.
    """

    def __init__(self, program: Program, owner: Hashable = None) -> None:
        self.program = program
        self.owner = owner
        self.context = program.context
        self.statics = program.statics
        self.globals = program.globals
        self.variables = program.variables
        self.checker = program.checker
        self.is_static = program.statics.is_on
        self.trusts_declarations = program.trusts_declarations
        self.trusts_builtins = program.trusts_builtins
        self.special_forms: Mapping[str, Callable[[Analyser, Compound], Node]]
        self.special_forms = program.context.catalogue[SPECIAL_FORM]
        self.scope: Mapping[str, Local] = {}
        self.locals: list[Local] = []
        self.blocks: list[tuple[Block, Local]] = []
        """The open blocks, each with a local that stands for its value."""
        self.invariants = Invariants()
        self.integers_only = False
        self._first_modes: dict[Variable, Mode] = {}

    def handing_over(self, language: type[A]) -> A:
        """Return an analyser for a part in another language, which sees the same locals."""
        other = language(self.program, self.owner)
        other.scope, other.locals, other.blocks = self.scope, self.locals, self.blocks
        other.invariants = self.invariants
        return other

    def analyse(self, form: Form) -> Node:
        """Return the analysed form. If its mode is static, its value is held in just that mode."""
        if isinstance(form, tuple):
            node = self._compound(form)
        else:
            node = self.name(form) if isinstance(form, str) else self.leaf(form)
        if self.checker:
            self.checker.note(self, node, form)
        return node

    def _compound(self, form: Compound) -> Node:
        head = head_of(form)
        try:
            return self.special_forms[head if head in self.special_forms else "call"](self, form)
        except ReduceError as error:
            error.position = error.position or position_of(form)
            raise

    def condition(self, form: Form) -> Node:
        """Analyse a form as a test; the node gives a Python `bool`."""
        return self.special_forms["test:"](self, ("test:", form))

    def value(self, form: Form) -> Node:
        """Analyse a form whose value may be handed to any function."""
        return self.narrowed(self.analyse(form))

    def settled(self, form: Form, *, exactly: bool = False) -> Node:
        """Analyse a form that stands at a boundary."""
        return self.settle(self.analyse(form), exactly=exactly)

    def narrowed(self, node: Node) -> Node:
        """Let a value fall into the narrowest mode that holds it; the node's mode is its bound."""
        if isinstance(node, Widened):
            return node.operands[0]
        narrow = self.statics.narrowing(node.mode)
        if narrow is None or isinstance(node, Narrowed):
            return node
        if isinstance(node, Group):
            return group(*node.steps[:-1], self.narrowed(node.steps[-1]))
        if isinstance(node, Load | Store | If) and node.mode is not ROUNDED:
            return node
        if isinstance(node, Constant):
            return Constant(narrow(node.value), node.mode, node.origin)
        inline = _NARROWED_POLYNOMIAL if node.mode is POLYNOMIAL else _UNLESS_INTEGER
        return Narrowed("", narrow, [node], node.mode, inline)

    def widened(self, node: Node, mode: Mode | None = None) -> Node:
        """Hold a narrowed value in its node's own mode again, or in a wider one."""
        mode = mode or node.mode
        if isinstance(node, Narrowed) and node.mode is mode:
            return node.operands[0]
        widen = self.statics.widening(mode)
        if widen is None:
            return node
        if isinstance(node, Constant) and mode is node.mode:
            return Constant(widen(node.value), mode, node.origin)
        inline = _AS_POLYNOMIAL if mode is POLYNOMIAL else None
        return self.invariants.like(Widened("", widen, [node], mode, inline), node)

    def stored(self, narrow: Node, mode: Mode) -> Node:
        """Give a value as a local of this mode keeps it: narrow, but a float unboxed."""
        return self.widened(narrow, mode) if mode is ROUNDED else narrow

    def fetched(self, stored: Node) -> Node:
        """Undo `stored`."""
        return stored if stored.mode is ROUNDED else self.widened(stored)

    def settle(self, node: Node, *, exactly: bool = False) -> Node:
        narrow = self.narrowed(node)
        mode = narrow.mode
        if self.is_static and (mode.is_static or mode is NOTHING):
            stamp = self.context.environment.stamp
            return narrow if mode.is_number else Stamped("", stamp, [narrow], mode)
        if self.is_static and isinstance(narrow, Call) and narrow.is_settled:
            return narrow
        idempotency, clock = self.context.idempotency, Constant(self.context.clock)
        now = Call("", lambda clock: clock.now, [clock], PLUMBING, "a.now")
        settle = idempotency.settle_exactly if exactly else idempotency.settle
        keeps_integers = self.is_static or (exactly and self.context.optimizes)
        inline = "b if type(b) is int else function(a, b)" if keeps_integers else None
        is_float = not exactly and self.is_numerical(narrow)
        return Call(
            "", settle, [now, narrow], ROUNDED if is_float else IDEMPOTENT, inline, is_settled=True
        )

    def is_numerical(self, node: Node) -> bool:
        """Tell whether, under `on rounded`, a node gives a float once it has been settled."""
        is_number = node.mode in (INTEGER, ROUNDED) or (
            isinstance(node, Call) and node.is_numerical
        )
        return is_number and self.statics.doubles is not None and self.trusts_builtins

    def dynamic(self, name: str, function: Any, *operands: Node, form: Form, **more: Any) -> Call:
        """Call a function of the session and of values whose modes it finds out for itself."""
        return Call(name, function, [Constant(self.context), *operands], form=form, **more)

    def resolve(self, generic: str, operands: Sequence[Node], form: Form) -> Node | None:
        """Choose a concrete function from the mode table, if the operands' modes are known."""
        modes = [operand.mode for operand in operands]
        if NEVER in modes:
            return Call(generic, _unreachable, operands, NEVER, form=form)
        resolution = self.statics.resolve(generic, modes)
        if resolution is None:
            return None
        entry, paths = resolution
        if any(isinstance(mode, ContainerMode) for mode in modes):
            return self._on_containers(entry, operands, form)
        coerced = []
        for operand, path in zip(operands, paths, strict=True):
            for coercion in path:
                operand = self.apply(coercion, [operand], form)
            coerced.append(operand)
        return self.apply(entry, coerced, form)

    def _on_containers(self, entry: Entry, operands: Sequence[Node], form: Form) -> Node:
        """An entry's result may take its mode from the elements of its operands."""
        modes = [operand.mode for operand in operands]
        if entry.name == "cons":
            operands, modes[0] = [self.settle(operands[0]), operands[1]], list_of(modes[0])
        elements = [
            mode.element if isinstance(mode, ContainerMode) else IDEMPOTENT for mode in modes
        ]
        results = {ELEMENT: elements[0], GATHERED: list_of(self.statics.join(*elements))}
        mode = results.get(entry.result, entry.result)
        return self.widened(Call(entry.name, entry.function, operands, mode, entry.inline, form))

    def apply(self, entry: Entry, operands: Sequence[Node], form: Form) -> Node:
        """Call a concrete function. Where its operands allow, that is done now, or only once."""
        function = self.context.arithmetic.bind(entry)
        call = Call(entry.name, function, operands, entry.result, entry.inline, form)
        if entry.result.is_users or any(operand.mode.is_users for operand in operands):
            return call
        if self.program.folds and all(map(is_small_constant, operands)):
            try:
                return Constant(call.evaluate({}), call.mode, call)
            except ReduceError:
                return call  # The error belongs to run time, which may never reach it.
        return self.invariants.hoisted(call)

    def quoted(self, form: Form) -> Node:
        """Give a form as typed, with the present values of locals in place of their names."""
        self.program.runs_unseen(effects_of(form, self.scope))
        names = sorted(self.scope.keys() & names_in(form)) if self.scope else []
        if not names:
            return Constant(form, IDEMPOTENT)
        values = Pack([self.value(name) for name in names], PLUMBING)
        return Call("", partial(_fill_in, names), [values, Constant(form, IDEMPOTENT)])

    def new_local(self, name: str, first: Mode = IDEMPOTENT, mode: Declared | None = None) -> Local:
        local = Local(Slot(name), (self.owner, len(self.locals)), first, mode)
        local.loops_around = self.invariants.depth
        self.locals.append(local)
        return local

    def bind(self, local: Local, mode: Mode, *, is_stored: bool = False) -> list[Node]:
        """Note that a local has been given a narrow value, or one that `is_stored` already.

        Return the steps that bring it into the form in which the local keeps its values.
        """
        kept = self.variables.assign(local.key, mode)
        if (is_stored and mode is ROUNDED) == (kept is ROUNDED):
            return []
        given = Load(local.slot, mode)
        value = self.widened(given, kept) if kept is ROUNDED else self.narrowed(given)
        return [Store(local.slot, value, PLUMBING)]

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

    def kept_in(self, local: Local, settled: Node) -> Node:
        """Give a value as the language that owns a local holds it."""
        return local.crossed(settled) if isinstance(local, Guest) else settled

    def read_local(self, local: Local) -> Node:
        if isinstance(local, Guest):
            return local.read()
        mode = self.statics.known(self.variables.read(local.key, local.first))
        load = Load(local.slot, mode)
        self.invariants.note_local(load, local.slot.name, local.loops_around)
        stored: Node = load
        if (declared := local.declared) is not None:
            is_number = declared.bound in NUMBER_MODES
            starts_as_zero = not is_number and declared.holds(0, self.context.arithmetic)
            if not starts_as_zero and local.key not in self.variables.assigned:
                check = partial(_require_value, local.slot.name, declared)
                stored = Call("", check, [stored], stored.mode, "function(a) if a is None else a")
            if is_number:
                return self.declared_number(declared, stored)
            if declared.is_representation:
                return Call("", partial(self.context.environment.fresh_in, declared), [stored])
        return self.fetched(stored) if mode.is_static else self.refreshed(stored)

    def declared_number(self, declared: Declared, stored: Node) -> Node:
        """Under `on rounded` a declared real computes as the other floats do."""
        if not (declared.bound is REAL and self.statics.doubles):
            return stored
        real = Call("", lambda real: real, [stored], inline="a", is_numerical=True)
        return self.widened(real, ROUNDED)

    def refreshed(self, stored: Node) -> Node:
        fresh = self.context.idempotency.fresh
        inline = _UNLESS_INTEGER if self.context.optimizes else None
        return Call("", fresh, [stored], inline=inline, is_settled=True)

    def name(self, name: str) -> Node:
        if name in self.scope:
            return self.read_local(self.scope[name])
        if name == "nil":
            return NIL
        environment = self.context.environment
        variable = environment.variable(name)
        cell = Constant(variable, IDEMPOTENT, name)
        declared = variable.mode
        mode = self.global_mode(variable)
        is_number = declared is not None and self.is_static and declared.bound in NUMBER_MODES
        if declared and is_number and not (mode is declared.bound is INTEGER):
            return self.declared_number(declared, self._declared_global(declared.bound, cell))
        if mode.is_static:
            is_fixed = not (self.globals.is_assigned(name) or self.program.lasts)
            if is_fixed or (variable.value is UNBOUND and self.globals.is_inert(name)):
                value = variable.kernel if variable.value is UNBOUND else variable.value
                return self.widened(Constant(value, mode, name))
            read = Call("", lambda cell: cell.value, [cell], mode, "a.value")
            if not self.globals.is_assigned(name):
                self.invariants.note_fixed(read)
            return self.widened(read)
        is_plain = declared is None and self.trusts_declarations
        is_constant = name in ("e", "pi") and variable.value is UNBOUND
        return Call(
            "",
            environment.read if is_plain else environment.read_declared,
            [cell],
            is_numerical=is_constant,
        )

    def _declared_global(self, mode: Mode, cell: Node) -> Node:
        read = self.context.environment.read_declared
        inline = "b.value if type(b.value) is a else function(a, b)"
        operands = [Constant(mode.cls), cell]
        return Call("", lambda _, cell: read(cell), operands, self.statics.known(mode), inline)

    def global_mode(self, variable: Variable) -> Mode:
        """Return the mode that a global has here."""
        if not self.globals.is_tracked(variable.name):
            return IDEMPOTENT
        if variable.name in self.variables.assigned:
            return self.variables.read(variable.name)
        if variable not in self._first_modes:
            first, declared = self.globals.first_mode(variable), variable.mode
            if declared is not None and not isinstance(first, ContainerMode):
                first = self.statics.join(first, self.statics.known(declared.bound))
            self._first_modes[variable] = first
        mode = self.variables.read(variable.name, self._first_modes[variable])
        self.globals.assume(variable, mode)
        return mode

    def leaf(self, leaf: Form) -> Node:
        if isinstance(leaf, Decimal):
            exact = Constant(leaf.exact(), RATIONAL, leaf.text)
            decimal = partial(self.context.arithmetic.call, "decimal")
            if self.statics.is_exact:
                return exact
            if self.statics.doubles:
                return self.widened(Constant(decimal(exact.value), ROUNDED, leaf.text))
            if (
                self.context.optimizes
                and self.trusts_declarations
                and self.context.switches["rounded"]
            ):
                return Constant(decimal(exact.value), IDEMPOTENT, leaf.text)
            return Call("", decimal, [exact])
        mode = self.globals.mode_of(leaf)
        if isinstance(leaf, Expression) and not isinstance(leaf, Marker) and mode is IDEMPOTENT:
            return self.refreshed(Constant(leaf, IDEMPOTENT))
        return self.widened(Constant(leaf, mode))


def list_of(element: Mode) -> Mode:
    return container_of(List.mode, element)


def _unreachable(*operands: object) -> NoReturn:
    raise AssertionError("an operand of the mode never has given a value")


def is_small_constant(node: Node, bits: int = _FOLDED_BITS) -> bool:
    """Folding must be cheap, because the form may stand where it is never reached."""
    if not isinstance(node, Constant):
        return False
    value = node.value
    if isinstance(value, int):
        return value.bit_length() < bits
    if isinstance(node.mode, ContainerMode):
        return False
    return node.mode is not QUOTIENT and (not isinstance(value, Polynomial) or len(value) == 1)


def _require_value(name: str, mode: Declared, value: Value) -> Value:
    if value is None:
        raise without_value(name, mode)
    return value


def _fill_in(names: Sequence[str], values: Sequence[Value], form: Form) -> Form:
    pairs = zip(names, values, strict=True)
    return replace_names(form, {name: 0 if value is None else value for name, value in pairs})
