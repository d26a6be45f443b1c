"""The sum `S` of a term `f`, for which `S(k) - S(k - 1)` is `f`."""

from __future__ import annotations

from contextlib import suppress
from math import comb

from flint import fmpq

from modes.errors import ReduceError
from modes.rational import narrow_rational
from modes.value import Value
from reduce_py.algebra.univariate import Coefficients
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.summation.hypergeometric import gosper, ratio_of, rational_or_none
from reduce_py.packages.calculus.summation.shifts import shifted
from reduce_py.packages.calculus.summation.waves import linear_in_waves, sum_of_wave

_TELESCOPED_STEPS = (1, 2, 3)


def antidifference(axis: Axis, term: Value) -> tuple[Value, Value]:
    """Return the sum of as much of a term as has a closed form, and the rest of the term."""
    total, rest = _by_groups(axis, term)
    if axis.functions(rest):
        more, rest = _by_telescoping(axis, rest)
        total = axis.total([total, more])
    if (linear := linear_in_waves(axis, rest)) != rest:
        more, left = _by_groups(axis, linear)
        total, rest = (axis.total([total, more]), 0) if left == 0 else (total, rest)
    return total, rest


def similar_groups(axis: Axis, term: Value) -> list[tuple[Value, Value]]:
    """Write a term as rational functions times other parts, no two in a rational ratio."""
    groups: dict[Value, Value] = {}
    for rational, other in axis.groups(term):
        ratios = ((k, rational_or_none(axis, axis.arithmetic.quotient(other, k))) for k in groups)
        other, scale = next((pair for pair in ratios if pair[1] is not None), (other, 1))
        groups[other] = axis.formula("g + s*r", g=groups.get(other, 0), s=scale, r=rational)
    return [(rational, other) for other, rational in groups.items() if rational != 0]


def _by_groups(axis: Axis, term: Value) -> tuple[Value, Value]:
    found, rest = [], []
    for rational, other in similar_groups(axis, term):
        if other == 1:
            total, left = _of_rational(axis, rational)
        else:
            left = axis.arithmetic.times(rational, other)
            total = sum_of_wave(axis, rational, other)
            total = _by_gosper(axis, left) if total is None else total
            total, left = (0, left) if total is None else (total, 0)
        found.append(total)
        rest.append(left)
    return axis.total(found), axis.total(rest)


def _of_rational(axis: Axis, rational: Value) -> tuple[Value, Value]:
    """Sum the polynomial part, and the fraction whole or else term by term, to be 0 at 0."""
    whole, proper = axis.polynomial_part(rational)
    total, rest = 0 if proper == 0 else _by_gosper(axis, proper), []
    if total is None:
        terms = [axis.arithmetic.times(*term) for term in axis.terms(proper)]
        sums = [_by_gosper(axis, term) for term in terms]
        rest = [term for term, found in zip(terms, sums, strict=True) if found is None]
        total = axis.total([found for found in sums if found is not None])
    with suppress(ReduceError):
        total = axis.arithmetic.difference(total, axis.at(total, 0))
    return axis.total([total, _of_polynomial(axis, axis.polynomial(whole) or {})]), axis.total(rest)


def _of_polynomial(axis: Axis, parts: Coefficients) -> Value:
    """Sum from 1 by Faulhaber's formula."""
    arithmetic, terms = axis.arithmetic, []
    for degree, coefficient in parts.items():
        for j in range(degree + 1):
            weight = (-1) ** j * comb(degree + 1, j) * fmpq.bernoulli(j) / (degree + 1)
            power = arithmetic.power(axis.x, degree + 1 - j)
            terms.append(arithmetic.product([narrow_rational(weight), coefficient, power]))
    return axis.total(terms)


def _by_gosper(axis: Axis, term: Value) -> Value:
    ratio = ratio_of(axis, term) if axis.is_explicit(term) else None
    factor = None if ratio is None else gosper(axis, ratio)
    return None if factor is None else axis.formula("y*t", y=factor, t=term)


def _by_telescoping(axis: Axis, term: Value) -> tuple[Value, Value]:
    """Sum each `g(k + n) - g(k)` among the terms, such as `sqrt(k + 1) - sqrt(k)`."""
    parts = {part: c for c, part in axis.terms(term) if axis.is_closed_form(part)}
    found, rest = [], term
    for part in list(parts):
        for steps in _TELESCOPED_STEPS if part in parts else ():
            moved = [shifted(axis, part, n) for n in range(1, steps + 1)]
            if axis.arithmetic.plus(parts.get(moved[-1], 0), parts[part]) == 0:
                scale = parts.pop(moved[-1])
                del parts[part]
                found.append(axis.arithmetic.times(scale, axis.total(moved)))
                rest = axis.formula("f - c*(b - a)", f=rest, c=scale, a=part, b=moved[-1])
                break
    return axis.total(found), rest
