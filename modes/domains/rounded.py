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
            return self._in_floats(arithmetic, value) if _has_number_below(value) else value
        if isinstance(value, Noncommutative):
            is_divided = any(map(_has_number_below, value.words.values()))
            adopt = self._in_floats if is_divided else self.adopt
            words = {word: adopt(arithmetic, c) for word, c in value.words.items()}
            is_same = not is_divided and words == value.words
            return value if is_same else from_words(words.items(), arithmetic)
        return value

    def _in_floats(self, arithmetic: Arithmetic, value: Value) -> Value:
        """As in REDUCE, all that stands over a number turns into floats: `2.0*x + 0.5*y`."""

        def side(polynomial: Value) -> Value:
            terms = arithmetic.terms(polynomial)
            floats = {m: self.numbers.rounded(n) if type(n) is int else n for m, n in terms}
            return FloatPolynomial(floats).narrow()

        return monic_quotient(arithmetic, *map(side, arithmetic.fraction(value)))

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


def _has_number_below(value: Value) -> bool:
    is_quotient = isinstance(value, Quotient) and value.denominator.leading_coefficient() != 1
    return is_quotient or isinstance(value, fmpq)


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
