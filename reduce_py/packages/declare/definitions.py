"""Define a script's modes, with their constructors, selectors and tests.

`point = struct(px: integer, py: real)` gives `point(1, 2)`, `px(p)`, `py(p)` and `pointp(v)`.
The constructor of any other mode takes one value, and coerces or refuses it.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from modes.arithmetic import Arithmetic, follow
from modes.errors import ReduceError
from modes.lists import List
from modes.quotient import QUOTIENT
from modes.record import Record, record_mode
from modes.value import Form, Mode, Scalar, Value, checked, head_of, operands_of
from reduce_py.analysis.calls import truth_value
from reduce_py.analysis.overloads import Overload, add_overload, check_overloadable
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.evaluation.declarations import ANYTHING
from reduce_py.evaluation.declared import (
    LAST_RESORT,
    Declared,
    Fit,
    ListOf,
    MatrixOf,
    TableMode,
    Union,
    admit,
    fit_to,
    is_atom,
)
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.syntax.forms import has_head, name_of

_FORM_COST = 8


class Struct(TableMode):
    """One with just the fields `lop` and `args` is Hearn's: it holds an expression as displayed."""

    fields: Mapping[str, Declared]

    def __init__(self, engine: Engine, name: str) -> None:
        super().__init__(record_mode(name))
        self.engine = engine

    @property
    def is_a_form(self) -> bool:
        return list(self.fields) == ["lop", "args"] and isinstance(self.fields["args"], ListOf)

    def sources(self) -> Sequence[Mode]:
        return (self.bound, QUOTIENT) if self.is_a_form else (self.bound,)

    def fit(self, value: Value, arithmetic: Arithmetic) -> Fit | None:
        if not (self.is_a_form and isinstance(value, Scalar)) or is_atom(value):
            return super().fit(value, arithmetic)
        parts = [
            fit_to(mode, self._displayed(field, value), arithmetic)
            for field, mode in self.fields.items()
        ]
        if None in parts:
            return None
        return Fit(self.bound.cls([part.value for part in parts if part]), LAST_RESORT, True)

    def _displayed(self, field: str, value: Value) -> Value:
        """Ask the built-in, which the selector of the same name has extended."""
        return self.engine.catalogue[BUILTIN][field].call(self.engine, (value,))

    def evaluated(self, record: Value) -> Value:
        value = self.engine.evaluate(self._form(record))
        return follow(self.engine.arithmetic.table.path(type(value), QUOTIENT) or (), value)

    def _form(self, value: Value) -> Form:
        if not (isinstance(value, Record) and value.mode is self.bound):
            return value
        operator, operands = value.values
        if (head := name_of(operator)) is None:
            raise self.engine.refusal("the lop of an expression must be a name", operator)
        return (head, *map(self._form, checked(List, operands).items))


def define_modes(engine: Engine, definitions: Sequence[tuple[str, Form]]) -> None:
    """Define all the modes, which may mention one another, or none of them."""
    declarations, written = engine.environment.declarations, dict(definitions)
    if len(written) < len(definitions):
        raise ReduceError("two of these modes have the same name")
    changed = {
        name: form for name, form in definitions if declarations.definitions.get(name) != form
    }
    for name in changed:
        is_scripts = name in declarations.definitions
        if declarations.is_taken(name) and not (is_scripts and name in declarations.cleared):
            hint = f"; after clear {name} it can be defined again" if is_scripts else ""
            raise ReduceError(f"{name} is already a mode{hint}")
    is_first = written.keys().isdisjoint(declarations.definitions)
    new = _made(engine, changed)
    modes = {name: new.get(name) or declarations.mode(name) for name in written}
    operators = [pair for name, mode in modes.items() for pair in _operators(engine, name, mode)]
    for name, _ in operators:
        check_overloadable(engine, name, ())
    with engine.extending_table() as table:
        for mode in new.values():
            if isinstance(mode, Struct):
                table.add_mode(mode.bound)
                if mode.is_a_form:
                    table.coercion(mode.bound.cls, QUOTIENT, cost=_FORM_COST)(mode.evaluated)
    for variable in engine.environment.variables.values():
        if variable.mode is not None and variable.mode.name in new:
            variable.mode = new[variable.mode.name] if variable.value is UNBOUND else None
    declarations.cleared -= written.keys()
    declarations.modes |= new
    declarations.definitions |= written
    for name, overload in operators:
        if add_overload(engine, name, overload) and is_first:
            engine.warn(f"{name} is redefined")


def _made(engine: Engine, written: Mapping[str, Form]) -> dict[str, Declared]:
    """Make each mode empty first, and fill it in once all the others can be named."""
    declarations, modes = engine.environment.declarations, dict[str, Declared]()
    for name, form in written.items():
        _check_grounded(name, form, written, ())
        if has_head(form, "struct"):
            modes[name] = Struct(engine, name)
        elif isinstance(form, tuple):
            holder = {"list of": ListOf, "matrix of": MatrixOf}.get(head_of(form))
            modes[name] = holder(name, ANYTHING) if holder else Union(name, ())
    for name, form in written.items():
        while isinstance(form, str) and form in written and form not in modes:
            form = written[form]
        if isinstance(form, str):
            modes[name] = declarations.mode(form, modes)
    for name, form in written.items():
        mode = modes[name]
        if not isinstance(form, tuple):
            continue
        if isinstance(mode, ListOf | MatrixOf):
            mode.element = declarations.mode(form[1], modes)
        elif isinstance(mode, Union):
            mode.alternatives = [declarations.mode(part, modes) for part in form[1:]]
        elif isinstance(mode, Struct):
            pairs = map(operands_of, form[1:])
            fields = {checked(str, field): declarations.mode(part, modes) for field, part in pairs}
            if len(fields) < len(form) - 1:
                raise ReduceError(f"two fields of {name} have the same name")
            _give_fields(engine, mode, fields)
    return modes


def _check_grounded(name: str, form: Form, written: Mapping[str, Form], met: Sequence[str]) -> None:
    """A mode may contain itself only inside a struct or a list."""
    if has_head(form, "union"):
        for part in form[1:]:
            _check_grounded(name, part, written, met)
    elif form == name:
        raise ReduceError(f"the mode {name} is defined as itself")
    elif isinstance(form, str) and form in written and form not in met:
        _check_grounded(name, written[form], written, (*met, form))


def _give_fields(engine: Engine, struct: Struct, fields: Mapping[str, Declared]) -> None:
    def checked(values: Sequence[Value]) -> list[Value]:
        if len(values) != len(fields):
            raise ReduceError(f"{struct} has {len(fields)} fields, not {len(values)}")
        pairs = zip(fields.items(), values, strict=True)
        return [admit(engine, f"the field {f} of {struct}", mode, v) for (f, mode), v in pairs]

    cls: Any = struct.bound.cls
    struct.fields, cls.checked = fields, checked


def _operators(engine: Engine, name: str, mode: Declared) -> Iterator[tuple[str, Overload]]:
    def is_member(args: Sequence[Value]) -> Value:
        return truth_value(mode.holds(args[0], engine.arithmetic))

    yield f"{name}p", Overload((ANYTHING,), ANYTHING, is_member)
    if not isinstance(mode, Struct):
        yield name, Overload((mode,), mode, lambda args: args[0])
        return
    yield name, Overload(tuple(mode.fields.values()), mode, mode.bound.cls)
    for place, (field, its_mode) in enumerate(mode.fields.items()):
        yield field, _selector(mode, place, its_mode)


def _selector(struct: Struct, place: int, result: Declared) -> Overload:
    return Overload((struct,), result, lambda args: checked(Record, args[0]).values[place])
