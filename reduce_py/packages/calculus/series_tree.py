"""The display tree of a Taylor series: its terms in rising order, and then the `O`."""

from __future__ import annotations

from attrs import frozen

from modes.prefix import join
from modes.rational import Rational
from modes.series import Series
from modes.value import Form, Leaf, Value
from reduce_py.printing.display import Display, tree_of
from reduce_py.syntax.forms import has_head


@frozen
class _HiddenTerms(Leaf):
    count: int

    @property
    def text(self) -> str:
        return f"({self.count} term{'s' * (self.count > 1)})"


def series_tree(display: Display, series: Series, shown: int | None) -> Form:
    """Return the tree with the first `shown` terms, or, under `off nat`, as a call with all."""
    terms = [_summands(display, series, *term) for term in series.terms]
    if not display.switches["nat"]:
        total = join("plus", [summand for term in terms for summand in term], 0)
        order = series.bound - 1
        return ("taylor", total, *map(display.plain, (series.variable, series.point, order)))
    summands = [summand for term in terms[:shown] for summand in term] if terms else [0]
    if hidden := len(terms) - len(terms[:shown]):
        summands.append(_HiddenTerms(hidden))
    return ("plus", *summands, ("O", _power(display, series, series.bound)))


def _power(display: Display, series: Series, exponent: Rational) -> Form:
    variable = display.plain(series.variable)
    if series.is_at_infinity:
        base, exponent = variable, -exponent
    elif series.point == 0:
        base = variable
    else:
        shift = display.plain(display.arithmetic.minus(series.point))
        is_negative, size = _sign_and_size(shift)
        tail = shift[1:] if has_head(shift, "plus") else [("minus", size) if is_negative else size]
        base = ("plus", variable, *tail)
    if exponent in (0, 1):
        return base if exponent else 1
    return ("expt", base, display.plain(exponent))


def _summands(
    display: Display, series: Series, exponent: Rational, coefficient: Value
) -> list[Form]:
    is_negative, size = _sign_and_size(tree_of(coefficient, display, False))
    factors = list(size[1:]) if has_head(size, "times") else [size] * (size != 1)
    tree = join("times", factors + [_power(display, series, exponent)] * (exponent != 0), 1)
    if is_negative:
        return [("minus", tree)]
    return list(tree[1:]) if has_head(tree, "plus") else [tree]


def _sign_and_size(tree: Form) -> tuple[bool, Form]:
    if has_head(tree, "quotient"):
        is_negative, top = _sign_and_size(tree[1])
        return is_negative, ("quotient", top, tree[2])
    if type(tree) is int:
        return tree < 0, abs(tree)
    return (True, tree[1]) if has_head(tree, "minus") else (False, tree)
