"""Antiderivatives that need no search. Each method takes a rational function times another part."""

from __future__ import annotations

from collections.abc import Iterator

from flint import fmpq

from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.packages.calculus import taylor
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import Candidate, fit
from reduce_py.packages.calculus.power_rule import by_power_rule
from reduce_py.packages.calculus.signs import either_root, evident_sign, likely_sign
from reduce_py.packages.calculus.trigonometry import FAMILIES, expanded, waves


def of_rational(axis: Axis, rational: Value) -> Value | None:
    """A rational part by Ostrogradsky's method, and a logarithm or arctangent for each factor."""
    arithmetic, (whole, proper) = axis.arithmetic, axis.polynomial_part(rational)
    factors = axis.factors(arithmetic.fraction(proper)[1])
    repeated = arithmetic.product(arithmetic.power(base, n - 1) for base, n in factors)
    trials = [arithmetic.quotient(p, repeated) for p in axis.powers(axis.degree(repeated) - 1)]
    candidates = [Candidate(trial, axis.slope(trial)) for trial in trials]
    for base, _ in factors:
        share = arithmetic.quotient(axis.slope(base), base)
        candidates.append(Candidate(axis.bench.call("log", base), share))
        if quadratic := axis.of_degree(base, 2):
            term = _over_quadratic(axis, *quadratic)
            candidates.append(Candidate(term, arithmetic.quotient(1, base)))
    found = fit(axis, proper, candidates)
    return None if found is None else axis.total([by_power_rule(arithmetic, whole, axis.x), found])


def _over_quadratic(axis: Axis, a: Value, b: Value, c: Value) -> Value:
    discriminant = axis.formula("b^2 - 4*a*c", a=a, b=b, c=c)
    sign = (
        likely_sign(axis.bench, discriminant)
        if b == 0
        else evident_sign(axis.bench, discriminant) or -1
    )
    root = either_root(axis.bench, axis.arithmetic.times(sign, discriminant))
    if sign < 0:
        return axis.formula("2*atan((2*a*x + b)/r)/r", a=a, b=b, r=root)
    near, far = (
        _primitive(axis, axis.formula("2*a*x + b + s*r", a=a, b=b, s=s, r=root)) for s in (-1, 1)
    )
    return axis.formula("(log(u) - log(v))/r", u=near, v=far, r=root)


def _primitive(axis: Axis, value: Value) -> Value:
    """Drop the constant factors of what goes into a logarithm, but keep its sign."""
    top = axis.arithmetic.fraction(value)[0]
    varying = axis.arithmetic.product(axis.arithmetic.power(*pair) for pair in axis.factors(top))
    return axis.arithmetic.times(
        likely_sign(axis.bench, axis.formula("a/b", a=top, b=varying)), varying
    )


def of_waves(axis: Axis, rational: Value, other: Value) -> Value | None:
    """A polynomial times `e^(a*x)` times powers of `sin` and `cos`, or of `sinh` and `cosh`."""
    arithmetic = axis.arithmetic
    top = arithmetic.fraction(other)[0]
    calls = [kernel for kernel in axis.functions(top) if kernel.head in FAMILIES]
    growing = other.substitute(dict.fromkeys(calls, 1), arithmetic)
    if axis.polynomial(rational) is None or not all(
        map(axis.is_exponential, axis.varying(growing))
    ):
        return None
    rate = axis.formula("d/g", d=axis.slope(growing), g=growing)
    angles = {angle for call in calls for angle in call.args or ()}
    is_linear = axis.is_constant(rate) and all(axis.of_degree(angle, 1) for angle in angles)
    if not is_linear or len({FAMILIES[call.head] for call in calls}) > 1:
        return None
    parts = []
    for (name, angle), weight in waves(
        axis.bench, arithmetic.quotient(other, growing), calls
    ).items():
        amplitudes = _by_parts(axis, arithmetic.times(weight, rational), rate, name, angle)
        if amplitudes is None:
            return None
        for function, amplitude in zip(FAMILIES[name][:2], amplitudes, strict=True):
            parts.append(arithmetic.times(amplitude, _in_angles(axis, function, angle, angles)))
    return axis.formula("g*s", g=growing, s=arithmetic.total(parts))


def _by_parts(
    axis: Axis, polynomial: Value, rate: Value, name: str, angle: Value
) -> tuple[Value, Value] | None:
    """Return the polynomials that multiply the odd and the even function in the antiderivative."""
    family, frequency = FAMILIES[name], axis.slope(angle)
    odd, even = (1, 0) if name == family.odd else (0, 1)
    if rate == 0 and frequency == 0:
        total = by_power_rule(axis.arithmetic, polynomial, axis.x)
        return axis.arithmetic.times(odd, total), axis.arithmetic.times(even, total)
    known = {"a": rate, "b": frequency, "s": family.sign}
    known["d"] = axis.formula("a^2 - s*b^2", **known)
    if known["d"] == 0:
        return None
    odds, evens = [], []
    while polynomial != 0:
        odd, even = (
            axis.formula(text, p=odd, q=even, **known)
            for text in ("(a*p - s*b*q)/d", "(a*q - b*p)/d")
        )
        odds.append(axis.arithmetic.times(polynomial, odd))
        evens.append(axis.arithmetic.times(polynomial, even))
        polynomial = axis.arithmetic.minus(axis.slope(polynomial))
    return axis.total(odds), axis.total(evens)


def _in_angles(axis: Axis, name: str, angle: Value, given: set[Value]) -> Value:
    """Call a function of an angle, in terms of the integrand's own angle if it has only one."""
    if len(given) != 1 or angle in given:
        return axis.bench.call(name, angle)
    (base,), symbol = given, axis.another()
    multiple = axis.formula("a/b*z", a=angle, b=base, z=symbol.x)
    return symbol.at(expanded(axis.bench, axis.bench.call(name, multiple)), base)


