"""Terms whose neighbours have a rational ratio, and Gosper's algorithm for their sums."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.algebra.arguments import constant_term
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import Candidate, fit
from reduce_py.packages.calculus.expansion import AS_GAMMAS, in_other_terms
from reduce_py.packages.calculus.summation.shifts import MAX_SHIFT, distance, shifted
from reduce_py.packages.calculus.trigonometry import with_images
from reduce_py.rules.substitution import substitute


def rational_or_none(axis: Axis, value: Value) -> Value:
    """Cancel the factorials and their kin in a quotient; None if any function is left."""
    value = with_fewest_gammas(axis, value, axis.functions)
    return None if axis.functions(value) else value


def with_fewest_gammas(axis: Axis, value: Value, chosen: Callable[[Value], list[Kernel]]) -> Value:
    """Write the `chosen` factorials and their kin by `gamma`, and those by the lowest of a kind."""
    calls = [k for k in chosen(value) if k.head in AS_GAMMAS and not axis.is_unknown(k)]
    gammas = {k: in_other_terms(axis, k, AS_GAMMAS[k.head]) for k in calls}
    value = with_images(axis.bench, value, gammas)
    bases: list[Value] = []
    images: dict[Kernel, Value] = {}
    arguments = [k.args[0] for k in chosen(value) if is_call(k, "gamma")]
    for u in sorted(arguments, key=constant_term):
        steps = ((base, axis.arithmetic.difference(u, base)) for base in bases)
        near = [(base, n) for base, n in steps if type(n) is int and abs(n) <= MAX_SHIFT]
        if near:
            images[Kernel("gamma", (u,))] = _moved_gamma(axis, *near[0])
        else:
            bases.append(u)
    return axis.bench.settle(with_images(axis.bench, value, images))


def _moved_gamma(axis: Axis, base: Value, steps: int) -> Value:
    arithmetic = axis.arithmetic
    passed = arithmetic.product(
        arithmetic.plus(base, n) for n in range(min(steps, 0), max(steps, 0))
    )
    return arithmetic.times(
        Kernel("gamma", (base,)), arithmetic.power(passed, 1 if steps > 0 else -1)
    )


def ratio_of(axis: Axis, term: Value) -> Value:
    """Return `term(x + 1)/term(x)` if that is rational, under the script's rules; else None."""
    bench, session = axis.bench, axis.bench.session
    following = shifted(axis, term, 1)
    if any(map(axis.is_unknown, axis.functions(term))):
        step = {axis.x: axis.arithmetic.plus(axis.x, 1)}
        following = bench.take(session.settle(substitute(session, step, bench.give(term))))
    return rational_or_none(axis, bench.formula("a/b", a=following, b=term))


class GosperForm(NamedTuple):
    """A ratio as `top/bottom * extra(x + 1)/extra(x)`, with as much as can be in `extra`."""

    top: Value
    bottom: Value
    extra: Value


def gosper_form(axis: Axis, ratio: Value) -> GosperForm:
    arithmetic, extra = axis.arithmetic, []
    above, below = (
        [factor for factor, count in axis.factors(side) for _ in range(count)]
        for side in arithmetic.fraction(ratio)
    )
    for factor in above:
        steps = [(n, other) for other in below if (n := distance(axis, other, factor)) and n > 0]
        if steps:
            count, other = min(steps, key=lambda step: step[0])
            below.remove(other)
            extra += [shifted(axis, other, n) for n in range(count)]
            ratio = axis.formula("r*b/a", r=ratio, a=factor, b=other)
    return GosperForm(*arithmetic.fraction(ratio), arithmetic.product(extra))


def gosper(axis: Axis, ratio: Value) -> Value:
    """Return the rational `y` for which `y*t` is the sum of a term `t` with this ratio, or None."""
    form = gosper_form(axis, ratio)
    found = fit(axis, form.extra, telescoping_shares(axis, form, axis.degree(form.extra)))
    if found is None:
        return None
    return axis.formula("a*y/c", a=form.top, y=shifted(axis, found, 1), c=form.extra)


def telescoping_shares(axis: Axis, form: GosperForm, wanted: int) -> list[Candidate]:
    """Return the powers that may be in a solution of Gosper's equation, for this degree."""
    top, earlier = form.top, shifted(axis, form.bottom, -1)
    return [
        Candidate(y, axis.formula("a*z - b*y", a=top, b=earlier, y=y, z=shifted(axis, y, 1)))
        for y in axis.powers(_highest_degree(axis, top, earlier, wanted))
    ]


def _highest_degree(axis: Axis, top: Value, bottom: Value, wanted: int) -> int:
    """Bound the degree of the polynomial `y` for which `top*y(x + 1) - bottom*y` has this one."""
    degree = max(axis.degree(top), axis.degree(bottom))
    a, b = (axis.polynomial(side) or {} for side in (top, bottom))
    if a.get(degree) != b.get(degree):
        return wanted - degree
    special = axis.formula("(b - a)/c", a=a.get(degree - 1, 0), b=b.get(degree - 1, 0), c=a[degree])
    return max(wanted - degree + 1, special if type(special) is int and special <= MAX_SHIFT else 0)
