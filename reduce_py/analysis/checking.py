"""Find, before a statement runs, the values that cannot have the modes declared for them.

MEVAL makes one pass for this, in which it infers nothing about what is assigned, and so reports
only what is certain; the rest is tested at run time. `--no-optimize` makes the same pass.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple

from modes.arithmetic import is_identity
from modes.errors import ReduceError
from modes.kernel import KERNEL
from modes.lists import List, String
from modes.polynomial.base import Polynomial
from modes.quotient import Quotient
from modes.table import IDEMPOTENT
from modes.value import Form, Marker, Value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import Effects
from reduce_py.analysis.inference import Local
from reduce_py.analysis.meval import Analyser
from reduce_py.analysis.overloads import SYMBOLS, Overloads, is_users, overloads_of
from reduce_py.analysis.program import Program
from reduce_py.analysis.routine import Routine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.declarations import ANYTHING
from reduce_py.evaluation.declared import Declared, ListOf, TableMode, admit, fit_to, mismatch
from reduce_py.evaluation.environment import Operator
from reduce_py.evaluation.nodes import Block, Call, Constant, Group, If, Jump, Node, walk
from reduce_py.syntax.forms import ARITHMETIC, has_head, position_of

_UNKNOWN = Marker("unknown")
_MOST_TERMS, _MOST_BITS, _HIGHEST_POWER = 24, 256, 8
_TESTS = ("if", "while", "and", "or")


class Known(NamedTuple):
    """What is known of a form's value: its mode, perhaps the value, or a list's elements."""

    form: Form
    mode: Declared = ANYTHING
    value: Value = _UNKNOWN
    items: Sequence[Known] = ()


def check_statement(context: AnalysisContext, form: Form, effects: Effects) -> Declared:
    """Raise the first certain mismatch. Return the statement's mode, as declarations give it."""
    # `if fixp x then n := x` is right whatever x holds now.
    checker = Checker(context, effects, knows_globals=effects.called.isdisjoint(_TESTS))
    return checker.run(lambda analyser: analyser.analyse(form))


def check_procedure(
    context: AnalysisContext, name: str, routine: Routine, result: Declared
) -> None:
    def analyse(analyser: Analyser) -> Node:
        routine.open(analyser, [IDEMPOTENT] * len(routine.parameters))
        body = analyser.analyse(routine.body)
        checker.require(f"the result of {name}", result, body)
        return body

    checker = Checker(context, routine.effects, knows_globals=False, being_defined=name)
    checker.run(analyse)


