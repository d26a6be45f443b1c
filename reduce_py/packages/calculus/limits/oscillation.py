"""Limits by scales of growth, of functions in which some parts swing for ever.

Each such part becomes an unknown between -1 and 1, and the limit must not depend on those.
"""

from __future__ import annotations

from modes.errors import ReduceError
from modes.kernel import Kernel, is_call
from modes.series import INFINITY
from modes.value import Value
from reduce_py.algebra.arguments import mentions
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import in_other_terms
from reduce_py.packages.calculus.limits.scales import Scales, Undecided
from reduce_py.packages.calculus.one_sided import Assumptions
from reduce_py.packages.calculus.signs import evident_sign, is_complex
from reduce_py.packages.calculus.trigonometry import AS_QUOTIENTS, rewritten, with_images

_SWING = "swing'"
_OF_UNBOUNDED = {
    "sin": "w",
    "cos": "w",
    "floor": "u + w",
    "ceiling": "u + w",
    "round": "u + w",
    "fix": "u + w",
    "besselj": "w/sqrt(abs(v))",
}
"""The value in terms of a swing `w`, where the last argument is real and unbounded."""

_OF_SWING = {"abs": "w", "sign": "w", "sin": "w", "cos": "w", "atan": "w", "tanh": "w"}
"""The same, where the argument is itself a swing."""


def by_scales(
    axis: Axis, value: Value, point: Value, side: int, assumptions: Assumptions
) -> Value | None:
    far = axis.another()
    try:
        place = far.formula("s*x" if mentions(point, "infinity") else "p + s/x", p=point, s=side)
        value = rewritten(axis.bench, axis.at(value, place), AS_QUOTIENTS)
        return _Swings(Scales(far, assumptions)).limit(value)
    except ReduceError:
        return None


class _Swings:
    def __init__(self, scales: Scales) -> None:
        self.scales = scales
        self.axis = scales.axis
        self.swings: list[Kernel] = []

    def limit(self, value: Value) -> Value | None:
        axis, scales = self.axis, self.scales
        value = self._with_swings(value)
        if not self.swings:
            return scales.limit(value)
        above, below = (axis.collect(side, self.swings) for side in axis.arithmetic.fraction(value))
        top, bottom = above.pop((), 0), below.pop((), 0)
        spread = self._spread(list(below.values()), bottom)
        steady = scales.limit(axis.formula("a/b", a=top, b=bottom))
        if mentions(steady, INFINITY.head):
            self._spread(list(above.values()), top)
            return steady
        ratios = [axis.formula("a/b", a=part, b=bottom) for part in above.values()]
        is_damped = all(scales.growth(ratio) < 0 for ratio in ratios)
        return steady if is_damped and (spread == 0 or steady == 0) else None

    def _spread(self, amplitudes: list[Value], steady: Value) -> Value:
        """Return how far swings can move a steady part in the end, which must be less than all."""
        axis = self.axis
        shares = [self.scales.limit(axis.formula("a/b", a=a, b=steady)) for a in amplitudes]
        spread = axis.total([axis.formula("abs(u)", u=share) for share in shares])
        if evident_sign(axis.bench, axis.formula("1 - s", s=spread)) != 1:
            raise Undecided
        return spread

    def _with_swings(self, value: Value) -> Value:
        images = {}
        for kernel in self.axis.functions(value):
            if (formula := self._formula(kernel)) is not None:
                self.swings.append(Kernel(_SWING, (len(self.swings),)))
                images[kernel] = in_other_terms(self.axis, kernel, formula, w=self.swings[-1])
        return self.axis.bench.settle(with_images(self.axis.bench, value, images))

    def _formula(self, kernel: Kernel) -> str | None:
        bench, args = self.axis.bench, kernel.args or ()
        if is_complex(bench, kernel):
            raise Undecided
        if is_call(kernel, "expt") and evident_sign(bench, args[0]) == -1:
            is_unbounded = self.scales.growth(args[1]) > 0
            return "w*(-u)^v" if is_unbounded and self.axis.is_constant(args[0]) else None
        if kernel.head in _OF_SWING and self._with_swings(args[0]) in self.swings:
            return _OF_SWING[kernel.head]
        if kernel.head in _OF_UNBOUNDED and all(map(self.axis.is_constant, args[:-1])):
            is_unbounded = mentions(self.scales.limit(args[-1]), INFINITY.head)
            return _OF_UNBOUNDED[kernel.head] if is_unbounded else None
        return None