def _trials(axis: Axis, rational: Value, extra_degree: int) -> list[Value]:
    top, bottom = axis.arithmetic.fraction(rational)
    highest = max(axis.degree(top), axis.degree(bottom)) + extra_degree
    return [axis.arithmetic.quotient(power, bottom) for power in axis.powers(highest)]


def of_powers(axis: Axis, rational: Value, other: Value) -> Value | None:
    """Powers, exponentials and `abs` of rational functions: a multiple, or a special term."""
    rate = axis.formula("d/h", d=axis.slope(other), h=other)
    if any(k.head not in ("expt", "abs") for k in axis.varying(other)) or axis.functions(rate):
        return None
    extra_degree = axis.degree(axis.arithmetic.fraction(rate)[1]) + 1
    candidates = [
        Candidate(
            axis.arithmetic.times(trial, other),
            axis.formula("d + r*y", d=axis.slope(trial), r=rate, y=trial),
        )
        for trial in _trials(axis, rational, extra_degree)
    ]
    return fit(axis, rational, [*candidates, *_special_terms(axis, rational, other, rate)])


def _special_terms(axis: Axis, rational: Value, other: Value, rate: Value) -> Iterator[Candidate]:
    """Yield the terms that are not multiples of `other`, though their derivatives are."""
    if axis.is_constant(rate):
        for pole in axis.linear_zeros(axis.arithmetic.fraction(rational)[1]):
            term = axis.formula("h*ei(a*(x - p))", h=_height(axis, other, pole), a=rate, p=pole)
            yield Candidate(term, axis.formula("1/(x - p)", p=pole))
    elif line := axis.of_degree(rate, 1):
        sign, peak = likely_sign(axis.bench, line[0]), axis.formula("-b/a", a=line[0], b=line[1])
        root = either_root(axis.bench, axis.formula("s*a/2", s=sign, a=line[0]))
        text = f"h*sqrt(pi)*{'erf' if sign < 0 else 'erfi'}(r*(x - p))/(2*r)"
        yield Candidate(axis.formula(text, h=_height(axis, other, peak), r=root, p=peak), 1)
    else:
        for kernel in axis.varying(other):
            base, *exponent = kernel.args or ()
            share = axis.formula("1/(h*r)", h=other, r=kernel)
            if (
                exponent == [fmpq(1, 2)]
                and not axis.functions(share)
                and (abc := axis.of_degree(base, 2))
            ):
                yield Candidate(_over_root(axis, kernel, *abc), share)


def _height(axis: Axis, exponential: Value, point: Value) -> Value:
    """Evaluate at a point, with the exponents added first: `e^(1/2)/e^(1/4)` would not cancel."""
    rate = axis.formula("d/h", d=axis.slope(exponential), h=exponential)
    rise = axis.at(by_power_rule(axis.arithmetic, rate, axis.x), point)
    return axis.formula("h*e^r", h=axis.at(exponential, 0), r=rise)


def _over_root(axis: Axis, root: Kernel, a: Value, b: Value, c: Value) -> Value:
    if likely_sign(axis.bench, a) < 0:
        text = "asin((-2*a*x - b)/sqrt(b^2 - 4*a*c))/sqrt(-a)"
        return axis.formula(text, a=a, b=b, c=c)
    scale = either_root(axis.bench, a)
    inside = axis.formula("2*s*r + 2*a*x + b", s=scale, r=root, a=a, b=b)
    return axis.formula("log(u)/s", u=_primitive(axis, inside), s=scale)


def of_wave_over_poles(axis: Axis, rational: Value, other: Value) -> Value | None:
    """A rational function times one `sin` or `cos`, with `si` and `ci` for its poles."""
    if not (is_call(other, "sin") or is_call(other, "cos")):
        return None
    (angle,) = other.args
    calls = [axis.bench.call(name, angle) for name in ("sin", "cos")]
    terms = [axis.arithmetic.times(y, call) for y in _trials(axis, rational, 1) for call in calls]
    candidates = [Candidate(term, axis.slope(term)) for term in terms]
    line = axis.of_degree(angle, 1)
    for pole in axis.linear_zeros(axis.arithmetic.fraction(rational)[1]) if line else ():
        phase = axis.at(angle, pole)
        for call, text in zip(
            calls,
            ("cos(p)*si(u - p) + sin(p)*ci(u - p)", "cos(p)*ci(u - p) - sin(p)*si(u - p)"),
            strict=True,
        ):
            share = axis.formula("f/(x - p)", f=call, p=pole)
            candidates.append(Candidate(axis.formula(text, u=angle, p=phase), share))
    return fit(axis, axis.arithmetic.times(rational, other), candidates)


def of_series(axis: Axis, rational: Value, other: Value) -> Value | None:
    is_series = is_call(other, "taylor") and axis.is_constant(rational)
    found = taylor.integrate(axis, other) if is_series else None
    return None if found is None else axis.arithmetic.times(rational, found)


def of_logarithm_over_zero(axis: Axis, rational: Value, other: Value) -> Value | None:
    """`log(u)*df(u, x)/(u - 1)`, which is Spence's integrand."""
    if not is_call(other, "log"):
        return None
    (arg,) = other.args
    weight = axis.formula("r*(1 - u)/d", r=rational, u=arg, d=axis.slope(arg))
    return axis.formula("c*dilog(u)", c=weight, u=arg) if axis.is_constant(weight) else None


DIRECT_METHODS = (
    of_waves,
    of_powers,
    of_wave_over_poles,
    of_series,
    of_logarithm_over_zero,
)
