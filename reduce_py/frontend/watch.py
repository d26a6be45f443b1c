"""Watch the running statement from timer signals: its time, its memory and its progress."""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from time import monotonic
from typing import Any

from modes.guards.memory import free_memory, process_size
from reduce_py.syntax.parser import Statement

HAS_TIMERS = hasattr(signal, "setitimer")

_TICK_SECONDS = 0.1
_QUIET_SECONDS = 2
_SLIGHT_GROWTH, _AMPLE_RESERVE = 1 << 20, 256 << 20


class Stop(KeyboardInterrupt):
    """Ends a statement as Ctrl-C does, so that no handler of errors on the way can catch it."""


class Watch:
    """`show_progress` gets a line about each long statement, again and again, and then ""."""

    def __init__(
        self, timeout: float | None = None, show_progress: Callable[[str], None] | None = None
    ) -> None:
        self.timeout = timeout
        self.show_progress = show_progress
        self.clock = monotonic
        self.statement: Statement | None = None
        self._started = 0.0
        self._resident = 0
        self._swallowed: KeyboardInterrupt | None = None

    @contextmanager
    def armed(self) -> Iterator[None]:
        """Own the process's timers for a while."""
        with ExitStack() as stack:
            if HAS_TIMERS and threading.current_thread() is threading.main_thread():
                self._resident = process_size("VmRSS")
                stack.callback(setattr, sys, "unraisablehook", sys.unraisablehook)
                sys.unraisablehook = self._keep_interrupt
                stack.enter_context(_timer(signal.ITIMER_VIRTUAL, signal.SIGVTALRM, self._tick))
                if self.timeout or self.show_progress:
                    stack.enter_context(_timer(signal.ITIMER_REAL, signal.SIGALRM, self._time))
            yield

    def start(self, statement: Statement) -> None:
        self._started, self.statement = self.clock(), statement

    def finish(self) -> None:
        self.statement = self._swallowed = None
        if self.show_progress:
            self.show_progress("")

    def _time(self, *_: Any) -> None:
        if self.statement is None:
            return
        elapsed = self.clock() - self._started
        if self.timeout and elapsed > self.timeout:
            self._stop(f"timeout: the statement took more than {self.timeout:g} s")
        if self.show_progress and elapsed > _QUIET_SECONDS:
            self.show_progress(f"{self.statement.position}: running for {elapsed:.0f} s")

    def _keep_interrupt(self, unraisable: Any) -> None:
        """Python drops an exception that falls into a finaliser, as a dying kernel has."""
        if isinstance(unraisable.exc_value, KeyboardInterrupt):
            self._swallowed = unraisable.exc_value

    def _tick(self, *_: Any) -> None:
        interrupt, self._swallowed = self._swallowed, None
        if interrupt:
            raise interrupt
        self._weigh()

    def _weigh(self) -> None:
        """Stop a statement that is filling memory bit by bit, before the system stops us."""
        before, self._resident = self._resident, process_size("VmRSS")
        growth = self._resident - before
        if self.statement is None or growth < _SLIGHT_GROWTH:
            return
        # FLINT needs memory even to free numbers, in proportion to how many there are.
        if free_memory() < min(3 * growth, _AMPLE_RESERVE) + self._resident // 5:
            self._stop(f"there is not enough memory ({self._resident >> 20} MB are in use)")

    def _stop(self, reason: str) -> None:
        # Only once: a second stop would break into the clean-up after the first.
        self.statement = None
        raise Stop(reason)


@contextmanager
def _timer(kind: int, number: int, handler: Callable[..., None]) -> Iterator[None]:
    outer_handler = signal.signal(number, handler)
    outer_timer = signal.setitimer(kind, _TICK_SECONDS, _TICK_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(kind, *outer_timer)
        signal.signal(number, outer_handler or signal.SIG_DFL)
