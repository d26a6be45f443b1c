"""Polynomials under a term order, with parameters in their coefficients.

FLINT has no order that ranks parameters apart. So every order is held as a lexicographic one: a
term is multiplied by leading markers whose exponents are the degrees that the order compares.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from operator import le, mul
from typing import Any, TypeAlias

from flint import fmpz_mod_mpoly_ctx, fmpz_mpoly_ctx

from modes.kernel import Kernel
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.groebner.orders import Weights
from modes.polynomial.operations import as_polynomial
from modes.polynomial.ring import ring_of
from modes.value import Value, kernels_in

Raw: TypeAlias = Any
"""An `fmpz_mpoly`, or under a modulus an `fmpz_mod_mpoly`."""

Exponents: TypeAlias = tuple[int, ...]
"""Those of the markers and then of the variables, so that tuples compare as terms do."""


def divides(a: Exponents, b: Exponents) -> bool:
    return all(map(le, a, b))


def marked(order: Weights, powers: Exponents) -> Exponents:
    return (*[sum(map(mul, row, powers)) for row in order], *powers)


class OrderedRing:
    """Holds some polynomials, over the integers or modulo a prime."""

    def __init__(
        self,
        polynomials: Iterable[Value],
        variables: Sequence[Kernel],
        order: Weights,
        modulus: int = 0,
    ) -> None:
        self.variables, self.order, self.modulus = variables, order, modulus
        self._plain = ring_of(kernels_in(iter([*polynomials, *variables])))
        parameters = [kernel for kernel in self._plain.kernels if kernel not in variables]
        self._slots = [*variables, *parameters]
        self._padding = (0,) * len(parameters)
        self._width = len(order) + len(variables)
        self.has_integer_coefficients = not (parameters or modulus)
        self.is_graded = bool(order) and list(order[0]) == [1] * len(variables)
        names = ("x", max(1, self._width + len(parameters)))
        self._integers: Any = fmpz_mpoly_ctx.get(names, "lex")
        self.context: Any = (
            fmpz_mod_mpoly_ctx.get(names, modulus=modulus) if modulus else self._integers
        )
        self.zero, self.one = self.context.constant(0), self.context.constant(1)

    def enter(self, polynomial: Value) -> Raw:
        integers, count = self._integers, len(self._slots)
        images = [integers.constant(0)] * self._plain.width
        for place, kernel in enumerate(self._slots):
            powers = tuple([int(at == place) for at in range(count)])
            images[self._plain.index[kernel]] = integers.term(1, self.marked(powers))
        raw = as_polynomial(polynomial).raw_in(self._plain).compose(*images, ctx=integers)
        if not self.modulus:
            return raw
        # FLINT would keep a term whose coefficient has become 0.
        return self.context.from_dict({powers: c for powers, c in raw.terms() if c % self.modulus})

    def leave(self, raw: Raw) -> Value:
        if self.modulus:
            raw = self._integers.from_dict({powers: int(c) for powers, c in raw.terms()})
        context = self._plain.context
        gens = [context.gen(self._plain.index[kernel]) for kernel in self._slots]
        images = [context.constant(1)] * (self._integers.nvars() - len(gens)) + gens
        return DensePolynomial(self._plain, raw.compose(*images, ctx=context)).narrow()

    def lead(self, raw: Raw) -> Exponents:
        return tuple(map(int, raw.monomial(0)[: self._width]))

    def powers(self, exponents: Exponents) -> Exponents:
        """Return the exponents of the variables alone."""
        return exponents[len(self.order) :]

    def marked(self, powers: Exponents) -> Exponents:
        return marked(self.order, powers)

    def monomial(self, exponents: Exponents) -> Raw:
        return self.context.term(1, exponents + self._padding or (0,))

    def terms(self, raw: Raw) -> Iterator[tuple[Exponents, Raw]]:
        """Yield each term's exponents and coefficient, the greatest first."""
        while raw:
            lead = self.lead(raw)
            coefficient, raw = divmod(raw, self.monomial(lead))
            yield lead, coefficient

    def content(self, raw: Raw) -> Raw:
        common = self.zero
        for _, coefficient in self.terms(raw) if self._padding else ():
            common = common.gcd(coefficient)
            if common.is_constant():
                break
        if not common.is_constant():
            return common
        return self.one if self.modulus else self.context.constant(raw.content())

    def primitive(self, raw: Raw) -> Raw:
        """Divide by the content. The leading number becomes positive, or under a modulus 1."""
        raw = raw / self.content(raw)
        if self.modulus:
            return raw * pow(int(raw.leading_coefficient()), -1, self.modulus)
        return self.with_positive_lead(raw)

    def with_positive_lead(self, raw: Raw) -> Raw:
        return -raw if raw and raw.leading_coefficient() < 0 else raw
