"""Put factors in REDUCE's order, and show a value as their product."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import EXACT
from modes.factored import Factored, as_factored, fully_factored
from modes.polynomial.base import Polynomial
from modes.polynomial.factors import Factor, factor_key
from modes.prefix import join
from modes.quotient import Quotient
from modes.value import Form, Term, Value
from reduce_py.printing.display import Display, tree_of
from reduce_py.printing.style import Style
from reduce_py.printing.terms import reordered


def _internal_terms(style: Style, polynomial: Value) -> Sequence[Term]:
    terms = EXACT.terms(polynomial)
    return reordered(terms, style.internal_key) if style.korder else terms


def has_negative_lead(style: Style, polynomial: Value) -> bool:
    """Tell the sign of the leading coefficient in the order of `korder`."""
    if isinstance(polynomial, Polynomial) and not style.korder:
        return polynomial.leading_coefficient() < 0
    return polynomial != 0 and _internal_terms(style, polynomial)[0][1] < 0


def in_factor_order(style: Style, product: Factored) -> tuple[int, list[Factor]]:
    """Return the number and the sorted factors, with positive leads, of a whole product."""
    monomial, number = next(iter(EXACT.terms(product.term)), ((), 0))
    factors: list[Factor] = list(monomial)
    for base, multiplicity in product.powers:
        if has_negative_lead(style, base):
            base, number = base.scale(-1), -number if multiplicity & 1 else number
        factors.append((base, multiplicity))
    if len(factors) > 1:
        factors.sort(key=lambda f: factor_key(_internal_terms(style, f[0]), style.internal_key))
    return number, factors


def as_product(display: Display, value: Value) -> Form:
    """Arrange a value as its factors: all of them, or under `factored` those that are known."""
    switches = display.switches
    wants_all = switches["factor"] or not switches["exp"]
    is_known = isinstance(value, Factored)
    if not (is_known or ((wants_all or switches["factored"]) and _is_expanded(value))):
        return None
    return _quotient(display, fully_factored(value) if wants_all else as_factored(value))


def _is_expanded(value: Value) -> bool:
    return isinstance(value, Polynomial | Quotient)


@tree_of.register(Factored)
def _factored(value: Factored, display: Display, is_plain: bool) -> Form:
    return _quotient(display, value, is_plain) if is_plain else display.scalar(value, is_plain)


def _quotient(display: Display, value: Factored, is_plain: bool = False) -> Form:
    (top, above), (bottom, below) = (
        in_factor_order(display.style, as_factored(side)) for side in value.fraction(EXACT)
    )
    numerator = _product(display, top if bottom > 0 else -top, above, is_plain)
    denominator = _product(display, abs(bottom), below, is_plain)
    return numerator if denominator == 1 else ("quotient", numerator, denominator)


def _product(display: Display, number: int, factors: Sequence[Factor], is_plain: bool) -> Form:
    """Return the sign, the number, the sums and last the kernels."""
    sums = []
    for base, multiplicity in factors:
        if isinstance(base, Polynomial):
            terms = display.sides(base, is_plain)[0]
            tree = display.sum(terms) if is_plain else display.grouped(terms)
            sums.append(tree if multiplicity == 1 else ("expt", tree, multiplicity))
    kernels = [factor for factor in factors if not isinstance(factor[0], Polynomial)]
    kernels.sort(key=lambda power: display.style.print_key(power[0]))
    trees = [*sums, *display.powers(tuple(kernels))]
    tree = join("times", trees if abs(number) == 1 else [abs(number), *trees], 1)
    return ("minus", tree) if number < 0 else tree
