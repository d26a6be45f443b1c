"""Long division of polynomials, whatever their coefficients are."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache

from modes.arithmetic import Arithmetic
from modes.kernel import Kernel
from modes.polynomial.sparse import multiply_monomials
from modes.prefix import monomial_key
from modes.value import Monomial, Term, Value


def divide_terms(
    arithmetic: Arithmetic,
    dividend: Sequence[Term],
    divisor: Sequence[Term],
    ratio: Callable[[Value, Value], Value],
    normal: Callable[[Value], Value] = lambda number: number,
    main: Kernel | None = None,
) -> tuple[list[Term], list[Term]]:
    """Return the quotient and the remainder, stopping at a leading term that does not divide.

    `ratio` divides two coefficients, and returns None where the domain has no such quotient;
    `normal` puts one in normal form. Powers of the `main` kernel lead.
    """
    rank = cache(lambda monomial: (-dict(monomial).get(main, 0), monomial_key(monomial)))
    (lead, lead_number), *lower = sorted(divisor, key=lambda term: rank(term[0]))
    quotient, rest = list[Term](), dict(dividend)
    while rest:
        highest = min(rest, key=rank)
        shift = _monomial_quotient(highest, lead)
        if shift is None or (factor := ratio(rest[highest], lead_number)) is None:
            break
        del rest[highest]
        quotient.append((shift, factor))
        for monomial, number in lower:
            target = multiply_monomials(shift, monomial)
            left = arithmetic.difference(rest.pop(target, 0), arithmetic.times(factor, number))
            if (left := normal(left)) != 0:
                rest[target] = left
    return quotient, sorted(rest.items(), key=lambda term: rank(term[0]))


def _monomial_quotient(a: Monomial, b: Monomial) -> Monomial | None:
    powers = dict(a)
    for kernel, degree in b:
        powers[kernel] = powers.get(kernel, 0) - degree
        if powers[kernel] < 0:
            return None
    return tuple([power for power in powers.items() if power[1]])
