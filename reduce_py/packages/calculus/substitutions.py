"""Changes of variable that may make an integrand simpler."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import gcd, lcm
from typing import NamedTuple

from flint import fmpq

from modes.arithmetic import is_scalar
from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.algebra.univariate import coefficients
from reduce_py.packages.calculus.axis import Axis, scalar_arguments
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


def changes(axis: Axis, new: Axis, integrand: Value) -> Iterator[Change]:
    """Yield the integrand in terms of `new.x`, in each way that leaves no trace of `axis.x`."""
    for propose in (_inner_functions, _power_of_x, _root_of_line, _circular):
        for change in propose(axis, new.x, integrand):
            if axis.is_constant(change.integrand):
                yield change


def _changed(
    axis: Axis, t: Kernel, integrand: Value, meaning: Value, images: Mapping[Kernel, Value]
) -> Change:
    divided = axis.formula("f/d", f=integrand, d=axis.slope(meaning))
    return Change(axis.bench.replaced(divided, images), _way_back(axis, t, meaning))


def _way_back(axis: Axis, t: Kernel, meaning: Value) -> dict[Kernel, Value]:
    """Return the image of `t`, and better ones than that would give for some of its functions."""
    back = {t: meaning}
    if is_call(meaning, "tan"):
        back[Kernel("atan", (t,))] = meaning.args[0]
    elif any(is_call(meaning, bounded) for bounded in ("sin", "cos", "tanh")):
        back[axis.formula("log(t - 1)", t=t)] = axis.formula("log(1 - u)", u=meaning)
    return back


def _inner_functions(axis: Axis, t: Kernel, integrand: Value) -> Iterator[Change]:
    """Try each function in the integrand as the variable, and then each argument."""
    functions = [k for k in axis.all_functions(integrand) if not axis.is_unknown(k)]
    for kernel in functions:
        yield _changed(axis, t, integrand, kernel, {kernel: t})
    for args in dict.fromkeys(kernel.args for kernel in functions):
        if args and len(args) == 1 and is_scalar(args[0]) and not axis.of_degree(args[0], 1):
            images = {k: axis.bench.call(k.head, t) for k in functions if k.args == args}
            yield _changed(axis, t, integrand, args[0], images)


def _power_of_x(axis: Axis, t: Kernel, integrand: Value) -> Iterator[Change]:
    """Take `x^n` if `x` times the integrand has only powers of that."""
    scaled = axis.formula("x*f", f=integrand)
    functions = axis.all_functions(scaled)
    if any(map(axis.is_unknown, functions)) or any(is_call(k, "taylor") for k in functions):
        return
    values = [scaled, *[arg for kernel in functions for arg in scalar_arguments(kernel)]]
    sides = [side for value in values for side in axis.arithmetic.fraction(value)]
    step = gcd(*[n for side in sides for n in coefficients(axis.arithmetic, side, axis.x)])
    if step > 1:
        changed = axis.at(scaled, axis.formula("t^(1/n)", t=t, n=step))
        power = axis.arithmetic.power(axis.x, step)
        back = {t: power, Kernel("log", (t,)): axis.formula("n*log(x)", n=step)}
        yield Change(axis.formula("f/(n*t)", f=changed, n=step, t=t), back)


def _root_of_line(axis: Axis, t: Kernel, integrand: Value) -> Iterator[Change]:
    """Take the root of `a*x + b` of which all its other roots are powers."""
    roots: dict[Value, dict[Kernel, fmpq]] = {}
    for kernel in axis.all_functions(integrand):
        if kernel.args and kernel.head == "expt" and isinstance(kernel.args[1], fmpq):
            roots.setdefault(kernel.args[0], {})[kernel] = kernel.args[1]
    for base, exponents in roots.items():
        if line := axis.of_degree(base, 1):
            order = lcm(*[int(exponent.q) for exponent in exponents.values()])
            known = {"t": t, "n": order, "a": line[0], "b": line[1]}
            images = {k: axis.formula("t^(n*r)", r=r, **known) for k, r in exponents.items()}
            images[axis.x] = axis.formula("(t^n - b)/a", **known)
            changed = axis.bench.replaced(integrand, images)
            meaning = axis.formula("u^(1/n)", u=base, n=order)
            yield Change(axis.formula("f*n*t^(n - 1)/a", f=changed, **known), {t: meaning})


def _circular(axis: Axis, t: Kernel, integrand: Value) -> Iterator[Change]:
    """Make a rational function of `sin` and `cos` a rational function of `t`."""
    bench = axis.bench
    integrand = rewritten(bench, integrand, AS_QUOTIENTS)
    if not all(kernel.head in ("sin", "cos") for kernel in axis.varying(integrand)):
        return
    if len({kernel.args for kernel in axis.varying(integrand)}) > 1:
        integrand = expanded(bench, integrand)
    angles = {angle for kernel in axis.varying(integrand) for angle in kernel.args or ()}
    line = axis.of_degree(angle := next(iter(angles)), 1) if len(angles) == 1 else None
    for meaning, *texts in _CIRCULAR_CHANGES if line else ():
        sine, cosine, speed = (bench.formula(text, t=t) for text in texts)
        images = {Kernel("sin", (angle,)): sine, Kernel("cos", (angle,)): cosine}
        changed = bench.replaced(integrand, images)
        changed = bench.formula("f/(d*a)", f=changed, d=speed, a=axis.slope(angle))
        if not Axis(bench, t).functions(changed):
            yield Change(changed, _way_back(axis, t, bench.formula(meaning, u=angle)))
            return
