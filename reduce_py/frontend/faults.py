"""How a fault of our own is told. This imports little, since the fault may lie in an import."""

from __future__ import annotations

from modes.errors import Position, ReduceError


def internal_error(error: Exception, position: Position | None = None) -> ReduceError:
    if isinstance(error, MemoryError):
        return ReduceError("there is not enough memory", position)
    detail = f"{type(error).__name__}: {error}"[:200]
    return ReduceError(f"internal error, which is a fault of reduce-py ({detail})", position)
