"""Run one call in a forked process, and carry its outcome back through a pipe."""

from __future__ import annotations

import faulthandler
import fcntl
import os
import pickle
import resource
import signal
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from time import monotonic, process_time
from types import FrameType
from typing import NoReturn, TypeVar

from modes.errors import ReduceError, TooLargeError
from modes.guards.interrupts import Deadlock, over_budget
from modes.guards.journal import Journal
from modes.guards.memory import free_memory, process_size
from modes.guards.pickling import pickled
from modes.guards.settings import flint_threads

T = TypeVar("T")

_STOPPING_SIGNALS = {signal.SIGINT, signal.SIGALRM}
_CRASHES = {signal.SIGSEGV, signal.SIGBUS, signal.SIGFPE, signal.SIGILL}
_END_OF_REPLY = b"that is all"
_LOOKOUT_SECONDS = 0.1


def run_in_worker(call: Callable[[], T], what: str, budget: float | None) -> T:
    worker, started = _Worker(), monotonic()
    try:
        reply = worker.reply_to(call, budget)
    except OSError as error:
        raise ReduceError(f"{what} could not be started: {error.strerror}") from None
    if not reply.endswith(_END_OF_REPLY):
        raise _why_no_reply(worker.fate, what, budget, monotonic() - started)
    result: T
    result, failure = pickle.loads(reply)
    if failure is not None:
        raise failure
    return result


def _why_no_reply(fate: int | None, what: str, budget: float | None, seconds: float) -> ReduceError:
    if budget is not None and (seconds >= budget if fate is None else fate == signal.SIGPROF):
        return over_budget(what, budget)
    if fate in _CRASHES:
        return ReduceError(f"{what} crashed with {signal.Signals(fate).name}")
    return TooLargeError(f"{what} is too large for memory")


class _Worker:
    """The parent's side of one worker."""

    def __init__(self) -> None:
        self.fate: int | None = None
        """The signal that ended it, or 0. A host that ignores SIGCHLD leaves that unknown."""
        self._process = 0
        self._ends: list[int] = []

    def reply_to(self, call: Callable[[], object], budget: float | None) -> bytes:
        changes, mask = Journal(), signal.pthread_sigmask(signal.SIG_BLOCK, ())
        unblock = partial(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
        try:
            with changes.temporary():
                for undo in (unblock, self._close_pipes, self._kill):
                    changes.record(undo)
                answer = self._start(call, budget)
                unblock()
                reply = b"".join(iter(lambda: os.read(answer, 1 << 20), b""))
                self._wait()
                return reply
        finally:
            changes.unwind()  # An interrupt may have cut the first unwinding short.

    def _start(self, call: Callable[[], object], budget: float | None) -> int:
        """Fork, and return the pipe that brings the reply."""
        # FLINT's threads would not survive the fork. Its lock also keeps the pipe from the workers
        # of other threads, which would hold it open.
        with flint_threads(1):
            signal.pthread_sigmask(signal.SIG_BLOCK, _STOPPING_SIGNALS)
            self._ends += os.pipe()
            self._ends += os.pipe()
            answer, reply, lifeline, parent_end = self._ends
            lookout = _Lookout()
            self._process = _fork()
            if self._process == 0:
                _work(call, budget, lookout, reply, lifeline, parent_end)
            self._ends.remove(reply)
            os.close(reply)
        return answer

    def _wait(self) -> None:
        with suppress(ChildProcessError):
            self.fate = os.WTERMSIG(os.waitpid(self._process, 0)[1])
        self._process = 0

    def _kill(self) -> None:
        if self._process:
            with suppress(ProcessLookupError):
                os.kill(self._process, signal.SIGKILL)
            self._wait()

    def _close_pipes(self) -> None:
        while self._ends:
            os.close(self._ends.pop())


def _fork() -> int:
    if sys.version_info < (3, 12):
        return os.fork()
    # Python warns of the deadlocks that the lookout is there for.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        return os.fork()


class _Lookout:
    """Ends a worker that has lost its parent, or that waits for a thread which it does not have."""

    def __init__(self) -> None:
        self._parent = os.getpid()
        self._had_threads = len(sys._current_frames()) > 1
        self._place: tuple[FrameType, int] | None = None
        self._used = 0.0

    def post(self) -> None:
        signal.signal(signal.SIGALRM, self._look)
        signal.setitimer(signal.ITIMER_REAL, _LOOKOUT_SECONDS, _LOOKOUT_SECONDS)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGALRM})

    def _look(self, _: int, frame: FrameType | None) -> None:
        if os.getppid() != self._parent:
            os._exit(1)
        # In this module it waits only for a pipe.
        if not self._had_threads or frame is None or frame.f_globals is globals():
            return
        place, used = (frame, frame.f_lasti), process_time()
        if place == self._place and used - self._used < _LOOKOUT_SECONDS / 20:
            raise Deadlock
        self._place, self._used = place, used


def _work(
    call: Callable[[], object],
    budget: float | None,
    lookout: _Lookout,
    reply: int,
    lifeline: int,
    parent_end: int,
) -> NoReturn:
    try:
        os.close(parent_end)
        _end_with_parent(lifeline)
        _fail_quietly()
        lookout.post()
        with open(reply, "wb") as pipe:
            pipe.write(_outcome(call, budget))
            pipe.write(_END_OF_REPLY)
    finally:
        os._exit(0)


def _outcome(call: Callable[[], object], budget: float | None) -> bytes:
    """Return the pickled pair of a result and an exception, of which one is None."""
    if budget is not None:
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_PROF, max(budget, 0.001))
    try:
        result = call()
        signal.setitimer(signal.ITIMER_PROF, 0)
        return pickled((result, None))
    except (Exception, Deadlock) as error:
        return _pickled_error(error)


def _end_with_parent(lifeline: int) -> None:
    """When the parent's end of the pipe closes, Linux ends us with SIGIO, even inside FLINT."""
    signal.signal(signal.SIGIO, signal.SIG_DFL)
    with suppress(OSError):
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _fail_quietly() -> None:
    """Run out of memory before the machine does, and leave no message or core file then."""
    faulthandler.disable()
    signal.set_wakeup_fd(-1)  # Or the host's event loop would take our signals for its own.
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if size := process_size("VmData"):
        ceiling = resource.getrlimit(resource.RLIMIT_DATA)[1]
        with suppress(ValueError):
            resource.setrlimit(resource.RLIMIT_DATA, (size + max(free_memory(), 0), ceiling))


def _pickled_error(error: BaseException) -> bytes:
    try:
        data = pickled((None, error))
        pickle.loads(data)
    except Exception:
        return pickled((None, RuntimeError(f"{type(error).__name__}: {error}")))
    return data
