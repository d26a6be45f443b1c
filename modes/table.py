"""The mode table: which concrete function serves a generic operator, for which modes.

`resolve("plus", (int, Kernel))` finds the entry that is cheapest to reach by coercions, and
the coercions that lead to it. MEVAL asks before a statement runs; `Arithmetic` asks while it
runs, for operands whose modes MEVAL could not know.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from attrs import frozen
from flint import fmpq
from multipledispatch import Dispatcher

from modes.value import Expression, Mode, Scalar, Value

if TYPE_CHECKING:
    from modes.arithmetic import Arithmetic

F = TypeVar("F", bound=Callable[..., Any])
E = TypeVar("E", bound=type[Expression])

IDEMPOTENT = Mode("idempotent", object)
BOOLEAN = Mode("boolean", bool)


@frozen(eq=False)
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
Routes: TypeAlias = dict[type, tuple[float, Path]]

_BASE_CLASS_COST = 0.01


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
        self.adopt: Callable[[Arithmetic, Value], Value] | None = None
        """Brings a scalar into the number domain or representation in force, at a boundary."""
        self.meanings: dict[str, Callable[..., Value]] = {}
        """What a number domain makes of a built-in's arguments; None leaves it to the built-in."""
        self.on_numbers: Callable[..., Value] | None = None
        """The same for every function with a numerical value, whose name it is given first."""
        self._by_class: dict[type, Mode] = {}
        self._generics: dict[str, Dispatcher] = {}
        self._coercions: dict[type, dict[type, tuple[float, Entry]]] = {}
        self._resolutions: dict[tuple[str, tuple[type, ...]], Resolution | None] = {}
        self._routes: dict[type, Routes] = {}
        self._is_sealed = False

    def copy(self) -> ModeTable:
        """Return a table that can be extended without changing this one."""
        table = ModeTable()
        table.include(self)
        table.adopt, table.on_numbers = self.adopt, self.on_numbers
        table.is_plain, table.is_static = self.is_plain, self.is_static
        return table

    def include(self, other: ModeTable) -> None:
        """Take in another table's modes, entries and coercions, where this one has none."""
        self.modes = other.modes | self.modes
        self._by_class = other._by_class | self._by_class
        self.totals = other.totals | self.totals
        self.meanings = other.meanings | self.meanings
        for source, edges in other._coercions.items():
            self._coercions[source] = edges | self._coercions.get(source, {})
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

    def add_mode(self, mode: Mode) -> Mode:
        self._extended()
        self.modes[mode.name] = self._by_class[mode.cls] = mode
        return mode

    def mode(self, name: str, *, is_number: bool = False) -> Callable[[E], E]:
        """Register the decorated class as the mode `name`."""

        def register(cls: E) -> E:
            narrows = cls.narrow is not Expression.narrow
            cls.mode = self.add_mode(Mode(name, cls, is_number, _narrow if narrows else None))
            cls.join_table(self)
            return cls

        return register

    def add(self, generic: str, signature: Sequence[Any], entry: Entry) -> None:
        """Register `entry` for classes; a tuple of classes in `signature` means any of them."""
        self._extended()
        self._dispatcher(generic).add(tuple(signature), entry)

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
        self, source: type, target: Mode, *, cost: float = 1, inline: str | None = None
    ) -> Callable[[F], F]:
        """Register the decorated function as the way from the class `source` into `target`."""

        def register(function: F) -> F:
            entry = Entry(function.__name__, function, target, inline)
            self._extended()
            self._coercions.setdefault(source, {})[target.cls] = (cost, entry)
            return function

        return register

    def mode_of(self, value: Value) -> Mode:
        return value.mode if isinstance(value, Expression) else self._by_class[type(value)]

    def path(self, source: type, target: Mode) -> Path | None:
        """Return the cheapest chain of coercions from the class `source` into `target`."""
        route = self._routes_from(source).get(target.cls)
        return None if route is None else route[1]

    def resolve(self, generic: str, classes: tuple[type, ...]) -> Resolution | None:
        """Return the entry for these operands, with the coercions that each one needs."""
        key = (generic, classes)
        if key not in self._resolutions:
            self._resolutions[key] = self._cheapest(generic, classes)
        return self._resolutions[key]

    def _cheapest(self, generic: str, classes: tuple[type, ...]) -> Resolution | None:
        dispatcher = self._dispatcher(generic)
        routes = [self._routes_from(cls) for cls in classes]
        costs = {
            signature: sum(route[cls][0] for route, cls in zip(routes, signature, strict=True))
            for signature in dispatcher.funcs
            if len(signature) == len(classes) and all(map(dict.__contains__, routes, signature))
        }
        if not costs:
            return None
        best = min(costs, key=costs.__getitem__)
        paths = tuple(route[cls][1] for route, cls in zip(routes, best, strict=True))
        return dispatcher.dispatch(*best), paths

    def _routes_from(self, source: type) -> Routes:
        if source not in self._routes:
            routes: Routes = {source: (0, ())}
            pending = [source]
            while pending:
                cls = pending.pop()
                cost, path = routes[cls]
                bases = (Scalar,) if cls in (int, fmpq) else cls.__bases__
                steps = [(base, cost + _BASE_CLASS_COST, path) for base in bases]
                for target, (price, entry) in self._coercions.get(cls, {}).items():
                    steps.append((target, cost + price, (*path, entry)))
                for target, total, longer in steps:
                    if target not in routes or total < routes[target][0]:
                        routes[target] = (total, longer)
                        pending.append(target)
            self._routes[source] = routes
        return self._routes[source]

    def _dispatcher(self, generic: str) -> Dispatcher:
        if generic not in self._generics:
            self._generics[generic] = Dispatcher(generic)
        return self._generics[generic]


def _narrow(value: Value) -> Value:
    return value.narrow() if isinstance(value, Expression) else value


STANDARD = ModeTable()
"""The table of exact arithmetic, which every session starts from."""

STANDARD.add_mode(IDEMPOTENT)
