"""All that MEVAL analyses together: a statement or a body, and the procedures that it calls."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import TYPE_CHECKING

from modes.value import Scalar
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import Effects, reach_of
from reduce_py.analysis.inference import FirstModes, Local, VariableModes
from reduce_py.analysis.knowledge import Globals
from reduce_py.analysis.statics import Statics
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.nodes import Callee, Node

if TYPE_CHECKING:
    from reduce_py.analysis.checking import Checker

_MAY_BE_INFINITE = frozenset({"infinity", "limit", "limit+", "limit-", "int", "sum"})


class Program:
    """One that `lasts` is a body, which is used again after the globals have changed.

    A `thorough` analysis is for code that repeats. It takes in the procedures that are called.
    One with a `checker` is made only to find mistakes, and is never run.
    """

    def __init__(
        self,
        context: AnalysisContext,
        effects: Effects,
        *,
        is_thorough: bool = False,
        lasts: bool = False,
        knows_globals: bool = True,
        checker: Checker | None = None,
    ) -> None:
        self.context = context
        self.reach = reach = reach_of(context, effects)
        self.trusts_declarations = reach.disturbs < Disturbs.EVERYTHING
        self.checker = checker
        is_allowed = context.arithmetic.table.is_static if checker else context.optimizes
        self.statics = Statics(context, is_allowed=is_allowed and self.trusts_declarations)
        self.trusts_builtins = self.statics.is_on and reach.disturbs is Disturbs.NOTHING
        self.is_thorough = is_thorough and self.trusts_builtins
        self.lasts = lasts
        self.folds = self.statics.is_on and (effects.loops or lasts) and not checker
        self.globals = Globals(
            context,
            self.statics,
            effects,
            reach,
            is_known=knows_globals,
            is_thorough=self.is_thorough,
            lasts=lasts,
        )
        self.variables = (FirstModes if checker else VariableModes)(self.statics)
        if checker:
            self.globals.unseen |= effects.assigned
        self.callees: dict[Hashable, Callee] = {}
        """The procedures that this pass has specialised, by their arguments' modes."""
        self.locals: dict[Callee, Sequence[Local]] = {}
        self.must_compile = False
        self.meets_infinity = self._meets_infinity(effects)

    def to_fixed_point(self, analyse: Callable[[], Node]) -> Node:
        known = self.globals
        while True:
            self.variables.begin_pass()
            known.begin_pass()
            self.callees, before = {}, (len(known.unseen), len(known.inner_names))
            node = analyse()
            if self.variables.is_stable and before == (len(known.unseen), len(known.inner_names)):
                known.end_analysis()
                return node

    def runs_unseen(self, effects: Effects) -> None:
        """Note that some code will run without being analysed here."""
        if self.globals.is_known:
            self.globals.unseen |= effects.assigned | reach_of(self.context, effects).assigned

    def _meets_infinity(self, effects: Effects) -> bool:
        if not (_MAY_BE_INFINITE.isdisjoint(effects.called) and "infinity" not in effects.read):
            return True
        variables = self.context.environment.variables
        values = (variables[name].value for name in effects.read if name in variables)
        return any(isinstance(v, Scalar) and v.may_mention({"infinity"}) for v in values)
