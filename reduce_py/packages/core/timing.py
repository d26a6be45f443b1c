"""Measure the time that a script takes, and save some with `remember`."""

from __future__ import annotations

import os
from collections.abc import Hashable, Sequence
from time import process_time

from modes.errors import ReduceError
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.environment import Procedure
from reduce_py.packages import Package
from reduce_py.packages.arguments import names_given
from reduce_py.syntax.statements import read_bare_word

PACKAGE = Package("timing")


def processor_time() -> float:
    """Return the seconds used so far, with those of the workers that have finished."""
    times = os.times()
    return process_time() + times.children_user + times.children_system


class _Stopwatch:
    is_cache = True
    started = 0.0

    def lap(self) -> int:
        """Return the milliseconds of processor time since the last lap."""
        before, self.started = self.started, processor_time()
        return round(1000 * (self.started - before))


def _restart(engine: Engine, setting: bool) -> None:
    engine.state(_Stopwatch).lap()


PACKAGE.switch("time", False, "Print the time taken after each statement.", changed=_restart)


@PACKAGE.command("showtime", reader=read_bare_word, disturbs=Disturbs.NOTHING)
def showtime(engine: Engine) -> None:
    """Prints the processor time used since the last `showtime`.

    >>> showtime;
    Time: ... ms
    """
    engine.output.write(f"Time: {engine.state(_Stopwatch).lap()} ms")


class Remembered:
    """A procedure that runs once for each set of arguments."""

    def __init__(self, engine: Engine, procedure: Procedure) -> None:
        self.engine = engine
        self.procedure = procedure
        self._results: dict[Hashable, Value] = {}

    def call(self, args: Sequence[Value]) -> Value:
        engine = self.engine
        # A result that was rounded or truncated is no answer once the arithmetic has changed.
        key = (engine.arithmetic.table, *args, *map(type, args))
        if key not in self._results:
            since = engine.clock.now
            self._results[key] = engine.idempotency.settle(since, self.procedure.call(args))
        return engine.idempotency.fresh(self._results[key])


@PACKAGE.command("remember")
def remember(engine: Engine, *procedures: Form) -> None:
    """`remember p` makes the procedure `p` keep each result, for calls with the same arguments.

    >>> procedure f n; if n < 2 then 1 else f(n - 1) + f(n - 2)$ remember f; f 80;
    37889062373143906
    """
    for name in names_given(engine, procedures, "remember"):
        operator = engine.environment.operator(name)
        if operator.procedure is not None:
            operator.procedure = Remembered(engine, operator.procedure)
        elif not operator.has_meaning:
            raise ReduceError(f"remember wants a procedure, and {name} is not one")
