"""The mode `series`: powers of a small quantity, known up to an order.

The quantity is `variable - point`, or `1/variable` when the point is infinite. Exponents are
rational, so poles and roots are series too. Arithmetic keeps only the terms that are certain.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import gcd, lcm

from attrs import define
from flint import fmpq

from modes.arithmetic import Arithmetic
from modes.errors import ReduceError
from modes.guards.memory import require_memory
from modes.kernel import Kernel, occurs
from modes.prefix import join
from modes.rational import Rational, narrow_rational
from modes.table import ModeTable
from modes.value import Container, Form, Scalar, Value

TABLE = ModeTable()

INFINITY = Kernel("infinity")
_BYTES_A_TERM = 200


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
        base = ("plus", self.variable, ("minus", self.point))
        base_form = ("quotient", 1, self.variable) if self.is_at_infinity else base
        terms = [("times", c, ("expt", base_form, n)) if n else c for n, c in self.terms]
        return ("taylor", join("plus", terms, 0), self.variable, self.point, self.bound - 1)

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
    raised = arithmetic.plus(exponent, 1)

    def weight(k: int, n: int) -> Value:
        return arithmetic.difference(arithmetic.times(raised, k), n)

    return _by_recurrence(arithmetic, a.like(terms, a.bound - lowest), weight)


def exponential(arithmetic: Arithmetic, small: Series) -> Series:
    """Return `exp` of a series whose exponents are positive."""
    return _by_recurrence(arithmetic, small, lambda k, n: k)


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
    require_memory(count * _BYTES_A_TERM, "the series")
    found: list[Value] = [1]
    for n in range(1, count):
        terms = [times(times(weight(k, n), c), found[n - k]) for k, c in given if k <= n]
        found.append(arithmetic.quotient(arithmetic.total(terms), n))
    return small.like([(n * step, c) for n, c in enumerate(found)], small.bound)


def derived(arithmetic: Arithmetic, a: Series) -> Series:
    """Differentiate by the small quantity."""
    return a.like([(n - 1, arithmetic.times(n, c)) for n, c in a.terms], a.bound - 1)


def integrated(arithmetic: Arithmetic, a: Series) -> Series | None:
    """Integrate by the small quantity; None if that needs a logarithm."""
    if a.coefficient(-1) != 0:
        return None
    return a.like([(n + 1, arithmetic.quotient(c, n + 1)) for n, c in a.terms], a.bound + 1)
