"""Integrals from 0 to infinity, or to 1, of a power times one or two functions of other powers.

The table has the integral of `x^(s - 1)` times each. A power of `log(x)` differentiates that by
`s`. Terms may diverge at 0 where their sum does not; then their poles in `s` cancel.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import gcd
from typing import NamedTuple

from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.univariate import coefficients, from_coefficients
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.integrals.gamma_poles import limit_at_zero, with_poles_outside
from reduce_py.packages.calculus.integrals.shapes import Shape, Unshapely, monomial, shape_of
from reduce_py.packages.calculus.integrals.waves import as_single_waves
from reduce_py.packages.calculus.limit_methods import ABOVE, native_limit
from reduce_py.packages.calculus.one_sided import Assumptions
from reduce_py.packages.calculus.signs import evident_sign, is_complex
from reduce_py.packages.calculus.trigonometry import HYPERBOLIC_AS_POWERS, rewritten
from reduce_py.packages.polynomials.partial_fractions import partial_fractions


class Transform(NamedTuple):
    value: str
    at_zero: str
    """What must be positive for the integral to converge at 0."""
    elsewhere: str = ""
    """What else must be, separated by commas."""


_TO_INFINITY = {
    "1": Transform("0", "0", "-s"),
    "e^(-a*x)": Transform("gamma(s)/a^s", "s", "a"),
    "(1 + a*x)^n": Transform("gamma(s)*gamma(-n - s)/(gamma(-n)*a^s)", "s", "a, -n - s"),
    "1/(1 - e^(a*x))": Transform("-gamma(s)*zeta(s)/a^s", "s - 1", "a"),
    "1/(1 - e^(a*x))^2": Transform("gamma(s)*(zeta(s - 1) - zeta(s))/a^s", "s - 2", "a"),
    "1/(1 + e^(a*x))": Transform("gamma(s)*(1 - 2/2^s)*zeta(s)/a^s", "s", "a"),
    "1/(1 + e^(a*x))^2": Transform(
        "gamma(s)*((1 - 2/2^s)*zeta(s) - (1 - 4/2^s)*zeta(s - 1))/a^s", "s", "a"
    ),
    "sin(b*x)": Transform("sign(b)*gamma(s)*sin(pi*s/2)/abs(b)^s", "s + 1", "1 - s"),
    "cos(b*x)": Transform("gamma(s)*cos(pi*s/2)/abs(b)^s", "s", "1 - s"),
    "atan(b*x)": Transform("-sign(b)*pi/(2*s*cos(pi*s/2)*abs(b)^s)", "s + 1", "-s"),
    "erf(b*x)": Transform("-sign(b)*gamma((s + 1)/2)/(sqrt(pi)*s*abs(b)^s)", "s + 1", "-s"),
    "log(1 + b*x)": Transform("pi/(s*sin(pi*s)*b^s)", "s + 1", "b, -s"),
    "besselj(n, b*x)": Transform(
        "sign(b)^n*(2/abs(b))^s*gamma((n + s)/2)/(2*gamma((n - s)/2 + 1))", "s + n", "3/2 - s"
    ),
    "bessely(n, b*x)": Transform(
        "-(2/b)^s*gamma((s + n)/2)*gamma((s - n)/2)*cos(pi*(s - n)/2)/(2*pi)",
        "s - abs(n)",
        "b, 3/2 - s",
    ),
    "besselk(n, b*x)": Transform("(2/b)^s*gamma((s + n)/2)*gamma((s - n)/2)/4", "s - abs(n)", "b"),
    "struveh(n, b*x)": Transform(
        "(2/b)^s*gamma((s + n)/2)*tan(pi*(s + n)/2)/(2*gamma((n - s)/2 + 1))",
        "s + n + 1",
        "b, 3/2 - s, 1 - n - s",
    ),
    "e^(-a*x)*sin(b*x)": Transform("gamma(s)*sin(s*atan(b/a))/(a^2 + b^2)^(s/2)", "s + 1", "a"),
    "e^(-a*x)*cos(b*x)": Transform("gamma(s)*cos(s*atan(b/a))/(a^2 + b^2)^(s/2)", "s", "a"),
}
_AT_ONE_POWER = {
    # The value of `s` for which alone the formula holds.
    "e^(-a*x^2)*cos(b*x)": {"1": "sqrt(pi)/(2*sqrt(a)*e^(b^2/(4*a)))"},
    "e^(-a*x^2)*sin(b*x)": {
        "0": "pi*erf(b/(2*sqrt(a)))/2",
        "1": "sqrt(pi)*erfi(b/(2*sqrt(a)))/(2*sqrt(a)*e^(b^2/(4*a)))",
    },
    "e^(-a*x)*besselj(n, b*x)": {
        "0": "((sqrt(a^2 + b^2) - a)/b)^n/n",
        "1": "((sqrt(a^2 + b^2) - a)/b)^n/sqrt(a^2 + b^2)",
    },
    "e^(-a*x^2)*besselj(n, b*x)": {"n + 2": "b^n/((2*a)^(n + 1)*e^(b^2/(4*a)))"},
}
_TO_ONE = {
    "1": Transform("1/s", "s"),
    "(1 - x)^n": Transform("gamma(s)*gamma(n + 1)/gamma(s + n + 1)", "s", "n + 1"),
}
_QUOTIENTS_AS_POWERS = {"sech": "2/(e^u + e^(-u))", "csch": "2/(e^u - e^(-u))"}
_MOST_DERIVATIVES = 20
_EPSILON = Kernel("epsilon'")


class _Match(NamedTuple):
    """The functions of a term, as the tables spell them once `x` stands for `x^power`."""

    key: str
    power: Value
    known: dict[str, Value]


def to_infinity(axis: Axis, integrand: Value) -> Value | None:
    return _by_terms(axis, integrand, _TO_INFINITY)


def to_one(axis: Axis, integrand: Value) -> Value | None:
    return _by_terms(axis, integrand, _TO_ONE)


def _by_terms(axis: Axis, integrand: Value, table: Mapping[str, Transform]) -> Value | None:
    near, values, is_delicate = Axis(axis.bench, _EPSILON), [], False
    try:
        for term in _terms(axis, integrand):
            shape = shape_of(axis, term)
            value, converges = _of_shape(shape, table)
            value = with_poles_outside(near, value)
            for _ in range(shape.logarithms):
                value = near.slope(value)
            values.append(axis.arithmetic.times(shape.constant, value))
            is_delicate |= not converges
    except Unshapely:
        return None
    if is_delicate and not _converges_at_zero(axis, integrand):
        return None
    return limit_at_zero(near, axis.total(values))


def _terms(axis: Axis, integrand: Value) -> Iterator[Value]:
    """Split into terms with one wave at most, and no product of sums of exponentials."""
    opened = rewritten(axis.bench, integrand, _QUOTIENTS_AS_POWERS | HYPERBOLIC_AS_POWERS)
    opened = as_single_waves(axis, opened)
    bottom = axis.arithmetic.fraction(opened)[1]
    sums = [base for base, _ in axis.factors(bottom) if not isinstance(base, Kernel)]
    exponentials = {k for base in sums for k in axis.varying(base) if axis.is_exponential(k)}
    parts = [opened]
    if len(exponentials) == 1:
        parts = _fractions(axis, *_with_growing(axis, opened, exponentials.pop()))
    return (axis.arithmetic.times(*term) for part in parts for term in axis.terms(part))


def _fractions(axis: Axis, value: Value, kernel: Kernel) -> list[Value]:
    """Return the partial fractions in the highest power of a kernel that a value is one in."""
    arithmetic, power = axis.arithmetic, axis.another()
    sides = [coefficients(arithmetic, side, kernel) for side in arithmetic.fraction(value)]
    step = gcd(*sides[0], *sides[1])
    top, bottom = (
        from_coefficients(arithmetic, {n // step: c for n, c in side.items()}, power.x)
        for side in sides
    )
    whole, fractions = partial_fractions(axis.bench, arithmetic.quotient(top, bottom), power.x)
    parts = [whole, *[axis.formula("a/b^n", a=a, b=b, n=n) for a, b, n in fractions]]
    return [power.at(part, arithmetic.power(kernel, step)) for part in parts]


def _with_growing(axis: Axis, value: Value, kernel: Kernel) -> tuple[Value, Kernel]:
    """In `x/sinh(a*x)`, unlike in `x/(e^(a*x) - 1)`, convergence does not make `a` positive."""
    rate, power = monomial(axis, argument(kernel))
    top = axis.arithmetic.fraction(value)[0]
    if evident_sign(axis.bench, rate) or 0 in coefficients(axis.arithmetic, top, kernel):
        return value, kernel
    ratio = axis.formula(
        "g/f", f=value, g=axis.outwardly(value, {kernel: axis.formula("1/k", k=kernel)})
    )
    growing = axis.formula("b^(abs(a)*x^k)", b=(kernel.args or ())[0], a=rate, k=power)
    if ratio not in (1, -1) or not isinstance(growing, Kernel):
        raise Unshapely("an exponential may grow or decay")
    sign = axis.bench.call("sign", rate) if ratio == -1 else 1
    return axis.formula("s*f", s=sign, f=axis.outwardly(value, {kernel: growing})), growing


def _of_shape(shape: Shape, table: Mapping[str, Transform]) -> tuple[Value, bool]:
    """Return the transform beside the power wanted, and whether the term converges at 0."""
    axis, (key, power, known) = shape.axis, _match(shape, is_to_one=table is _TO_ONE)
    sign = evident_sign(axis.bench, power, are_names_positive=True)
    if sign is None or (sign < 0 and table is _TO_ONE) or is_complex(axis.bench, shape.power):
        raise Unshapely("the power of the variable may have either sign")
    if any(is_complex(axis.bench, value) for value in known.values()):
        raise Unshapely("the conditions are for real parameters")
    s = axis.formula("(p + 1)/k", p=shape.power, k=power)
    if key not in table:
        if table is _TO_ONE or shape.logarithms:
            raise Unshapely("the table has no such functions")
        return axis.formula("v/abs(k)", v=_at_one_power(axis, key, s, known), k=power), True

    def may_hold(text: str) -> bool:
        margin = axis.formula(text, s=s, **known)
        return evident_sign(axis.bench, margin, are_names_positive=True) not in (0, -1)

    value, at_zero, elsewhere = table[key]
    converges = may_hold(at_zero)
    if not all(map(may_hold, filter(None, elsewhere.split(",")))) or (sign < 0 and not converges):
        raise Unshapely("the term diverges")
    beside = axis.formula("s + d/k", s=s, d=_EPSILON, k=power)
    return axis.formula(f"({value})/abs(k)", s=beside, k=power, **known), converges


def _at_one_power(axis: Axis, key: str, s: Value, known: dict[str, Value]) -> Value:
    """Differentiating by `a` raises the power of `x`, which gives the others that are known."""
    rate, step = Axis(axis.bench, Kernel("rate'")), 2 if "x^2" in key else 1
    margins = [
        known.get("a", 0),
        *[axis.formula("n + s", n=known[n], s=s) for n in known.keys() & {"n"}],
    ]
    if any(evident_sign(axis.bench, m, are_names_positive=True) in (0, -1) for m in margins):
        raise Unshapely("the term diverges")
    for lowest, text in reversed(_AT_ONE_POWER.get(key, {}).items()):
        count = axis.formula(f"(s - ({lowest}))/k", s=s, k=step, **known)
        if isinstance(count, int) and 0 <= count <= _MOST_DERIVATIVES:
            value = axis.formula(text, **known | {"a": rate.x})
            for _ in range(count):
                value = axis.arithmetic.minus(rate.slope(value))
            return rate.at(value, known["a"])
    raise Unshapely("the table has no such functions")


def _match(shape: Shape, *, is_to_one: bool) -> _Match:
    axis, found = shape.axis, [_match_base(shape.axis, *pair) for pair in shape.bases.items()]
    if shape.exponent != 0:
        rate, power = monomial(axis, axis.arithmetic.minus(shape.exponent))
        found.insert(0, _Match("e^(-a*x)", power, {"a": rate}))
    match found:
        case []:
            return _Match("1", 1, {})
        case [("(1 + a*x)^n", power, known)] if is_to_one and known["a"] == -1:
            return _Match("(1 - x)^n", power, known)
        case [only]:
            return only
        case [first, second] if first.known.keys().isdisjoint(second.known):
            ratio = axis.arithmetic.quotient(first.power, second.power)
            if ratio in (1, 2):
                key = first.key if ratio == 1 else first.key.replace("x", "x^2")
                return _Match(f"{key}*{second.key}", second.power, first.known | second.known)
    raise Unshapely("the table has no such product")


def _match_base(axis: Axis, base: Value, count: Value) -> _Match:
    if isinstance(base, Kernel):
        *orders, inside = base.args or ()
        if count != 1 or len(orders) > 1 or not all(map(axis.is_constant, orders)):
            raise Unshapely("the table has no such call")
        offset = 1 if base.head == "log" else 0
        scale, power = monomial(axis, axis.arithmetic.difference(inside, offset))
        key = f"{base.head}({'n, ' * len(orders)}{'1 + ' * offset}b*x)"
        return _Match(key, power, {"b": scale} | dict(zip("n", orders, strict=False)))
    rest = shape_of(axis, axis.arithmetic.difference(base, 1))
    if rest.exponent == 0:
        scale, power = monomial(axis, axis.arithmetic.difference(base, 1))
        return _Match("(1 + a*x)^n", power, {"a": scale, "n": count})
    if rest.bases or rest.power != 0 or rest.constant not in (1, -1) or count not in (-1, -2):
        raise Unshapely("the table has no such sum")
    rate, power = monomial(axis, rest.exponent)
    key = f"1/(1 {'+' if rest.constant == 1 else '-'} e^(a*x)){'^2' * (count == -2)}"
    return _Match(key, power, {"a": rate})


def _converges_at_zero(axis: Axis, integrand: Value) -> bool:
    """In these shapes a term goes as a power, times logarithms, so this limit decides."""
    scaled = axis.formula("x*f", f=integrand)
    return native_limit(axis, scaled, 0, ABOVE, Assumptions(axis.bench, are_allowed=False)) == 0
