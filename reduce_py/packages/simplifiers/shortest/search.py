"""Look for the shortest form of a tree, and of each of its parts.

Big steps lead to forms that do not depend on how the tree was written: expanded, factored, in
partial fractions, in sines and cosines. From each of those, and from the tree itself, a walk takes
the best small step for as long as that helps, and shortens the parts of what it finds.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

from modes.errors import ReduceError
from modes.rule import Rule
from modes.value import Form
from reduce_py.packages.simplifiers.forest import Forest, multiplied_out
from reduce_py.packages.simplifiers.fractions import Fraction, fraction_of
from reduce_py.packages.simplifiers.nesting import Nesting
from reduce_py.packages.simplifiers.rewriting import TypedRule, rewrites_anywhere
from reduce_py.packages.simplifiers.shaping import Given, is_evaluable, value_of
from reduce_py.packages.simplifiers.shortest.angles import angle_forms
from reduce_py.packages.simplifiers.shortest.identities import Identities
from reduce_py.packages.simplifiers.shortest.logarithms import (
    join_logarithms,
    with_logarithms_split,
)
from reduce_py.packages.simplifiers.shortest.steps import ON_SUMS, ON_TERMS, shares_a_base
from reduce_py.packages.simplifiers.trees import (
    Bracket,
    Call,
    Name,
    Sum,
    each_term,
    parts_of,
    sums_in,
    total,
)
from reduce_py.packages.simplifiers.typed import is_expression, operation_count
from reduce_py.packages.simplifiers.writing import Writer
from reduce_py.rules.as_typed import flattened
from reduce_py.syntax.forms import subforms

BUDGET = 30_000
"""How many operations the forms that one search looks at may have between them."""

_REACH = 2
"""A walk starts from a form that is up to this many times as long as the best so far."""

_MAX_WALKED_TERMS = 30
_MAX_RULE_STEPS = 50
_DIVISIONS = frozenset({"quotient", "sec", "csc", "cot", "sech", "csch", "coth"})


class Cost(NamedTuple):
    """Fewest operations first. The rest chooses the most readable of equals."""

    operations: int
    divisions: int
    names: int
    integers: int


def cost_of(form: Form) -> Cost:
    divisions = names = integers = 0
    for part in subforms(form):
        if isinstance(part, tuple):
            divisions += part[0] in _DIVISIONS
        elif isinstance(part, int):
            integers += part
        else:
            names += 1
    return Cost(operation_count(form), divisions, names, integers)


def simplest(given: Given, rules: Sequence[Rule]) -> Form:
    forest = given.forest
    starts = [given.tree]
    if is_expression(given.value):
        starts.append(forest.read_given(given.value))
    search = Search(forest, rules)
    # Another number domain may not allow the divisions that the steps make.
    if forest.engine.switches["modular"]:
        search.budget = 0
    found = [search.shortest(start) for start in sorted(starts, key=search.cost)]
    if search.budget <= 0:
        found += [search.nesting.best(start) for start in (*starts, *found)]
    return min(given.form, *map(search.writer.form, found), key=cost_of)


class Search:
    def __init__(self, forest: Forest, rules: Sequence[Rule]) -> None:
        self.forest = forest
        self.rules = [TypedRule(forest.engine, rule) for rule in rules]
        self.writer, self.nesting = Writer(forest), Nesting(forest)
        self.identities = Identities(forest)
        self.budget = BUDGET
        self._costs: dict[Sum, Cost] = {}
        self._shortest: dict[Sum, Sum] = {}
        self._wholes: list[Sum] = []
        """The trees whose parts are being searched, outermost first."""
        self._by_value: dict[Sum, Sum] = {}
        """The best tree so far for each value in lowest terms, whose big steps have been taken."""

    def cost(self, tree: Sum) -> Cost:
        if tree not in self._costs:
            self._costs[tree] = cost_of(self.writer.form(tree))
            self.budget -= self._costs[tree].operations
        return self._costs[tree]

    def shortest(self, tree: Sum) -> Sum:
        if tree not in self._shortest:
            # A big step may make a part that outgrows the whole, and that in its turn a larger one.
            if self._wholes and self.cost(tree) >= self.cost(self._wholes[-1]):
                return tree
            self._shortest[tree] = tree  # A part may lead back to the whole.
            if self.budget > 0 and (self.rules or not _is_monomial(tree)):
                self._wholes.append(tree)
                best = self._shortest[tree] = self._search(tree)
                self._wholes.pop()
                self._shortest.setdefault(best, best)
        return self._shortest[tree]

    def _search(self, tree: Sum) -> Sum:
        fraction = fraction_of(self.forest, tree) if _may_cancel(tree) else None
        value = fraction.cancelled if fraction else tree
        if value in self._by_value and not self.rules:
            return min(tree, self._by_value[value], self._with_shortest_parts(tree), key=self.cost)
        self._by_value[value] = best = tree
        seen: set[Sum] = set()
        for steps in self._big_steps(tree, fraction):
            for start in sorted(_defined(steps), key=self.cost):
                if self.cost(start).operations <= _REACH * self.cost(best).operations + 2:
                    best = min(best, self._walk(start, seen), key=self.cost)
                if not self.rules and _is_irredundant(best):
                    break
            if not self.rules and _is_irredundant(best):
                break
        self._by_value[value] = best
        return best

    def _walk(self, tree: Sum, seen: set[Sum]) -> Sum:
        """Take the best small step, again and again, with one step on the level between gains."""
        best, may_idle, steps = tree, True, list[Sum]()
        while tree not in seen and self.budget > 0:
            polished = self._with_shortest_parts(tree)
            for form in dict.fromkeys([tree, polished]):
                steps += _defined(self._small_steps(form))
            seen |= {tree, polished}
            best = min(best, tree, polished, key=self.cost)
            tree = min((step for step in steps if step not in seen), key=self.cost, default=best)
            gain = self.cost(best).operations - self.cost(tree).operations
            if gain < 0 or (gain == 0 and not may_idle):
                break
            may_idle = gain > 0
        return min(best, tree, key=self.cost)

    def _with_shortest_parts(self, tree: Sum) -> Sum:
        with suppress(ReduceError):
            if len(tree) == 1:
                return self.forest.with_parts(tree, self.shortest)
            # A term's sign costs nothing in a sum.
            signs = [1 if number > 0 else -1 for _, number in tree]
            terms = zip(each_term(tree), signs, strict=True)
            return total(self.shortest(term * sign) * sign for term, sign in terms).unwrapped()
        return tree

    def _small_steps(self, tree: Sum) -> Iterator[Sum]:
        if 0 < len(tree) <= _MAX_WALKED_TERMS and self.budget > 0:
            for step in (*(ON_SUMS if len(tree) > 1 else ON_TERMS), join_logarithms):
                yield from step(self.forest, tree)
            yield from self.identities.steps(tree)
        if self.rules:
            rewritten = rewrites_anywhere(self.rules, flattened(self.writer.form(tree)))
            yield from map(self.forest.read, islice(rewritten, _MAX_RULE_STEPS))

    def _big_steps(self, tree: Sum, fraction: Fraction | None) -> Iterator[Iterable[Sum]]:
        """Yield the forms to walk from in rounds, the likeliest and cheapest first."""
        first = [tree, *self._evaluated(tree)]
        yield [*first, fraction.factored, fraction.cancelled] if fraction else first
        if fraction:
            yield self._by_functions(tree)
            yield chain([multiplied_out(fraction.cancelled)], fraction.in_partial_fractions())
        if len(tree) > 3:
            yield [self.nesting.nested(tree)]

    def _by_functions(self, tree: Sum) -> Iterator[Sum]:
        for other in (with_logarithms_split(self.forest, tree), *angle_forms(self.forest, tree)):
            if other != tree and (fraction := fraction_of(self.forest, other)):
                yield from (fraction.factored, fraction.cancelled)

    def _evaluated(self, term: Sum) -> Iterator[Sum]:
        """Let the session's own laws act, such as `sin(-x) = -sin(x)` and `sqrt(8) = 2*sqrt(2)`."""
        engine = self.forest.engine
        calls = [base for base in term.bases if isinstance(base, Call)]
        is_pure = all(engine.numerical(call.head) for call in calls)
        if len(term) == 1 and is_pure and not sums_in(term.term[0]) and is_evaluable(term):
            value = value_of(engine, self.writer.form(term))
            if is_expression(value):
                yield self.forest.read(value)


def _is_monomial(tree: Sum) -> bool:
    return len(tree) < 2 and all(isinstance(base, Name) for base, _ in tree.factors)


def _is_irredundant(tree: Sum) -> bool:
    """Tell whether nothing may cancel at any depth, so that only small steps could gain."""
    parts = [tree, *[part for base in tree.bases for part in parts_of(base)]]
    return not any(_may_cancel(piece) for part in parts for piece in (part, *each_term(part)))


def _may_cancel(tree: Sum) -> bool:
    """Big steps gain nothing where each name occurs once, and no fraction is inside another."""
    odd = [base for base, _ in tree.factors if not isinstance(base, Name)]
    inner = [base.inner for base in odd if isinstance(base, Bracket)]
    has_tower = any(n < 0 for part in inner for _, n in part.factors)
    return shares_a_base(tree) or has_tower or len(odd) - len(sums_in(tuple(tree.factors))) > 1


def _defined(trees: Iterable[Sum]) -> Iterator[Sum]:
    """Stop at a step that finds a denominator to be 0, as `sin(x)^2 + cos(x)^2 - 1` is."""
    with suppress(ReduceError):
        for tree in trees:
            yield tree.unwrapped()
