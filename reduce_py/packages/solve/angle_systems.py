"""Systems in the sines and cosines of unknown angles, as polynomial ones on unit circles."""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd, lcm
from typing import NamedTuple

from flint import fmpq

from modes.arithmetic import EXACT, is_rational
from modes.balls import certain_sign
from modes.kernel import Kernel, occurs
from modes.value import Value
from reduce_py.algebra.sampling import is_zero
from reduce_py.engine import Engine
from reduce_py.packages.solve.inverses import FULL_TURN, on_any_branch
from reduce_py.packages.solve.reductions import CIRCULAR, HIGHEST_DEGREE
from reduce_py.packages.solve.trigonometric import function_at, point_at, turned
from reduce_py.packages.solve.unknowns import (
    Solution,
    Unsolved,
    argument,
    collected,
    substituted,
    varying,
)


class _Angle(NamedTuple):
    """The sine and cosine of `unit` times an unknown."""

    unit: fmpq
    sine: Kernel
    cosine: Kernel


class AngleSystem:
    """Raises `Unsolved` unless each unknown is either outside all functions, or only an angle."""

    def __init__(
        self, engine: Engine, equations: Sequence[Value], unknowns: Sequence[Kernel]
    ) -> None:
        self.engine = engine
        kernels = dict.fromkeys(k for each in equations for k in varying(each, unknowns))
        arguments = {k: _linear(k, unknowns) for k in kernels if k not in unknowns}
        self.angles: dict[Kernel, _Angle] = {}
        for at, x in enumerate(unknowns):
            if shares := [parts[x] for parts, _ in arguments.values() if x in parts]:
                unit = fmpq(gcd(*[int(s.p) for s in shares]), lcm(*[int(s.q) for s in shares]))
                self.angles[x] = _Angle(unit, Kernel(f"sine#{at}"), Kernel(f"cosine#{at}"))
        if not self.angles.keys().isdisjoint(kernels):
            raise Unsolved
        images = {k: function_at(k.head, self._point(*parts)) for k, parts in arguments.items()}
        self.equations = [engine.settle(substituted(each, images)) for each in equations] + [
            EXACT.total([EXACT.power(angle.sine, 2), EXACT.power(angle.cosine, 2), -1])
            for angle in self.angles.values()
        ]
        self.unknowns = [
            kernel for x in unknowns for kernel in (self.angles[x][1:] if x in self.angles else [x])
        ]

    def _point(self, shares: dict[Kernel, fmpq], phase: Value) -> tuple[Value, Value]:
        point = point_at(self.engine, phase)
        for x, share in shares.items():
            if abs(times := int(share / self.angles[x].unit)) > HIGHEST_DEGREE:
                raise Unsolved
            point = turned(point, self.angles[x][1:], times)
        return point

    def in_angles(self, solutions: list[Solution]) -> list[Solution]:
        """Turn the solutions for the sines and cosines into those of the system as it was given."""
        needed = {kernel for angle in self.angles.values() for kernel in angle[1:]}
        if not all(needed <= solution.keys() for solution in solutions):
            raise Unsolved
        for x, (unit, sine, cosine) in self.angles.items():
            turns = on_any_branch(self.engine, FULL_TURN)
            for solution in solutions:
                angle = self._angle(solution.pop(sine), solution.pop(cosine))
                solution[x] = self.engine.settle(EXACT.quotient(EXACT.plus(angle, turns), unit))
        return solutions

    def _angle(self, sine: Value, cosine: Value) -> Value:
        engine, below = self.engine, EXACT.plus(1, cosine)
        if is_zero(engine, below):
            return Kernel("pi")
        if (sign := certain_sign(engine, sine)) and certain_sign(engine, cosine) is not None:
            return EXACT.times(sign, engine.call("acos", cosine))
        return EXACT.times(2, engine.call("atan", EXACT.quotient(sine, below)))


def _linear(kernel: Kernel, unknowns: Sequence[Kernel]) -> tuple[dict[Kernel, fmpq], Value]:
    """Return each unknown's share in the argument of a trigonometric function, and the rest."""
    if kernel.head not in CIRCULAR:
        raise Unsolved
    top, bottom = EXACT.fraction(argument(kernel))
    groups = {m: EXACT.quotient(part, bottom) for m, part in collected(top, unknowns).items()}
    phase = groups.pop((), 0)
    shares = {x: fmpq(c) for x in unknowns if is_rational(c := groups.get(((x, 1),)))}
    if len(shares) < len(groups) or any(occurs(x, phase) for x in unknowns):
        raise Unsolved
    return shares, phase
