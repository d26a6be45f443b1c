"""`off pri`: a polynomial by powers of its first kernel, and each coefficient likewise."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from modes.prefix import join
from modes.value import Form, Monomial, Term, Value
from reduce_py.printing.notation import SLASH
from reduce_py.printing.terms import ONE

if TYPE_CHECKING:
    from reduce_py.printing.display import Display


def recursive(display: Display, value: Value) -> Form:
    top, bottom = display.sides(value, is_plain=True)
    numerator = _polynomial(display, top)
    return numerator if bottom == ONE else (SLASH, numerator, _polynomial(display, bottom))


def _polynomial(display: Display, terms: Sequence[Term], outside: Monomial = ()) -> Form:
    """Return the powers `outside` times a sum of terms."""
    if len(terms) == 1:
        return display.term(outside + terms[0][0], terms[0][1])
    parts = [
        (power, [(monomial[1:], number) for monomial, number in group])
        for power, group in groupby(terms, key=lambda term: term[0][:1])
    ]
    if len(parts) == 1:
        return _polynomial(display, parts[0][1], outside + parts[0][0])
    total = join("plus", [_polynomial(display, inner, power) for power, inner in parts], 0)
    return display.term(outside, 1, total)
