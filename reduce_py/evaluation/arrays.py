"""Arrays: the one mutable store besides variables. Indices run from 0 to the bound."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod

from modes.errors import ReduceError
from modes.guards.memory import require_memory
from modes.value import Value


class Array:
    def __init__(self, name: str, bounds: Sequence[int]) -> None:
        self.name = name
        self.sizes = tuple(bound + 1 for bound in bounds)
        require_memory(8 * prod(self.sizes), f"the array {name}")
        self.elements: list[Value] = [0] * prod(self.sizes)
        self.classes: set[type] = {int}
        """Those of the elements, `int` in any case, and perhaps some more."""

    def fill(self, elements: Iterable[Value]) -> None:
        self.elements[:] = elements
        self.classes = {int, *map(type, self.elements)}

    def put(self, indices: Sequence[Value], value: Value) -> Value:
        self.elements[self.place(indices)] = element = 0 if value is None else value
        self.classes.add(element.__class__)
        return value

    def place(self, indices: Sequence[Value]) -> int:
        """Return where in `elements` the element with these indices is."""
        if len(indices) == 1 == len(self.sizes):
            index = indices[0]
            if index.__class__ is int and 0 <= index < self.sizes[0]:
                return index
        if len(indices) != len(self.sizes):
            raise ReduceError(
                f"the array {self.name} takes {len(self.sizes)} indices, not {len(indices)}"
            )
        place = 0
        for index, size in zip(indices, self.sizes, strict=True):
            if index.__class__ is not int or not 0 <= index < size:
                if index is not None:
                    wanted = f"an integer from 0 to {size - 1}"
                    raise ReduceError(f"an index of the array {self.name} must be {wanted}")
                index = 0
            place = place * size + index
        return place
