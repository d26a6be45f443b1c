"""Look at a function's argument: its exact form, its leading sign and its evident factors."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from flint import fmpq, fmpz

from modes.arithmetic import EXACT, Arithmetic
from modes.balls import CONSTANTS
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.large import square_free_parts
from modes.polynomial.operations import as_polynomial
from modes.quotient import Quotient
from modes.rational import Rational, qquotient
from modes.value import Expression, Form, Value, checked

Factors: TypeAlias = list[tuple[Value, int]]
"""Bases with their multiplicities, which are negative in a denominator."""

_Split: TypeAlias = tuple[int, Factors]

E, I, PI = Kernel("e"), Kernel("i"), Kernel("pi")  # noqa: E741
HALF = fmpq(1, 2)

_EXACT_CLASSES = (int, fmpq, Kernel, Polynomial, Quotient)
_EASILY_FACTORED_BITS = 128
_TRIAL_PRIMES = 5000


def as_exact(value: Value) -> Value:
    """Return a scalar in the standard modes; None if it has floats or does not commute."""
    if isinstance(value, _EXACT_CLASSES):
        return value
    form = _exact_form(value)
    return None if form is None else EXACT.assemble(form)


def _exact_form(form: Form) -> Form:
    if isinstance(form, _EXACT_CLASSES):
        return form
    if isinstance(form, tuple):
        operands = list(map(_exact_form, form[1:]))
        return None if any(operand is None for operand in operands) else (form[0], *operands)
    opened = form.prefix() if isinstance(form, Expression) else form
    return None if opened is form else _exact_form(opened)


def mentions(value: Value, name: str) -> bool:
    return isinstance(value, Expression) and value.may_mention({name}) and name in value.names


def is_constant(value: Value) -> bool:
    """Tell whether constants such as `e`, `i` and `pi` are the only names in a scalar."""
    kernels = value.occurrences if isinstance(value, Expression) else ()
    return all(kernel.args or kernel.head in CONSTANTS for kernel in kernels)


def leads_negative(arithmetic: Arithmetic, value: Value) -> bool:
    """Tell whether a scalar is printed with a minus sign on its first term."""
    if isinstance(value, Polynomial):
        return value.leading_coefficient() < 0
    if isinstance(value, Kernel) or value == 0:
        return False
    if (exact := as_exact(value)) is not None:
        top = EXACT.fraction(exact)[0]
        return top < 0 if type(top) is int else leads_negative(EXACT, top)
    lead = arithmetic.terms(arithmetic.fraction(value)[0])[0][1]
    return arithmetic.sign(lead) == -1


def is_one_term(arithmetic: Arithmetic, value: Value) -> bool:
    return len(arithmetic.terms(arithmetic.fraction(value)[0])) == 1


def constant_term(value: Value) -> fmpq:
    """Return the rational number that is added in an exact scalar: 3/2 in `(2*x + 3)/2`."""
    top, bottom = EXACT.fraction(as_exact(value) or 0)
    number = dict(EXACT.terms(top)).get((), 0)
    return fmpq(number, bottom) if type(number) is int and type(bottom) is int else fmpq(0)


def prime_powers(number: Rational) -> Factors:
    """Factor a positive number. Part of a huge one may stay composite, though not a power."""
    top, bottom = (_integer_factors(fmpz(n)) for n in (number.numerator, number.denominator))
    return top + [(prime, -count) for prime, count in bottom]


def _integer_factors(number: fmpz) -> Factors:
    if number.bit_length() <= _EASILY_FACTORED_BITS:
        return [(int(prime), int(count)) for prime, count in number.factor()]
    *small, (rest, count) = number.factor(trial_limit=_TRIAL_PRIMES)
    if small or count > 1:
        pairs = [*small, (rest, count)]
        return [(p, int(n) * m) for base, n in pairs for p, m in _integer_factors(base)]
    if not number.is_perfect_power():
        return [(int(number), 1)]
    index = next(n for n in range(2, number.bit_length()) if number.root(n) ** n == number)
    return [(prime, index * count) for prime, count in _integer_factors(number.root(index))]


def towards_zero(number: Rational) -> int:
    return int(number.numerator // number.denominator) if number >= 0 else -towards_zero(-number)


def product_factors(value: Value) -> tuple[Rational, Factors]:
    """Split an exact scalar into a number and the factors that it is printed with."""
    return _of_fraction(value, lambda side: _content(side) if _is_term(side) else (1, [(side, 1)]))


def content_factors(value: Value) -> tuple[Rational, Factors]:
    """Split further: a sum gives up its content, and leads with a positive term."""
    return _of_fraction(value, _content)


def square_free_factors(value: Value) -> tuple[Rational, Factors]:
    """Split further still: a sum gives up its repeated factors."""
    return _of_fraction(value, _square_free)


def from_factors(number: Value, factors: Factors) -> Value:
    return EXACT.product([number, *[EXACT.power(base, count) for base, count in factors]])


def _of_fraction(value: Value, split: Callable[[Value], _Split]) -> tuple[Rational, Factors]:
    (top, above), (bottom, below) = map(split, EXACT.fraction(value))
    return qquotient(top, bottom), above + [(base, -count) for base, count in below]


def _is_term(polynomial: Value) -> bool:
    return not isinstance(polynomial, Polynomial) or len(polynomial) == 1


def _content(polynomial: Value) -> _Split:
    if _is_term(polynomial):
        ((monomial, number),) = EXACT.terms(polynomial)
        return checked(int, number), list(monomial)
    dense = as_polynomial(polynomial).dense()
    common = dense.raw.term_content()
    common = -common if dense.leading_coefficient() < 0 else common
    number, factors = _content(DensePolynomial(dense.ring, common).narrow())
    return number, [*factors, (DensePolynomial(dense.ring, dense.raw / common), 1)]


def _square_free(polynomial: Value) -> _Split:
    if _is_term(polynomial):
        return _content(polynomial)
    dense = as_polynomial(polynomial).dense()
    number, parts = square_free_parts(dense.raw)
    return int(number), [(DensePolynomial(dense.ring, raw).narrow(), int(n)) for raw, n in parts]
