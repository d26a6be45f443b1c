"""Printing. Lisp leaves its line open from one statement to the next."""

from __future__ import annotations

from modes.algebraic import Algebraic
from modes.guards.memory import require_memory
from modes.lists import String
from modes.value import leaf_value
from reduce_py.engine import Engine
from reduce_py.packages.symbolic.crossing import form_of
from reduce_py.packages.symbolic.data import Datum, Pair
from reduce_py.packages.symbolic.functions.numbers import integer
from reduce_py.packages.symbolic.primitives import on_session
from reduce_py.packages.symbolic.spelling import Speller, text_of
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
        engine.write(pieces)


@on_session("mathprint")
def mathprint(engine: Engine, datum: Datum) -> None:
    print_line(engine, None)
    engine.write((_formula(datum),))
