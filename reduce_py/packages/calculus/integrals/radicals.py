"""Square roots of quadratics."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.algebra.arguments import HALF
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import LateCandidate
from reduce_py.packages.calculus.integrals.rational import logarithm, over_quadratic
from reduce_py.packages.calculus.signs import either_root, evident_sign, likely_sign


def radicand(kernel: Kernel) -> Value | None:
    """Return what stands under a square root; None for any other kernel."""
    return kernel.args[0] if is_call(kernel, "expt") and kernel.args[1] == HALF else None


def root_terms(axis: Axis, rational: Value, root: Kernel) -> Iterator[LateCandidate]:
    """Yield the integrals of `1/root`, and of `1/((x - p)*root)` for each pole `p`.

    Their shares lack the factor `1/root`.
    """
    quadratic = radicand(root)
    if quadratic is None or not (abc := axis.of_degree(quadratic, 2)):
        return
    yield LateCandidate(partial(_over_root, axis, root, *abc), 1)
    for pole in axis.linear_zeros(axis.arithmetic.fraction(rational)[1]):
        if axis.at(quadratic, pole) != 0:
            term = partial(_over_line_and_root, axis, root, quadratic, abc[0], pole)
            yield LateCandidate(term, axis.formula("1/(x - p)", p=pole))


def _over_root(axis: Axis, root: Kernel, a: Value, b: Value, c: Value) -> Value:
    known = {"a": a, "b": b, "c": c, "r": root}
    if likely_sign(axis.bench, a) < 0:
        sine = "(2*a*x + b)/sqrt(b^2 - 4*a*c)" if b != 0 else "-sqrt(-a)*x/sqrt(c)"
        return axis.formula(f"sqrt(-a)*asin({sine})/a", **known)
    known["s"] = either_root(axis.bench, a)
    inside = axis.formula("2*s*r + 2*a*x + b" if b != 0 else "r + s*x", **known)
    return axis.formula("s*f/a", f=logarithm(axis, inside), **known)


def _over_line_and_root(axis: Axis, root: Kernel, quadratic: Value, a: Value, pole: Value) -> Value:
    height = axis.at(quadratic, pole)
    if evident_sign(axis.bench, a) == 1:
        euler = axis.formula("r + s*(x - p)", r=root, s=either_root(axis.bench, a), p=pole)
        term = over_quadratic(axis, euler, 1, 0, axis.arithmetic.minus(height))
        return axis.arithmetic.times(2, term)
    sign, slope = likely_sign(axis.bench, height), axis.at(axis.slope(quadratic), pole)
    known = {"r": root, "s": either_root(axis.bench, axis.arithmetic.times(sign, height))}
    known["u"] = axis.formula("2*h + d*(x - p)", h=height, d=slope, p=pole)
    if sign < 0:
        return axis.formula("atan(u/(2*s*r))/s", **known)
    near, far = axis.formula("x - p", p=pole), axis.formula("u + 2*s*r", **known)
    return axis.formula("(f - g)/s", f=logarithm(axis, near), g=logarithm(axis, far), **known)
