"""`a <= b` and `a >= b` as values, which is how `simplex` is given its constraints."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from attrs import define

from modes.arithmetic import is_number
from modes.integer import COMPARISONS
from modes.value import Compound, Container, Form, Value, head_of
from reduce_py.analysis.calls import make_list, truth_value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.meval import Analyser
from reduce_py.evaluation.comparison import compare
from reduce_py.evaluation.nodes import Node
from reduce_py.packages import Package

PACKAGE = Package("inequalities")


@PACKAGE.mode("inequality")
@define(slots=False, unsafe_hash=True)
class Inequality(Container):
    """`relation` is "leq" or "geq". In `a <= x <= b`, the left side is an inequality too."""

    relation: str
    left: Value
    right: Value

    @property
    def parts(self) -> Sequence[Value]:
        return (self.left, self.right)

    def rebuild(self, parts: Sequence[Value]) -> Inequality:
        return Inequality(self.relation, *parts)

    def prefix(self) -> Form:
        return (self.relation, self.left, self.right)


@PACKAGE.special_form("leq", "geq")
def _inequality(analyser: Analyser, form: Compound) -> Node:
    """This is reached only where a value is wanted; after `if`, a relation is tested as ever."""
    sides = map(analyser.settled, form[1:])
    return analyser.dynamic("", partial(_related, head_of(form)), *sides, form=form)


def _related(relation: str, context: AnalysisContext, *sides: Value) -> Value:
    """Numbers are compared at once, so that a procedure which ends in `n >= 0` is still a test."""
    sides = make_list(sides).items
    if len(sides) != 2:
        raise context.refusal("an inequality has two sides", (relation, *sides))
    if all(map(is_number, sides)):
        return truth_value(COMPARISONS[relation][0](compare(context, *sides), 0))
    return Inequality(relation, *sides)
