"""Series as a script holds them: the kernel `taylor(s)`, for a `series` or a `multiseries` `s`.

Under `taylorkeeporiginal` the kernel has a second argument, the function that was expanded.
"""

from __future__ import annotations

from typing import TypeAlias

from modes.kernel import Kernel, is_call, is_kernel, occurs
from modes.rational import Rational
from modes.series import INFINITY, Series
from modes.value import Expression, Value
from reduce_py.algebra.arguments import is_constant
from reduce_py.engine import Engine
from reduce_py.packages.calculus.series.multiseries import Block, Multiseries
from reduce_py.rules.substitution import substitute

AnySeries: TypeAlias = Series | Multiseries


def held_by(value: Value) -> AnySeries | None:
    """Return the series in a value that is just one series."""
    held = value.args[0] if is_call(value, "taylor") else None
    return held if isinstance(held, Series | Multiseries) else None


def series_in(value: Value) -> dict[Kernel, AnySeries]:
    kernels = value.occurrences if isinstance(value, Expression) else ()
    return {kernel: series for kernel in kernels if (series := held_by(kernel)) is not None}


def original_of(kernel: Value) -> Value:
    """Return the function behind a series; None if it was not kept."""
    return kernel.args[1] if is_call(kernel, "taylor") and len(kernel.args) == 2 else None


def series_kernel(series: AnySeries, original: Value = None) -> Kernel:
    return Kernel("taylor", (series,) if original is None else (series, original))


def up_to(series: Series, order: int) -> Series:
    """Keep the terms up to and including an order."""
    later = [exponent for exponent, _ in series.terms if exponent > order]
    return series.like(series.terms, min([series.bound, order + 1, *later[:1]]))


def blocks_of(series: AnySeries) -> tuple[Block, ...]:
    if isinstance(series, Multiseries):
        return series.blocks
    return (Block((series.variable,), series.point, int(series.order)),)


def small_quantity(engine: Engine, variable: Value, point: Value) -> Value:
    if occurs(INFINITY, point):
        return engine.arithmetic.quotient(1, variable)
    return engine.arithmetic.difference(variable, point)


def summed(engine: Engine, series: AnySeries) -> Value:
    """Return the sum of a series' terms."""
    arithmetic = engine.arithmetic
    if isinstance(series, Series):
        places = [(series.variable, series.point)]
        terms: list[tuple[tuple[Rational, ...], Value]] = [((n,), c) for n, c in series.terms]
    else:
        places, terms = series.places, list(series.terms)
    bases = [small_quantity(engine, *place) for place in places]
    return arithmetic.total(
        arithmetic.product(
            [c, *[engine.calls.system_power(b, n) for b, n in zip(bases, ns, strict=True) if n]]
        )
        for ns, c in terms
    )


def to_standard(engine: Engine, value: Value) -> Value:
    """Replace each series by the sum of its terms."""
    sums = {k: to_standard(engine, summed(engine, s)) for k, s in series_in(value).items()}
    return substitute(engine, sums, value) if sums else value


def is_free(variable: Value, point: Value) -> bool:
    """Tell whether a substitution has left a variable of a series one still."""
    return is_kernel(variable) and variable != point and not is_constant(variable)
