"""What a package declares, as a value. Making one changes nothing else.

Each layer names the kinds of declaration that it reads, such as `SWITCH` or `BUILTIN`.
`reduce_py.packages.Package` adds a convenient way to declare each kind.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Generic, TypeVar

V = TypeVar("V")


class Kind(Generic[V]):
    """A kind of declaration, whose items have the type `V`."""

    def __init__(self, name: str) -> None:
        self.name = name


class Contents:
    """Declarations by kind and name. Those of the `parts` are taken in, in their order.

    A package that is `on_request` serves a session only after `load_package`; any other is loaded
    when one of its names is first met. `load_package` also accepts the `aliases`.
    """

    def __init__(
        self,
        name: str,
        summary: str = "",
        *,
        parts: Iterable[Contents] = (),
        needs: Iterable[str] = (),
        aliases: Iterable[str] = (),
        on_request: bool = False,
    ) -> None:
        self.name = name
        self.summary = summary
        self.needs = tuple(needs)
        self.aliases = tuple(aliases)
        self.on_request = on_request
        self.by_kind: dict[Kind[Any], dict[str, Any]] = {}
        for part in parts:
            for kind, items in part.by_kind.items():
                self.declare_all(kind, items)

    def of(self, kind: Kind[V]) -> Mapping[str, V]:
        return self.by_kind.get(kind, {})

    def declare(self, kind: Kind[V], name: str, item: V) -> None:
        items = self.by_kind.setdefault(kind, {})
        if name in items:
            raise ValueError(f"{self.name} declares the {kind.name} {name} twice")
        items[name] = item

    def declare_all(self, kind: Kind[V], items: Mapping[str, V]) -> None:
        for name, item in items.items():
            self.declare(kind, name, item)

    def declares(self, kind: Kind[V], *names: str) -> Callable[[V], V]:
        """Declare what is decorated, under each of these names."""

        def decorate(item: V) -> V:
            self.declare_all(kind, dict.fromkeys(names, item))
            return item

        return decorate
