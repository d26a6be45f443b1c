"""The mode `series`: powers of a small quantity, known up to an order.

The quantity is `variable - point`, or `1/variable` when the point is infinite. Exponents are
rational, so poles and roots are series too. Arithmetic keeps only the terms that are certain.
Long series with whole exponents and rational coefficients are handed to FLINT.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from heapq import heappop, heappush
from math import gcd, lcm

from attrs import define
from flint import fmpq, fmpq_poly, fmpq_series

from modes.arithmetic import Arithmetic, is_rational
from modes.errors import ReduceError
from modes.guards.memory import require_memory
from modes.guards.settings import series_length
from modes.kernel import Kernel, occurs
from modes.prefix import join
from modes.rational import Rational, narrow_rational
from modes.table import ModeTable
from modes.value import Container, Form, Scalar, Value

TABLE = ModeTable()

INFINITY = Kernel("infinity")
_BYTES_A_TERM = 200
_FLINT_LENGTHS = range(5, 3000)
"""A shorter series does not repay the conversion, and a longer call could not be interrupted."""


class TooFewTerms(ReduceError):
    """The leading term of a series is needed, and lies beyond its order."""

    def __init__(self) -> None:
        super().__init__("a series that is zero to its order has no leading term")


@TABLE.mode("series")
@define(slots=False, unsafe_hash=True, cache_hash=True)
class Series(Container):
    """`terms` are exponents, rising, with coefficients. `bound` is the exponent of the `O`."""

    variable: Value
    point: Value
    terms: tuple[tuple[Rational, Value], ...]
    bound: Rational

    @property
    def parts(self) -> Sequence[Value]:
        return [self.variable, self.point, *[coefficient for _, coefficient in self.terms]]

    def rebuild(self, parts: Sequence[Value]) -> Series:
        terms = zip([exponent for exponent, _ in self.terms], parts[2:], strict=True)
        return Series(parts[0], parts[1], tuple(term for term in terms if term[1] != 0), self.bound)

    def prefix(self) -> Form:
        base = small_form(self.variable, self.point)
        terms = [("times", c, ("expt", base, n)) if n else c for n, c in self.terms]
        return ("taylor", join("plus", terms, 0), self.variable, self.point, self.order)

    @property
    def order(self) -> Rational:
        """An exponent up to which, and including which, every term is known."""
        return max([int(fmpq(self.bound).ceil()) - 1, *[n for n, _ in self.terms[-1:]]])

    @property
    def is_at_infinity(self) -> bool:
        return occurs(INFINITY, self.point)

    @property
    def lowest(self) -> Rational:
        return self.terms[0][0] if self.terms else self.bound

    def leading_term(self) -> tuple[Rational, Value]:
        if not self.terms:
            raise TooFewTerms
        return self.terms[0]

    def coefficient(self, exponent: Rational) -> Value:
        if exponent >= self.bound:
            raise TooFewTerms
        return next((c for n, c in self.terms if n == exponent), 0)

    def like(self, terms: Iterable[tuple[Rational, Value]], bound: Rational) -> Series:
        """Make a series about the same point, from terms in any order."""
        kept = [(narrow_rational(n), c) for n, c in terms if n < bound and c != 0]
        kept.sort(key=lambda term: term[0])
        return Series(self.variable, self.point, tuple(kept), narrow_rational(bound))

    def shifted(self, by: Rational) -> Series:
        return self.like([(n + by, c) for n, c in self.terms], self.bound + by)


def small_form(variable: Value, point: Value) -> Form:
    if occurs(INFINITY, point):
        return ("quotient", 1, variable)
    return ("plus", variable, ("minus", point))


def _dense(a: Series, length: Rational, start: Rational = 0) -> list[Rational] | None:
    """Return the coefficients from an exponent up, if the series is one for FLINT."""
    if type(length) is not int or length not in _FLINT_LENGTHS:
        return None
    numbers: list[Rational] = [0] * length
    for exponent, coefficient in a.terms:
        place = narrow_rational(exponent - start)
        if type(place) is not int or not is_rational(coefficient):
            return None
        if place < length:
            numbers[place] = coefficient
    return numbers


def _sparse(model: Series, numbers: Sequence[fmpq], length: int) -> Series:
    return model.like([(n, narrow_rational(c)) for n, c in enumerate(numbers)], length)


def by_flint(small: Series, function: Callable[[fmpq_series], fmpq_series]) -> Series | None:
    """Apply one of FLINT's functions to a series whose exponents are positive, if it suits."""
    if not small.terms or (numbers := _dense(small, small.bound)) is None:
        return None
    with series_length(len(numbers)):
        result = function(fmpq_series(numbers, prec=len(numbers)))
    return _sparse(small, result.coeffs(), min(result.prec, len(numbers)))


