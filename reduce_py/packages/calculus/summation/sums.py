"""Sums with symbolic bounds: which method gets which term."""

from __future__ import annotations

from itertools import chain

from modes.kernel import Kernel, is_call, occurs
from modes.value import Value, kernels_in
from reduce_py.algebra.arguments import mentions
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import AS_GAMMAS, in_other_terms
from reduce_py.packages.calculus.limit_methods import is_infinite
from reduce_py.packages.calculus.summation.checks import agrees_with_totals, by_sympy
from reduce_py.packages.calculus.summation.indefinite import antidifference, similar_groups
from reduce_py.packages.calculus.summation.known_series import terminating_sum
from reduce_py.packages.calculus.summation.logarithms import sum_of_logarithms
from reduce_py.packages.calculus.summation.shifts import (
    FACTORIALS,
    MAX_SHIFT,
    between,
    has_zero_between,
)

_WITH_CORNERS = frozenset({"abs", "sign", "max", "min"})


def indefinite_sum(axis: Axis, term: Value) -> tuple[Value, Value]:
    """Return an `S` and a rest, such that `S(x) - S(x - 1)` is the term without the rest."""
    logarithms, term = sum_of_logarithms(axis, term, 1, axis.x)
    total, rest = antidifference(axis, term)
    return axis.total([logarithms, total]), rest


def definite_sum(axis: Axis, term: Value, low: Value, high: Value) -> tuple[Value, Value]:
    """Return the sum of as much of a term as has a closed form, and the rest of the term."""
    if is_infinite(low) or is_infinite(high):
        from reduce_py.packages.calculus.summation.infinite import endless_sum

        found = endless_sum(axis, term, low, high)
        return (0, term) if found is None else (with_short_binomials(axis, found), 0)
    if has_zero_between(axis, axis.arithmetic.fraction(term)[1], low, high):
        return 0, term
    logarithms, others = sum_of_logarithms(axis, term, low, high)
    total, rest = antidifference(axis, others)
    summed = axis.formula("f - r", f=others, r=rest)
    total = between(axis, total, summed, low, high)
    # Where a bound is in the term too, the general formula may fail for small counts.
    is_doubtful = axis.functions(summed) and _has_bound(axis, summed, low, high)
    if total is None or (is_doubtful and not agrees_with_totals(axis, total, summed, low, high)):
        total, rest = 0, others
    if axis.functions(rest) and (more := _over_whole_range(axis, rest, low, high)) is not None:
        total, rest = axis.total([total, more]), 0
    return with_short_binomials(axis, axis.total([logarithms, total])), rest


def _has_bound(axis: Axis, term: Value, low: Value, high: Value) -> bool:
    names = [name for name in unknowns_in(axis.bench, low, high) if name is not axis.x]
    return any(
        kernel.head in FACTORIALS and occurs(name, kernel)
        for kernel in axis.functions(term)
        for name in names
    )


def _over_whole_range(axis: Axis, term: Value, low: Value, high: Value) -> Value:
    """Sum a term that needs these very bounds, as `binomial(n, k)` does; None if none is found."""
    has_corners = any(kernel.head in _WITH_CORNERS for kernel in axis.all_functions(term))
    if not (has_corners or _has_bound(axis, term, low, high)):
        return None
    groups = [axis.arithmetic.times(*group) for group in similar_groups(axis, term)]
    parts = [terminating_sum(axis, group, low, high) for group in groups]
    own = [] if None in parts else [axis.total(parts)]
    candidates = chain(own, by_sympy(axis, term, low, high))
    return next((c for c in candidates if agrees_with_totals(axis, c, term, low, high)), None)


def with_short_binomials(axis: Axis, value: Value) -> Value:
    """Multiply out `binomial(n, 0)`, `binomial(n, n - 1)` and their like; beside `gamma`, any."""
    images: dict[Kernel, Value] = {}
    for call in [kernel for kernel in kernels_in(iter([value])) if is_call(kernel, "binomial")]:
        n, k = call.args
        gap = axis.arithmetic.difference(n, k)
        count = next((j for j in (k, gap) if type(j) is int and j <= MAX_SHIFT), None)
        if count is not None:
            factors = [axis.formula("(n - j)/(j + 1)", n=n, j=j) for j in range(count)]
            images[call] = axis.arithmetic.product(factors) if count >= 0 else 0
        elif mentions(value, "gamma"):
            images[call] = in_other_terms(axis, call, AS_GAMMAS["binomial"])
    return axis.bench.replaced(value, images)
