"""What packages keep in a session, through `engine.state`."""

from __future__ import annotations

from collections.abc import Sequence

from modes.domains.settings import NumberSettings
from reduce_py.context.contents import Contents
from reduce_py.engine import Engine


def loaded_packages(engine: Engine) -> list[Contents]:
    """Return those of `load_package`. Any other is made by one of them, which makes it again."""
    return [package for package in engine.catalogue.requested if package.name.isidentifier()]


def kept_states(engine: Engine) -> list[object]:
    """Leave out the caches, and whatever is as a new session would make it."""
    return [
        state
        for cls, state in engine._states.items()
        if not (getattr(cls, "is_cache", False) or cls is NumberSettings or _is_as_new(state))
    ]


def _is_as_new(state: object) -> bool:
    new = type(state)()
    has_items = isinstance(state, dict | set | list)
    return getattr(state, "__dict__", state) == getattr(new, "__dict__", new) and (
        not has_items or state == new
    )


def resume(engine: Engine, states: Sequence[object]) -> None:
    """Give a session these states, and let each make its changes to the engine again."""
    engine._states |= {type(state): state for state in states}
    for state in states:
        if hasattr(state, "resume"):
            state.resume(engine)
