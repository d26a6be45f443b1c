"""SymPy's limit, if the values ever nearer to the point bear it out."""

from __future__ import annotations

from itertools import pairwise

from flint import fmpq

from modes.series import INFINITY
from modes.value import Value
from reduce_py.algebra.sampling import positive_samples, unknowns_in, value_at
from reduce_py.algebra.sympy_bridge import sympy
from reduce_py.algebra.sympy_bridge.conversion import Symbolic
from reduce_py.packages.calculus.axis import Axis, scalar_arguments
from reduce_py.packages.calculus.fallback import Question
from reduce_py.packages.calculus.limit_methods import is_infinite, native_limit
from reduce_py.packages.calculus.one_sided import NEAR, Assumptions

_DISTANCES = [fmpq(1, 3 ** (2**n)) for n in range(7)]
_WAVES = frozenset({"sin", "cos", "besselj", "bessely", "airy_ai", "airy_bi"})
_WITH_ENDLESS_POLES = frozenset({"tan", "cot", "sec", "csc"})
_WITH_POLES_BELOW = frozenset({"gamma", "factorial", "psi", "polygamma"})


def by_sympy(axis: Axis, value: Value, point: Value, side: int) -> Value | None:
    if _may_pass_endless_poles(axis, value, point, side):
        return None
    question = Question(axis, (value, point), are_positive=False)
    found = next(question.readings(question.ask("limit", _limit, value, point, side)), None)
    return found if found is not None and _approaches(axis, value, point, side, found) else None


def _limit(x: Symbolic, value: Symbolic, point: Symbolic, side: Symbolic) -> Symbolic:
    answer = sympy.limit(value, x, point, "+" if side > 0 else "-")
    return None if answer.has(sympy.Piecewise) else answer


def _may_pass_endless_poles(axis: Axis, value: Value, point: Value, side: int) -> bool:
    """Tell whether there may be poles ever nearer to the point, which no sample would meet."""
    functions = axis.all_functions(value)
    arguments = [(kernel.head, arg) for kernel in functions for arg in scalar_arguments(kernel)]
    divisors = [axis.arithmetic.fraction(arg)[1] for _, arg in [("", value), *arguments]]
    divisors += [arg for head, arg in arguments if head == "log"]
    in_divisors = {kernel for divisor in divisors for kernel in axis.all_functions(divisor)}
    for kernel in functions:
        is_wave = kernel.head in _WAVES or (axis.is_exponential(kernel) and "i" in kernel.names)
        is_periodic = kernel.head in _WITH_ENDLESS_POLES or (is_wave and kernel in in_divisors)
        if is_periodic or kernel.head in _WITH_POLES_BELOW:
            certain = Assumptions(axis.bench, are_allowed=False)
            end = native_limit(axis, scalar_arguments(kernel)[-1], point, side, certain)
            if end is None or (is_infinite(end) and (is_periodic or end is not INFINITY)):
                return True
    return False


def _approaches(axis: Axis, value: Value, point: Value, side: int, claimed: Value) -> bool:
    small, bench = axis.another().x, axis.bench
    text = "p/t" if is_infinite(point) else "p + s*t"
    direction = bench.replaced(point, {INFINITY: 1})
    near = axis.at(value, axis.formula(text, p=direction, s=side, t=small))
    if is_infinite(claimed):
        # The ratio to the claimed direction has a positive real part, and its inverse vanishes.
        gap = bench.formula("d/f", d=bench.replaced(claimed, {INFINITY: 1}), f=near)
    else:
        gap = bench.formula("f - c", f=near, c=claimed)
    for sample in positive_samples([k for k in unknowns_in(bench, gap) if k is not small]):
        balls = [value_at(bench, gap, {**sample, small: distance}) for distance in _DISTANCES]
        last = [ball for ball in balls if ball is not None][-3:]
        if len(last) < 2 or (is_infinite(claimed) and last[-1].real < 0):
            return False
        if not (abs(last[-1]) < NEAR or all(abs(b) < abs(a) for a, b in pairwise(last))):
            return False
    return True
