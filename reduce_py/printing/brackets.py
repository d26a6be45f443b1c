"""Polynomials in which some sums are kept whole, as under `on factor`, `off exp` and `on horner`.

Such a sum is a kernel, a `Bracket`. To close a polynomial is to make one term of it. Sums never
open a bracket, and a product closes its operands first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from modes.arithmetic import EXACT
from modes.caching import cached_property
from modes.factored import Factored, as_factored, exptfac, multfac
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.factors import factor_key, irreducible_factors
from modes.polynomial.operations import as_polynomial
from modes.prefix import APPLICATION, OrderKey
from modes.value import Expression, Monomial, Term, Value
from reduce_py.printing.products import has_negative_lead, internal_terms
from reduce_py.printing.style import Style

_MOST_TIDYINGS, _LONG = 20, 12_000


class Bracket(Kernel):
    """It ranks before every other kernel."""

    @property
    def sum(self) -> Polynomial:
        return as_polynomial((self.args or ())[0])

    @cached_property
    def key(self) -> OrderKey:
        return (APPLICATION, "", factor_key(self.sum.list_terms(), attrgetter("key")))

    @cached_property
    def expanded(self) -> Value:
        return expanded(self.sum)


def bracket(polynomial: Value) -> Bracket:
    return Bracket("", (polynomial,))


def has_brackets(value: Value) -> bool:
    """Tell whether there is a bracket at any depth."""
    return isinstance(value, Expression) and "" in value.names


def unwrapped(value: Value) -> Value:
    """An argument that is one bracket needs none."""
    return value.sum if isinstance(value, Bracket) else value


def expanded(value: Value) -> Value:
    """Open every bracket."""
    if not isinstance(value, Kernel | Polynomial):
        return value
    images: dict[Kernel, Value] = {k: k.expanded for k in value.kernels if isinstance(k, Bracket)}
    return value.substitute(images, EXACT) if images else value


def as_factors(closed: Value) -> Factored:
    """Return the value of one term, without multiplying its brackets together."""
    monomial, number = next(iter(EXACT.terms(closed)), ((), 0))
    product = Factored(number)
    for kernel, degree in monomial:
        product = multfac(product, exptfac(as_factored(expanded(kernel)), degree))
    return product


def _is_sum(value: Value) -> bool:
    return isinstance(value, Polynomial) and len(value) > 1


def is_long(value: Value) -> bool:
    """Tell whether factoring every cofactor of a sum, at every depth, would take too long."""
    return isinstance(value, Polynomial) and len(value) * len(value.kernels) > _LONG


class Closer:
    """Arithmetic on polynomials with brackets, in the order of `korder`.

    What is about to be closed first goes through `by_rules`.
    """

    def __init__(self, style: Style, by_rules: Callable[[Value], Value] = lambda p: p) -> None:
        self.style = style
        self.by_rules = by_rules
        self._closed: dict[Value, Value] = {}

    def terms(self, value: Value) -> Sequence[Term]:
        return internal_terms(self.style, value)

    def parts(self, value: Value) -> Iterator[tuple[Monomial, Value]]:
        """Yield each leading power with its cofactor, and last the number with no power."""
        for power, group in groupby(self.terms(value), key=lambda term: term[0][:1]):
            yield power, EXACT.from_terms((monomial[1:], number) for monomial, number in group)

    def by_first_kernel(self, value: Value) -> tuple[Kernel, list[tuple[int, Value]]]:
        """Return the first kernel of a sum, and the cofactor of each of its powers, falling."""
        first = self.terms(value)[0][0][0][0]
        groups = as_polynomial(value).collect((first,), EXACT).items()
        return first, sorted(((p[0][1] if p else 0, c) for p, c in groups), key=lambda g: -g[0])

    def times(self, a: Value, b: Value) -> Value:
        if type(a) is int or type(b) is int:
            return EXACT.times(a, b)
        return EXACT.times(self.close(a), self.close(b))

    def power(self, base: Value, exponent: int) -> Value:
        return base if exponent == 1 else EXACT.power(self.close(base), exponent)

    def close(self, value: Value) -> Value:
        if not isinstance(value, Polynomial):
            return value
        if is_long(value):
            return self._enclosed(value)
        if value not in self._closed:
            self._closed[value] = self._enclosed(self._tidied(self.by_rules(value)))
        return self._closed[value]

    def _tidied(self, value: Value) -> Value:
        """Close the cofactors of the first kernel. That may bring a new bracket to the front."""
        for _ in range(_MOST_TIDYINGS):
            if not _is_sum(value) or is_long(value):
                break
            kernel, cofactors = self.by_first_kernel(value)
            parts = (EXACT.times(EXACT.power(kernel, n), self.close(c)) for n, c in cofactors)
            value, previous = EXACT.total(parts), value
            if value == previous:
                break
        return value

    def _enclosed(self, value: Value) -> Value:
        if not _is_sum(value):
            return value
        product = as_factored(value)
        return EXACT.times(product.term, self._factors(product.powers[0][0]))

    def _factors(self, kept: Value) -> Value:
        """Return the irreducible factors; or, for want of any, the sum in its shorter form."""
        whole = self.by_rules(expanded(kept))
        if not _is_sum(whole):
            return whole
        number, factors = irreducible_factors(as_polynomial(whole))
        (first, multiplicity), *others = factors
        is_irreducible = not others and multiplicity == 1
        if is_irreducible and (whole is kept or self._size(kept) <= self._size(first)):
            return self.bracketed(kept)
        return EXACT.product([number, *[EXACT.power(self.bracketed(f), n) for f, n in factors]])

    def bracketed(self, value: Value) -> Value:
        """Keep a sum whole as it stands, but for its sign."""
        if not _is_sum(value):
            return value
        sign = -1 if self.is_negative(value) else 1
        return EXACT.times(sign, bracket(EXACT.times(sign, value)))

    def is_negative(self, value: Value) -> bool:
        return has_negative_lead(self.style, value)

    def _size(self, value: Value) -> int:
        return self._size_of_terms(self.terms(value))

    def _size_of_terms(self, terms: Sequence[Term]) -> int:
        size = 0
        for power, group in groupby(terms, key=lambda term: term[0][:1]):
            if not power:
                return size + 1
            ((kernel, degree),) = power
            size += self._size(kernel.sum) if isinstance(kernel, Bracket) else 1
            size += min(degree - 1, 2)
            cofactor = [(monomial[1:], number) for monomial, number in group]
            if cofactor not in ([((), 1)], [((), -1)]):
                size += self._size_of_terms(cofactor)
        return size

    def horner(self, value: Value) -> Value:
        """Nest a polynomial by Horner's rule."""
        if not _is_sum(value):
            return value
        kernel, cofactors = self.by_first_kernel(value)
        nested: Value = 0
        lower_degrees = [*[degree for degree, _ in cofactors[1:]], 0]
        for (degree, cofactor), lower in zip(cofactors, lower_degrees, strict=True):
            nested = EXACT.plus(nested, self.horner(cofactor))
            nested = self.times(nested, EXACT.power(kernel, degree - lower))
        return nested
