"""Tidy the value of a definite integral."""

from __future__ import annotations

from collections import defaultdict
from math import gcd, prod

from flint import fmpq

from modes.arithmetic import is_rational
from modes.kernel import Kernel, is_call
from modes.rational import narrow_rational
from modes.value import Value, kernels_in
from reduce_py.algebra.arguments import prime_powers
from reduce_py.algebra.sampling import is_zero, unknowns_in, value_at
from reduce_py.packages.calculus.axis import Axis, argument

_INVERSES = ("asin", "acos", "atan")
_PARTS_OF_PI = 120
_LARGEST_MERGED = 200
"""In bits."""


def tidied(axis: Axis, value: Value) -> Value:
    for step in (_with_known_angles, _with_merged_logarithms, _with_signs_as_quotients):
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
