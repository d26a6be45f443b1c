"""What is said of names: properties, flags, and the declarations of variables."""

from __future__ import annotations

from functools import partial

from modes.errors import ReduceError
from reduce_py.engine import Engine
from reduce_py.packages.symbolic import refusals, variables
from reduce_py.packages.symbolic.data import Datum, chain, elements, end_of
from reduce_py.packages.symbolic.functions.lists import car, cdr
from reduce_py.packages.symbolic.functions.names import name_text
from reduce_py.packages.symbolic.primitives import on_session
from reduce_py.packages.symbolic.procedures import declare_operator, meanings_changed
from reduce_py.packages.symbolic.spelling import wanted
from reduce_py.packages.symbolic.variables import UNSET, Variables, place_of

_DECLARATIONS = ("noncom", "symmetric", "antisymmetric", "linear")


class Properties:
    """One session's, each by the name and the key."""

    def __init__(self) -> None:
        self.values: dict[tuple[Datum, Datum], Datum] = {}
        self.flags: set[tuple[Datum, Datum]] = set()


def _key(engine: Engine, key: Datum) -> Datum:
    is_wiring = isinstance(key, str) and key in refusals.PROPERTIES
    if is_wiring and key not in engine.state(refusals.Excused).names:
        raise refusals.outside(f"the property {key}", refusals.PROPERTIES[str(key)])
    return key


@on_session("put")
def put(engine: Engine, name: Datum, key: Datum, value: Datum) -> Datum:
    name_text("put", name), name_text("put", key)
    engine.state(Properties).values[name, _key(engine, key)] = value
    return value


on_session("get")(
    lambda engine, name, key: engine.state(Properties).values.get((name, _key(engine, key)))
)
on_session("remprop")(
    lambda engine, name, key: engine.state(Properties).values.pop((name, _key(engine, key)), None)
)


@on_session("deflist")
def deflist(engine: Engine, entries: Datum, key: Datum) -> Datum:
    pairs = [(car(entry), car(cdr(entry))) for entry in elements(entries)]
    for name, value in pairs:
        put(engine, name, key, value)
    return chain([name for name, _ in pairs])


def _names(function: str, names: Datum) -> list[str]:
    if end_of(names) is not None:
        raise wanted(function, "a list of names", names)
    return [name_text(function, name) for name in elements(names)]


def _flag(key: Datum) -> Datum:
    if isinstance(key, str) and key in refusals.FLAGS:
        raise refusals.outside(f"the flag {key}", refusals.FLAGS[key])
    return key


@on_session("flag")
def flag(engine: Engine, names: Datum, key: Datum) -> None:
    for name in _names("flag", names):
        if key == "opfn":
            declare_operator(engine, name)
        elif key in _DECLARATIONS:
            engine.environment.builtins[str(key)].function(engine, name)
        else:
            engine.state(Properties).flags.add((name, _flag(key)))


@on_session("remflag")
def remflag(engine: Engine, names: Datum, key: Datum) -> None:
    for name in _names("remflag", names):
        if not flagp(engine, name, key):
            continue
        if key == "opfn":
            raise refusals.outside("taking the flag opfn away", f"say clear {name}")
        if key in _DECLARATIONS:
            engine.environment.operator(name).properties.discard(str(key))
            engine.changed((name,), in_meaning=True)
        engine.state(Properties).flags.discard((name, key))


@on_session("flagp", is_test=True)
def flagp(engine: Engine, name: Datum, key: Datum) -> bool:
    if isinstance(name, str) and (key == "opfn" or key in _DECLARATIONS):
        operator = engine.environment.operator(name)
        return operator.procedure is not None if key == "opfn" else key in operator.properties
    return ("nil" if name is None else name, _flag(key)) in engine.state(Properties).flags


def _declare(function: str, engine: Engine, names: Datum) -> None:
    known = engine.state(Variables)
    given = _names(function, names)
    for name in given:
        if known.cell(name).value is UNSET:
            known.cell(name).value = None
    if function == "global":
        known.globals.update(given)
    elif not known.fluids.issuperset(given):
        known.fluids.update(given)
        meanings_changed(engine)


on_session("global")(partial(_declare, "global"))
on_session("fluid")(partial(_declare, "fluid"))
on_session("globalp", is_test=True)(
    lambda engine, name: isinstance(name, str) and name in engine.state(Variables).globals
)
on_session("fluidp", is_test=True)(
    lambda engine, name: isinstance(name, str) and variables.is_fluid(engine, name)
)


@on_session("unfluid")
def unfluid(engine: Engine, names: Datum) -> None:
    engine.state(Variables).fluids.difference_update(_names("unfluid", names))
    meanings_changed(engine)


@on_session("set")
def set_(engine: Engine, name: Datum, value: Datum) -> Datum:
    if name in (None, "t"):
        raise ReduceError(f"{name_text('set', name)} cannot be assigned")
    return variables.assign(place_of(engine, name_text("set", name)), value)


@on_session("boundp", is_test=True)
def boundp(engine: Engine, name: Datum) -> bool:
    return name in (None, "t") or (
        isinstance(name, str) and place_of(engine, name).value is not UNSET
    )
