"""Factors of polynomials in the sine and cosine of an angle.

Where the degrees of all terms have one parity, `cos^2 + sin^2` makes the polynomial homogeneous,
and such a form factors uniquely. Any other polynomial is one of those in half the angle, whose
factors of odd degree are multiplied in pairs to bring the whole angle back.
"""

from __future__ import annotations

from collections import Counter

from modes.kernel import Kernel
from modes.polynomial.factors import Factor, irreducible_factors
from modes.polynomial.operations import as_polynomial
from modes.prefix import order_key
from modes.value import Scalar, Value, kernels_in
from reduce_py.algebra.workbench import Workbench
from reduce_py.packages.calculus.angles import CIRCULAR, HYPERBOLIC, BaseAngles, Family
from reduce_py.packages.calculus.trigonometry import (
    FAMILIES,
    angle_of,
    calls_of,
    combined,
    expanded,
    with_images,
    without_squares,
)

_FAMILIES = (CIRCULAR, HYPERBOLIC)


def factors(bench: Workbench, value: Value, angle: Value) -> list[Factor]:
    """Return the factors with their multiplicities, a number first."""
    ring = _Ring(bench, angle)
    polynomial = ring.member(value, "trigfactorize")
    if polynomial == 0:
        return [(0, 1)]
    if ring.is_pure(polynomial):
        found = ring.irreducibles(polynomial)
    else:
        found = ring.from_halves(ring.halved().irreducibles(polynomial))
    ordered = [(ring.reduced(factor), found[factor]) for factor in sorted(found, key=ring.rank)]
    product = bench.arithmetic.product(bench.arithmetic.power(*factor) for factor in ordered)
    number = bench.formula("a/b", a=ring.reduced(polynomial), b=ring.reduced(product))
    return ordered if number == 1 and ordered else [(number, 1), *ordered]


def common_divisor(bench: Workbench, a: Value, b: Value, angle: Value) -> Value:
    ring = _Ring(bench, angle)
    a, b = ring.member(a, "triggcd"), ring.member(b, "triggcd")
    if a == 0 or b == 0:
        return bench.arithmetic.plus(a, b)
    if ring.is_pure(a) and ring.is_pure(b):
        common = ring.irreducibles(a) & ring.irreducibles(b)
    else:
        halved = ring.halved()
        common = ring.from_halves(halved.irreducibles(a) & halved.irreducibles(b))
    return ring.reduced(bench.arithmetic.product(common.elements()))


class _Ring:
    """The polynomials in the circular and the hyperbolic functions of one angle."""

    def __init__(self, bench: Workbench, angle: Value) -> None:
        self.bench = bench
        self.arithmetic = bench.arithmetic
        self.angle = angle

    def halved(self) -> _Ring:
        return _Ring(self.bench, self.arithmetic.quotient(self.angle, 2))

    def reduced(self, polynomial: Value) -> Value:
        for family in _FAMILIES:
            polynomial = without_squares(self.bench, polynomial, family.odd)
        return polynomial

    def member(self, value: Value, operator: str) -> Value:
        """Expand a value in the functions of the angle, which must be a base angle for it."""
        bench = self.bench
        polynomial = expanded(bench, value, fractions=[self.angle])
        if isinstance(self.arithmetic.fraction(polynomial)[1], Scalar):
            raise bench.refusal(f"{operator} wants a polynomial", value)
        angles = [angle_of(call) for family in _FAMILIES for call in calls_of(polynomial, family)]
        if BaseAngles(bench, [self.angle, *angles]).parts(self.angle) != [(self.angle, 1)]:
            wanted = f"{operator} wants a name, or a fraction of one, that divides every angle"
            raise bench.refusal(wanted, self.angle)
        return polynomial

    def _pair(self, family: Family) -> tuple[Kernel, Kernel]:
        return Kernel(family.odd, (self.angle,)), Kernel(family.even, (self.angle,))

    def _by_degree(self, polynomial: Value, family: Family) -> dict[int, Value]:
        parts: dict[int, list[Value]] = {}
        pair = self._pair(family)
        for term in self.arithmetic.terms(self.arithmetic.fraction(polynomial)[0]):
            total = sum(count for kernel, count in term[0] if kernel in pair)
            parts.setdefault(total, []).append(self.arithmetic.from_terms([term]))
        return {total: self.arithmetic.total(terms) for total, terms in parts.items()}

    def _parities(self, polynomial: Value) -> list[set[int]]:
        return [{n % 2 for n in self._by_degree(polynomial, family)} for family in _FAMILIES]

    def is_pure(self, polynomial: Value) -> bool:
        return all(len(parities) == 1 for parities in self._parities(polynomial))

    def irreducibles(self, polynomial: Value) -> Counter[Value]:
        """Return the factors, other than numbers, of the homogeneous form of a pure polynomial."""
        form, units = expanded(self.bench, polynomial, fractions=[self.angle]), []
        for family in _FAMILIES:
            odd, even = self._pair(family)
            units.append(one := self.bench.formula("c^2 - n*s^2", c=even, s=odd, n=family.sign))
            parts = self._by_degree(form, family)
            form = self.arithmetic.total(
                self.arithmetic.times(part, self.arithmetic.power(one, (max(parts) - n) // 2))
                for n, part in parts.items()
            )
        found = irreducible_factors(as_polynomial(form))[1] if isinstance(form, Scalar) else []
        return Counter({factor: count for factor, count in found if factor not in units})

    def from_halves(self, found: Counter[Value]) -> Counter[Value]:
        """Turn factors in half the angle into factors in this one. One without a mate is lost."""
        halved, waiting = self.halved(), sorted(found.elements(), key=order_key)
        whole: Counter[Value] = Counter()
        while waiting:
            factor = waiting.pop()
            if (parities := halved._parities(factor)) != [{0}, {0}]:
                mates = [other for other in waiting if halved._parities(other) == parities]
                if not mates:
                    continue
                mate = min(mates, key=lambda other: not halved._are_mates(factor, other))
                waiting.remove(mate)
                factor = self.arithmetic.times(factor, mate)
            factor = expanded(self.bench, combined(self.bench, factor))
            whole[self._primitive(factor)] += 1
        return whole

    def _are_mates(self, a: Value, b: Value) -> bool:
        """Tell whether a quarter turn takes one factor to the other, as it does `sin` to `cos`."""
        odd, even = self._pair(CIRCULAR)
        turned = with_images(self.bench, a, {odd: even, even: self.arithmetic.minus(odd)})
        return self.arithmetic.quotient(turned, b) in (1, -1)

    def _primitive(self, polynomial: Value) -> Value:
        top = self.arithmetic.fraction(polynomial)[0]
        return self.arithmetic.quotient(top, irreducible_factors(as_polynomial(top))[0])

    def rank(self, factor: Value) -> tuple[bool, int, bool, list[bool]]:
        """Sort by this for REDUCE's order: `sin`, `cos`, `cos - sin`, `cos + sin`, the others."""
        heads = {kernel.head for kernel in kernels_in(iter([factor]))}
        signs = [isinstance(c, int) and c > 0 for _, c in self.arithmetic.terms(factor)]
        has_even = any(family.even in heads for family in _FAMILIES)
        return heads.isdisjoint(FAMILIES), len(signs), has_even, signs
