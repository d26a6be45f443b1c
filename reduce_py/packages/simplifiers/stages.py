"""The stages of Brück's simplifier, which bring every expression to one shape and back.

After normal form, ordering and basic simplification, an expression is a number, a term or a sum
of those. A term is a number times factors, and a factor is a sum or an integer power.

A transformation leaves most of a form as it was, so the stages remember what they made of parts.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import prod

from modes.prefix import LAST, OrderKey, join, order_key
from modes.rational import Rational, narrow_rational, qpower
from modes.value import Form
from reduce_py.packages.simplifiers.nodes import (
    Expt,
    Node,
    Plus,
    Times,
    Unit,
    base_and_exponent,
    form_of,
    plus,
    times,
)
from reduce_py.packages.simplifiers.typed import fraction_form

MAX_WRITTEN_OUT = 6
"""A higher power of a sum stays a power."""

remembered = lru_cache(maxsize=1 << 14)


def normal(form: Form, written_out: int = MAX_WRITTEN_OUT) -> Node:
    """Remove `-` and `/`, write a name as `1*x^1`, and write out powers of sums up to a size."""

    def part(operand: Form) -> Node:
        return normal(operand, written_out)

    match form:
        case int(number):
            return number
        case ("plus", *terms):
            return plus(*[_as_term(part(term)) for term in terms])
        case ("times", *factors):
            return times(*map(part, factors))
        case ("minus", operand):
            return -operand if isinstance(operand, int) else times(-1, part(operand))
        case ("quotient", top, bottom):
            return times(part(top), _power(part(bottom), -1))
        case ("expt", base, exponent) if isinstance(whole := _tidy_part(exponent), int):
            return _power(part(base), whole, written_out)
        case (str(head), *args):
            form = (head, *[cleaned(_tidy_part(arg)) for arg in args])
    return times(1, Expt(Unit(form), 1))


def _tidy_part(form: Form) -> Node:
    """Fold and order an exponent or an argument, so that `3 - 1` is 2 and `y + x` is `x + y`."""
    return tidied(normal(form, written_out=1))


def _as_term(node: Node) -> Node:
    return times(1, node) if isinstance(node, Expt) else node


def _power(base: Node, exponent: int, written_out: int = MAX_WRITTEN_OUT) -> Node:
    match base:
        case Times(factors):
            return times(*[_power(factor, exponent, written_out) for factor in factors])
        case Expt(inner, n):
            return Expt(inner, n * exponent)
        case Plus() if 0 < exponent <= written_out:
            return times(*[base] * exponent)
    return 1 if base == 1 else Expt(base, exponent)


@remembered
def ordered(node: Node) -> Node:
    """Flatten and sort each sum and product, and give it a 0 or a 1. Like terms come together."""
    match node:
        case Expt(Plus() as base, exponent):
            return Expt(ordered(base), exponent)
        case Plus():
            return plus(*sorted(map(ordered, _terms(node)), key=_term_key), 0)
        case Times():
            return times(1, *sorted(map(ordered, _factors(node)), key=_factor_key))
    return node


def _terms(node: Node) -> Iterator[Node]:
    if isinstance(node, Plus):
        for term in node.terms:
            yield from _terms(term)
    else:
        yield node


def _factors(node: Node) -> Iterator[Node]:
    if isinstance(node, Times):
        for factor in node.factors:
            yield from _factors(factor)
    else:
        yield node


@remembered
def _factor_key(factor: Node) -> OrderKey:
    if isinstance(factor, Rational):
        return (0,)
    base, exponent = base_and_exponent(factor)
    if isinstance(base, Plus):
        return (2, tuple(map(_term_key, base.terms)), -exponent)
    return (1, order_key(form_of(base)), -exponent)


@remembered
def _term_key(term: Node) -> OrderKey:
    numbers, others = _numbers_and_others(list(_factors(term)))
    return (*map(_factor_key, others), LAST, (-prod(numbers),))


def _numbers_and_others(nodes: Sequence[Node]) -> tuple[list[Rational], list[Node]]:
    numbers = [node for node in nodes if isinstance(node, Rational)]
    return numbers, [node for node in nodes if not isinstance(node, Rational)]


@remembered
def basic(node: Node) -> Node:
    """Fold constants, and drop what 0 and 1 make trivial."""
    match node:
        case Expt(base, exponent):
            return _basic_power(basic(base) if isinstance(base, Plus) else base, exponent)
        case Plus(terms):
            numbers, others = _numbers_and_others(list(map(basic, terms)))
            number = narrow_rational(sum(numbers))
            kept = [*others, number] if number or not others else others
            return plus(*kept) if len(kept) > 1 else kept[0]
        case Times(factors):
            numbers, others = _numbers_and_others(list(_factors(times(*map(basic, factors)))))
            number = narrow_rational(prod(numbers))
            return times(number, *others) if others and number else number
    return node


def _basic_power(base: Node, exponent: int) -> Node:
    if isinstance(base, Rational):
        return qpower(base, exponent)
    if isinstance(base, Times):
        return basic(ordered(_power(base, exponent)))
    return Expt(base, exponent) if exponent else 1


def tidied(node: Node) -> Node:
    """Order and simplify until nothing changes. A sum that stands alone needs no brackets."""
    previous = None
    while node != previous:
        previous, node = node, basic(ordered(node))
        match node:
            case Times((1, Plus() as alone)):
                node = alone
    return _as_term(node)


@remembered
def cleaned(node: Node) -> Form:
    """Undo enough of the normal form to make an expression readable."""
    match node:
        case Plus(terms):
            return join("plus", [cleaned(term) for term in terms if term != 0], 0)
        case Times(factors):
            return _cleaned_product(factors)
        case Expt():
            return _cleaned_product([node])
    return form_of(node)


def _cleaned_product(factors: Sequence[Node]) -> Form:
    is_negative, above, below = False, list[Form](), list[Form]()
    for factor in factors:
        if isinstance(factor, Rational):
            is_negative ^= factor < 0
            above.append(abs(int(factor.numerator)))
            below.append(int(factor.denominator))
        else:
            base, n = base_and_exponent(factor)
            power = cleaned(base) if abs(n) == 1 else ("expt", cleaned(base), abs(n))
            (below if n < 0 else above).append(power)
    form = fraction_form(above, below)
    return ("minus", form) if is_negative else form
