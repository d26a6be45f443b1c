"""Of the many antiderivatives and their many spellings, the one that REDUCE gives.

Each step adds at most a constant. Definite integrals and `odesolve` do without them, since the
plainer forms are more often real and continuous.
"""

from __future__ import annotations

from collections.abc import Callable

from modes.kernel import Kernel, is_call, occurs
from modes.value import Expression, Value
from reduce_py.algebra.arguments import content_factors, is_one_term
from reduce_py.algebra.univariate import coefficients, degree
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.integrals.radicals import radicand
from reduce_py.packages.calculus.integrals.waves import CIRCULAR_FUNCTIONS, without_even_squares
from reduce_py.packages.calculus.signs import either_root, likely_sign
from reduce_py.packages.calculus.trigonometry import HYPERBOLIC_AS_POWERS, rewritten

_BY_HALF_ANGLE = {
    "log(1 + sin(u))": "2*log(t + 1) - log(t^2 + 1)",
    "log(1 - sin(u))": "2*log(t - 1) - log(t^2 + 1)",
    "log(1 + cos(u))": "-log(t^2 + 1)",
    "log(1 - cos(u))": "2*log(t) - log(t^2 + 1)",
    "log(sin(u))": "log(t) - log(t^2 + 1)",
    "log(cos(u))": "log(t - 1) + log(t + 1) - log(t^2 + 1)",
    "log(cot(u)^2 + 1)": "2*log(t^2 + 1) - 2*log(t)",
}
_BY_OWN_INVERSE = {
    "acot": ("atan(u)", "-acot(u)"),
    "atanh": ("log(u + 1)", "2*atanh(u) + log(u - 1)"),
}


def in_reduces_form(axis: Axis, found: Value, integrand: Value) -> Value:
    for step in _STEPS:
        found = step(axis, found, integrand)
    return found


def _new_summands(axis: Axis, found: Value, integrand: Value, *heads: str) -> list[Kernel]:
    calls = [k for k in axis.functions(found) if k.head in heads and not occurs(k, integrand)]
    return [call for call in calls if axis.is_summand(call, found)]


def _with_half_angle_logarithms(axis: Axis, found: Value, integrand: Value) -> Value:
    """The integral of `csc(u)` is `log(tan(u/2))`."""
    logarithms = _new_summands(axis, found, integrand, "log")
    calls = [kernel for kernel in axis.functions(integrand) if kernel.head in CIRCULAR_FUNCTIONS]
    if not (
        logarithms and calls and is_one_term(axis.arithmetic, axis.formula("1/f", f=integrand))
    ):
        return found
    u, images = argument(calls[0]), {}
    for pattern, text in _BY_HALF_ANGLE.items():
        if (kernel := axis.formula(pattern, u=u)) in logarithms and isinstance(kernel, Kernel):
            images[kernel] = axis.formula(text, t=axis.formula("tan(u/2)", u=u))
    is_wanted = len(images) > 1 or calls[0].head == "cot"
    return axis.bench.replaced(found, images) if is_wanted else found


def _with_own_inverses(axis: Axis, found: Value, integrand: Value) -> Value:
    """The integral of `x*acot(x)` has no `atan(x)` in it."""
    images: dict[Kernel, Value] = {}
    for call in axis.functions(integrand):
        if call.head in _BY_OWN_INVERSE:
            old, new = (axis.formula(text, u=argument(call)) for text in _BY_OWN_INVERSE[call.head])
            images |= {
                k: new for k in _new_summands(axis, found, integrand, "atan", "log") if k is old
            }
    return axis.outwardly(found, images)


def _without_new_tangents(axis: Axis, found: Value, integrand: Value) -> Value:
    """The integral of `1/cos(u)^2` is `sin(u)/cos(u)`."""
    given = axis.functions(integrand)
    angles = {kernel.args for kernel in given if kernel.head in ("sin", "cos", "sec", "csc")}
    tangents = [k for k in axis.functions(found) if k.head == "tan" and k.args in angles]
    if not tangents or not set(tangents).isdisjoint(given):
        return found
    images = {k: axis.formula("sin(u)/cos(u)", u=argument(k)) for k in tangents}
    return without_even_squares(axis, axis.outwardly(found, images))


def _without_new_cosines_below(axis: Axis, found: Value, integrand: Value) -> Value:
    """The integral of `1/sin(u)^3` is over `sin(u)^2`."""
    below = axis.functions(axis.arithmetic.fraction(found)[1])
    is_new = any(kernel.head == "cos" and not occurs(kernel, integrand) for kernel in below)
    has_sines = any(kernel.head == "sin" for kernel in axis.functions(integrand))
    return without_even_squares(axis, found) if is_new and has_sines else found


def _with_split_logarithms(axis: Axis, found: Value, integrand: Value) -> Value:
    """Take apart the logarithm of a quotient, and of `e^(2*x) - 1`."""
    images = {}
    for call in _new_summands(axis, found, integrand, "log"):
        top, bottom = axis.arithmetic.fraction(argument(call))
        kernels = axis.varying(argument(call))
        if (kernels == [axis.x] and not axis.is_constant(bottom)) or all(
            map(axis.is_exponential, kernels)
        ):
            factors = [*axis.factors(top), *[(base, -n) for base, n in axis.factors(bottom)]]
            images[call] = axis.total([axis.formula("n*log(u)", n=n, u=u) for u, n in factors])
    return axis.outwardly(found, images)


