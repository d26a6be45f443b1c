"""What can be known about global names for as long as one program runs.

A name is inert if it stands for itself throughout, and no rule or dependence concerns it. Only
values in inert names have static modes, so those need no boundary and never go stale.
"""

from __future__ import annotations

from collections.abc import Collection

from modes.kernel import KERNEL, Kernel
from modes.lattice import container_of
from modes.lists import List
from modes.matrix import Matrix
from modes.polynomial.dense import DensePolynomial
from modes.quotient import Quotient
from modes.table import IDEMPOTENT
from modes.value import Expression, Form, Mode, Value, kernels_in
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import Effects, Reach
from reduce_py.analysis.statics import Statics
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.environment import UNBOUND, Variable


class Globals:
    """A `thorough` look also goes into lists, arrays and the arguments of kernels.

    Knowledge that `lasts` beyond one statement is checked again on each entry, so it takes in
    only what is quick to check.
    """

    def __init__(
        self,
        context: AnalysisContext,
        statics: Statics,
        effects: Effects,
        reach: Reach,
        *,
        is_known: bool,
        is_thorough: bool = False,
        lasts: bool = False,
    ) -> None:
        self.context = context
        self.statics = statics
        self.is_known = is_known and statics.is_on and reach.disturbs is Disturbs.NOTHING
        self.is_thorough, self.lasts = is_thorough, lasts
        self.sees_elements = is_thorough and not reach.assigns_through_locals
        self.unseen = reach.assigned_unseen if is_thorough else reach.assigned
        """The names that may be assigned by code which MEVAL does not analyse here."""
        self.inner_names: set[str] = set()
        """Those in the arguments of static kernels, by which no derivative is a partial one."""
        self._assigned = effects.assigned | reach.assigned
        self._inert: dict[str, bool] = {}
        self._checked_at = context.clock.now
        self._needed_inert: set[str] = set()
        self._assumed: dict[Variable | Array, Mode] = {}

    def is_tracked(self, name: str) -> bool:
        is_own = name not in self.unseen and name not in self.context.environment.system_variables
        return self.is_known and is_own

    def is_assigned(self, name: str) -> bool:
        return name in self._assigned

    def is_inert(self, name: str) -> bool:
        if name not in self._inert:
            context, kernel = self.context, Kernel(name)
            self._inert[name] = (
                self.statics.is_exact
                and name not in self._assigned
                and name != "infinity"
                and self.is_tracked(name)
                and context.environment.variable(name).value is UNBOUND
                and not context.boundary.concerns(kernel)
                and not context.dependencies.has(kernel)
            )
        return self._inert[name]

    def forms_inert_kernels(self, name: str) -> bool:
        """Tell whether nothing of the user's has a say in the calls of an operator."""
        context, operator = self.context, self.context.environment.operator(name)
        return (
            self.is_inert(name)
            and not (operator.procedure or operator.array or operator.properties)
            and not (operator.definitions or context.calls.free_operator_rules)
            and not any(kernel.head == name for kernel in context.dependencies.declared)
        )

    def first_mode(self, holder: Variable | Array) -> Mode:
        """Return the mode that a tracked variable, or each element of an array, has on entry."""
        if isinstance(holder, Array):
            return self._of_all(holder.elements, holder.classes)
        if holder.value is UNBOUND:
            return KERNEL if self.is_inert(holder.name) else IDEMPOTENT
        return self.mode_of(holder.value)

    def mode_of(self, value: Form, *, takes_calls: bool = False) -> Mode:
        mode = self.statics.of_class(type(value))
        if mode is not IDEMPOTENT or not (self.is_known and isinstance(value, Expression)):
            return mode
        if isinstance(value, List) and self.is_thorough:
            return container_of(value.mode, self._of_all(value, value.classes))
        if isinstance(value, Matrix) and self.sees_elements and value.rows and not self.lasts:
            return container_of(value.mode, self._of_all(value.parts, set(map(type, value.parts))))
        kernels = _kernels_of(value) if self.statics.is_exact else None
        takes_calls = takes_calls or (self.is_thorough and not self.lasts)
        if kernels is None or not all(self._is_inert_kernel(k, takes_calls) for k in kernels):
            return IDEMPOTENT
        # A kernel's stamp may be another session's, and an inert one needs none.
        is_current = isinstance(value, Kernel) or self.context.clock.is_current(value)
        return value.mode if is_current else IDEMPOTENT

    def _of_all(self, values: List | Collection[Value], classes: Collection[type]) -> Mode:
        mode = self.statics.join(*map(self.statics.of_class, classes))
        if mode is not IDEMPOTENT or self.lasts:
            return mode
        modes = set()
        for value in values.items if isinstance(values, List) else values:
            modes.add(self.mode_of(value))
            if IDEMPOTENT in modes:
                break
        return self.statics.join(*modes)

    def _is_inert_kernel(self, kernel: Kernel, takes_calls: bool) -> bool:
        if kernel.args is None:
            return self.is_inert(kernel.head)
        inner = _kernels_inside(kernel)
        heads = {each.head for each in (kernel, *inner) if each.args is not None}
        if (
            takes_calls
            and all(map(self.is_inert, kernel.names))
            and all(map(self.forms_inert_kernels, heads))
        ):
            self.inner_names.update(*[each.names for each in inner])
            return True
        return False

    def assume(self, holder: Variable | Array, mode: Mode) -> None:
        """Note that the program relies on the mode of what is held on entry."""
        if self.lasts:
            self._assumed[holder] = mode

    def begin_pass(self) -> None:
        self._assumed.clear()

    def end_analysis(self) -> None:
        self._needed_inert = {name for name, is_inert in self._inert.items() if is_inert}
        self._assumed = {holder: mode for holder, mode in self._assumed.items() if mode.is_static}

    @property
    def assumes_nothing(self) -> bool:
        return not (self._needed_inert or self._assumed)

    def refresh(self) -> bool:
        """Forget what may have changed. Tell whether the names that had to be inert still are."""
        now = self.context.clock.now
        if now is not self._checked_at:
            self._inert.clear()
            if not all(map(self.is_inert, self._needed_inert)):
                return False
            self._checked_at = now
        return True

    def still_hold(self) -> bool:
        """The guard of a program that is used again."""
        is_within, assumed = self.statics.is_within, self._assumed.items()
        return self.refresh() and all(is_within(self.first_mode(h), mode) for h, mode in assumed)


def _kernels_of(value: Expression) -> Collection[Kernel] | None:
    """Return the kernels that a value of a static mode may have; None for any other value."""
    if isinstance(value, DensePolynomial):
        return value.kernels if value.ring.is_shared else value.ring.kernels
    if isinstance(value, Quotient):
        top, bottom = _kernels_of(value.numerator), _kernels_of(value.denominator)
        return None if top is None or bottom is None else (*top, *bottom)
    mode = getattr(value, "mode", IDEMPOTENT)
    return value.kernels if mode.is_static and type(value) is mode.cls else None


def _kernels_inside(kernel: Kernel) -> set[Kernel]:
    """Unlike `inner_kernels`, this keeps no set for each level of a deep nest."""
    found, pending = set[Kernel](), [kernel]
    while pending:
        new = set(kernels_in(iter(pending.pop().args or ()))) - found
        found |= new
        pending += new
    return found
