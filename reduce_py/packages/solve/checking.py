"""Decide whether a value is zero, or a candidate a solution: exactly, or else on balls."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from flint import acb, arb, ctx

from modes.arithmetic import EXACT
from modes.balls import Ball, NotConstant, ball_of
from modes.kernel import Kernel, is_call
from modes.value import Value, kernels_in
from reduce_py.algebra.sampling import parameters
from reduce_py.engine import Engine
from reduce_py.packages.solve.ball_roots import branches
from reduce_py.packages.solve.unknowns import Solution, unless_pole

_BITS = 1024
_ZERO_BITS = 400
_SAMPLES = 24
_INTEGERS = (0, 1, -1, 2)


def vanishings(engine: Engine, value: Value) -> Iterator[bool | None]:
    """Tell whether a settled value is 0 at each sample of its parameters; None is undecided."""
    kernels = kernels_in(iter([value]))
    if not any(k.args and (engine.numerical(k.head) or k.head == "root_of") for k in kernels):
        yield value == 0
        return
    free, random = parameters(engine, value), Random(0)
    unit = acb(1, 0.7) if value.may_mention({"repart", "impart", "conj"}) else acb(1)
    for sample in range(_SAMPLES if free else 1):
        with ctx.workprec(_BITS):
            point = {kernel: _sample(kernel, sample, random, unit) for kernel in free}
            try:
                found = {
                    _is_zero(ball_of(engine, value, each))
                    for each in branches(engine, [value], point)
                }
            except NotConstant:
                found = {None}
        yield found.pop() if len(found) == 1 else None


def _sample(kernel: Kernel, number: int, random: Random, unit: Ball) -> Ball:
    """Start with small positive values, and go on to both signs and ever more sizes."""
    if is_call(kernel, "arbint"):
        return acb(random.randint(-number, number))
    sign = random.choice((1, -1)) if number % 2 else 1
    return unit * (sign * random.uniform(0.1, 1) * 1.5 ** random.uniform(-number, number))


def _is_zero(ball: Ball) -> bool | None:
    if not ball.contains(0):
        return False
    return True if abs(ball) < arb(2) ** -_ZERO_BITS else None


def is_zero(engine: Engine, value: Value) -> bool:
    """Tell whether a settled value is 0 whatever its parameters are."""
    seen = set()
    for verdict in vanishings(engine, value):
        if verdict is False:
            return False
        seen.add(verdict)
    return True in seen


def numerators_at(engine: Engine, value: Value, solution: Solution) -> Iterator[Value]:
    """Yield the numerator at a solution, for a few values of each `arbint`, except at poles."""
    inner = (k for image in solution.values() for k in getattr(image, "occurrences", ()))
    integers = [kernel for kernel in inner if is_call(kernel, "arbint")]
    for number in _INTEGERS if integers else _INTEGERS[:1]:
        chosen: Solution = dict.fromkeys(integers, number)
        if (images := unless_pole(engine, chosen, solution.values())) is not None:
            point = chosen | dict(zip(solution, images, strict=True))
            sides = unless_pole(engine, point, EXACT.fraction(value))
            if sides is not None and not is_zero(engine, sides[1]):
                yield sides[0]


def is_defined(engine: Engine, value: Value, solution: Solution) -> bool:
    return any(True for _ in numerators_at(engine, value, solution))


def satisfies(engine: Engine, value: Value, solution: Solution) -> bool | None:
    """Tell whether a candidate makes a value 0 for at least some values of the parameters."""
    is_decided = True
    for top in numerators_at(engine, value, solution):
        for verdict in vanishings(engine, top):
            if verdict:
                return True
            is_decided &= verdict is not None
    return False if is_decided else None
