"""Products with symbolic bounds."""

from __future__ import annotations

from collections.abc import Sequence

from modes.kernel import Kernel
from modes.value import Value
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.limit_methods import ABOVE, is_infinite, limit
from reduce_py.packages.calculus.signs import evident_sign
from reduce_py.packages.calculus.summation.indefinite import antidifference
from reduce_py.packages.calculus.summation.shifts import (
    between,
    has_zero_between,
    shift_classes,
    shifted,
)


def split_product(
    axis: Axis, factor: Value, low: Value, high: Value, *, ends: Sequence[Value]
) -> Value:
    """Return the product, or else that of its rational part times calls for the other factors."""
    if (found := product(axis, factor, low, high)) is not None:
        return found
    groups = axis.groups(factor) if not (is_infinite(low) or is_infinite(high)) else []
    if len(groups) != 1 or (found := product(axis, groups[0][0], low, high)) is None:
        return None
    for side, sign in zip(axis.arithmetic.fraction(groups[0][1]), (1, -1), strict=True):
        for base, count in axis.factors(side):
            if base == factor:
                return None
            call = Kernel("prod", (base, axis.x, *ends))
            found = axis.formula("f*p^n", f=found, p=call, n=sign * count)
    return found


def product(axis: Axis, factor: Value, low: Value, high: Value) -> Value | None:
    """Multiply constants, powers of constants, and factors that telescope or make factorials."""
    if factor == 0 or not axis.is_explicit(factor) or is_infinite(low):
        return None
    if is_infinite(high):
        count = axis.another()
        partial = product(axis, factor, low, count.x)
        return None if partial is None else limit(count, partial, high, ABOVE)
    arithmetic, (top, bottom) = axis.arithmetic, axis.arithmetic.fraction(factor)
    if any(has_zero_between(axis, side, low, high) for side in (top, bottom)):
        return None
    factors = [*axis.factors(top), *[(base, -n) for base, n in axis.factors(bottom)]]
    varying = arithmetic.product(arithmetic.power(*pair) for pair in factors)
    constant = arithmetic.quotient(factor, varying)
    results = [axis.formula("c^(b - a + 1)", c=constant, a=low, b=high)]
    for kernel, degree in factors:
        if isinstance(kernel, Kernel) and axis.is_exponential(kernel):
            results.append(_product_of_powers(axis, kernel, degree, low, high))
    others = [pair for pair in factors if not axis.is_exponential(pair[0])]
    for base, powers in shift_classes(axis, others).items():
        results.append(_product_of_shifts(axis, base, powers, low, high))
    if any(result is None for result in results):
        return None
    return axis.bench.settle(arithmetic.product(results))


def _product_of_powers(
    axis: Axis, kernel: Kernel, degree: int, low: Value, high: Value
) -> Value | None:
    base, exponent = kernel.args or ()
    total, rest = antidifference(axis, exponent)
    has_pole = has_zero_between(axis, axis.arithmetic.fraction(exponent)[1], low, high)
    total = None if rest != 0 or has_pole else between(axis, total, exponent, low, high)
    return None if total is None else axis.formula("b^(n*s)", b=base, n=degree, s=total)


def _product_of_shifts(
    axis: Axis, base: Value, powers: dict[int, int], low: Value, high: Value
) -> Value | None:
    """Each `p(x + j)` gives the product of `p(x)`, with `j` factors more at one end."""
    arithmetic = axis.arithmetic
    result: Value = 1
    for shift, degree in powers.items():
        for step in range(shift):
            gained = axis.at(shifted(axis, base, step + 1), high)
            lost = axis.at(shifted(axis, base, step), low)
            result = axis.formula("r*(g/l)^n", r=result, g=gained, l=lost, n=degree)
    if (net := sum(powers.values())) == 0:
        return result
    line = axis.of_degree(base, 1)
    if line is None:
        return None
    offset = arithmetic.quotient(line[1], line[0])
    # The factors of a falling product, such as `n - x`, pass the poles of `gamma`.
    if (
        evident_sign(axis.bench, axis.formula("a + c", a=low, c=offset), are_names_positive=True)
        != 1
    ):
        return None
    text = "factorial(b + c)/factorial(a + c - 1)"
    if type(offset) is not int:
        text = "gamma(b + c + 1)/gamma(a + c)"
    return axis.formula(
        f"r*(m^(b - a + 1)*{text})^n", r=result, m=line[0], a=low, b=high, c=offset, n=net
    )