def _with_hyperbolic_powers_opened(axis: Axis, found: Value, integrand: Value) -> Value:
    """The integral of `cosh(u)^2` is written in exponentials."""
    top = axis.arithmetic.fraction(integrand)[0]
    match axis.functions(integrand):
        case [call] if call.head in HYPERBOLIC_AS_POWERS and degree(axis.arithmetic, top, call) > 1:
            return rewritten(axis.bench, found, HYPERBOLIC_AS_POWERS)
    return found


def _with_scaled_logarithms(axis: Axis, found: Value, integrand: Value) -> Value:
    """The integral of `1/sqrt(x^2 + c^2)` is `log((sqrt(x^2 + c^2) + x)/c)`."""
    images = {}
    for call in _new_summands(axis, found, integrand, "log"):
        inside = argument(call)
        roots = [kernel for kernel in axis.functions(inside) if radicand(kernel) is not None]
        if len(roots) != 1:
            continue
        conjugate = axis.outwardly(inside, {roots[0]: axis.arithmetic.minus(roots[0])})
        if axis.is_constant(norm := axis.formula("u*v", u=inside, v=conjugate)):
            size = axis.arithmetic.times(likely_sign(axis.bench, norm), norm)
            images[call] = axis.formula("log(u/c)", u=inside, c=either_root(axis.bench, size))
    return axis.bench.replaced(found, images) if images else found


def _with_split_roots(axis: Axis, found: Value, integrand: Value) -> Value:
    """Either root of a constant `a*b` serves, so it may be `sqrt(a)*sqrt(b)`."""
    images = {}
    for kernel in found.kernels if isinstance(found, Expression) else ():
        base = radicand(kernel)
        if base is None or not axis.is_constant(base) or occurs(kernel, integrand):
            continue
        number, factors = content_factors(base)
        if number > 0 and len(factors) > 1 and is_one_term(axis.arithmetic, base):
            roots = [axis.formula("sqrt(f)^n", f=f, n=n) for f, n in [(number, 1), *factors]]
            images[kernel] = axis.arithmetic.product(roots)
    # An arcsine depends on which root is meant.
    is_safe = images and not any(is_call(kernel, "asin") for kernel in axis.functions(found))
    return axis.bench.replaced(found, images) if is_safe else found


def _with_constant_of_quotient(axis: Axis, found: Value, integrand: Value) -> Value:
    """The numerator lacks the denominator's second power: `x/(x + 1)`, not `-1/(x + 1)`."""
    arithmetic = axis.arithmetic
    if is_one_term(arithmetic, arithmetic.fraction(found)[1]):
        return found
    others = _new_summands(axis, found, integrand, "log", "atan")
    plain = axis.outwardly(found, dict.fromkeys(others, 0))
    top, bottom = arithmetic.fraction(plain)
    if len(kernels := axis.varying(bottom)) != 1 or not set(axis.functions(top)) <= set(kernels):
        return found
    above, below = (coefficients(arithmetic, side, kernels[0]) for side in (top, bottom))
    second = max(below.keys() - {max(below)}, default=-1)
    if second not in above or not axis.is_constant(above[second]):
        return found
    return axis.formula("f - a/b", f=found, a=above[second], b=below[second])


def _with_roots_above(axis: Axis, found: Value, integrand: Value) -> Value:
    """Write `1/sqrt(u)` as `sqrt(u)/u`, unless `u` is linear, or is like `1 - x^2`."""
    for root in axis.functions(bottom := axis.arithmetic.fraction(found)[1]):
        base = radicand(root)
        if base is None or axis.of_degree(base, 1):
            continue
        is_arch = (abc := axis.of_degree(base, 2)) and likely_sign(axis.bench, abc[0]) < 0
        if not is_arch and list(coefficients(axis.arithmetic, bottom, root)) == [1]:
            found = axis.formula("f*r^2/u", f=found, r=root, u=base)
    return found


def _with_constant_of_sines(axis: Axis, found: Value, integrand: Value) -> Value:
    """The integral of an odd power of `sin(u)` is 0 where `u` is."""
    cosines = [kernel for kernel in axis.functions(found) if kernel.head == "cos"]
    if len(cosines) != 1 or not axis.is_constant(axis.arithmetic.fraction(found)[1]):
        return found
    weights = {part: c for c, part in axis.terms(found)}
    if axis.formula("c*sin(u)^2", c=cosines[0], u=argument(cosines[0])) not in weights:
        return found
    return axis.formula("f - c", f=found, c=weights.get(cosines[0], 0))


_STEPS: tuple[Callable[[Axis, Value, Value], Value], ...] = (
    _with_half_angle_logarithms,
    _with_own_inverses,
    _without_new_tangents,
    _without_new_cosines_below,
    _with_split_logarithms,
    _with_hyperbolic_powers_opened,
    _with_scaled_logarithms,
    _with_split_roots,
    _with_roots_above,
    _with_constant_of_quotient,
    _with_constant_of_sines,
)
