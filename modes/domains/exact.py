"""What the exact domains share: their values are standard, and only their coefficients differ."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from modes.arithmetic import Arithmetic
from modes.complex import Complex
from modes.kernel import Kernel
from modes.lists import List
from modes.polynomial.base import Polynomial
from modes.quotient import Quotient
from modes.real import rationalized
from modes.table import ModeTable
from modes.value import Scalar, Term, Value


class ExactDomain:
    """By itself this is `on rational`: coefficients are fractions, and denominators monic."""

    is_field = True

    def __init__(self, arithmetic: Arithmetic) -> None:
        self.arithmetic = arithmetic

    def install(self, table: ModeTable) -> None:
        self.install_content(table)
        table.entry("sides", (fmpq, Kernel, Polynomial, Quotient))(self.shown_sides)

    def install_content(self, table: ModeTable) -> None:
        numbers = (int, fmpq, Complex)
        table.entry("content", List)(lambda numbers: self.content(numbers.items))
        table.entry("without_content", numbers, numbers)(self._without_content)

    def normal(self, value: Value) -> Value:
        """Return a scalar in the domain's normal form."""
        return value

    def terms(self, polynomial: Value) -> Sequence[Term]:
        """Return the terms of a value whose standard denominator is 1."""
        return self.arithmetic.terms(polynomial)

    def sides(self, value: Value) -> tuple[list[Term], list[Term]]:
        """Return the terms of the numerator and the denominator, as this domain has them."""
        top, bottom = (list(self.terms(side)) for side in self.arithmetic.fraction(value))
        lead = bottom[0][1]
        if lead == 1 or not self.is_field:
            return top, bottom
        top, bottom = ([(m, self.ratio(c, lead)) for m, c in side] for side in (top, bottom))
        return top, bottom

    def ratio(self, a: Value, b: Value) -> Value:
        """Divide two coefficients; None if the quotient is not one."""
        quotient = self.normal(self.arithmetic.quotient(a, b))
        return quotient if self.is_field or self.arithmetic.fraction(quotient)[1] == 1 else None

    def monic(self, polynomial: Value) -> Value:
        terms = self.sides(polynomial)[0]
        return self.ratio(polynomial, terms[0][1]) if terms else 0

    def content(self, numbers: Sequence[Value]) -> Value:
        """Choose the number that `allfac` prints in front of a sum."""
        return numbers[0]

    def shown(self, coefficient: Value) -> Value:
        """Return a coefficient as a number, for the printer."""
        return coefficient

    def shown_sides(self, value: Scalar) -> tuple[list[Term], list[Term]]:
        top, bottom = ([(m, self.shown(c)) for m, c in side] for side in self.sides(value))
        return top, bottom

    def _without_content(self, number: Value, content: Value) -> Value:
        exact = (rationalized(self.arithmetic, operand) for operand in (number, content))
        return self.shown(self.normal(self.arithmetic.quotient(*exact)))
