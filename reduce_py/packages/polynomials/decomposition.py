"""Write a polynomial as a polynomial of another one.

If `f` is `g(h)` and `g` has degree `r`, the leading terms of `f` are those of `h^r`. So the only
candidate for `h` is an approximate `r`th root of `f`, and division by it tells whether it serves.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd, lcm
from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.factors import prime_factors, require_room_for_every_power
from modes.polynomial.operations import as_polynomial
from modes.value import Value
from reduce_py.algebra.univariate import Coefficients, from_coefficients

_PLACEHOLDER = Kernel("u")


def decomposition(
    polynomial: Polynomial, names: Iterator[Kernel]
) -> tuple[Value, list[tuple[Kernel, Value]]]:
    """Return the outermost part, and each new name with what it stands for, outermost first."""
    require_room_for_every_power(polynomial.dense(), "the decomposition")
    chain: list[Value] = []
    while found := _innermost(polynomial.dense().shrunk()):
        outer, inner = found
        chain.insert(0, inner)
        polynomial = as_polynomial(from_coefficients(EXACT, outer, _PLACEHOLDER))
    chain.insert(0, polynomial.narrow())
    chosen = [next(names) for _ in chain[1:]]
    for place, name in enumerate(chosen):
        chain[place] = chain[place].substitute({_PLACEHOLDER: name}, EXACT)
    return chain[0], list(zip(chosen, chain[1:], strict=True))


def _innermost(polynomial: DensePolynomial) -> tuple[Coefficients, Value] | None:
    """Return the outer coefficients and the inner polynomial of least degree, if there is one."""
    ring, raw = polynomial.ring, polynomial.raw
    if not ring.size:
        return None
    context = fmpq_mpoly_ctx.get(ring.context.names(), "lex")
    whole = context.from_dict(raw.to_dict())
    for order in _divisors(gcd(*map(int, (*raw.monomial(0), *raw.degrees(), raw.total_degree())))):
        if order == 1 or (ring.size == 1 and order == raw.total_degree()):
            continue
        inner = _approximate_root(whole, order)
        if inner is not None and (outer := _digits(whole, inner)) is not None:
            integers = {monomial: int(number) for monomial, number in inner.to_dict().items()}
            return outer, DensePolynomial(ring, ring.context.from_dict(integers)).narrow()
    return None


def _divisors(number: int) -> list[int]:
    """Return the divisors, largest first."""
    divisors = [1]
    for prime, multiplicity in prime_factors(number):
        divisors = [d * prime**n for d in divisors for n in range(multiplicity + 1)]
    return sorted(divisors, reverse=True)


def _approximate_root(polynomial: fmpq_mpoly, order: int) -> fmpq_mpoly | None:
    """Find a root term by term, down to the constant, and make it primitive."""
    context: Any = polynomial.context()
    monic = polynomial / polynomial.leading_coefficient()
    lead = tuple([n // order for n in monic.monomial(0)])
    bounds = [degree // order for degree in monic.degrees()]
    floor = tuple([n * (order - 1) for n in lead])
    root = context.from_dict({lead: 1})
    while (error := monic - root**order) and error.monomial(0) > floor:
        powers = tuple([m - n for m, n in zip(error.monomial(0), floor, strict=True)])
        if not all(0 <= n <= bound for n, bound in zip(powers, bounds, strict=True)):
            return None
        root += context.from_dict({powers: error.leading_coefficient() / order})
    return root * lcm(*[int(number.q) for number in root.coeffs()])


def _digits(polynomial: fmpq_mpoly, base: fmpq_mpoly) -> Coefficients | None:
    """Write a polynomial in powers of `base`, if numbers suffice as the coefficients."""
    digits: Coefficients = {}
    place = 0
    while polynomial:
        polynomial, digit = divmod(polynomial, base)
        if not digit.is_constant():
            return None
        if digit:
            digits[place] = int(digit.leading_coefficient())
        place += 1
    return digits
