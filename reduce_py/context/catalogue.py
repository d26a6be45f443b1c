"""The packages of one session, and what their names mean.

The generated `index` tells which of the standard packages declares each name, so a package is
imported only when one of its names is looked up. No answer depends on when that happens. A package
that the script has asked for hides the standard ones, and those asked for before it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

from modes.errors import ReduceError
from reduce_py.context import index
from reduce_py.context.contents import Contents, Kind

V = TypeVar("V")

ENTRY_POINTS = "reduce_py.packages"
"""The group in which another distribution offers its packages."""


class Catalogue:
    """`catalogue[SWITCH]["nat"]` is a declaration. `adopt` gives the session each new package."""

    def __init__(self, adopt: Callable[[Contents, bool], None]) -> None:
        self.requested: list[Contents] = []
        self._adopt = adopt
        self._standard: dict[str, Contents] = {}
        self._shelves: dict[Kind[Any], Shelf[Any]] = {}

    def __getitem__(self, kind: Kind[V]) -> Shelf[V]:
        if kind not in self._shelves:
            self._shelves[kind] = Shelf(self, kind)
        return self._shelves[kind]

    def standard(self, name: str) -> Contents:
        """Return one of the packages that every session has."""
        if name not in self._standard:
            package = own_package(name)
            self._adopt(package, False)
            self._standard[name] = package
        return self._standard[name]

    def request(self, name: str) -> bool:
        """Carry out `load_package`. Tell whether there is such a package."""
        if name in index.ON_REQUEST:
            self.add(own_package(name))
        elif name in index.STANDARD or name in index.ALIASES:
            return name in index.STANDARD or self.request(index.ALIASES[name])
        elif (package := _outside_package(name)) is not None:
            self.add(package)
        else:
            return False
        return True

    def add(self, package: Contents) -> None:
        """Load a package, after those that it needs."""
        if package in self.requested:
            return
        try:
            self._set_requested([*self.requested, package])
            for name in package.needs:
                if not self.request(name):
                    raise ReduceError(f"{package.name} needs the package {name}, which is missing")
            self._set_requested([*self._without(package), package])
            self._adopt(package, True)
        except BaseException:
            self._set_requested(self._without(package))
            raise

    def follow(self, other: Catalogue) -> None:
        """Load all that another session has loaded, so as to work on its values."""
        for name in other._standard:
            self.standard(name)
        for package in other.requested:
            self.add(package)

    def _without(self, package: Contents) -> list[Contents]:
        return [other for other in self.requested if other is not package]

    def _set_requested(self, packages: list[Contents]) -> None:
        self.requested = packages
        for shelf in self._shelves.values():
            shelf.forget()


class Shelf(Mapping[str, V]):
    """The declarations of one kind. Asking for the names, or for `name in`, imports nothing."""

    def __init__(self, catalogue: Catalogue, kind: Kind[V]) -> None:
        self._catalogue = catalogue
        self._kind = kind
        self._homes = _homes(kind.name)
        self.forget()

    def forget(self) -> None:
        added = [name for package in self._catalogue.requested for name in package.of(self._kind)]
        self._names = self._homes | dict.fromkeys(added, ()) if added else self._homes
        self._found: dict[str, V] = {}

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __getitem__(self, name: str) -> V:
        if name not in self._found:
            if name not in self._names:
                raise KeyError(name)
            self._found[name] = next(self.every(name))
        return self._found[name]

    def find(self, name: str) -> V | None:
        return self[name] if name in self._names else None

    def every(self, name: str) -> Iterator[V]:
        """Yield what each package declares under a name, the latest to be asked for first."""
        for package in reversed(self._catalogue.requested):
            if name in package.of(self._kind):
                yield package.of(self._kind)[name]
        for home in self._homes.get(name, ()):
            yield self._catalogue.standard(home).of(self._kind)[name]


@cache
def _homes(kind: str) -> dict[str, tuple[str, ...]]:
    homes: dict[str, tuple[str, ...]] = {}
    for package, kinds in index.STANDARD.items():
        for name in kinds.get(kind, "").split():
            homes[name] = (*homes.get(name, ()), package)
    return homes


def own_package(name: str) -> Contents:
    """Return one of the packages that come with reduce-py."""
    package: Contents = import_module(f"reduce_py.packages.{name}").PACKAGE
    return package


def offered_by(kind: Kind[Any], name: str) -> str | None:
    """Return a package that has this name once `load_package` has loaded it."""
    offers = index.ON_REQUEST.items()
    return next((home for home, kinds in offers if name in kinds.get(kind.name, "").split()), None)


def package_names() -> list[str]:
    """Return all the names that `load_package` accepts."""
    from importlib.metadata import entry_points

    outside = entry_points(group=ENTRY_POINTS).names
    return sorted({*index.STANDARD, *index.ON_REQUEST, *index.ALIASES, *outside})


def _outside_package(name: str) -> Contents | None:
    from importlib.metadata import entry_points

    for entry in entry_points(group=ENTRY_POINTS, name=name):
        try:
            package = entry.load()
        except Exception as error:
            reason = f"{type(error).__name__}: {error}"
            raise ReduceError(f"the package {name} cannot be loaded ({reason})") from error
        if not isinstance(package, Contents):
            raise ReduceError(f"the package {name} cannot be loaded ({entry.value} is no Package)")
        return package
    return None
