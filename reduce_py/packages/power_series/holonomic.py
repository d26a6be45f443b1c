"""A formula for the terms of a series, by Koepf's method.

The function's linear differential equation gives a recurrence for its coefficients. If that has
just two terms, the coefficients are products of a rational function, in steps of equal length.
"""

from __future__ import annotations

from collections import defaultdict

from flint import fmpq

from modes.arithmetic import is_rational
from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.lists import List
from modes.matrix.elimination import Row, reduced_rows
from modes.rational import Rational
from modes.series import INFINITY
from modes.value import Monomial, Value, checked
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import Expansion, with_enough_terms
from reduce_py.packages.calculus.summation.shifts import MAX_SHIFT

_INDICES = ("k", "j", "n", "m")


def equation(axis: Axis, value: Value, depth: int) -> list[Value] | None:
    """Return the polynomials that multiply `y`, `df(y, x)` and so on, for the lowest order."""
    arithmetic, derivatives = axis.arithmetic, [value]
    if not axis.is_closed_form(value):
        return None
    for order in range(1, depth + 1):
        derivatives.append(axis.slope(derivatives[-1]))
        rows: dict[Monomial, Row] = defaultdict(dict)
        for place, cleared in enumerate(_without_denominators(axis, derivatives)):
            for monomial, c in axis.collect(cleared, axis.functions(cleared)).items():
                rows[monomial][place] = c
        solution = reduced_rows(arithmetic, list(rows.values()), order + 1)
        if order not in solution:
            weights = [arithmetic.minus(solution.get(n, {}).get(order, 0)) for n in range(order)]
            return _without_denominators(axis, [*weights, 1])
    return None


def _without_denominators(axis: Axis, values: list[Value]) -> list[Value]:
    arithmetic = axis.arithmetic
    common: Value = 1
    for value in values:
        common = arithmetic.times(common, arithmetic.fraction(arithmetic.times(value, common))[1])
    return [axis.formula("c*v", c=common, v=value) for value in values]


def formal_series(axis: Axis, value: Value, point: Value, depth: int) -> Value:
    """Return the series as `infsum`s and perhaps some first terms; None if no formula is found."""
    is_far, along = point is INFINITY, axis.another()
    index = next(
        (k for k in map(Kernel, _INDICES) if not occurs(k, value) and k is not axis.x), None
    )
    if index is None or (occurs(INFINITY, point) and not is_far):
        return None
    function = axis.at(value, along.formula("1/x" if is_far else "a + x", a=point))
    small = axis.formula("1/x" if is_far else "x - a", a=point)
    try:
        return _Formula(along, Axis(axis.bench, index), small, depth).of(function)
    except ReduceError:
        return None


def _leads_to(exponent: Rational, later: Rational, step: int) -> bool:
    return later > exponent and (fmpq(later - exponent) / step).q == 1


