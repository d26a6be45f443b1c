"""`let x^n = 0` and `weight`: the one kind of rule that acts during the arithmetic."""

from __future__ import annotations

from collections.abc import Iterator
from operator import add

from flint import fmpz_mpoly

from modes.arithmetic import EXACT
from modes.halves import by_halves
from modes.kernel import Kernel
from modes.noncommutative import Noncommutative, Word, is_noncommuting, nctimes, nctotal
from modes.polynomial import large
from modes.polynomial.base import POLYNOMIAL, Polynomial
from modes.polynomial.dense import ONE, DensePolynomial
from modes.polynomial.meeting import in_shared_ring
from modes.polynomial.operations import as_polynomial, exptf, multf
from modes.polynomial.ring import CONSTANTS, MAX_DENSE_KERNELS
from modes.polynomial.sparse import from_table, multiply_monomials, unordered_terms
from modes.polynomial.splitting import split_by_degree
from modes.quotient import QUOTIENT, Quotient, invsq, multsq, quotff
from modes.table import IDEMPOTENT, Entry, ModeTable
from modes.value import Monomial, Scalar, Value
from reduce_py.printing.terms import monomial_content
from reduce_py.rules.context import RulesContext

_SEQUENTIAL_POWER = 16
_WORTH_SPLITTING = 24
_FEW_WORDS = _FEW_TERMS = 8


