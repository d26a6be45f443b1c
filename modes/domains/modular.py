"""`on modular`: coefficients are residues.

Reduction respects sums and products, so they stay exact until a boundary. That is what keeps
exponents, indices and loop counters whole.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd
from typing import Any

from flint import fmpq, fmpz, fmpz_mod_mpoly_ctx, fmpz_mod_poly_ctx

from modes.arithmetic import EXACT, Arithmetic, is_number
from modes.caching import cached_property
from modes.count import Count
from modes.domains import unreduced
from modes.domains.exact import ExactDomain
from modes.domains.unreduced import Unreduced, put_off
from modes.errors import ReduceError, zero_divisor
from modes.guards.interrupts import interruptible
from modes.integer import digits_of
from modes.noncommutative import Noncommutative, from_words
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial, in_one_ring
from modes.polynomial.factors import Factor
from modes.polynomial.large import common_divisor
from modes.polynomial.operations import as_polynomial
from modes.polynomial.ring import Ring
from modes.polynomial.sparse import from_table, unordered_terms
from modes.quotient import Quotient
from modes.table import ModeTable
from modes.value import Form, Scalar, Value, checked, leaf_value

_EXACT_POWER_BITS = 1 << 16
"""A smaller power of a number is worked out at once; a larger one is put off."""
_EXACT_POWER_DEGREE = 64


class ModularDomain(ExactDomain):
    def __init__(self, arithmetic: Arithmetic, modulus: int, *, is_balanced: bool) -> None:
        super().__init__(arithmetic)
        self.modulus = modulus
        self.lowest = -((modulus - 1) // 2) if is_balanced else 0

    def install(self, table: ModeTable) -> None:
        self.install_content(table)
        self._unreduced = Arithmetic(table.copy())
        table.include(unreduced.TABLE)
        table.is_static = False
        table.adopt = lambda _, value: self.normal(value)
        table.entry("restore", Count)(lambda count: count)
        table.entry("power", (int, fmpq), int)(self._number_power)
        table.entry("power", Polynomial, int)(self._polynomial_power)
        for cls in (fmpq, Polynomial, Quotient):
            table.entry("quotient", cls, cls)(self._quotient)

    def normal(self, value: Value) -> Value:
        if isinstance(value, int):
            return self._residue(value)
        if isinstance(value, fmpq):
            return self.normal(int(value.p) * self._inverse(int(value.q)))
        if isinstance(value, Polynomial):
            terms = unordered_terms(value)
            residues = {m: residue for m, c in terms if (residue := self._residue(c))}
            return value if residues == dict(terms) else from_table(residues).narrow()
        if isinstance(value, Quotient):
            normal = self._normal_quotient(*map(self.normal, EXACT.fraction(value)))
            return value if normal == value else normal
        if isinstance(value, Unreduced):
            return self._reduced(value.form)
        if isinstance(value, Noncommutative):
            return from_words(((w, self.normal(c)) for w, c in value.words.items()), EXACT)
        return value

    def _reduced(self, form: Form) -> Value:
        """Carry out arithmetic that was put off, on residues."""
        if not isinstance(form, tuple):
            return self.normal(leaf_value(form))
        if form[0] != "expt":
            return self.normal(self.arithmetic.assemble((form[0], *map(self._reduced, form[1:]))))
        base, exponent = self._reduced(form[1]), checked(int, form[2])
        if type(base) is int:
            return self._residue(int(pow(fmpz(base % self.modulus), exponent, self.modulus)))
        return self.normal(self.arithmetic.power(base, exponent))

    def _residue(self, number: int) -> int:
        return (number - self.lowest) % self.modulus + self.lowest

    def _normal_quotient(self, top: Value, bottom: Value) -> Value:
        if not (is_number(top) or is_number(bottom)) and self._is_prime:
            ring, (a, b) = self._in_field("division", top, bottom)
            common = common_divisor(a, b)
            top, bottom = self._lifted(ring, a / common), self._lifted(ring, b / common)
        inverse = self._inverse(as_polynomial(bottom).leading_coefficient())
        return EXACT.quotient(*[self.normal(EXACT.times(inverse, side)) for side in (top, bottom)])

    def _inverse(self, number: int) -> int:
        if number % self.modulus == 0:
            raise zero_divisor()
        if gcd(number, self.modulus) != 1:
            number, modulus = number % self.modulus, digits_of(self.modulus)
            raise ReduceError(f"{digits_of(number)} has no inverse modulo {modulus}")
        return pow(number, -1, self.modulus)

    def content(self, numbers: Sequence[Value]) -> Value:
        is_unit = type(numbers[0]) is int and gcd(numbers[0], self.modulus) == 1
        return numbers[0] if is_unit else 1

    def _quotient(self, a: Value, b: Value) -> Value:
        """Refuse a divisor with no inverse now, before it can cancel."""
        if isinstance(a, Scalar) and isinstance(b, Scalar):
            a, b = a.narrow(), b.narrow()
        top = self.normal(EXACT.fraction(b)[0])
        if type(top) is int:
            self._inverse(top)
        return self._unreduced.quotient(a, b)

    def _number_power(self, base: int | fmpq, exponent: int) -> Value:
        size = int(base.numerator).bit_length() + int(base.denominator).bit_length() - 2
        if size * exponent < max(_EXACT_POWER_BITS, 4 * self.modulus.bit_length()):
            return EXACT.power(base, exponent)
        return put_off("expt", base, exponent)

    def _polynomial_power(self, base: Value, exponent: int) -> Value:
        if exponent <= _EXACT_POWER_DEGREE:
            return self._unreduced.power(base, exponent)
        half = self.normal(self.arithmetic.power(base, exponent // 2))
        return self._unreduced.product([half, half, base if exponent % 2 else 1])

    def gcd(self, a: Value, b: Value) -> Value:
        ring, (left, right) = self._in_field("gcd", a, b)
        return self._lifted(ring, common_divisor(left, right))

    def factors(self, polynomial: Value) -> tuple[Value, list[Factor]]:
        """Return the leading coefficient, and the monic irreducible factors."""
        ring, (raw,) = self._in_field("factorize", polynomial)
        is_large = raw.total_degree() > 500 or (ring.size > 1 and len(raw) > 200)

        def factored() -> tuple[Value, list[Factor]]:
            lead, found = _irreducible(raw)
            return self.normal(int(lead)), [(self._lifted(ring, f), int(n)) for f, n in found]

        return interruptible(factored, "the factorisation", is_large=is_large)

    @cached_property
    def _is_prime(self) -> bool:
        return bool(fmpz(self.modulus).is_probable_prime())

    def _in_field(self, operator: str, *values: Value) -> tuple[Ring, list[Any]]:
        if not self._is_prime:
            raise ReduceError(f"{operator} wants a prime modulus, not {digits_of(self.modulus)}")
        ring, raws = in_one_ring(*map(as_polynomial, values))
        context = fmpz_mod_mpoly_ctx.get(ring.context.names(), modulus=self.modulus, ordering="lex")
        return ring, [context.from_dict(raw.to_dict()) for raw in raws]

    def _lifted(self, ring: Ring, raw: Any) -> Value:
        residues = {vector: self._residue(int(number)) for vector, number in raw.to_dict().items()}
        return DensePolynomial(ring, ring.context.from_dict(residues)).narrow()


def _irreducible(raw: Any) -> Any:
    """Factor, although python-flint sorts factors by a key that overflows for large residues."""
    try:
        return raw.factor()
    except OverflowError:
        context = raw.context()
        present = [(x, n) for x, n in zip(context.gens(), raw.degrees(), strict=True) if n]
        if len(present) > 1:
            raise ReduceError("factorize wants a smaller modulus for several variables") from None
    ((x, degree),) = present
    numbers = {sum(powers): int(number) for powers, number in raw.to_dict().items()}
    dense = fmpz_mod_poly_ctx(context.modulus())([numbers.get(n, 0) for n in range(degree + 1)])
    lead, found = dense.factor()
    return lead, [(sum(int(c) * x**k for k, c in enumerate(f.coeffs())), n) for f, n in found]