class Checker:
    """Is told of each form that MEVAL analyses, and of each place where a mode is required."""

    def __init__(
        self,
        context: AnalysisContext,
        effects: Effects,
        *,
        knows_globals: bool,
        being_defined: str = "",
    ) -> None:
        self.context = context
        self.table = context.arithmetic.table
        self.being_defined = being_defined
        self.program = Program(context, effects, knows_globals=knows_globals, checker=self)
        for name in effects.read:
            if (mode := context.environment.variable(name).mode) and mode.bound is not KERNEL:
                self.program.globals.unseen.add(name)  # It counts as declared, whatever it holds.
        self._forms: dict[Node, Form] = {}
        self._declared: dict[Node | Local, Declared] = {}
        self._has_found = False

    def run(self, analyse: Callable[[Analyser], Node]) -> Declared:
        """Any other fault in the text is reported when it is about to run."""
        try:
            return self._know(analyse(Analyser(self.program))).mode
        except ReduceError:
            if self._has_found:
                raise
            return ANYTHING

    def note(self, analyser: Analyser, node: Node, form: Form) -> None:
        node = _unwrapped(node)
        self._forms.setdefault(node, form)
        name = form[1] if has_head(form, "setq") else form
        if not isinstance(name, str):
            return
        if local := analyser.scope.get(name):
            mode = local.declared or self._declared.get(local)
        else:
            mode = analyser.declared(name) if self.program.trusts_declarations else None
        if mode is not None:
            self._declared[node] = mode

    def note_element(self, element: Local, items: Node) -> None:
        if isinstance(mode := self._know(items).mode, ListOf):
            self._declared[element] = mode.element

    def note_call(self, call: Node, operator: Operator, arguments: Sequence[Node]) -> None:
        is_settled = self.program.reach.disturbs is Disturbs.NOTHING
        overloads = overloads_of(operator) if operator.name != self.being_defined else None
        if is_settled and overloads:
            self._declared[call] = self._result(overloads, list(map(self._know, arguments)))

    def note_operation(self, call: Node, generic: str, operands: Sequence[Node]) -> None:
        known = list(map(self._know, operands))
        if any(self._needs_overload(operand.mode) for operand in known):
            self._declared[call] = self._users_operation(generic, known)
        elif call.mode is IDEMPOTENT and self.program.statics.is_exact:
            resolution = self.program.statics.resolve(generic, [x.mode.bound for x in known])
            if resolution and resolution[0].result.is_static:
                self._declared[call] = TableMode(resolution[0].result)

    def require(self, holder: str, mode: Declared, node: Node) -> None:
        """Raise if a value that the node may give is certain not to fit `mode`."""
        for outcome in _outcomes(node):
            self._require(holder, mode, self._know(outcome))

    @contextmanager
    def _finding(self, form: Form = None) -> Iterator[None]:
        try:
            yield
        except ReduceError as error:
            self._has_found, error.position = True, error.position or position_of(form)
            raise

    def _require(self, holder: str, mode: Declared, known: Known) -> None:
        with self._finding(known.form):
            if known.value is not _UNKNOWN:
                admit(self.context, holder, mode, known.value)
            elif not self._may_fit(known, mode):
                raise mismatch(self.context, holder, mode, known.form, known.mode)
            if isinstance(mode, ListOf):
                for item in known.items:
                    self._require(f"each element of {holder}", mode.element, item)

    def _may_fit(self, known: Known, mode: Declared) -> bool:
        if known.value is not _UNKNOWN:
            return fit_to(mode, known.value, self.context.arithmetic) is not None
        return any(
            IDEMPOTENT in (source, target) or self.table.path(source.cls, target) is not None
            for source in known.mode.members()
            for target in mode.sources()
        )

    def _know(self, node: Node) -> Known:
        inner = _unwrapped(node)
        form = self._forms.get(inner)
        if inner in self._declared:
            return Known(form, self._declared[inner])
        if isinstance(inner, Call) and inner.name == "list":
            items = list(map(self._know, inner.operands[0].children()))
            return Known(form, TableMode(List.mode), items=items)
        if (value := self._value_of(inner)) is not _UNKNOWN:
            return Known(form, TableMode(self.table.mode_of(value)), value)
        mode = self.program.statics.known(inner.mode)
        is_known = mode.is_static and mode.name in self.table.modes
        return Known(form, TableMode(mode) if is_known else ANYTHING)

    def _value_of(self, node: Node) -> Value:
        """Carry out arithmetic on constants, if it is so slight that it can be done twice."""
        node = _unwrapped(node)
        value: Value = _UNKNOWN
        if isinstance(node, Constant):
            is_static = self.program.statics.known(node.mode).is_static
            is_literal = type(node.value) in (int, String) and node.origin is None
            value = node.value if is_static or is_literal else _UNKNOWN
        elif isinstance(node, Call) and node.mode.is_static and has_head(node.form, *ARITHMETIC):
            operands = list(map(self._value_of, node.operands))
            is_high = node.form[0] == "expt" and not _is_low_exponent(operands[-1])
            if all(map(_is_small, operands)) and not is_high:
                with suppress(ReduceError):
                    value = node.evaluate({})
        narrow = node.mode.narrow
        return value if value is _UNKNOWN or narrow is None else narrow(value)

    def _result(self, overloads: Overloads, operands: Sequence[Known]) -> Declared:
        candidates, count = overloads.taking(len(operands)), len(operands)
        if len(candidates) == 1 and overloads.name not in SYMBOLS.values():
            for place, mode in enumerate(candidates[0].parameters):
                self._require(overloads.argument(place, count), mode, operands[place])
        results = {
            overload.result
            for overload in candidates
            if all(map(self._may_fit, operands, overload.parameters))
        }
        if not results:
            with self._finding():
                raise overloads.undefined([operand.mode for operand in operands])
        return results.pop() if len(results) == 1 else ANYTHING

    def _needs_overload(self, mode: Declared) -> bool:
        """Tell whether no coercion leads from a mode to the system's own arithmetic."""
        return is_users(mode) and not any(
            member is List.mode or self.table.path(member.cls, other)
            for member in mode.members()
            for other in self.table.modes.values()
        )

    def _users_operation(self, generic: str, operands: Sequence[Known]) -> Declared:
        # A procedure may well be written above the operators that it uses.
        if not self.program.trusts_declarations or self.being_defined:
            return ANYTHING
        if generic == "difference":
            if is_users(operands[1].mode):
                negated = self._users_operation("minus", operands[1:])
                operands = [operands[0], Known(operands[1].form, negated)]
            generic = "plus"
        if any(is_identity(generic, at, x.value) for at, x in enumerate(operands)) or not all(
            is_users(x.mode) or x.mode.bound.is_static for x in operands
        ):
            return ANYTHING
        if overloads := self.context.overloaded_arithmetic.get(generic):
            return self._result(overloads, operands)
        modes = " and ".join(str(operand.mode) for operand in operands)
        with self._finding():
            raise ReduceError(f"{SYMBOLS[generic]} is not defined for {modes}")


def _unwrapped(node: Node) -> Node:
    """Go down through the calls that only pass their last operand on."""
    while isinstance(node, Call) and not node.name and node.operands:
        node = node.operands[-1]
    return node


def _outcomes(node: Node) -> Iterator[Node]:
    """Find each node that may give the value of this one."""
    inner = _unwrapped(node)
    if isinstance(inner, If):
        yield from (*_outcomes(inner.then), *_outcomes(inner.otherwise))
    elif isinstance(inner, Group):
        yield from _outcomes(inner.steps[-1])
    elif isinstance(inner, Block):
        for jump in walk(inner):
            if isinstance(jump, Jump) and jump.block is inner:
                yield from _outcomes(jump.value)
    else:
        yield node


def _is_low_exponent(value: Value) -> bool:
    return type(value) is not int or abs(value) <= _HIGHEST_POWER


def _is_small(value: Value) -> bool:
    if isinstance(value, Quotient):
        return _is_small(value.numerator) and _is_small(value.denominator)
    if isinstance(value, Polynomial):
        return len(value) < _MOST_TERMS
    return value.bit_length() < _MOST_BITS if isinstance(value, int) else value is not _UNKNOWN
