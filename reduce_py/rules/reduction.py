"""Reduce a polynomial by the power and product rules, until none applies.

The terms are grouped by their powers of the kernels that rules concern. Each such monomial is
rewritten one step at a time, the highest degree first, so that all the coefficients bound for a
monomial have been added up before it is rewritten in its turn. A rule is matched and fired once
for each kernel or set of kernels, however many terms have them.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from flint import fmpq

from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.noncommutative import NoncomKernel, Noncommutative, multiply_in_order, powers_of
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.sparse import SparsePolynomial
from modes.value import Container, Monomial, Scalar, Term, Value
from reduce_py.context.contents import Kind
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.context import RulesContext
from reduce_py.rules.high_powers import HighPowers
from reduce_py.rules.memory import Readings
from reduce_py.rules.monomial_rules import MonomialRule
from reduce_py.rules.scaled import Scaled, added, assembled

POWER_LAW = Kind[Callable[..., Value]]("power_law")
"""`law(session, kernel, degree)` is the system's power rule for a head; None leaves the power."""

_MANY_TIMES = 16
_MAX_ROUNDS = 10_000
_MAX_SUSPECT_TERMS = 10_000
_USUAL_VISITS = 100
_MAX_REMEMBERED = 50_000

Site: TypeAlias = tuple[MonomialRule, tuple[int, ...], Monomial, Value]


