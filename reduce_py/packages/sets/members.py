"""Tell quickly which values are the same, as `=` would."""

from __future__ import annotations

from collections.abc import Iterable

from modes.value import Container, Value, canonical
from reduce_py.engine import Engine
from reduce_py.evaluation.comparison import are_equal


class Representatives:
    """Gives equal values one hashable representative, so that sets and counters can hold them."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self._ambiguous: list[Value] = []

    def __call__(self, value: Value) -> Value:
        if not self._has_other_forms(value):
            return canonical(value)
        for known in self._ambiguous:
            if are_equal(self.engine, known, value):
                return known
        self._ambiguous.append(value)
        return value

    def _has_other_forms(self, value: Value) -> bool:
        """Only rules make two forms of one value, such as `1/sqrt(2)` and `sqrt(2)/2`."""
        if isinstance(value, Container):
            return any(map(self._has_other_forms, value.parts))
        return self.engine.boundary.concerns(value)

    def distinct(self, items: Iterable[Value]) -> list[Value]:
        """Return the first of each kind."""
        return list(dict.fromkeys(map(self, items)))

    def among(self, items: Iterable[Value], others: Iterable[Value]) -> list[Value]:
        known = set(map(self, others))
        return [item for item in items if self(item) in known]

    def without(self, items: Iterable[Value], others: Iterable[Value]) -> list[Value]:
        known = set(map(self, others))
        return [item for item in items if self(item) not in known]
