"""The mode `factored`, after Brown and Hall: a second internal representation.

Products stay products, a sum takes out the factors that its operands are known to share, and
cancellation works factor by factor. No arithmetic looks for new factors, so one value has many
forms; but each is in lowest terms, so that zero and equality are decided without expanding.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import TypeAlias

from attrs import define
from flint import fmpq

from modes.arithmetic import EXACT, Arithmetic, is_number
from modes.caching import cached_property
from modes.history import Traced, traced
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.factors import irreducible_factors
from modes.polynomial.operations import as_polynomial, gcdf, quotf
from modes.prefix import join, prefix_of
from modes.quotient import QUOTIENT, Quotient, as_quotient
from modes.representation import Representation
from modes.table import IDEMPOTENT, STANDARD, Entry, ModeTable
from modes.value import Form, Monomial, Scalar, Term, Value, kernels_in

Power: TypeAlias = tuple[Polynomial, int]
"""A sum with a positive lead and no common term, and an exponent of either sign."""

_EXPANDED = (int, fmpq, Kernel, Polynomial, Quotient)


@STANDARD.mode("factored")
@define(slots=False, eq=False)
class Factored(Representation, Traced):
    """`term`, a quotient of single terms, times `powers`, of which no two cancel."""

    is_declarable = True

    term: Value
    powers: tuple[Power, ...] = ()

    def narrow(self) -> Value:
        is_atom = is_number(self.term) or isinstance(self.term, Kernel)
        return self.term if is_atom and not self.powers else self

    def prefix(self) -> Form:
        top, bottom = (as_factored(side)._product_prefix() for side in self.fraction(EXACT))
        return top if bottom == 1 else ("quotient", top, bottom)

    def _product_prefix(self) -> Form:
        sums = [p.prefix() if n == 1 else ("expt", p.prefix(), n) for p, n in self.powers]
        return join("times", sums if self.term == 1 else [prefix_of(self.term), *sums], 1)

    @cached_property
    def kernels(self) -> tuple[Kernel, ...]:
        return kernels_in(iter([self.term, *[base for base, _ in self.powers]]))

    @cached_property
    def expanded(self) -> Value:
        return EXACT.product([self.term, *[EXACT.power(base, n) for base, n in self.powers]])

    def canonical(self) -> Value:
        if isinstance(self.expanded, Traced) and self.history:
            self.expanded.history = self.history
        return self.expanded

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Factored, *_EXPANDED)):
            return NotImplemented
        other = as_factored(other)
        return self.term == other.term and not _merged(self.powers, _raised(other.powers, -1))

    def __hash__(self) -> int:
        return hash(self.expanded)

    def fraction(self, arithmetic: Arithmetic) -> tuple[Value, Value]:
        top, bottom = EXACT.fraction(self.term)
        below = tuple([(base, -n) for base, n in self.powers if n < 0])
        if bottom == 1 and not below:
            return self.narrow(), 1
        above = tuple([power for power in self.powers if power[1] > 0])
        return Factored(top, above).narrow(), Factored(bottom, below).narrow()

    def terms(self, arithmetic: Arithmetic) -> Sequence[Term]:
        return EXACT.terms(self.expanded)

    def degrees(self, arithmetic: Arithmetic) -> Mapping[Kernel, int]:
        highest: dict[Kernel, int] = {}
        for base, n in ((as_polynomial(self.term), 1), *self.powers):
            for kernel, degree in base.degrees(arithmetic).items():
                highest[kernel] = highest.get(kernel, 0) + n * degree
        return highest

    def collect(self, chosen: Collection[Kernel], arithmetic: Arithmetic) -> dict[Monomial, Value]:
        """Multiply out only the factors in which a chosen kernel occurs."""
        inside = tuple([p for p in self.powers if any(k in chosen for k in p[0].kernels)])
        outside = Factored(1, tuple([p for p in self.powers if p not in inside])).narrow()
        groups = as_polynomial(Factored(self.term, inside).expanded).collect(chosen, EXACT)
        return {monomial: EXACT.times(c, outside) for monomial, c in groups.items()}

    @traced
    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        def image(base: Value) -> Value:
            value = base.substitute(images, arithmetic) if isinstance(base, Scalar) else base
            stays_factored = arithmetic.table.is_plain and isinstance(value, Polynomial | Quotient)
            return as_factored(value) if stays_factored else value

        powers = ((self.term, 1), *self.powers)
        return arithmetic.product(arithmetic.power(image(base), n) for base, n in powers)

    @traced
    def derive(self, slopes: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        def slope(base: Value) -> Value:
            return base.derive(slopes, arithmetic) if isinstance(base, Scalar) else 0

        summands = [arithmetic.times(Factored(1, self.powers), slope(self.term))]
        for base, n in self.powers:
            lowered = Factored(EXACT.times(n, self.term), _merged(self.powers, [(base, -1)]))
            summands.append(arithmetic.times(lowered, slope(base)))
        return arithmetic.total(summands)


FACTORED = Factored.mode


def as_factored(value: Value) -> Factored:
    """Take the common term out of each side of a fraction, and look for no other factor."""
    if isinstance(value, Factored):
        return value
    if isinstance(value, Quotient):
        top, bottom = as_factored(value.numerator), as_factored(value.denominator)
        powers = top.powers + _raised(bottom.powers, -1)
        return Factored(EXACT.quotient(top.term, bottom.term), powers)
    if not isinstance(value, Polynomial):
        return Factored(value)
    if len(value) < 2:
        return Factored(value.narrow())
    dense = value.dense()
    common = dense.raw.term_content() * (1 if dense.leading_coefficient() > 0 else -1)
    rest = DensePolynomial(dense.ring, dense.raw / common)
    return Factored(DensePolynomial(dense.ring, common).narrow(), ((rest, 1),))


@STANDARD.coercion(Quotient, FACTORED, cost=8)
def fully_factored(value: Value) -> Factored:
    """Find every factor. A declared variable comes in this way, for those that expansion lost."""
    known, powers = as_factored(value), tuple[Power, ...]()
    for base, n in known.powers:
        powers = _merged(
            powers, [(as_polynomial(f), m * n) for f, m in irreducible_factors(base)[1]]
        )
    return Factored(known.term, powers)


@STANDARD.entry("restore", Factored, result=QUOTIENT)
@STANDARD.coercion(Factored, QUOTIENT, cost=8)
def fac2sq(value: Factored) -> Quotient:
    return as_quotient(value.expanded)


def _raised(powers: Iterable[Power], exponent: int) -> tuple[Power, ...]:
    return tuple([(base, n * exponent) for base, n in powers if exponent])


def _merged(known: Iterable[Power], others: Iterable[Power]) -> tuple[Power, ...]:
    """Multiply powers. Equal bases join, and bases on opposite sides are split by their gcd."""
    powers, pending = list(known), list(others)
    while pending:
        base, n = pending.pop()
        for place, (other, m) in enumerate(powers):
            if other == base:
                del powers[place]
                pending += [(base, m + n)] if m + n else []
                break
            if m * n < 0 and len(common := gcdf(base, other)) > 1:
                del powers[place]
                pieces = ((common, m + n), (quotf(base, common), n), (quotf(other, common), m))
                pending += [(piece, k) for piece, k in pieces if k and len(piece) > 1]
                break
        else:
            powers.append((base, n))
    return tuple(powers)


def _exponent(base: Polynomial, value: Factored) -> int:
    return next((n for other, n in value.powers if other == base), 0)


def addfac(a: Factored, b: Factored) -> Factored:
    if a.term == 0 or b.term == 0:
        return b if a.term == 0 else a
    only_in_b = [power for power in b.powers if not _exponent(power[0], a)]
    bases = [base for base, _ in (*a.powers, *only_in_b)]
    lowest = [(base, min(_exponent(base, a), _exponent(base, b))) for base in bases]

    def cofactor(value: Factored) -> Value:
        left = [(base, _exponent(base, value) - n) for base, n in lowest]
        return Factored(value.term, tuple([power for power in left if power[1]])).expanded

    common = Factored(1, tuple([power for power in lowest if power[1]]))
    return multfac(common, as_factored(EXACT.plus(cofactor(a), cofactor(b))))


def subfac(a: Factored, b: Factored) -> Factored:
    return addfac(a, negfac(b))


def multfac(a: Factored, b: Factored) -> Factored:
    term = EXACT.times(a.term, b.term)
    return Factored(term, () if term == 0 else _merged(a.powers, b.powers))


def quotfac(a: Factored, b: Factored) -> Factored:
    return multfac(a, exptfac(b, -1))


@STANDARD.entry("minus", Factored, result=FACTORED)
def negfac(a: Factored) -> Factored:
    return Factored(EXACT.minus(a.term), a.powers)


@STANDARD.entry("power", Factored, int, result=FACTORED)
def exptfac(base: Factored, exponent: int) -> Factored:
    return Factored(EXACT.power(base.term, exponent), _raised(base.powers, exponent))


def _on_any_operands(function: Callable[[Factored, Factored], Factored]) -> Entry:
    return Entry(function.__name__, lambda a, b: function(as_factored(a), as_factored(b)), FACTORED)


_ENTRIES = {
    "plus": _on_any_operands(addfac),
    "difference": _on_any_operands(subfac),
    "times": _on_any_operands(multfac),
    "quotient": _on_any_operands(quotfac),
}
for _generic, _entry in _ENTRIES.items():
    STANDARD.add(_generic, (Factored, (Factored, *_EXPANDED)), _entry)
    STANDARD.add(_generic, (_EXPANDED, Factored), _entry)


def _has_sum(value: Polynomial | Quotient) -> bool:
    if isinstance(value, Polynomial):
        return len(value) > 1
    return len(value.numerator) > 1 or len(value.denominator) > 1


def keep_factors(table: ModeTable) -> None:
    """Make this the default representation: take over wherever sums would be multiplied out."""

    def take_over(generic: str, signature: tuple[type, type], when: Callable[..., bool]) -> None:
        def operate(a: Value, b: Value) -> Value:
            return EXACT.call(generic, as_factored(a) if when(a, b) else a, b)

        table.add(generic, signature, Entry(f"factored_{generic}", operate, IDEMPOTENT))

    for cls in (Polynomial, Quotient):
        take_over("times", (cls, cls), lambda a, b: _has_sum(a) and _has_sum(b))
        take_over("power", (cls, int), lambda a, _: _has_sum(a))
    take_over("quotient", (Quotient, Quotient), lambda a, b: _has_sum(a) and _has_sum(b))
    for generic in ("plus", "difference"):
        take_over(
            generic,
            (Quotient, Quotient),
            lambda a, b: len(a.denominator) > 1 and len(b.denominator) > 1,
        )
    table.totals.pop(Quotient, None)
    table.add("restore", (Factored,), Entry("keep", Factored.narrow, IDEMPOTENT))
