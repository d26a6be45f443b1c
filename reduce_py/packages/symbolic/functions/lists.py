"""Pairs, lists, trees and vectors."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, islice, product
from typing import TypeAlias

from modes.guards.memory import require_memory
from modes.lists import String
from reduce_py.packages.symbolic.data import (
    Datum,
    Pair,
    Vector,
    chain,
    cons,
    elements,
    end_of,
    eq,
    equal,
    joined,
    last_pair,
    lisp_list,
    tails,
)
from reduce_py.packages.symbolic.primitives import predicate, primitive
from reduce_py.packages.symbolic.spelling import wanted

Same: TypeAlias = Callable[[Datum, Datum], bool]

_PAIR_BYTES = 56

primitive("cons", "new = Pair(); new.car = a; new.cdr = b; new")(cons)
primitive("list")(lisp_list)
predicate("eq", "a == b and type(a) is type(b)")(eq)
predicate("equal eqn", "a == b if type(a) is type(b) is int else function(a, b)")(equal)
predicate("neq", "a != b if type(a) is type(b) is int else function(a, b)")(
    lambda a, b: not equal(a, b)
)
predicate("null not", "a is None")(lambda a: a is None)
predicate("pairp", "isinstance(a, Pair)")(lambda a: isinstance(a, Pair))
predicate("atom", "not isinstance(a, Pair)")(lambda a: not isinstance(a, Pair))
predicate("listp")(lambda a: end_of(a) is None)
predicate("idp")(lambda a: a is None or isinstance(a, str))
predicate("stringp")(lambda a: isinstance(a, String))
predicate("vectorp")(lambda a: isinstance(a, Vector))
predicate("constantp")(lambda a: a is not None and not isinstance(a, Pair | str))
predicate("eqcar")(lambda a, b: isinstance(a, Pair) and eq(a.car, b))


def _pair(function: str, datum: Datum) -> Pair:
    if not isinstance(datum, Pair):
        raise wanted(function, "a pair", datum)
    return datum


@primitive("car first", "a.car if type(a) is Pair else function(a)")
def car(pair: Datum) -> Datum:
    return pair.car if isinstance(pair, Pair) else _pair("car", pair)


@primitive("cdr rest", "a.cdr if type(a) is Pair else function(a)")
def cdr(pair: Datum) -> Datum:
    return pair.cdr if isinstance(pair, Pair) else _pair("cdr", pair)


def _composed(letters: str) -> Callable[[Datum], Datum]:
    outer = car if letters[0] == "a" else cdr
    if len(letters) == 1:
        return outer
    inner = _composed(letters[1:])
    return lambda datum: outer(inner(datum))


def _inline(letters: str) -> str:
    *pairs, part = accumulate(reversed(letters), "{}.c{}r".format, initial="a")
    tests = " and ".join(f"type({pair}) is Pair" for pair in pairs)
    return f"{part} if {tests} else function(a)"


for _letters in ("".join(each) for count in (2, 3, 4) for each in product("ad", repeat=count)):
    primitive(f"c{_letters}r", _inline(_letters))(_composed(_letters))
for _name, _letters in {"second": "ad", "third": "add", "fourth": "addd"}.items():
    primitive(_name)(_composed(_letters))


@primitive("rplaca")
def rplaca(pair: Datum, item: Datum) -> Datum:
    _pair("rplaca", pair).car = item
    return pair


@primitive("rplacd")
def rplacd(pair: Datum, rest: Datum) -> Datum:
    _pair("rplacd", pair).cdr = rest
    return pair


primitive("length")(lambda items: len(elements(items)))
primitive("reverse")(lambda items: chain(elements(items)[::-1]))
primitive("append")(lambda items, rest: chain(elements(items), rest))
primitive("nconc")(lambda items, rest: joined([items, rest]))
primitive("aconc")(lambda items, item: joined([items, lisp_list(item)]))
primitive("list*")(lambda first, *others: chain([first, *others][:-1], (first, *others)[-1]))
primitive("mkquote")(lambda datum: lisp_list("quote", datum))
primitive("ncons")(lambda item: cons(item, None))
primitive("xcons")(lambda rest, item: cons(item, rest))


@primitive("reversip")
def reversip(items: Datum) -> Datum:
    rest = None
    while isinstance(items, Pair):  # Turning a circle round leads back out of it.
        items.cdr, rest, items = rest, items, items.cdr
    return rest


@primitive("lastpair")
def lastpair(items: Datum) -> Datum:
    return last_pair(items) if isinstance(items, Pair) else items


@primitive("pnth")
def pnth(items: Datum, place: Datum) -> Datum:
    if type(place) is int and 0 < place < 2**60:
        for pair in islice(tails(items), place - 1, None):
            return pair
    raise wanted("nth", "a place in the list, from 1", place)


primitive("lastcar")(lambda items: car(lastpair(items)))
primitive("nth")(lambda items, place: car(pnth(items, place)))


def _count(function: str, count: Datum, least: int) -> int:
    if type(count) is not int or count < least:
        raise wanted(function, f"an integer from {least} up", count)
    require_memory(_PAIR_BYTES * count, f"the result of {function}")
    return count


primitive("nlist")(lambda item, count: chain([item] * _count("nlist", count, 0)))


def _member(same: Same, item: Datum, items: Datum) -> Datum:
    return next((pair for pair in tails(items) if same(item, pair.car)), None)


def _associated(same: Same, key: Datum, pairs: Datum) -> Datum:
    entries = (tail.car for tail in tails(pairs))
    return next((x for x in entries if isinstance(x, Pair) and same(key, x.car)), None)


def _without(same: Same, item: Datum, items: Datum) -> Datum:
    before: list[Datum] = []
    for pair in tails(items):
        if same(item, pair.car):
            return chain(before, pair.cdr)
        before.append(pair.car)
    return chain(before)


def _occurs(same: Same, part: Datum, tree: Datum) -> bool:
    parts = (same(part, pair) or _occurs(same, part, pair.car) for pair in tails(tree))
    return any(parts) or same(part, end_of(tree))


for _function, _by_equal, _by_eq in [
    (_member, "member", "memq"),
    (_associated, "assoc", "atsoc"),
    (_without, "delete", "delq"),
]:
    primitive(_by_equal)(partial(_function, equal))
    primitive(_by_eq)(partial(_function, eq))
predicate("smember")(partial(_occurs, equal))
predicate("smemq")(partial(_occurs, eq))
predicate("freeof")(lambda tree, part: not _occurs(equal, part, tree))


@primitive("pair")
def pair_up(keys: Datum, values: Datum) -> Datum:
    cars, cdrs = elements(keys), elements(values)
    if len(cars) != len(cdrs):
        raise wanted("pair", f"a second list of {len(cars)}", values)
    return chain(list(map(cons, cars, cdrs)))


def _replaced(tree: Datum, entry_for: Callable[[Datum], Datum]) -> Datum:
    """Copy a tree. A part for which there is an entry, a pair, becomes that entry's cdr."""
    if not isinstance(tree, Pair):
        entry = None if tree is None else entry_for(tree)
        return entry.cdr if isinstance(entry, Pair) else tree
    items: list[Datum] = []
    for pair in tails(tree):
        if isinstance(entry := entry_for(pair), Pair):
            return chain(items, entry.cdr)
        items.append(_replaced(pair.car, entry_for))
        tree = pair.cdr
    return chain(items, _replaced(tree, entry_for))


