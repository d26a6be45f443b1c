"""Products of `sin` and `cos`, or of `sinh` and `cosh`, with rational functions and `e^(a*x)`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from modes.kernel import Kernel
from modes.value import Value, kernels_in
from reduce_py.algebra.arguments import E
from reduce_py.algebra.univariate import coefficients, degree
from reduce_py.packages.calculus.angles import Family
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.coefficients import Candidate, fit, trials
from reduce_py.packages.calculus.integrals.rational import of_rational
from reduce_py.packages.calculus.power_rule import by_power_rule
from reduce_py.packages.calculus.signs import either_root, is_complex, likely_sign
from reduce_py.packages.calculus.trigonometry import FAMILIES, expanded, square_of, waves

CIRCULAR_FUNCTIONS = frozenset({"sin", "cos", "tan", "cot", "sec", "csc"})

_OVER_POLE = {
    # The integral of the function of `u + p`, over `u`.
    "sin": "cos(p)*si(u) + sin(p)*ci(u)",
    "cos": "cos(p)*ci(u) - sin(p)*si(u)",
    "sinh": "cosh(p)*shi(u) + sinh(p)*chi(u)",
    "cosh": "cosh(p)*chi(u) + sinh(p)*shi(u)",
}
_OF_SQUARE = {
    # The integral of the function of `s*pi*u^2/2 + p`, where `s` is a sign.
    "sin": "s*cos(p)*fresnel_s(u) + sin(p)*fresnel_c(u)",
    "cos": "cos(p)*fresnel_c(u) - s*sin(p)*fresnel_s(u)",
}


def wave_factors(axis: Axis, value: Value) -> list[Kernel]:
    """Return the waves in a numerator, or none if they are not all of one family."""
    calls = [k for k in axis.functions(axis.arithmetic.fraction(value)[0]) if k.head in FAMILIES]
    return calls if len({FAMILIES[call.head] for call in calls}) == 1 else []


def without_even_squares(axis: Axis, value: Value) -> Value:
    """Write `cos(u)^2` as `1 - sin(u)^2`, and `cosh(u)^2` likewise."""
    sides = axis.arithmetic.fraction(value)
    squares = {
        call: square_of(axis.bench, call)
        for call in axis.functions(value)
        if call.head in ("cos", "cosh")
        and any(degree(axis.arithmetic, side, call) > 1 for side in sides)
    }
    return with_squares(axis, value, squares)


def with_squares(axis: Axis, value: Value, squares: Mapping[Kernel, Value]) -> Value:
    """Replace the squares of some kernels."""
    arithmetic = axis.arithmetic

    def reduced(side: Value) -> Value:
        for call, square in squares.items():
            if degree(arithmetic, side, call) > 1:
                side = arithmetic.total(
                    arithmetic.product([c, arithmetic.power(square, n // 2), call if n % 2 else 1])
                    for n, c in coefficients(arithmetic, side, call).items()
                )
        return side

    return axis.bench.settle(
        arithmetic.quotient(*map(reduced, arithmetic.fraction(value))) if squares else value
    )


def as_single_waves(axis: Axis, value: Value) -> Value:
    """Write products of `sin`, `cos` and `e^(i*u)` in a numerator as sums of single waves."""
    bench, arithmetic, turning = axis.bench, axis.arithmetic, {}
    for kernel in axis.functions(value):
        match kernel.head, kernel.args:
            case "expt", (base, u) if base is E and is_complex(bench, u):
                if not is_complex(bench, angle := axis.formula("u/i", u=u)):
                    turning[kernel] = angle
    for kernel, angle in turning.items():
        count = degree(arithmetic, arithmetic.fraction(value)[1], kernel)
        value = axis.formula("f*k^n*(cos(u) - i*sin(u))^n", f=value, k=kernel, n=count, u=angle)
        value = axis.outwardly(value, {kernel: axis.formula("cos(u) + i*sin(u)", u=angle)})
    (top, bottom), calls = arithmetic.fraction(value), wave_factors(axis, value)
    terms = [
        arithmetic.times(weight, bench.call(name, angle))
        for (name, angle), weight in waves(bench, top, calls).items()
    ]
    return axis.formula("a/b", a=arithmetic.total(terms), b=bottom)


def of_waves(axis: Axis, rational: Value, other: Value) -> Value | None:
    """A polynomial times `e^(a*x)` times powers of waves. The answer is in the same angles."""
    if _varies_below(axis, rational):
        return None
    arithmetic, calls = axis.arithmetic, wave_factors(axis, other)
    powers = tuple((k, degree(arithmetic, arithmetic.fraction(other)[0], k)) for k in calls)
    product = arithmetic.monomial(powers)
    growing = arithmetic.quotient(other, product)
    if not all(map(axis.is_exponential, axis.varying(growing))):
        return None
    rate = axis.rate(growing)
    speeds = {angle: axis.slope(angle) for angle in map(argument, calls)}
    if not all(map(axis.is_constant, [rate, *speeds.values()])):
        return None
    if rate == 0 and axis.is_constant(rational) and (power := _of_power_of_even(axis, powers)):
        return axis.formula("c*g*p", c=rational, g=growing, p=power)
    if product in (1, *calls):
        name, angle = (calls[0].head, argument(calls[0])) if calls else ("cos", 0)
        total = _of_one_wave(axis, rational, rate, name, angle, speeds.get(angle, 0))
    else:
        total = _of_product(axis, rational, rate, product, speeds)
    return None if total is None else axis.formula("g*s", g=growing, s=total)


def _of_power_of_even(axis: Axis, powers: Sequence[tuple[Kernel, int]]) -> Value | None:
    """`sin(u)*cos(u)^n`, whose integral is better left as a power of the cosine."""
    match sorted(powers, key=lambda power: power[0].head):
        case [(even, n), (odd, 1)] if even.args == odd.args:
            return axis.formula("c^n*s/(n*d)", c=even, n=n + 1, s=odd, d=axis.slope(even))
    return None


def _of_product(
    axis: Axis, polynomial: Value, rate: Value, product: Value, speeds: dict[Value, Value]
) -> Value | None:
    """Give each angle a name, so that the compound angles can be taken apart again."""
    bench, calls = axis.bench, axis.functions(product)
    names = {angle: Kernel(f"angle'{n}") for n, angle in enumerate(speeds)}
    named = {call: Kernel(call.head, (names[argument(call)],)) for call in calls}
    named_speeds = {names[angle]: speed for angle, speed in speeds.items()}
    parts = []
    for (name, angle), weight in waves(
        bench, bench.replaced(product, named), named.values()
    ).items():
        amplitude, speed = (
            axis.arithmetic.times(weight, polynomial),
            bench.replaced(angle, named_speeds),
        )
        parts.append(_of_one_wave(axis, amplitude, rate, name, angle, speed))
    if None in parts:
        return None
    top, bottom = axis.arithmetic.fraction(axis.total(parts))
    # Each coefficient goes by itself, since waves among the constants are not to be expanded.
    compound = [k for k in kernels_in(iter([top])) if not k.inner_kernels.isdisjoint(named_speeds)]
    opened = bench.replaced(top, {call: expanded(bench, call) for call in compound})
    back = {name: angle for angle, name in names.items()}
    return axis.formula("a/b", a=bench.replaced(opened, back), b=bottom)


def _of_one_wave(
    axis: Axis, polynomial: Value, rate: Value, name: str, angle: Value, speed: Value
) -> Value | None:
    """Integrate by parts until the polynomial is gone. The exponential is left out."""
    arithmetic, family = axis.arithmetic, FAMILIES[name]
    if rate == 0 and speed == 0:
        total = by_power_rule(arithmetic, polynomial, axis.x)
        return arithmetic.times(total, axis.bench.call(name, angle))
    known: dict[str, Value] = {"a": rate, "b": speed, "s": family.sign}
    known["d"] = axis.formula("a^2 - s*b^2", **known)
    if known["d"] == 0:
        return None
    weights: Sequence[Value] = (1, 0) if name == family.odd else (0, 1)
    terms = []
    odd, even = _pair(axis, family, angle)
    while polynomial != 0:
        p, q = weights
        weights = [axis.formula(f, p=p, q=q, **known) for f in ("(a*p - s*b*q)/d", "(a*q - b*p)/d")]
        terms.append(
            axis.formula("f*(p*u + q*v)", f=polynomial, p=weights[0], q=weights[1], u=odd, v=even)
        )
        polynomial = arithmetic.minus(axis.slope(polynomial))
    return axis.total(terms)


def _pair(axis: Axis, family: Family, angle: Value) -> tuple[Value, Value]:
    return axis.bench.call(family.odd, angle), axis.bench.call(family.even, angle)


def of_special_waves(axis: Axis, rational: Value, other: Value) -> Value | None:
    """A rational function times waves, with `si` and its kin for poles, or Fresnel's integrals."""
    calls = wave_factors(axis, other)
    if not calls or set(calls) != set(axis.varying(other)) or _varies_below(axis, other):
        return None
    if not all(axis.polynomial(argument(call)) for call in calls):
        return None
    parts = [
        _of_special_wave(axis, axis.arithmetic.times(weight, rational), name, angle)
        for (name, angle), weight in waves(axis.bench, other, calls).items()
    ]
    return None if None in parts else axis.total(parts)


