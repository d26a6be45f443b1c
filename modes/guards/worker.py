"""Run one call in a forked process, and carry its outcome back through a pipe."""

from __future__ import annotations

import faulthandler
import fcntl
import os
import pickle
import resource
import signal
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn, TypeVar

from modes.errors import ReduceError, TooLargeError
from modes.guards.interrupts import OverBudgetError
from modes.guards.memory import free_memory, process_size
from modes.guards.pickling import pickled

T = TypeVar("T")

_STOPPING_SIGNALS = {signal.SIGINT, signal.SIGALRM}


def run_in_worker(call: Callable[[], T], what: str, budget: float | None) -> T:
    data, status = _fork_and_wait(call, what, budget)
    if status == -signal.SIGPROF:
        raise OverBudgetError(f"{what} took more than {budget:g} s")
    if status != 0:
        raise TooLargeError(f"{what} is too large for memory")
    result: T
    result, error = pickle.loads(data)
    if error is not None:
        raise error
    return result


def _fork_and_wait(call: Callable[[], T], what: str, budget: float | None) -> tuple[bytes, int]:
    # An interrupt between the fork and the `try` that kills the worker would leave it running.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, _STOPPING_SIGNALS)
    ends: list[int] = []
    try:
        ends += os.pipe()
        ends += os.pipe()
        answer, reply, lifeline, parent_end = ends
        worker = os.fork()
        if worker == 0:
            _work(call, budget, reply, lifeline, parent_end)
        try:
            ends.remove(reply)
            os.close(reply)
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
            data = b"".join(iter(lambda: os.read(answer, 1 << 20), b""))
        except BaseException:
            os.kill(worker, signal.SIGKILL)
            raise
        finally:
            status = os.waitpid(worker, 0)[1]
        return data, os.waitstatus_to_exitcode(status)
    except OSError as error:
        raise ReduceError(f"{what} could not be started: {error.strerror}") from None
    finally:
        for end in ends:
            os.close(end)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _work(
    call: Callable[[], T], budget: float | None, reply: int, lifeline: int, parent_end: int
) -> NoReturn:
    status = 1
    try:
        os.close(parent_end)
        _end_with_parent(lifeline)
        _fail_quietly()
        if budget is not None:
            signal.signal(signal.SIGPROF, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_PROF, max(budget, 0.001))
        try:
            result = call()
            signal.setitimer(signal.ITIMER_PROF, 0)
            data = pickled((result, None))
        except Exception as error:
            data = _pickled_error(error)
        with open(reply, "wb") as pipe:
            pipe.write(data)
        status = 0
    finally:
        os._exit(status)


def _end_with_parent(lifeline: int) -> None:
    """When the parent's end of the pipe closes, however it died, Linux ends us with SIGIO."""
    signal.signal(signal.SIGIO, signal.SIG_DFL)
    with suppress(OSError):
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _fail_quietly() -> None:
    """Run out of memory before the machine does, and leave no message or core file then."""
    faulthandler.disable()
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if size := process_size("VmData"):
        ceiling = resource.getrlimit(resource.RLIMIT_DATA)[1]
        with suppress(ValueError):
            resource.setrlimit(resource.RLIMIT_DATA, (size + max(free_memory(), 0), ceiling))


def _pickled_error(error: Exception) -> bytes:
    try:
        data = pickled((None, error))
        pickle.loads(data)
    except Exception:
        return pickled((None, RuntimeError(f"{type(error).__name__}: {error}")))
    return data
