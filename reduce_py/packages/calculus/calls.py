"""From a script's call of `int`, `sum` or `prod` to the workbench, and back."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from modes.kernel import Kernel, is_kernel, occurs
from modes.noncommutative import NoncomKernel, Noncommutative
from modes.value import Value
from reduce_py.algebra.assumptions.facts import facts_of
from reduce_py.algebra.workbench import Workbench, workbench
from reduce_py.engine import Engine
from reduce_py.packages.calculus.axis import Axis
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.substitution import substitute

Method: TypeAlias = Callable[..., tuple[Value, Value]]
"""Returns the result for as much of a value as it can, and the rest of the value."""


def _axis(bench: Workbench, x: Kernel) -> Axis:
    taken = bench.take(x)
    return Axis(bench, taken if is_kernel(taken) else x)


def on_workbench(
    engine: Engine, method: Callable[..., Value], x: Kernel, *values: Value
) -> Value | None:
    """Return what `method(axis, *values)` finds, in the session's terms."""
    bench = workbench(engine, x)
    axis, taken = _axis(bench, x), list(map(bench.take, values))
    result = method(axis, *taken) if axis.commutes(taken[0]) else None
    return bench.give(result) if result is not None and bench.can_give(result) else None


def over_range(
    engine: Engine, name: str, method: Callable[..., Value], value: Value, x: Kernel, *ends: Value
) -> Value | None:
    """Return what `method(axis, value, *ends)` finds for a definite integral or product."""
    bench = workbench(engine, x, for_reals=True)
    axis, taken = _axis(bench, x), list(map(bench.take, (value, *ends)))
    result = method(axis, *taken) if axis.commutes(taken[0]) else None
    if result is None or not bench.can_give(result):
        return None
    return _given(bench, result, name, (value, x, *ends))


def _given(bench: Workbench, result: Value, name: str, args: Sequence[Value]) -> Value | None:
    """Bring back the result of a call that was worked out as if no parameter were an integer."""
    engine = bench.session
    if not facts_of(engine).integers:
        return bench.give(result)
    from reduce_py.packages.calculus.special_integers import for_integers

    def again(images: Mapping[Kernel, Value]) -> Value:
        return engine.call(name, *[engine.settle(substitute(engine, images, arg)) for arg in args])

    return for_integers(bench, result, again)


def term_by_term(
    engine: Engine, name: str, method: Method, value: Value, x: Kernel, *others: Value
) -> Value:
    """Apply a linear operator. The user's rules get each term first.

    A term that nobody can do stays a call, with its constant factor outside.
    """
    bench, arithmetic = workbench(engine, x, for_reals=True), engine.arithmetic
    axis, operator = _axis(bench, x), engine.environment.operator(name)
    if not axis.commutes(value):
        return NoncomKernel(name, (value, x, *others))
    if isinstance(value, Noncommutative):
        return arithmetic.total(
            arithmetic.product([engine.call(name, coefficient, x, *others), *word])
            for word, coefficient in value.words.items()
        )
    value, parts, rules = bench.take(value), [], operator.definitions

    def arguments(part: Value) -> tuple[Value, ...]:
        return (engine.settle(bench.give(part)), x, *others)

    for constant, part in axis.terms(value) if rules else ():
        if rules and part != value and (ruled := rules.apply(arguments(part))) is not NO_MATCH:
            parts.append(arithmetic.times(bench.give(constant), ruled))
            value = axis.formula("f - c*p", f=value, c=constant, p=part)
    found, rest = method(axis, value, *map(bench.take, others))
    done = arguments(axis.formula("f - r", f=value, r=rest)) if facts_of(engine).integers else ()
    if not bench.can_give(found) or (found := _given(bench, found, name, done)) is None:
        found, rest = 0, value
    # The terms of an endless sum may diverge where the whole does not.
    is_endless = any(occurs(Kernel("infinity"), other) for other in others)
    for constant, part in [(1, rest)] if is_endless and rest != 0 else axis.terms(rest):
        call = engine.calls.bare_kernel(operator, arguments(part))
        parts.append(arithmetic.times(bench.give(constant), call))
    return arithmetic.total([found, *parts])
