"""The modes `list` and `string`. Neither takes part in arithmetic."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter

from attrs import define

from modes.errors import ReduceError
from modes.integer import INTEGER
from modes.lattice import ELEMENT, GATHERED
from modes.table import STANDARD, Entry
from modes.value import Container, Expression, Form, Value


@STANDARD.mode("list")
class List(Container):
    """`first`, `rest` and `cons` take constant time, because lists share their ends.

    A list is a `_first` item before another list, its `_rest`; or else the last `size` items of
    a tuple. Asking for `items` makes it a whole tuple of its own.
    """

    __match_args__ = ("items",)

    _first: Value = None
    _rest: List | None = None
    _classes: frozenset[type] | None = None
    checked_as: object = None
    """A declared mode that is known to hold the list as it is."""

    def __init__(self, items: tuple[Value, ...]) -> None:
        self._shared = items
        self.size = len(items)

    @property
    def items(self) -> tuple[Value, ...]:
        if len(self._shared) != self.size:
            front, cell = [], self
            while cell._rest is not None:
                front.append(cell._first)
                cell = cell._rest
            self._shared = (*front, *cell._shared[len(cell._shared) - cell.size :])
            self._rest = None
        return self._shared

    @property
    def parts(self) -> Sequence[Value]:
        return self.items

    @property
    def classes(self) -> frozenset[type]:
        """The classes of the items, and perhaps some more."""
        if self._classes is None:
            self._classes = frozenset(map(type, self.items))
        return self._classes

    def unchecked_items(self, mode: object) -> Sequence[Value]:
        """Return the items before the end that is `checked_as` this mode."""
        front, cell = [], self
        while cell.checked_as is not mode:
            if cell._rest is None:
                return self.items
            front.append(cell._first)
            cell = cell._rest
        return front

    def rebuild(self, parts: Sequence[Value]) -> List:
        return List(tuple(parts))

    def prefix(self) -> Form:
        return ("list", *self.items)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, List):
            return NotImplemented
        return self.size == other.size and self.items == other.items

    def __hash__(self) -> int:
        return hash(self.items)

    def __reduce__(self) -> tuple[type[List], tuple[tuple[Value, ...]]]:
        return List, (self.items,)

    def __repr__(self) -> str:
        return f"List({self.items!r})"


@STANDARD.mode("string")
@define(slots=False, unsafe_hash=True)
class String(Expression):
    text: str

    def prefix(self) -> Form:
        return self


def _require(items: List, size: int, operator: str) -> None:
    if items.size < size:
        raise ReduceError(f"{operator} wants a list of at least {size}, not of {items.size}")


@STANDARD.entry("cons", object, List, result=GATHERED)
def cons(item: Value, rest: List) -> List:
    longer = List(())
    longer._first, longer._rest, longer.size = item, rest, rest.size + 1
    if (classes := rest._classes) is not None:
        longer._classes = classes if type(item) in classes else classes | {type(item)}
    return longer


@STANDARD.entry("first", List, result=ELEMENT)
def car(items: List) -> Value:
    if items._rest is not None:
        return items._first
    _require(items, 1, "first")
    return items._shared[-items.size]


@STANDARD.entry("rest", List, result=GATHERED)
def cdr(items: List) -> List:
    rest = items._rest
    if rest is None:
        _require(items, 1, "rest")
        rest = List(items._shared if items.size > 1 else ())
        rest.size, rest._classes = items.size - 1, items._classes
    if items.checked_as is not None:
        rest.checked_as = items.checked_as
    return rest


@STANDARD.entry("second", List, result=ELEMENT)
def cadr(items: List) -> Value:
    _require(items, 2, "second")
    return car(cdr(items))


@STANDARD.entry("third", List, result=ELEMENT)
def caddr(items: List) -> Value:
    _require(items, 3, "third")
    return cadr(cdr(items))


@STANDARD.entry("reverse", List, result=GATHERED)
def lreverse(items: List) -> List:
    return List(items.items[::-1])


@STANDARD.entry("append", List, List, result=GATHERED)
def lappend(front: List, back: List) -> List:
    return List(front.items + back.items)


STANDARD.add("length", (List,), Entry("llength", attrgetter("size"), INTEGER, "a.size"))
