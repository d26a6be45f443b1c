"""Every solution of some polynomials modulo a number: for each prime, lifted, and then joined."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import gcd
from typing import TypeAlias

from flint import fmpz_mod_poly_ctx

from modes.arithmetic import EXACT
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.kernel import Kernel
from modes.polynomial.factors import prime_factors
from modes.polynomial.groebner.bases import Ranking
from modes.value import Value, checked, kernels_in
from reduce_py.algebra.univariate import coefficients
from reduce_py.packages.solve.unknowns import Unsolved, slope

Point: TypeAlias = tuple[int, ...]

MOST_POINTS = 20_000
"""No more are listed, or tried."""

_QUICK_BITS = 10_000


def solutions_modulo(
    values: Sequence[Value], unknowns: Sequence[Kernel], modulus: int
) -> list[Point]:
    """Return them ascending. Parameters, or too many points, leave the values `Unsolved`."""
    if not set(kernels_in(iter(values))) <= set(unknowns):
        raise Unsolved
    search = _Search([EXACT.fraction(value)[0] for value in values], unknowns)
    points, joined = [(0,) * len(unknowns)], 1
    for prime, multiplicity in prime_factors(modulus):
        power = checked(int, prime) ** multiplicity
        found = search.modulo_power(checked(int, prime), multiplicity)
        search.spend(len(points) * len(found) if joined > 1 else 0)
        step = joined * pow(joined, -1, power)
        joined *= power
        points = [
            tuple((a + (b - a) * step) % joined for a, b in zip(old, new, strict=True))
            for old in points
            for new in found
        ]
    bottoms = [EXACT.fraction(value)[1] for value in values]
    return sorted(
        p for p in points if all(gcd(search.at(b, p, modulus), modulus) == 1 for b in bottoms)
    )


class _Search:
    def __init__(self, polynomials: Sequence[Value], unknowns: Sequence[Kernel]) -> None:
        self.polynomials, self.unknowns, self._spent = polynomials, unknowns, 0

    def spend(self, points: int) -> None:
        self._spent += points
        if self._spent > MOST_POINTS:
            raise Unsolved

    def at(self, polynomial: Value, point: Point, modulus: int) -> int:
        return checked(int, _put(polynomial, dict(zip(self.unknowns, point, strict=True)), modulus))

    def modulo_power(self, prime: int, multiplicity: int) -> list[Point]:
        points = list(self._modulo_prime(self.polynomials, self.unknowns, prime))
        for power in (prime**n for n in range(1, multiplicity)):
            points = [lifted for point in points for lifted in self._lifted(point, power, prime)]
        return points

    def _lifted(self, point: Point, power: int, prime: int) -> Iterator[Point]:
        """Hensel: the next digits of a solution solve the equations' linear parts."""
        lines = []
        for each in self.polynomials:
            slopes = [(x, self.at(slope(each, x), point, prime)) for x in self.unknowns]
            rest = self.at(each, point, power * prime) // power
            lines.append(EXACT.total([rest, *[EXACT.times(*pair) for pair in slopes]]))
        for digits in self._modulo_prime(lines, self.unknowns, prime):
            yield tuple(a + power * digit for a, digit in zip(point, digits, strict=True))

    def _modulo_prime(
        self, polynomials: Sequence[Value], unknowns: Sequence[Kernel], prime: int
    ) -> Iterator[Point]:
        basis = Ranking(unknowns, modulus=prime).basis(polynomials)
        if basis == [1]:
            return
        *others, last = unknowns
        numbers: Iterable[int] = range(prime)
        if basis and kernels_in(iter(basis[-1:])) == (last,):
            numbers = _roots(basis[-1], last, prime)
        else:
            self.spend(prime)
        for number in numbers:
            rest = [_put(each, {last: number}, prime) for each in basis]
            points = self._modulo_prime(rest, others, prime) if others else [()]
            yield from ((*point, number) for point in points)


def _put(polynomial: Value, point: dict[Kernel, int], modulus: int) -> Value:
    """Put in residues, without ever forming their whole powers."""
    terms = []
    for monomial, coefficient in EXACT.terms(polynomial):
        number = checked(int, coefficient) % modulus
        for kernel, degree in monomial:
            number = number * pow(point.get(kernel, 1), degree, modulus) % modulus
        terms.append((tuple(power for power in monomial if power[0] not in point), number))
    total = EXACT.from_terms(terms)
    return total % modulus if type(total) is int else total


def _roots(polynomial: Value, x: Kernel, prime: int) -> list[int]:
    parts = coefficients(EXACT, polynomial, x)
    require_memory(1000 * max(parts), "the polynomial")
    dense = fmpz_mod_poly_ctx(prime)([checked(int, parts.get(n, 0)) for n in range(max(parts) + 1)])
    return interruptible(
        lambda: [int(root) for root, _ in dense.roots()],
        "the list of roots",
        is_large=max(parts) * prime.bit_length() > _QUICK_BITS,
    )
