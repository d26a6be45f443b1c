"""The modes of variables, found by a fixed point over a statement's assignments.

A variable's mode is the join of the modes of everything assigned to it, and of its first value
if that can be read. MEVAL analyses the statement again until no mode that it used has grown.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from flint import fmpq

from modes.integer import INTEGER
from modes.kernel import KERNEL, Kernel
from modes.polynomial.base import POLYNOMIAL
from modes.polynomial.dense import DensePolynomial
from modes.quotient import QUOTIENT, Quotient
from modes.rational import RATIONAL
from modes.real import REAL, Real
from modes.table import IDEMPOTENT
from modes.value import Mode, Value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import Effects, Reach
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.environment import UNBOUND

_WITHIN = {
    INTEGER: (INTEGER, RATIONAL, POLYNOMIAL, QUOTIENT),
    RATIONAL: (RATIONAL, QUOTIENT),
    REAL: (REAL,),
    KERNEL: (KERNEL, POLYNOMIAL, QUOTIENT),
    POLYNOMIAL: (POLYNOMIAL, QUOTIENT),
    QUOTIENT: (QUOTIENT,),
}
STATIC_MODES = frozenset(_WITHIN)
_NUMBER_MODES: dict[type, Mode] = {int: INTEGER, fmpq: RATIONAL, Real: REAL}


def join(a: Mode, b: Mode) -> Mode:
    """Return the narrowest mode that holds the values of both."""
    if a is b:
        return a
    return next((mode for mode in _WITHIN.get(a, ()) if mode in _WITHIN.get(b, ())), IDEMPOTENT)


def decide_statically(modes: Sequence[Mode]) -> bool:
    """Tell whether operands of these modes get the same result whatever their values.

    Beside a real, a polynomial that happens to be a number gives a real, and any other does not.
    """
    if REAL in modes:
        return all(mode.is_number and mode in STATIC_MODES for mode in modes)
    return STATIC_MODES.issuperset(modes)


def number_mode(cls: type) -> Mode:
    return _NUMBER_MODES.get(cls, IDEMPOTENT)


class VariableModes:
    def __init__(self) -> None:
        self.modes: dict[Hashable, Mode] = {}
        self.assigned: set[Hashable] = set()
        """The variables that are certain to have been assigned at this point."""
        self.is_stable = False
        self._used: set[Hashable] = set()

    def begin_pass(self) -> None:
        self.is_stable, self.assigned, self._used = True, set(), set()

    def assign(self, key: Hashable, mode: Mode) -> None:
        self._widen(key, mode)
        self.assigned.add(key)

    def read(self, key: Hashable, first: Mode) -> Mode:
        """Return the mode of a variable whose value has mode `first` until it is assigned."""
        if key not in self.assigned:
            self._widen(key, first)
        self._used.add(key)
        return self.modes[key]

    def _widen(self, key: Hashable, mode: Mode) -> None:
        old = self.modes.get(key)
        self.modes[key] = mode if old is None else join(old, mode)
        if self.modes[key] is not old and key in self._used:
            self.is_stable = False


class Globals:
    """What can be known about global names for the length of one statement.

    A name is inert if it stands for itself throughout, and no rule or dependence concerns it.
    Only values in inert names have static modes, so those need no boundary and never go stale.
    """

    def __init__(
        self, context: AnalysisContext, effects: Effects, reach: Reach, *, is_known: bool
    ) -> None:
        self.context = context
        self.is_known = is_known and reach.disturbs is Disturbs.NOTHING
        self._assigned = effects.assigned
        self._assigned_unseen = reach.assigned

    def is_tracked(self, name: str) -> bool:
        return (
            self.is_known
            and name not in self._assigned_unseen
            and name not in self.context.environment.system_variables
        )

    def is_assigned(self, name: str) -> bool:
        return name in self._assigned

    def first_mode(self, name: str) -> Mode:
        """Return the mode that a tracked name has as the statement begins."""
        variable = self.context.environment.variable(name)
        value = variable.value
        if value is UNBOUND:
            return KERNEL if self._is_inert(variable.kernel) else IDEMPOTENT
        return self.mode_of(value)

    def mode_of(self, value: Value) -> Mode:
        if type(value) not in (Kernel, DensePolynomial, Quotient) or not self.is_known:
            return number_mode(type(value))
        if isinstance(value, Kernel):
            # Its stamp may be another session's, and an inert name needs none.
            return KERNEL if self._is_inert(value) else IDEMPOTENT
        parts = (value.numerator, value.denominator) if type(value) is Quotient else (value,)
        if any(part.ring is None for part in parts):
            return IDEMPOTENT
        kernels = [kernel for part in parts for kernel in part.ring.kernels]
        is_static = self.context.clock.is_current(value) and all(map(self._is_inert, kernels))
        return value.mode if is_static else IDEMPOTENT

    def _is_inert(self, kernel: Kernel) -> bool:
        name, context = kernel.head, self.context
        return (
            kernel.args is None
            and name not in self._assigned
            and self.is_tracked(name)
            and context.environment.variable(name).value is UNBOUND
            and not context.boundary.concerns(kernel)
            and not context.dependencies.has(kernel)
        )
