"""The mode table: which concrete function serves a generic operator, for which modes.

`resolve("plus", (int, Kernel))` finds the entry that is cheapest to reach by coercions, and
the coercions that lead to it. This module only ranks the ways there: among the entries that one
way reaches, and among the coercions that one class inherits, multipledispatch chooses the most
specific, or reports that none is. MEVAL asks before a statement runs; `Arithmetic` asks while it
runs, for operands whose modes MEVAL could not know.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from math import inf
from operator import attrgetter
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeVar

from attrs import frozen
from flint import fmpq
from multipledispatch import Dispatcher
from multipledispatch.conflict import supercedes

from modes.errors import ReduceError
from modes.value import Expression, Mode, Scalar, Value

if TYPE_CHECKING:
    from modes.arithmetic import Arithmetic

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])
E = TypeVar("E", bound=type[Expression])

IDEMPOTENT = Mode("idempotent", object)
BOOLEAN = Mode("boolean", bool)


@frozen(eq=False, repr=False)
class Entry:
    """A concrete function, and the mode of its result.

    `inline` is the same function as a Python expression in `a` and `b`, for the compiler.
    A `contextual` function takes the `Arithmetic` in force as an extra first argument.
    """

    name: str
    function: Callable[..., Value]
    result: Mode
    inline: str | None = None
    contextual: bool = False


Path: TypeAlias = tuple[Entry, ...]
Resolution: TypeAlias = tuple[Entry, tuple[Path, ...]]


ON_REQUEST = inf
"""The cost of a coercion that is made only where a program asks, never to fit an operator."""


class Coercion(NamedTuple):
    """One that `embeds` loses nothing: narrowing its result gives back what it was given."""

    entry: Entry
    cost: float
    embeds: bool


class Route(NamedTuple):
    cost: float
    path: Path
    end: type
    embeds: bool


_STAND_INS: dict[type, type] = {}


def dispatch_as_subclass(cls: type, base: type) -> None:
    """Let a class inherit the entries of `base`, in place of those of its true bases."""
    _STAND_INS[cls] = type(cls.__name__, (base,), {})


def _filed(cls: type) -> type:
    return _STAND_INS.get(cls, cls)


dispatch_as_subclass(int, Scalar)
dispatch_as_subclass(fmpq, Scalar)


class ModeTable:
    """Modes by name, one dispatcher per generic operator, and the graph of coercions."""

    def __init__(self) -> None:
        self.modes: dict[str, Mode] = {}
        self.totals: dict[type, Callable[..., Value]] = {}
        """For classes that have one, the function that adds many operands in one pass."""
        self.is_plain = True
        """False when the table changes polynomial arithmetic, so that FLINT cannot stand in."""
        self.is_static = True
        """False when the table changes what plain numbers and kernels do; MEVAL then defers."""
        self.has_fractional_coefficients = False
        """True when `x/2` counts as a polynomial."""
        self.adopt: Callable[[Arithmetic, Value], Value] | None = None
        """Brings a scalar into the number domain or representation in force, at a boundary."""
        self.meanings: dict[str, Callable[..., Value]] = {}
        """What a number domain makes of a built-in's arguments; None leaves it to the built-in."""
        self.on_numbers: Callable[..., Value] | None = None
        """The same for every function with a numerical value, whose name it is given first."""
        self._by_class: dict[type, Mode] = {}
        self._generics: dict[str, Dispatcher] = {}
        self._coercions: dict[type, dict[tuple[type, ...], Coercion]] = {}
        """By target, and then by source."""
        self._resolutions: dict[tuple[str, tuple[type, ...]], Resolution | None] = {}
        self._routes: dict[type, dict[type, Route]] = {}
        self._wider: dict[Mode, list[Mode]] = {}
        self._is_sealed = False

    def copy(self) -> ModeTable:
        """Return a table that can be extended without changing this one."""
        table = ModeTable()
        table.include(self)
        table.adopt, table.on_numbers = self.adopt, self.on_numbers
        table.is_plain, table.is_static = self.is_plain, self.is_static
        table.has_fractional_coefficients = self.has_fractional_coefficients
        return table

    def include(self, other: ModeTable) -> None:
        """Take in another table's modes, entries and coercions, where this one has none."""
        self.modes = other.modes | self.modes
        self._by_class = other._by_class | self._by_class
        self.totals = other.totals | self.totals
        self.meanings = other.meanings | self.meanings
        for target, sources in other._coercions.items():
            self._coercions[target] = sources | self._coercions.get(target, {})
        for generic, dispatcher in other._generics.items():
            for signature, entry in dispatcher.funcs.items():
                self._dispatcher(generic).funcs.setdefault(signature, entry)
        self._extended()

    def seal(self) -> None:
        """Refuse all further additions; a copy takes them again."""
        self._is_sealed = True

    def _extended(self) -> None:
        assert not self._is_sealed, "add to a package's own table, or to a copy"
        self._resolutions.clear()
        self._routes.clear()
        self._wider.clear()

    def add_mode(self, mode: Mode) -> Mode:
        self._extended()
        self.modes[mode.name] = self._by_class[mode.cls] = mode
        return mode

    def mode(
        self, name: str, *, is_number: bool = False, is_static: bool = False
    ) -> Callable[[E], E]:
        """Register the decorated class as the mode `name`."""

        def register(cls: E) -> E:
            narrows = cls.narrow is not Expression.narrow
            cls.mode = self.add_mode(
                Mode(name, cls, is_number, _narrow if narrows else None, is_static=is_static)
            )
            cls.join_table(self)
            return cls

        return register

    def add(self, generic: str, signature: Sequence[Any], entry: Entry) -> None:
        """Register `entry` for classes; a tuple of classes in `signature` means any of them."""
        self._extended()
        choices = [each if isinstance(each, tuple) else (each,) for each in signature]
        self._dispatcher(generic).add(tuple(tuple(map(_filed, c)) for c in choices), entry)

    def entry(
        self,
        generic: str,
        *signature: Any,
        result: Mode = IDEMPOTENT,
        inline: str | None = None,
        contextual: bool = False,
    ) -> Callable[[F], F]:
        """Register the decorated function as the meaning of `generic` for these classes."""

        def register(function: F) -> F:
            entry = Entry(function.__name__, function, result, inline, contextual)
            self.add(generic, signature, entry)
            return function

        return register

    def coercion(
        self,
        source: type,
        target: Mode,
        *,
        cost: float = 1,
        embeds: bool = False,
        inline: str | None = None,
    ) -> Callable[[F], F]:
        """Register the decorated function as the way from the class `source` into `target`."""

        def register(function: F) -> F:
            entry = Entry(function.__name__, function, target, inline)
            self._extended()
            sources = self._coercions.setdefault(_filed(target.cls), {})
            sources[_filed(source),] = Coercion(entry, cost, embeds)
            return function

        return register

    def mode_of(self, value: Value) -> Mode:
        return value.mode if isinstance(value, Expression) else self._by_class[type(value)]

    def path(self, source: type, target: Mode) -> Path | None:
        """Return the cheapest chain of coercions from the class `source` into `target`."""
        route = self._routes_from(source).get(_filed(target.cls))
        return None if route is None else route.path

    def wider_modes(self, mode: Mode) -> list[Mode]:
        """Return a mode and those into which it embeds, the nearest first."""
        if mode not in self._wider:
            routes = sorted(self._routes_from(mode.cls).values(), key=attrgetter("cost"))
            ends = dict.fromkeys(r.path[-1].result for r in routes if r.path and r.embeds)
            self._wider[mode] = [mode, *ends]
        return self._wider[mode]

    def generic_of(self, name: str) -> str | None:
        """Return the generic operator that a concrete function serves; "" for a coercion."""
        if any(c.entry.name == name for by in self._coercions.values() for c in by.values()):
            return ""
        served = self._generics.items()
        return next((g for g, by in served if any(e.name == name for e in by.funcs.values())), None)

    def resolve(self, generic: str, classes: tuple[type, ...]) -> Resolution | None:
        """Return the entry for these operands, with the coercions that each one needs."""
        key = (generic, classes)
        if key not in self._resolutions:
            self._resolutions[key] = self._cheapest(generic, classes)
        return self._resolutions[key]

    def _cheapest(self, generic: str, classes: tuple[type, ...]) -> Resolution | None:
        entries = self._dispatcher(generic).funcs
        routes = [
            {end: way for end, way in self._routes_from(cls).items() if way.cost < ON_REQUEST}
            for cls in classes
        ]
        ways = {
            signature: [route[cls] for route, cls in zip(routes, signature, strict=True)]
            for signature in entries
            if len(signature) == len(classes) and all(map(dict.__contains__, routes, signature))
        }
        if not ways:
            return None
        best = min(ways.values(), key=lambda way: sum(route.cost for route in way))
        rivals = {signature: entries[signature] for signature, way in ways.items() if way == best}
        entry = _most_specific(generic, rivals, [route.end for route in best])
        return entry, tuple(route.path for route in best)

    def _routes_from(self, source: type) -> dict[type, Route]:
        """Return the cheapest route to each class, which is also one to that class's bases."""
        if source not in self._routes:
            routes: dict[type, Route] = {}
            pending = [Route(0, (), _filed(source), True)]
            while pending:
                pending.sort(key=attrgetter("cost"))
                route = pending.pop(0)
                if route.end not in routes:
                    routes = dict.fromkeys(route.end.__mro__, route) | routes
                    pending += self._extensions(route) if route.cost < ON_REQUEST else ()
            self._routes[source] = routes
        return self._routes[source]

    def _extensions(self, route: Route) -> Iterator[Route]:
        for target, sources in self._coercions.items():
            rivals = {source: c for source, c in sources.items() if issubclass(route.end, source)}
            if rivals:
                entry, cost, embeds = _most_specific("a coercion", rivals, [route.end])
                yield Route(
                    route.cost + cost, (*route.path, entry), target, route.embeds and embeds
                )

    def _dispatcher(self, generic: str) -> Dispatcher:
        if generic not in self._generics:
            self._generics[generic] = Dispatcher(generic)
        return self._generics[generic]


