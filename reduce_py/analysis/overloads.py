"""Operators with a meaning for each of several lists of argument modes.

Procedures with declared parameters, constructors, selectors and Python functions are all
overloads. A call takes the one that its arguments reach by the shortest coercions.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

from attrs import asdict, evolve
from flint import fmpq

from modes.errors import ReduceError
from modes.kernel import KERNEL
from modes.lists import List
from modes.rational import narrow_rational
from modes.table import IDEMPOTENT, Entry
from modes.value import Mode, Scalar, Value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import Effects
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.analysis.routine import Routine
from reduce_py.context.interfaces import State
from reduce_py.evaluation.builtins import Builtin, Caller
from reduce_py.evaluation.declarations import ANYTHING
from reduce_py.evaluation.declared import (
    LAST_RESORT,
    Anything,
    Declared,
    ListOf,
    TableMode,
    Union,
    admit,
    fit_to,
)
from reduce_py.evaluation.environment import Operator, Procedure
from reduce_py.evaluation.parameters import ANY

RELATIONS = {"equal": "=", "lessp": "<"}
SYMBOLS = {"plus": "+", "minus": "-", "times": "*", "quotient": "/", "expt": "^", **RELATIONS}
"""The internal operators that a user's mode can give a meaning."""


class Overload(NamedTuple):
    parameters: tuple[Declared, ...]
    result: Declared
    function: Callable[[Sequence[Value]], Value]
    routine: Routine | None = None

    @property
    def signature(self) -> str:
        modes = [ANYTHING if isinstance(mode, Anything) else mode for mode in self.parameters]
        return f"({', '.join(map(str, modes))})"


class Overloads:
    def __init__(self, context: AnalysisContext, name: str) -> None:
        self.context = context
        self.name = SYMBOLS.get(name, name)
        self.by_signature: dict[str, Overload] = {}
        self._exact: dict[tuple[type, ...], Overload] = {}

    def add(self, overload: Overload) -> None:
        self.by_signature[overload.signature] = overload
        modes = overload.parameters
        # Which mode a list or a kernel is nearest to depends on more than its class.
        if all(isinstance(m, TableMode) and m.bound not in (List.mode, KERNEL) for m in modes):
            self._exact[tuple(mode.bound.cls for mode in modes)] = overload

    def result_for(self, count: int) -> Declared:
        """Return the mode that every call with so many arguments has."""
        results = {overload.result for overload in self.taking(count)}
        return results.pop() if len(results) == 1 else ANYTHING

    def taking(self, count: int) -> list[Overload]:
        return [each for each in self.by_signature.values() if len(each.parameters) == count]

    def select(
        self, args: Sequence[Value], farthest: float = inf
    ) -> tuple[Overload, list[Value]] | None:
        """Return the nearest overload, and the arguments coerced for it."""
        arithmetic, shortest = self.context.arithmetic, inf
        nearest: list[tuple[Overload, list[Value]]] = []
        for overload in self.taking(len(args)):
            coerced, distance = [], 0.0
            for mode, arg in zip(overload.parameters, args, strict=True):
                if (fit := fit_to(mode, arg, arithmetic)) is None or fit.distance >= farthest:
                    break
                coerced.append(fit.value)
                distance += fit.distance
            else:
                if distance < shortest:
                    nearest, shortest = [], distance
                if distance == shortest:
                    nearest.append((overload, coerced))
        if len(nearest) > 1:
            rivals = " or ".join(overload.signature for overload, _ in nearest)
            raise ReduceError(f"this call of {self.name} is ambiguous: it could take {rivals}")
        return nearest[0] if nearest else None

    def call(self, args: Sequence[Value]) -> Value:
        if (exact := self._exact.get(tuple(map(type, args)))) is not None:
            return self.run(exact, args)
        chosen = self.select(args)
        if chosen is None:
            raise self._refusal(args)
        return self.run(*chosen)

    def run(self, overload: Overload, args: Sequence[Value]) -> Value:
        value, bound = overload.function(args), overload.result.bound
        if overload.result is ANYTHING or (bound.is_number and type(value) is bound.cls):
            return value
        if not bound.is_number:
            value = self.context.settle(value)
        return admit(self.context, f"the result of {self.name}", overload.result, value)

    def _refusal(self, args: Sequence[Value]) -> ReduceError:
        candidates = self.taking(len(args))
        if len(candidates) == 1 and self.name not in SYMBOLS.values():
            for place, mode in enumerate(candidates[0].parameters):
                admit(self.context, self.argument(place, len(args)), mode, args[place])
        return self.undefined([self.context.arithmetic.table.mode_of(arg) for arg in args])

    def argument(self, place: int, count: int) -> str:
        return (
            f"argument {place + 1} of {self.name}" if count > 1 else f"the argument of {self.name}"
        )

    def undefined(self, modes: Sequence[Declared | Mode]) -> ReduceError:
        given, defined = ", ".join(map(str, modes)), " or ".join(self.by_signature)
        return ReduceError(f"{self.name} takes {defined}, not ({given})")


class Extended(Builtin):
    """A built-in with overloads for the user's modes. It keeps its meaning for all the others."""

    original: Builtin
    overloads: Overloads

    def call(self, context: Caller, args: Sequence[Value]) -> Value:
        chosen = self.overloads.select(args, LAST_RESORT)
        if chosen is None:
            return self.original.call(context, args)
        return self.overloads.context.settle(self.overloads.run(*chosen))


