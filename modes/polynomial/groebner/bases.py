"""Groebner bases and remainders of polynomials. Kernels that are not variables are parameters."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.polynomial.groebner import orders
from modes.polynomial.groebner.buchberger import (
    admitted_members,
    buchberger,
    member,
    reduced,
    s_polynomial,
)
from modes.polynomial.groebner.fglm import has_finitely_many_zeros, lexicographic_basis
from modes.polynomial.groebner.ring import Exponents, OrderedRing, marked
from modes.value import Monomial, Scalar, Term, Value


class Ranking(NamedTuple):
    """Variables under a term order, with numbers that are integers or residues of a prime."""

    variables: Sequence[Kernel]
    order: orders.Weights = ()
    modulus: int = 0

    def ring(self, polynomials: Sequence[Value]) -> OrderedRing:
        return OrderedRing(polynomials, self.variables, self.order, self.modulus)

    def below(self, *highest: Kernel) -> Ranking:
        """Add variables that outrank every term without them."""
        order = orders.blocks(len(highest), [], self.order) if self.order else ()
        return Ranking([*highest, *self.variables], order, self.modulus)

    def basis(self, generators: Sequence[Value]) -> list[Value]:
        """Return the reduced basis, by descending leading term."""
        ring, count = self.ring(generators), len(self.variables)
        raws = [raw for raw in map(ring.enter, generators) if raw]
        may_convert = not self.order and len(raws) >= count > 1
        if may_convert and not has_finitely_many_zeros(ring, [member(ring, raw) for raw in raws]):
            # The graded basis is far cheaper, and linear algebra can take it from there.
            graded = self._replace(order=orders.revgradlex(count)).ring(generators)
            basis = buchberger(graded, map(graded.enter, generators))
            if has_finitely_many_zeros(graded, basis):
                converted = map(graded.leave, reversed(lexicographic_basis(graded, basis)))
                return [ring.leave(ring.primitive(ring.enter(each))) for each in converted]
            if not any(basis[0].lead):
                return [1]
        return [ring.leave(each.whole) for each in buchberger(ring, raws)]

    def partial_basis(
        self, generators: Sequence[Value], admits: Callable[[Exponents], bool]
    ) -> list[Value]:
        """As `basis`, but a polynomial counts as 0 unless its leading powers are admitted."""
        ring = self.ring(generators)
        basis = admitted_members(ring, map(ring.enter, generators), admits)
        return [ring.leave(each.whole) for each in basis]

    def module_basis(self, vectors: Sequence[Value], tags: Sequence[Kernel]) -> list[Value]:
        """As `basis`, for vectors written as sums of tags. An earlier tag outranks all else."""
        ring = self.below(*tags).ring(vectors)

        def has_one_tag(powers: Exponents) -> bool:
            return sum(powers[: len(tags)]) == 1

        basis = buchberger(ring, map(ring.enter, vectors), may_meet=has_one_tag)
        return [ring.leave(each.whole) for each in basis]

    def quotient(self, multiple: Value, divisor: Value) -> Value:
        """Divide exactly, but for a factor that is free of the variables."""
        ring = self.ring([multiple, divisor])
        return ring.leave(ring.enter(multiple) / ring.primitive(ring.enter(divisor)))

    def remainder(self, polynomial: Value, divisors: Sequence[Value]) -> Value:
        ring = self.ring([polynomial, *divisors])
        members = [member(ring, raw) for raw in map(ring.enter, divisors) if raw]
        top, bottom = reduced(ring, ring.enter(polynomial), members)
        unit = pow(int(bottom.leading_coefficient()), -1, self.modulus) if self.modulus else 1
        return EXACT.quotient(ring.leave(top * unit), ring.leave(bottom * unit))

    def s_polynomial(self, a: Value, b: Value) -> Value:
        """Return the multiple of `a` less the multiple of `b` in which their leads cancel."""
        ring = self.ring([a, b])
        members = [member(ring, raw) for raw in map(ring.enter, (a, b)) if raw]
        return ring.leave(s_polynomial(ring, *members)) if len(members) == 2 else 0

    def terms(self, polynomial: Value) -> list[Term]:
        """Return the terms by descending order, with the variables in theirs."""
        places = {variable: at for at, variable in enumerate(self.variables)}
        groups: dict[Monomial, Value] = {(): polynomial} if polynomial != 0 else {}
        if isinstance(polynomial, Scalar):
            groups = polynomial.collect(places, EXACT)

        def rank(term: Term) -> Exponents:
            powers = [0] * len(places)
            for variable, degree in term[0]:
                powers[places[variable]] = degree
            return marked(self.order, tuple(powers))

        return [
            (tuple(sorted(monomial, key=lambda power: places[power[0]])), coefficient)
            for monomial, coefficient in sorted(groups.items(), key=rank, reverse=True)
        ]

    def leads(self, polynomials: Sequence[Value]) -> list[Exponents]:
        """Return the powers of the variables in each leading term."""
        ring = self.ring(polynomials)
        return [ring.powers(ring.lead(raw)) for raw in map(ring.enter, polynomials) if raw]
