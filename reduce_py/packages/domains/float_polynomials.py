"""The operators on polynomials that need exact coefficients, under `on rounded`.

They work on the simplest fractions that agree with the floats, and round what they find.
"""

from __future__ import annotations

from functools import partial

from flint import fmpz_poly

from modes.arithmetic import EXACT, is_number
from modes.balls import Ball, ball_of
from modes.complex import Complex
from modes.domains.gaussian import GaussianDomain, split_by_i
from modes.domains.rounded import RoundedDomain
from modes.guards.interrupts import interruptible
from modes.guards.settings import working_precision
from modes.polynomial.factors import Factor, irreducible_factors
from modes.polynomial.operations import as_polynomial, gcdf
from modes.real import rationalized
from modes.table import ModeTable
from modes.value import Value, checked, kernels_in
from reduce_py.algebra.arguments import as_exact
from reduce_py.algebra.univariate import coefficients, degree
from reduce_py.engine import Engine
from reduce_py.packages.domains.factoring import install_factorize
from reduce_py.packages.domains.gaussian import gaussian_factors, gaussian_gcd
from reduce_py.packages.domains.polynomials import is_commuting_polynomial

_RUN_EXACTLY = ("resultant", "decompose", "pf")
_LARGE_ROOTS = 20_000


class FloatPolynomials:
    def __init__(self, engine: Engine, domain: RoundedDomain) -> None:
        self.engine = engine
        self.arithmetic = engine.arithmetic
        self.domain = domain
        self.gaussian = GaussianDomain(EXACT, is_field=True)

    def install(self, table: ModeTable) -> None:
        table.meanings |= {name: partial(self._exactly, name) for name in _RUN_EXACTLY}
        table.meanings["gcd"] = self._gcd
        install_factorize(self.engine, table, self._factors, self.arithmetic.terms)

    def _exactly(self, name: str, *args: Value) -> Value:
        engine, fresh = self.engine, self.engine.idempotency.fresh
        with engine.journal.temporary():
            engine.set_switch_temporarily("rounded", False)
            result = engine.settle(engine.call(name, *map(fresh, args)))
        return fresh(result)

    def _whole(self, polynomial: Value) -> Value:
        """Return a multiple of a polynomial that has integer coefficients."""
        return EXACT.fraction(rationalized(self.arithmetic, polynomial))[0]

    def _monic(self, polynomial: Value) -> Value:
        # Dividing exactly first lets a coefficient that is whole stay an integer.
        is_gaussian = self.domain.is_complex
        lead = (self.gaussian if is_gaussian else EXACT).terms(polynomial)[0][1]
        monic = EXACT.quotient(polynomial, lead)
        return self.engine.settle(self.gaussian.normal(monic) if is_gaussian else monic)

    def _gcd(self, *args: Value) -> Value:
        are_polynomials = all(is_commuting_polynomial(self.engine, arg) for arg in args)
        if len(args) != 2 or not are_polynomials or all(map(is_number, args)):
            return None
        if not self.domain.is_complex and all(as_exact(arg) is arg for arg in args):
            return None
        a, b = map(self._whole, args)
        if self.domain.is_complex:
            return self._monic(gaussian_gcd(self.gaussian, a, b))
        return self._monic(gcdf(as_polynomial(a), as_polynomial(b)).narrow())

    def _factors(self, polynomial: Value) -> tuple[Value, list[Factor]]:
        """Return the leading coefficient and monic factors, split at their roots if univariate."""
        whole = self._whole(polynomial)
        if self.domain.is_complex and len(kernels_in(iter([whole]))) > 1:
            exact = gaussian_factors(self.gaussian, whole)[1]
        else:
            exact = irreducible_factors(as_polynomial(whole))[1]
        factors = [(part, n) for factor, n in exact for part in self._by_roots(factor)]
        return self.arithmetic.terms(polynomial)[0][1], factors

    def _by_roots(self, factor: Value) -> list[Value]:
        arithmetic, numbers = self.arithmetic, self.domain.numbers
        real, imaginary = split_by_i(factor) if self.domain.is_complex else (factor, 0)
        # The roots of a complex polynomial are among those of its product with its conjugate.
        norm = EXACT.plus(EXACT.power(real, 2), EXACT.power(imaginary, 2)) if imaginary else real
        kernel, *others = kernels_in(iter([norm]))
        if others or degree(EXACT, factor, kernel) == 1:
            return [self._monic(factor)]
        parts = coefficients(EXACT, norm, kernel)
        raw = fmpz_poly([checked(int, parts.get(n, 0)) for n in range(max(parts) + 1)])
        is_large = raw.degree() * numbers.bits > _LARGE_ROOTS
        with working_precision(numbers.bits + 32):
            found: Ball = interruptible(raw.complex_roots, "the factorisation", is_large=is_large)
            balls = [
                ball
                for ball, _ in found
                if ball_of(self.engine, factor, {kernel: ball}).contains(0)
            ]
        factors = []
        for ball in balls:
            root = numbers.from_ball(ball)
            if self.domain.is_complex or not isinstance(root, Complex):
                factors.append(arithmetic.difference(kernel, root))
            elif ball.imag > 0:
                factors.append(self._with_conjugate(kernel, root))
        return factors

    def _with_conjugate(self, kernel: Value, root: Complex) -> Value:
        arithmetic = self.arithmetic
        sides = (arithmetic.difference(kernel, root.real), root.imaginary)
        return arithmetic.plus(*[arithmetic.power(side, 2) for side in sides])
