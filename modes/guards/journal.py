"""Temporary changes of state, which an interrupt cannot leave half made or half undone.

    with context.journal.temporary():
        context.journal.record(lambda: put(key, old))
        put(key, new)
        ...

The way back is recorded before the change is made, and is dropped only after it has run. So it must
be harmless before the change, and when it is repeated. Whatever an interrupt leaves in the journal
is undone before the next statement runs.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial


class Journal:
    def __init__(self) -> None:
        self._ways_back: list[Callable[[], object]] = []

    def __len__(self) -> int:
        return len(self._ways_back)

    def record(self, undo: Callable[[], object]) -> None:
        self._ways_back.append(undo)

    def assign(self, owner: object, attribute: str, value: object) -> None:
        """Set an attribute, having recorded the way back."""
        self._ways_back.append(partial(setattr, owner, attribute, getattr(owner, attribute)))
        setattr(owner, attribute, value)

    def temporary(self) -> Span:
        """Return a context at whose end all that has been recorded from now on is undone."""
        return Span(self, len(self._ways_back))

    def unwind(self, length: int = 0) -> None:
        while len(self._ways_back) > length:
            self._ways_back[-1]()
            self._ways_back.pop()

    def keep(self, length: int) -> None:
        del self._ways_back[length:]


class Span:
    """No generator stands behind it, since an abandoned one would unwind at some later time."""

    def __init__(self, journal: Journal, start: int) -> None:
        self._journal = journal
        self._start = start

    def unwind(self) -> None:
        self._journal.unwind(self._start)

    def keep(self) -> None:
        """Make the changes so far permanent, for work that is to be done wholly or not at all."""
        self._journal.keep(self._start)

    def __enter__(self) -> Span:
        return self

    def __exit__(self, *failure: object) -> None:
        self.unwind()
