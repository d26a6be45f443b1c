"""Functions as arguments, `eval`, and errors."""

from __future__ import annotations

from collections.abc import Callable
from functools import cmp_to_key, partial

from modes.errors import ReduceError
from modes.guards.interrupts import OverBudgetError
from modes.value import Form
from reduce_py.analysis.meval import Analyser
from reduce_py.analysis.routine import analyse_statement, run
from reduce_py.engine import Engine
from reduce_py.evaluation.nodes import Node
from reduce_py.packages.symbolic.analyser import LispAnalyser
from reduce_py.packages.symbolic.crossing import Lisp, form_of
from reduce_py.packages.symbolic.data import (
    Datum,
    Function,
    Pair,
    chain,
    cons,
    elements,
    end_of,
    joined,
    lisp_list,
    tails,
)
from reduce_py.packages.symbolic.functions.names import name_text
from reduce_py.packages.symbolic.primitives import (
    PRIMITIVES,
    on_session,
    predicate,
    primitive,
    wrong_count,
)
from reduce_py.packages.symbolic.procedures import deeper, is_defined, link_to
from reduce_py.packages.symbolic.refusals import OutsideError
from reduce_py.packages.symbolic.spelling import brief, text_of, wanted

_CAUGHT = 99
"""What `errorset` gives after an error that has no number of its own."""


def callable_of(engine: Engine, function: Datum, count: int) -> Callable[..., Datum]:
    """Return a name or a lambda as a Python function of this many arguments."""
    if isinstance(function, Pair) and function.car == "lambda":
        function = evaluate(engine, function)
    if isinstance(function, str):
        link = link_to(engine, function, count)
        return lambda *args: deeper(engine, link.code, args)
    if not isinstance(function, Function):
        raise ReduceError(f"{brief(function)} is not a Lisp function")
    if function.count != count:
        raise wrong_count("this lambda", function.count, count)
    code = function.code
    return lambda *args: deeper(engine, code, args)


def _apply(engine: Engine, function: Datum, *args: Datum) -> Datum:
    return callable_of(engine, function, len(args))(*args)


on_session("apply lispapply")(
    lambda engine, function, args: _apply(engine, function, *elements(args))
)
on_session("apply1 apply2 apply3 funcall")(_apply)


def _map(
    walk: Callable[[Datum], list[Datum]],
    gather: Callable[[list[Datum]], Datum],
    engine: Engine,
    items: Datum,
    function: Datum,
) -> Datum:
    if end_of(items) is not None:
        raise wanted("a mapping function", "a list as its first argument", items)
    return gather(list(map(callable_of(engine, function, 1), walk(items))))


def _tails(items: Datum) -> list[Datum]:
    return list(tails(items))


def _nothing(results: list[Datum]) -> Datum:
    return None


on_session("mapcar")(partial(_map, elements, chain))
on_session("mapcan")(partial(_map, elements, joined))
on_session("mapc")(partial(_map, elements, _nothing))
on_session("maplist")(partial(_map, _tails, chain))
on_session("mapcon")(partial(_map, _tails, joined))
on_session("map")(partial(_map, _tails, _nothing))


@on_session("sort")
def sort(engine: Engine, items: Datum, function: Datum) -> Datum:
    comes_first = callable_of(engine, function, 2)
    key = cmp_to_key(lambda a, b: 1 if comes_first(a, b) is None else -1)
    return chain(sorted(elements(items), key=key))


on_session("getd")(
    lambda engine, name: (
        cons("expr", name)
        if isinstance(name, str) and (is_defined(engine, name) or name in PRIMITIVES)
        else None
    )
)


@on_session("eval lispeval")
def evaluate(engine: Engine, datum: Datum) -> Datum:
    def analyse(analyser: Analyser, form: Form) -> Node:
        return analyser.handing_over(LispAnalyser).analyse(form)

    def compute(depth: int) -> Datum:
        result: Datum = run(*analyse_statement(engine, ("lisp", _code(datum)), analyse))
        return result

    return deeper(engine, compute, ())


