"""The limit of a formula with `gamma` in it, at a point where its poles cancel."""

from __future__ import annotations

from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.algebra.sampling import is_zero
from reduce_py.packages.calculus.axis import Axis, argument

_HIGHEST_POLE = 8
_ONE = Kernel("one'")
"""Stands for 1 in an argument, where `psi(x + 1)` would become `psi(x) + 1/x`."""


def with_poles_outside(near: Axis, value: Value) -> Value:
    """Shift each `gamma` that has an integer at 0 to one that has 1, by its recurrence."""
    images: dict[Kernel, Value] = {}
    for call in near.functions(value):
        if is_call(call, "gamma") and isinstance(n := near.at(argument(call), 0), int):
            small = near.formula("u - n", u=argument(call), n=n)
            above, below = (
                near.arithmetic.product(near.total([small, k]) for k in shifts)
                for shifts in (range(1, n), range(n, 1))
            )
            images[call] = near.formula("gamma(w + d)*a/b", w=_ONE, d=small, a=above, b=below)
    return near.outwardly(value, images)


def limit_at_zero(near: Axis, value: Value) -> Value | None:
    """Take the limit by l'Hôpital's rule."""
    top, bottom = near.arithmetic.fraction(value)
    for _ in range(_HIGHEST_POLE):
        above, below = (near.bench.replaced(side, {near.x: 0, _ONE: 1}) for side in (top, bottom))
        if below != 0:
            return near.formula("a/b", a=above, b=below)
        if not is_zero(near.bench, above):
            break
        top, bottom = near.slope(top), near.slope(bottom)
    return None
