"""Join and split logarithms, only at positive factors: elsewhere `2*pi*i` may go missing."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations

from modes.polynomial.factors import prime_factors
from modes.rational import Rational
from reduce_py.packages.simplifiers.forest import Forest
from reduce_py.packages.simplifiers.trees import (
    EULER,
    Base,
    Bracket,
    Call,
    Power,
    Sum,
    constant,
    each_term,
    lone,
    monomial,
    size,
    total,
)

_MAX_POWER = 6
_MAX_FACTORED = 10**12


def join_logarithms(forest: Forest, tree: Sum) -> Iterator[Sum]:
    """`log(x) + 2*log(3)` becomes `log(9*x)`."""
    logs = [
        (term, term / lone(base), base.args[0])
        for term in each_term(tree)
        for base, n in term.factors
        if isinstance(base, Call) and base.head == "log" and n == 1
    ]
    for (a, a_times, a_of), (b, b_times, b_of) in permutations(logs, 2):
        power = (a_times / b_times).number
        is_small = isinstance(power, int) and abs(power) <= _MAX_POWER
        if is_small and a != b and forest.has_positive_terms(a_of):
            joined = forest.product([forest.power(a_of, a_times / b_times), b_of])
            yield tree - a - b + b_times * forest.call("log", joined)
    for term, times, argument in logs:
        n = abs(int(times.term[1].numerator))
        if argument.number and argument.number > 0 and 1 < n <= _MAX_POWER:
            yield tree - term + times / n * forest.call("log", argument**n)


def with_logarithms_split(forest: Forest, tree: Sum) -> Sum:
    """`log(6*x)` becomes `log(2) + log(3) + log(x)`, and `6^x` becomes `2^x*3^x`."""

    def split(base: Base, n: Rational) -> Sum | None:
        match base:
            case Call(head="log", args=(argument,)) if len(argument) == 1:
                return forest.power(_logarithm(forest, argument), constant(n))
            case Power(base=Bracket(inner=inner)) if inner.number and inner.number > 0:
                exponent = Sum([(base.exponent, n)])
                primes = _primes(inner.number)
                return forest.product(forest.power(constant(p), exponent * m) for p, m in primes)
        return None

    return forest.with_factors(tree, split)


def _logarithm(forest: Forest, argument: Sum) -> Sum:
    product, number = argument.term
    positive = [(base, n) for base, n in product if forest.is_positive(base)]
    powers = [(constant(p), n) for p, n in _primes(size(number))]
    powers += [(lone(base).unwrapped(), n) for base, n in positive]
    powers.append(((argument / monomial(positive, size(number))).unwrapped(), 1))
    logs = (
        constant(n) if base == lone(EULER) else forest.call("log", base) * n
        for base, n in powers
        if base.number != 1
    )
    return total(logs)


def _primes(number: Rational) -> list[tuple[Rational, Rational]]:
    top, bottom = int(number.numerator), int(number.denominator)
    if max(top, bottom) > _MAX_FACTORED:
        return [(number, 1)]
    return [*prime_factors(top), *[(prime, -n) for prime, n in prime_factors(bottom)]]
