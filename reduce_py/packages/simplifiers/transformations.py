"""The global transformations of the form search. They pull in opposite directions on purpose.

Each takes one term or sum in the shape that `stages` describes, and yields equal ones.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from math import gcd, lcm

from flint import fmpq

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.polynomial.factors import irreducible_factors
from modes.polynomial.operations import as_polynomial
from modes.prefix import plain_prefix
from modes.rational import Rational
from modes.value import Form, Value
from reduce_py.packages.simplifiers.stages import MAX_WRITTEN_OUT, is_constant, normal
from reduce_py.syntax.forms import has_head

_MAX_FACTORED_DEGREE = 60


def _split(term: Form) -> tuple[Rational, Sequence[Form]]:
    return (term, ()) if is_constant(term) else (term[1], term[2:])


def _as_power(factor: Form) -> tuple[Form, int]:
    return factor[1:] if factor[0] == "expt" else (factor, 1)


def _without(operands: Sequence[Form], *places: int) -> list[Form]:
    return [operand for at, operand in enumerate(operands) if at not in places]


def distribute(term: Form) -> Iterator[Form]:
    """`c*(x + y)` becomes `c*x + c*y`."""
    for at, factor in enumerate(term):
        if has_head(factor, "plus") and factor != term[at - 1]:
            yield ("plus", *[(*_without(term, at), summand) for summand in factor[1:]])


def combine_factors(term: Form) -> Iterator[Form]:
    """`x^2*x^3` becomes `x^5`."""
    for at in range(2, len(term) - 1):
        (base, m), (other, n) = _as_power(term[at]), _as_power(term[at + 1])
        if base == other:
            is_bare_sum = m + n == 1 and has_head(base, "plus")
            yield (*_without(term, at, at + 1), base if is_bare_sum else ("expt", base, m + n))


def write_out_power(term: Form) -> Iterator[Form]:
    """`(x + 1)^2` becomes `(x + 1)*(x + 1)`."""
    for at, factor in enumerate(term):
        if (
            has_head(factor, "expt")
            and has_head(factor[1], "plus")
            and 1 < factor[2] <= MAX_WRITTEN_OUT
        ):
            yield (*_without(term, at), *[factor[1]] * factor[2])


def combine_terms(total: Form) -> Iterator[Form]:
    """`3*x + 2*x` becomes `5*x`."""
    alike: dict[Sequence[Form], list[int]] = {}
    for at in range(1, len(total)):
        alike.setdefault(_split(total[at])[1], []).append(at)
    for factors, places in alike.items():
        for a, b in combinations(places, 2):
            yield (*_without(total, a, b), ("times", total[a][1] + total[b][1], *factors))


def extract_content(total: Form) -> Iterator[Form]:
    """`6*x^2 + 4*x + y` becomes `2*x*(3*x + 2) + y`, for each thing that terms have in common."""
    terms = [_split(term) for term in total[1:]]
    powers = [_exponents(factors) for _, factors in terms]
    groups = {
        tuple(at for at, own in enumerate(powers) if own[base] * exponent > 0): None
        for term_powers in powers
        for base, exponent in term_powers.items()
    }
    for places in {**groups, tuple(range(len(terms))): None}:
        if len(places) > 1:
            number = _number_content([terms[at][0] for at in places])
            common = _common_powers([powers[at] for at in places])
            inner = [_term(terms[at][0] / number, powers[at], common) for at in places]
            if common or number != 1:
                product = (*_term(number, common, Counter()), ("plus", *inner))
                yield ("plus", *_without(total[1:], *places), product)


def _exponents(factors: Sequence[Form]) -> Counter[Form]:
    exponents: Counter[Form] = Counter()
    for base, exponent in map(_as_power, factors):
        exponents[base] += exponent
    return exponents


def _number_content(numbers: Sequence[Rational]) -> fmpq:
    sign = -1 if all(number < 0 for number in numbers) else 1
    top = gcd(*[int(number.numerator) for number in numbers])
    return fmpq(sign * top, lcm(*[int(number.denominator) for number in numbers]))


def _common_powers(terms: Sequence[Counter[Form]]) -> Counter[Form]:
    shared = (b for b, n in terms[0].items() if all(term[b] * n > 0 for term in terms))
    return Counter({base: min((term[base] for term in terms), key=abs) for base in shared})


def _term(number: Rational, powers: Counter[Form], divisor: Counter[Form]) -> Form:
    left = ((base, exponent - divisor[base]) for base, exponent in powers.items())
    return (
        "times",
        number,
        *[b if n == 1 and has_head(b, "plus") else ("expt", b, n) for b, n in left],
    )


def factorize(total: Form) -> Iterator[Form]:
    """`x^2 + 2*x + 1` becomes `(x + 1)^2`, over a common denominator if there is one."""
    units: dict[Form, Kernel] = {}
    try:
        sides = EXACT.fraction(_as_value(total, units))
    except ReduceError:
        return
    names = {kernel.head: unit for unit, kernel in units.items()}
    factors: list[Form] = []
    for side, sign in zip(sides, (1, -1), strict=True):
        polynomial = as_polynomial(side).dense()
        if polynomial.raw.total_degree() > _MAX_FACTORED_DEGREE:
            return
        number, pairs = irreducible_factors(polynomial)
        factors.append(("expt", number, sign))
        for factor, exponent in pairs:
            base = _named(plain_prefix(factor), names)
            is_power = exponent > 1 and has_head(base, "plus")
            power = ("expt", base, sign * exponent)
            factors.append(("expt", normal(base), power[2]) if is_power else normal(power))
    yield ("times", *factors)


def _as_value(form: Form, units: dict[Form, Kernel]) -> Value:
    if is_constant(form):
        return form
    if form[0] != "expt":
        return EXACT.assemble((form[0], *[_as_value(operand, units) for operand in form[1:]]))
    if has_head(form[1], "plus"):
        if abs(form[2]) > _MAX_FACTORED_DEGREE:
            raise ReduceError("the power is too high to factor")
        return EXACT.power(_as_value(form[1], units), form[2])
    name = form[1] if isinstance(form[1], str) else f"({len(units)})"
    return EXACT.power(units.setdefault(form[1], Kernel(name)), form[2])


def _named(form: Form, names: dict[str, Form]) -> Form:
    if isinstance(form, tuple):
        return (form[0], *[_named(operand, names) for operand in form[1:]])
    return names.get(form, form)


TRANSFORMATIONS: dict[str, list[Callable[[Form], Iterator[Form]]]] = {
    "times": [distribute, combine_factors, write_out_power],
    "plus": [combine_terms, extract_content, factorize],
}
