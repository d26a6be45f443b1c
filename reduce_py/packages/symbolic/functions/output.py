"""Printing. Lisp leaves its line open from one statement to the next."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from modes.algebraic import Algebraic
from modes.guards.memory import require_memory
from modes.lists import String
from modes.value import leaf_value
from reduce_py.engine import Engine
from reduce_py.packages.symbolic.crossing import form_of
from reduce_py.packages.symbolic.data import Datum, Pair, elements
from reduce_py.packages.symbolic.functions.numbers import integer
from reduce_py.packages.symbolic.primitives import on_session, primitive
from reduce_py.packages.symbolic.spelling import Speller, text_of, wanted
from reduce_py.printing.formats import render
from reduce_py.printing.output import Output
from reduce_py.printing.result import Result


def _print(output: Output, width: int, datum: Datum, *, escapes: bool) -> Datum:
    def emit(piece: str, is_atom: bool) -> None:
        first, *others = piece.split("\n")
        if is_atom and output.column + len(first) > width:
            output.end_line()
        output.begin(first)
        for line in others:
            output.write("")
            output.begin(line)

    Speller(emit, escapes=escapes).spell(datum)
    return datum


def laid_out(engine: Engine, datum: Datum) -> str:
    """Return the lines that `print` would print."""
    lines: list[str] = []
    output = Output(lines.append)
    _print(output, engine.style.line_length, datum, escapes=True)
    output.end_line()
    return "\n".join(lines)


@on_session("prin1")
def prin1(engine: Engine, datum: Datum) -> Datum:
    return _print(engine.output, engine.style.line_length, datum, escapes=True)


@on_session("prin2 princ")
def prin2(engine: Engine, datum: Datum) -> Datum:
    return _print(engine.output, engine.style.line_length, datum, escapes=False)


@on_session("terpri")
def terpri(engine: Engine) -> None:
    engine.output.write("")


@on_session("print prettyprint")
def print_(engine: Engine, datum: Datum) -> Datum:
    prin1(engine, datum)
    terpri(engine)
    return datum


@on_session("prin2t printc")
def prin2t(engine: Engine, datum: Datum) -> Datum:
    prin2(engine, datum)
    terpri(engine)
    return datum


_DIRECTIVES: dict[str, Callable[[Datum], str]] = {
    "w": text_of,
    "d": text_of,
    "s": text_of,
    "p": partial(text_of, escapes=True),
    "l": lambda items: " ".join(map(text_of, elements(items))),
}


@primitive("bldmsg")
def bldmsg(template: Datum, *data: Datum) -> String:
    """Fill in a template, in which `%n` ends a line and each other directive takes a datum."""
    remaining = list(reversed(data))

    def filled(directive: re.Match[str]) -> str:
        letter = directive[1].lower()
        if letter in ("%", "n"):
            return "%" if letter == "%" else "\n"
        if letter not in _DIRECTIVES or not remaining:
            raise wanted("a template", "one datum for each %w, %p, %d, %s or %l", template)
        return _DIRECTIVES[letter](remaining.pop())

    return String(re.sub("%(.?)", filled, text_of(template)))


@on_session("printf")
def printf(engine: Engine, template: Datum, *data: Datum) -> None:
    prin2(engine, bldmsg(template, *data))


on_session("posn")(lambda engine: engine.output.column)


@on_session("spaces")
def spaces(engine: Engine, count: Datum) -> None:
    require_memory(4 * integer("spaces", count), "the line")
    engine.output.begin(" " * max(0, integer("spaces", count)))


class _Line(list[Result]):
    """The pieces of the two-dimensional line so far."""


def _formula(datum: Datum) -> Result:
    form = form_of(datum)
    if isinstance(datum, Pair) and datum.car == "*sq":
        return Result(leaf_value(form))
    return Result(Algebraic(form), is_plain=True)


def _show(engine: Engine, pieces: tuple[Result, ...]) -> None:
    """Print as `write` does, but without the `$` that ends a line under `off nat`."""
    if engine.switches["nat"]:
        engine.write(pieces)
    else:
        engine.output.end_line()
        engine.output.write(render(pieces, engine.style).rstrip("\n").removesuffix("$"))


@on_session("prin2*")
def add_text(engine: Engine, datum: Datum) -> None:
    engine.state(_Line).append(Result(String(text_of(datum))))


@on_session("maprin")
def add_formula(engine: Engine, datum: Datum) -> None:
    engine.state(_Line).append(_formula(datum))


@on_session("terpri*")
def print_line(engine: Engine, leaves_blank: Datum) -> None:
    line = engine.state(_Line)
    pieces, line[:] = tuple(line), []
    if pieces:
        _show(engine, pieces)


@on_session("mathprint")
def mathprint(engine: Engine, datum: Datum) -> None:
    print_line(engine, None)
    _show(engine, (_formula(datum),))
