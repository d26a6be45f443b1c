"""Polynomials under a term order, with parameters in their coefficients.

FLINT has no order that ranks parameters apart. So every order is held as a lexicographic one: a
term is multiplied by leading markers whose exponents are the degrees that the order compares.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from math import prod
from typing import Any, TypeAlias

from flint import fmpz_mpoly_ctx

from modes.kernel import Kernel
from modes.matrix.entries import raw_in, value_of
from modes.polynomial.ring import Ring
from modes.value import Value

Raw: TypeAlias = Any
"""An `fmpz_mpoly`."""

Exponents: TypeAlias = tuple[int, ...]
"""Those of the markers and then of the variables, so that tuples compare as terms do."""

TERM_ORDERS: dict[str, Callable[[int], Sequence[int]]] = {
    "lex": lambda count: [],
    "gradlex": lambda count: [count],
    "revgradlex": lambda count: range(count, 1, -1),
}
"""For each marker, how many of the first variables it counts the degree of."""


class OrderedRing:
    """`order` ranks the first `ranked` variables; any others follow lexicographically."""

    def __init__(self, kernels: Ring, variables: Sequence[Kernel], order: str, ranked: int) -> None:
        self.kernels, self.variables = kernels, variables
        self._spans = TERM_ORDERS[order](ranked)
        self._marks = marks = len(self._spans)
        self._slots = [*variables, *[k for k in kernels.kernels if k not in variables]]
        self._width = marks + len(variables)
        self._padding = (0,) * (len(self._slots) - len(variables))
        self.context: Any = fmpz_mpoly_ctx.get(("x", marks + len(self._slots)), "lex")
        self.zero, self.one = self.context.constant(0), self.context.constant(1)

    def enter(self, polynomial: Value) -> Raw:
        gens, images = self.context.gens(), [self.zero] * self.kernels.width
        for at, kernel in enumerate(self._slots):
            markers = (gens[mark] for mark, span in enumerate(self._spans) if at < span)
            images[self.kernels.index[kernel]] = prod(markers, start=gens[self._marks + at])
        return raw_in(self.kernels, polynomial).compose(*images, ctx=self.context)

    def leave(self, raw: Raw) -> Value:
        context = self.kernels.context
        gens = [context.gen(self.kernels.index[kernel]) for kernel in self._slots]
        images = [context.constant(1)] * self._marks + gens
        return value_of(self.kernels, raw.compose(*images, ctx=context))

    def lead(self, raw: Raw) -> Exponents:
        return tuple(map(int, raw.monomial(0)[: self._width]))

    def powers(self, exponents: Exponents) -> Exponents:
        """Return the exponents of the variables alone."""
        return exponents[self._marks :]

    def marked(self, powers: Exponents) -> Exponents:
        return (*[sum(powers[:span]) for span in self._spans], *powers)

    def lcm(self, a: Exponents, b: Exponents) -> Exponents:
        return self.marked(self.powers(tuple(map(max, a, b))))

    def monomial(self, exponents: Exponents) -> Raw:
        return self.context.term(1, exponents + self._padding)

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
        return self.context.constant(raw.content()) if common.is_constant() else common

    def primitive(self, raw: Raw) -> Raw:
        """Divide by the content, and make the leading coefficient positive."""
        return raw / (self.content(raw) * (1 if raw.leading_coefficient() > 0 else -1))
