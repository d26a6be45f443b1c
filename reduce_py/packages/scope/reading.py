"""From expressions to the graph. Like terms are collected, and nothing is multiplied out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from fractions import Fraction
from typing import NamedTuple

from modes.errors import ReduceError
from modes.value import Compound, Form, Leaf, head_of
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.engine import Engine
from reduce_py.packages.gentran.lowering import name_assigned
from reduce_py.packages.scope.graph import Graph, Node, Part, Term
from reduce_py.syntax.forms import has_head, names_in, subforms

_ADDITIVE = ("plus", "minus", "difference")
_HIGHEST_POWER = 1024


class _Monomial(NamedTuple):
    """A number times powers, which may be negative."""

    number: Fraction
    powers: dict[Node, int]

    def times(self, other: _Monomial, exponent: int = 1) -> _Monomial:
        if exponent < 0 and not other.number:
            raise ReduceError("division by zero")
        powers = dict(self.powers)
        for node, power in other.powers.items():
            powers[node] = powers.get(node, 0) + power * exponent
        return _Monomial(
            self.number * other.number**exponent, {n: p for n, p in powers.items() if p}
        )


_ONE = _Monomial(Fraction(1), {})


class Reader:
    def __init__(self, engine: Engine, graph: Graph) -> None:
        self.engine = engine
        self.graph = graph
        self.assignments = Counter[str]()
        self._decimals: dict[str, Leaf] = {}

    def assigned(self, target: Form) -> None:
        """Note an assignment: what mentions the target from now on is another value."""
        self.assignments[name_assigned(target)] += 1

    def part(self, form: Form) -> Part:
        return self._part(self._monomial(form))

    def _part(self, monomial: _Monomial) -> Part:
        number, powers = monomial
        above = {node: power for node, power in powers.items() if power > 0 and number}
        below = {node: -power for node, power in powers.items() if power < 0 and number}
        if below or number.denominator > 1:
            divisor, _ = self.graph.monomial(Term(number.denominator, below))
            above[self.graph.divisor(divisor)] = 1
        return self.graph.monomial(Term(number.numerator, above))

    def _monomial(self, form: Form) -> _Monomial:
        match form:
            case int():
                return _Monomial(Fraction(form), {})
            case ("times", *factors):
                product = _ONE
                for factor in factors:
                    product = product.times(self._monomial(factor))
                return product
            case ("quotient", top, bottom):
                return self._monomial(top).times(self._monomial(bottom), -1)
            case ("expt", base, int(exponent)) if base != "e" and exponent <= _HIGHEST_POWER:
                return _ONE.times(self._monomial(base), exponent)
            case ("expt", base, ("minus", int(exponent))) if base != "e":
                return _ONE.times(self._monomial(("expt", base, exponent)), -1)
            case (str(head), *_) if head in _ADDITIVE:
                return self._sum(form)
        return _Monomial(Fraction(1), {self._atom(form): 1})

    def _sum(self, form: Form) -> _Monomial:
        numbers: dict[frozenset[Part], Fraction] = {}
        for sign, term in _signed_terms(form, 1):
            number, powers = self._monomial(term)
            key = frozenset(powers.items())
            numbers[key] = numbers.get(key, Fraction(0)) + sign * number
        terms = [_Monomial(number, dict(key)) for key, number in numbers.items() if number]
        if len(terms) < 2:
            return terms[0] if terms else _Monomial(Fraction(0), {})
        node, sign = self.graph.sum(map(self._part, terms))
        return _Monomial(Fraction(sign), {node: 1})

    def _atom(self, form: Form) -> Node:
        if isinstance(form, Leaf):
            return self.graph.leaf(self._decimals.setdefault(form.text, form))
        if not isinstance(form, tuple):
            return self.graph.leaf(form, self._edition(form))
        head = head_of(form)
        if head == "mat" or (head in self.engine.catalogue[SPECIAL_FORM] and head != "expt"):
            raise self.engine.refusal("optimize wants scalar expressions", form)
        if "noncom" in self.engine.environment.operator(head).properties:
            raise ReduceError(f"optimize would reorder the calls of {head}, which do not commute")
        if all(type(argument) is int for argument in form[1:]) and not self._is_builtin(head):
            return self.graph.leaf(form, self._edition(form))
        if self._is_opaque(form):
            return self.graph.call(form, (), self._edition(form))
        return self.graph.call(head, map(self.part, form[1:]), self._edition(head))

    def _is_builtin(self, head: str) -> bool:
        return self.engine.environment.operator(head).active_builtin is not None

    def _is_opaque(self, call: Compound) -> bool:
        """No temporary can stand for the variable of a derivative, or for a subscript."""
        builtin = self.engine.environment.operator(head_of(call)).active_builtin
        if builtin is not None:
            return builtin.binds is not None
        parts = (part for argument in call[1:] for part in subforms(argument))
        return all(has_head(part, *_ADDITIVE) or isinstance(part, str | int) for part in parts)

    def _edition(self, form: Form) -> Hashable:
        return sum(self.assignments[name] for name in names_in(form))


def _signed_terms(form: Form, sign: int) -> Iterator[tuple[int, Form]]:
    match form:
        case ("plus", *terms):
            for term in terms:
                yield from _signed_terms(term, sign)
        case ("difference", left, right):
            yield from _signed_terms(left, sign)
            yield from _signed_terms(right, -sign)
        case ("minus", operand):
            yield from _signed_terms(operand, -sign)
        case _:
            yield sign, form