def _require_same_point(a: Series, b: Series) -> None:
    if a.variable != b.variable or a.point != b.point:
        raise ReduceError("series combine only in one variable, about one point")


def _collected(
    arithmetic: Arithmetic, model: Series, sums: Mapping[Rational, list[Value]], bound: Rational
) -> Series:
    return model.like([(n, arithmetic.total(parts)) for n, parts in sums.items()], bound)


@TABLE.entry("plus", Series, Series, result=Series.mode, contextual=True)
def splus(arithmetic: Arithmetic, a: Series, b: Series) -> Series:
    _require_same_point(a, b)
    sums = defaultdict(list)
    for exponent, coefficient in a.terms + b.terms:
        sums[exponent].append(coefficient)
    return _collected(arithmetic, a, sums, min(a.bound, b.bound))


@TABLE.entry("plus", Series, Scalar, result=Series.mode, contextual=True)
def splusc(arithmetic: Arithmetic, a: Series, constant: Value) -> Series:
    return splus(arithmetic, a, a.like([(0, constant)], a.bound))


@TABLE.entry("plus", Scalar, Series, result=Series.mode, contextual=True)
def cpluss(arithmetic: Arithmetic, constant: Value, a: Series) -> Series:
    return splusc(arithmetic, a, constant)


@TABLE.entry("times", Series, Series, result=Series.mode, contextual=True)
def stimes(arithmetic: Arithmetic, a: Series, b: Series) -> Series:
    _require_same_point(a, b)
    bound = min(a.bound + b.lowest, b.bound + a.lowest)
    if len(a.terms) * len(b.terms) > 3 * (len(a.terms) + len(b.terms)):
        length = narrow_rational(bound - a.lowest - b.lowest)
        if (left := _dense(a, length, a.lowest)) and (right := _dense(b, length, b.lowest)):
            product = fmpq_poly(left).mul_low(fmpq_poly(right), len(left))
            return _sparse(a, product.coeffs(), len(left)).shifted(a.lowest + b.lowest)
    sums = defaultdict(list)
    for m, c in a.terms:
        for n, d in b.terms:
            if m + n >= bound:
                break
            sums[narrow_rational(m + n)].append(arithmetic.times(c, d))
    return _collected(arithmetic, a, sums, bound)


@TABLE.entry("times", Series, Scalar, result=Series.mode, contextual=True)
def stimesc(arithmetic: Arithmetic, a: Series, constant: Value) -> Series:
    return a.like([(n, arithmetic.times(c, constant)) for n, c in a.terms], a.bound)


@TABLE.entry("times", Scalar, Series, result=Series.mode, contextual=True)
def ctimess(arithmetic: Arithmetic, constant: Value, a: Series) -> Series:
    return stimesc(arithmetic, a, constant)


@TABLE.entry("minus", Series, result=Series.mode, contextual=True)
def sminus(arithmetic: Arithmetic, a: Series) -> Series:
    return stimesc(arithmetic, a, -1)


@TABLE.entry("quotient", (Series, Scalar), Series, result=Series.mode, contextual=True)
def squotient(arithmetic: Arithmetic, a: Value, b: Series) -> Value:
    return arithmetic.times(a, spower(arithmetic, b, -1))


@TABLE.entry("quotient", Series, Scalar, result=Series.mode, contextual=True)
def squotientc(arithmetic: Arithmetic, a: Series, constant: Value) -> Series:
    return stimesc(arithmetic, a, arithmetic.quotient(1, constant))


