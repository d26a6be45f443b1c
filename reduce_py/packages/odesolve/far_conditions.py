"""Conditions at infinity, which first of all remove the terms that have no limit there."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.value import Value
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.limit_methods import ABOVE, is_infinite, native_limit
from reduce_py.packages.calculus.one_sided import Assumptions


def residues_far_away(axis: Axis, residue: Value, point: Value) -> list[Value]:
    """Return what must be 0 for a function to tend to 0.

    That is enough, and it is needed too unless terms that have no limit cancel.
    """
    reached, unbounded = [], []
    for weight, part in axis.terms(residue):
        limit = _limit(axis, part, point)
        if limit is None and not _swings(axis, part, point):
            raise ReduceError("a limit at infinity is not known")
        if limit is None or is_infinite(limit):
            unbounded.append(weight)
        else:
            reached.append(axis.arithmetic.times(weight, limit))
    return [*unbounded, axis.total(reached)]


def _limit(axis: Axis, value: Value, point: Value) -> Value | None:
    if axis.is_constant(value):
        return value
    return native_limit(axis, value, point, ABOVE, Assumptions(axis.bench, are_allowed=False))


def _swings(axis: Axis, part: Value, point: Value) -> bool:
    """Recognise waves whose amplitude does not die away."""
    waves = {k: 1 for k in axis.functions(part) if k.head in ("sin", "cos")}
    return bool(waves) and _limit(axis, axis.outwardly(part, waves), point) not in (None, 0)
