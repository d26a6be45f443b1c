"""Run a piece of SymPy work under a time budget.

The work is done in a forked worker, so the caller's signal handlers, timers and SymPy settings
are untouched, and any thread may call.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import TypeVar

from modes.guards.interrupts import OverBudgetError, interruptible
from reduce_py.engine import Engine

T = TypeVar("T")


class Budget:
    """The processor time that one call may spend in SymPy, in this session."""

    seconds = 10.0


def within_budget(engine: Engine, operator: str, work: Callable[[], T]) -> T | None:
    """Return what `work` returns, or None if SymPy cannot do it.

    It is None too, with a warning, if the work takes too long or ends in a fault.
    """

    def attempt() -> tuple[T | None, str]:
        with warnings.catch_warnings(action="ignore"):
            try:
                return work(), ""
            except MemoryError:
                raise
            except Exception as error:
                return None, "" if _is_refusal(error) else f"{type(error).__name__}: {error}"

    seconds = engine.state(Budget).seconds
    try:
        result, fault = interruptible(attempt, operator, budget=seconds)
    except OverBudgetError:
        engine.warn(f"{operator} gave up after {seconds:g} seconds")
        return None
    if fault:
        engine.warn(f"{operator} gave up, since SymPy failed with {fault.splitlines()[0]}")
    return result


def _is_refusal(error: Exception) -> bool:
    """Tell whether this is one of SymPy's ways to say that it has no method."""
    is_own = type(error).__module__.partition(".")[0] in ("sympy", "mpmath")
    return is_own or isinstance(error, NotImplementedError | ValueError)
