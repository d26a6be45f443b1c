"""Factors and gcds over the Gaussian integers.

FLINT does what can be done over the integers, and SymPy the rest.
"""

from __future__ import annotations

from typing import Any

from modes.arithmetic import EXACT, is_number
from modes.complex import IMAGINARY_UNIT
from modes.domains.gaussian import GaussianDomain, split_by_i
from modes.guards.interrupts import interruptible
from modes.kernel import Kernel
from modes.polynomial.factors import Factor, irreducible_factors
from modes.polynomial.operations import as_polynomial, gcdf
from modes.value import Scalar, Value, checked, kernels_in


def is_gaussian_number(value: Value) -> bool:
    return is_number(value) or getattr(value, "kernels", None) == (IMAGINARY_UNIT,)


def gaussian_gcd(domain: GaussianDomain, a: Value, b: Value) -> Value:
    if all(split_by_i(polynomial)[1] == 0 for polynomial in (a, b)):
        return gcdf(as_polynomial(a), as_polynomial(b)).narrow()
    ring = _SymPyRing(domain, a, b)
    return ring.normal(interruptible(lambda: ring.value(ring.of(a).gcd(ring.of(b))), "the gcd"))


def gaussian_factors(domain: GaussianDomain, polynomial: Value) -> tuple[Value, list[Factor]]:
    """Return the numerical content, and the irreducible factors."""
    top = EXACT.fraction(polynomial)[0]
    multiplicities: dict[Value, int] = {}
    for piece, times in irreducible_factors(as_polynomial(top))[1]:
        for factor, count in _split(domain, piece):
            multiplicities[factor] = multiplicities.get(factor, 0) + count * times
    content = EXACT.quotient(domain.terms(top)[0][1], EXACT.fraction(polynomial)[1])
    for factor, count in multiplicities.items():
        content = EXACT.quotient(content, EXACT.power(domain.terms(factor)[0][1], count))
    return domain.normal(content), list(multiplicities.items())


def _split(domain: GaussianDomain, piece: Value) -> list[Factor]:
    """Factor a polynomial that is irreducible over the integers, with `i` as a variable."""
    if is_gaussian_number(piece):
        return []
    # A real one can only be the product of two conjugates, so its degrees would be even.
    degrees = checked(Scalar, piece).degrees(EXACT).values()
    if split_by_i(piece)[1] == 0 and any(degree % 2 for degree in degrees):
        return [(piece, 1)]
    ring = _SymPyRing(domain, piece)

    def factors() -> list[Factor]:
        return [(ring.value(factor), count) for factor, count in ring.of(piece).factor_list()[1]]

    return [(ring.normal(factor), n) for factor, n in interruptible(factors, "the factorisation")]


class _SymPyRing:
    def __init__(self, domain: GaussianDomain, *polynomials: Value) -> None:
        from sympy import ZZ_I, ring

        self.domain = domain
        kernels = set(kernels_in(iter(polynomials))) - {IMAGINARY_UNIT}
        self.kernels = sorted(kernels, key=lambda kernel: kernel.key) or [Kernel("x")]
        self.ring = ring([f"x{place}" for place in range(len(self.kernels))], ZZ_I)[0]

    def of(self, polynomial: Value) -> Any:
        return self.ring.from_dict(
            {
                tuple(dict(m).get(k, 0) for k in self.kernels): self.ring.domain(*split_by_i(c))
                for m, c in self.domain.terms(polynomial)
            }
        )

    def value(self, element: Any) -> Value:
        return EXACT.from_terms(
            (
                tuple(power for power in zip(self.kernels, degrees, strict=True) if power[1]),
                EXACT.plus(int(number.x), EXACT.times(int(number.y), IMAGINARY_UNIT)),
            )
            for degrees, number in element.items()
        )

    def normal(self, polynomial: Value) -> Value:
        """Multiply by the power of `i` that takes the leading coefficient to the first quadrant."""
        while True:
            real, imaginary = split_by_i(self.domain.terms(polynomial)[0][1])
            if EXACT.sign(real) == 1 and EXACT.sign(imaginary) != -1:
                return polynomial
            polynomial = self.domain.normal(EXACT.times(polynomial, IMAGINARY_UNIT))
