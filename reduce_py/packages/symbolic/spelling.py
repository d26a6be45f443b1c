"""Lisp data as text, and back."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress

from modes.errors import ReduceError
from modes.integer import digits_of, from_digits
from modes.lists import String
from reduce_py.packages.symbolic.data import (
    Datum,
    Function,
    Pair,
    Sealed,
    Vector,
    chain,
    lisp_list,
    named,
)
from reduce_py.syntax.lexer import IncompleteInputError, name_from
from reduce_py.syntax.source import Source

_NEEDS_ESCAPE = re.compile(r"^[0-9_]|[^a-z0-9_\x80-\U0010ffff]")
_TOKEN = re.compile(
    r"""(?:\s+|%[^\n]*)*+
    (?: (?P<float>[-+]?[0-9]+(?:\.[0-9]+(?:[eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+))
      | (?P<integer>[-+]?[0-9]+)
      | (?P<name>(?:\w|!.)++)
      | (?P<string>"(?:[^"]|"")*+")
      | (?P<sign>[-+*/^<>:&|~\\@?])
      | (?P<other>.|\Z) )""",
    re.VERBOSE | re.DOTALL,
)
_BRIEF = 60


def atom_text(atom: Datum, *, escapes: bool = False) -> str:
    """Write an atom for people; or, with `escapes`, as it would be typed."""
    match atom:
        case None:
            return "nil"
        case str():
            return _NEEDS_ESCAPE.sub(r"!\g<0>", atom) if escapes else atom
        case int():
            return digits_of(atom)
        case float():
            digits, e, exponent = f"{atom:g}".partition("e")
            return f"{digits}{'' if '.' in digits else '.0'}{e}{exponent}"
        case String():
            return '"{}"'.format(atom.text.replace('"', '""')) if escapes else atom.text
    return "#<function>" if isinstance(atom, Function) else "#<value>"


class Speller:
    """Passes on a datum piece by piece. A part that contains itself is written as `...`."""

    def __init__(self, emit: Callable[[str, bool], object], *, escapes: bool) -> None:
        self._emit = emit
        """Takes a piece, and whether it is an atom."""
        self._escapes = escapes
        self._open: set[Pair | Vector] = set()

    def spell(self, datum: Datum) -> None:
        if not isinstance(datum, Pair | Vector) or isinstance(datum, Sealed):
            self._emit(atom_text(datum, escapes=self._escapes), True)
        elif datum in self._open:
            self._emit("...", True)
        elif isinstance(datum, Vector):
            self._vector(datum)
        else:
            self._list(datum)

    def _vector(self, vector: Vector) -> None:
        self._open.add(vector)
        for at, item in enumerate(vector.items):
            self._emit(" " if at else "[", False)
            self.spell(item)
        self._emit("]" if vector.items else "[]", False)
        self._open.remove(vector)

    def _list(self, rest: Datum) -> None:
        pairs: list[Pair] = []
        while type(rest) is Pair and rest not in self._open:
            self._emit(" " if pairs else "(", False)
            pairs.append(rest)
            self._open.add(rest)
            self.spell(rest.car)
            rest = rest.cdr
        if rest is not None:
            self._emit(" . ", False)
            self.spell(rest)
        self._emit(")", False)
        self._open.difference_update(pairs)


def text_of(datum: Datum, *, escapes: bool = False) -> str:
    pieces: list[str] = []
    Speller(lambda piece, _: pieces.append(piece), escapes=escapes).spell(datum)
    return "".join(pieces)


class _LongEnoughError(Exception):
    pass


def brief(datum: Datum) -> str:
    """Write the start of a datum, for a message."""
    pieces: list[str] = []

    def emit(piece: str, _: bool) -> None:
        pieces.append(piece)
        if len(pieces) > _BRIEF:
            raise _LongEnoughError

    with suppress(_LongEnoughError):
        Speller(emit, escapes=True).spell(datum)
    text = "".join(pieces)
    return text if len(text) <= _BRIEF else f"{text[:_BRIEF]}..."


def wanted(function: str, what: str, given: Datum) -> ReduceError:
    return ReduceError(f"{function} wants {what}, not {brief(given)}")


class Reader:
    """Reads data from a text, in which neither keywords nor `define` mean anything."""

    def __init__(self, source: Source, offset: int, *, folds_case: bool) -> None:
        self.source = source
        self.offset = offset
        self._folds_case = folds_case

    def read(self) -> Datum:
        kind, text, start = self._take()
        match kind, text:
            case "float", _ if abs(float(text)) < float("inf"):
                return float(text)
            case "integer", _:
                return from_digits(text.lstrip("+"))
            case "name" | "sign", _:
                return named(name_from(text, self._folds_case))
            case "string", _:
                return String(text[1:-1].replace('""', '"'))
            case _, "'":
                return lisp_list("quote", self.read())
            case _, "(":
                return self._list()
        error = ReduceError if text not in '"' else IncompleteInputError
        found = f"found {text}" if text else "the input ended"
        raise error(f"expected a Lisp datum, but {found}", self.source.position(start))

    def _list(self) -> Datum:
        items: list[Datum] = []
        while not self._accept(")"):
            if items and self._accept("."):
                tail = self.read()
                if not self._accept(")"):
                    position = self.source.position(self.offset)
                    raise ReduceError("a dot wants one datum after it, and then )", position)
                return chain(items, tail)
            items.append("=" if self._accept("=") else "," if self._accept(",") else self.read())
        return chain(items)

    def _take(self) -> tuple[str, str, int]:
        found = _TOKEN.match(self.source.text, self.offset)
        assert found is not None and found.lastgroup is not None
        self.offset = found.end()
        return found.lastgroup, found[found.lastgroup], found.start(found.lastgroup)

    def _accept(self, sign: str) -> bool:
        before = self.offset
        if self._take()[1] != sign:
            self.offset = before
        return self.offset != before
