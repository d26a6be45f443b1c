"""What evaluation asks of its session, and of the two boundaries at which rules run."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Protocol

from modes.kernel import Indeterminate
from modes.value import Unevaluated, Value
from reduce_py.context.interfaces import Evaluator
from reduce_py.evaluation.builtins import Caller

if TYPE_CHECKING:
    from reduce_py.evaluation.environment import Environment
    from reduce_py.evaluation.idempotency import Idempotency


class InternalBoundary(Protocol):
    """Where a value leaves internal form."""

    edition: int
    """Goes up whenever one of the rules that run here comes or goes."""

    def concerns(self, value: Value) -> bool:
        """Tell quickly whether any rule might apply. False is certain."""

    def apply(self, value: Value) -> Value: ...


class KernelBoundary(Protocol):
    """Where a kernel is formed."""

    def reform(self, kernel: Indeterminate, renew: Callable[[Value], Value]) -> Value:
        """Form a kernel again, from what `renew` makes of each argument."""

    def evaluate_anew(self, held: Unevaluated) -> Value: ...


class EvaluationContext(Caller, Evaluator, Protocol):
    environment: Environment
    idempotency: Idempotency
    boundary: InternalBoundary
    calls: KernelBoundary
