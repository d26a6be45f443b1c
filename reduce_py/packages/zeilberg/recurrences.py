"""Zeilberger's algorithm: find a combination of shifts in `n` that Gosper's method can sum."""

from __future__ import annotations

from collections.abc import Iterable

from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.arguments import leads_negative
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import Candidate, common_denominator, fit
from reduce_py.packages.calculus.summation.checks import agrees_with_totals
from reduce_py.packages.calculus.summation.hypergeometric import gosper_form, telescoping_shares
from reduce_py.packages.calculus.summation.shifts import shifted
from reduce_py.packages.zeilberg.terms import parameters_of, term_ratio


def recurrence(axis: Axis, term: Value, *, n: Kernel, orders: Iterable[int], step: int) -> Value:
    """Return a combination of `summ(n)`, `summ(n + step)` and so on that is 0; or None."""
    outer, ratio = Axis(axis.bench, n), term_ratio(axis, term)
    factor = term_ratio(outer, term)
    factor = factor if step > 0 else outer.formula("1/r", r=shifted(outer, factor, -1))
    for order in orders:
        multiples: list[Value] = [1]
        for j in range(order):
            multiples.append(
                axis.formula("m*r", m=multiples[-1], r=shifted(outer, factor, step * j))
            )
        sums = [Kernel("summ", (axis.total([n, step * j]),)) for j in range(order + 1)]
        if (found := _combination(axis, ratio, multiples, sums)) is not None:
            top = axis.arithmetic.fraction(found)[0]
            is_right_way = leads_negative(axis.arithmetic, axis.partial(top, sums[0]))
            return top if is_right_way else axis.arithmetic.minus(top)
    return None


def _combination(axis: Axis, ratio: Value, multiples: list[Value], sums: list[Kernel]) -> Value:
    """Combine the `sums` as the `multiples` of a term with this ratio must be, to telescope."""
    common = common_denominator(axis, multiples)
    form = gosper_form(axis, axis.formula("r*q/s", r=ratio, q=common, s=shifted(axis, common, 1)))
    first, *others = (axis.formula("m*q*c", m=m, q=common, c=form.extra) for m in multiples)
    shares = telescoping_shares(axis, form, max(map(axis.degree, (first, *others))))
    candidates = [*[Candidate(0, share) for _, share in shares], *map(Candidate, sums[1:], others)]
    found = fit(axis, first, candidates)
    return None if found is None else axis.formula("s - r", s=sums[0], r=found)


def closed_form(axis: Axis, term: Value, *, n: Kernel) -> Value:
    """Return the sum from 0 to `n` as a product, if it has a recurrence of the first order."""
    if (relation := recurrence(axis, term, n=n, orders=[1], step=1)) is None:
        return None
    outer = Axis(axis.bench, n)
    now, then = (axis.partial(relation, Kernel("summ", (axis.total([n, j]),))) for j in (0, 1))
    found = parameters_of(outer, axis.formula("-a/b", a=now, b=then)) if then != 0 else None
    if found is None:
        return None
    top, bottom = (
        axis.arithmetic.product(axis.bench.call("pochhammer", a, n) for a in side)
        for side in (found.upper, found.lower)
    )
    value = outer.formula("c^x*p/q", c=found.scale, p=top, q=bottom)
    return value if agrees_with_totals(axis, value, term, 0, n) else None
