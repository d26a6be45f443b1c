"""Sums with symbolic bounds."""

from __future__ import annotations

from collections.abc import Iterator
from math import comb

from flint import fmpq

from modes.errors import ReduceError
from modes.rational import narrow_rational
from modes.value import Value
from reduce_py.algebra.sampling import is_zero, unknowns_in
from reduce_py.algebra.univariate import Coefficients
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import Candidate, fit
from reduce_py.packages.calculus.limit_methods import ABOVE, is_infinite, limit
from reduce_py.packages.calculus.shifts import has_zero_from, shift_classes, shifted

_TRIED_COUNTS = (1, 2, 3, 6)


def antidifference(axis: Axis, term: Value) -> tuple[Value, Value]:
    """Return an `S` and a rest, such that `S(x) - S(x - 1)` is the term without the rest."""
    found, rest = [], []
    for rational, other in axis.groups(term):
        if (total := _of_group(axis, rational, other)) is not None:
            found.append(total)
        elif other == 1:
            whole, proper = axis.polynomial_part(rational)
            found.append(_of_group(axis, whole, 1))
            rest.append(proper)
        else:
            rest.append(axis.arithmetic.times(rational, other))
    total, left = axis.total(found), axis.total(rest)
    error = axis.formula("s - p + r - f", s=total, p=shifted(axis, total, -1), r=left, f=term)
    return (total, left) if is_zero(axis.bench, error) else (0, term)


def definite_sum(axis: Axis, term: Value, low: Value, high: Value) -> tuple[Value, Value]:
    """Return the sum of as much of a term as has a closed form, and the rest of the term."""
    if has_zero_from(axis, axis.arithmetic.fraction(term)[1], low):
        return 0, term
    total, rest = antidifference(axis, term)
    if is_infinite(low) or is_infinite(high):
        found = _to_infinity(axis, total, low, high) if rest == 0 else None
        found = next(_by_sympy(axis, term, low, high), None) if found is None else found
        return (0, term) if found is None else (found, 0)
    before = axis.at(total, axis.formula("n - 1", n=low))
    total = axis.formula("b - a", a=before, b=axis.at(total, high))
    for value in _by_sympy(axis, rest, low, high) if axis.functions(rest) else ():
        if _agrees_with_totals(axis, value, rest, low, high):
            return axis.total([total, value]), 0
    return total, rest


def _to_infinity(axis: Axis, total: Value, low: Value, high: Value) -> Value | None:
    if is_infinite(low) or (last := limit(axis, total, high, ABOVE)) is None:
        return None
    before = axis.at(total, axis.formula("n - 1", n=low))
    return last if is_infinite(last) else axis.formula("b - a", a=before, b=last)


def _by_sympy(axis: Axis, term: Value, low: Value, high: Value) -> Iterator[Value]:
    if not any(map(axis.is_unknown, axis.all_functions(term))):
        from reduce_py.packages.calculus import fallback

        yield from fallback.sums(axis, term, low, high)


def _agrees_with_totals(axis: Axis, value: Value, term: Value, low: Value, high: Value) -> bool:
    """Compare with plain totals, for small integers in place of the names in the bounds."""
    names, agreements = [*unknowns_in(axis.bench, low), *unknowns_in(axis.bench, high)], 0
    for count in _TRIED_COUNTS:
        images = {name: count + place for place, name in enumerate(names)}
        try:
            claimed, first, last = (axis.bench.replaced(v, images) for v in (value, low, high))
            if type(first) is not int or type(last) is not int or last < first:
                continue
            terms = [
                axis.bench.replaced(term, {**images, axis.x: k}) for k in range(first, last + 1)
            ]
        except ReduceError:
            return False
        if not is_zero(axis.bench, axis.formula("a - b", a=claimed, b=axis.total(terms))):
            return False
        agreements += 1
    return agreements > 0


def _of_polynomial(axis: Axis, parts: Coefficients) -> Value:
    """Sum from 1 by Faulhaber's formula."""
    arithmetic, terms = axis.arithmetic, []
    for degree, coefficient in parts.items():
        for j in range(degree + 1):
            weight = (-1) ** j * comb(degree + 1, j) * fmpq.bernoulli(j) / (degree + 1)
            power = arithmetic.power(axis.x, degree + 1 - j)
            terms.append(arithmetic.product([narrow_rational(weight), coefficient, power]))
    return axis.total(terms)


def _of_group(axis: Axis, rational: Value, other: Value) -> Value | None:
    """Sum a rational function times `c^x`, as another such product, if there is one."""
    if other == 1 and (parts := axis.polynomial(rational)) is not None:
        return _of_polynomial(axis, parts)
    if not all(map(axis.is_exponential, axis.functions(other))):
        return None
    ratio = axis.formula("a/b", a=shifted(axis, other, -1), b=other)
    if not axis.is_constant(ratio):
        return None
    top, bottom = axis.arithmetic.fraction(rational)
    universal = axis.arithmetic.product(
        axis.arithmetic.power(shifted(axis, base, shift), max(powers.values()))
        for base, powers in shift_classes(axis, axis.factors(bottom)).items()
        for shift in range(1, max(powers) + 1)
    )
    highest = axis.degree(universal) + max(0, axis.degree(top) - axis.degree(bottom) + 1)
    trials = [axis.arithmetic.quotient(power, universal) for power in axis.powers(highest)]
    candidates = [
        Candidate(y, axis.formula("y - r*z", y=y, r=ratio, z=shifted(axis, y, -1))) for y in trials
    ]
    found = fit(axis, rational, candidates)
    return None if found is None else axis.formula("y*h", y=found, h=other)
