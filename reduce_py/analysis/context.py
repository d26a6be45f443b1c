"""What MEVAL asks of its session, and what the code that it makes will call."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Sized
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Protocol

from modes.kernel import Kernel
from modes.rule import Rule
from modes.value import Compound, Form, Value
from reduce_py.evaluation.builtins import Builtin
from reduce_py.evaluation.context import EvaluationContext, KernelBoundary
from reduce_py.evaluation.environment import Operator
from reduce_py.printing.result import Result

if TYPE_CHECKING:
    from reduce_py.analysis.effects import Effects
    from reduce_py.analysis.overloads import Overloads

Arguments = tuple[Value, ...]


class Application(KernelBoundary, Protocol):
    """Applies operators, and assigns to their calls. `held` is the value of a local."""

    @property
    def free_operator_rules(self) -> Sized:
        """Rules such as `~f(0) => 0`, which concern every operator."""

    def apply(self, operator: Operator, args: Arguments) -> Value: ...

    def apply_verbatim(self, operator: Operator, form: Compound) -> Value: ...
    def gives_way(self, builtin: Builtin, count: int) -> bool: ...

    def apply_local(self, operator: Operator, held: Value, args: Arguments) -> Value: ...

    def power(self, base: Value, exponent: Value) -> Value: ...

    def assign(self, operator: Operator, args: Arguments, value: Value) -> Value: ...

    def assign_local(
        self, held: Value, operator: Operator, args: Arguments, value: Value
    ) -> Value: ...


class RuleStatements(Protocol):
    """The meanings of `=>`, `for all` and `where`."""

    def rule_from(self, form: Compound) -> Rule: ...

    def for_all(self, form: Compound) -> None: ...

    def temporarily(self, items: Sequence[Form]) -> AbstractContextManager[None]: ...


class ParsedArithmetic(Protocol):
    """The user's own rules for `+ - * / ^`, which see the arithmetic as it was parsed."""

    @property
    def is_in_force(self) -> bool: ...

    def evaluate(self, skeleton: Form, leaves: Sequence[Value]) -> Value: ...


class Dependence(Protocol):
    @property
    def declared(self) -> Iterable[Kernel]:
        """The kernels about which `depend` has said anything."""

    def has(self, kernel: Kernel) -> bool:
        """Tell whether a kernel has been declared to depend on any other."""


class AnalysisContext(EvaluationContext, Protocol):
    calls: Application
    rules: RuleStatements
    syntactic: ParsedArithmetic
    dependencies: Dependence
    procedure_effects: dict[str, Effects]
    rule_effects: Effects
    """What any rule may do when it fires."""
    overloaded_arithmetic: dict[str, Overloads]
    """The meanings that `plus`, `times` and the like have for the script's own modes."""
    depth: int
    """How many calls of procedures and rules are under way."""

    def write(self, results: tuple[Result, ...]) -> None: ...
