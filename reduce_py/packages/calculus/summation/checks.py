"""SymPy's sums, and the comparison of a closed form with sums of the terms themselves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from flint import acb, fmpq

from modes.balls import Ball, NotConstant, ball_of
from modes.errors import ReduceError
from modes.guards.settings import working_precision
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.sampling import Sample, is_zero, positive_samples, unknowns_in, value_at
from reduce_py.packages.calculus.axis import Axis

_TRIED_COUNTS = (1, 2, 3, 6)
_SCALES = (fmpq(1, 4), fmpq(1), fmpq(-1, 4), fmpq(3))
_TERMS, _BITS, _TOLERANCE = 240, 600, 1e-10


def by_sympy(axis: Axis, term: Value, low: Value, high: Value) -> Iterator[Value]:
    """Yield unchecked values of a sum."""
    if not any(map(axis.is_unknown, axis.all_functions(term))):
        from reduce_py.packages.calculus.summation import last_resort

        yield from last_resort.sums(axis, term, low, high)


def agrees_with_totals(axis: Axis, value: Value, term: Value, low: Value, high: Value) -> bool:
    """Compare with plain totals, for small integers in place of the names in the bounds."""
    names, agreements = [*unknowns_in(axis.bench, low), *unknowns_in(axis.bench, high)], 0
    for count in _TRIED_COUNTS:
        images: dict[Kernel, Value] = {name: count + place for place, name in enumerate(names)}
        try:
            claimed, first, last = (axis.bench.replaced(v, images) for v in (value, low, high))
            if type(first) is not int or type(last) is not int or last < first:
                continue
            terms = [
                axis.bench.replaced(term, {**images, axis.x: k}) for k in range(first, last + 1)
            ]
        except ReduceError:
            return False
        if not is_zero(axis.bench, axis.formula("a - b", a=claimed, b=axis.total(terms))):
            return False
        agreements += 1
    return agreements > 0


def varied_samples(unknowns: Sequence[Kernel]) -> Iterator[Sample]:
    """Yield points at which the parameters are small, large, negative, and of mixed sizes."""
    base = next(positive_samples(unknowns))
    for scale in _SCALES if unknowns else _SCALES[:1]:
        yield {unknown: number * scale for unknown, number in base.items()}
    for large in unknowns if len(unknowns) > 1 else ():
        yield {k: number * (8 if k is large else _SCALES[0]) for k, number in base.items()}


class PartialSums:
    """The limits of a series' partial sums, at those samples where they are seen to converge."""

    def __init__(self, axis: Axis, term: Value, low: int) -> None:
        self.bench = axis.bench
        parameters = [k for k in unknowns_in(axis.bench, term) if k is not axis.x]
        with working_precision(_BITS):
            found = [(at, _extrapolated(axis, term, low, at)) for at in varied_samples(parameters)]
        self.limits = [(sample, limit) for sample, limit in found if limit is not None]

    def tend_to(self, value: Value) -> bool:
        pairs = [(value_at(self.bench, value, sample), limit) for sample, limit in self.limits]
        return bool(pairs) and all(
            ball is not None and _are_close(ball, limit) for ball, limit in pairs
        )


def _are_close(a: Ball, b: Ball) -> bool:
    return bool(abs(a - b) <= _TOLERANCE * abs(b) + _TOLERANCE**3)


def _extrapolated(axis: Axis, term: Value, low: int, sample: Sample) -> Ball | None:
    """Return the limit of the partial sums; None if two estimates differ, or it may not exist."""
    bindings = {unknown: acb(number) for unknown, number in sample.items()}
    try:
        terms = [
            ball_of(axis.bench, term, bindings | {axis.x: acb(k)}) for k in range(low, low + _TERMS)
        ]
    except NotConstant:
        return None
    sums, third = list(accumulate(terms)), _TERMS // 3
    sizes = [sum(abs(t) for t in terms[start : start + third]) for start in range(0, _TERMS, third)]
    if not (sums[-1].is_finite() and all(b <= a for a, b in pairwise(sizes))):
        return None
    for accelerated in (_last, _averaged, _richardson):
        earlier, later = accelerated(sums[: 2 * third]), accelerated(sums)
        if _are_close(earlier, later):
            return later
    return None


def _last(sums: Sequence[Ball]) -> Ball:
    return sums[-1]


def _averaged(sums: Sequence[Ball]) -> Ball:
    """Euler's transformation, for terms that swing."""
    tail = sums[-60:]
    while len(tail) > 1:
        tail = [(a + b) / 2 for a, b in pairwise(tail)]
    return tail[0]


def _richardson(sums: Sequence[Ball]) -> Ball:
    """The value at 0 of the polynomial in `1/n` through some of the sums of `n` terms."""
    counts = range(len(sums), len(sums) // 2, -6)
    values = [sums[n - 1] for n in counts]
    for gap in range(1, len(counts)):
        ends = zip(counts, counts[gap:], pairwise(values), strict=False)
        values = [(m * a - n * b) / (m - n) for m, n, (a, b) in ends]
    return values[0]