class Truncation:
    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.limits: dict[Kernel, int] = {}
        """The lowest power of each kernel that is dropped."""
        self.weights: dict[Kernel, int] = {}
        self.level = 1

    @property
    def names(self) -> Iterator[str]:
        return (kernel.head for kernel in (*self.limits, *self.weights))

    def changed(self) -> None:
        self.context.boundary.changed()
        self.context.retable()
        self.context.changed(self.names)

    def install(self, table: ModeTable) -> None:
        """Give the table products and powers that truncate."""
        table.is_plain = False
        times = self._product_of_quotients
        for generic, signature, entry in (
            ("times", (Polynomial, Polynomial), Entry("multf", self.multiply, POLYNOMIAL)),
            ("power", (Polynomial, int), Entry("exptf", self.power, POLYNOMIAL)),
            ("times", (Quotient, Quotient), Entry("multsq", times, QUOTIENT)),
            (
                "quotient",
                (Quotient, Quotient),
                Entry("quotsq", lambda a, b: times(a, invsq(b)), QUOTIENT),
            ),
            ("power", (Quotient, int), Entry("exptsq", self._power_of_quotient, QUOTIENT)),
            (
                "times",
                (Noncommutative, Noncommutative),
                Entry("nctimes", self._product_of_words, IDEMPOTENT),
            ),
        ):
            table.add(generic, signature, entry)

    def multiply(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if self._is_unconcerned(a) or self._is_unconcerned(b):
            return multf(a, b)
        if min(len(a), len(b)) > _WORTH_SPLITTING:
            for kernel, limit in self.limits.items():
                if kernel in a.kernels and kernel in b.kernels:
                    is_narrow = len({*a.kernels, *b.kernels}) <= MAX_DENSE_KERNELS
                    multiply = _product_below if is_narrow else _wide_product_below
                    return self.cut(multiply(a, b, kernel, limit))
        return self.cut(multf(a, b))

    def _is_unconcerned(self, factor: Polynomial) -> bool:
        """Tell quickly that a factor raises no truncated power."""
        ring = factor.ring
        return ring is not None and not self.weights and ring.index.keys().isdisjoint(self.limits)

    def _product_of_words(self, a: Noncommutative, b: Noncommutative) -> Value:
        """Pass over the pairs of words whose coefficients are too high already."""
        arithmetic = self.context.arithmetic
        if min(len(a.words), len(b.words)) <= _FEW_WORDS:
            return nctimes(arithmetic, a, b)
        left, right = self._by_lowest_powers(a), self._by_lowest_powers(b)
        kept = [(m, n) for m in left for n in right if self._keeps(multiply_monomials(m, n))]
        return nctotal(arithmetic, [nctimes(arithmetic, left[m], right[n]) for m, n in kept])

    def _by_lowest_powers(self, value: Noncommutative) -> dict[Monomial, Noncommutative]:
        """Split a value by the powers of the truncated kernels that divide its coefficients."""
        arithmetic, groups = self.context.arithmetic, dict[Monomial, dict[Word, Value]]()
        for word, coefficient in value.words.items():
            top, bottom = arithmetic.fraction(coefficient)
            is_whole = isinstance(top, Kernel | Polynomial) and type(bottom) is int
            content = monomial_content(arithmetic.terms(top)) if is_whole else ()
            lowest = tuple(p for p in content if p[0] in self.limits or p[0] in self.weights)
            groups.setdefault(lowest, {})[word] = coefficient
        return {lowest: Noncommutative(words) for lowest, words in groups.items()}

    def power(self, base: Polynomial, exponent: int) -> Polynomial:
        if exponent < 2 or len(base) < 2 or not base.may_mention(set(self.names)):
            return self.cut(exptf(base, exponent))
        if exponent > _SEQUENTIAL_POWER:
            half = self.power(base, exponent // 2)
            return self.multiply(self.multiply(half, half), base if exponent % 2 else ONE)
        return self.multiply(self.power(base, exponent - 1), base)

    def _product_of_quotients(self, a: Quotient, b: Quotient) -> Quotient:
        product = multsq(a, b, self.multiply)
        if a.denominator.ring is CONSTANTS is b.denominator.ring:
            return product
        # Dropping terms can leave a common factor that the operands did not have.
        return quotff(product.numerator, product.denominator)

    def _power_of_quotient(self, base: Quotient, exponent: int) -> Quotient:
        return quotff(self.power(base.numerator, exponent), self.power(base.denominator, exponent))

    def cut(self, polynomial: Polynomial) -> Polynomial:
        """Drop the terms that are too high; the very same object comes back if there are none."""
        if not isinstance(polynomial, DensePolynomial):
            kept = {m: c for m, c in unordered_terms(polynomial) if self._keeps(m)}
            return polynomial if len(kept) == len(polynomial) else from_table(kept)
        ring, raw = polynomial.ring, polynomial.raw
        for kernel, limit in self.limits.items():
            if kernel in ring.index and (len(raw) > _FEW_TERMS or raw.total_degree() >= limit):
                power = ring.variable(kernel) ** limit
                raw = raw - high * power if (high := raw // power) else raw
        weights = [(ring.index[k], w) for k, w in self.weights.items() if k in ring.index]
        if weights:
            raw = _within_weight(raw, weights, self.level)
        return polynomial if len(raw) == len(polynomial) else DensePolynomial(ring, raw)

    def cut_value(self, value: Value) -> Value:
        """Truncate a value of any mode, such as one that was stored before the rule came."""
        if not (self.limits or self.weights) or not isinstance(value, Scalar):
            return value
        arithmetic = self.context.arithmetic
        sides = arithmetic.fraction(value)
        top, bottom = map(self._cut_side, sides)
        return value if top is sides[0] and bottom is sides[1] else arithmetic.quotient(top, bottom)

    def _cut_side(self, side: Value) -> Value:
        if isinstance(side, Polynomial):
            return self.cut(side).narrow()
        if isinstance(side, Noncommutative) and self._spares_letters(side):
            return side.map_coefficients(self.cut_value)
        if not isinstance(side, Scalar):
            return side
        terms = self.context.arithmetic.terms(side)
        kept = [term for term in terms if self._keeps(term[0])]
        return side if len(kept) == len(terms) else self.context.arithmetic.from_terms(kept)

    def _spares_letters(self, value: Noncommutative) -> bool:
        return not any(
            is_noncommuting(k) and k in value.kernels for k in (*self.limits, *self.weights)
        )

    def _keeps(self, monomial: Monomial) -> bool:
        weight = 0
        for kernel, degree in monomial:
            if degree >= self.limits.get(kernel, degree + 1):
                return False
            weight += degree * self.weights.get(kernel, 0)
        return weight <= self.level or not weight


def _product_below(a: Polynomial, b: Polynomial, kernel: Kernel, limit: int) -> Polynomial:
    """Multiply, without ever making the terms that have `kernel` to the `limit` or more."""
    ring, (left, right) = in_shared_ring(a, b)
    place = ring.index[kernel]
    variable = ring.context.gen(place)
    parts = [
        large.product(part * variable**degree, right % variable ** (limit - degree))
        for degree, part in split_by_degree(left, place)
        if degree < limit
    ]
    return DensePolynomial(ring, by_halves(add, [*parts, ring.context.constant(0)]))


def _wide_product_below(a: Polynomial, b: Polynomial, kernel: Kernel, limit: int) -> Polynomial:
    """The same for very many kernels, of which the low orders of a series have only a few."""
    left, right = (
        {m: EXACT.times(EXACT.monomial(m), c) for m, c in side.collect((kernel,), EXACT).items()}
        for side in (a, b)
    )
    pairs = ((m, n) for m in left for n in right if sum(degree for _, degree in m + n) < limit)
    products = [EXACT.times(left[m], right[n]) for m, n in pairs]
    return as_polynomial(EXACT.total(products))


def _within_weight(raw: fmpz_mpoly, weights: list[tuple[int, int]], level: int) -> fmpz_mpoly:
    (place, weight), *others = weights
    variable = raw.context().gen(place)
    raw = raw % variable ** (max(level, 0) // weight + 1)
    if not others:
        return raw
    parts = split_by_degree(raw, place)
    kept = (_within_weight(part, others, level - weight * n) * variable**n for n, part in parts)
    return sum(kept, raw.context().constant(0))
