"""Judge values by their size at sample points, where zero is not evident.

The points are the same in every run. An operator without numerical values is one more unknown.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from random import Random
from typing import TypeAlias

from flint import acb, arb, fmpq

from modes.balls import CONSTANTS, Ball, NotConstant, ball_of, refinements
from modes.kernel import Kernel, is_call
from modes.polynomial.base import Polynomial
from modes.quotient import Quotient
from modes.value import Form, Value, kernels_in
from reduce_py.algebra.algebraic_numbers import listed_cases
from reduce_py.algebra.assumptions.facts import facts_of
from reduce_py.algebra.assumptions.placing import placed
from reduce_py.algebra.ball_roots import branches
from reduce_py.engine import Engine

Sample: TypeAlias = Mapping[Kernel, fmpq | Ball]
Images: TypeAlias = Mapping[Kernel, Value]

_BITS = 64
_WORKING_BITS = 256
"""Enough to see at once that a ball is negligible. More bits cost less than a second attempt."""
_NEGLIGIBLE = arb(2) ** -200
_NEAR = (1, 3, 9)
_NEAR_AND_FAR = (*_NEAR, 100)
_ALL_SIZES = (*_NEAR_AND_FAR, 2, 0.2, 0.02, 3000)
_PRIME = 1009
"""The denominator of every coordinate, so that none is a likely pole."""

_COMPLEX_PARTS = frozenset({"repart", "impart", "conj"})


def _deciders(engine: Engine, kernel: Kernel) -> Sequence[Value]:
    """Return what a call's numerical value is computed from; nothing if it has none."""
    if is_call(kernel, "root_of"):
        return [k for k in unknowns_in(engine, kernel.args[0]) if k is not kernel.args[1]] or [0]
    if kernel.args and engine.numerical(kernel.head):
        return kernel.args
    return listed_cases(kernel)


def unknowns_in(engine: Engine, *values: Value) -> list[Kernel]:
    """Return the names, and the calls without numerical values, that decide these values."""
    found: set[Kernel] = set()
    for kernel in kernels_in(iter(values)):
        if deciders := _deciders(engine, kernel):
            found.update(unknowns_in(engine, *deciders))
        elif kernel.args is not None or kernel.head not in (*CONSTANTS, "infinity"):
            found.add(kernel)
    return sorted(found, key=lambda kernel: kernel.key)


def positive_samples(
    unknowns: Sequence[Kernel], seed: int = 0, reaches: Sequence[float] = _NEAR
) -> Iterator[Sample]:
    """Yield a point near the origin, and some further away."""
    random = Random(seed)
    for reach in reaches if unknowns else reaches[:1]:
        lowest, highest = int(reach * _PRIME) // 5, int(reach * _PRIME)
        sizes = {unknown: fmpq(random.randrange(lowest, highest), _PRIME) for unknown in unknowns}
        yield {k: fmpq(size.floor()) if is_call(k, "arbint") else size for k, size in sizes.items()}


def samples(unknowns: Sequence[Kernel], reaches: Sequence[float] = _NEAR) -> Iterator[Sample]:
    """Yield positive points, and then points at which every unknown takes both signs."""
    yield from positive_samples(unknowns, 0, reaches)
    random = Random(0)
    for sample in positive_samples(unknowns, 1, reaches) if unknowns else ():
        signed = {unknown: random.choice((1, -1)) * size for unknown, size in sample.items()}
        yield signed
        yield {unknown: -number for unknown, number in signed.items()}


def _points(engine: Engine, values: Sequence[Value], reaches: Sequence[float]) -> Iterator[Sample]:
    """Yield samples for these values, off the real axis if they could tell that they are on it."""
    is_complex = any(_COMPLEX_PARTS & kernel.names for kernel in kernels_in(iter(values)))
    reals = facts_of(engine).reals
    for sample in samples(unknowns_in(engine, *values), reaches):
        turned = (
            [k for k in sample if not (is_call(k, "arbint") or k in reals)] if is_complex else []
        )
        yield {**sample, **{k: (acb(1, 0.75) * sample[k]).mid() for k in turned}}


