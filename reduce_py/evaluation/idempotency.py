"""Keep values idempotent: `settle` a new one at the boundary, and make a stored one `fresh`."""

from __future__ import annotations

from collections.abc import Sequence, Set

from flint import fmpq

from modes.algebraic import Algebraic
from modes.count import Count
from modes.history import inherited
from modes.kernel import Indeterminate
from modes.lists import List
from modes.real import Rounded
from modes.value import Container, Expression, Scalar, Unevaluated, Value
from reduce_py.context.clock import Moment
from reduce_py.evaluation.context import EvaluationContext


class Idempotency:
    def __init__(self, context: EvaluationContext) -> None:
        self.context = context
        self.clock = context.clock
        self.arithmetic = context.arithmetic
        self.reevaluations = 0

    def settle(self, since: Moment, value: Value) -> Value:
        """Take a value through the boundary. Its evaluation began at the moment `since`."""
        if value.__class__ is Rounded:
            value.stamp = since
            return value
        if isinstance(value, Expression):
            if value.stamp is self.clock.now:
                return value
            if isinstance(value, Container):
                if not (value.__class__ is List and self._are_settled(value.parts)):
                    value = value.settled(lambda part: self.settle(since, part))
            elif isinstance(value, Scalar):
                value = self._adopted(value)
                if (ruled := self.context.boundary.apply(value)) is not value:
                    value = self._adopted(inherited(ruled, value))
        elif value is not None:
            value = self._adopted(value)
        if isinstance(value, Expression):
            value.stamp = since
        return value

    def _are_settled(self, parts: Sequence[Value]) -> bool:
        now, keeps_integers = self.clock.now, self.arithmetic.table.adopt is None
        for part in parts:
            if not (keeps_integers if part.__class__ is int else getattr(part, "stamp", 0) is now):
                return False
        return True

    def settle_exactly(self, since: Moment, value: Value) -> Value:
        """Settle an exponent or an index, which the number domain in force must leave alone."""
        if type(value) is int or type(value) is Rounded:
            return value
        if type(value) is Count:
            return value.integer
        if self.arithmetic.table.adopt is None:
            return self.settle(since, value)
        return self.context.boundary.apply(value) if isinstance(value, Scalar) else value

    def _adopted(self, value: Value) -> Value:
        adopt = self.arithmetic.table.adopt
        return value if adopt is None else adopt(self.arithmetic, value)

    def fresh(self, value: Value) -> Value:
        """Return a stored value as it reads now. The stored one is not altered."""
        if not isinstance(value, Expression) or value.stamp is self.clock.now:
            return value
        if isinstance(value, Unevaluated):
            return self.context.calls.evaluate_anew(value)
        since = self.clock.now
        changed = self.clock.changes_for(value)
        if changed is not None and not (changed and value.may_mention(changed)):
            value.stamp = since
            return value
        self.reevaluations += 1
        if isinstance(value, Container):
            value = value.map(self.fresh)
        elif isinstance(value, Algebraic):
            value = value.renewed(self.fresh, self.arithmetic)
        elif isinstance(value, Scalar):
            value = self._reread(value, changed)
        return self.settle(since, value)

    def _reread(self, value: Scalar, changed: Set[str] | None) -> Value:
        """As in REDUCE, a stored `(a + 3)/2` turns into floats before `a` is put in."""
        if changed is None and self.context.switches["rounded"] and not value.mode.is_number:
            in_floats = self._adopted(value)
            if not isinstance(in_floats, Scalar):
                return in_floats
            value = in_floats
        return self._substituted(value, changed)

    def _substituted(self, value: Scalar, changed: Set[str] | None) -> Value:
        images = {}
        for kernel in value.kernels:
            if changed is None or not changed.isdisjoint(kernel.names):
                image = self._image(kernel)
                if image is not kernel:
                    images[kernel] = image
        table = self.arithmetic.table
        if images:
            # A loop often reads one stale value many times, and substitution is the dear part.
            key = (table, self.context.boundary.edition, images, list(map(type, images.values())))
            if value.last_substitution is None or value.last_substitution[0] != key:
                value.last_substitution = (key, value.substitute(images, self.arithmetic))
            value = value.last_substitution[1]
        return self.arithmetic.restored(value) if changed is None else value

    def _image(self, kernel: Indeterminate) -> Value:
        renew = self.fresh
        if self.arithmetic.table.adopt is not None:
            renew = self._fresh_exactly if kernel.head == "expt" else self._fresh_in_domain
        return self.context.calls.reform(kernel, renew)

    def _fresh_in_domain(self, value: Value) -> Value:
        return self._adopted(value) if isinstance(value, fmpq) else self.fresh(value)

    def _fresh_exactly(self, value: Value) -> Value:
        """Renew the base or the exponent of a power: `e^x` keeps its `e`, and `x^(7*n)` its 7."""
        if isinstance(value, Scalar):
            return self.settle_exactly(self.clock.now, self._substituted(value, None))
        return value