def _own_procedure(operator: Operator) -> Procedure | None:
    """Look through the wrapper that `remember` puts round a procedure."""
    procedure = operator.procedure
    while procedure is not None and hasattr(procedure, "procedure"):
        procedure = procedure.procedure
    return procedure


def meanings_of(operator: Operator) -> list[Overload]:
    """Return a name's overloads. A plain procedure is one that takes any values."""
    if isinstance(plain := _own_procedure(operator), Routine):
        return [Overload((ANYTHING,) * len(plain.parameters), ANYTHING, plain.call, plain)]
    overloads = overloads_of(operator)
    return list(overloads.by_signature.values()) if overloads else []


def overloads_of(operator: Operator) -> Overloads | None:
    if isinstance(procedure := _own_procedure(operator), Overloads):
        return procedure
    builtin = operator.active_builtin
    return builtin.overloads if isinstance(builtin, Extended) else None


def is_users(mode: Declared) -> bool:
    """Tell whether a mode has none of the values for which the system's operators are made."""
    if isinstance(mode, Union):
        return all(map(is_users, mode.alternatives))
    if isinstance(mode, ListOf):
        return True
    return mode.bound.is_users


def check_overloadable(context: State, name: str, parameters: Sequence[Declared]) -> None:
    if name in SYMBOLS and any(map(is_users, parameters)):
        count = 1 if name == "minus" else 2
        if len(parameters) != count:
            hint = "; a - b is a + (-b)" if name == "minus" else ""
            raise ReduceError(f"{SYMBOLS[name]} takes {count} operand{'s' * (count > 1)}{hint}")
    elif name in SYMBOLS:
        raise ReduceError(
            f"{name} is part of the language; it can be defined for your own modes only"
        )
    elif name in context.catalogue[SPECIAL_FORM]:
        raise ReduceError(f"{name} is part of the language and cannot be a procedure")


def add_overload(context: AnalysisContext, name: str, overload: Overload) -> bool:
    """Give a name one more meaning. Tell whether it replaces one for the same modes."""
    check_overloadable(context, name, overload.parameters)
    operator = context.environment.operator(name)
    builtin, effects = operator.active_builtin, Effects()
    extends = builtin and not builtin.is_verbatim and any(map(is_users, overload.parameters))
    if name in SYMBOLS:
        overloads, effects = _in_mode_table(context, name, overload), context.rule_effects
    elif builtin and extends:
        overloads, effects = _extend(context, operator, builtin), context.rule_effects
    else:
        overloads = _as_procedure(context, operator)
        effects = context.procedure_effects[name]
    # The system may call what extends it at any time, as it may fire a rule.
    if overload.routine:
        effects.include(overload.routine.effects)
    replaces = overload.signature in overloads.by_signature
    overloads.add(overload)
    context.environment.declarations.are_in_use = True
    context.changed((name,), in_meaning=True)
    return replaces


def _as_procedure(context: AnalysisContext, operator: Operator) -> Overloads:
    if isinstance(operator.procedure, Overloads):
        return operator.procedure
    name = operator.name
    overloads, effects = Overloads(context, name), Effects()
    for earlier in meanings_of(operator):
        overloads.add(earlier)
        if earlier.routine:
            effects.include(earlier.routine.effects)
    context.environment.claim(name)
    operator.procedure, operator.array = overloads, None
    context.grammar.user_names.add(name)
    context.procedure_effects[name] = effects
    return overloads


def _extend(context: AnalysisContext, operator: Operator, builtin: Builtin) -> Overloads:
    if isinstance(builtin, Extended):
        return builtin.overloads
    overloads = Overloads(context, operator.name)
    first, *others = builtin.parameters or [ANY]

    def takes_whole(value: Value) -> bool:
        """A built-in that does not take a list is mapped over it."""
        return first.accepts(value) or overloads.select([value], LAST_RESORT) is not None

    extended = Extended(**asdict(builtin, recurse=False, filter=lambda field, _: field.init))
    extended.original, extended.overloads = builtin, overloads
    extended.parameters = [evolve(first, accepts=takes_whole), *others]
    extended.result = builtin.result if builtin.result.cls is bool else IDEMPOTENT
    operator.builtin = extended
    return overloads


def _classes_for(mode: Declared) -> tuple[type, ...]:
    """Return the classes under which the table files a parameter; the overload tests the rest."""
    if is_users(mode):
        return tuple(member.cls for member in mode.members())
    is_scalar = issubclass(mode.bound.cls, Scalar) and not mode.bound.is_number
    return (Scalar if is_scalar else mode.bound.cls,)


def _in_mode_table(context: AnalysisContext, generic: str, overload: Overload) -> Overloads:
    known = context.overloaded_arithmetic
    overloads = known.setdefault(generic, Overloads(context, generic))
    signature = list(map(_classes_for, overload.parameters))

    def call(*operands: Value) -> Value:
        return overloads.call([narrow_rational(x) if type(x) is fmpq else x for x in operands])

    entry = Entry(generic, call, IDEMPOTENT)
    with context.extending_table() as table:
        for name in (generic, "power") if generic == "expt" else (generic,):
            table.add(name, signature, entry)
    return overloads
