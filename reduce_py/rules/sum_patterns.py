"""Find a pattern of several terms among the terms of a sum, without trying every subset.

Each term of the sum is matched once against each term of the pattern. Such a *reading* binds some
variables, and leaves a *multiplier*: `c`, when `log(~x)` reads `c*log(a)`. A match is one reading
for each term of the pattern, all with the same multiplier and agreeing on their variables. So the
readings are filed under just those values, and a term finds its partners by looking them up.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple, TypeAlias

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.polynomial.sparse import SparsePolynomial
from modes.value import Monomial, Scalar, Term, Value, canonical, kernels_in
from reduce_py.rules.action import Action
from reduce_py.rules.conditions import early_test
from reduce_py.rules.search import Bindings, Search, ValueView
from reduce_py.rules.term_patterns import TermPattern

_MAX_TRIES = 2_000_000


class Reading(NamedTuple):
    bindings: Bindings
    multiplier: Value


class Match(NamedTuple):
    monomials: tuple[Monomial, ...]
    bindings: Bindings
    multiplier: Value


Shelf: TypeAlias = dict[Monomial, list[Reading]]


class SumPattern:
    """`elsewhere` has the variables of the other side of the fraction."""

    def __init__(
        self, action: Action, template: Value, elsewhere: Set[str] = frozenset(), *, is_exact: bool
    ) -> None:
        self.action = action
        terms = [TermPattern(action.context, t, is_exact=is_exact) for t in EXACT.terms(template)]
        self.has_free_coefficient = any(term.coefficient for term in terms)
        self.rest = _taker_of_the_rest(terms, elsewhere)
        """A term that is a variable alone, and takes all the terms that the others leave."""
        self.terms = sorted((t for t in terms if t is not self.rest), key=lambda t: not t.factors)
        self.tests = [early_test(action, term.variables) for term in self.terms]
        self.shared = [
            sorted(term.variables & {v for earlier in self.terms[:at] for v in earlier.variables})
            for at, term in enumerate(self.terms)
        ]
        """For each term, the variables that the terms before it bind too."""
        self._factors = [factor for term in self.terms for factor in term.factors]
        self.collects = self.has_free_coefficient and (bool(self._factors) or len(terms) == 1)
        """A variable is to take the whole of a coefficient, even if that is a sum."""

    def spared(self, unit: Value) -> set[Kernel]:
        """Return the kernels of a denominator, where they belong to the free coefficients."""
        return set(kernels_in(iter([unit]))) if self.has_free_coefficient else set()

    def collected(self, value: Value, unit: Value = 1) -> Sequence[Term]:
        """Return a polynomial's terms in the kernels that might match, with whole coefficients."""
        arithmetic = self.action.context.arithmetic
        if not isinstance(value, Scalar):
            return arithmetic.terms(value)
        concerned = {power[0] for power in value.degrees(arithmetic).items() if self._admits(power)}
        return list(value.collect(concerned - self.spared(unit), arithmetic).items())

    def may_match(self, value: Value, unit: Value) -> bool:
        """Tell quickly whether a polynomial has enough different terms. False is certain."""
        needed = sum(bool(term.factors) for term in self.terms)
        if not needed:
            return len(self.action.context.arithmetic.terms(value)) > 1
        if not isinstance(value, SparsePolynomial):
            return sum(bool(monomial) for monomial, _ in self.collected(value, unit)) >= needed
        parts = value.survey(self._part_of)
        return len(parts) - (() in parts) >= needed

    def _part_of(self, monomial: Monomial) -> Monomial:
        return tuple(filter(self._admits, monomial))

    def _admits(self, power: tuple[Kernel, int]) -> bool:
        return any(factor.admits(*power, exactly=False) for factor in self._factors)


def _taker_of_the_rest(terms: Sequence[TermPattern], elsewhere: Set[str]) -> TermPattern | None:
    for term in reversed(terms) if len(terms) > 1 else ():
        others = set(elsewhere).union(*[other.variables for other in terms if other is not term])
        if term.coefficient and not term.factors and term.coefficient not in others:
            return term
    return None


