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
from modes.polynomial.dense import DensePolynomial, constant, generator, in_one_ring
from modes.polynomial.ring import (
    CONSTANTS,
    MAX_DENSE_KERNELS,
    MAX_FLINT_KERNELS,
    Ring,
    ring_of,
    unite,
)
from modes.polynomial.sparse import (
    SparsePolynomial,
    Table,
    add_into,
    from_table,
    sparse_product,
    sparse_sum,
    unordered_terms,
)
from modes.table import STANDARD
from modes.value import Value, checked

_UNCHECKED_BITS = 4000


@STANDARD.coercion(Kernel, POLYNOMIAL, embeds=True)
def k2f(kernel: Kernel) -> Polynomial:
    return generator(kernel)


@STANDARD.coercion(int, POLYNOMIAL, cost=2, embeds=True)
def i2f(number: int) -> Polynomial:
    return constant(number)


def as_polynomial(value: Value) -> Polynomial:
    """Hold an integer, a kernel or a polynomial in the mode `polynomial`."""
    if isinstance(value, Polynomial):
        return value
    return constant(value) if isinstance(value, int) else generator(checked(Kernel, value))


def _in_small_ring(a: Polynomial, b: Polynomial) -> tuple[Ring, fmpz_mpoly, fmpz_mpoly] | None:
    """Put two dense polynomials in one ring, unless that ring would be a new and large one."""
    if not (isinstance(a, DensePolynomial) and isinstance(b, DensePolynomial)):
        return None
    if a.ring is b.ring:
        return a.ring, a.raw, b.raw
    ring = unite(a.ring, b.ring)
    if ring.size > 8 and ring is not a.ring and ring is not b.ring:
        a, b = a.shrunk(), b.shrunk()
        ring = unite(a.ring, b.ring)
    if ring.size > MAX_DENSE_KERNELS and ring is not (a if len(a) > len(b) else b).ring:
        return None
    return ring, a.raw_in(ring), b.raw_in(ring)


@STANDARD.entry("plus", Polynomial, Polynomial, result=POLYNOMIAL)
def addf(a: Polynomial, b: Polynomial) -> Polynomial:
    if shared := _in_small_ring(a, b):
        return DensePolynomial(shared[0], shared[1] + shared[2])
    return sparse_sum(a, b)


@STANDARD.entry("difference", Polynomial, Polynomial, result=POLYNOMIAL)
def subf(a: Polynomial, b: Polynomial) -> Polynomial:
    if shared := _in_small_ring(a, b):
        return DensePolynomial(shared[0], shared[1] - shared[2])
    return sparse_sum(a, b.scale(-1))


@STANDARD.entry("minus", Polynomial, result=POLYNOMIAL)
def negf(a: Polynomial) -> Polynomial:
    return a.scale(-1)


@STANDARD.entry("times", int, Polynomial, result=POLYNOMIAL)
def multif(number: int, a: Polynomial) -> Polynomial:
    if number.bit_length() > _UNCHECKED_BITS:
        require_memory(len(a) * number.bit_length() // 8, "the product")
    return a.scale(number)


@STANDARD.entry("times", Polynomial, int, result=POLYNOMIAL)
def multfi(a: Polynomial, number: int) -> Polynomial:
    return multif(number, a)


@STANDARD.entry("times", Polynomial, Polynomial, result=POLYNOMIAL)
def multf(a: Polynomial, b: Polynomial) -> Polynomial:
    if a.ring is CONSTANTS:
        return multif(a.leading_coefficient(), b)
    if b.ring is CONSTANTS:
        return multif(b.leading_coefficient(), a)
    if shared := _in_small_ring(a, b):
        ring, left, right = shared
    elif _repays_conversion(a, b):
        ring, (left, right) = in_one_ring(a, b)
    else:
        return sparse_product(a, b)
    return DensePolynomial(ring, large.product(left, right))


def _repays_conversion(a: Polynomial, b: Polynomial) -> bool:
    width = len({*a.kernels, *b.kernels})
    return width <= MAX_FLINT_KERNELS and 40 * len(a) * len(b) > (len(a) + len(b)) * width


@STANDARD.entry("power", Polynomial, int, result=POLYNOMIAL)
def exptf(base: Polynomial, exponent: int) -> Polynomial:
    if exponent == 1:
        return base
    if (number := base.constant()) is not None:
        return constant(ipower(number, exponent))
    if base.ring is None and len(base.kernels) > MAX_FLINT_KERNELS and exponent:
        return multf(exptf(base, exponent - 1), base)
    dense = base.dense()
    return DensePolynomial(dense.ring, large.power(dense.raw, exponent))


def gcdf(a: Polynomial, b: Polynomial) -> Polynomial:
    """Return the gcd, with its integer content and a positive leading coefficient."""
    for one, other in ((a, b), (b, a)):
        if number := one.constant():
            return constant(1 if abs(number) == 1 else gcd(number, other.content()))
    ring, (left, right) = in_one_ring(a, b)
    return DensePolynomial(ring, large.common_divisor(left, right))


def quotf(a: Polynomial, b: Polynomial) -> Polynomial:
    """Divide `a` by a factor of it."""
    if (number := b.constant()) is not None:
        return a if number == 1 else a.scale(1, number)
    ring, (left, right) = in_one_ring(a, b)
    return DensePolynomial(ring, large.exact_quotient(left, right))


@STANDARD.entry("df", Polynomial, Kernel, result=POLYNOMIAL)
def difff(a: Polynomial, kernel: Kernel) -> Polynomial:
    """Differentiate a polynomial in independent variables."""
    return a.partial(kernel)


def add_all(operands: list[Kernel | Polynomial]) -> Value:
    """Add many polynomials, finding their common ring only once."""
    if len(operands) == 1:
        return operands[0].narrow()
    parts = [as_polynomial(operand) for operand in operands]
    rings = {part.ring for part in parts}
    kernels = {kernel for ring in rings if ring for kernel in ring.kernels}
    if len(rings) > 1 and len(kernels) > 8:
        kernels = {kernel for part in parts if part.ring for kernel in part.kernels}
    if None in rings or (len(rings) > 1 and len(kernels) > MAX_DENSE_KERNELS):
        parts.sort(key=lambda part: len(part.bulk) if isinstance(part, SparsePolynomial) else 0)
        table: Table = {}
        for part in parts[:-1]:
            add_into(table, unordered_terms(part))
        return addf(parts[-1], from_table(table)).narrow()
    ring = rings.pop() if len(rings) == 1 else ring_of(kernels)
    raws = [part.dense().raw_in(ring) for part in parts]
    return DensePolynomial(ring, by_halves(add, raws)).narrow()


STANDARD.totals |= dict.fromkeys((Kernel, DensePolynomial, SparsePolynomial), add_all)
