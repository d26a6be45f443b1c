"""Irreducible factors and resultants over the integers, and REDUCE's order on factors."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import Any, TypeAlias

from flint import fmpz

from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial, generator, in_one_ring
from modes.polynomial.large import irreducible_parts
from modes.prefix import OrderKey
from modes.value import Term, Value, checked

Factor: TypeAlias = tuple[Value, int]
"""A base and its multiplicity."""

_POWER, _NUMBER, _NOTHING = range(3)
_QUICK_TERMS, _QUICK_DEGREE, _QUICK_BITS, _QUICK_RESULTANT = 200, 60, 120, 600
"""Up to these sizes FLINT answers at once, so that a worker would cost more than the work."""


def irreducible_factors(polynomial: Polynomial) -> tuple[int, list[Factor]]:
    """Return the signed content, and the primitive factors with positive leads, in no order."""
    dense = polynomial.dense().shrunk()
    require_room_for_every_power(dense, "the factorisation")
    factor = partial(irreducible_parts, dense.raw)
    content, raws = interruptible(factor, "the factorisation", is_large=_is_large(dense))
    return content, [(DensePolynomial(dense.ring, raw).narrow(), n) for raw, n in raws]


def prime_factors(number: int) -> list[tuple[int, int]]:
    """Return the primes of a positive integer, ascending."""
    is_large = number.bit_length() > _QUICK_BITS
    primes = interruptible(fmpz(number).factor, "the factorisation", is_large=is_large)
    return sorted((int(prime), int(n)) for prime, n in primes)


def resultant(a: Polynomial, b: Polynomial, kernel: Kernel) -> Value:
    """Return the determinant of Sylvester's matrix of two polynomials in `kernel`."""
    ring, (left, right, _) = in_one_ring(a, b, generator(kernel))
    size = (len(a) + len(b)) * (left.total_degree() + right.total_degree()) * ring.size
    raw = interruptible(
        lambda: left.resultant(right, ring.index[kernel]),
        "the resultant",
        is_large=size > _QUICK_RESULTANT,
    )
    return DensePolynomial(ring, raw).narrow()


def require_room_for_every_power(polynomial: DensePolynomial, what: str) -> None:
    """Refuse `x^(10^9) - 1` where the method spends room on the powers that are absent too."""
    require_memory(64 * int(polynomial.raw.total_degree()), what)


def _is_large(polynomial: DensePolynomial) -> bool:
    return len(polynomial) > _QUICK_TERMS or polynomial.raw.total_degree() > _QUICK_DEGREE


def factor_key(terms: Sequence[Term], kernel_key: Callable[[Kernel], OrderKey]) -> OrderKey:
    """Sort by this for factor order: `x^2 + 2`, `3*x - 7`, `x + y`, `x + 5`, `x`, `y + 4`.

    The terms must be in the order that `kernel_key` gives.
    """

    def spell(terms: Sequence[Term]) -> Iterator[Any]:
        for power, group in groupby(terms, key=lambda term: term[0][:1]):
            if not power:
                yield (_NUMBER, -checked(int, next(group)[1]))
                return
            ((kernel, degree),) = power
            yield (_POWER, kernel_key(kernel), -degree)
            yield from spell([(monomial[1:], number) for monomial, number in group])
        yield (_NOTHING,)

    return tuple(spell(terms))