def _most_specific(what: str, rivals: Mapping[tuple[type, ...], T], classes: Sequence[type]) -> T:
    """A dispatcher orders all its signatures against one another, so it gets only the rivals."""

    def refuse(dispatcher: Dispatcher, ambiguities: Set[Sequence[tuple[type, ...]]]) -> None:
        for pair in ambiguities:
            if rivals[pair[0]] is not rivals[pair[1]] and not any(
                supercedes(other, pair[0]) and supercedes(other, pair[1]) for other in rivals
            ):
                one, other = sorted(map(_mode_names, pair))
                raise ReduceError(f"{what} is ambiguous: it could take {one} or {other}")

    dispatcher = Dispatcher(what)
    dispatcher.funcs.update(rivals)
    if tuple(classes) not in rivals:
        dispatcher.reorder(refuse)
    chosen: T = dispatcher.dispatch(*classes)
    return chosen


def _mode_names(signature: Sequence[type]) -> str:
    names = {object: "idempotent", _filed(int): "integer", _filed(fmpq): "rational"}
    return f"({', '.join(names.get(cls) or cls.__name__.lower() for cls in signature)})"


def _narrow(value: Value) -> Value:
    return value.narrow() if isinstance(value, Expression) else value


STANDARD = ModeTable()
"""The table of exact arithmetic, which every session starts from."""

STANDARD.add_mode(IDEMPOTENT)
