"""Refuse a result that cannot fit in memory, before FLINT aborts the process over it."""

from __future__ import annotations

from modes.errors import ReduceError

MAX_RESULT_BYTES = 1 << 30


def require_memory(size: float, what: str) -> None:
    """Raise unless `what`, estimated at `size` bytes, is small enough to compute."""
    if size > MAX_RESULT_BYTES:
        raise ReduceError(f"{what} is too large for memory (limit {MAX_RESULT_BYTES >> 20} MB)")
