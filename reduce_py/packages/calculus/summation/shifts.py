"""Factors that differ only by a whole shift of the variable, and so telescope."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from modes.errors import ReduceError
from modes.polynomial.factors import Factor
from modes.value import Value
from reduce_py.algebra.arguments import is_constant, leads_negative
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.expansion import AS_GAMMAS

MAX_SHIFT = 100
FACTORIALS = frozenset({"gamma", *AS_GAMMAS})


def shifted(axis: Axis, value: Value, by: int) -> Value:
    return axis.at(value, axis.arithmetic.plus(axis.x, by)) if by else value


def first_terms(axis: Axis, term: Value, steps: int) -> Value:
    """Return the terms from 0 to `steps - 1`, or minus those from `steps` to -1."""
    total = axis.total([axis.at(term, k) for k in range(min(steps, 0), max(steps, 0))])
    return total if steps > 0 else axis.arithmetic.minus(total)


def before(axis: Axis, total: Value, term: Value, low: Value) -> Value:
    """Return the indefinite sum of a term at `low - 1`; None if it has no value there."""
    earlier = axis.arithmetic.difference(low, 1)
    ways = [(total, earlier), (axis.arithmetic.difference(total, term), low)]
    # The second way stays clear of `factorial(-1)` and `binomial(n, -1)`.
    has_factorials = any(kernel.head in FACTORIALS for kernel in axis.functions(total))
    for value, place in reversed(ways) if has_factorials else ways:
        with suppress(ReduceError):
            return axis.at(value, place)
    return None


def between(axis: Axis, total: Value, term: Value, low: Value, high: Value) -> Value:
    """Return the sum of a term from its indefinite sum; None if that has a pole at a bound."""
    with suppress(ReduceError):
        if (first := before(axis, total, term, low)) is not None:
            return axis.formula("b - a", a=first, b=axis.at(total, high))
    return None


def shift_classes(axis: Axis, factors: Sequence[Factor]) -> dict[Value, dict[int, int]]:
    """Group factors as `p(x + j)`: for each lowest `p`, the multiplicity of each shift `j`."""
    classes: dict[Value, dict[int, int]] = {}
    for factor, multiplicity in factors:
        distances = ((base, distance(axis, base, factor)) for base in classes)
        base, shift = next(((b, j) for b, j in distances if j is not None), (factor, 0))
        classes.setdefault(base, {})[shift] = multiplicity
    return {
        shifted(axis, base, min(powers)): {j - min(powers): n for j, n in powers.items()}
        for base, powers in classes.items()
    }


def distance(axis: Axis, base: Value, other: Value) -> int | None:
    """Return the integer `j` for which `other` is `base(x + j)`."""
    degree = axis.degree(base)
    ours, theirs = (axis.of_degree(p, degree) for p in (base, other))
    if not (degree and ours and theirs):
        return None
    shift = axis.formula("(c - b)/(n*a)", a=ours[0], b=ours[1], c=theirs[1], n=degree)
    if type(shift) is not int or abs(shift) > MAX_SHIFT:
        return None
    return shift if shifted(axis, base, shift) == other else None


def has_zero_between(axis: Axis, polynomial: Value, low: Value, high: Value) -> bool:
    """Tell whether a polynomial vanishes in a range, once the names in its bounds are large."""
    if has_zero_from(axis, polynomial, low):
        return True
    if is_constant(low) or not leads_negative(axis.arithmetic, low):
        return False
    zeros = [zero for zero in axis.linear_zeros(polynomial) if type(zero) is int]
    return any(type(high) is not int or zero <= high for zero in zeros)


def has_zero_from(axis: Axis, polynomial: Value, low: Value) -> bool:
    """Tell whether a polynomial vanishes at `low`, or a whole number of steps above it."""
    steps = (axis.formula("z - a", z=zero, a=low) for zero in axis.linear_zeros(polynomial))
    return any(type(step) is int and step >= 0 for step in steps)
