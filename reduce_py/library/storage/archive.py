"""An archive: a pickle inside a pickle, in which we choose the names.

Python's protocol does the work, so sharing and circles are kept, and a package's own values and
state need no code here. But the system's values go by their tags, and the classes of packages'
values by the names of their modes. The user's own objects stay outside, for the outer pickler,
which may be one that can take a `lambda`.
"""

from __future__ import annotations

import io
import pickle
from collections.abc import Callable, Iterator, Sequence, Set
from typing import Any, NamedTuple

import attrs

from modes.caching import cached_property
from modes.errors import ReduceError
from modes.foreign import Foreign, foreign_mode
from modes.history import Traced
from modes.record import Record, record_mode
from modes.value import Expression, Scalar
from reduce_py.context.clock import Moment
from reduce_py.context.kinds import MODE
from reduce_py.engine import Engine
from reduce_py.library.storage import pairs
from reduce_py.library.storage.tags import READERS, WRITERS, Tagged
from reduce_py.packages.symbolic.data import Pair
from reduce_py.syntax.forms import Located

VERSION = 2

_PROTOCOL = 5
_NEW_MODES = {"record": record_mode, "foreign": foreign_mode}


class Archive(NamedTuple):
    data: bytes
    outside: tuple[object, ...]


class Outside(NamedTuple):
    """Marks an object of the user's. It is read back as the object itself."""

    held: object


class _Tag(str):
    """Stands for the function that reads a tag's parts."""

    def __call__(self) -> None:
        """Pickle wants it callable."""


def written(
    engine: Engine, items: Sequence[object], *, for_copy: bool = False, is_settled: bool = False
) -> Archive:
    """Store some items, which may share their parts.

    With `for_copy`, a copy of this session will read them: it has the user's modes, and a use for
    positions. With `is_settled` it has the same rules and values too, so whatever
    is idempotent here need not be evaluated again there.
    """
    writer = _Writer(buffer := io.BytesIO(), engine, for_copy)
    for item in items:
        writer.dump(item)
    writer.dump(_staleness(engine, writer.values) if is_settled else [])
    return Archive(buffer.getvalue(), tuple(writer.outside))


def read(engine: Engine, archive: Archive) -> Iterator[Any]:
    """Yield the items one at a time, since one may define the modes of the next."""
    reader = _Reader(buffer := io.BytesIO(archive.data), engine, archive.outside)
    item = reader.load()
    while buffer.tell() < len(archive.data):
        yield item
        item = reader.load()
    _stamp(engine, item)


def _staleness(engine: Engine, values: Sequence[Expression]) -> list[tuple[Expression, Set[str]]]:
    """Return the values that have been idempotent, each with its names that have changed since."""
    changes = [(value, engine.clock.changes_for(value)) for value in values]
    return [(v, v.names & names if names else set()) for v, names in changes if names is not None]


def _stamp(engine: Engine, staleness: Sequence[tuple[Expression, Set[str]]]) -> None:
    for value, _ in staleness:
        engine.environment.stamp(value)
    engine.changed(set().union(*[names for _, names in staleness]))
    for value, names in staleness:
        if not names:
            engine.environment.stamp(value)


def require_known(version: int, what: str) -> None:
    if version > VERSION:
        raise ReduceError(f"this {what} is in format {version}; it needs a later reduce-py")


def unknown(kind: str) -> ReduceError:
    return ReduceError(f"this pickle has a part of kind {kind}; it needs a later reduce-py")