@primitive("subst")
def subst(new: Datum, old: Datum, tree: Datum) -> Datum:
    entry, same = cons(old, new), equal if isinstance(old, Pair | Vector) else eq
    return _replaced(tree, lambda part: entry if same(old, part) else None)


primitive("sublis")(lambda pairs, tree: _replaced(tree, partial(_associated, equal, pairs=pairs)))
primitive("subla")(lambda pairs, tree: _replaced(tree, partial(_associated, eq, pairs=pairs)))
primitive("copy")(lambda tree: _replaced(tree, lambda part: None))


@primitive("union")
def union(items: Datum, others: Datum) -> Datum:
    for item in elements(items):
        if _member(equal, item, others) is None:
            others = cons(item, others)
    return others


def _chosen(items: Datum, others: Datum, are_there: bool) -> Iterator[Datum]:
    return (x for x in elements(items) if (_member(equal, x, others) is not None) == are_there)


primitive("intersection xn")(lambda items, others: chain(list(_chosen(items, others, True))))
primitive("setdiff")(lambda items, others: chain(list(_chosen(items, others, False))))
primitive("adjoin")(lambda item, items: union(lisp_list(item), items))
predicate("subsetp")(lambda items, others: not list(_chosen(items, others, False)))


def _items(function: str, vector: Datum, index: Datum) -> tuple[list[Datum], int]:
    if not isinstance(vector, Vector):
        raise wanted(function, "a vector", vector)
    if type(index) is not int or not 0 <= index < len(vector.items):
        raise wanted(function, f"an index from 0 to {len(vector.items) - 1}", index)
    return vector.items, index


primitive("mkvect")(lambda bound: Vector([None] * (_count("mkvect", bound, -1) + 1)))
primitive("upbv")(lambda vector: len(vector.items) - 1 if isinstance(vector, Vector) else None)
primitive("list2vector")(lambda items: Vector(elements(items)))


@primitive("vector2list")
def vector2list(vector: Datum) -> Datum:
    if not isinstance(vector, Vector):
        raise wanted("vector2list", "a vector", vector)
    return chain(vector.items)


@primitive("getv")
def getv(vector: Datum, index: Datum) -> Datum:
    items, place = _items("getv", vector, index)
    return items[place]


@primitive("putv")
def putv(vector: Datum, index: Datum, item: Datum) -> Datum:
    items, place = _items("putv", vector, index)
    items[place] = item
    return item
