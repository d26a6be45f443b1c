"""A polynomial seen as one in a single kernel, under any number domain."""

from __future__ import annotations

from typing import TypeAlias

from modes.arithmetic import Arithmetic
from modes.kernel import Kernel
from modes.noncommutative import NoncomKernel, Noncommutative, words_of
from modes.polynomial.dense import DensePolynomial
from modes.value import Scalar, Value

Coefficients: TypeAlias = dict[int, Value]
"""The coefficient of each power that occurs. Zero has none."""


def coefficients(arithmetic: Arithmetic, polynomial: Value, kernel: Kernel) -> Coefficients:
    """Split a value whose denominator is 1 by the powers of `kernel`."""
    if not isinstance(polynomial, Scalar):
        return {0: polynomial} if polynomial else {}
    if isinstance(kernel, NoncomKernel):
        return Noncommutative(words_of(polynomial)).by_leading_power(kernel, arithmetic)
    groups = polynomial.collect((kernel,), arithmetic)
    return {sum(degree for _, degree in powers): c for powers, c in groups.items()}


def coefficient(arithmetic: Arithmetic, polynomial: Value, kernel: Kernel, power: int) -> Value:
    """Return one of the `coefficients`; inside FLINT, without splitting off the others."""
    if not (isinstance(polynomial, DensePolynomial) and kernel in polynomial.ring.index):
        return coefficients(arithmetic, polynomial, kernel).get(power, 0)
    ring = polynomial.ring
    variable = ring.context.gen(ring.index[kernel])
    raw = polynomial.raw % variable ** (power + 1) // variable**power
    return DensePolynomial(ring, raw).narrow()


def from_coefficients(arithmetic: Arithmetic, parts: Coefficients, kernel: Kernel) -> Value:
    """Undo `coefficients`."""
    return arithmetic.from_terms((((kernel, n),) if n else (), c) for n, c in parts.items())


def degree(arithmetic: Arithmetic, polynomial: Value, kernel: Kernel) -> int:
    if isinstance(kernel, NoncomKernel):
        return max(coefficients(arithmetic, polynomial, kernel), default=0)
    return polynomial.degrees(arithmetic).get(kernel, 0) if isinstance(polynomial, Scalar) else 0


def subtract_multiple(
    arithmetic: Arithmetic, parts: Coefficients, factor: Value, shift: int, other: Coefficients
) -> None:
    """Take `factor * kernel^shift * other` from `parts`, in place."""
    for power, part in other.items():
        left = arithmetic.difference(parts.pop(power + shift, 0), arithmetic.times(factor, part))
        if left != 0:
            parts[power + shift] = left
