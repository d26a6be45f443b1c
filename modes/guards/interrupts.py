"""Keep long calls stoppable.

Python handles a signal only between its own instructions, so Ctrl-C cannot stop a call into
FLINT, and FLINT aborts the process when memory runs out. A forked worker can be killed, and may
die, without harm to the session.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from time import thread_time
from typing import TypeVar

from modes.errors import ReduceError

T = TypeVar("T")

_FORKS_TRIED = 20
_CALLS_BETWEEN_CHECKS = 1000


class OverBudgetError(ReduceError):
    """A call took longer than its caller allowed."""


class Deadlock(BaseException):
    """A worker waits for a lock that another thread held when the process was forked."""


class _OutOfTime(BaseException):
    """No handler of errors inside the call can catch it."""


def over_budget(what: str, budget: float) -> OverBudgetError:
    return OverBudgetError(f"{what} took more than {budget:g} s")


def interruptible(
    call: Callable[[], T], what: str, *, is_large: bool = True, budget: float | None = None
) -> T:
    """Return `call()`, computed in a worker if it `is_large` and the system can fork.

    Only the result, or the exception, comes back: whatever else the call changes is lost. A worker
    costs a few milliseconds, and a polynomial 2 microseconds a term to carry. `what` names the
    work in messages, and `budget` is its allowance in CPU seconds.
    """
    if not is_large:
        return call()
    if hasattr(os, "fork"):
        from modes.guards.worker import run_in_worker

        for _ in range(_FORKS_TRIED):
            with suppress(Deadlock):
                return run_in_worker(call, what, budget)
    return call() if budget is None else _timed_here(call, what, budget)


def _timed_here(call: Callable[[], T], what: str, budget: float) -> T:
    """Keep to a budget with no worker, by looking at the clock as functions are called."""
    deadline, calls, outer = thread_time() + budget, count(), sys.gettrace()

    def check(*_: object) -> None:
        if next(calls) % _CALLS_BETWEEN_CHECKS == 0 and thread_time() > deadline:
            raise _OutOfTime

    try:
        sys.settrace(check)
        return call()
    except _OutOfTime:
        raise over_budget(what, budget) from None
    finally:
        sys.settrace(outer)
