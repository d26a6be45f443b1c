"""The running total of `for ... sum`, which adds its terms in batches."""

from __future__ import annotations

from modes.history import keeps_histories
from modes.quotient import Quotient
from modes.value import Expression, Value
from reduce_py.evaluation.context import EvaluationContext

_BATCH = 128


class Summation:
    def __init__(self, context: EvaluationContext) -> None:
        self.context = context
        self.terms: list[Value] = []
        self.since = context.clock.now
        self.keeps_histories = keeps_histories(context.arithmetic)

    def add(self, term: Value) -> None:
        terms = self.terms
        terms.append(term)
        if self.keeps_histories:
            # How a total is printed then depends on each step by which it was reached.
            self.terms = [self.context.idempotency.settle(self.since, self._so_far())]
        elif self._is_ruled_below(term):
            # Rules must see each denominator before it is multiplied into the others.
            if getattr(term, "stamp", None) is not self.context.clock.now:
                terms[-1] = self.context.boundary.apply(term)
            if self._is_ruled_below(terms[-1]):
                self.terms = [self.context.boundary.apply(self._so_far())]
        elif len(terms) >= _BATCH:
            self.terms = [self._so_far()]

    def _is_ruled_below(self, term: Value) -> bool:
        return isinstance(term, Quotient) and self.context.boundary.concerns(term.denominator)

    def total(self) -> Value:
        """Return the sum as it reads now: a later term may have assigned a name in an earlier."""
        total, idempotency = self._so_far(), self.context.idempotency
        if self.context.clock.now is self.since or not isinstance(total, Expression):
            return total
        return idempotency.fresh(idempotency.settle(self.since, total))

    def _so_far(self) -> Value:
        total = self.context.arithmetic.total(self.terms) if self.terms else 0
        return 0 if total is None else total
