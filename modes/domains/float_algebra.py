"""The arithmetic of polynomials and quotients under `on rounded`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import comb, prod

from modes.arithmetic import EXACT, Arithmetic, is_number
from modes.complex import Complex
from modes.domains.division import divide_terms
from modes.errors import zero_divisor
from modes.float_polynomial import Coefficients, FloatPolynomial, FloatQuotient
from modes.guards.memory import require_memory
from modes.polynomial.base import Polynomial
from modes.polynomial.operations import as_polynomial, gcdf
from modes.polynomial.sparse import multiply_monomials
from modes.quotient import Quotient
from modes.real import Real, Rounded, rationalized
from modes.table import ModeTable
from modes.value import Term, Value, kernels_in

_TERM_BYTES = 400
_LONG = 30


def install_float_algebra(table: ModeTable) -> None:
    polynomial, quotient = FloatPolynomial.mode, FloatQuotient.mode
    for source in (Polynomial, Real, Rounded, Complex):
        table.coercion(source, polynomial, cost=4)(to_float_polynomial)
    # Dearer than the way into the exact polynomials, and cheaper than that by way of a float.
    table.coercion(int, polynomial, cost=5)(to_float_polynomial)
    for narrower in (Quotient, FloatPolynomial):
        table.coercion(narrower, quotient, cost=6)(to_float_quotient)
    for generic, function in (("plus", addfp), ("times", multfp)):
        table.entry(generic, FloatPolynomial, FloatPolynomial, contextual=True)(function)
    for generic, operation in (("plus", addfq), ("times", multfq), ("quotient", quotfq)):
        table.entry(generic, FloatQuotient, FloatQuotient, contextual=True)(operation)
    for operands in ((FloatPolynomial, FloatPolynomial), (FloatQuotient, FloatQuotient)):
        table.entry("difference", *operands, contextual=True)(subfp)
    table.entry("quotient", Polynomial, int, contextual=True)(_over_number)
    table.entry("minus", (FloatPolynomial, FloatQuotient), contextual=True)(negfp)
    table.entry("power", FloatPolynomial, int, contextual=True)(exptfp)
    table.entry("power", FloatQuotient, int, contextual=True)(exptfq)


def to_float_polynomial(value: Value) -> FloatPolynomial:
    return FloatPolynomial(dict(EXACT.terms(value)))


def to_float_quotient(value: Value) -> FloatQuotient:
    top, bottom = EXACT.fraction(value)
    return FloatQuotient(top.narrow() if isinstance(top, FloatPolynomial) else top, bottom)


def _accumulated(arithmetic: Arithmetic, total: Coefficients, terms: Iterable[Term]) -> Value:
    for monomial, number in terms:
        if monomial in total:
            number = arithmetic.plus(total.pop(monomial), number)
        if number != 0:
            total[monomial] = number
    return FloatPolynomial(total).narrow()


def addfp(arithmetic: Arithmetic, a: FloatPolynomial, b: FloatPolynomial) -> Value:
    total = _accumulated(arithmetic, dict(a.coefficients), b.coefficients.items())
    if isinstance(total, FloatPolynomial) and len(total.coefficients) > _LONG:
        total.possible_names = a.possible_names | b.possible_names
    return total


def negfp(arithmetic: Arithmetic, a: Value) -> Value:
    return arithmetic.times(-1, a)


def subfp(arithmetic: Arithmetic, a: Value, b: Value) -> Value:
    return arithmetic.plus(a, negfp(arithmetic, b))


def multfp(arithmetic: Arithmetic, a: FloatPolynomial, b: FloatPolynomial) -> Value:
    left, right, times = a.coefficients.items(), b.coefficients.items(), arithmetic.times
    terms = ((multiply_monomials(m, n), times(c, d)) for m, c in left for n, d in right)
    return _accumulated(arithmetic, {}, terms)


def exptfp(arithmetic: Arithmetic, base: FloatPolynomial, exponent: int) -> Value:
    count = len(base.coefficients)
    if count == 1:
        ((monomial, number),) = base.coefficients.items()
        powers = arithmetic.power(arithmetic.monomial(monomial), exponent)
        return arithmetic.times(arithmetic.power(number, exponent), powers)
    dense = prod(exponent * degree + 1 for degree in base.degrees(arithmetic).values())
    terms = min(dense, comb(exponent + count - 1, min(exponent, count - 1)))
    require_memory(terms * _TERM_BYTES, "the power")
    power: Value = 1
    for _ in range(exponent):
        power = arithmetic.times(power, base)
    return power


def _over_number(arithmetic: Arithmetic, polynomial: Value, number: Value) -> Value:
    if number == 0:
        raise zero_divisor()
    terms = arithmetic.terms(polynomial)
    return FloatPolynomial({m: arithmetic.quotient(c, number) for m, c in terms}).narrow()


def monic_quotient(arithmetic: Arithmetic, top: Value, bottom: Value) -> Value:
    """Divide two polynomials that have no common factor."""
    if is_number(bottom):
        return _over_number(arithmetic, top, bottom)
    lead = arithmetic.terms(bottom)[0][1]
    if lead != 1:
        top, bottom = _over_number(arithmetic, top, lead), _over_number(arithmetic, bottom, lead)
    has_floats = any(isinstance(side, FloatPolynomial | Real | Complex) for side in (top, bottom))
    return FloatQuotient(top, bottom) if has_floats and top != 0 else EXACT.quotient(top, bottom)


def addfq(arithmetic: Arithmetic, a: FloatQuotient, b: FloatQuotient) -> Value:
    (top_a, bottom_a), (top_b, bottom_b), times = a.sides, b.sides, arithmetic.times
    only_a, only_b = _cancel(arithmetic, bottom_a, bottom_b)
    top = arithmetic.plus(times(top_a, only_b), times(top_b, only_a))
    return monic_quotient(arithmetic, *_cancel(arithmetic, top, times(bottom_a, only_b)))


def multfq(arithmetic: Arithmetic, a: FloatQuotient, b: FloatQuotient) -> Value:
    top_a, bottom_b = _cancel(arithmetic, a.sides[0], b.sides[1])
    top_b, bottom_a = _cancel(arithmetic, b.sides[0], a.sides[1])
    times = arithmetic.times
    return monic_quotient(arithmetic, times(top_a, top_b), times(bottom_a, bottom_b))


def quotfq(arithmetic: Arithmetic, a: FloatQuotient, b: FloatQuotient) -> Value:
    if b.sides[0] == 0:
        raise zero_divisor()
    return multfq(arithmetic, a, FloatQuotient(*b.sides[::-1]))


def exptfq(arithmetic: Arithmetic, base: FloatQuotient, exponent: int) -> Value:
    return monic_quotient(arithmetic, *[arithmetic.power(side, exponent) for side in base.sides])


def _cancel(arithmetic: Arithmetic, a: Value, b: Value) -> tuple[Value, Value]:
    """Divide out a common factor: one that shows in the floats, or else in their fractions."""
    if set(kernels_in(iter([a]))).isdisjoint(kernels_in(iter([b]))):
        return a, b
    sides = (arithmetic.terms(a), arithmetic.terms(b))
    candidates = [*sides]
    if len(kernels_in(iter((a, b)))) == 1:
        candidates.append(_last_remainder(arithmetic, *sides))
    for common in candidates:
        if quotients := _both_divided(arithmetic, sides, common):
            return quotients
    exact = [as_polynomial(EXACT.fraction(rationalized(arithmetic, side))[0]) for side in (a, b)]
    return _both_divided(arithmetic, sides, gcdf(*exact).list_terms()) or (a, b)


def _last_remainder(arithmetic: Arithmetic, a: Sequence[Term], b: Sequence[Term]) -> Sequence[Term]:
    """Run Euclid's algorithm, which ends when a remainder cancels to rounding error."""
    while b:
        a, b = b, divide_terms(arithmetic, a, b, arithmetic.quotient)[1]
    return a


def _both_divided(
    arithmetic: Arithmetic, sides: Sequence[Sequence[Term]], common: Sequence[Term]
) -> tuple[Value, Value] | None:
    if not common[0][0]:
        return None
    monic = [(monomial, arithmetic.quotient(number, common[0][1])) for monomial, number in common]
    quotients = []
    for side in sides:
        quotient, rest = divide_terms(arithmetic, side, monic, arithmetic.quotient)
        if rest:
            return None
        quotients.append(FloatPolynomial(dict(quotient)).narrow())
    return quotients[0], quotients[1]
