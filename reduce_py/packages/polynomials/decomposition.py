"""Write a polynomial as a polynomial of another one.

If `f` is `g(h)` and `g` has degree `r`, the leading terms of `f` are those of `h^r`. So the only
candidate for `h` is an approximate `r`th root of `f`, and division by it tells whether it serves.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd, lcm

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.factors import prime_factors, require_room_for_every_power
from modes.polynomial.operations import as_polynomial
from modes.rational import qquotient
from modes.value import Value
from reduce_py.algebra.univariate import Coefficients, from_coefficients

_PLACEHOLDER, _I, _UNUSED = Kernel("u"), Kernel("i"), Kernel("")


def decomposition(
    polynomial: Polynomial, names: Iterator[Kernel], *, is_complex: bool = False
) -> tuple[Value, list[tuple[Kernel, Value]]]:
    """Return the outermost part, and each new name with what it stands for, outermost first."""
    require_room_for_every_power(polynomial.dense(), "the decomposition")
    chain: list[Value] = []
    while found := _Decomposer(polynomial, is_complex).innermost():
        outer, inner = found
        chain.insert(0, inner)
        polynomial = as_polynomial(from_coefficients(EXACT, outer, _PLACEHOLDER))
    chain.insert(0, polynomial.narrow())
    chosen = [next(names) for _ in chain[1:]]
    for place, name in enumerate(chosen):
        chain[place] = as_polynomial(chain[place]).substitute({_PLACEHOLDER: name}, EXACT)
    return chain[0], list(zip(chosen, chain[1:], strict=True))


class _Decomposer:
    """Works over the rationals with one more variable, the last, whose square is -1."""

    def __init__(self, polynomial: Polynomial, is_complex: bool) -> None:
        variables = [k for k in polynomial.kernels if not (is_complex and k is _I)]
        self.kernels = [*variables, _I if is_complex else _UNUSED]
        self.context = fmpq_mpoly_ctx.get(("x", len(self.kernels)), "lex")
        self.unit = self.context.gen(len(variables))
        self.whole = self.context.from_dict(
            {self._exponents(dict(monomial)): n for monomial, n in polynomial.list_terms()}
        )

    def _exponents(self, powers: dict[Kernel, int]) -> tuple[int, ...]:
        return tuple(powers.get(kernel, 0) for kernel in self.kernels)

    def _value(self, raw: fmpq_mpoly) -> Value:
        return EXACT.from_terms(
            (tuple(zip(self.kernels, map(int, powers), strict=True)), qquotient(int(c.p), int(c.q)))
            for powers, c in raw.terms()
        )

    def _reduced(self, raw: fmpq_mpoly) -> fmpq_mpoly:
        return raw % (self.unit**2 + 1)

    def innermost(self) -> tuple[Coefficients, Value] | None:
        """Return the outer coefficients and the inner polynomial of least degree, if any."""
        whole = self.whole
        if len(self.kernels) == 1:
            return None
        degrees = [*map(int, whole.monomial(0)[:-1]), *map(int, whole.degrees()[:-1])]
        for order in _divisors(gcd(*degrees)):
            if order == 1 or (len(self.kernels) == 2 and order == degrees[0]):
                continue
            inner = self._approximate_root(order)
            if inner is not None and (outer := self._digits(inner)) is not None:
                return outer, self._value(inner)
        return None

    def _monic(self) -> fmpq_mpoly:
        powers, whole = self.whole.monomial(0)[:-1], self.whole
        turned = self._reduced(whole * (whole[(*powers, 0)] - self.unit * whole[(*powers, 1)]))
        return turned / turned.leading_coefficient()

    def _approximate_root(self, order: int) -> fmpq_mpoly | None:
        """Find a root term by term, down to the constant, and make it primitive."""
        monic = self._monic()
        lead = tuple([int(n) // order for n in monic.monomial(0)])
        bounds = [*[int(degree) // order for degree in monic.degrees()[:-1]], 1]
        floor = tuple([n * (order - 1) for n in lead])
        root = self.context.from_dict({lead: 1})
        while (error := monic - self._reduced(root**order)) and error.monomial(0)[:-1] > floor[:-1]:
            powers = tuple([int(m) - n for m, n in zip(error.monomial(0), floor, strict=True)])
            if not all(0 <= n <= bound for n, bound in zip(powers, bounds, strict=True)):
                return None
            root += self.context.from_dict({powers: error.leading_coefficient() / order})
        return root * lcm(*[int(number.q) for number in root.coeffs()])

    def _digits(self, base: fmpq_mpoly) -> Coefficients | None:
        """Write the polynomial in powers of `base`, if whole numbers serve as the coefficients."""
        digits: Coefficients = {}
        rest, place = self.whole, 0
        while rest:
            rest, digit = map(self._reduced, divmod(rest, base))
            if any(n > 0 for n in digit.degrees()[:-1]) or any(c.q != 1 for c in digit.coeffs()):
                return None
            if digit:
                digits[place] = self._value(digit)
            place += 1
        return digits


def _divisors(number: int) -> list[int]:
    """Return the divisors, largest first."""
    divisors = [1]
    for prime, multiplicity in prime_factors(number):
        divisors = [d * prime**n for d in divisors for n in range(multiplicity + 1)]
    return sorted(divisors, reverse=True)