class _Writer(pickle.Pickler):
    def __init__(self, file: io.BytesIO, engine: Engine, for_copy: bool) -> None:
        super().__init__(file, _PROTOCOL)
        self._engine, self._for_copy = engine, for_copy
        self.values: list[Expression] = []
        self.outside: list[object] = []
        self._pairs = pairs.Pairs()

    def persistent_id(self, item: object) -> str | int | None:
        if isinstance(item, _Tag):
            return str(item)
        if isinstance(item, Outside):
            self.outside.append(item.held)
            return len(self.outside) - 1
        if isinstance(item, type) and issubclass(item, Expression):
            return self._mode_named(item)
        if item is self._engine or item is self._engine.arithmetic:
            return "engine" if item is self._engine else "arithmetic"
        return "long ago" if isinstance(item, Moment) else None

    def _mode_named(self, cls: type[Expression]) -> str | None:
        if (mode := vars(cls).get("mode")) is None:
            return None
        is_in_table = self._engine.base_table.modes.get(mode.name) is mode
        if mode.is_users and not (self._for_copy and is_in_table):
            return f"{'record' if issubclass(cls, Record) else 'foreign'} {mode.name}"
        return f"mode {mode.name}" if is_in_table else None

    def reducer_override(self, item: object) -> Any:
        if isinstance(item, Expression):
            self.values.append(item)
        if write := _writer_for(type(item)):
            tag, *parts = write(item)
            has_history = isinstance(item, Traced) and item.history
            return (
                _Tag(tag),
                tuple(parts),
                {"history": vars(item)["history"]} if has_history else None,
            )
        if type(item) is Pair:
            return _Tag("pair"), (), self._pairs.brought_by(item), None, None, _Tag("pairs")
        if isinstance(item, Located) and self._for_copy:
            return _Tag("located"), (tuple(item), item.source, item.offset)
        if isinstance(item, Record):
            return type(item), (item.values,)
        if isinstance(item, Foreign):
            return type(item), (Outside(item.held), item.form)
        if isinstance(item, Expression) and not _pickles_itself(type(item)):
            return _Tag("bare"), (type(item), _without_caches(item))
        return NotImplemented


def _writer_for(cls: type) -> Callable[[Any], Tagged] | None:
    """Only a subclass with no mode of its own is written as its base is."""
    for base in cls.__mro__:
        if base in WRITERS or "mode" in vars(base):
            return WRITERS.get(base)
    return None


def _pickles_itself(cls: type[Expression]) -> bool:
    return attrs.has(cls) or cls.__reduce__ is not Expression.__reduce__


def _without_caches(value: Expression) -> dict[str, object]:
    def is_cache(name: str) -> bool:
        is_cached = isinstance(getattr(type(value), name, None), cached_property)
        return is_cached or hasattr(Scalar, name)

    return {name: held for name, held in vars(value).items() if not is_cache(name)}


def _bare(cls: type[Expression], attributes: dict[str, object]) -> Expression:
    value = cls.__new__(cls)
    vars(value).update(attributes)
    return value


class _Reader(pickle.Unpickler):
    def __init__(self, file: io.BytesIO, engine: Engine, outside: Sequence[object]) -> None:
        super().__init__(file)
        self._engine, self._outside = engine, outside
        self._known: dict[str, object] = {**READERS, "bare": _bare, "long ago": None}
        self._known |= {"engine": engine, "arithmetic": engine.arithmetic}
        self._known |= {"pair": Pair, "pairs": pairs.fill}

    def persistent_load(self, name: str | int) -> object:
        if isinstance(name, int):
            return self._outside[name]
        if name not in self._known:
            self._known[name] = class_of_mode(self._engine, *name.partition(" ")[::2])
        return self._known[name]

    def find_class(self, module: str, name: str) -> Any:
        try:
            return super().find_class(module, name)
        except (ImportError, AttributeError):
            raise unknown(f"{module}.{name}") from None


def class_of_mode(engine: Engine, kind: str, name: str) -> type:
    """Return the class of a mode that the session has; or a new one, for a user's mode."""
    if kind in _NEW_MODES:
        return _NEW_MODES[kind](name).cls
    mode = engine.base_table.modes.get(name) or engine.catalogue[MODE].find(name)
    if kind != "mode" or mode is None:
        raise unknown(name or kind)
    return mode.cls