class Reduction:
    """Remembers what each rule gave, so it lasts only as long as that cannot change."""

    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.arithmetic = context.arithmetic
        self.powers, self.products = context.boundary.powers, context.boundary.products
        self.laws = context.catalogue[POWER_LAW]
        self.latest: MonomialRule | None = None
        self.readings: Readings = {}
        """What the rules have read."""
        self._is_ruled: dict[Kernel, bool] = {}
        self._power_steps: dict[tuple[Kernel, int], Sequence[Term] | None] = {}
        self._high_powers = HighPowers(self)
        self._sites: dict[Monomial, Site | None] = {}
        self._firings: dict[tuple[MonomialRule, Monomial], Value] = {}
        self._steps: dict[Monomial, Sequence[Term] | None] = {}
        self._splits: dict[tuple[MonomialRule, Monomial, int], Sequence[Term]] = {}

    @property
    def is_full(self) -> bool:
        return len(self._steps) + len(self._is_ruled) > _MAX_REMEMBERED

    def reduce(self, polynomial: Value) -> Value:
        """Return the reduced value; the very same object if no rule applies."""
        if not isinstance(polynomial, Scalar) or self._has_grown_by_normal_terms(polynomial):
            return polynomial
        degrees = polynomial.degrees(self.arithmetic)
        if not self.products.by_key and max(degrees.values(), default=0) < 2:
            return polynomial
        ruled = {kernel for kernel in degrees if self.is_ruled(kernel)}
        raised = [k for k in ruled if degrees[k] > 1 and self._has_power_rule(k, degrees[k])]
        has_products = bool(self.products.by_key) and any(map(self.products.concern, ruled))
        if not (raised or has_products):
            return polynomial
        is_power = len(degrees) == 1 and isinstance(polynomial, Polynomial) and len(polynomial) == 1
        if isinstance(polynomial, DensePolynomial) and not (is_power or has_products):
            done = self._high_powers.lowered(polynomial, raised)
            if done is not None:
                return self.context.boundary.truncation.cut_value(done)
        if (shorter := self._without_zero_words(polynomial)) is not polynomial:
            return self.reduce(shorter)
        groups = polynomial.collect(ruled, self.arithmetic)
        if all(self.step(monomial) is None for monomial in groups):
            return polynomial
        reduced = assembled(self.arithmetic, self._normal_terms(groups))
        return self.context.boundary.truncation.cut_value(reduced)

    def _without_zero_words(self, value: Scalar) -> Value:
        """Most products of matrix units are 0, and their coefficients need not be taken apart."""
        if not isinstance(value, Noncommutative):
            return value
        steps = {word: self.step(powers_of(word)) for word in value.words}
        kept = {word: value.words[word] for word, terms in steps.items() if terms is None or terms}
        return value if len(kept) == len(steps) else Noncommutative(kept).narrow()

    def _has_grown_by_normal_terms(self, polynomial: Scalar) -> bool:
        if isinstance(polynomial, SparsePolynomial) and polynomial.is_growing:
            return all(polynomial.survey(self._is_normal))
        return False

    def _is_normal(self, monomial: Monomial) -> bool:
        return self.step(tuple([power for power in monomial if self.is_ruled(power[0])])) is None

    def _has_power_rule(self, kernel: Kernel, degree: int) -> bool:
        rules = self.powers.about(kernel)
        is_reached = any(rule.factors[0].admits(kernel, degree, exactly=False) for rule in rules)
        return is_reached or kernel.head in self.laws

    def _normal_terms(self, groups: dict[Monomial, Value]) -> dict[Monomial, Scaled]:
        arithmetic = self.arithmetic
        pending: dict[int, dict[Monomial, list[Scaled]]] = {}
        for monomial, coefficient in groups.items():
            pending.setdefault(_degree(monomial), {})[monomial] = [(coefficient, 1)]
        normal: dict[Monomial, list[Scaled]] = {}
        budget = _Budget(self, max(pending))
        while pending:
            degree = max(pending)
            batch = pending.pop(degree)
            budget.spend(degree, batch)
            for monomial, coefficients in batch.items():
                terms = self.step(monomial)
                if terms is None:
                    normal.setdefault(monomial, []).extend(coefficients)
                    continue
                value, scale = added(arithmetic, coefficients)
                for target, factor in terms if value != 0 else ():
                    if type(factor) is int or type(factor) is fmpq:
                        moved = (value, scale * factor)
                    else:
                        moved = (arithmetic.times(value, factor), scale)
                    pending.setdefault(_degree(target), {}).setdefault(target, []).append(moved)
        return {
            monomial: added(arithmetic, coefficients) for monomial, coefficients in normal.items()
        }

    def is_ruled(self, kernel: Kernel) -> bool:
        if kernel not in self._is_ruled:
            self._is_ruled[kernel] = bool(
                isinstance(kernel, NoncomKernel)
                or kernel.head in self.laws
                or (self.powers.concern(kernel) and not self._is_only_truncated(kernel))
                or self.products.concern(kernel)
            )
        return self._is_ruled[kernel]

    def _is_only_truncated(self, kernel: Kernel) -> bool:
        """The arithmetic on the coefficients sees to such a kernel."""
        limits, table = self.context.boundary.truncation.limits, self.arithmetic.table
        return kernel in limits and table.is_static and len(self.powers.about(kernel)) == 1

    def step(self, monomial: Monomial) -> Sequence[Term] | None:
        """Return the terms that one rule makes of a monomial, or None if it is in normal form."""
        if monomial not in self._steps:
            self._steps[monomial] = self._step(monomial)
        return self._steps[monomial]

    def _step(self, monomial: Monomial) -> Sequence[Term] | None:
        for at, power in enumerate(monomial):
            if power[1] > 1 and (terms := self._power_step(power)) is not None:
                return _between(monomial[:at], terms, monomial[at + 1 :])
        for end in range(1, len(monomial) + 1 if self.products.by_key else 0):
            if (site := self._site(monomial[:end])) is not None:
                return self._product_step(monomial, site)
        return None

    def _power_step(self, power: tuple[Kernel, int]) -> Sequence[Term] | None:
        if power not in self._power_steps:
            value = self._power_value(*power)
            self._power_steps[power] = None if value is None else self._split(value)
        return self._power_steps[power]

    def _power_value(self, kernel: Kernel, degree: int) -> Value:
        arithmetic = self.arithmetic
        for rule in self.powers.about(kernel):
            if rule.factors[0].admits(kernel, degree, exactly=False):
                taken = rule.taken(((kernel, degree),), (0,))
                if (value := self._fire(rule, taken)) is not NO_MATCH:
                    times, left = divmod(degree, taken[0][1])
                    if times > _MANY_TIMES and self._is_modulus(rule, value):
                        return self._by_squaring(kernel, degree)
                    return arithmetic.times(
                        arithmetic.power(value, times), arithmetic.power(kernel, left)
                    )
        law = self.laws.find(kernel.head)
        return None if law is None else self._watched(law, self.context, kernel, degree)

    def _is_modulus(self, rule: MonomialRule, value: Value) -> bool:
        """Tell whether a power rule, which gave this value, amounts to taking a remainder."""
        ((kernel, degree),) = rule.template
        top = self.arithmetic.fraction(value)[0]
        return (
            isinstance(top, Scalar)
            and self.powers.get(kernel) is rule
            and not self.products.concern(kernel)
            and kernel in top.kernels
            and list(filter(self.is_ruled, top.kernels)) == [kernel]
            and top.degrees(self.arithmetic)[kernel] < degree
            and not occurs(kernel, self.arithmetic.fraction(value)[1])
        )

    def _by_squaring(self, kernel: Kernel, degree: int) -> Value:
        arithmetic = self.arithmetic
        half = arithmetic.from_terms(self._power_step((kernel, degree // 2)) or ())
        top, bottom = arithmetic.fraction(half)
        half = arithmetic.quotient(self.reduce(top), bottom)
        return arithmetic.product([half, half, arithmetic.power(kernel, degree % 2)])

    def _site(self, start: Monomial) -> Site | None:
        """Find a product rule that is completed by the last power of `start`."""
        if start not in self._sites:
            self._sites[start] = next(self._sites_in(start), None)
        return self._sites[start]

    def _sites_in(self, start: Monomial) -> Iterator[Site]:
        for rule in self.products.completed_by(start):
            for places in rule.placings(start):
                taken = rule.taken(start, places)
                if (value := self._fire(rule, taken)) is not NO_MATCH:
                    yield rule, places, taken, value

    def _fire(self, rule: MonomialRule, taken: Monomial) -> Value:
        if (rule, taken) not in self._firings:
            self._firings[rule, taken] = self._watched(rule.fire, taken)
        if (value := self._firings[rule, taken]) is not NO_MATCH:
            self.latest = rule
            if isinstance(value, Container):
                raise self.context.refusal(f"{rule.action.describe()} must give a scalar", value)
        return value

    def _watched(self, compute: Callable[..., Value], *arguments: object) -> Value:
        memory = self.context.calls.memory
        mark = memory.mark
        value = compute(*arguments)
        if memory.mark != mark:
            self.readings = memory.readings_since(mark) | self.readings
        return value

    def _product_step(self, monomial: Monomial, site: Site) -> Sequence[Term]:
        rule, places, taken, value = site
        used = {at: degree for at, (_, degree) in zip(places, taken, strict=True)}
        is_word = isinstance(monomial[min(places)][0], NoncomKernel)
        times = 1 if is_word else min(monomial[at][1] // n for at, n in used.items())
        if (rule, taken, times) not in self._splits:
            self._splits[rule, taken, times] = self._split(self.arithmetic.power(value, times))
        left = [(k, n - times * used.get(at, 0)) for at, (k, n) in enumerate(monomial)]
        cut = min(places) + 1 if is_word else len(left)
        before, after = (tuple([p for p in side if p[1]]) for side in (left[:cut], left[cut:]))
        return _between(before, self._splits[rule, taken, times], after)

    def _split(self, value: Value) -> Sequence[Term]:
        arithmetic = self.arithmetic
        top, bottom = arithmetic.fraction(value)
        if not isinstance(top, Scalar):
            return [((), value)] if value != 0 else []
        groups = top.collect(set(filter(self.is_ruled, top.kernels)), arithmetic)
        return [
            (m, c if bottom == 1 else arithmetic.quotient(c, bottom)) for m, c in groups.items()
        ]

    def runaway(self) -> ReduceError:
        culprit = self.latest.action.describe() if self.latest else "a built-in rule"
        return ReduceError(f"{culprit} never finishes")


class _Budget:
    """Stops rules that never finish: their monomials recur, or grow, or just keep coming."""

    def __init__(self, reduction: Reduction, first_degree: int) -> None:
        self.reduction = reduction
        self.usual_degree = 8 * first_degree + 64
        self.usual_visits = _USUAL_VISITS + min(first_degree, 100) ** 2
        self.rounds = _MAX_ROUNDS + 4 * min(first_degree, 500) ** 2
        self.suspect_terms = _MAX_SUSPECT_TERMS
        self.visits: Counter[Monomial] = Counter()

    def spend(self, degree: int, batch: dict[Monomial, list[Scaled]]) -> None:
        self.rounds -= 1
        self.visits.update(batch.keys())
        if degree > self.usual_degree or self.visits[next(iter(batch))] > self.usual_visits:
            for monomial in batch:
                self.suspect_terms -= len(self.reduction.step(monomial) or ())
                if self.suspect_terms < 0:
                    break
        if self.rounds < 0 or self.suspect_terms < 0 or degree > self.usual_degree << 32:
            raise self.reduction.runaway()


def _degree(monomial: Monomial) -> int:
    return sum([degree for _, degree in monomial])


def _between(before: Monomial, terms: Sequence[Term], after: Monomial) -> Sequence[Term]:
    terms = [(multiply_in_order(before, m), c) for m, c in terms] if before else terms
    return [(multiply_in_order(m, after), c) for m, c in terms] if after else terms
