"""Floats are rounded to nearest, and turn back into the fractions that they came from."""

import operator
import pickle
import random
from fractions import Fraction

import pytest
from flint import ctx, fmpq

from modes import floats
from modes.arithmetic import EXACT
from modes.balls import approximate, certain_sign
from modes.complex import Complex
from modes.errors import ReduceError
from modes.float_polynomial import FloatPolynomial, FloatQuotient
from modes.kernel import Kernel
from modes.real import REAL, Real, Rounded
from modes.table import STANDARD
from tests.support import Run

X, PI = Kernel("x"), Kernel("pi")


def fraction(number):
    mantissa, exponent = floats.split(number)
    return mantissa * Fraction(2) ** exponent


@pytest.mark.parametrize("bits", [53, 70, 200])
@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_an_operation_is_within_half_a_unit_in_the_last_place(operation, bits):
    draw = random.Random(bits)
    for _ in range(200):
        a, b = (
            floats.joined(draw.choice((-1, 1)) * (draw.getrandbits(bits) | 1), draw.randint(-40, 9))
            for _ in range(2)
        )
        result = floats.operate(operation, a, b, bits)
        error = abs(fraction(result) - operation(fraction(a), fraction(b)))
        assert floats.split(result)[0].bit_length() <= bits
        assert error <= Fraction(2) ** (floats.magnitude(result) - bits - 1)


@pytest.mark.parametrize("bits", [53, 150])
def test_a_short_fraction_or_decimal_comes_back_from_its_float(bits):
    draw = random.Random(1)
    for _ in range(200):
        ratio = fmpq(draw.randint(-9999, 9999), draw.randint(1, 9999))
        decimal = draw.randint(1, 10**10) * fmpq(10) ** draw.randint(-60, 4)
        for exact in (ratio, decimal):
            assert floats.simplest_fraction(floats.from_rational(exact, bits), bits) == exact


def test_a_float_with_no_short_fraction_is_its_binary_fraction():
    assert floats.simplest_fraction(2**0.5, 53) == fmpq(*(2**0.5).as_integer_ratio())


def test_an_integer_and_a_real_are_added_through_floatf():
    entry, (left, right) = STANDARD.resolve("plus", (int, Real))
    assert (entry.name, entry.result) == ("rplus", REAL)
    assert ([step.name for step in left], right) == (["floatf"], ())
    assert float(EXACT.plus(1, Real(2.5))) == 3.5


def test_a_real_does_not_overflow():
    square = EXACT.times(Real(2.0**900), Real(2.0**900))
    assert square == 2**1800
    assert hash(square) == hash(2**1800)


def test_an_exact_number_does_not_go_through_a_float_to_be_made_exact():
    assert EXACT.call("exact", fmpq(10**30 + 1, 3)) == fmpq(10**30 + 1, 3)


def test_infinity_is_not_a_real():
    with pytest.raises(ReduceError, match="not a real number"):
        Real.from_python(float("inf"))


def test_values_with_floats_survive_pickling():
    long = Rounded(floats.from_rational(fmpq(1, 3), 200))
    polynomial = FloatPolynomial({((X, 1),): long, (): Complex(1, Rounded(0.5))})
    for value in (long, Real(0.1), polynomial, FloatQuotient(1, polynomial)):
        copy = pickle.loads(pickle.dumps(value))
        assert (type(copy), copy, hash(copy)) == (type(value), value, hash(value))


def test_a_sign_is_given_only_when_it_is_proved():
    assert certain_sign(Run().engine, EXACT.difference(PI, fmpq(355, 113))) == -1
    assert certain_sign(Run().engine, Kernel("sin", (PI,))) is None
    assert certain_sign(Run().engine, Kernel("log", (-1,))) is None
    assert certain_sign(Run().engine, X) is None


def test_a_pole_has_no_approximation():
    assert approximate(Run().engine, Kernel("gamma", (0,)), 53) is None


def test_the_precision_of_flint_is_left_as_it_was():
    before = ctx.prec
    floats.power(floats.from_rational(fmpq(1, 3), 500), 7, 500)
    approximate(Run().engine, PI, 500)
    assert ctx.prec == before
