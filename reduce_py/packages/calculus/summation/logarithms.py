"""A sum of logarithms of positive values is the logarithm of their product."""

from __future__ import annotations

from functools import partial, reduce

from modes.kernel import is_call
from modes.value import Value
from reduce_py.algebra.arguments import leads_negative
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.signs import evident_sign
from reduce_py.packages.calculus.summation.products import product


def sum_of_logarithms(axis: Axis, term: Value, low: Value, high: Value) -> tuple[Value, Value]:
    """Return the sum of the logarithms in a term, and the other terms."""
    later = axis.arithmetic.plus(low, axis.x)
    weights = {
        part: weight
        for weight, part in axis.terms(term)
        if is_call(part, "log")
        and evident_sign(axis.bench, axis.at(part.args[0], later), are_names_positive=True) == 1
    }
    if not weights:
        return 0, term
    arithmetic = axis.arithmetic
    unit = reduce(partial(_common_measure, axis), weights.values())
    factor = arithmetic.product(
        axis.formula("u^(w/c)", u=part.args[0], w=weight, c=unit)
        for part, weight in weights.items()
    )
    if (found := product(axis, factor, low, high)) is None:
        return 0, term
    taken = arithmetic.total(arithmetic.times(*pair) for pair in weights.items())
    return axis.formula("c*log(p)", c=unit, p=found), axis.formula("f - t", f=term, t=taken)


def _common_measure(axis: Axis, a: Value, b: Value) -> Value:
    """Return a value of which both are whole multiples, if their ratio is a fraction."""
    arithmetic = axis.arithmetic
    measure = arithmetic.quotient(a, arithmetic.fraction(arithmetic.quotient(b, a))[1])
    return arithmetic.minus(measure) if leads_negative(arithmetic, measure) else measure
