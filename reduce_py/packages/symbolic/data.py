"""Lisp data. A name is a `str`, `nil` is None, and the numbers are Python's own."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import isfinite
from typing import NoReturn, TypeAlias

from modes.errors import ReduceError
from modes.lists import String
from modes.value import Value
from reduce_py.packages.symbolic.refusals import INNER_FORMS, outside

Datum: TypeAlias = "int | float | str | String | Pair | Vector | Function | None"

Code: TypeAlias = Callable[..., Datum]
"""A compiled function. It takes the depth of calls, and then its arguments."""

_STEPS_BEFORE_SUSPICION = 10_000


class Pair:
    """Made by `cons`. With an `__init__`, making one would take twice as long."""

    __slots__ = ("car", "cdr")
    car: Datum
    cdr: Datum


def cons(car: Datum, cdr: Datum) -> Pair:
    pair = Pair()
    pair.car = car
    pair.cdr = cdr
    return pair


class Sealed(Pair):
    """An algebraic value where REDUCE has a standard quotient. It can only be passed on."""

    __slots__ = ("value",)

    def __init__(self, value: Value) -> None:
        object.__setattr__(self, "value", value)

    def __getattr__(self, part: str) -> NoReturn:
        if part in Pair.__slots__:
            raise outside("looking inside the result of aeval", INNER_FORMS)
        raise AttributeError(part)

    def __setattr__(self, part: str, datum: object) -> NoReturn:
        raise outside("changing the result of aeval", INNER_FORMS)

    def __reduce__(self) -> tuple[object, ...]:
        return Sealed, (self.value,)


class Vector:
    def __init__(self, items: list[Datum]) -> None:
        self.items = items


class Function:
    """What `lambda` gives. `stored` is the same code in a form that pickles, if there is one."""

    def __init__(self, count: int, code: Code, stored: Code | None = None) -> None:
        self.count = count
        self.code = code
        self.stored = stored

    def __reduce__(self) -> str | tuple[object, ...]:
        if self.stored is None:
            raise ReduceError("a lambda that uses the locals around it cannot be pickled")
        return Function, (self.count, self.stored, self.stored)


def truth(holds: object) -> Datum:
    return "t" if holds else None


def finite(number: float) -> float:
    if not isfinite(number):
        raise ReduceError("this number is too large for a Lisp float")
    return number


def named(text: str) -> Datum:
    return None if text == "nil" else text


def chain(items: Sequence[Datum], tail: Datum = None) -> Datum:
    """Return the list of these items, which ends in `tail`."""
    for item in reversed(items):
        tail = cons(item, tail)
    return tail


def lisp_list(*items: Datum) -> Datum:
    return chain(items)


def tails(datum: Datum) -> Iterator[Pair]:
    """Yield the pairs of a list, and refuse one that has no end.

    In a circle, a mark that is moved on after ever longer stretches is met again (Brent).
    """
    stretch = 16
    while True:
        mark, stretch = datum, 4 * stretch
        for _ in range(stretch):
            if not isinstance(datum, Pair):
                return
            yield datum
            datum = datum.cdr
            if datum is mark:
                raise ReduceError("this list is circular")


def elements(datum: Datum) -> list[Datum]:
    return [pair.car for pair in tails(datum)]


def end_of(datum: Datum) -> Datum:
    """Return the atom in which a list ends."""
    for pair in tails(datum):
        datum = pair.cdr
    return datum


def last_pair(pair: Pair) -> Pair:
    return deque(tails(pair), maxlen=1)[0]


def joined(lists: Iterable[Datum]) -> Datum:
    """Link lists in place."""
    start = last = cons(None, None)
    for each in lists:
        if last.cdr is not None:
            last = last_pair(last)
        last.cdr = each
    return start.cdr


def eq(a: Datum, b: Datum) -> bool:
    return type(a) is type(b) and a == b


def equal(a: Datum, b: Datum) -> bool:
    """Compare by structure. Two parts that are met again, as in a circle, count as equal."""
    if not isinstance(a, Pair | Vector):
        return type(a) is type(b) and a == b
    pending: list[tuple[Datum, Datum]] = [(a, b)]
    steps, met = 0, set[tuple[Datum, Datum]]()
    while pending:
        a, b = both = pending.pop()
        if a is b or both in met:
            continue
        parts = _parts_to_compare(a, b)
        if parts is None:
            return False
        pending += parts
        if parts and (steps := steps + 1) > _STEPS_BEFORE_SUSPICION:
            met.add(both)
    return True


def _parts_to_compare(a: Datum, b: Datum) -> Sequence[tuple[Datum, Datum]] | None:
    if isinstance(a, Sealed) and isinstance(b, Sealed):
        return () if a.value == b.value else None
    if isinstance(a, Pair) and isinstance(b, Pair):
        return (a.cdr, b.cdr), (a.car, b.car)
    if isinstance(a, Vector) and isinstance(b, Vector) and len(a.items) == len(b.items):
        return list(zip(a.items, b.items, strict=True))
    return () if eq(a, b) else None