class IndexedSum:
    """The terms of a polynomial, filed for one pattern. They may change between two matches.

    A pattern with a free coefficient takes no common factor: its multiplier is always `unit`, the
    denominator over which the terms stand.
    """

    def __init__(self, pattern: SumPattern, terms: Sequence[Term], unit: Value = 1) -> None:
        self.pattern, self.unit = pattern, canonical(unit)
        self.context = pattern.action.context
        self.arithmetic = self.context.arithmetic
        self.coefficients: dict[Monomial, Value] = {}
        self._spared = pattern.spared(unit)
        self._firsts: Shelf = {}
        self._partners: dict[tuple[Value, ...], Shelf] = {}
        self._shelves_of: dict[Monomial, list[Shelf]] = {}
        self._matched: dict[tuple[TermPattern, Monomial], list[Bindings]] = {}
        self._agenda: deque[Monomial] = deque()
        self._tries = self._removals = 0
        self.add(terms)

    def add(self, terms: Sequence[Term]) -> None:
        for monomial, coefficient in terms:
            if monomial in self.coefficients:
                coefficient = self.arithmetic.plus(coefficient, self.coefficients[monomial])
                self.remove((monomial,))
            if coefficient != 0:
                self.coefficients[monomial] = coefficient
                self._file(monomial)
                self._agenda.append(monomial)

    def remove(self, monomials: Sequence[Monomial]) -> None:
        self._removals += 1
        for monomial in monomials:
            del self.coefficients[monomial]
            for shelf in self._shelves_of.pop(monomial):
                shelf.pop(monomial, None)

    def total(self, monomials: Sequence[Monomial]) -> Value:
        return self.arithmetic.from_terms((m, self.coefficients[m]) for m in monomials)

    def matches(self, given: Bindings) -> Iterator[Match]:
        """Yield the matches that agree with `given`, also among terms that are added meanwhile."""
        # `log(b) - log(a)` is better read as `log(b/a)` than as `-log(a/b)`.
        self._agenda = deque(sorted(self._firsts, key=self._is_negated))
        while self._agenda:
            first = self._agenda.popleft()
            removals = self._removals
            for match in self._starting_at(first, given):
                yield match
                if self._removals != removals:  # The caller has taken the match.
                    break

    def _is_negated(self, monomial: Monomial) -> bool:
        sign = self.arithmetic.sign
        return sign(self.coefficients[monomial]) != sign(self.pattern.terms[0].number)

    def _starting_at(self, first: Monomial, given: Bindings) -> Iterator[Match]:
        for bindings, multiplier in self._firsts.get(first, ()):
            if _agree(bindings, given):
                yield from self._completed(
                    Match((first,), {**given, **bindings}, multiplier), given
                )

    def _completed(self, start: Match, given: Bindings) -> Iterator[Match]:
        at = len(start.monomials)
        if at == len(self.pattern.terms):
            yield from self._with_the_rest(start)
            return
        shelf = self._partners.get(self._label(at, start.bindings, start.multiplier), {})
        for monomial, readings in shelf.items():
            if not self._may_try():
                return
            for bindings, _ in readings if monomial not in start.monomials else ():
                if _agree(bindings, given):
                    monomials, joined = (*start.monomials, monomial), {**start.bindings, **bindings}
                    yield from self._completed(Match(monomials, joined, start.multiplier), given)

    def _may_try(self) -> bool:
        self._tries += 1
        if self._tries == _MAX_TRIES:
            self._give_up()
        return self._tries < _MAX_TRIES

    def _with_the_rest(self, match: Match) -> Iterator[Match]:
        rest = self.pattern.rest
        if rest is None or rest.coefficient is None:
            yield match
            return
        others = [monomial for monomial in self.coefficients if monomial not in match.monomials]
        if others or rest.is_optional:
            scale = self.arithmetic.times(self.unit, rest.number)
            value = self.context.settle(self.arithmetic.quotient(self.total(others), scale))
            bindings = {**match.bindings, rest.coefficient: value}
            yield Match((*match.monomials, *others), bindings, match.multiplier)

    def _label(self, at: int, bindings: Bindings, multiplier: Value) -> tuple[Value, ...]:
        return (at, multiplier, *[bindings[name] for name in self.pattern.shared[at]])

    def _file(self, monomial: Monomial) -> None:
        shelves = self._shelves_of[monomial] = []
        for at, (term, test) in enumerate(zip(self.pattern.terms, self.pattern.tests, strict=True)):
            for reading in self._readings(term, monomial):
                if test(reading.bindings):
                    label = self._label(at, reading.bindings, reading.multiplier)
                    shelves.append(self._partners.setdefault(label, {}) if at else self._firsts)
                    shelves[-1].setdefault(monomial, []).append(reading)

    def _readings(self, term: TermPattern, monomial: Monomial) -> Iterator[Reading]:
        arithmetic = self.arithmetic
        for taken, left in term.placings(monomial):
            found = self._bindings(term, taken)
            if not found or any(kernel in self._spared for kernel, _ in taken):
                continue
            multiplier = arithmetic.times(self.coefficients[monomial], arithmetic.monomial(left))
            if term.number != 1:
                multiplier = arithmetic.quotient(multiplier, term.number)
            if term.coefficient:
                value = canonical(self.context.settle(arithmetic.quotient(multiplier, self.unit)))
                for bindings in found if term.admits_coefficient(value) else ():
                    yield Reading({**bindings, term.coefficient: value}, self.unit)
            elif not self.pattern.has_free_coefficient or canonical(multiplier) == self.unit:
                yield from (Reading(each, canonical(multiplier)) for each in found)

    def _bindings(self, term: TermPattern, taken: Monomial) -> list[Bindings]:
        if (term, taken) not in self._matched:
            search = Search(ValueView(self.context), self.pattern.action.guards)
            self._matched[term, taken] = list(term.match(taken, search))
            if search.gave_up:
                self._give_up()
        return self._matched[term, taken]

    def _give_up(self) -> None:
        rule = self.pattern.action.describe()
        self.context.warn(f"{rule} was given up: there are too many groupings to try")


def _agree(bindings: Bindings, given: Bindings) -> bool:
    return not given or all(given.get(name, value) == value for name, value in bindings.items())
