"""Test parts of a condition early, so that a term which fails them is never paired with others."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Set

from modes.value import Form
from reduce_py.analysis.routine import Routine
from reduce_py.rules.action import Action
from reduce_py.rules.search import Bindings
from reduce_py.rules.templates import unmarked
from reduce_py.syntax.forms import has_head, names_in

_ALWAYS_DEFINED = ("fixp", "numberp", "freeof", "equal", "neq")


def early_test(action: Action, variables: Set[str]) -> Callable[[Bindings], bool]:
    """Return the test of those parts of a rule's condition that need only these variables."""
    parts = list(_testable(unmarked(action.rule.condition), set(action.parameters), variables))
    if not parts:
        return lambda _: True
    names, stamp = sorted(variables), action.context.environment.stamp
    routine = Routine(action.context, names, ("if", ("and", *parts), 1, 0), action.describe)
    return lambda bindings: routine.call([stamp(bindings[name]) for name in names]) == 1


def _testable(condition: Form, parameters: Set[str], known: Set[str]) -> Iterator[Form]:
    """A part that must wait may be what protects a later one, as in `numberp(x*y) and x > 0`."""
    has_passed_over = False
    for part in _conjuncts(condition):
        needed = names_in(part) & parameters
        if needed and needed <= known:
            if not has_passed_over or _cannot_fail(part):
                yield part
        elif not needed or needed & known:
            has_passed_over = True


def _conjuncts(condition: Form) -> list[Form]:
    if has_head(condition, "and"):
        return [part for operand in condition[1:] for part in _conjuncts(operand)]
    return [] if condition is None else [condition]


def _cannot_fail(test: Form) -> bool:
    return has_head(test, *_ALWAYS_DEFINED) and not any(isinstance(x, tuple) for x in test[1:])
