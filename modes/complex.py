"""The mode `complex`: a number with a real and an imaginary part.

It is a value under `on rounded, complex`, and the result of a numerical method. Used anywhere
else, it becomes an exact polynomial in the kernel `i`.
"""

from __future__ import annotations

from typing import Any

from modes.arithmetic import EXACT, Arithmetic
from modes.kernel import Kernel
from modes.prefix import order_key
from modes.quotient import QUOTIENT, as_quotient
from modes.real import Number, rationalized
from modes.table import STANDARD
from modes.value import Form, Value

IMAGINARY_UNIT = Kernel("i")


@STANDARD.mode("complex", is_number=True)
class Complex(Number):
    def __init__(self, real: Value, imaginary: Value) -> None:
        self.real = real
        self.imaginary = imaginary

    def prefix(self) -> Form:
        return ("plus", self.real, ("times", self.imaginary, IMAGINARY_UNIT))

    @property
    def key(self) -> Any:
        return order_key(self.prefix())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Complex):
            return NotImplemented
        return bool(self.real == other.real and self.imaginary == other.imaginary)

    def __hash__(self) -> int:
        return hash((self.real, self.imaginary))

    def __reduce__(self) -> tuple[Any, ...]:
        return Complex, (self.real, self.imaginary)

    def __repr__(self) -> str:
        return f"Complex({self.real!r}, {self.imaginary!r})"


def parts_of(number: Value) -> tuple[Value, Value]:
    """Return the real and the imaginary part of a number of any mode."""
    return (number.real, number.imaginary) if isinstance(number, Complex) else (number, 0)


@STANDARD.entry("restore", Complex, contextual=True)
@STANDARD.entry("rationalize", Complex, contextual=True)
def c2exact(arithmetic: Arithmetic, number: Complex) -> Value:
    real, imaginary = (rationalized(arithmetic, part) for part in parts_of(number))
    return EXACT.plus(real, EXACT.times(imaginary, IMAGINARY_UNIT))


@STANDARD.coercion(Complex, QUOTIENT, cost=6)
def c2sq(number: Complex) -> Value:
    return as_quotient(c2exact(EXACT, number))
