"""Show a value as `off mcd` does: without a denominator, and with fractions in the line."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from attrs import frozen
from flint import fmpq

from modes.arithmetic import EXACT
from modes.factored import Factored, as_factored, fully_factored
from modes.integer import digits_of
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.quotient import Quotient
from modes.uncombined import Uncombined
from modes.value import Form, Term, Value, checked
from reduce_py.printing.brackets import Bracket, bracket
from reduce_py.printing.display import Display
from reduce_py.printing.notation import Ranked
from reduce_py.printing.products import in_factor_order, shows_every_factor
from reduce_py.printing.terms import reordered


@frozen
class InlineFraction(Ranked):
    """A leaf of a display tree."""

    value: fmpq
    level: float | None

    @property
    def text(self) -> str:
        return f"{digits_of(int(self.value.p))}/{digits_of(int(self.value.q))}"


class InlineDisplay(Display):
    """Shows a coefficient that is a fraction in the line."""

    def coefficient(self, number: Value) -> Form:
        if not isinstance(number, fmpq):
            return super().coefficient(number)
        leaf = InlineFraction(abs(number), self.style.grammar.precedence["/"])
        return ("minus", leaf) if number < 0 else leaf

    def kernel(self, kernel: Kernel) -> Form:
        if isinstance(kernel, Bracket):
            return self.sum(self.sides(kernel.sum)[0])
        return super().kernel(kernel)


def with_negative_powers(display: Display, value: Value, is_plain: bool) -> Form:
    is_fraction = isinstance(value, fmpq | Quotient | Uncombined) or (
        isinstance(value, Factored) and value.fraction(EXACT)[1] != 1
    )
    if not is_fraction:
        return None
    inline = InlineDisplay.like(display)
    fractions = value.fractions if isinstance(value, Uncombined) else (value,)
    terms = [term for fraction in fractions for term in _divided_terms(display, fraction)]
    if is_plain:
        return inline.sum(reordered(terms, display.style.internal_key))
    return inline.grouped(reordered(terms, display.style.print_key))


def _divided_terms(display: Display, fraction: Value) -> Iterator[Term]:
    if shows_every_factor(display):
        fraction = fully_factored(fraction)
    top, bottom = EXACT.fraction(fraction)
    below, number = _as_term(display, bottom)
    terms = [_as_term(display, top)] if isinstance(top, Factored) else EXACT.terms(top)
    for monomial, coefficient in terms:
        powers = Counter(dict(monomial))
        powers.subtract(dict(below))
        yield tuple([p for p in powers.items() if p[1]]), EXACT.quotient(coefficient, number)


def _as_term(display: Display, product: Value) -> Term:
    number, factors = in_factor_order(display.style, as_factored(product))
    powers = [
        (bracket(f) if isinstance(f, Polynomial) else checked(Kernel, f), n) for f, n in factors
    ]
    return tuple(powers), number
