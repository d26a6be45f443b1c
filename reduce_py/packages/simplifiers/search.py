"""Brück's search for forms: transform, tidy, reject what has been seen, and go on from the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import groupby
from typing import TypeAlias

from modes.errors import ReduceError
from modes.rule import Rule
from modes.value import Form
from reduce_py.engine import Engine
from reduce_py.packages.simplifiers.forest import Forest
from reduce_py.packages.simplifiers.fractions import fraction_of
from reduce_py.packages.simplifiers.nodes import (
    Expt,
    Node,
    Plus,
    Times,
    as_factor,
    base_and_exponent,
    number_and_factors,
    plus,
    times,
)
from reduce_py.packages.simplifiers.rewriting import TypedRule, rewrites_anywhere
from reduce_py.packages.simplifiers.stages import cleaned, normal, remembered, tidied
from reduce_py.packages.simplifiers.transformations import ON_SUMS, ON_TERMS
from reduce_py.packages.simplifiers.writing import Writer
from reduce_py.rules.as_typed import flattened

Trace: TypeAlias = Callable[[int, str, Form], None]
"""Is told the depth of each In, Out and Fail, and the form."""

MAX_DEAD_ENDS = 20_000
BUDGET = 60_000
"""How many symbols the forms that one search looks at may have between them."""


class DeadEnds:
    """Parts that a kind of search cannot change. They hold from one search to the next."""

    is_cache = True

    def __init__(self) -> None:
        self.forms: dict[tuple[type[Search], Node], None] = {}

    def add(self, kind: type[Search], part: Node) -> None:
        if len(self.forms) >= MAX_DEAD_ENDS:
            del self.forms[next(iter(self.forms))]
        self.forms[kind, part] = None


class Search:
    """The driver. A subclass says what one step is, and the user's rules add further steps."""

    def __init__(self, engine: Engine, rules: Sequence[Rule]) -> None:
        self.engine = engine
        self.rules = [TypedRule(engine, rule) for rule in rules]
        self.dead_ends = engine.state(DeadEnds) if engine.switches["deadends"] else None
        self.found: dict[Node, None] = {}
        self.budget = BUDGET

    def transformed(self, node: Plus | Times | Expt) -> Iterator[Node]:
        """Yield what one step makes of a part, using `steps` for the parts of that."""
        raise NotImplementedError

    def steps(self, node: Node) -> Iterator[Node]:
        """Yield what `transformed` does, unless the part is known to be a dead end."""
        if not isinstance(node, Plus | Times | Expt):
            return
        if self.dead_ends and (type(self), node) in self.dead_ends.forms:
            return
        is_dead_end = True
        for result in self.transformed(node):
            is_dead_end = False
            yield result
        if is_dead_end and self.dead_ends:
            self.dead_ends.add(type(self), node)

    def all_forms(self, typed: Form, trace: Trace = lambda depth, event, form: None) -> list[Form]:
        """Search depth first, as the report does."""

        def explore(node: Node, depth: int) -> None:
            self.found[node] = None
            trace(depth, "In", cleaned(node))
            for successor in self._successors(node):
                if self.budget <= 0:
                    break
                self.budget -= _size(successor)
                if (successor := tidied(successor)) not in self.found:
                    trace(depth, "Out", cleaned(successor))
                    explore(successor, depth + 1)
            trace(depth, "Fail", cleaned(node))

        explore(tidied(normal(typed)), 0)
        if self.budget <= 0:
            self.engine.warn(f"the search ran out of its budget after {len(self.found)} forms")
        return list(dict.fromkeys(map(cleaned, self.found)))

    def _successors(self, node: Node) -> Iterator[Node]:
        yield from self.steps(node)
        if self.rules:
            for form in rewrites_anywhere(self.rules, flattened(cleaned(node))):
                yield normal(form, written_out=1)


class Expansion(Search):
    """The report's own search. A step expands and combines in every place, from the leaves up."""

    def transformed(self, node: Plus | Times | Expt) -> Iterator[Node]:
        match node:
            case Plus(terms):
                result: Node = plus(*_with_like_terms_added(list(map(self._stepped, terms))))
            case Times(factors):
                result = reduce(_multiplied, map(self._stepped, factors))
            case Expt(base):
                result = _with_base(node, self._stepped(base))
        if result != node:
            yield result

    def _stepped(self, part: Node) -> Node:
        return [part, *self.steps(part)][-1]


def _with_like_terms_added(terms: list[Node]) -> Iterator[Node]:
    """Ordering has made like terms neighbours."""
    for factors, group in groupby(terms, key=lambda term: number_and_factors(term)[1]):
        like = list(group)
        number = sum(number_and_factors(term)[0] for term in like)
        yield like[0] if len(like) == 1 else times(number, *factors)


def _multiplied(left: Node, right: Node) -> Node:
    """The report's two rules that distribute, and the one that adds exponents."""
    if isinstance(left, Plus):
        return plus(*[times(term, right) for term in left.terms])
    if isinstance(right, Plus):
        return plus(*[times(left, term) for term in right.terms])
    *others, last = left.factors if isinstance(left, Times) else (left,)
    (base, m), (other, n) = base_and_exponent(last), base_and_exponent(right)
    return times(*others, as_factor(base, m + n)) if base == other else times(*others, last, right)


class Exploration(Search):
    """Any one transformation at any one place, factoring among them, so that far more is found."""

    def __init__(self, engine: Engine, rules: Sequence[Rule]) -> None:
        super().__init__(engine, rules)
        self._writer = Writer(Forest(engine))
        self._factors: dict[Plus, Node] = {}

    def transformed(self, node: Plus | Times | Expt) -> Iterator[Node]:
        match node:
            case Plus(terms):
                results = [x for transformation in ON_SUMS for x in transformation(node)]
                yield from (x for x in (*results, self._factored(node)) if tidied(x) != node)
                yield from map(Plus, self._with_one_changed(terms))
            case Times(factors):
                yield from (x for transformation in ON_TERMS for x in transformation(node))
                yield from map(Times, self._with_one_changed(factors))
            case Expt(base):
                yield from (_with_base(node, part) for part in self.steps(base))

    def _with_one_changed(self, parts: tuple[Node, ...]) -> Iterator[tuple[Node, ...]]:
        for at, part in enumerate(parts):
            yield from ((*parts[:at], new, *parts[at + 1 :]) for new in self.steps(part))

    def _factored(self, total: Plus) -> Node:
        """`x^2 + 2*x + 1` becomes `(x + 1)^2`, over a common denominator if there is one."""
        if total not in self._factors:
            self._factors[total], forest = total, self._writer.forest
            with suppress(ReduceError):  # A denominator may turn out to be 0.
                if fraction := fraction_of(forest, forest.read_given(cleaned(total))):
                    form = self._writer.form(fraction.factored)
                    self._factors[total] = normal(form, written_out=1)
        return self._factors[total]


def _with_base(power: Expt, base: Node) -> Node:
    """Only a sum can change under an exponent, and the stages expect it to stay one."""
    return power if base is power.base else Expt(plus(base), power.exponent)


@remembered
def _size(node: Node) -> int:
    match node:
        case Plus(parts) | Times(parts):
            return 1 + sum(map(_size, parts))
        case Expt(base):
            return 2 + _size(base)
    return 1
