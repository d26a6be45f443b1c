"""Judge values by their size at sample points, where zero is not evident.

The points are the same in every run. An operator without numerical values is one more unknown.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import TypeAlias

from flint import acb, arb, fmpq

from modes.arithmetic import EXACT
from modes.balls import CONSTANTS, Ball, NotConstant, ball_of, refinements
from modes.kernel import Kernel
from modes.value import Expression, Value, kernels_in
from reduce_py.engine import Engine

Sample: TypeAlias = Mapping[Kernel, fmpq | Ball]

_BITS = 64
_NEGLIGIBLE = arb(2) ** -200
_REACHES = (1, 3, 9)
_PRIME = 1009
"""The denominator of every coordinate, so that none is a likely pole."""


def unknowns_in(engine: Engine, *values: Value) -> list[Kernel]:
    """Return the names, and the calls without numerical values, that decide these values."""
    found: dict[Kernel, None] = {}
    for value in values:
        for kernel in value.kernels if isinstance(value, Expression) else ():
            if kernel.args and engine.numerical(kernel.head):
                found |= dict.fromkeys(unknowns_in(engine, *kernel.args))
            elif kernel.args is not None or kernel.head not in (*CONSTANTS, "infinity"):
                found[kernel] = None
    return sorted(found, key=lambda kernel: kernel.key)


def positive_samples(unknowns: Sequence[Kernel], seed: int = 0) -> Iterator[Sample]:
    """Yield a point near the origin, and some further away."""
    random = Random(seed)
    for reach in _REACHES if unknowns else _REACHES[:1]:
        lowest, highest = reach * _PRIME // 5, reach * _PRIME
        yield {unknown: fmpq(random.randrange(lowest, highest), _PRIME) for unknown in unknowns}


def samples(unknowns: Sequence[Kernel]) -> Iterator[Sample]:
    """Yield positive points, and then points at which every unknown takes both signs."""
    yield from positive_samples(unknowns)
    random = Random(0)
    for sample in positive_samples(unknowns, seed=1) if unknowns else ():
        signed = {unknown: random.choice((1, -1)) * size for unknown, size in sample.items()}
        yield signed
        yield {unknown: -number for unknown, number in signed.items()}


def value_at(engine: Engine, value: Value, sample: Sample) -> Ball | None:
    """Return a ball that either is certainly not zero or is exactly zero; None at a pole."""

    def compute() -> Ball:
        return ball_of(engine, value, {unknown: acb(number) for unknown, number in sample.items()})

    try:
        for attempt, ball in enumerate(refinements(compute, _BITS)):
            if ball.is_finite() and ball.rel_accuracy_bits() > _BITS // 2:
                return ball
            if ball.is_finite() and abs(ball) < _NEGLIGIBLE and ball.contains(0):
                return acb(0)
            if not ball.is_finite() and attempt > 0:
                break
    except NotConstant:
        pass
    return None


def is_real(ball: Ball) -> bool:
    return bool(ball.imag.contains(0))


def is_finite(engine: Engine, value: Value) -> bool:
    """Tell whether a value exists at all, as `gamma(0)` and `atanh(1)` do not."""
    return any(
        value_at(engine, value, at) is not None
        for at in positive_samples(unknowns_in(engine, value))
    )


def is_zero(engine: Engine, value: Value, domain: Value = 1) -> bool:
    """Tell whether a settled value vanishes where `domain` is real, or if nowhere, everywhere."""
    top = EXACT.fraction(value)[0]
    if not isinstance(top, Expression) or all(kernel.args is None for kernel in top.kernels):
        return top == 0
    on_real: list[bool] = []
    on_complex: list[bool] = []
    for sample in samples(unknowns_in(engine, top, domain)):
        size, place = value_at(engine, top, sample), value_at(engine, domain, sample)
        if size is not None and place is not None:
            if is_real(place) and not size.is_zero():
                return False
            (on_real if is_real(place) else on_complex).append(size.is_zero())
    return bool(on_real or (on_complex and all(on_complex)))


def parameters(engine: Engine, value: Value) -> list[Kernel]:
    """Return the kernels, at any depth, that have no numerical value of their own."""
    found: list[Kernel] = []
    for kernel in kernels_in(iter([value])):
        if kernel.args and kernel.head == "root_of":
            found += [k for k in parameters(engine, kernel.args[0]) if k is not kernel.args[1]]
        elif kernel.args and engine.numerical(kernel.head):
            found += [k for arg in kernel.args for k in parameters(engine, arg)]
        elif kernel.args is not None or kernel.head not in CONSTANTS:
            found.append(kernel)
    return list(dict.fromkeys(found))
