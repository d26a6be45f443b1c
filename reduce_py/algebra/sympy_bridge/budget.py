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
    """Return what `work` returns; None if it raises, or, with a warning, if it takes too long."""

    def quietly() -> T | None:
        with warnings.catch_warnings(action="ignore"):
            try:
                return work()
            except Exception:
                # SymPy says "I cannot" with exceptions of every class.
                return None

    seconds = engine.state(Budget).seconds
    try:
        return interruptible(quietly, operator, budget=seconds)
    except OverBudgetError:
        engine.warn(f"{operator} gave up after {seconds:g} seconds")
        return None