@TABLE.entry("power", Series, int, result=Series.mode, contextual=True)
def spower(arithmetic: Arithmetic, a: Series, exponent: int) -> Series:
    if exponent == 1:
        return a
    if not a.terms and exponent > 0:
        return a.like([], a.bound * exponent)
    lowest, lead = a.leading_term()
    shift, scale = lowest * exponent, arithmetic.power(lead, exponent)
    power = unit_power(arithmetic, a, exponent)
    terms = [(n + shift, arithmetic.times(c, scale)) for n, c in power.terms]
    return a.like(terms, power.bound + shift)


def unit_power(arithmetic: Arithmetic, a: Series, exponent: Value) -> Series:
    """Divide a series by its leading term, and raise it to any constant power (J. C. P. Miller)."""
    lowest, lead = a.leading_term()
    terms = [(n - lowest, arithmetic.quotient(c, lead)) for n, c in a.terms[1:]]
    small, raised = a.like(terms, a.bound - lowest), arithmetic.plus(exponent, 1)
    if is_rational(exponent):
        scale = fmpq(exponent)
        quick = by_flint(
            small,
            lambda s: 1 / (1 + s) if scale == -1 else ((1 + s).log() * fmpq_series([scale])).exp(),
        )
        if quick is not None:
            return quick

    def weight(k: int, n: int) -> Value:
        return arithmetic.difference(arithmetic.times(raised, k), n)

    return _by_recurrence(arithmetic, small, weight)


def exponential(arithmetic: Arithmetic, small: Series) -> Series:
    """Return `exp` of a series whose exponents are positive."""
    return by_flint(small, fmpq_series.exp) or _by_recurrence(arithmetic, small, lambda k, n: k)


def _by_recurrence(
    arithmetic: Arithmetic, small: Series, weight: Callable[[int, int], Value]
) -> Series:
    """Return the `b` for which `b[0] = 1`, and `n*b[n]` is the sum of `weight*a[k]*b[n - k]`."""
    exponents = [fmpq(n) for n, _ in small.terms]
    if not exponents:
        return small.like([(0, 1)], small.bound)
    step = fmpq(gcd(*[int(n.p) for n in exponents]), lcm(*[int(n.q) for n in exponents]))
    given = [(int((n / step).p), c) for n, c in small.terms]
    count, times = int((small.bound / step).ceil()), arithmetic.times
    require_memory(count // given[0][0] * _BYTES_A_TERM, "the series")
    found: dict[int, Value] = {}
    pending, met = [0], {0}
    while pending:
        n = heappop(pending)
        terms = [times(times(weight(k, n), c), found[n - k]) for k, c in given if n - k in found]
        found[n] = arithmetic.quotient(arithmetic.total(terms), n) if n else 1
        for later in {n + k for k, _ in given if n + k < count} - met:
            met.add(later)
            heappush(pending, later)
    return small.like([(n * step, c) for n, c in found.items()], small.bound)


def composed(arithmetic: Arithmetic, coefficients: Iterable[Value], small: Series) -> Series:
    """Add up the powers of a series whose exponents are positive, as far as they count."""
    power, sums = small.like([(0, 1)], small.bound), defaultdict(list)
    for coefficient in coefficients:
        for exponent, factor in power.terms if coefficient != 0 else ():
            sums[exponent].append(arithmetic.times(coefficient, factor))
        power = stimes(arithmetic, power, small)
        if not (power := power.like(power.terms, small.bound)).terms:
            break
    return _collected(arithmetic, small, sums, small.bound)


def logarithm(arithmetic: Arithmetic, a: Series) -> Series:
    """Return the logarithm of a series that has been divided by its leading term."""
    unit = a.shifted(-a.leading_term()[0])
    slope = stimes(arithmetic, derived(arithmetic, unit), spower(arithmetic, unit, -1))
    return integrated(arithmetic, slope)


def derived(arithmetic: Arithmetic, a: Series) -> Series:
    """Differentiate by the small quantity."""
    return a.like([(n - 1, arithmetic.times(n, c)) for n, c in a.terms], a.bound - 1)


def integrated(arithmetic: Arithmetic, a: Series) -> Series:
    """Integrate by the small quantity, leaving out the term that would give a logarithm."""
    terms = [(n + 1, arithmetic.quotient(c, n + 1)) for n, c in a.terms if n != -1]
    return a.like(terms, a.bound + 1)
