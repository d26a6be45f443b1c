"""Names and strings, and the characters that they are made of."""

from __future__ import annotations

import sys

from modes.errors import ReduceError
from modes.lists import String
from reduce_py.engine import Engine
from reduce_py.packages.symbolic.data import Datum, Pair, chain, elements, named
from reduce_py.packages.symbolic.primitives import on_session, predicate, primitive
from reduce_py.packages.symbolic.spelling import Reader, atom_text, text_of, wanted
from reduce_py.syntax.source import Source


def name_text(function: str, datum: Datum) -> str:
    if not (datum is None or isinstance(datum, str)):
        raise wanted(function, "a name", datum)
    return datum or atom_text(datum)


def _text(function: str, datum: Datum) -> str:
    if not isinstance(datum, String):
        raise wanted(function, "a string", datum)
    return datum.text


primitive("explode")(lambda datum: chain(text_of(datum, escapes=True)))
primitive("explode2 explodec")(lambda datum: chain(text_of(datum)))
primitive("id2string")(lambda name: String(name_text("id2string", name)))
primitive("concat concat2")(lambda a, b: String(_text("concat", a) + _text("concat", b)))
primitive("string-length")(lambda string: len(_text("string!-length", string)))
primitive("string2list")(lambda string: chain(list(map(ord, _text("string2list", string)))))
primitive("lengthc flatsizec")(lambda datum: len(text_of(datum)))
primitive("id2int")(lambda name: ord(_character("id2int", name)))
predicate("digit")(lambda c: isinstance(c, str) and len(c) == 1 and c in "0123456789")
predicate("liter")(lambda c: isinstance(c, str) and len(c) == 1 and c.isalpha())


def _character(function: str, name: Datum) -> str:
    if not (isinstance(name, str) and len(name) == 1):
        raise wanted(function, "a name of one character", name)
    return name


@primitive("int2id")
def int2id(code: Datum) -> str:
    if not (isinstance(code, int) and 0 <= code <= sys.maxunicode) or 0xD800 <= code < 0xE000:
        raise wanted("int2id", "the code of a character", code)
    return chr(code)


@primitive("list2string")
def list2string(characters: Datum) -> Datum:
    """A character may be given by its code."""
    pieces = [
        int2id(c) if isinstance(c, int) else _character("list2string", c)
        for c in elements(characters)
    ]
    return String("".join(pieces))


@primitive("intern")
def intern(text: Datum) -> Datum:
    return named(text.text if isinstance(text, String) else name_text("intern", text))


@primitive("mkid")
def mkid(stem: Datum, suffix: Datum) -> Datum:
    ending = atom_text(suffix) if isinstance(suffix, int) else name_text("mkid", suffix)
    return named(name_text("mkid", stem) + ending)


@on_session("compress")
def compress(engine: Engine, characters: Datum) -> Datum:
    text = "".join(map(text_of, elements(characters)))
    reader = Reader(Source("", text), 0, folds_case=engine.grammar.folds_case)
    try:
        datum = reader.read()
    except ReduceError:
        if len(text) == 1:
            return text
    else:
        if not text[reader.offset :].strip():
            return datum
    raise wanted("compress", "the characters of one name, number or string", characters)


class _Serials:
    last = 0


@on_session("gensym")
def gensym(engine: Engine) -> Datum:
    serials, environment = engine.state(_Serials), engine.environment
    while True:
        serials.last += 1
        name = f"g{serials.last:04}"
        if name not in environment.variables and name not in environment.operators:
            return name


def _rank(datum: Datum) -> tuple[object, ...]:
    """The standard order of prefix forms, for any datum."""
    if isinstance(datum, Pair):
        return (0, *map(_rank, elements(datum)), (4,))
    if isinstance(datum, int | float):
        return (2, -datum)
    return (3,) if datum is None else (1, atom_text(datum))


predicate("ordp")(lambda a, b: _rank(a) <= _rank(b))
predicate("orderp")(lambda a, b: name_text("orderp", a) <= name_text("orderp", b))
