"""`on rounded`: fractions, `pi` and `e` are floats, and so is `i` under `on complex`."""

from __future__ import annotations

from functools import lru_cache

from flint import acb, arb, fmpq

from modes.arithmetic import Arithmetic
from modes.balls import CONSTANTS
from modes.complex import IMAGINARY_UNIT, Complex
from modes.domains.float_algebra import install_float_algebra, monic_quotient
from modes.domains.float_numbers import FloatNumbers
from modes.float_polynomial import FloatPolynomial, FloatQuotient
from modes.guards.settings import working_precision
from modes.kernel import Kernel
from modes.lists import List
from modes.noncommutative import Noncommutative, from_words
from modes.polynomial.base import Polynomial
from modes.quotient import QUOTIENT, Quotient
from modes.rational import RATIONAL
from modes.real import Real, Rounded
from modes.table import ModeTable
from modes.value import Mode, Scalar, Value

_BALLS = {name: constant.ball for name, constant in CONSTANTS.items()}
_BALLS["khinchin"] = lambda: acb(arb.const_khinchin())


class RoundedDomain:
    def __init__(self, bits: int, *, is_complex: bool) -> None:
        self.numbers = FloatNumbers(bits)
        self.is_complex = is_complex
        self.constants = _BALLS.keys() - ([] if is_complex else ["i"])

    def install(self, table: ModeTable) -> None:
        table.is_static = table.is_plain = False
        table.adopt = self.adopt
        _last_resort(table, Rounded, RATIONAL)
        for source in (Real, Complex, FloatPolynomial, FloatQuotient):
            _last_resort(table, source, QUOTIENT)
        self.numbers.install(table)
        install_float_algebra(table)
        table.entry("content", List)(_content)
        with_floats = (Rounded, Complex, FloatPolynomial, FloatQuotient)
        table.entry("restore", with_floats, contextual=True)(self.restore)
        # Without entries of their own, these would be coerced into the modes with floats.
        table.entry("restore", (Real, Kernel, Polynomial, Quotient))(lambda value: value)
        table.entry("rationalize", (Kernel, Polynomial, Quotient))(lambda value: value)

    def adopt(self, arithmetic: Arithmetic, value: Value) -> Value:
        if value.__class__ in (int, Rounded, Complex):
            return value
        if isinstance(value, fmpq | Real):
            return self.numbers.rounded(value)
        if isinstance(value, Scalar) and value.may_mention(self.constants):
            named = (k for k in value.kernels if k.args is None and k.head in self.constants)
            if images := {k: _constant(k, self.numbers.bits) for k in named}:
                value = value.substitute(images, arithmetic)
        if isinstance(value, Quotient):
            top, bottom = arithmetic.fraction(value)
            is_monic = value.denominator.leading_coefficient() == 1
            if is_monic:
                return value
            # As in REDUCE, the whole numerator turns into floats: `2.0*x + 0.5*y`.
            terms = {powers: self.numbers.rounded(n) for powers, n in arithmetic.terms(top)}
            return monic_quotient(arithmetic, FloatPolynomial(terms).narrow(), bottom)
        if isinstance(value, Noncommutative):
            words = {word: self.adopt(arithmetic, c) for word, c in value.words.items()}
            return value if words == value.words else from_words(words.items(), arithmetic)
        return value

    def restore(self, arithmetic: Arithmetic, value: Value) -> Value:
        """Keep a stored value's floats, but make `i` a kernel again if `complex` has gone off."""
        if self.is_complex or isinstance(value, Real):
            return value

        def spelt_out(number: Value) -> Value:
            if not isinstance(number, Complex):
                return number
            return arithmetic.plus(number.real, arithmetic.times(number.imaginary, IMAGINARY_UNIT))

        sides = [arithmetic.terms(side) for side in arithmetic.fraction(value)]
        if not any(isinstance(number, Complex) for terms in sides for _, number in terms):
            return value
        top, bottom = (
            arithmetic.from_terms((m, spelt_out(c)) for m, c in terms) for terms in sides
        )
        return top if bottom == 1 else arithmetic.quotient(top, bottom)


def _last_resort(table: ModeTable, source: type, target: Mode) -> None:
    """Make a coercion out of the floats dearer than any other way."""
    (coercion,) = table.path(source, target) or ()
    table.coercion(source, target, cost=1000)(coercion.function)


@lru_cache(maxsize=16)
def _constant(kernel: Kernel, bits: int) -> Value:
    with working_precision(bits + 32):
        return FloatNumbers(bits).from_ball(_BALLS[kernel.head]())


def _content(numbers: List) -> Value:
    """Only a number that every term has is printed as a common factor."""
    first, *others = numbers.items
    return first if all(number == first for number in others) else 1
