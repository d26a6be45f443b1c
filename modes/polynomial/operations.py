"""Polynomial arithmetic, under the paper's names, and its entries in the mode table."""

from __future__ import annotations

from math import gcd
from operator import add

from flint import fmpz_mpoly

from modes.guards.memory import require_memory
from modes.halves import by_halves
from modes.integer import ipower
from modes.kernel import Kernel
from modes.polynomial import large
from modes.polynomial.base import POLYNOMIAL, Polynomial
from modes.polynomial.cancelling import cancelled
from modes.polynomial.dense import DENSE_CLASSES, ONE, ZERO, DensePolynomial, constant, generator
from modes.polynomial.dense import as_polynomial as as_polynomial
from modes.polynomial.meeting import all_kernels, ring_for_all, ring_for_two
from modes.polynomial.ring import MAX_FLINT_KERNELS, Ring
from modes.polynomial.shared_ring import SHARING
from modes.polynomial.sparse import (
    SparsePolynomial,
    Table,
    add_into,
    sparse_from_table,
    sparse_product,
    sparse_sum,
    unordered_terms,
)
from modes.table import STANDARD
from modes.value import Value

_UNCHECKED_BITS = 4000
_HEAVY = 100
"""A product with so many pairs for each term repays a move to a better ring."""

# In the arrays of a tensor calculation, most operands are 0.
_SUM_INLINE = "b if a.number == 0 else a if b.number == 0 else function(a, b)"
_PRODUCT_INLINE = "a if a.number == 0 else b if b.number == 0 else function(a, b)"


@STANDARD.coercion(Kernel, POLYNOMIAL, embeds=True)
def k2f(kernel: Kernel) -> Polynomial:
    return generator(kernel)


@STANDARD.coercion(int, POLYNOMIAL, cost=2, embeds=True)
def i2f(number: int) -> Polynomial:
    return constant(number)


@STANDARD.entry("plus", Polynomial, Polynomial, result=POLYNOMIAL, inline=_SUM_INLINE)
def addf(a: Polynomial, b: Polynomial) -> Polynomial:
    if a.number == 0:
        return b
    if b.number == 0:
        return a
    if ring := ring_for_two(a, b):
        return DensePolynomial(ring, a.raw_in(ring) + b.raw_in(ring))
    return sparse_sum(a, b)


@STANDARD.entry("difference", Polynomial, Polynomial, result=POLYNOMIAL)
def subf(a: Polynomial, b: Polynomial) -> Polynomial:
    if b.number == 0:
        return a
    if ring := ring_for_two(a, b):
        return DensePolynomial(ring, a.raw_in(ring) - b.raw_in(ring))
    return sparse_sum(a, b.scale(-1))


@STANDARD.entry("minus", Polynomial, result=POLYNOMIAL)
def negf(a: Polynomial) -> Polynomial:
    return a.scale(-1)


