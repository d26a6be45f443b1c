"""Closed forms and derivatives of hypergeometric series, and of Meijer's function through them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, product
from math import comb, factorial
from typing import TypeAlias

from flint import fmpq

from modes.errors import ReduceError
from modes.lists import List
from modes.value import Value, checked
from reduce_py.algebra.arguments import HALF, leads_negative
from reduce_py.algebra.signs import known_sign
from reduce_py.engine import Engine
from reduce_py.packages.special.declaring import formula
from reduce_py.packages.special.gamma import is_pole, rising

Parameters: TypeAlias = Sequence[Value]

_THREE_HALVES = fmpq(3, 2)
_MOST_STEPS = 20

_KNOWN: dict[tuple[tuple[Value, ...], tuple[Value, ...]], tuple[str, ...]] = {
    ((), ()): ("e^x",),
    ((), (HALF,)): ("(e^(2*r) + e^(-2*r))/2", "cos(2*r)"),
    ((), (_THREE_HALVES,)): ("(e^(2*r) - e^(-2*r))/(4*r)", "sin(2*r)/(2*r)"),
    ((1,), (2,)): ("(e^x - 1)/x",),
    ((HALF,), (_THREE_HALVES,)): ("sqrt(pi)*erfi(r)/(2*r)", "sqrt(pi)*erf(r)/(2*r)"),
    ((HALF,), (_THREE_HALVES, _THREE_HALVES)): ("shi(2*r)/(2*r)", "si(2*r)/(2*r)"),
    ((1, 1), (2,)): ("-log(1 - x)/x",),
    ((1, 1), (3,)): ("2*((1 - x)*log(1 - x) + x)/x^2",),
    ((1, 2), (3,)): ("-2*(log(1 - x) + x)/x^2",),
    ((HALF, 1), (_THREE_HALVES,)): ("log((1 + r)/(1 - r))/(2*r)", "atan(r)/r"),
    ((HALF, 1), (2,)): ("2*(1 - sqrt(1 - x))/x",),
    ((HALF, HALF), (_THREE_HALVES,)): ("asin(r)/r", "asinh(r)/r"),
}
"""Formulas in `x` and its root `r`. A second is for a negative `x`, with the root of `-x`."""

_BESSEL = ("gamma(b)*r^(1 - b)*besseli(b - 1, 2*r)", "gamma(b)*r^(1 - b)*besselj(b - 1, 2*r)")
_GAUSS = "gamma(c)*gamma(c - a - b)/(gamma(c - a)*gamma(c - b))"


def closed_series(engine: Engine, upper: Parameters, lower: Parameters, x: Value) -> Value:
    """Return the sum of a hypergeometric series, or None if it is to stay as it is."""
    if x == 0:
        return 1
    last = min((-checked(int, a) for a in upper if is_pole(a)), default=None)
    if any(is_pole(b) and (last is None or -checked(int, b) < last) for b in lower):
        raise ReduceError("hypergeometric has a pole: a lower parameter is an integer below 1")
    if last is not None:
        terms = (_term(engine, upper, lower, x, k) for k in range(last + 1))
        return engine.arithmetic.total(terms)
    for a, b in product(upper, lower):
        if a == b:
            return _series(engine, _without(upper, a), _without(lower, b), x)
    for step in (_at_one, _by_formula, _by_lowering):
        if (value := step(engine, upper, lower, x)) is not None:
            return value
    return None


def _series(engine: Engine, upper: Parameters, lower: Parameters, x: Value) -> Value:
    return engine.call("hypergeometric", List(tuple(upper)), List(tuple(lower)), x)


def _without(items: Parameters, item: Value) -> Parameters:
    place = items.index(item)
    return [*items[:place], *items[place + 1 :]]


def _raised(engine: Engine, items: Parameters, step: Value) -> Parameters:
    return [engine.arithmetic.plus(item, step) for item in items]


def _term(engine: Engine, upper: Parameters, lower: Parameters, x: Value, k: int) -> Value:
    arithmetic = engine.arithmetic
    top, bottom = ([rising(arithmetic, p, k) for p in side] for side in (upper, lower))
    powers = [arithmetic.power(x, k)] if k else []
    return arithmetic.quotient(
        arithmetic.product([*top, *powers]), arithmetic.product([*bottom, factorial(k)])
    )


def _at_one(engine: Engine, upper: Parameters, lower: Parameters, x: Value) -> Value:
    if x != 1 or len(upper) != len(lower) + 1:
        return None
    arithmetic = engine.arithmetic
    excess = arithmetic.difference(arithmetic.total(lower), arithmetic.total(upper))
    if known_sign(engine, excess) in (0, -1):
        raise ReduceError("this hypergeometric series diverges at 1")
    if len(lower) != 1:
        return None
    (a, b), (c,) = upper, lower
    is_zero = any(is_pole(arithmetic.difference(c, p)) for p in upper)
    return 0 if is_zero else formula(engine, _GAUSS, a=a, b=b, c=c)


def _by_formula(engine: Engine, upper: Parameters, lower: Parameters, x: Value) -> Value:
    if len(upper) == 1 and not lower:
        return formula(engine, "(1 - x)^(-a)", a=upper[0], x=x)
    orders = [(tuple(side), tuple(lower)) for side in (upper, upper[::-1])]
    forms = next((_KNOWN[key] for key in orders if key in _KNOWN), None)
    if forms is None and not upper and len(lower) == 1:
        forms = _BESSEL
    if forms is None:
        return None
    is_negative = len(forms) > 1 and leads_negative(engine.arithmetic, x)
    root = engine.call("sqrt", engine.arithmetic.minus(x) if is_negative else x)
    return formula(engine, forms[is_negative], x=x, r=root, b=lower[0] if lower else 0)


def _by_lowering(engine: Engine, upper: Parameters, lower: Parameters, x: Value) -> Value:
    """Remove an upper parameter that is above a lower one by a whole number, and that one."""
    arithmetic = engine.arithmetic
    for a, b in product(upper, lower):
        gap = arithmetic.difference(a, b)
        if type(gap) is int and 0 < gap <= _MOST_STEPS:
            above, below = _without(upper, a), _without(lower, b)
            return arithmetic.total(
                arithmetic.product(
                    [
                        comb(gap, k) * factorial(k),
                        _term(engine, above, lower, x, k),
                        _series(engine, _raised(engine, above, k), _raised(engine, below, k), x),
                    ]
                )
                for k in range(gap + 1)
            )
    return None


def _groups(parameters: List) -> tuple[Parameters, Parameters]:
    return checked(List, parameters.items[0]).items, parameters.items[1:]


def _grouped(first: Parameters, second: Parameters) -> List:
    return List((List(tuple(first)), *second))


def closed_meijer(engine: Engine, upper: List, lower: List, x: Value) -> Value:
    """Write Meijer's function with series, by Slater's theorem; None where that does not hold."""
    arithmetic, (an, ap), (bm, bq) = engine.arithmetic, _groups(upper), _groups(lower)
    p, q = len(an) + len(ap), len(bm) + len(bq)
    if x == 0:
        return None
    if p > q:
        flipped = [[arithmetic.difference(1, c) for c in group] for group in (bm, bq, an, ap)]
        sides = _grouped(*flipped[:2]), _grouped(*flipped[2:])
        return closed_meijer(engine, *sides, arithmetic.quotient(1, x))
    if any(is_pole(arithmetic.total([1, b, arithmetic.minus(a)])) for a, b in product(an, bm)):
        raise ReduceError(
            "meijerg is undefined where an upper parameter is a lower one plus 1, 2, ..."
        )
    if (p, len(bm), q) == (0, 2, 2):
        return formula(engine, "2*x^((a + b)/2)*besselk(a - b, 2*sqrt(x))", a=bm[0], b=bm[1], x=x)
    has_double_poles = any(type(arithmetic.difference(*two)) is int for two in combinations(bm, 2))
    has_gap = any(
        is_pole(arithmetic.total([1, b, arithmetic.minus(c)])) for b, c in product(bm, bq)
    )
    # Otherwise the function is another one outside the unit circle than inside it.
    is_analytic = p < q or len(an) + len(bm) > p
    if has_double_poles or has_gap or not is_analytic:
        return None
    return arithmetic.total(_slater_term(engine, b, upper, lower, x) for b in bm)


def _slater_term(engine: Engine, b: Value, upper: List, lower: List, x: Value) -> Value:
    arithmetic, (an, ap), (bm, bq) = engine.arithmetic, _groups(upper), _groups(lower)
    others = _without(bm, b)

    def less(group: Parameters) -> Parameters:
        return _raised(engine, group, arithmetic.minus(b))

    def turned(group: Parameters) -> Parameters:
        return [arithmetic.difference(1, c) for c in less(group)]

    if any(map(is_pole, less(ap))):
        return 0
    top, bottom = (
        arithmetic.product(engine.call("gamma", c) for c in side)
        for side in ([*less(others), *turned(an)], [*turned(bq), *less(ap)])
    )
    argument = arithmetic.minus(x) if (len(ap) + len(bm)) % 2 else x
    series = _series(engine, turned([*an, *ap]), turned([*others, *bq]), argument)
    return arithmetic.product(
        [arithmetic.quotient(top, bottom), formula(engine, "x^b", x=x, b=b), series]
    )


def _series_slope(engine: Engine, upper: List, lower: List, x: Value) -> Value:
    raised = _series(engine, _raised(engine, upper.items, 1), _raised(engine, lower.items, 1), x)
    return engine.arithmetic.times(_term(engine, upper.items, lower.items, 1, 1), raised)


def _meijer_slope(engine: Engine, upper: List, lower: List, x: Value) -> Value:
    """Use the relation with the function in which one parameter of a first group has moved."""
    (an, ap), (bm, bq) = _groups(upper), _groups(lower)
    if an:
        a = engine.arithmetic.difference(an[0], 1)
        sign, factor, moved = 1, a, (_grouped([a, *an[1:]], ap), lower)
    elif bm:
        b = engine.arithmetic.plus(bm[0], 1)
        sign, factor, moved = -1, bm[0], (upper, _grouped([b, *bm[1:]], bq))
    else:
        return 0
    arithmetic = engine.arithmetic
    same = arithmetic.times(factor, engine.call("meijerg", upper, lower, x))
    other = arithmetic.times(sign, engine.call("meijerg", *moved, x))
    return arithmetic.quotient(arithmetic.plus(same, other), x)


SLOPES = {"hypergeometric": _series_slope, "meijerg": _meijer_slope}
