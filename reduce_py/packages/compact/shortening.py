"""Search for a polynomial with fewer terms that differs by a multiple of a relation.

A multiple of the relation mixes only terms that agree in all other kernels, and whose exponents
differ by multiples of the relation's own. Each such group of terms is shortened by itself: it is
reduced so as to eliminate each kernel in turn, and then single multiples are taken away.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import gcd, prod
from operator import add, sub
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.rational import narrow_rational
from modes.value import Monomial, Value, checked, kernels_in
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.engine import Engine

Exponents: TypeAlias = tuple[int, ...]
Terms: TypeAlias = dict[Exponents, fmpq]


def shortened(engine: Engine, value: Value, residuals: Sequence[Value]) -> Value:
    if engine.switches["modular"]:
        raise ReduceError("compact is not available under on modular")
    whole, *zeros = (exact(engine, item, "compact") for item in (value, *residuals))
    relations = [_Relation(EXACT.fraction(zero)[0]) for zero in zeros]
    relations = [relation for relation in relations if relation.kernels]
    with standard_switches(engine):
        top, bottom = (_shortest(side, relations) for side in EXACT.fraction(whole))
    if bottom == 0:
        raise ReduceError("compact finds that the relations make the denominator 0")
    return engine.evaluate(EXACT.quotient(top, bottom))


def _shortest(polynomial: Value, relations: Sequence[_Relation]) -> Value:
    """Go through the relations again for as long as one of them removes terms."""
    before: Value = None
    while polynomial != before:
        before = polynomial
        for relation in relations:
            top, bottom = EXACT.fraction(polynomial)
            polynomial = EXACT.quotient(relation.shorten(top), bottom)
    return polynomial


class _Relation:
    def __init__(self, polynomial: Value) -> None:
        self.kernels = sorted(kernels_in(iter([polynomial])), key=lambda kernel: kernel.key)
        self.terms = {self._exponents(m): fmpq(checked(int, c)) for m, c in EXACT.terms(polynomial)}
        self.steps = [gcd(*column) for column in zip(*self.terms, strict=True)]

    def _exponents(self, monomial: Monomial) -> Exponents:
        powers = dict(monomial)
        return tuple(powers.get(kernel, 0) for kernel in self.kernels)

    def shorten(self, polynomial: Value) -> Value:
        groups = defaultdict[tuple[Monomial, Exponents], Terms](dict)
        for monomial, number in EXACT.terms(polynomial):
            exponents = self._exponents(monomial)
            others = tuple(power for power in monomial if power[0] not in self.kernels)
            residues = tuple(n % step for n, step in zip(exponents, self.steps, strict=True))
            groups[others, residues][exponents] = fmpq(checked(int, number))
        return EXACT.from_terms(
            (
                (
                    *others,
                    *[power for power in zip(self.kernels, exponents, strict=True) if power[1]],
                ),
                narrow_rational(number),
            )
            for (others, _), group in groups.items()
            for exponents, number in self._best(group).items()
        )

    def _best(self, terms: Terms) -> Terms:
        """Of candidates that are as short, the first is taken, and the very first is no change."""
        plain = [terms, *self._remainders(terms)]
        best = min(map(self._descended, plain), key=len)
        if len(best) > 1:
            best = min(best, *map(self._by_factors, plain), key=len)
        return best

    def _raw(self, terms: Terms) -> fmpq_mpoly:
        return fmpq_mpoly_ctx.get(("x", len(self.kernels)), "lex").from_dict(terms)

    def _remainders(self, terms: Terms) -> Iterator[Terms]:
        """Yield what is left when each kernel in turn is eliminated as far as it can be."""
        for lead in range(len(self.kernels)):
            dividend, divisor = (self._raw(_rotated(side, lead)) for side in (terms, self.terms))
            yield _rotated(_terms_of(dividend % divisor), -lead)

    def _by_factors(self, terms: Terms) -> Terms:
        content, factors = self._raw(terms).factor()
        powers = [self._raw(self._descended(_terms_of(base))) ** n for base, n in factors]
        return _terms_of(prod(powers, start=self._raw({}) + content))

    def _descended(self, terms: Terms) -> Terms:
        """Take away single multiples of the relation, for as long as one removes terms."""
        terms, size = dict(terms), len(terms) + 1
        while len(terms) < size:
            size = len(terms)
            for exponents in list(terms):
                for own in self.terms:
                    if exponents in terms:
                        self._cancel_if_shorter(terms, exponents, own)
        return terms

    def _cancel_if_shorter(self, terms: Terms, exponents: Exponents, own: Exponents) -> None:
        shift, factor = tuple(map(sub, exponents, own)), terms[exponents] / self.terms[own]
        if min(shift) < 0:
            return
        multiple = {tuple(map(add, shift, at)): factor * c for at, c in self.terms.items()}
        changed = {at: terms.get(at, 0) - number for at, number in multiple.items()}
        if sum(number != 0 for number in changed.values()) < sum(at in terms for at in changed):
            terms |= changed
            for at in [at for at, number in changed.items() if number == 0]:
                del terms[at]


def _rotated(terms: Terms, places: int) -> Terms:
    return {exponents[places:] + exponents[:places]: c for exponents, c in terms.items()}


def _terms_of(raw: fmpq_mpoly) -> Terms:
    return {tuple(map(int, exponents)): number for exponents, number in raw.terms()}
