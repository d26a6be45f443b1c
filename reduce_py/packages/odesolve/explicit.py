"""Solve an implicit solution for the unknown."""

from __future__ import annotations

from modes.arithmetic import is_rational
from modes.equation import Equation
from modes.kernel import Kernel, is_call
from modes.lists import List
from modes.value import Value, kernels_in
from reduce_py.packages.calculus.axis import Axis, argument, scalar_arguments
from reduce_py.packages.calculus.coefficients import common_denominator
from reduce_py.packages.calculus.integrals.radicals import radicand
from reduce_py.packages.calculus.signs import either_root
from reduce_py.packages.odesolve.ode import constants_in, linear_parts, with_roots_above


def heights(axis: Axis, relation: Value) -> list[Value]:
    """Return the values of the variable that make a relation zero; none if they are not known."""
    relation = axis.arithmetic.fraction(_without_logarithms(axis, relation))[0]
    if line := axis.of_degree(relation, 1):
        return [_as_tanh(axis, axis.formula("-b/a", a=line[0], b=line[1]))]
    parts = axis.polynomial(relation) or {}
    if len(parts) == 2 and 0 in parts:
        index = max(parts)
        root = either_root(axis.bench, axis.formula("-b/a", a=parts[index], b=parts[0]), index)
        return [root] if index % 2 else [root, axis.arithmetic.minus(root)]
    if not _is_invertible(axis, relation):
        return []
    solutions = axis.bench.call("solve", relation, axis.x)
    if not isinstance(solutions, List) or "root_of" in solutions.names:
        return []
    principal: dict[Kernel, Value] = {k: 0 for k in solutions.occurrences if is_call(k, "arbint")}
    found = [item.right for item in solutions.items if isinstance(item, Equation)]
    return list(dict.fromkeys(axis.bench.replaced(value, principal) for value in found))


def _is_invertible(axis: Axis, value: Value) -> bool:
    """Tell whether `solve` needs no search: the variable is in one function, or in square roots."""
    kernels = axis.varying(value)
    if all(k is axis.x or radicand(k) is not None for k in (*kernels, *axis.all_functions(value))):
        return True
    if len(kernels) > 1 or not axis.is_closed_form(value):
        return False
    return all(_is_invertible(axis, arg) for arg in scalar_arguments(kernels[0]))


def _without_logarithms(axis: Axis, relation: Value) -> Value:
    """Take the exponential of a sum of logarithms. A constant term becomes a constant factor."""
    calls = axis.varying(relation)
    if not calls or not all(
        call.head == "log" and axis.is_summand(call, relation) for call in calls
    ):
        return relation
    names = [Kernel(f"log'{n}") for n in range(len(calls))]
    named = axis.outwardly(relation, dict(zip(calls, names, strict=True)))
    *weights, rest = linear_parts(axis, named, names) or (0, 0)
    ratios = [axis.formula("a/b", a=weight, b=weights[0]) for weight in weights]
    if not all(map(is_rational, ratios)):
        return relation
    common = common_denominator(axis, ratios)
    powers = [
        axis.formula("u^(r*n)", u=argument(c), r=r, n=common)
        for c, r in zip(calls, ratios, strict=True)
    ]
    exponent = axis.formula("-r*n/w", r=rest, n=common, w=weights[0])
    factor: Value = 1
    for constant in constants_in(exponent)[-1:]:
        by_constant = Axis(axis.bench, constant)
        if constants_in(*calls).count(constant) == 0 and by_constant.of_degree(exponent, 1):
            factor, exponent = constant, by_constant.at(exponent, 0)
    product = axis.arithmetic.product(powers)
    return axis.formula("p - c*e^u", p=product, c=factor, u=with_roots_above(axis, exponent))


def _as_tanh(axis: Axis, value: Value) -> Value:
    """Write a multiple of `(e^u - 1)/(e^u + 1)` with `tanh`."""
    bottom = axis.arithmetic.fraction(value)[1]
    for kernel in kernels_in(iter([bottom])):
        if is_call(kernel, "expt") and not is_rational(kernel.args[1]):
            powers = Axis(axis.bench, kernel)
            known = {
                "n": powers.degree(bottom),
                "v": value,
                "b": kernel.args[0],
                "u": kernel.args[1],
            }
            weight = powers.formula("v*(x^n + 1)/(x^n - 1)", **known)
            if powers.is_constant(weight):
                return axis.formula("w*tanh(n*u*log(b)/2)", w=weight, **known)
    return value
