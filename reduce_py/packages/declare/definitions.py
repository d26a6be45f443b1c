"""Define a script's modes, with their constructors, selectors and tests.

`point = struct(px: integer, py: real)` gives `point(1, 2)`, `px(p)`, `py(p)` and `pointp(v)`.
The constructor of any other mode takes one value, and coerces or refuses it.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from modes.errors import ReduceError
from modes.record import record_mode
from modes.value import Form, Value
from reduce_py.analysis.calls import truth_value
from reduce_py.analysis.overloads import Overload, add_overload, check_overloadable
from reduce_py.engine import Engine
from reduce_py.evaluation.declarations import ANYTHING
from reduce_py.evaluation.declared import Declared, ListOf, TableMode, Union, admit
from reduce_py.syntax.forms import has_head


class Struct(TableMode):
    fields: Mapping[str, Declared]


def define_modes(engine: Engine, definitions: Sequence[tuple[str, Form]]) -> None:
    """Define all the modes, which may mention one another, or none of them."""
    declarations, written = engine.environment.declarations, dict(definitions)
    if len(written) < len(definitions):
        raise ReduceError("two of these modes have the same name")
    for name, form in definitions:
        if declarations.is_taken(name) and declarations.definitions.get(name) != form:
            raise ReduceError(f"{name} is already a mode")
    new = _made(engine, {n: form for n, form in definitions if not declarations.is_taken(n)})
    modes = {name: new.get(name) or declarations.mode(name) for name in written}
    operators = [pair for name, mode in modes.items() for pair in _operators(engine, name, mode)]
    for name, _ in operators:
        check_overloadable(engine, name, ())
    with engine.extending_table() as table:
        for mode in new.values():
            if isinstance(mode, Struct):
                table.add_mode(mode.bound)
    declarations.modes |= new
    declarations.definitions |= written
    for name, overload in operators:
        if add_overload(engine, name, overload) and written.keys() <= new.keys():
            engine.warn(f"{name} is redefined")


def _made(engine: Engine, written: Mapping[str, Form]) -> dict[str, Declared]:
    """Make each mode empty first, and fill it in once all the others can be named."""
    declarations, modes = engine.environment.declarations, dict[str, Declared]()
    for name, form in written.items():
        _check_grounded(name, form, written, ())
        if has_head(form, "struct"):
            modes[name] = Struct(record_mode(name))
        elif isinstance(form, tuple):
            modes[name] = ListOf(name, ANYTHING) if form[0] == "list of" else Union(name, ())
    for name, form in written.items():
        while isinstance(form, str) and form in written and form not in modes:
            form = written[form]
        if isinstance(form, str):
            modes[name] = declarations.mode(form, modes)
    for name, form in written.items():
        mode = modes[name]
        if isinstance(form, str):
            continue
        if isinstance(mode, ListOf):
            mode.element = declarations.mode(form[1], modes)
        elif isinstance(mode, Union):
            mode.alternatives = [declarations.mode(part, modes) for part in form[1:]]
        elif isinstance(mode, Struct):
            fields = {field: declarations.mode(part, modes) for _, field, part in form[1:]}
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
    return Overload((struct,), result, lambda args: args[0].values[place])
