"""Order the terms of a polynomial, and find what they have in common."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import gcd

from modes.kernel import Kernel
from modes.noncommutative import NoncomKernel
from modes.prefix import OrderKey
from modes.value import Monomial, Term, Value

ONE: list[Term] = [((), 1)]


def reordered(terms: Sequence[Term], key: Callable[[Kernel], OrderKey]) -> list[Term]:
    """Sort the powers in each term, and then the terms, for another order of the kernels."""
    kernels = sorted({kernel for monomial, _ in terms for kernel, _ in monomial}, key=key)
    ranks = {kernel: rank for rank, kernel in enumerate(kernels)}
    letters = [ranks[k] for k in kernels if isinstance(k, NoncomKernel)]
    # Noncommuting kernels share one place, so that the stable sort keeps their order.
    places = {k: letters[0] if isinstance(k, NoncomKernel) else r for k, r in ranks.items()}
    sorted_terms = [(tuple(sorted(m, key=lambda p: places[p[0]])), c) for m, c in terms]
    end = (len(ranks), 0)
    return sorted(sorted_terms, key=lambda term: (*[(ranks[k], -n) for k, n in term[0]], end))


def monomial_content(terms: Sequence[Term]) -> Monomial:
    """Return each commuting kernel that is in every term, to its lowest power."""
    common = {k: n for k, n in terms[-1][0] if not isinstance(k, NoncomKernel)}
    for monomial, _ in terms:
        if not common:
            break
        powers = dict(monomial)
        common = {k: min(n, powers[k]) for k, n in common.items() if k in powers}
    return tuple(common.items())


def printed_content(terms: Sequence[Term]) -> Monomial:
    """If only some terms have noncommuting kernels, what ranks before those is no content."""
    common = monomial_content(terms)
    if not common:
        return common
    words = [[k for k, _ in monomial if isinstance(k, NoncomKernel)] for monomial, _ in terms]
    if all(words) or not any(words):
        return common
    first = min(kernel.key for word in words for kernel in word)
    return tuple([power for power in common if power[0].key > first])


def number_content(terms: Sequence[Term]) -> Value:
    """Return the coefficient if all are equal, or else their gcd if all are integers, or 1."""
    numbers = [number for _, number in terms]
    if all(number == numbers[0] for number in numbers):
        return numbers[0]
    whole = [number for number in numbers if type(number) is int]
    return gcd(*whole) if len(whole) == len(numbers) else 1


def divided(monomial: Monomial, divisor: Monomial) -> Monomial:
    """A kernel that only the divisor has comes last, with a negative exponent."""
    if not divisor:
        return monomial
    powers = dict(divisor)
    kept = [(k, left) for k, n in monomial if (left := n - powers.pop(k, 0))]
    return (*kept, *[(k, -n) for k, n in powers.items()])
