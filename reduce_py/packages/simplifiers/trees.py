"""The two trees of Gagnon's algorithm. They add and multiply directly.

A multiplicative tree maps each base to its exponent, which is an integer or an additive tree.
An additive tree maps each multiplicative tree to its number. Python's dictionaries stand in for
the paper's balanced trees, and the order comes from sorting when a tree is written out.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeAlias

from modes.prefix import OrderKey
from modes.rational import Rational, narrow_rational, qpower
from modes.value import Form


class Base:
    """Something that is not taken apart: a name, a call, or a sum that has been nested."""

    __slots__ = ("form", "key")

    def __init__(self, form: Form, key: OrderKey) -> None:
        self.form = form
        self.key = key


Exponent: TypeAlias = "int | Sum"
Product: TypeAlias = frozenset[tuple[Base, Exponent]]

ONE: Product = frozenset()


def multiply(a: Product, b: Product) -> Product:
    if not a or not b:
        return a or b
    powers = dict(a)
    for base, exponent in b:
        old = powers.pop(base, 0)
        both_whole = isinstance(old, int) and isinstance(exponent, int)
        total = old + exponent if both_whole else (as_sum(old) + as_sum(exponent)).narrow()  # type: ignore[operator]
        if total != 0:
            powers[base] = total
    return frozenset(powers.items())


def raised(product: Product, times: int) -> Product:
    return frozenset(
        (base, n * times if isinstance(n, int) else (n * as_sum(times)).narrow())
        for base, n in (product if times else ())
    )


class Sum:
    __slots__ = ("terms",)

    def __init__(self, terms: Iterable[tuple[Product, Rational]] = ()) -> None:
        totals: dict[Product, Rational] = {}
        for product, number in terms:
            totals[product] = totals[product] + number if product in totals else number
        self.terms = {product: narrow_rational(n) for product, n in totals.items() if n != 0}

    def __len__(self) -> int:
        return len(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sum) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __add__(self, other: Sum) -> Sum:
        return Sum([*self.terms.items(), *other.terms.items()])

    def __mul__(self, other: Sum) -> Sum:
        mine, theirs = self.terms.items(), other.terms.items()
        return Sum((multiply(p, q), m * n) for p, m in mine for q, n in theirs)

    def __pow__(self, exponent: int) -> Sum:
        """Raise a tree of one term, or none, to an integer power."""
        product, number = next(iter(self.terms.items()), (ONE, 0))
        return Sum([(raised(product, exponent), qpower(number, exponent))])

    def narrow(self) -> Exponent:
        number = self.terms.get(ONE, 0)
        return number if isinstance(number, int) and len(self) == (number != 0) else self


def as_sum(number: Rational | Sum) -> Sum:
    return number if isinstance(number, Sum) else Sum([(ONE, number)])


def power_of(base: Base, exponent: Exponent = 1) -> Sum:
    return Sum([(frozenset([(base, exponent)]), 1)])
