"""Find, before a statement runs, the values that cannot have the modes declared for them.

Only what is certain is reported; the rest is tested at run time. This pass is apart from the
choice of concrete functions, so that `--no-optimize` reports the very same mistakes.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from math import prod
from typing import NamedTuple

from modes.errors import ReduceError
from modes.integer import INTEGER
from modes.kernel import KERNEL
from modes.lists import List, String
from modes.table import IDEMPOTENT
from modes.value import Form, Marker, Mode, Value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import Effects, effects_of, reach_of
from reduce_py.analysis.inference import STATIC_MODES, Globals, decide_statically
from reduce_py.analysis.overloads import SYMBOLS, Overloads, is_users, overloads_of
from reduce_py.analysis.routine import Routine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.declarations import ANYTHING
from reduce_py.evaluation.declared import Declared, ListOf, TableMode, admit, fit_to, mismatch
from reduce_py.syntax.forms import ARITHMETIC, Decimal, has_head, position_of, subforms

_UNKNOWN = Marker("unknown")
_LARGEST_TRIED, _HIGHEST_POWER_TRIED = 24, 8
_QUOTED = ("replaceby", "forall", "procedure", "where", "goto", "label:")


class Known(NamedTuple):
    """What is known of a form's value: its mode, perhaps the value, or a list's elements."""

    form: Form
    mode: Declared = ANYTHING
    value: Value = _UNKNOWN
    items: Sequence[Known] = ()


def check_statement(context: AnalysisContext, form: Form, effects: Effects) -> Declared:
    """Raise the first certain mismatch. Return the statement's mode, as declarations give it."""
    return _Checker(context, effects, knows_globals=True).know(form).mode


def check_procedure(
    context: AnalysisContext, name: str, routine: Routine, body: Form, result: Declared
) -> None:
    checker = _Checker(context, routine.effects, knows_globals=False)
    checker.scope = {p: routine.modes.get(p, ANYTHING) for p in routine.parameters}
    checker.being_defined = name
    checker.deliver(body, lambda known: checker.require(f"the result of {name}", result, known))


def _ignore(known: Known) -> None:
    pass


