"""Switches: what `on` and `off` change. Each is declared once, beside the code that reads it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from attrs import frozen

if TYPE_CHECKING:
    from reduce_py.engine import Engine


@frozen
class Switch:
    """`affects_values` makes every stored value stale; `changed` runs after each change."""

    name: str
    default: bool
    help: str
    affects_values: bool = False
    changed: Callable[[Engine, bool], None] | None = None


SWITCHES: dict[str, Switch] = {}


def switch(
    name: str,
    default: bool,
    help: str,
    *,
    affects_values: bool = False,
    changed: Callable[[Engine, bool], None] | None = None,
) -> None:
    SWITCHES[name] = Switch(name, default, help, affects_values, changed)


class Switches(dict[str, bool]):
    """One session's settings."""

    def __missing__(self, name: str) -> bool:
        setting = self[name] = SWITCHES[name].default
        return setting
