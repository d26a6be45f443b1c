"""Prove which signs a value may have.

A kernel that lies in an interval is written with a positive slack: `b + s` if it is above `b`.
The sign is then evident if all the terms agree. What is not proved in this way is left open.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial, reduce
from itertools import product
from typing import TYPE_CHECKING

from attrs import frozen

from modes.arithmetic import EXACT
from modes.balls import certain_sign
from modes.kernel import Kernel, is_call, occurs
from modes.polynomial.factors import irreducible_factors
from modes.polynomial.operations import as_polynomial
from modes.value import Scalar, Value, kernels_in
from reduce_py.algebra.arguments import PI, as_exact, is_constant
from reduce_py.algebra.assumptions.facts import (
    ANY_SIGN,
    NONNEGATIVE,
    POSITIVE,
    Bound,
    Fact,
    Facts,
    Interval,
    RealNames,
    Signs,
    facts_of,
)
from reduce_py.algebra.univariate import coefficients
from reduce_py.evaluation.builtins import Trait

if TYPE_CHECKING:
    from reduce_py.engine import Engine

_SLACK = "slack'"
_MOST_INTERVALS = 6
_MOST_TERMS = 200
_UNIT_INTERVAL = Interval(Bound(-1, True), Bound(1, True))
_KEEPING_SIGNS = frozenset({"sinh", "tanh", "asinh", "atan", "erf", "sign"})
_NOT_REAL = Signs()
"""Stands for the signs of a value that is not known to be real."""


def assumed_signs(engine: Engine, value: Value) -> Signs:
    """Return the signs left to a scalar; none unless it has an assumed name and is real."""
    facts = facts_of(engine)
    if not (facts and isinstance(value, Scalar)) or facts.reals.isdisjoint(value.occurrences):
        return _NOT_REAL
    return Prover(engine, facts).signs(value)


def assumed_sign(engine: Engine, value: Value) -> int | None:
    """Return the one sign that the assumptions leave to a scalar."""
    signs = assumed_signs(engine, value)
    return min(signs) if len(signs) == 1 else None


def sign_unless_zero(engine: Engine, value: Value) -> int | None:
    """Return the sign that the assumptions leave to a scalar wherever it is not 0."""
    signs = assumed_signs(engine, value) - {0}
    return min(signs) if len(signs) == 1 else None


@frozen
class Prover:
    engine: Engine
    facts: Facts

    def signs(self, value: Value) -> Signs:
        if (exact := as_exact(value)) is None:
            if not self.engine.arithmetic.supports("rationalize", value):
                return _NOT_REAL
            exact = as_exact(self.engine.arithmetic.call("rationalize", value))
        if exact is None or not (signs := self._of_fraction(exact)):
            return _NOT_REAL
        return signs & self._as_stated(exact) if len(signs) > 1 else signs

    def _of_fraction(self, value: Value) -> Signs:
        top, bottom = map(self._of_polynomial, EXACT.fraction(value))
        return _product([top, bottom - {0}])

    def _of_polynomial(self, polynomial: Value) -> Signs:
        if is_constant(polynomial):
            return self._by_terms(polynomial)
        if len(EXACT.terms(polynomial)) > _MOST_TERMS:
            return _NOT_REAL
        if len(signs := self._within_intervals(polynomial, _MOST_INTERVALS)) <= 1:
            return signs
        number, factors = irreducible_factors(as_polynomial(polynomial))
        each = [
            _power(self._within_intervals(base, _MOST_INTERVALS) & self._as_stated(base), count)
            for base, count in factors
        ]
        return signs & (_product([self._by_terms(number), *each]) or signs)

    def _as_stated(self, value: Value) -> Signs:
        """Use the facts of which a value is a multiple, and that some values are not integers."""
        signs = ANY_SIGN
        for fact in self.facts.stated:
            if is_constant(ratio := EXACT.quotient(value, fact.value)):
                signs &= _product([self._by_terms(ratio), fact.signs]) or ANY_SIGN
        top = EXACT.fraction(value)[0]
        return signs - {0} if self.facts.parity(top) == 1 else signs

    def _within_intervals(self, polynomial: Value, most: int) -> Signs:
        intervals = {k: span for k in kernels_in(iter([polynomial])) if (span := self._span(k))}
        if not (intervals and most and isinstance(polynomial, Scalar)):
            return self._by_terms(polynomial)
        kernel = max(intervals, key=lambda k: len(self.facts.bounding(k)))
        interval = intervals[kernel]
        ends = [bound.value for bound in interval.bounds if bound.is_reached]
        cases = []
        for point in (interval.inside(Kernel(f"{_SLACK}{most}")), *ends):
            top, bottom = EXACT.fraction(polynomial.substitute({kernel: point}, EXACT))
            top_signs, bottom_signs = (self._within_intervals(p, most - 1) for p in (top, bottom))
            cases.append(_product([top_signs, bottom_signs - {0}]))
        found = Signs().union(*cases) if all(cases) else _NOT_REAL
        by_terms = self._by_terms(polynomial)
        return found & by_terms or found or by_terms

    def _span(self, kernel: Kernel) -> Interval | None:
        if (interval := self.facts.intervals.get(kernel)) is None:
            is_wave = kernel.head in ("sin", "cos") and not is_constant(kernel)
            is_unit = self.facts.is_alternating(kernel) or (is_wave and self._of_kernel(kernel))
            return _UNIT_INTERVAL if is_unit else None
        if kernel not in self.facts.integers:
            return interval
        return Interval(self._for_integer(interval.low, 1), self._for_integer(interval.high, -1))

    def _for_integer(self, bound: Bound | None, inwards: int) -> Bound | None:
        if bound is None or bound.is_reached or not self.facts.is_integer(bound.value):
            return bound
        return Bound(EXACT.plus(bound.value, inwards), True)

    def _by_terms(self, polynomial: Value) -> Signs:
        if not isinstance(polynomial, Scalar) or is_constant(polynomial):
            sign = certain_sign(self.engine, polynomial)
            return _NOT_REAL if sign is None else Signs({sign})
        known = {k: self._of_kernel(k) for k in polynomial.kernels if not is_constant(k)}
        terms = (
            _product([self._by_terms(c), *[_power(known[k], n) for k, n in monomial]])
            for monomial, c in polynomial.collect(known, EXACT).items()
        )
        return reduce(_sum, terms)

    def _of_kernel(self, kernel: Kernel) -> Signs:
        if kernel.head.startswith(_SLACK):
            return POSITIVE
        is_real = kernel in self.facts.reals
        signs = self._of_call(kernel) or (ANY_SIGN if is_real else _NOT_REAL)
        return signs & self._as_stated(kernel) if is_real else signs

    def _of_call(self, kernel: Kernel) -> Signs:
        head, has_trait = kernel.head, self.engine.has_trait
        inner = [self.signs(arg) for arg in kernel.args or ()]
        if head == "abs" and inner:
            return _power(inner[0], 2) or NONNEGATIVE
        if has_trait(head, Trait.REAL_VALUED) and inner:
            return ANY_SIGN
        if not all(inner):
            return _NOT_REAL
        if is_call(kernel, "expt"):
            return self._of_power(inner[0], kernel.args[1], inner[1])
        if head in self.engine.state(RealNames):
            return ANY_SIGN
        if is_call(kernel, "log") and inner == [POSITIVE]:
            return self.signs(EXACT.difference(kernel.args[0], 1))
        if not (kernel.args and has_trait(head, Trait.REAL_ON_REALS)):
            return _NOT_REAL
        if has_trait(head, Trait.POSITIVE_ON_REALS):
            return POSITIVE
        if head in ("sin", "cos"):
            return self._of_wave(head, kernel.args[0])
        return inner[0] if head in _KEEPING_SIGNS else ANY_SIGN

    def _of_power(self, base: Signs, exponent: Value, exponent_signs: Signs) -> Signs:
        if base == POSITIVE or (base == NONNEGATIVE and exponent_signs == POSITIVE):
            return base
        if not self.facts.is_integer(exponent):
            return _NOT_REAL
        powers = {0: [2], 1: [1], None: [1, 2]}[self.facts.parity(exponent)]
        at_zero = POSITIVE if 0 in exponent_signs else Signs()
        return at_zero.union(*[_power(base, n) for n in powers])

    def _of_wave(self, head: str, angle: Value) -> Signs:
        """The sine is positive from 0 to pi."""
        angle = angle if head == "sin" else EXACT.plus(as_exact(angle), EXACT.quotient(PI, 2))
        margins = self.signs(angle) | self.signs(EXACT.difference(PI, as_exact(angle)))
        return margins if margins in (POSITIVE, NONNEGATIVE) else ANY_SIGN


def _product(factors: Iterable[Signs]) -> Signs:
    return reduce(lambda a, b: Signs(s * t for s, t in product(a, b)), factors)


def _power(signs: Signs, degree: int) -> Signs:
    return Signs(sign**degree for sign in signs)


def _sum(a: Signs, b: Signs) -> Signs:
    pairs = list(product(a, b))
    return ANY_SIGN if (1, -1) in pairs or (-1, 1) in pairs else Signs(s or t for s, t in pairs)


def with_fact(engine: Engine, facts: Facts, fact: Fact) -> Facts:
    """Add a fact. An inequality that is news and linear in some kernel bounds that kernel."""
    added = Facts((*facts.stated, fact), facts.intervals)
    known = Prover(engine, facts).signs(fact.value) or ANY_SIGN
    if fact.signs not in (POSITIVE, NONNEGATIVE) or known <= fact.signs:
        return added
    for kernel in fact.unknowns:
        if (interval := _narrowed(engine, facts, fact, kernel)) is not None:
            return Facts(added.stated, {**facts.intervals, kernel: interval})
    return added


def _narrowed(engine: Engine, facts: Facts, fact: Fact, kernel: Kernel) -> Interval | None:
    top, bottom = EXACT.fraction(fact.value)
    parts = coefficients(EXACT, top, kernel)
    slope = EXACT.quotient(parts.get(1, 0), bottom)
    if max(parts) != 1 or not (direction := certain_sign(engine, slope)):
        return None
    bound = Bound(EXACT.quotient(EXACT.minus(parts.get(0, 0)), parts[1]), 0 in fact.signs)
    others = bound.value.occurrences if isinstance(bound.value, Scalar) else ()
    if occurs(kernel, bound.value) or any(kernel in facts.bounding(other) for other in others):
        return None
    low, high = facts.intervals.get(kernel, Interval())
    if (old := low if direction > 0 else high) is not None:
        gain = EXACT.times(direction, EXACT.difference(bound.value, old.value))
        if -1 in (Prover(engine, facts).signs(gain) or ANY_SIGN):
            return None
    return Interval(bound, high) if direction > 0 else Interval(low, bound)


def without(engine: Engine, facts: Facts, kernels: Iterable[Kernel]) -> Facts:
    """Withdraw the facts that mention any of these kernels."""
    gone = {fact for kernel in kernels for fact in facts.stated if occurs(kernel, fact.value)}
    kept = [fact for fact in facts.stated if fact not in gone]
    return reduce(partial(with_fact, engine), kept, Facts()) if gone else facts
