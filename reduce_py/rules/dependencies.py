"""Which kernels depend on which, by their arguments or by `depend`."""

from __future__ import annotations

from collections.abc import Collection

from modes.kernel import Kernel
from modes.value import Expression, Value
from reduce_py.rules.context import RulesContext


class Dependencies:
    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.declared: dict[Kernel, list[Kernel]] = {}
        self._dependents: dict[Kernel, set[Kernel]] = {}

    def has(self, kernel: Kernel) -> bool:
        return bool(self.declared.get(kernel))

    def link(self, kernel: Kernel, variable: Kernel) -> None:
        if variable not in self.declared.setdefault(kernel, []):
            self.declared[kernel].append(variable)
            self._changed(kernel)

    def unlink(self, kernel: Kernel, variable: Kernel) -> None:
        if variable in self.declared.get(kernel, ()):
            self.declared[kernel].remove(variable)
            self._changed(kernel)

    def _changed(self, kernel: Kernel) -> None:
        self._dependents.clear()
        self.context.changed([dependent.head for dependent in self.dependents(kernel)])

    def dependents(self, variable: Kernel) -> set[Kernel]:
        """Return the variable, and all that was declared to depend on it, however indirectly."""
        if not self.declared:
            return {variable}
        if variable not in self._dependents:
            found, size = {variable}, 0
            while size != len(found):
                size = len(found)
                for kernel, causes in self.declared.items():
                    if any(not found.isdisjoint((c, *c.inner_kernels)) for c in causes):
                        found.add(kernel)
            self._dependents[variable] = found
        return self._dependents[variable]

    def kernels_varying(self, value: Value, variable: Kernel) -> Collection[Kernel]:
        """Return those of a value's kernels that are the variable, contain it or depend on it."""
        if not isinstance(value, Expression):
            return ()
        dependents, occurrences = self.dependents(variable), value.occurrences
        if len(dependents) == 1:
            return occurrences.get(variable, ())
        heads = {k.head for k in dependents if k.args is None and k is not variable}
        inner = (k for k in occurrences if k in dependents or k.head in heads)
        return dict.fromkeys(outer for kernel in inner for outer in occurrences[kernel])

    def depends(self, value: Value, variable: Kernel) -> bool:
        return bool(self.kernels_varying(value, variable))
