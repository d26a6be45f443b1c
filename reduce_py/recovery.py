"""What a session does after its work was cut short at a point that nobody chose.

The journal undoes the temporary changes. But a cache may be half filled, or may not have heard of
a lasting change that was just made. So all that can be worked out again is forgotten.
"""

from __future__ import annotations

from modes.errors import Position, ReduceError
from reduce_py.context.interfaces import EVERY_NAME
from reduce_py.engine import Engine


def recover(
    engine: Engine,
    failure: BaseException,
    position: Position | None = None,
    what: str = "statement",
) -> None:
    """Make the session sound. If Python ran out of room, raise that as an error of the script."""
    engine.boundary.changed()
    engine.calls.memory.forget()
    engine.retable()
    engine.changed(EVERY_NAME, in_meaning=True)
    if isinstance(failure, RecursionError):
        raise ReduceError(f"the {what} is nested too deeply", position) from None
    if isinstance(failure, MemoryError):
        raise ReduceError("there is not enough memory", position) from None
