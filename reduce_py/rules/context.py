"""What rules ask of their session."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Protocol

from reduce_py.analysis.context import AnalysisContext

if TYPE_CHECKING:
    from reduce_py.rules.book import RuleBook
    from reduce_py.rules.boundary import Boundary
    from reduce_py.rules.calls import Calls
    from reduce_py.rules.dependencies import Dependencies
    from reduce_py.rules.syntactic import SyntacticRules


class RulesContext(AnalysisContext, Protocol):
    boundary: Boundary
    calls: Calls
    rules: RuleBook
    syntactic: SyntacticRules
    dependencies: Dependencies
    serials: Iterator[int]
    """Numbers the rules and values, so that the latest can win."""

    def properties_of(self, name: str) -> set[str]:
        """Return what has been declared of an operator, such as `symmetric`."""
        return self.environment.operator(name).properties