def _values_at(engine: Engine, value: Value, sample: Sample, images: Images) -> list[Ball]:
    """Return a decided ball for each choice of the roots in `root_of`; or none at all."""
    if facts_of(engine):
        sample = placed(engine, sample)

    def compute() -> list[Ball]:
        point = {unknown: acb(number) for unknown, number in sample.items()}
        return [
            _ball(engine, value, {**at, **{k: _ball(engine, v, at) for k, v in images.items()}})
            for at in branches(engine, [value, *images.values()], point)
        ]

    try:
        for attempt, balls in enumerate(refinements(compute, _WORKING_BITS)):
            decided = list(map(_decided, balls))
            if all(ball is not None for ball in decided):
                return decided
            if attempt > 0 and not all(ball.is_finite() for ball in balls):
                break
    except NotConstant:
        pass
    return []


def _ball(engine: Engine, value: Value, point: Mapping[Kernel, Ball]) -> Ball:
    """Evaluate each kernel once, however many terms have it."""
    if not isinstance(value, Polynomial | Quotient):
        return ball_of(engine, value, point)
    balls = {kernel: ball_of(engine, kernel, point) for kernel in value.kernels}
    return ball_of(engine, _prefix(value), balls)


@lru_cache(maxsize=32)
def _prefix(value: Polynomial | Quotient) -> Form:
    return value.prefix()


def _decided(ball: Ball) -> Ball | None:
    if not ball.is_finite():
        return None
    if ball.rel_accuracy_bits() > _BITS // 2:
        return ball
    return acb(0) if abs(ball) < _NEGLIGIBLE and ball.contains(0) else None


def value_at(engine: Engine, value: Value, sample: Sample) -> Ball | None:
    """Return a ball that either is certainly not zero or is exactly zero; None at a pole."""
    return next(iter(_values_at(engine, value, sample, {})), None)


def _vanishes_at(engine: Engine, value: Value, sample: Sample, images: Images) -> bool | None:
    verdicts = {bool(ball.is_zero()) for ball in _values_at(engine, value, sample, images)}
    return verdicts.pop() if len(verdicts) == 1 else None


def is_real(ball: Ball) -> bool:
    return bool(ball.imag.contains(0))


def is_finite(engine: Engine, value: Value) -> bool:
    """Tell whether a value exists at all, as `gamma(0)` and `atanh(1)` do not."""
    return any(
        value_at(engine, value, at) is not None
        for at in positive_samples(unknowns_in(engine, value))
    )


def is_evident(engine: Engine, value: Value) -> bool:
    """Tell whether no identity can hide among the kernels of a value."""
    return not any(
        kernel.args and _deciders(engine, kernel) for kernel in kernels_in(iter([value]))
    )


def vanishings(engine: Engine, value: Value, images: Images | None = None) -> Iterator[bool | None]:
    """Tell whether a settled value is 0 at each of many samples; None is undecided.

    Some of its unknowns may have `images`, which are evaluated first.
    """
    if not images and is_evident(engine, value):
        yield value == 0
        return
    images = images or {}
    others = [kernel for kernel in unknowns_in(engine, value) if kernel not in images]
    is_constant = not others and not unknowns_in(engine, *images.values())
    for sample in _points(engine, [value, *images.values()], _ALL_SIZES):
        yield _vanishes_at(engine, value, sample, images)
        if is_constant:
            break


def is_zero(engine: Engine, value: Value, domain: Value = 1) -> bool:
    """Tell whether a settled value vanishes where `domain` is real, or if nowhere, everywhere."""
    if is_evident(engine, value):
        return value == 0
    top = engine.arithmetic.fraction(value)[0]
    on_real: list[bool] = []
    on_complex: list[bool] = []
    for sample in _points(engine, [top, domain], _NEAR_AND_FAR):
        verdict = _vanishes_at(engine, top, sample, {})
        if verdict is None or (verdict and on_real):
            continue
        if (place := value_at(engine, domain, sample)) is not None:
            if is_real(place) and not verdict:
                return False
            (on_real if is_real(place) else on_complex).append(verdict)
    return bool(on_real or (on_complex and all(on_complex)))
