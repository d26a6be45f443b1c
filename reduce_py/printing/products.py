"""Put factors in REDUCE's order, and show a value as their product."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from modes.arithmetic import EXACT, is_number
from modes.errors import ReduceError
from modes.factored import Factored, as_factored, fully_factored
from modes.float_polynomial import FloatPolynomial
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import ONE
from modes.polynomial.factors import Factor, factor_key
from modes.polynomial.operations import as_polynomial
from modes.quotient import Quotient
from modes.real import Real, rationalized
from modes.value import Form, Term, Value
from reduce_py.printing.display import Display
from reduce_py.printing.style import Style
from reduce_py.printing.terms import monomial_content, reordered

Product: TypeAlias = tuple[Value, Sequence[Factor]]
"""A number, and the factors in the order of printing."""

_MOST_FLOATS = 200
"""The common denominator of more would make factoring slow."""


def internal_terms(style: Style, polynomial: Value) -> Sequence[Term]:
    terms = EXACT.terms(polynomial)
    return reordered(terms, style.internal_key) if style.korder else terms


def has_negative_lead(style: Style, polynomial: Value) -> bool:
    """Tell the sign of the leading coefficient in the order of `korder`."""
    if isinstance(polynomial, Polynomial) and not style.korder:
        return polynomial.leading_coefficient() < 0
    return polynomial != 0 and EXACT.sign(internal_terms(style, polynomial)[0][1]) == -1


def in_factor_order(style: Style, product: Factored) -> tuple[int, list[Factor]]:
    """Return the number and the sorted factors, with positive leads, of a whole product."""
    monomial, number = next(iter(as_polynomial(product.term).list_terms()), ((), 0))
    factors: list[Factor] = list(monomial)
    for base, multiplicity in product.powers:
        if has_negative_lead(style, base):
            base, number = base.scale(-1), -number if multiplicity & 1 else number
        factors.append((base, multiplicity))
    if len(factors) > 1:
        factors.sort(key=lambda f: factor_key(internal_terms(style, f[0]), style.internal_key))
    return number, factors


def shows_every_factor(display: Display) -> bool:
    return display.switches["factor"] or not display.switches["exp"]


def as_product(display: Display, value: Value, is_plain: bool) -> Form:
    """Arrange a value as its factors: all of them, or under `factored` those that are known."""
    shows_all = shows_every_factor(display)
    if shows_all and isinstance(value, FloatPolynomial) and not is_plain:
        return _with_floats(display, value)
    if is_plain or not isinstance(value, Factored | Polynomial | Quotient):
        return over_integers(display, value, is_plain) if isinstance(value, Factored) else None
    if not shows_all:
        return over_integers(display, as_factored(value))
    if display.arithmetic.supports("factors", ONE):
        return _in_number_domain(display, value)
    return over_integers(display, fully_factored(value))


def _in_number_domain(display: Display, value: Value) -> Form:
    """A number domain that has factors of its own gives them by the generic `factors`."""

    def factors(side: Value) -> Product:
        found: Product = (side, ()) if is_number(side) else display.arithmetic.ask("factors", side)
        return found

    try:
        top, bottom = map(factors, EXACT.fraction(value))
    except ReduceError:
        return None  # A composite modulus has no factors, and the value must still be printed.
    return _quotient(display, top, bottom, is_plain=False)


def _with_floats(display: Display, value: FloatPolynomial) -> Form:
    """Show the factors that the floats have as fractions, each with the leading coefficient 1."""
    style, arithmetic = display.style, display.arithmetic
    terms = internal_terms(style, value)
    if len(terms) > _MOST_FLOATS or not all(isinstance(n, int | Real) for _, n in terms):
        return None
    top = EXACT.fraction(rationalized(arithmetic, value))[0]
    factors = in_factor_order(style, fully_factored(top))[1]
    sums = [(base, n) for base, n in factors if isinstance(base, Polynomial)]
    if len(sums) == 1 and sums[0][1] == 1 and not _is_shorter_monic(sums[0][0], terms):
        kernels = monomial_content(terms)
        rest = FloatPolynomial(dict(display.over(terms, kernels, 1)))
        return _product(display, 1, [(rest, 1), *kernels], is_plain=False)
    monic = [(arithmetic.quotient(f, internal_terms(style, f)[0][1]), n) for f, n in factors]
    return _product(display, terms[0][1], monic, is_plain=False)


def _is_shorter_monic(factor: Polynomial, terms: Sequence[Term]) -> bool:
    """A lone factor gives up its leading coefficient if fewer numbers are then printed."""
    sizes = [abs(float(n)) for _, n in terms if isinstance(n, int | Real)]
    return len(set(sizes)) == 1 or (
        len(factor.kernels) > 1 and sizes.count(sizes[0]) > sizes.count(1)
    )


def over_integers(display: Display, value: Factored, is_plain: bool = False) -> Form:
    (top, above), (bottom, below) = (
        in_factor_order(display.style, as_factored(side)) for side in value.fraction(EXACT)
    )
    outside = bottom if display.switches["rational"] else 1 if bottom > 0 else -1
    sides = (EXACT.quotient(top, outside), above), (bottom // outside, below)
    return _quotient(display, *sides, is_plain=is_plain)


def _quotient(display: Display, top: Product, bottom: Product, *, is_plain: bool) -> Form:
    numerator, denominator = (_product(display, *side, is_plain) for side in (top, bottom))
    return numerator if denominator == 1 else ("quotient", numerator, denominator)


def _product(display: Display, number: Value, factors: Sequence[Factor], is_plain: bool) -> Form:
    """Return the sign, the number, the sums and last the kernels."""
    sums, kernels = [], []
    for base, multiplicity in factors:
        if isinstance(base, Kernel):
            kernels.append((base, multiplicity))
        else:
            terms = display.sides(base, is_plain)[0]
            is_grouped = display.style.factors and not is_plain
            tree = display.grouped(terms) if is_grouped else display.sum(terms)
            sums.append(tree if multiplicity == 1 else ("expt", tree, multiplicity))
    kernels.sort(key=lambda power: display.style.print_key(power[0]))
    return display.term((), number, *sums, *display.powers(tuple(kernels)))
