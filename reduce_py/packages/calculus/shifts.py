"""Factors that differ only by a whole shift of the variable, and so telescope."""

from __future__ import annotations

from collections.abc import Sequence

from modes.polynomial.factors import Factor
from modes.value import Value
from reduce_py.packages.calculus.axis import Axis

_MAX_SHIFT = 100


def shifted(axis: Axis, value: Value, by: int) -> Value:
    return axis.at(value, axis.arithmetic.plus(axis.x, by)) if by else value


def shift_classes(axis: Axis, factors: Sequence[Factor]) -> dict[Value, dict[int, int]]:
    """Group factors as `p(x + j)`: for each lowest `p`, the multiplicity of each shift `j`."""
    classes: dict[Value, dict[int, int]] = {}
    for factor, multiplicity in factors:
        distances = ((base, _distance(axis, base, factor)) for base in classes)
        base, shift = next(((b, j) for b, j in distances if j is not None), (factor, 0))
        classes.setdefault(base, {})[shift] = multiplicity
    return {
        shifted(axis, base, min(powers)): {j - min(powers): n for j, n in powers.items()}
        for base, powers in classes.items()
    }


def _distance(axis: Axis, base: Value, other: Value) -> int | None:
    """Return the integer `j` for which `other` is `base(x + j)`."""
    degree = axis.degree(base)
    ours, theirs = (axis.of_degree(p, degree) for p in (base, other))
    if not (degree and ours and theirs):
        return None
    shift = axis.formula("(c - b)/(n*a)", a=ours[0], b=ours[1], c=theirs[1], n=degree)
    is_near = type(shift) is int and abs(shift) <= _MAX_SHIFT
    return shift if is_near and shifted(axis, base, shift) == other else None


def has_zero_from(axis: Axis, polynomial: Value, low: Value) -> bool:
    """Tell whether a polynomial vanishes at `low`, or a whole number of steps above it."""
    steps = (axis.formula("z - a", z=zero, a=low) for zero in axis.linear_zeros(polynomial))
    return any(type(step) is int and step >= 0 for step in steps)
