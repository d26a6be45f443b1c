"""`off pri`: a polynomial by powers of its first kernel, and each coefficient likewise."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from modes.prefix import join
from modes.value import Form, Monomial, Term, Value
from reduce_py.printing.display import Display
from reduce_py.printing.negative_powers import InlineDisplay
from reduce_py.printing.notation import SLASH
from reduce_py.printing.terms import ONE
from reduce_py.syntax.forms import has_head


class _RawDisplay(InlineDisplay):
    """Shows each power as it is held: no `sqrt`, and no merging but of a kernel with itself."""

    def powers(self, monomial: Monomial) -> list[Form]:
        show = super().powers
        return [tree for power in monomial for tree in show((power,))]

    def power(self, base: Value, exponent: Value) -> Form:
        tree = super().power(base, exponent)
        return ("expt", tree[1], ("quotient", 1, 2)) if has_head(tree, "sqrt") else tree


def recursive(display: Display, value: Value) -> Form:
    display = _RawDisplay.like(display)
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
