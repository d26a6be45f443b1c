"""Keep long calls stoppable.

Python handles a signal only between its own instructions, so Ctrl-C cannot stop a call into
FLINT, and FLINT aborts the process when memory runs out. A forked worker can be killed, and may
die, without harm to the session.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TypeVar

from modes.errors import ReduceError

T = TypeVar("T")


class OverBudgetError(ReduceError):
    """A call took longer than its caller allowed."""


def interruptible(
    call: Callable[[], T], what: str, *, is_large: bool = True, budget: float | None = None
) -> T:
    """Return `call()`, computed in a worker if it `is_large` and the system can fork.

    Only the result, or the exception, comes back: whatever else the call changes is lost. A worker
    costs a few milliseconds, and a polynomial 2 microseconds a term to carry. `what` names the
    work in messages, and `budget` is its allowance in CPU seconds.
    """
    if not (is_large and hasattr(os, "fork")):
        return call()
    from modes.guards.worker import run_in_worker

    return run_in_worker(call, what, budget)
