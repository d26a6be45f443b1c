"""A single hypergeometric term: its sum, its parameters, and its simplest form."""

from __future__ import annotations

from typing import NamedTuple

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.value import Value, kernels_in
from reduce_py.algebra.workbench import workbench
from reduce_py.engine import Engine
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.summation.hypergeometric import (
    gosper,
    ratio_of,
    with_fewest_gammas,
)
from reduce_py.packages.calculus.summation.indefinite import antidifference
from reduce_py.packages.calculus.summation.shifts import between, has_zero_between
from reduce_py.packages.calculus.summation.sums import with_short_binomials


def term_ratio(axis: Axis, term: Value) -> Value:
    if term == 0 or not axis.is_explicit(term) or (ratio := ratio_of(axis, term)) is None:
        raise axis.bench.refusal("a hypergeometric term is wanted", term)
    return ratio


def gosper_sum(axis: Axis, term: Value, *ends: Value, is_upwards: bool) -> Value | None:
    if term == 0:
        return 0
    if (factor := gosper(axis, term_ratio(axis, term))) is None:
        return None
    total = axis.formula("y*t", y=factor, t=term)
    if not axis.functions(term):
        total = antidifference(axis, term)[0]
    if not ends:
        return axis.formula("g - t", g=total, t=term) if is_upwards else total
    if has_zero_between(axis, axis.arithmetic.fraction(term)[1], *ends):
        raise ReduceError("gosper meets a pole between the bounds")
    return between(axis, total, term, *ends)


class Parameters(NamedTuple):
    """A rational function, as `scale` times each `x + upper`, over each `x + lower`."""

    upper: list[Value]
    lower: list[Value]
    scale: Value


def parameters_of(axis: Axis, ratio: Value) -> Parameters | None:
    """Return None unless all the factors are linear."""
    sides: list[list[Value]] = [[], []]
    for side, found, sign in zip(axis.arithmetic.fraction(ratio), sides, (1, -1), strict=True):
        for base, count in axis.factors(side):
            if not (line := axis.of_degree(base, 1)):
                return None
            found += [axis.formula("b/a", a=line[0], b=line[1])] * count
            ratio = axis.formula("r/(x + b)^n", r=ratio, b=found[-1], n=sign * count)
    return Parameters(sides[0], sides[1], ratio)


def as_hypergeom(axis: Axis, term: Value) -> Value | None:
    found = parameters_of(axis, axis.formula("r*(x + 1)", r=term_ratio(axis, term)))
    if found is None or (first := with_short_binomials(axis, axis.at(term, 0))) == 0:
        return None
    series = Kernel("hypergeom", (List(tuple(found.upper)), List(tuple(found.lower)), found.scale))
    return axis.arithmetic.times(first, series)


def in_lowest_gammas(engine: Engine, value: Value, *, opens_factorials: bool) -> Value:
    bench = workbench(engine)
    axis, value = Axis(bench, Kernel("index'")), bench.take(value)

    def chosen(value: Value) -> list[Kernel]:
        return [k for k in kernels_in(iter([value])) if opens_factorials or k.head == "gamma"]

    return bench.give(with_fewest_gammas(axis, value, chosen))
