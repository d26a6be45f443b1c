"""The global transformations of the search for forms. They pull in opposite directions on purpose.

Each takes one term or sum in the shape that `stages` describes, and yields equal ones.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise

from modes.rational import Rational, qquotient
from modes.value import Form
from reduce_py.packages.simplifiers.nodes import (
    Expt,
    Node,
    Plus,
    Times,
    Unit,
    as_factor,
    base_and_exponent,
    number_and_factors,
    plus,
    times,
)
from reduce_py.packages.simplifiers.stages import MAX_WRITTEN_OUT, normal
from reduce_py.packages.simplifiers.trees import common_measure
from reduce_py.packages.simplifiers.typed import number_form


def _without(operands: Sequence[Node], *places: int) -> list[Node]:
    return [operand for at, operand in enumerate(operands) if at not in places]


def distribute(term: Times) -> Iterator[Node]:
    """`c*(x + y)` becomes `c*x + c*y`."""
    for at, factor in enumerate(term.factors):
        if isinstance(factor, Plus) and factor not in term.factors[:at]:
            yield plus(*[times(*_without(term.factors, at), part) for part in factor.terms])


def combine_factors(term: Times) -> Iterator[Node]:
    """`x^2*x^3` becomes `x^5`."""
    for at, (a, b) in enumerate(pairwise(term.factors)):
        (base, m), (other, n) = base_and_exponent(a), base_and_exponent(b)
        if base == other:
            yield times(*_without(term.factors, at, at + 1), as_factor(base, m + n))


def combine_exponents(term: Times) -> Iterator[Node]:
    """`x^m*x^n` becomes `x^(m + n)`."""
    powers: dict[Form, list[tuple[int, Form]]] = {}
    for at, factor in enumerate(term.factors):
        match factor:
            case Expt(Unit(("expt", base, exponent)), n):
                powers.setdefault(base, []).append((at, ("times", number_form(n), exponent)))
            case Expt(Unit(base), n):
                powers.setdefault(base, []).append((at, number_form(n)))
    for base, exponents in powers.items():
        for (a, m), (b, k) in combinations(exponents, 2):
            yield times(*_without(term.factors, a, b), normal(("expt", base, ("plus", m, k))))


def write_out_power(term: Times) -> Iterator[Node]:
    """`(x + 1)^2` becomes `(x + 1)*(x + 1)`."""
    for at, (base, n) in enumerate(map(base_and_exponent, term.factors)):
        if isinstance(base, Plus) and 1 < n <= MAX_WRITTEN_OUT:
            yield times(*_without(term.factors, at), *[base] * n)


def combine_terms(total: Plus) -> Iterator[Node]:
    """`3*x + 2*x` becomes `5*x`."""
    alike: dict[tuple[Node, ...], list[tuple[int, Rational]]] = {}
    for at, (number, factors) in enumerate(map(number_and_factors, total.terms)):
        alike.setdefault(factors, []).append((at, number))
    for factors, numbers in alike.items():
        for (a, m), (b, n) in combinations(numbers, 2):
            yield plus(*_without(total.terms, a, b), times(m + n, *factors))


def extract_content(total: Plus) -> Iterator[Node]:
    """`6*x^2 + 4*x + y` becomes `2*x*(3*x + 2) + y`, for each thing that terms have in common."""
    terms = list(map(number_and_factors, total.terms))
    numbers = [number for number, _ in terms]
    powers = [_exponents(factors) for _, factors in terms]
    groups = {
        tuple(at for at, own in enumerate(powers) if own[base] * exponent > 0): None
        for term_powers in powers
        for base, exponent in term_powers.items()
    }
    for places in {**groups, tuple(range(len(terms))): None}:
        if len(places) > 1:
            sign = -1 if all(numbers[at] < 0 for at in places) else 1
            number = sign * common_measure(numbers[at] for at in places)
            common = _common_powers([powers[at] for at in places])
            inner = [_term(qquotient(numbers[at], number), powers[at], common) for at in places]
            if common or number != 1:
                product = times(_term(number, common, Counter()), plus(*inner))
                yield plus(*_without(total.terms, *places), product)


def _exponents(factors: Sequence[Node]) -> Counter[Node]:
    exponents: Counter[Node] = Counter()
    for base, exponent in map(base_and_exponent, factors):
        exponents[base] += exponent
    return exponents


def _common_powers(terms: Sequence[Counter[Node]]) -> Counter[Node]:
    shared = (b for b, n in terms[0].items() if all(term[b] * n > 0 for term in terms))
    return Counter({base: min((term[base] for term in terms), key=abs) for base in shared})


def _term(number: Rational, powers: Counter[Node], divisor: Counter[Node]) -> Node:
    return times(number, *[as_factor(base, n - divisor[base]) for base, n in powers.items()])


ON_TERMS: list[Callable[[Times], Iterator[Node]]] = [
    distribute,
    combine_factors,
    combine_exponents,
    write_out_power,
]
ON_SUMS: list[Callable[[Plus], Iterator[Node]]] = [combine_terms, extract_content]
