"""Quick tests that pass over most of the patterns which cannot match a call."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import TypeAlias

from modes.kernel import Indeterminate
from modes.polynomial.base import Polynomial
from modes.value import Form, Value
from reduce_py.rules.patterns import Compound, Free, Ground, Pattern
from reduce_py.syntax.forms import ARITHMETIC, has_head, subforms

Test: TypeAlias = Callable[[Value], bool]
"""False is certain: the argument does not match."""


def screen(pattern: Compound) -> Callable[[Sequence[Value]], bool]:
    """Return a test of the arguments of a call, for a pattern whose operands keep their places."""
    uses, arity = _uses(pattern.form), len(pattern.operands)
    found = [(at, _test(operand, uses)) for at, operand in enumerate(pattern.operands)]
    tests = [(at, test) for at, test in found if test]

    def admits(args: Sequence[Value]) -> bool:
        if len(args) != arity:
            return False
        for at, test in tests:  # noqa: SIM110 (a generator would take most of the time)
            if not test(args[at]):
                return False
        return True

    return admits


def _test(pattern: Pattern, uses: Counter[Form]) -> Test | None:
    if isinstance(pattern, Ground):
        return lambda arg: arg == pattern.value
    if not isinstance(pattern, Compound) or not isinstance(pattern.head, str):
        return None
    head = "expt" if pattern.head == "sqrt" else pattern.head
    if pattern.head not in (*ARITHMETIC, "sqrt"):
        return lambda arg: not isinstance(arg, int | Polynomial) and _may_call(arg, head)
    # Arithmetic on variables that are bound elsewhere is evaluated, and may give anything.
    is_structural = any(uses[name] == count for name, count in _uses(pattern.form).items())
    if is_structural and not any(isinstance(p, Free) and p.is_optional for p in pattern.operands):
        return lambda arg: _may_call(arg, head)
    return None


def _may_call(arg: Value, head: str) -> bool:
    return not isinstance(arg, Indeterminate) or arg.head == head


def _uses(form: Form) -> Counter[Form]:
    return Counter(part[1] for part in subforms(form) if has_head(part, "~", "~~"))
