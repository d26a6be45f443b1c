"""Irreducible factors over the integers, and REDUCE's order on factors."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Any, TypeAlias

from flint import fmpz

from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial
from modes.prefix import OrderKey
from modes.value import Term, Value

Factor: TypeAlias = tuple[Value, int]
"""A base and its multiplicity."""

_POWER, _NUMBER, _NOTHING = range(3)


def irreducible_factors(polynomial: Polynomial) -> tuple[int, list[Factor]]:
    """Return the signed content, and the primitive factors with positive leads, in no order."""
    dense = polynomial.dense().shrunk()
    content, raws = dense.raw.factor()
    return int(content), [(DensePolynomial(dense.ring, raw).narrow(), int(n)) for raw, n in raws]


def prime_factors(number: int) -> list[Factor]:
    """Return the primes of a positive integer, ascending."""
    return sorted((int(prime), int(n)) for prime, n in fmpz(number).factor())


def factor_key(terms: Sequence[Term], kernel_key: Callable[[Kernel], OrderKey]) -> OrderKey:
    """Sort by this for factor order: `x^2 + 2`, `3*x - 7`, `x + y`, `x + 5`, `x`, `y + 4`.

    The terms must be in the order that `kernel_key` gives.
    """

    def spell(terms: Sequence[Term]) -> Iterator[Any]:
        for power, group in groupby(terms, key=lambda term: term[0][:1]):
            if not power:
                yield (_NUMBER, -next(group)[1])
                return
            ((kernel, degree),) = power
            yield (_POWER, kernel_key(kernel), -degree)
            yield from spell([(monomial[1:], number) for monomial, number in group])
        yield (_NOTHING,)

    return tuple(spell(terms))
