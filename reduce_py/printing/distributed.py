"""`on rat` and `on div`: hand the denominator out to the parts of the numerator.

Each group of `factor` goes over the whole denominator, and is cancelled on its own.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from modes.prefix import join
from modes.value import Form, Monomial, Scalar, Term, Value
from reduce_py.printing.terms import ONE, divided, monomial_content, reordered
from reduce_py.syntax.forms import has_head

if TYPE_CHECKING:
    from reduce_py.printing.display import Display


def distributed(display: Display, value: Value) -> Form:
    fractions = _cancelled_groups(display, value)
    return display.sum_of_groups([_group(display, *fraction) for fraction in fractions])


def _cancelled_groups(
    display: Display, value: Value
) -> Iterator[tuple[Monomial, Sequence[Term], Sequence[Term]]]:
    """Yield the factored powers of each group, with its numerator and denominator."""
    style, arithmetic = display.style, display.arithmetic
    top, bottom = arithmetic.fraction(value)
    if not (isinstance(top, Scalar) and (chosen := style.factored(top.kernels))):
        yield (), *display.sides(value)
        return
    for powers, part in reordered(list(top.collect(chosen, arithmetic).items()), style.print_key):
        yield powers, *display.sides(arithmetic.quotient(part, bottom))


def _group(display: Display, powers: Monomial, top: Sequence[Term], bottom: Sequence[Term]) -> Form:
    style, common = display.style, monomial_content(bottom)
    moved = tuple(p for p in common if style.is_factored(p[0]) or p[0] in style.order)
    powers, bottom = divided(powers, moved), _over(display, bottom, moved, 1)
    if moved:
        powers = tuple(sorted(powers, key=lambda power: style.print_key(power[0])))
        powers = (*[p for p in powers[::-1] if p[1] < 0], *[p for p in powers if p[1] > 0])
    if display.switches["div"]:
        content = monomial_content(bottom), display.number_content(bottom)
        top, bottom = _over(display, top, *content), _over(display, bottom, *content)
    if type(bottom[0][1]) is int and bottom[0][1] < 0:
        top, bottom = display.over(top, (), -1), display.over(bottom, (), -1)
    return _fraction(display, powers, top, bottom)


def _over(
    display: Display, terms: Sequence[Term], monomial: Monomial, number: Value
) -> Sequence[Term]:
    """Divide each term by one term. Exponents may become negative, and coefficients fractions."""
    terms = display.over(terms, monomial, number)
    return reordered(terms, display.style.print_key) if monomial else terms


def _fraction(
    display: Display, powers: Monomial, top: Sequence[Term], bottom: Sequence[Term]
) -> Form:
    if len(top) == 1:
        top, powers = [(powers + top[0][0], top[0][1])], ()
    if bottom == ONE:
        return display.with_content(top, powers)
    if len(top) == 1 and len(bottom) == 1:
        return ("quotient", display.sum(top), display.sum(bottom))
    if display.switches["allfac"] and (_has_content(display, top) or _has_content(display, bottom)):
        numerator, denominator = display.with_content(top, powers), display.with_content(bottom)
        if has_head(numerator, "minus"):
            return ("minus", ("quotient", numerator[1], denominator))
        return ("quotient", numerator, denominator)
    fraction = ("quotient", display.sum(top), display.sum(bottom))
    return join("times", [*display.powers(powers), fraction], 1)


def _has_content(display: Display, terms: Sequence[Term]) -> bool:
    return bool(monomial_content(terms)) or display.number_content(terms) != 1
