"""Make many calls on copies of a session, which the workers of an executor open.

The calls are dealt out into batches. A worker opens a copy for each batch, and another whenever a
call may have changed it, so that no result depends on how the calls were dealt.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from copy import copy
from typing import Any, Generic, Protocol, TypeAlias, TypeVar

from modes.errors import ReduceError
from modes.lists import List
from modes.value import Compound, Value
from reduce_py.context.interfaces import EVERY_NAME
from reduce_py.library.storage import archive, sessions
from reduce_py.library.storage.archive import Archive
from reduce_py.library.workspace import Workspace

T = TypeVar("T")

_BATCHES_PER_WORKER = 4
"""With several, a worker that finishes early takes more, and less is lost with one that dies."""


class _Parcel(Generic[T]):
    """Hides tuples and lists from Dask, which would search them for tasks."""

    def __init__(self, content: T) -> None:
        self.content = content


_Session: TypeAlias = _Parcel[tuple[object, ...]]
_Batch: TypeAlias = _Parcel[list[Archive]]


class Pending(Protocol):
    def result(self) -> Any: ...

    def cancel(self) -> object: ...


class Client(Protocol):
    """Dask's."""

    def submit(self, function: Callable[..., object], /, *args: Any, pure: bool) -> Pending: ...

    def nthreads(self) -> dict[str, int]: ...


def swept(
    workspace: Workspace, calls: Sequence[Compound], executor: Executor | Client | None
) -> list[Value]:
    """Return the value of each call. What they print comes to the session, in their order."""
    engine, count = workspace.engine, min(_batch_count(executor), len(calls))
    with workspace.working():
        session = _Parcel(sessions.encode(workspace))
        stored = [archive.written(engine, [x], for_copy=True, is_settled=True) for x in calls]
        start = engine.clock.now
    # Dealing in turn evens out the batches, where the work grows along the arguments.
    answers = _answers(executor, session, [_Parcel(stored[at::count]) for at in range(count)])
    with workspace.working():
        workspace.forget_output()
        values, has_changed = [], engine.clock.now is not start
        for at in range(len(calls)):
            value, printed, warnings = archive.read(
                engine, answers[at % count].content[at // count]
            )
            values.append(value)
            workspace.printed += printed
            workspace.warnings += warnings
        if has_changed:  # Another thread has, meanwhile, so the values may be stale already.
            engine.changed(EVERY_NAME)
        return values


def _batch_count(executor: Executor | Client | None) -> int:
    if executor is None:
        return 1
    if isinstance(executor, Executor):
        workers: int = getattr(executor, "_max_workers", None) or os.cpu_count() or 1
        # Threads share the stored session. Any other worker gets it with each batch, so has one.
        return workers * (_BATCHES_PER_WORKER if isinstance(executor, ThreadPoolExecutor) else 1)
    if not hasattr(executor, "nthreads"):
        raise TypeError(f"expected an Executor or a Dask client, not {type(executor).__name__}")
    return _BATCHES_PER_WORKER * (sum(executor.nthreads().values()) or os.cpu_count() or 1)


def _answers(
    executor: Executor | Client | None, session: _Session, batches: Sequence[_Batch]
) -> list[_Batch]:
    if executor is None:
        return [_run(session, batch) for batch in batches]
    pending: list[Pending]
    if isinstance(executor, Executor):
        pending = [executor.submit(_run, session, batch) for batch in batches]
    else:
        # Dask sends a task's result once to each worker; unlike scattered data, it outlives them.
        shipped = executor.submit(copy, session, pure=False)
        pending = [executor.submit(_run, shipped, batch, pure=False) for batch in batches]
    try:
        return [each.result() for each in pending]
    finally:
        for each in pending:
            each.cancel()


def _run(session: _Session, batch: _Batch) -> _Batch:
    workspace, answers = None, []
    for stored in batch.content:
        workspace = workspace or sessions.decode(session.content)
        with workspace.working():
            (call,) = archive.read(workspace.engine, stored)
        is_spent = workspace.may_change(call) or bool(workspace.engine.rule_effects.assigned)
        answers.append(_answer(workspace, call))
        workspace = None if is_spent else workspace
    return _Parcel(answers)


def _answer(workspace: Workspace, call: Compound) -> Archive:
    engine, start = workspace.engine, workspace.engine.clock.now
    try:
        result = workspace.evaluate(call)
    except ReduceError as error:
        error.add_note(f"in the call {engine.describe(call)}")
        raise
    with workspace.working():
        # The result is settled at home too, unless the call has changed a name in it.
        as_at_start = List((result,))
        as_at_start.stamp = start
        outcome = [result, workspace.printed, workspace.warnings]
        return archive.written(
            engine, outcome, for_copy=True, is_settled=engine.clock.is_current(as_at_start)
        )