@STANDARD.entry("times", int, Polynomial, result=POLYNOMIAL)
def multif(number: int, a: Polynomial) -> Polynomial:
    if number in (0, 1):
        return a if number else ZERO
    if number.bit_length() > _UNCHECKED_BITS:
        require_memory(len(a) * number.bit_length() // 8, "the product")
    return a.scale(number)


@STANDARD.entry("times", Polynomial, int, result=POLYNOMIAL)
def multfi(a: Polynomial, number: int) -> Polynomial:
    return multif(number, a)


@STANDARD.entry("times", Polynomial, Polynomial, result=POLYNOMIAL, inline=_PRODUCT_INLINE)
def multf(a: Polynomial, b: Polynomial) -> Polynomial:
    if a.number is not None:
        return multif(a.number, b)
    if b.number is not None:
        return multif(b.number, a)
    ring = ring_for_two(a, b)
    if ring is None and not _repays_conversion(a, b):
        return sparse_product(a, b)
    if ring is None or (ring.is_shared and len(a) * len(b) > _HEAVY * (len(a) + len(b))):
        ring = SHARING.lean_ring_for(all_kernels((a, b)))
    return DensePolynomial(ring, large.product(a.raw_in(ring), b.raw_in(ring)))


def _repays_conversion(a: Polynomial, b: Polynomial) -> bool:
    if min(len(a), len(b)) == 1:
        return False
    width = len(all_kernels((a, b)))
    return width <= MAX_FLINT_KERNELS and 40 * len(a) * len(b) > (len(a) + len(b)) * width


@STANDARD.entry("power", Polynomial, int, result=POLYNOMIAL)
def exptf(base: Polynomial, exponent: int) -> Polynomial:
    if exponent == 1:
        return base
    if (number := base.constant()) is not None:
        return constant(ipower(number, exponent))
    if exponent == 0:
        return ONE
    if exponent == 2:
        return multf(base, base)
    if base.ring is None and len(base.kernels) > MAX_FLINT_KERNELS:
        return multf(exptf(base, exponent - 1), base)
    ring = base.ring
    if ring is None or (ring.is_shared and len(base) > 1):
        ring = SHARING.lean_ring_for(base.kernels)
    return DensePolynomial(ring, large.power(base.raw_in(ring), exponent))


def gcdf(a: Polynomial, b: Polynomial) -> Polynomial:
    """Return the gcd, with its integer content and a positive leading coefficient."""
    for one, other in ((b, a), (a, b)):
        if number := one.constant():
            return ONE if abs(number) == 1 else constant(gcd(number, other.content()))
    ring, left, right = _in_flint(a, b)
    return _from_flint(ring, _positive_gcd(ring, left, right))


def quotf(a: Polynomial, b: Polynomial) -> Polynomial:
    """Divide `a` by a factor of it."""
    if b.number is not None:
        return a if b.number == 1 else a.scale(1, b.number)
    ring, left, right = _in_flint(a, b)
    return _from_flint(ring, large.exact_quotient(left, right))


def cancel(top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Divide two polynomials by their gcd. The second is not 0."""
    if bottom.number == 1:
        return top, bottom
    if top.number is not None or bottom.number is not None:
        common = gcdf(top, bottom)
        return quotf(top, common), quotf(bottom, common)
    ring, left, right = _in_flint(top, bottom)
    sides = cancelled(ring, left, right)
    if sides is None:
        raw = _positive_gcd(ring, left, right)
        if raw.is_one():
            return top, bottom
        sides = large.exact_quotient(left, raw), large.exact_quotient(right, raw)
    return (
        (top, bottom)
        if sides[1] is right
        else (_from_flint(ring, sides[0]), _from_flint(ring, sides[1]))
    )


def _positive_gcd(ring: Ring, a: fmpz_mpoly, b: fmpz_mpoly) -> fmpz_mpoly:
    raw: fmpz_mpoly = large.common_divisor(a, b)
    return -raw if ring.is_shared and ring.leading_coefficient(raw) < 0 else raw


def _from_flint(ring: Ring, raw: fmpz_mpoly) -> Polynomial:
    is_constant = len(raw) < 2 and raw.is_constant()  # FLINT would look at every term.
    return constant(int(raw.leading_coefficient())) if is_constant else DensePolynomial(ring, raw)


def _in_flint(a: Polynomial, b: Polynomial) -> tuple[Ring, fmpz_mpoly, fmpz_mpoly]:
    ring = ring_for_two(a, b) or SHARING.ring_for(all_kernels((a, b)))
    return ring, a.raw_in(ring), b.raw_in(ring)


@STANDARD.entry("df", Polynomial, Kernel, result=POLYNOMIAL)
def difff(a: Polynomial, kernel: Kernel) -> Polynomial:
    """Differentiate a polynomial in independent variables."""
    return a.partial(kernel)


def add_all(operands: list[Kernel | Polynomial]) -> Value:
    """Add many polynomials, finding their common ring only once."""
    if len(operands) == 1:
        return operands[0].narrow()
    parts = [part for part in map(as_polynomial, operands) if part.number != 0]
    if not parts:
        return 0
    if ring := ring_for_all(parts):
        return DensePolynomial(ring, by_halves(add, [p.raw_in(ring) for p in parts])).narrow()
    parts.sort(key=lambda part: len(part.bulk) if isinstance(part, SparsePolynomial) else 0)
    table: Table = {}
    for part in parts[:-1]:
        add_into(table, unordered_terms(part))
    return sparse_sum(parts[-1], sparse_from_table(table)).narrow()


STANDARD.totals |= dict.fromkeys((Kernel, *DENSE_CLASSES, SparsePolynomial), add_all)
