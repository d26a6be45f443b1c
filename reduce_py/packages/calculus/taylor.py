"""What a script does with Taylor series: expand, combine, differentiate and integrate."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from modes.kernel import Kernel, occurs
from modes.series import INFINITY, Series, TooFewTerms, derived, integrated, sminus, splus, stimesc
from modes.value import Container, Expression, Value, checked, kernels_in
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.algebra.workbench import Workbench, workbench
from reduce_py.engine import Engine
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import Expansion, NoExpansion
from reduce_py.packages.calculus.series import several, singular
from reduce_py.packages.calculus.series.multiseries import Block, Multiseries
from reduce_py.packages.calculus.series.values import (
    AnySeries,
    blocks_of,
    held_by,
    is_free,
    original_of,
    series_in,
    series_kernel,
    small_quantity,
    summed,
    up_to,
)

_EXTRA_ORDERS = range(0, 32, 4)


def as_value(engine: Engine, series: AnySeries, original: Value = None) -> Value:
    """Return the kernel of a series in which something may have been put for a variable."""
    if isinstance(series, Multiseries):
        places = series.places
        if all(is_free(*place) for place in places) and len(dict(places)) == len(places):
            return series_kernel(series, original)
        bench = workbench(engine)
        return bench.give(several.restored(bench, checked(Multiseries, bench.take(series))))
    if is_free(series.variable, series.point):
        return series_kernel(series, original)
    if series.variable == series.point or not unknowns_in(engine, series.variable):
        return summed(engine, series)
    return series_kernel(_in_base_of_power(engine, series), original)


def _in_base_of_power(engine: Engine, series: Series) -> Series:
    """Turn a series in `y^n` into one in `y`."""
    match series.variable.prefix() if isinstance(series.variable, Expression) else None:
        case "expt", Kernel() as base, int(n) if series.point in (0, INFINITY):
            model = Series(base, series.point, (), series.order * n + 1)
            return model.like([(m * n, c) for m, c in series.terms], model.bound)
    raise engine.refusal("the variable of a series must stay a kernel", series.variable)


def expand(axis: Axis, value: Value, *points: Value, blocks: Sequence[Block]) -> Value:
    """Expand in the variables of the blocks, about the `points`, which replace theirs."""
    bench = axis.bench
    blocks = [block._replace(point=point) for block, point in zip(blocks, points, strict=True)]
    variables = [checked(Kernel, x) for block in blocks for x in block.variables]
    for point in points:
        is_constant = all(Axis(bench, x).is_constant(point) for x in variables)
        if not is_constant or (point is not INFINITY and occurs(INFINITY, point)):
            raise bench.refusal("taylor wants a constant or infinity as the point", point)
    if (held := held_by(value)) is not None:
        joined = several.joined(blocks_of(held), blocks)
        if isinstance(held, Multiseries) or len(joined) > 1:
            return several.expand(bench, summed(bench, held), joined)
    if len(variables) > 1:
        return several.expand(bench, value, blocks)
    (_, point, order), own = blocks[0], _in_variable(value, axis.x)
    elsewhere = {k: summed(bench, series) for k, series in own.items() if series.point != point}
    if elsewhere:
        return expand(axis, bench.replaced(value, elsewhere), point, blocks=blocks)
    if own:
        return series_kernel(up_to(_combined(axis, point, list(own.values()), value), order))
    return singular.expand(axis, value, point, order)


def _in_variable(value: Value, x: Value) -> dict[Kernel, Series]:
    found = series_in(value).items()
    return {k: series for k, series in found if isinstance(series, Series) and series.variable is x}


def combine(bench: Workbench, value: Value) -> Value:
    """Do the arithmetic on series. Series about different points stay apart."""
    if isinstance(value, Container):
        return value.map(partial(combine, bench))
    if not (found := series_in(value)) or held_by(value) is not None:
        return value
    if any(isinstance(series, Multiseries) for series in found.values()):
        result = several.combined(bench, value)
    else:
        result = value
        for (x,), point in dict.fromkeys(blocks_of(series)[0][:2] for series in found.values()):
            result = _combine_about(Axis(bench, checked(Kernel, x)), result, point)
    originals = {kernel: original_of(kernel) for kernel in found}
    if (series := held_by(result)) is None or None in originals.values():
        return result
    return series_kernel(series, bench.replaced(value, originals))


def _combine_about(axis: Axis, value: Value, point: Value) -> Value:
    """Combine the series in one variable about one point, and what may be expanded with them."""
    own = {k: s for k, s in _in_variable(value, axis.x).items() if s.point == point}
    if not (own and axis.commutes(value)):
        return value
    expands = axis.bench.session.switches["taylorautoexpand"]
    expansion = partial(_combined, axis, point, list(own.values()))

    def stays_outside(kernel: Kernel) -> bool:
        inner = series_in(kernel).keys()
        if axis.is_constant(kernel) or not inner <= own.keys():
            return bool(inner)
        if not (inner or expands):
            return True
        try:
            expansion(kernel)
        except NoExpansion:
            return True
        return False

    def combined(part: Value) -> Value:
        return series_kernel(expansion(part)) if series_in(part) else part

    outside = list(filter(stays_outside, kernels_in(iter([value]))))
    return singular.apart_from(axis, value, outside, combined)


def _combined(axis: Axis, point: Value, given: list[Series], value: Value) -> Series:
    """Expand everything else so far that only the given series limit the order."""
    start = 2 + max(abs(int(series.bound)) + abs(int(series.lowest)) for series in given)
    previous = None
    for extra in _EXTRA_ORDERS:
        try:
            series = Expansion(axis, point, start + extra).of(value)
        except TooFewTerms:
            continue
        if series == previous or (extra == 0 and _has_only_series(axis, value)):
            return series
        previous = series
    if previous is None:
        raise TooFewTerms
    return previous


def _has_only_series(axis: Axis, value: Value) -> bool:
    return all(held_by(kernel) is not None for kernel in axis.varying(value))


def differentiate(axis: Axis, kernel: Kernel) -> Value:
    arithmetic, series, original = axis.arithmetic, held_by(kernel), original_of(kernel)
    if isinstance(series, Multiseries):
        return several.with_order_moved(axis, axis.slope(summed(axis.bench, series)), series, -1)
    if series is None:
        return None
    result = series.like([(n, axis.slope(c)) for n, c in series.terms], series.bound)
    speed = axis.slope(arithmetic.difference(series.variable, series.point))
    if speed != 0:
        moved = stimesc(arithmetic, derived(arithmetic, series), speed)
        if series.is_at_infinity:
            moved = sminus(arithmetic, moved.shifted(2))
        result = splus(arithmetic, result, moved) if result.terms else moved
    slope = None if original is None else axis.slope(original)
    return series_kernel(checked(Series, axis.bench.settle(result)), slope)


def integrate(axis: Axis, kernel: Kernel) -> Value | None:
    """Integrate term by term. A term in the reciprocal gives a logarithm beside the series."""
    arithmetic, series = axis.arithmetic, held_by(kernel)
    if isinstance(series, Multiseries):
        return several.integrated(axis, series)
    if series is None or not axis.is_constant(series.point):
        return None
    if axis.is_constant(series.variable):
        terms = [(n, axis.bench.call("int", c, axis.x)) for n, c in series.terms]
        return series_kernel(series.like(terms, series.bound))
    if series.variable is not axis.x or not all(map(axis.is_constant, series.parts[1:])):
        return None
    small = small_quantity(axis.bench, axis.x, series.point)
    if series.is_at_infinity:
        series = sminus(arithmetic, series.shifted(-2))
    total = series_kernel(integrated(arithmetic, series))
    return axis.formula("s + c*log(t)", s=total, c=series.coefficient(-1), t=small)
