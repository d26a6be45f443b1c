"""The operators `sum` and `prod`, whose bounds may be symbolic."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.noncommutative import NoncomKernel, Noncommutative
from modes.value import Container, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import KERNEL, SCALAR
from reduce_py.packages import Package
from reduce_py.packages.calculus.binders import (
    EXACT_SCALAR,
    SCALAR_OR_CONTAINER,
    bound_variable,
    formal_unless_bound,
    two_or_four,
)
from reduce_py.rules.derivative import derivative
from reduce_py.rules.substitution import substitute

PACKAGE = Package("summation")

_FEW_TERMS = 30
"""Up to this many, adding the terms of a polynomial is quicker than its closed form."""


def _count(ends: Sequence[Value]) -> int | None:
    """Return the number of terms, if the bounds decide it."""
    difference = EXACT.difference(ends[1], ends[0]) if ends else None
    return max(difference + 1, 0) if type(difference) is int else None


def _terms(engine: Engine, term: Value, k: Kernel, low: Value, count: int) -> Iterator[Value]:
    for step in range(count):
        yield substitute(engine, {k: EXACT.plus(low, step)}, term)


def _derivative_of_sum(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    term, k, *ends = kernel.args or ()
    if any(engine.dependencies.depends(value, variable) for value in (k, *ends)):
        return formal_unless_bound(engine, kernel, variable)
    return engine.call("sum", derivative(engine, term, variable), k, *ends)


@PACKAGE.builtin(
    "sum",
    SCALAR_OR_CONTAINER,
    KERNEL,
    EXACT_SCALAR,
    binds=bound_variable,
    derivative=_derivative_of_sum,
)
def sum_(engine: Engine, term: Value, k: Kernel, *ends: Value) -> Value:
    """`sum(f, k, a, b)` adds `f` for `k` from `a` to `b`.

    `sum(f, k)` is an `S` for which `S(k) - S(k - 1)` is `f`.

    >>> sum(k, k, 1, n);
    (n*(n + 1))/2
    """
    from reduce_py.packages.calculus.power_rule import is_polynomial

    two_or_four("sum", ends)
    if isinstance(term, Container):
        return term.map(lambda part: engine.call("sum", part, k, *ends))
    count = _count(ends)
    if count is not None and (count <= _FEW_TERMS or not is_polynomial(engine, term, k)):
        return engine.arithmetic.total(_terms(engine, term, k, ends[0], count))
    from reduce_py.packages.calculus import calls, sums

    method = sums.definite_sum if ends else sums.antidifference
    return calls.term_by_term(engine, "sum", method, term, k, *ends)


@PACKAGE.builtin(
    "prod", SCALAR, KERNEL, EXACT_SCALAR, binds=bound_variable, derivative=formal_unless_bound
)
def prod(engine: Engine, factor: Value, k: Kernel, *ends: Value) -> Value:
    """`prod(f, k, a, b)` multiplies `f` for `k` from `a` to `b`, and `prod(f, k)` from 1 to `k`.

    >>> prod(k, k, 1, 5);
    120
    """
    two_or_four("prod", ends)
    if (count := _count(ends)) is not None:
        return engine.arithmetic.product(_terms(engine, factor, k, ends[0], count))
    if isinstance(factor, Noncommutative | NoncomKernel):
        return NoncomKernel("prod", (factor, k, *ends))
    from reduce_py.packages.calculus import calls, products

    value = calls.on_workbench(engine, products.product, k, factor, *(ends or (1, k)))
    return UNEVALUATED if value is None else value
