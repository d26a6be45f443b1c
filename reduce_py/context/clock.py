"""When each name last got a value or a rule. A value's stamp is a moment on this clock."""

from __future__ import annotations

from collections.abc import Iterable, Set

from modes.value import Expression

_FEW_CHANGES = 16


class Moment:
    __slots__ = ("number", "owner")

    def __init__(self, owner: object, number: int) -> None:
        self.owner = owner
        self.number = number


class Clock:
    def __init__(self) -> None:
        # Kernels outlive sessions, so a moment must not keep its clock alive.
        self._identity = object()
        self.now = Moment(self._identity, 0)
        self._changed_at: dict[str, int] = {}
        """Kept in order of change, the latest last."""
        self._everything_changed_at = 0

    def touch(self, names: Iterable[str]) -> None:
        """Make stale the values that mention any of `names`."""
        self.now = Moment(self._identity, self.now.number + 1)
        for name in names:
            self._changed_at.pop(name, None)
            self._changed_at[name] = self.now.number

    def touch_everything(self) -> None:
        self.touch(())
        self._everything_changed_at = self.now.number

    def changes_for(self, value: Expression) -> Set[str] | None:
        """Return names that changed since the stamp, among them all that `value` mentions.

        None means that anything may have changed.
        """
        stamp = value.stamp
        if stamp is None or stamp.owner is not self._identity:
            return None
        if stamp.number < self._everything_changed_at:
            return None
        changed: set[str] = set()
        for name, number in reversed(self._changed_at.items()):
            if number <= stamp.number:
                break
            if len(changed) == _FEW_CHANGES:
                return {n for n in value.names if self._changed_at.get(n, 0) > stamp.number}
            changed.add(name)
        return changed

    def is_current(self, value: Expression) -> bool:
        if value.stamp is self.now:
            return True
        changed = self.changes_for(value)
        return changed is not None and not (changed and value.may_mention(changed))