def _varies_below(axis: Axis, value: Value) -> bool:
    return not axis.is_constant(axis.arithmetic.fraction(value)[1])


def _of_special_wave(axis: Axis, rational: Value, name: str, angle: Value) -> Value | None:
    integrand = axis.arithmetic.times(rational, axis.bench.call(name, angle))
    if axis.is_constant(angle):
        found, rest = of_rational(axis, integrand)
        return found if rest == 0 else None
    family = FAMILIES[name]
    pair = _pair(axis, family, angle)
    terms = [axis.arithmetic.times(y, call) for y in trials(axis, rational, 1) for call in pair]
    candidates = [Candidate(term, axis.slope(term)) for term in terms]
    for each in (family.odd, family.even):
        candidates += _special_terms(axis, rational, each, angle)
    return fit(axis, integrand, candidates)


def _special_terms(axis: Axis, rational: Value, name: str, angle: Value) -> Iterator[Candidate]:
    wave = axis.bench.call(name, angle)
    if axis.of_degree(angle, 1):
        for pole in axis.linear_zeros(axis.arithmetic.fraction(rational)[1]):
            phase = axis.at(angle, pole)
            term = axis.formula(
                _OVER_POLE[name], u=axis.arithmetic.difference(angle, phase), p=phase
            )
            yield Candidate(term, axis.formula("f/(x - p)", f=wave, p=pole))
    elif (abc := axis.of_degree(angle, 2)) and name in _OF_SQUARE:
        sign, vertex = likely_sign(axis.bench, abc[0]), axis.formula("-b/(2*a)", a=abc[0], b=abc[1])
        root = either_root(axis.bench, axis.formula("2*s*a", s=sign, a=abc[0]))
        u = axis.formula("r*(x - v)/sqrt(pi)", r=root, v=vertex)
        term = axis.formula(_OF_SQUARE[name], u=u, s=sign, p=axis.at(angle, vertex))
        yield Candidate(axis.formula("f*sqrt(pi)/r", f=term, r=root), wave)