class _Checker:
    def __init__(self, context: AnalysisContext, effects: Effects, *, knows_globals: bool) -> None:
        self.context = context
        self.environment = context.environment
        self.table = context.arithmetic.table
        reach = reach_of(context, effects)
        self.trusts_declarations = reach.disturbs < Disturbs.EVERYTHING
        self.trusts_operators = reach.disturbs is Disturbs.NOTHING
        self.is_exact = self.table.is_static and self.trusts_declarations
        # `if fixp x then n := x` is right whatever x holds now.
        knows_values = knows_globals and effects.called.isdisjoint(("if", "while", "and", "or"))
        self.globals = Globals(context, effects, reach, is_known=knows_values and self.is_exact)
        self.scope: dict[str, Declared] = {}
        self.being_defined = ""
        self.on_return: Callable[[Known], None] = _ignore

    def require(self, holder: str, mode: Declared, known: Known) -> None:
        """Raise if the value is certain not to fit `mode`."""
        try:
            if known.value is not _UNKNOWN:
                admit(self.context, holder, mode, known.value)
            elif not self._may_fit(known, mode):
                raise mismatch(self.context, holder, mode, known.form, known.mode)
            if isinstance(mode, ListOf):
                for item in known.items:
                    self.require(f"each element of {holder}", mode.element, item)
        except ReduceError as error:
            error.position = error.position or position_of(known.form)
            raise

    def _may_fit(self, known: Known, mode: Declared) -> bool:
        if known.value is not _UNKNOWN:
            return fit_to(mode, known.value, self.context.arithmetic) is not None
        return any(
            IDEMPOTENT in (source, target) or self.table.path(source.cls, target) is not None
            for source in known.mode.members()
            for target in mode.members()
        )

    def deliver(self, form: Form, receive: Callable[[Known], None]) -> None:
        """Hand `receive` each form that may give the value of this one."""
        if has_head(form, "if"):
            self.know(form[1])
            for branch in form[2:]:
                self.deliver(branch, receive)
        elif has_head(form, "<<"):
            for step in form[1:-1]:
                self.know(step)
            self.deliver(form[-1], receive)
        elif has_head(form, "begin"):
            self._block(form, receive)
        else:
            receive(self.know(form))

    def know(self, form: Form) -> Known:
        if not isinstance(form, tuple):
            return self._name(form) if isinstance(form, str) else self._leaf(form)
        try:
            return self._compound(form)
        except ReduceError as error:
            error.position = error.position or position_of(form)
            raise

    def _compound(self, form: Form) -> Known:
        head = form[0]
        if head == "setq" and len(form) == 3:
            return self._assignment(form)
        if head == "list":
            return Known(form, TableMode(List.mode), items=list(map(self.know, form[1:])))
        if head in ARITHMETIC:
            return self._arithmetic(form, list(map(self.know, form[1:])))
        if head in ("if", "<<", "begin"):
            self.deliver(form, _ignore)
        elif head == "return":
            self.deliver(form[1], self.on_return)
        elif head in ("for", "foreach"):
            self._loop(form)
        elif head not in _QUOTED:
            return self._call(form)
        return Known(form)

    def _declared(self, name: str) -> Declared:
        if name in self.scope:
            return self.scope[name]
        return (self.trusts_declarations and self.environment.variable(name).mode) or ANYTHING

    def _name(self, name: str) -> Known:
        mode, globals_ = self._declared(name), self.globals
        is_fixed = globals_.is_tracked(name) and not globals_.is_assigned(name)
        if is_fixed and name not in self.scope and name != "nil":
            first = globals_.first_mode(name)
            if first in STATIC_MODES and (mode is ANYTHING or mode.bound is KERNEL):
                return Known(name, TableMode(first), self.environment.value_of(name))
        return Known(name, mode)

    def _leaf(self, leaf: Form) -> Known:
        value = leaf.exact() if isinstance(leaf, Decimal) and self.is_exact else leaf
        if type(value) is int or isinstance(value, String) or value is not leaf:
            return Known(leaf, TableMode(self.table.mode_of(value)), value)
        return Known(leaf)

    def _assignment(self, form: Form) -> Known:
        _, target, source = form
        if not isinstance(target, str):
            self.know(source)
            return Known(form)
        mode = self._declared(target)
        self.deliver(source, lambda known: self.require(target, mode, known))
        return Known(form, mode)

    def _block(self, form: Form, receive: Callable[[Known], None]) -> None:
        outer = self.scope, self.on_return
        for kind, name, *more in form[1][1:]:
            mode = self.environment.declarations.mode(more.pop(0)) if kind == ":" else ANYTHING
            if more:
                self.require(name, mode, self.know(more[0]))
            self.scope = {**self.scope, name: mode}
        self.on_return = receive
        for step in form[2:]:
            self.know(step)
        self.scope, self.on_return = outer

    def _loop(self, form: Form) -> None:
        outer, name, source = self.scope, form[1], self.know(form[2]).mode
        self.scope = {**outer, name: ANYTHING}
        if isinstance(source, ListOf) and name not in effects_of(form[-1]).assigned:
            self.scope[name] = source.element
        for part in (*form[3:-1], form[-1][1]):
            self.know(part)
        self.scope = outer

    def _call(self, form: Form) -> Known:
        head, operator = form[0], self.environment.operator(form[0])
        builtin = operator.active_builtin
        if builtin and (builtin.is_verbatim or builtin.analyse):
            return Known(form)
        operands = list(map(self.know, form[1:]))
        is_settled = self.trusts_operators and head not in self.scope and head != self.being_defined
        overloads = overloads_of(operator) if is_settled and not builtin else None
        return Known(form, self._result(overloads, operands) if overloads else ANYTHING)

    def _result(self, overloads: Overloads, operands: Sequence[Known]) -> Declared:
        candidates, count = overloads.taking(len(operands)), len(operands)
        if len(candidates) == 1 and overloads.name not in SYMBOLS.values():
            for place, mode in enumerate(candidates[0].parameters):
                self.require(overloads.argument(place, count), mode, operands[place])
        results = {
            overload.result
            for overload in candidates
            if all(map(self._may_fit, operands, overload.parameters))
        }
        if not results:
            raise overloads.undefined([operand.mode for operand in operands])
        return results.pop() if len(results) == 1 else ANYTHING

    def _arithmetic(self, form: Form, operands: Sequence[Known]) -> Known:
        if not operands or self.context.syntactic.is_in_force:
            return Known(form)
        if (
            self.is_exact
            and all(x.value is not _UNKNOWN for x in operands)
            and _is_cheap(form, operands)
        ):
            with suppress(ReduceError):
                values = [operand.value for operand in operands]
                value = self.context.arithmetic.assemble((form[0], *values))
                return Known(form, TableMode(self.table.mode_of(value)), value)
        if form[0] == "minus":
            return Known(form, self._operation("minus", operands))
        so_far = operands[0]
        for operand in operands[1:]:
            so_far = Known(form, self._operation(form[0], [so_far, operand]))
        return so_far

    def _operation(self, generic: str, operands: Sequence[Known]) -> Declared:
        modes = [operand.mode for operand in operands]
        if any(map(self._needs_overload, modes)):
            return self._users_operation(generic, operands)
        bounds: list[Mode] = [mode.bound for mode in modes]
        if self.is_exact and decide_statically(bounds):
            if generic == "expt" and bounds[1] is not INTEGER:
                return ANYTHING
            resolution = self.table.resolve(generic, tuple(bound.cls for bound in bounds))
            if resolution and resolution[0].result in STATIC_MODES:
                return TableMode(resolution[0].result)
        return ANYTHING

    def _needs_overload(self, mode: Declared) -> bool:
        """Tell whether no coercion leads from a mode to the system's own arithmetic."""
        return is_users(mode) and not any(
            member is List.mode or self.table.path(member.cls, other)
            for member in mode.members()
            for other in self.table.modes.values()
        )

    def _users_operation(self, generic: str, operands: Sequence[Known]) -> Declared:
        modes = [operand.mode for operand in operands]
        # A procedure may well be written above the operators that it uses.
        if not self.trusts_declarations or self.being_defined:
            return ANYTHING
        if overloads := self.context.overloaded_arithmetic.get(generic):
            return self._result(overloads, operands)
        symbol = SYMBOLS.get(generic, "**")
        raise ReduceError(f"{symbol} is not defined for {' and '.join(map(str, modes))}")


def _is_cheap(form: Form, operands: Sequence[Known]) -> bool:
    """Tell whether arithmetic on known values is so slight that it can be done twice."""
    parts = [part for part, _ in zip(subforms(form), range(_LARGEST_TRIED), strict=False)]
    exponents = [part[-1] for part in parts if has_head(part, "expt")]
    return (
        len(parts) < _LARGEST_TRIED
        and all(type(exponent) is int for exponent in exponents)
        and prod(exponents) <= _HIGHEST_POWER_TRIED
        and all(_is_small(operand.value) for operand in operands)
    )


def _is_small(value: Value) -> bool:
    if type(value) is int:
        return value.bit_length() < 256
    sides = (value.numerator, value.denominator) if hasattr(value, "denominator") else (value,)
    return all(len(side) < _LARGEST_TRIED for side in sides if hasattr(side, "__len__"))
