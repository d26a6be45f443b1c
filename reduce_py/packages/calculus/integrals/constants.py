"""Tidy the value of a definite integral."""

from __future__ import annotations

from collections import defaultdict
from itertools import permutations
from math import gcd, prod

from flint import fmpq

from modes.arithmetic import is_rational
from modes.kernel import Kernel, is_call, occurs
from modes.rational import narrow_rational
from modes.value import Value, kernels_in
from reduce_py.algebra.arguments import leads_negative, prime_powers
from reduce_py.algebra.sampling import is_zero, unknowns_in, value_at
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.signs import is_complex

_INVERSES = ("asin", "acos", "atan")
_FURTHEST_SHIFT = 10
_PARTS_OF_PI = 120
_LARGEST_MERGED = 200
"""In bits."""


def tidied(axis: Axis, value: Value, *, joins_logarithms: bool) -> Value:
    for step in _STEPS:
        if joins_logarithms or step is not _with_logarithm_of_ratio:
            value = step(axis, value)
    return value


def _with_known_angles(axis: Axis, value: Value) -> Value:
    """Recognise `atan(3/sqrt(3))` and its like, which the functions know in only one spelling."""
    bench, images = axis.bench, {}
    for call in kernels_in(iter([value])):
        if call.args and call.head in _INVERSES and not unknowns_in(bench, call):
            parts = value_at(bench, axis.formula("n*a/pi", n=_PARTS_OF_PI, a=call), {})
            if parts is not None and (count := parts.unique_fmpz()) is not None:
                angle = axis.formula("k*pi/n", k=int(count), n=_PARTS_OF_PI)
                if is_zero(bench, axis.formula("a - b", a=angle, b=call)):
                    images[call] = angle
    return axis.outwardly(value, images)


def _with_merged_logarithms(axis: Axis, value: Value) -> Value:
    """Write `log(12) - log(4)` as `log(3)`, and `log(4)` as `2*log(2)`."""
    top, bottom = axis.arithmetic.fraction(value)
    calls = [k for k in kernels_in(iter([top])) if k.head == "log" and _is_of_number(k)]
    exponents: dict[Value, fmpq] = defaultdict(fmpq)
    for monomial, weight in axis.collect(top, calls).items():
        if not monomial:
            continue
        (call, degree), *others = monomial
        number = argument(call)
        if others or degree > 1 or not (is_rational(weight) and is_rational(number)):
            return value
        for prime, count in prime_powers(number):
            exponents[prime] += count * weight
    powers = {p: int(n.p) for p, n in exponents.items() if isinstance(p, int)}
    common = gcd(*powers.values()) or 1
    if (
        not calls
        or sum(abs(n) * p.bit_length() for p, n in powers.items()) > common * _LARGEST_MERGED
    ):
        return value
    ratio = narrow_rational(
        prod((fmpq(p) ** (n // common) for p, n in powers.items()), start=fmpq(1))
    )
    text = "(r - n*log(1/u))/q" if ratio.numerator == 1 else "(r + n*log(u))/q"
    rest = axis.outwardly(top, dict.fromkeys(calls, 0))
    return axis.formula(text, r=rest, n=common, u=ratio, q=bottom)


def _with_logarithm_of_ratio(axis: Axis, value: Value) -> Value:
    """Write `log(b) - log(a)` as `log(b/a)`. In a real value, `a` and `b` have one sign."""
    calls = [kernel for kernel in kernels_in(iter([value])) if kernel.head == "log"]
    if len(calls) != 2 or not unknowns_in(axis.bench, *calls) or is_complex(axis.bench, value):
        return value
    first, second = sorted(
        calls, key=lambda k: leads_negative(axis.arithmetic, axis.partial(value, k))
    )
    weight = axis.partial(value, first)
    factors = kernels_in(iter([weight]))
    is_real = all(
        k.args is None or (k.head == "expt" and not unknowns_in(axis.bench, k)) for k in factors
    )
    if not is_real or axis.total([weight, axis.partial(value, second)]) != 0:
        return value
    merged = axis.formula("log(b/a)", b=argument(first), a=argument(second))
    return axis.outwardly(value, {first: merged, second: 0})


def _with_fewer_gammas(axis: Axis, value: Value) -> Value:
    """Use the recurrence of `gamma`, and Euler's reflection formula."""
    calls = [kernel for kernel in kernels_in(iter([value])) if kernel.head == "gamma"]
    for first, second in permutations(calls, 2):
        u, v = argument(first), argument(second)
        gap, total = axis.formula("v - u", u=u, v=v), axis.total([u, v])
        if isinstance(gap, int) and 0 < gap < _FURTHEST_SHIFT:
            image = axis.arithmetic.product([first, *[axis.total([u, k]) for k in range(gap)]])
        elif isinstance(total, int) and 0 < total < _FURTHEST_SHIFT:
            rise = axis.arithmetic.product(axis.formula("k - u", k=k, u=u) for k in range(1, total))
            image = axis.formula("r*pi/(sin(pi*u)*g)", r=rise, u=u, g=first)
        else:
            continue
        shorter = axis.outwardly(value, {second: image})
        if not occurs(first, shorter):
            return _with_fewer_gammas(axis, shorter)
    return value


def _is_of_number(call: Kernel) -> bool:
    return call.args is not None and is_rational(call.args[0]) and call.args[0] > 0


def _with_signs_as_quotients(axis: Axis, value: Value) -> Value:
    """Write `sign(u)` as `abs(u)/u`, or as `u/abs(u)` if that cancels."""
    for call in kernels_in(iter([value])):
        if is_call(call, "sign"):
            bottom, u = axis.arithmetic.fraction(value)[1], argument(call)
            cancels = axis.arithmetic.fraction(axis.formula("q/u", q=bottom, u=u))[1] == 1
            sign = axis.formula("u/abs(u)" if cancels else "abs(u)/u", u=u)
            value = axis.outwardly(value, {call: sign})
    return value


_STEPS = (
    _with_known_angles,
    _with_merged_logarithms,
    _with_logarithm_of_ratio,
    _with_fewer_gammas,
    _with_signs_as_quotients,
)
