"""Switches: what `on` and `off` change."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from reduce_py.context.catalogue import Catalogue
from reduce_py.context.contents import Kind


class Switch(NamedTuple):
    """`affects_values` makes every stored value stale. `changed(session, setting)` runs after."""

    name: str
    default: bool
    help: str
    affects_values: bool = False
    changed: Callable[..., None] | None = None


SWITCH = Kind[Switch]("switch")

STARTS_ON = Kind[bool]("starts_on")
"""The switches that are on by default, so that reading one needs no import."""


class Switches(dict[str, bool]):
    """One session's settings."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._declared, self._start_on = catalogue[SWITCH], catalogue[STARTS_ON]

    def __missing__(self, name: str) -> bool:
        if name not in self._declared:
            raise KeyError(name)
        setting = self[name] = name in self._start_on
        return setting

    def is_turned(self, name: str) -> bool:
        """Tell whether a switch is not at its default."""
        return self[name] != (name in self._start_on)