def _code(datum: Datum) -> Form:
    """Return the form that the parser would make of what a datum says."""
    if not isinstance(datum, Pair):
        return datum if isinstance(datum, str) else Lisp(datum)
    parts = elements(datum.cdr) if end_of(datum) is None else None
    match datum.car, parts:
        case "quote", [quoted]:
            return Lisp(quoted)
        case "function", [function]:
            return _code(function) if isinstance(function, Pair) else Lisp(function)
        case "lambda", [names, *body] if end_of(names) is None:
            return ("lambda:", (",", *map(_code, elements(names))), _sequence(body))
        case "setq", [str(name), value]:
            return ("setq", name, _code(value))
        case "progn", [*steps]:
            return _sequence(steps)
        case "prog", [names, *steps] if end_of(names) is None:
            return _block(elements(names), steps)
        case "go", [str(label)]:
            return ("goto", label)
        case "return", [value]:
            return ("return", _code(value))
        case "if", [test, then, *others]:
            return ("if", _code(test), _code(then), _sequence(others))
        case "cond", [*clauses]:
            return _choice(clauses)
        case "plus" | "times", []:
            return int(datum.car == "times")
        case str(head), [*operands] if head in ("and", "or"):
            return (head, *map(_code, operands))
        case str(head), [*operands]:
            return ("call:", head, *map(_code, operands))
        case Pair(car="lambda"), [*operands]:
            return ("apply:", _code(datum.car), *map(_code, operands))
    raise wanted("eval", "a name or a call", datum)


def _sequence(steps: list[Datum]) -> Form:
    return ("<<", *map(_code, steps or [None]))


def _block(names: list[Datum], steps: list[Datum]) -> Form:
    locals_ = [("scalar", name_text("prog", name)) for name in names]
    statements = [("label:", step) if isinstance(step, str) else _code(step) for step in steps]
    return ("begin", (",", *locals_), *statements)


def _choice(clauses: list[Datum]) -> Form:
    form: Form = "nil"
    for clause in reversed(clauses):
        if not isinstance(clause, Pair):
            raise wanted("cond", "lists of a test and its value", clause)
        test, steps = _code(clause.car), elements(clause.cdr)
        form = ("if", test, _sequence(steps), form) if steps else ("or", test, form)
    return form


def message(parts: Datum) -> str:
    return " ".join(map(text_of, elements(parts))) if isinstance(parts, Pair) else text_of(parts)


class _NumberedError(ReduceError):
    number: int = _CAUGHT


def _fail(number: Datum, parts: Datum) -> None:
    error = _NumberedError(message(parts))
    if isinstance(number, int):
        error.number = number
    raise error


primitive("error")(_fail)
primitive("rederr")(lambda parts: _fail(None, parts))
primitive("rerror")(lambda package, number, parts: _fail(number, parts))
predicate("errorp")(lambda result: not isinstance(result, Pair))
on_session("lprim")(lambda engine, parts: engine.warn(message(parts)))


@on_session("typerr")
def typerr(engine: Engine, datum: Datum, what: Datum) -> None:
    try:
        shown = engine.describe(form_of(datum))
    except ReduceError:
        shown = brief(datum)
    raise ReduceError(f"{shown} is not valid as {message(what)}")


@on_session("errorset")
def errorset(engine: Engine, datum: Datum, shows: Datum, traces: Datum) -> Datum:
    try:
        with engine.journal.temporary():
            return lisp_list(evaluate(engine, datum))
    except (OutsideError, OverBudgetError):
        raise
    except ReduceError as error:
        if shows is not None:
            engine.report(error.report())
        return error.number if isinstance(error, _NumberedError) else _CAUGHT


on_session("errorset*")(lambda engine, datum, shows: errorset(engine, datum, shows, None))
