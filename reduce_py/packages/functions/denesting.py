"""Recognise a square root of `a + b*sqrt(c)` that is a sum of two simple square roots."""

from __future__ import annotations

from math import isqrt, prod

from modes.arithmetic import EXACT
from modes.kernel import is_call
from modes.polynomial.base import Polynomial
from modes.value import Value
from reduce_py.algebra.arguments import HALF


def denested(radicand: Value) -> tuple[Value, Value, int] | None:
    """Return rationals p and q and a sign, such that the root is `sqrt(p) + sign*sqrt(q)`."""
    match radicand.list_terms() if isinstance(radicand, Polynomial) else None:
        case [(surd, b), ((), a)] if a > 0:
            square = a * a - b * b * prod(_whole_square(*power) for power in surd)
            if 0 < square < a * a and (root := isqrt(square)) ** 2 == square:
                return EXACT.quotient(a + root, 2), EXACT.quotient(a - root, 2), 1 if b > 0 else -1
    return None


def _whole_square(kernel: Value, degree: int) -> int:
    """Return the square of a power of the square root of an integer, and 0 for any other power."""
    match kernel.args if is_call(kernel, "expt") else None:
        case (int(radicand), exponent) if exponent == HALF:
            return prod([radicand] * degree)
    return 0
