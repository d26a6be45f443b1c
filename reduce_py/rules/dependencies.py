"""What kernels depend on: their arguments, their operator's name, and what `depend` says."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from modes.kernel import Kernel, occurs
from modes.value import Expression, Value
from reduce_py.rules.context import RulesContext


class _Dependents:
    def __init__(self, kernels: set[Kernel]) -> None:
        self.kernels = kernels
        self._names = {kernel.head for kernel in kernels if kernel.args is None}
        self._calls = {kernel for kernel in kernels if kernel.args is not None}

    def reach(self, kernel: Kernel) -> bool:
        """Tell whether a kernel is one of these, contains one, or is a call of one."""
        if not self._names.isdisjoint(kernel.names):
            return True
        calls = self._calls
        return bool(calls) and (kernel in calls or not calls.isdisjoint(kernel.inner_kernels))


class Dependencies:
    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.declared: dict[Kernel, list[Kernel]] = {}
        self._links: dict[str, set[tuple[Kernel, Kernel]]] = {}
        """Each dependent with its cause, under every name that the cause mentions."""
        self._dependents: dict[Kernel, _Dependents] = {}

    def has(self, kernel: Kernel) -> bool:
        return bool(self.declared.get(kernel))

    def link(self, kernel: Kernel, variable: Kernel) -> None:
        if variable not in self.declared.setdefault(kernel, []):
            self.declared[kernel].append(variable)
            for name in variable.names:
                self._links.setdefault(name, set()).add((kernel, variable))
            self._changed(kernel)

    def unlink(self, kernel: Kernel, variable: Kernel) -> None:
        if variable in self.declared.get(kernel, ()):
            self.declared[kernel].remove(variable)
            for name in variable.names:
                self._links[name].remove((kernel, variable))
            self._changed(kernel)

    def _changed(self, kernel: Kernel) -> None:
        self._dependents.clear()
        self.context.changed([dependent.head for dependent in self.dependents(kernel)])

    def dependents(self, variable: Kernel) -> set[Kernel]:
        """Return the variable, and all that was declared to depend on it, however indirectly."""
        return self._dependents_of(variable).kernels if variable.head in self._links else {variable}

    def _dependents_of(self, variable: Kernel) -> _Dependents:
        if variable not in self._dependents:
            found, pending = {variable}, [variable]
            while pending:
                known = pending.pop()
                for kernel, cause in self._links.get(known.head, ()):
                    if kernel not in found and (known.args is None or occurs(known, cause)):
                        found.add(kernel)
                        pending.append(kernel)
            self._dependents[variable] = _Dependents(found)
        return self._dependents[variable]

    def kernels_varying(self, value: Value, variable: Kernel) -> Collection[Kernel]:
        """Return those of a value's kernels that are the variable, contain it or depend on it."""
        if not isinstance(value, Expression):
            return ()
        if variable.head in self._links:
            return dict.fromkeys(filter(self._dependents_of(variable).reach, value.kernels))
        if variable.args is None and self._may_be_called(variable.head):
            return [kernel for kernel in value.kernels if variable.head in kernel.names]
        return value.occurrences.get(variable, ())

    def _may_be_called(self, name: str) -> bool:
        environment = self.context.environment
        return name in environment.builtins or environment.operator(name).is_declared

    def stands_alone(self, args: Sequence[Value], place: int) -> bool:
        """Tell whether an argument is a kernel on which no other argument depends."""
        varied, others = args[place], (*args[:place], *args[place + 1 :])
        return isinstance(varied, Kernel) and not any(self.depends(x, varied) for x in others)

    def depends(self, value: Value, variable: Kernel) -> bool:
        return bool(self.kernels_varying(value, variable))
