"""Series in several variables: expand in the first, and each coefficient in the others.

They have no arithmetic of their own. An operation acts on the sum of the terms, and the result is
expanded again.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import permutations

from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.series import INFINITY, Series
from modes.value import Value, checked
from reduce_py.algebra.workbench import Workbench
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import Expansion, with_enough_terms
from reduce_py.packages.calculus.series.multiseries import Block, Exponents, Multiseries
from reduce_py.packages.calculus.series.values import (
    blocks_of,
    is_free,
    series_in,
    series_kernel,
    small_quantity,
    summed,
    up_to,
)

_LAST_VARIABLE_FIRST = frozenset({"sin", "cos", "tan", "sinh", "cosh", "tanh", "log", "expt"})


def expand(bench: Workbench, value: Value, blocks: Sequence[Block]) -> Value:
    """Return the series of a value: with no block the value, with one variable a plain series."""
    variables = [checked(Kernel, variable) for block in blocks for variable in block.variables]
    if any(bench.dependencies.depends(*pair) for pair in permutations(variables, 2)):
        raise ReduceError("the variables of a series must be independent")
    if len(variables) < 2:
        return series_kernel(_in_first(bench, value, blocks[0])) if blocks else value
    terms = list(_terms(bench, value, blocks))
    if len(blocks) == len(variables) and _sorts_by_last(bench, value, blocks):
        terms.sort(key=lambda term: term[0][::-1])
    return series_kernel(Multiseries(tuple(blocks), tuple(terms)))


def _in_first(bench: Workbench, value: Value, block: Block) -> Series:
    axis = Axis(bench, checked(Kernel, block.variables[0]))
    series = with_enough_terms(lambda n: Expansion(axis, block.point, n).of(value), block.order + 1)
    return up_to(series, block.order)


def _terms(
    bench: Workbench, value: Value, blocks: Sequence[Block]
) -> Iterator[tuple[Exponents, Value]]:
    if not blocks:
        yield (), value
        return
    (_, *others), point, order = blocks[0]
    for exponent, coefficient in _in_first(bench, value, blocks[0]).terms:
        left = [Block(tuple(others), point, int(order - exponent))] if others else []
        for exponents, inner in _terms(bench, coefficient, [*left, *blocks[1:]]):
            if others and exponents[0] < 0:
                raise ReduceError("a list of variables allows a pole only in its first variable")
            yield (exponent, *exponents), inner


def _sorts_by_last(bench: Workbench, value: Value, blocks: Sequence[Block]) -> bool:
    """Tell whether REDUCE's methods leave the terms in the order of the last variable."""
    axes = [Axis(bench, checked(Kernel, block.variables[0])) for block in blocks]
    top, bottom = bench.arithmetic.fraction(value)
    varying = {kernel for axis in axes for kernel in axis.varying(top)}
    is_function = len(varying) == 1 and all(
        kernel.head in _LAST_VARIABLE_FIRST and not all(a.is_exponential(kernel) for a in axes)
        for kernel in varying
    )
    return is_function or any(axis.varying(bottom) for axis in axes)


def restored(bench: Workbench, series: Multiseries) -> Value:
    """Add up the powers of the variables for which constants have been put."""
    blocks = [
        Block(free, point, order)
        for variables, point, order in series.blocks
        if (free := tuple(variable for variable in variables if is_free(variable, point)))
    ]
    return expand(bench, summed(bench, series), blocks)


def joined(old: Sequence[Block], new: Sequence[Block]) -> list[Block]:
    """Return the blocks of a series that is expanded again, in its own variables or in others."""
    blocks = {block.variables: block for block in old}
    for block in new:
        known = blocks.get(block.variables, block)
        order = min(known.order, block.order) if known.point == block.point else block.order
        blocks[block.variables] = block._replace(order=order)
    return list(blocks.values())


def with_order_moved(axis: Axis, value: Value, series: Multiseries, step: int) -> Value:
    """Expand a derivative or an integral, whose order in the variable differs by `step`."""
    blocks = [
        block._replace(order=block.order + step * _direction(axis, block))
        for block in series.blocks
    ]
    return expand(axis.bench, value, blocks)


def integrated(axis: Axis, series: Multiseries) -> Value:
    """Integrate by one of the variables; None if that needs a logarithm."""
    points = [point for variable, point in series.places if variable is axis.x]
    if not points or points[0] is INFINITY:
        return None
    place = [variable for variable, _ in series.places].index(axis.x)
    if any(ns[place] == -1 or not axis.is_constant(c) for ns, c in series.terms):
        return None
    terms = [(ns, axis.arithmetic.quotient(c, ns[place] + 1)) for ns, c in series.terms]
    total = summed(axis.bench, Multiseries(series.blocks, tuple(terms)))
    return with_order_moved(axis, axis.formula("s*(x - a)", s=total, a=points[0]), series, 1)


def _direction(axis: Axis, block: Block) -> int:
    """Return 1 if a derivative lowers the order of a block, -1 if it raises it, and else 0."""
    if all(map(axis.is_constant, (*block.variables, block.point))):
        return 0
    return -1 if block.point is INFINITY else 1


def combined(bench: Workbench, value: Value) -> Value:
    """Do the arithmetic on series of one shape, unless their unknown terms would show."""
    found = series_in(value)
    shapes = [blocks_of(series) for series in found.values()]
    if len({tuple(block[:2] for block in blocks) for blocks in shapes}) != 1:
        return value
    blocks = [min(alike, key=lambda block: block.order) for alike in zip(*shapes, strict=True)]
    unknown, images = Kernel("unknown'"), {}
    for place, (kernel, series) in enumerate(found.items()):
        tails = [
            bench.formula(
                "r^j*t^n", r=unknown, j=place + 1, t=small_quantity(bench, x, point), n=order + 1
            )
            for variables, point, order in blocks_of(series)
            for x in variables
        ]
        images[kernel] = bench.arithmetic.total([summed(bench, series), *tails])
    result = expand(bench, bench.replaced(value, images), blocks)
    has_poles = any(
        min(exponents) < 0
        for series in found.values()
        if isinstance(series, Multiseries)
        for exponents, _ in series.terms
    )
    return value if has_poles or occurs(unknown, result) else result
