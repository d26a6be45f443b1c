"""Changes of variable that may make an integrand simpler."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import gcd, lcm
from typing import NamedTuple

from flint import fmpq

from modes.arithmetic import is_scalar
from modes.kernel import Kernel, is_call, occurs
from modes.value import Value
from reduce_py.algebra.arguments import is_one_term
from reduce_py.algebra.univariate import coefficients
from reduce_py.packages.calculus.axis import Axis, argument, scalar_arguments
from reduce_py.packages.calculus.integrals.radicals import radicand
from reduce_py.packages.calculus.integrals.waves import CIRCULAR_FUNCTIONS
from reduce_py.packages.calculus.trigonometry import AS_QUOTIENTS, expanded, rewritten


class Change(NamedTuple):
    """An integrand in the new variable, and the images of kernels that undo the change."""

    integrand: Value
    back: Mapping[Kernel, Value]


_CIRCULAR_CHANGES = (
    # t, sin(u), cos(u), and the derivative of t by u
    ("sin(u)", "t", "sqrt(1 - t^2)", "sqrt(1 - t^2)"),
    ("cos(u)", "sqrt(1 - t^2)", "t", "-sqrt(1 - t^2)"),
    ("tan(u)", "t/sqrt(1 + t^2)", "1/sqrt(1 + t^2)", "1 + t^2"),
    ("tan(u/2)", "2*t/(1 + t^2)", "(1 - t^2)/(1 + t^2)", "(1 + t^2)/2"),
)
_INVERSES: dict[str, tuple[str, dict[str, str]]] = {
    # Where `t` is the function of `u`: what `u` is, and a root that is then rational.
    "log": ("e^t", {}),
    "asin": ("sin(t)", {"sqrt(1 - u^2)": "cos(t)"}),
    "acos": ("cos(t)", {"sqrt(1 - u^2)": "sin(t)"}),
    "atan": ("tan(t)", {"sqrt(1 + u^2)": "1/cos(t)"}),
    "asinh": ("sinh(t)", {"sqrt(u^2 + 1)": "cosh(t)"}),
    "acosh": ("cosh(t)", {"sqrt(u^2 - 1)": "sinh(t)"}),
}
_BETTER_WAYS_BACK = {
    # Where `t` is the function of `u`: what some of its functions are, but for constants.
    "sin": {"log(t - 1)": "log(1 - sin(u))"},
    "cos": {"log(t - 1)": "log(1 - cos(u))"},
    "tan": {"atan(t)": "u"},
    "cot": {"atan(t)": "-u"},
    "tanh": {"log(t - 1)": "-log(e^(2*u) + 1)", "log(t + 1)": "2*u - log(e^(2*u) + 1)"},
    "coth": {"log(t - 1)": "-log(e^(2*u) - 1)", "log(t + 1)": "2*u - log(e^(2*u) - 1)"},
}


def changes(axis: Axis, new: Axis, integrand: Value) -> Iterator[Change]:
    """Yield the integrand in terms of `new.x`, in each way that leaves no trace of `axis.x`."""
    for propose in _PROPOSALS:
        for change in propose(axis, new, integrand):
            if axis.is_constant(change.integrand):
                yield change


def undone(new: Axis, change: Change, found: Value) -> Value:
    """Write an antiderivative in the old variable again."""
    back, meaning = dict(change.back), change.back[new.x]
    if isinstance(meaning, Kernel) and meaning.head in _BETTER_WAYS_BACK:
        for pattern, text in _BETTER_WAYS_BACK[meaning.head].items():
            kernel = new.bench.formula(pattern, t=new.x)
            if isinstance(kernel, Kernel) and new.is_summand(kernel, found):
                back[kernel] = new.bench.formula(text, u=argument(meaning))
    if is_call(meaning, "expt"):
        base, exponent = meaning.args
        back.setdefault(Kernel("log", (new.x,)), new.formula("n*log(u)", n=exponent, u=base))
    return new.bench.replaced(found, back)


def _changed(
    axis: Axis, t: Kernel, integrand: Value, meaning: Value, images: Mapping[Kernel, Value]
) -> Change:
    divided = axis.formula("f/d", f=integrand, d=axis.slope(meaning))
    is_hopeless = axis.x in axis.varying(divided)
    return Change(divided if is_hopeless else axis.bench.replaced(divided, images), {t: meaning})


def _solved(
    axis: Axis, new: Axis, integrand: Value, meaning: Value, images: Mapping[Kernel, Value]
) -> Change:
    """Make a change for which `images` says what `x` is."""
    changed = axis.bench.replaced(integrand, images)
    return Change(axis.formula("f*d", f=changed, d=new.slope(images[axis.x])), {new.x: meaning})


def _inner_functions(axis: Axis, new: Axis, integrand: Value) -> Iterator[Change]:
    """Try each function in the integrand as the variable, and then each argument."""
    t, functions = new.x, [k for k in axis.all_functions(integrand) if not axis.is_unknown(k)]
    has_bare_x = axis.x in axis.varying(integrand)
    for kernel in functions:
        if not (
            has_bare_x and kernel.head in CIRCULAR_FUNCTIONS and axis.of_degree(argument(kernel), 1)
        ):
            yield _changed(axis, t, integrand, kernel, {kernel: t})
    for args in dict.fromkeys(kernel.args for kernel in functions):
        if args and len(args) == 1 and is_scalar(args[0]) and not axis.of_degree(args[0], 1):
            images = {k: axis.bench.call(k.head, t) for k in functions if k.args == args}
            yield _changed(axis, t, integrand, args[0], images)


def _power_of_x(axis: Axis, new: Axis, integrand: Value) -> Iterator[Change]:
    """Take `x^n` if `x` times the integrand has only powers of that."""
    scaled, t = axis.formula("x*f", f=integrand), new.x
    if (step := _common_power(axis, scaled)) > 1:
        changed = axis.at(scaled, axis.formula("t^(1/n)", t=t, n=step))
        power = axis.arithmetic.power(axis.x, step)
        back = {t: power, Kernel("log", (t,)): axis.formula("n*log(x)", n=step)}
        yield Change(axis.formula("f/(n*t)", f=changed, n=step, t=t), back)


def _common_power(axis: Axis, value: Value) -> int:
    functions = axis.all_functions(value)
    if any(axis.is_unknown(kernel) or kernel.head == "taylor" for kernel in functions):
        return 1
    values = [value, *[arg for kernel in functions for arg in scalar_arguments(kernel)]]
    sides = [side for value in values for side in axis.arithmetic.fraction(value)]
    return gcd(*[n for side in sides for n in coefficients(axis.arithmetic, side, axis.x)])


def _roots(axis: Axis, integrand: Value) -> Iterator[tuple[Value, int, dict[Kernel, int]]]:
    """Yield each radicand, the index of a root of it, and its roots as powers of that one."""
    roots: dict[Value, dict[Kernel, fmpq]] = {}
    for kernel in axis.all_functions(integrand):
        if is_call(kernel, "expt") and isinstance(exponent := kernel.args[1], fmpq):
            roots.setdefault(kernel.args[0], {})[kernel] = exponent
    for base, exponents in roots.items():
        index = lcm(*[int(exponent.q) for exponent in exponents.values()])
        yield base, index, {k: int((exponent * index).p) for k, exponent in exponents.items()}


def _root_of_line(axis: Axis, new: Axis, integrand: Value) -> Iterator[Change]:
    """Take the root of `(a*x + b)/(c*x + d)` of which all its other roots are powers."""
    for base, index, powers in _roots(axis, integrand):
        relation = axis.formula("u - t^n", u=base, t=new.x, n=index)
        if line := axis.of_degree(axis.arithmetic.fraction(relation)[0], 1):
            images = {kernel: axis.arithmetic.power(new.x, n) for kernel, n in powers.items()}
            images[axis.x] = axis.formula("-b/a", a=line[0], b=line[1])
            yield _solved(axis, new, integrand, axis.formula("u^(1/n)", u=base, n=index), images)


def _fractional_argument(axis: Axis, new: Axis, integrand: Value) -> Iterator[Change]:
    """Take an argument `(a*x + b)/(c*x + d)`, if it is the only one."""
    match list(dict.fromkeys(map(argument, axis.all_functions(integrand)))):
        case [u] if not axis.is_constant(axis.arithmetic.fraction(u)[1]):
            relation = axis.formula("u - t", u=u, t=new.x)
            if line := axis.of_degree(axis.arithmetic.fraction(relation)[0], 1):
                yield _solved(
                    axis, new, integrand, u, {axis.x: axis.formula("-b/a", a=line[0], b=line[1])}
                )


def _root_of_binomial(axis: Axis, new: Axis, integrand: Value) -> Iterator[Change]:
    """Take `(a*x^n + b)^(1/q)/x^(n/q)`, which is the last of Chebyshev's three cases."""
    for base, index, powers in _roots(axis, integrand):
        parts = axis.polynomial(base) or {}
        if len(parts) != 2 or 0 not in parts or (n := max(parts)) % index:
            continue
        if not all(
            is_one_term(axis.arithmetic, axis.formula("1/h", h=h))
            for _, h in axis.groups(integrand)
        ):
            continue
        known = {"t": new.x, "a": parts[n], "b": parts[0], "q": index, "m": n // index, "n": n}
        images = {k: axis.formula("(t*x^m)^p", p=p, **known) for k, p in powers.items()}
        scaled = axis.formula("x*f", f=axis.bench.replaced(integrand, images))
        if not axis.functions(scaled) and _common_power(axis, scaled) % n == 0:
            power = new.another()
            of_power = axis.at(scaled, axis.formula("y^(1/n)", y=power.x, n=n))
            changed = power.at(of_power, axis.formula("b/(t^q - a)", **known))
            yield Change(
                axis.formula("-f*q*t^(q - 1)/(n*(t^q - a))", f=changed, **known),
                {new.x: axis.formula("u^(1/q)/x^m", u=base, **known)},
            )


def _centre_of_quadratic(axis: Axis, new: Axis, integrand: Value) -> Iterator[Change]:
    """Complete the square under a root, which makes it a binomial."""
    match [radicand(kernel) for kernel in axis.all_functions(integrand)]:
        case [quadratic] if quadratic and (abc := axis.of_degree(quadratic, 2)) and abc[1] != 0:
            shift = axis.formula("b/(2*a)", a=abc[0], b=abc[1])
            images = {axis.x: axis.arithmetic.difference(new.x, shift)}
            yield _solved(axis, new, integrand, axis.total([axis.x, shift]), images)


def _circular(axis: Axis, new: Axis, integrand: Value) -> Iterator[Change]:
    """Make a function of `sin` and `cos` a function of `t`, with no new root in it."""
    bench, t = axis.bench, new.x
    if axis.x in axis.varying(integrand):
        return
    integrand = rewritten(bench, integrand, AS_QUOTIENTS)
    if len(_angles(axis, integrand)) > 1:
        integrand = expanded(bench, integrand)
    angles = _angles(axis, integrand)
    if len(angles) != 1 or not (line := axis.of_degree(angles[0], 1)):
        return
    calls = [Kernel(name, (angles[0],)) for name in ("sin", "cos")]
    is_rational = set(axis.varying(integrand)) <= set(calls)
    for meaning, *texts in _CIRCULAR_CHANGES if is_rational else _CIRCULAR_CHANGES[:-1]:
        sine, cosine, speed = (bench.formula(text, t=t) for text in texts)
        changed = bench.replaced(integrand, dict(zip(calls, (sine, cosine), strict=True)))
        changed = bench.formula("f/(d*a)", f=changed, d=speed, a=line[0])
        if not any(occurs(root, changed) for root in new.functions(axis.total([sine, cosine]))):
            yield Change(changed, {t: bench.formula(meaning, u=angles[0])})
            return


def _angles(axis: Axis, value: Value) -> list[Value]:
    calls = [kernel for kernel in axis.all_functions(value) if kernel.head in ("sin", "cos")]
    return list(dict.fromkeys(map(argument, calls)))


_PROPOSALS = (
    _inner_functions,
    _power_of_x,
    _root_of_line,
    _circular,
    _fractional_argument,
    _root_of_binomial,
    _centre_of_quadratic,
)


def inversions(axis: Axis, new: Axis, integrand: Value) -> Iterator[Change]:
    """Yield the changes that trade a function for its inverse, and so could undo one another."""
    functions = axis.all_functions(integrand)
    if any(map(axis.is_unknown, functions)):
        return
    for kernel in functions:
        if is_call(kernel, "expt") and axis.is_exponential(kernel):
            u, roots = kernel.args[1], dict[str, str]()
            inverse = axis.formula("log(t)/log(b)", t=new.x, b=kernel.args[0])
        elif kernel.head in _INVERSES:
            u, (text, roots) = argument(kernel), _INVERSES[kernel.head]
            inverse = axis.formula(text, t=new.x)
        else:
            continue
        if line := axis.of_degree(u, 1):
            images = {
                kernel: new.x,
                axis.x: axis.formula("(v - b)/a", v=inverse, a=line[0], b=line[1]),
            }
            for root, text in roots.items():
                if isinstance(radical := axis.formula(root, u=u), Kernel):
                    images[radical] = axis.formula(text, t=new.x)
            yield _solved(axis, new, integrand, kernel, images)
