"""The functions through which Lisp reaches algebraic mode and the session's settings."""

from __future__ import annotations

import time
from functools import partial

from modes.errors import ReduceError
from modes.lists import List, String
from modes.matrix import Matrix
from modes.value import Form
from reduce_py.analysis.explanation import analysed
from reduce_py.analysis.listing import as_list
from reduce_py.engine import Engine
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.packages.core.timing import processor_time
from reduce_py.packages.symbolic.crossing import (
    Lisp,
    aeval,
    boxed,
    datum_of,
    form_of,
    opened,
    simp,
)
from reduce_py.packages.symbolic.data import Datum, Pair, chain, cons, elements
from reduce_py.packages.symbolic.functions.lists import car, cdr
from reduce_py.packages.symbolic.functions.names import name_text
from reduce_py.packages.symbolic.functions.numbers import integer
from reduce_py.packages.symbolic.primitives import on_session, primitive
from reduce_py.packages.symbolic.procedures import Procedures, is_algebraic, meanings_changed
from reduce_py.packages.symbolic.spelling import wanted


@on_session("reval")
def reval(engine: Engine, datum: Datum) -> Datum:
    return opened(engine, simp(engine, datum))


on_session("aeval")(lambda engine, datum: aeval(engine, simp(engine, datum)))
on_session("revlis")(lambda engine, items: chain([reval(engine, x) for x in elements(items)]))
on_session("ieval")(lambda engine, datum: integer("ieval", reval(engine, datum)))


def _compared(relation: str, engine: Engine, a: Datum, b: Datum) -> bool:
    return engine.holds((relation, form_of(a), form_of(b)))


for _relation in ("equal", "neq", "lessp", "leq", "greaterp", "geq"):
    on_session(f"eval{_relation}", is_test=True)(partial(_compared, _relation))


@on_session("meval")
def meval(engine: Engine, datum: Datum) -> Datum:
    """Hearn's MEVAL: the analysed form, paired with its mode. Nothing is evaluated."""
    _, node, mode = analysed(engine, form_of(datum))
    return cons(datum_of(as_list(node), partial(opened, engine)), str(mode))


@on_session("setk")
def setk(engine: Engine, target: Datum, datum: Datum) -> Datum:
    engine.evaluate(("setq", form_of(target), form_of(datum)))
    return datum


@primitive("getrlist")
def getrlist(items: Datum) -> Datum:
    if not (isinstance(items, Pair) and items.car == "list"):
        raise wanted("getrlist", "an algebraic list", items)
    return items.cdr


@on_session("gettype")
def gettype(engine: Engine, name: Datum) -> Datum:
    if not isinstance(name, str):
        return "number" if isinstance(name, int | float) else None
    operator, held = engine.environment.operator(name), engine.environment.variable(name).value
    roles = {
        "array": operator.array,
        "algebraic_procedure": is_algebraic(engine, name),
        "matrix": isinstance(held, Matrix),
        "list": isinstance(held, List),
        "scalar": held is not UNBOUND,
        "operator": operator.has_meaning,
        "procedure": name in engine.state(Procedures).definitions,
    }
    return next((role for role, has_it in roles.items() if has_it), None)


on_session("arrayp", is_test=True)(lambda engine, name: gettype(engine, name) == "array")


def _element(engine: Engine, element: Datum) -> tuple[Array, list[int]]:
    name = name_text("getel", car(element))
    if (array := engine.environment.operator(name).array) is None:
        raise ReduceError(f"{name} is not an array")
    return array, [integer(f"the array {name}", index) for index in elements(cdr(element))]


@on_session("getel")
def getel(engine: Engine, element: Datum) -> Datum:
    array, indices = _element(engine, element)
    return aeval(engine, array.elements[array.place(indices)])


@on_session("setel")
def setel(engine: Engine, element: Datum, datum: Datum) -> Datum:
    array, indices = _element(engine, element)
    array.put(indices, boxed(datum))
    return datum


@on_session("mkarray:")
def make_array(engine: Engine, declaration: Datum) -> None:
    """An array that Lisp declares starts with `nil`, and not 0."""
    _command("array", engine, form_of(declaration))
    array, _ = _element(engine, declaration)
    array.fill([Lisp(None)] * len(array.elements))
    meanings_changed(engine)


def _command(name: str, engine: Engine, argument: Form) -> None:
    engine.environment.builtins[name].function(engine, argument)


@on_session("onoff")
def onoff(engine: Engine, switch: Datum, setting: Datum) -> None:
    _command("off" if setting is None else "on", engine, name_text("onoff", switch))


on_session("on1")(lambda engine, switch: onoff(engine, switch, "t"))
on_session("off1")(lambda engine, switch: onoff(engine, switch, None))
on_session("load-package")(
    lambda engine, name: _command("load_package", engine, name_text("load!-package", name))
)


def _setting(name: str, engine: Engine, setting: Datum) -> Datum:
    given = 0 if setting is None else integer(name, setting)
    return opened(engine, engine.environment.builtins[name].call(engine, [given]))


on_session("linelength")(partial(_setting, "linelength"))
on_session("precision")(partial(_setting, "precision"))

primitive("time")(lambda: round(1000 * processor_time()))
primitive("gctime")(lambda: 0)
primitive("date")(lambda: String(time.strftime("%d-%b-%Y")))
primitive("rmsubs")(lambda: None)
primitive("create-package")(lambda modules, directory: None)
