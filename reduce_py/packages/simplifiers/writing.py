"""Write a tree as a prefix list, with as few operations as its shape allows."""

from __future__ import annotations

from math import prod
from typing import NamedTuple

from modes.arithmetic import is_rational
from modes.prefix import OrderKey, join
from modes.rational import Rational, qquotient
from modes.value import Form
from reduce_py.packages.simplifiers.forest import HALF, Forest
from reduce_py.packages.simplifiers.trees import (
    BRACKET,
    Base,
    Bracket,
    Call,
    Name,
    Product,
    Sum,
    Term,
    constant,
    exponents_in,
    lone,
    size,
)
from reduce_py.packages.simplifiers.typed import fraction_form, number_form, operation_count
from reduce_py.syntax.forms import has_head


class _Group(NamedTuple):
    """Bases that go under one exponent together: `(upper/lower)^exponent`."""

    exponent: Sum
    upper: list[Base]
    lower: list[Base]
    is_below: bool


class Writer:
    """Writes the highest powers first, as ordinary results are."""

    inverts_lone_powers = True
    """Whether `1/x^2` is written `x^(-2)`."""

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        self._forms: dict[Sum, Form] = {}
        self._terms: dict[Term, Form] = {}

    def order(self, term: Term) -> OrderKey:
        return (*[(base.rank, -n) for base, n in term[0]], ((BRACKET + 1,),))

    def arranged(self, product: Product) -> Product:
        return product

    def goes_below(self, exponent: Sum) -> bool:
        return all(number < 0 for _, number in exponent)

    def exponent(self, tree: Sum) -> Form:
        return self.form(tree)

    def form(self, tree: Sum) -> Form:
        if tree not in self._forms:
            terms = [self._term(*term) for term in sorted(tree, key=self.order)]
            self._forms[tree] = join("plus", _with_free_sign_first(terms), 0)
        return self._forms[tree]

    def _term(self, product: Product, number: Rational) -> Form:
        if (product, number) not in self._terms:
            exponents = exponents_in(self.arranged(product))
            form = self._product(exponents, size(number))
            if lowered := _with_roots_below(exponents, size(number)):
                form = min(form, self._product(*lowered), key=operation_count)
            self._terms[product, number] = _negated(form) if number < 0 else form
        return self._terms[product, number]

    def _product(self, exponents: dict[Base, Sum], number: Rational) -> Form:
        top, bottom = self._sides(number)
        above = [self._base(base) for base, n in exponents.items() if n.number == 1]
        below = [self._base(base) for base, n in exponents.items() if n.number == -1]
        groups = self._groups({b: n for b, n in exponents.items() if n.number not in (1, -1)})
        if top == 1 and not above and all(group.is_below for group in groups):
            groups = self._with_one_above(groups, is_alone=bottom == 1 and len(exponents) == 1)
        for group in groups:
            (below if group.is_below else above).append(self._power(group))
        above.sort(key=lambda factor: has_head(factor, "plus"))
        return fraction_form([top, *above], [bottom, *below])

    def _groups(self, exponents: dict[Base, Sum]) -> list[_Group]:
        """Gather the bases that have one exponent, up to its sign."""
        is_below = {base: self.goes_below(exponent) for base, exponent in exponents.items()}
        alike: dict[Sum, list[Base]] = {}
        for base, exponent in exponents.items():
            alike.setdefault(-exponent if is_below[base] else exponent, []).append(base)

        def group(exponent: Sum, leader: Base, bases: list[Base]) -> _Group:
            upper = [base for base in bases if is_below[base] == is_below[leader]]
            lower = [base for base in bases if base not in upper]
            return _Group(exponent, upper, lower, is_below[leader])

        groups = []
        for exponent, bases in alike.items():
            # `a^x*b^x` is not `(a*b)^x` if both are negative, nor `1/a^x` `(1/a)^x` if `a` is.
            is_whole = isinstance(exponent.number, int)
            unsure = [base for base in bases if not (is_whole or self.forest.is_separable(base))]
            leader, *apart = unsure or [min(bases, key=is_below.__getitem__)]
            groups.append(group(exponent, leader, [base for base in bases if base not in apart]))
            groups += [group(exponent, base, [base]) for base in apart]
        return groups

    def _with_one_above(self, groups: list[_Group], *, is_alone: bool) -> list[_Group]:
        """Write `exp(-x)` in place of `1/exp(x)`."""
        for group in groups:
            number = group.exponent.number
            if number is None or (is_alone and self.inverts_lone_powers and type(number) is int):
                lifted = group._replace(exponent=-group.exponent, is_below=False)
                return [lifted if other is group else other for other in groups]
        return groups

    def _power(self, group: _Group) -> Form:
        (m, upper), (n, lower) = (
            self._number_and_rest(group.upper),
            self._number_and_rest(group.lower),
        )
        top, bottom = self._sides(qquotient(m, n))
        base, number = fraction_form([top, *upper], [bottom, *lower]), group.exponent.number
        if isinstance(number, int):
            return ("expt", base, number_form(number))
        if group.exponent == HALF:
            return ("sqrt", base)
        exponent = self.exponent(group.exponent)
        return (
            ("exp", exponent)
            if base == "e" and self.forest.spells_exp
            else ("expt", base, exponent)
        )

    def _number_and_rest(self, bases: list[Base]) -> tuple[Rational, list[Form]]:
        numbers = {base: n for base in bases if (n := _number_in(base)) > 0}
        return prod(numbers.values()), [self._base(base) for base in bases if base not in numbers]

    def _base(self, base: Base) -> Form:
        match base:
            case Name():
                return base.form
            case Call():
                return (base.head, *map(self.form, base.args))
            case Bracket():
                return self.form(base.inner)
        return self.form(lone(base))

    def _sides(self, number: Rational) -> tuple[Form, Form]:
        leaf = self.forest.leaf(number)
        return (int(leaf.numerator), int(leaf.denominator)) if is_rational(leaf) else (leaf, 1)


def _number_in(base: Base) -> Rational:
    return (base.inner.number or 0) if isinstance(base, Bracket) else 0


def _with_roots_below(
    exponents: dict[Base, Sum], number: Rational
) -> tuple[dict[Base, Sum], Rational] | None:
    """Turn `sqrt(2)/2` into `1/sqrt(2)`; None if there is no such root."""
    lowered = {}
    for base, exponent in exponents.items():
        radicand = _number_in(base)
        if type(radicand) is int and radicand > 0 and number.denominator % radicand == 0:
            lowered[base], number = exponent - constant(1), number * radicand
    return (exponents | lowered, number) if lowered else None


def _with_free_sign_first(terms: list[Form]) -> list[Form]:
    """A leading minus is an operation, unless it is that of a number."""

    def price(term: Form) -> int:
        return (2 if isinstance(term[1], tuple | str) else 1) if has_head(term, "minus") else 0

    if terms:
        terms.insert(0, terms.pop(terms.index(min(terms, key=price))))
    return terms


def _negated(form: Form) -> Form:
    """Put a sign into a sum that has a negative term, where it costs no operation."""
    if has_head(form, "plus") and any(has_head(term, "minus") for term in form[1:]):
        terms = [term[1] if has_head(term, "minus") else ("minus", term) for term in form[1:]]
        return ("plus", *sorted(terms, key=lambda term: has_head(term, "minus")))
    if has_head(form, "times", "quotient"):
        for at in range(1, len(form)):
            if not has_head(inner := _negated(form[at]), "minus"):
                return (*form[:at], inner, *form[at + 1 :])
    return ("minus", form)
