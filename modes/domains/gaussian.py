"""`on complex`: `i` counts as part of a coefficient, and denominators are real."""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd

from modes.arithmetic import EXACT, Arithmetic
from modes.complex import IMAGINARY_UNIT, Complex, parts_of
from modes.domains.exact import ExactDomain
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.sparse import SparsePolynomial
from modes.prefix import monomial_key
from modes.quotient import Quotient
from modes.table import ModeTable
from modes.value import Monomial, Scalar, Term, Value, group_terms


class GaussianDomain(ExactDomain):
    def __init__(self, arithmetic: Arithmetic, *, is_field: bool) -> None:
        super().__init__(arithmetic)
        self.is_field = is_field

    def install(self, table: ModeTable) -> None:
        super().install(table)
        table.adopt = lambda _, value: self.normal(value)

    def normal(self, value: Value) -> Value:
        """Clear `i` from the denominator, and reduce its powers."""
        if not (isinstance(value, Polynomial | Quotient) and value.may_mention({"i"})):
            return value
        top, bottom = EXACT.fraction(value)
        if _degree_in_i(bottom):
            conjugate = _joined(*split_by_i(bottom), -1)
            top, bottom = EXACT.times(top, conjugate), EXACT.times(bottom, conjugate)
        elif _degree_in_i(top) < 2:
            return value
        return EXACT.quotient(_joined(*split_by_i(top), 1), split_by_i(bottom)[0])

    def terms(self, polynomial: Value) -> Sequence[Term]:
        groups = group_terms(EXACT.terms(polynomial), set(_others(polynomial)))
        ordered = sorted(groups, key=monomial_key)
        return [(monomial, EXACT.from_terms(groups[monomial])) for monomial in ordered]

    def content(self, numbers: Sequence[Value]) -> Value:
        if self.is_field or all(number == numbers[0] for number in numbers):
            return numbers[0]
        parts = [part for number in numbers for part in parts_of(number)]
        whole = [part for part in parts if type(part) is int]
        return gcd(*whole) if len(whole) == len(parts) else 1

    def shown(self, coefficient: Value) -> Value:
        real, imaginary = split_by_i(coefficient)
        return real if imaginary == 0 else Complex(real, imaginary)


def split_by_i(value: Value) -> tuple[Value, Value]:
    """Return the a and b of `a + b*i`, where the denominator is free of `i`."""
    top, bottom = EXACT.fraction(value)
    if not (isinstance(top, Scalar) and _degree_in_i(top)):
        return value, 0
    parts: list[Value] = [0, 0]
    for monomial, coefficient in top.collect((IMAGINARY_UNIT,), EXACT).items():
        degree = monomial[0][1] if monomial else 0
        operation = EXACT.difference if degree & 2 else EXACT.plus
        parts[degree & 1] = operation(parts[degree & 1], coefficient)
    return EXACT.quotient(parts[0], bottom), EXACT.quotient(parts[1], bottom)


def _joined(real: Value, imaginary: Value, sign: int) -> Value:
    return EXACT.plus(real, EXACT.product([sign, imaginary, IMAGINARY_UNIT]))


def _degree_in_i(polynomial: Value) -> int:
    """Of a long sum it may be too high, if terms have cancelled."""
    if isinstance(polynomial, SparsePolynomial):
        return max(polynomial.survey(_power_of_i), default=0)
    return polynomial.degrees(EXACT).get(IMAGINARY_UNIT, 0) if isinstance(polynomial, Scalar) else 0


def _power_of_i(monomial: Monomial) -> int:
    return dict(monomial).get(IMAGINARY_UNIT, 0)


def _others(value: Value) -> list[Kernel]:
    return [kernel for kernel in getattr(value, "kernels", ()) if kernel is not IMAGINARY_UNIT]
