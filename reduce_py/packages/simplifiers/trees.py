"""The trees in which `nest` and `simplest` work, after Gagnon. They add and multiply directly.

A `Sum` maps each product to its number, and a product pairs each base with a rational exponent.
Like terms and like factors are always combined, but a sum in a product stays whole, as a base.
A `Forest` makes the bases, so that equal ones are one object.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import gcd, lcm
from typing import TypeAlias

from attrs import frozen

from modes.caching import cached_property
from modes.rational import Rational, narrow_rational, qpower, qquotient
from modes.value import Form

Rank: TypeAlias = tuple[int, str, int, int]
"""A base's place in a product: its kind, its name, and when it and its exponent were made."""

NUMBER, NAME, CALL, BRACKET = range(4)


@frozen(eq=False)
class Name:
    """A name, or anything else that is not taken apart."""

    rank: Rank
    form: Form


@frozen(eq=False)
class Call:
    rank: Rank
    head: str
    args: tuple[Sum, ...]


@frozen(eq=False)
class Bracket:
    """A sum as a factor; or under a root, any tree."""

    rank: Rank
    inner: Sum


@frozen(eq=False)
class Power:
    """A base to one term of an exponent, without its number: `a^(2*x)` is this `a^x`, squared."""

    rank: Rank
    base: Base
    exponent: Product


Base: TypeAlias = Name | Call | Bracket | Power
Factor: TypeAlias = tuple[Base, Rational]
Product: TypeAlias = tuple[Factor, ...]
Term: TypeAlias = tuple[Product, Rational]

IMAGINARY = Name((NAME, "i", 0, 0), "i")
EULER = Name((NAME, "e", 0, 0), "e")


class Sum:
    def __init__(self, terms: Iterable[Term] = ()) -> None:
        totals: dict[Product, Rational] = {}
        for product, number in terms:
            totals[product] = totals[product] + number if product in totals else number
        self.terms = {product: narrow_rational(n) for product, n in totals.items() if n}

    def __iter__(self) -> Iterator[Term]:
        return iter(self.terms.items())

    def __len__(self) -> int:
        return len(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sum) and self.terms == other.terms

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(frozenset(self))

    def __add__(self, other: Sum) -> Sum:
        return Sum([*self, *other])

    def __neg__(self) -> Sum:
        return self * -1

    def __sub__(self, other: Sum) -> Sum:
        return self + -other

    def __mul__(self, other: Sum | Rational) -> Sum:
        """Multiply out."""
        if not isinstance(other, Sum):
            return Sum((product, number * other) for product, number in self)
        return Sum(
            combined(p + q, m * n) if p and q else (p or q, m * n)
            for p, m in self
            for q, n in other
        )

    def __truediv__(self, other: Sum | Rational) -> Sum:
        """Divide each term by one term."""
        return self * (other**-1 if isinstance(other, Sum) else qquotient(1, other))

    def __pow__(self, exponent: int) -> Sum:
        """Raise a tree of one term, or none, to an integer power."""
        product, number = self.term
        return monomial([(base, n * exponent) for base, n in product], qpower(number, exponent))

    @property
    def term(self) -> Term:
        """The first term, which is often the only one."""
        return next(iter(self), ((), 0))

    @property
    def number(self) -> Rational | None:
        """The tree as a number, if it is one."""
        product, number = self.term
        return None if product or len(self) > 1 else number

    @property
    def content(self) -> Rational:
        """The positive number that leaves the numbers of the terms whole and coprime."""
        return common_measure(self.terms.values())

    @property
    def factors(self) -> Iterator[Factor]:
        return (factor for product in self.terms for factor in product)

    @cached_property
    def bases(self) -> dict[Base, None]:
        """The bases at any depth, in order."""
        found: dict[Base, None] = {}
        pending = [base for base, _ in self.factors]
        for base in pending:
            if base not in found:
                found[base] = None
                pending += [inner for part in parts_of(base) for inner, _ in part.factors]
        return found

    def unwrapped(self) -> Sum:
        """Drop the brackets around a sum that is only added or subtracted."""
        for product, number in self:
            match product:
                case ((Bracket(inner=inner), 1),) if abs(number) == 1:
                    return (self - Sum([(product, number)]) + inner * number).unwrapped()
        return self


def constant(number: Rational) -> Sum:
    return Sum([((), number)])


def monomial(factors: Iterable[Factor], number: Rational = 1) -> Sum:
    return Sum([combined(factors, number)])


def lone(base: Base) -> Sum:
    return Sum([(((base, 1),), 1)])


def total(trees: Iterable[Sum]) -> Sum:
    return Sum(term for tree in trees for term in tree)


def each_term(tree: Sum) -> list[Sum]:
    return [Sum([term]) for term in tree]


def combined(factors: Iterable[Factor], number: Rational) -> Term:
    """Add the exponents of equal bases. `i^2` and `sqrt(2)^2` go into the number."""
    exponents: dict[Base, Rational] = {}
    for base, n in factors:
        exponents[base] = exponents[base] + n if base in exponents else n
    kept: list[Factor] = []
    freed: list[Factor] = []
    for base, n in exponents.items():
        if base is IMAGINARY:
            pairs, n = divmod(int(n), 2)
            number = -number if pairs % 2 else number
        elif isinstance(base, Bracket) and len(base.inner) == 1:
            product, inner_number = base.inner.term
            whole = whole_part(n) if n.denominator == 1 or not product else 0
            number, n = number * qpower(inner_number, whole), n - whole
            freed += [(inner, m * whole) for inner, m in product if whole]
        if n:
            kept.append((base, narrow_rational(n)))
    if freed:
        return combined(kept + freed, number)
    return tuple(sorted(kept, key=lambda factor: factor[0].rank)), number


def size(number: Rational) -> Rational:
    return -number if number < 0 else number


def whole_part(number: Rational) -> int:
    return int(number.numerator // number.denominator)


def common_measure(numbers: Iterable[Rational]) -> Rational:
    """Return the greatest number of which all these are whole multiples."""
    pairs = [(int(number.numerator), int(number.denominator)) for number in numbers]
    return qquotient(gcd(*[top for top, _ in pairs]), lcm(*[bottom for _, bottom in pairs]))


def parts_of(base: Base) -> tuple[Sum, ...]:
    match base:
        case Call():
            return base.args
        case Bracket():
            return (base.inner,)
        case Power():
            return lone(base.base), Sum([(base.exponent, 1)])
    return ()


def exponents_in(product: Product) -> dict[Base, Sum]:
    """Return the whole exponent of each base: `a^x*a^y/a` has `x + y - 1` for `a`."""
    terms: dict[Base, list[Term]] = {}
    for base, n in product:
        if isinstance(base, Power):
            terms.setdefault(base.base, []).append((base.exponent, n))
        else:
            terms.setdefault(base, []).append(((), n))
    return {base: Sum(exponent) for base, exponent in terms.items()}


def sums_in(product: Product) -> list[tuple[Bracket, int]]:
    """Return the factors that are sums to a whole power."""
    return [(b, n) for b, n in product if isinstance(b, Bracket) and isinstance(n, int)]
