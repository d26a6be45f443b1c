"""The operators `sum` and `prod`, whose bounds may be symbolic."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.noncommutative import NoncomKernel, Noncommutative
from modes.value import Container, Value
from reduce_py.algebra.arguments import I
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import KERNEL, SCALAR
from reduce_py.packages import Package
from reduce_py.packages.calculus.binders import (
    EXACT_SCALAR,
    SCALAR_OR_CONTAINER,
    bound_variable,
    formal_unless_bound,
)
from reduce_py.rules.derivative import derivative
from reduce_py.rules.substitution import substitute

PACKAGE = Package("summation")

_FEW_TERMS = 30
"""Up to this many, adding the terms of a polynomial is quicker than its closed form."""


def _bounds(operator: str, k: Kernel, ends: tuple[Value, ...]) -> tuple[Value, ...]:
    """Return no bounds or both. With only the lower one given, the upper one is `k`."""
    if len(ends) > 2:
        raise ReduceError(f"{operator} takes 2 to 4 arguments, not {2 + len(ends)}")
    return (ends[0], k) if len(ends) == 1 else ends


def _count(ends: Sequence[Value]) -> int | None:
    """Return the number of terms, if the bounds decide it."""
    is_finite = ends and not any(occurs(Kernel("infinity"), end) for end in ends)
    difference = EXACT.difference(ends[1], ends[0]) if is_finite else None
    return max(difference + 1, 0) if type(difference) is int else None


def _terms(engine: Engine, term: Value, k: Kernel, low: Value, count: int) -> Iterator[Value]:
    for step in range(count):
        yield substitute(engine, {k: EXACT.plus(low, step)}, term)


def _with_plain_index(engine: Engine, name: str, term: Value, ends: Sequence[Value]) -> Value:
    """Rename the index `i`, whose powers would turn into -1 halfway."""
    index = Kernel("index'")
    found = engine.call(name, substitute(engine, {I: index}, term), index, *ends)
    return UNEVALUATED if occurs(index, found) else found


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

    ends = _bounds("sum", k, ends)
    if isinstance(term, Container):
        return term.map(lambda part: engine.call("sum", part, k, *ends))
    count = _count(ends)
    if count is not None and (count <= _FEW_TERMS or not is_polynomial(engine, term, k)):
        return engine.arithmetic.total(_terms(engine, term, k, ends[0], count))
    if k is I:
        return _with_plain_index(engine, "sum", term, ends)
    from reduce_py.packages.calculus import calls
    from reduce_py.packages.calculus.summation import sums

    method = sums.definite_sum if ends else sums.indefinite_sum
    return calls.term_by_term(engine, "sum", method, term, k, *ends)


@PACKAGE.builtin(
    "prod", SCALAR, KERNEL, EXACT_SCALAR, binds=bound_variable, derivative=formal_unless_bound
)
def prod(engine: Engine, factor: Value, k: Kernel, *ends: Value) -> Value:
    """`prod(f, k, a, b)` multiplies `f` for `k` from `a` to `b`, and `prod(f, k)` from 1 to `k`.

    >>> prod(k, k, 1, 5);
    120
    """
    ends = _bounds("prod", k, ends)
    if (count := _count(ends)) is not None:
        return engine.arithmetic.product(_terms(engine, factor, k, ends[0], count))
    if isinstance(factor, Noncommutative | NoncomKernel):
        return NoncomKernel("prod", (factor, k, *ends))
    if k is I:
        return _with_plain_index(engine, "prod", factor, ends)
    from reduce_py.packages.calculus import calls
    from reduce_py.packages.calculus.summation import products

    method = partial(products.split_product, ends=ends)
    value = calls.on_workbench(engine, method, k, factor, *(ends or (1, k)))
    return UNEVALUATED if value is None else value