class _Formula:
    """The series about 0 of functions along one axis, written in powers of `small`."""

    def __init__(self, axis: Axis, index: Axis, small: Value, depth: int) -> None:
        self.axis = axis
        self.index = index
        self.small = small
        self.depth = depth

    def of(self, function: Value) -> Value:
        """Try the function whole, then the terms of its numerator, then its partial fractions."""
        if (found := self._whole(function)) is not None:
            return found
        axis = self.axis
        if axis.functions(function):
            parts = [axis.arithmetic.times(*term) for term in axis.terms(function)]
        else:
            parts = self._partial_fractions(function)
        sums = [self._whole(part) for part in parts] if len(parts) > 1 else [None]
        return None if None in sums else axis.total(sums)

    def _partial_fractions(self, rational: Value) -> list[Value]:
        parts = self.axis.bench.call("pf", rational, self.axis.x)
        return list(checked(List, parts).items)

    def _whole(self, function: Value) -> Value:
        axis, index = self.axis, self.index
        if axis.polynomial(function) is not None:
            return axis.at(function, self.small)
        recurrence = self._recurrence(equation(axis, function, self.depth) or [])
        if len(recurrence) != 2:
            return None
        (low, a), (high, b) = sorted(recurrence.items(), key=lambda term: term[0])
        # The coefficient of the power `k + step` is `ratio(k)` times that of the power `k`.
        step = high - low
        above, below = (index.at(p, index.formula("x - n", n=low)) for p in (a, b))
        # Where the ratio has a pole, the recurrence leaves the next coefficient free.
        free = [fmpq(zero) + step for zero in index.linear_zeros(below) if is_rational(zero)]
        if (settled := max([0, *[int(place.floor()) for place in free]]) + 1) > MAX_SHIFT:
            return None
        series = with_enough_terms(lambda n: Expansion(axis, 0, n).of(function), settled)
        ratio, parts, starts = index.formula("-a/b", a=above, b=below), [], list[Rational]()
        for exponent, coefficient in series.like(series.terms, settled).terms:
            first = axis.formula("c*t^n", c=coefficient, t=self.small, n=exponent)
            if any(_leads_to(exponent, place, step) for place in free):
                parts.append(first)
            elif not any(_leads_to(start, exponent, step) for start in starts):
                starts.append(exponent)
                place = index.formula("n + m*x", n=exponent, m=step)
                parts.append(self._tail(first, index.at(ratio, place), step))
        return None if None in parts else axis.total(parts)

    def _recurrence(self, coefficients: list[Value]) -> dict[int, Value]:
        """Return the polynomial in `k` that multiplies the coefficient of each power `k + n`."""
        index, terms = self.index, defaultdict(list)
        for order, polynomial in enumerate(coefficients):
            for degree, c in (self.axis.polynomial(polynomial) or {}).items():
                falling = [index.formula("x + n", n=order - degree - j) for j in range(order)]
                terms[order - degree].append(index.arithmetic.product([c, *falling]))
        return {
            shift: total for shift, parts in terms.items() if (total := index.total(parts)) != 0
        }

    def _tail(self, first: Value, ratio: Value, step: int) -> Value:
        """Return the sum of terms with this ratio, from the first one on."""
        index, arithmetic = self.index, self.axis.arithmetic
        if ratio == 0 or index.at(ratio, 0) == 0:
            return first
        offsets: list[tuple[Value, int]] = []
        for side, sign in zip(arithmetic.fraction(ratio), (1, -1), strict=True):
            for base, count in index.factors(side):
                if (line := index.of_degree(base, 1)) is None:
                    return None
                offsets.append((arithmetic.quotient(line[1], line[0]), sign * count))
                ratio = index.formula("r/(x + a)^n", r=ratio, a=offsets[-1][0], n=sign * count)
        halves = [count for offset, count in offsets if _is_half(offset)]
        factors = [
            arithmetic.power(self._rising(a, is_alone=len(halves) == 1), n) for a, n in offsets
        ]
        values = {"c": first, "p": arithmetic.product(factors), "t": self.small, "m": step}
        term = index.formula("c*p*(z/4^h)^x*t^(m*x)", z=ratio, h=sum(halves), **values)
        return index.bench.call("infsum", term, index.x, 0, INFINITY)

    def _rising(self, offset: Value, *, is_alone: bool) -> Value:
        """Return `offset*(offset + 1)*...` with `k` factors; for a half, `4^k` times that."""
        index, arithmetic = self.index, self.index.arithmetic
        if _is_half(offset):
            is_odd = is_alone and is_rational(offset) and offset > 1
            base, text = (fmpq(3, 2), "2*x + 1") if is_odd else (fmpq(1, 2), "2*x")
            product = index.formula(f"factorial({text})/factorial(x)")
        elif type(offset) is int and offset > 0:
            base, product = fmpq(1), index.formula("factorial(x)")
        else:
            return index.formula("pochhammer(a, x)", a=offset)
        steps = checked(int, arithmetic.difference(offset, base))
        for n in range(min(steps, 0), max(steps, 0)):
            product = index.formula(
                "p*(1 + x/a)^s", p=product, a=base + n, s=1 if steps > 0 else -1
            )
        return product


def _is_half(offset: Value) -> bool:
    return isinstance(offset, fmpq) and offset.q == 2
