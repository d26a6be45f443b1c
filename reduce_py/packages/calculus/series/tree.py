"""The display tree of a series: its terms in rising order, and then the `O`."""

from __future__ import annotations

from collections.abc import Sequence

from attrs import frozen

from modes.kernel import occurs
from modes.prefix import join
from modes.rational import Rational
from modes.series import INFINITY, Series
from modes.value import Form, Leaf, Value
from reduce_py.packages.calculus.series.multiseries import Block, Multiseries
from reduce_py.printing.display import Display, tree_of
from reduce_py.syntax.forms import has_head


@frozen
class _Words(Leaf):
    text: str


def as_call(display: Display, series: Series | Multiseries, original: Value) -> Form:
    """Return the tree for `off nat`, which has every term or else the original function."""
    summands = [summand for term in _terms(display, series) for summand in term]
    total = (
        join("plus", display.in_order(summands), 0) if original is None else display.plain(original)
    )
    if isinstance(series, Series):
        return ("taylor", total, *map(display.plain, (series.variable, series.point, series.order)))
    shape = [(join("list", b.variables, 0), b.point, b.order) for b in series.blocks]
    return ("taylor", total, *[display.plain(part) for parts in shape for part in parts])


def as_sum(
    display: Display, series: Series | Multiseries, shown: int | None, *, with_order: bool
) -> Form:
    """Return the first `shown` terms, and then the count of the others and the `O`, or dots."""
    terms = _terms(display, series)
    summands: list[Form] = [summand for term in terms[:shown] for summand in term] if terms else [0]
    if not with_order:
        return ("plus", *display.in_order([*summands, _Words("...")]))
    if hidden := len(terms) - len(terms[:shown]):
        summands.append(_Words(f"({hidden} term{'s' * (hidden > 1)})"))
    if isinstance(series, Series):
        orders = [_power(display, series.variable, series.point, series.bound)]
    else:
        orders = [_order(display, block) for block in series.blocks]
    return ("plus", *display.in_order([*summands, ("O", *orders)]))


def as_polynomial(display: Display, series: Series) -> Form:
    """Return the terms of a series that has no others."""
    return join("plus", display.in_order([s for term in _terms(display, series) for s in term]), 0)


def _terms(display: Display, series: Series | Multiseries) -> list[list[Form]]:
    if isinstance(series, Series):
        place = (series.variable, series.point)
        return [_summands(display, c, [_power(display, *place, n)]) for n, c in series.terms]
    return [
        _summands(
            display,
            c,
            [_power(display, *place, n) for place, n in zip(series.places, ns, strict=True)][::-1],
        )
        for ns, c in series.terms
    ]


def _order(display: Display, block: Block) -> Form:
    variables, point, order = block
    if len(variables) == 1:
        return _power(display, variables[0], point, order + 1)
    return _raised(display, ("list", *[_power(display, x, point, 1) for x in variables]), order + 1)


def _power(display: Display, variable: Value, point: Value, exponent: Rational) -> Form:
    base = display.plain(variable)
    if occurs(INFINITY, point):
        return ("quotient", 1, _raised(display, base, exponent)) if exponent else 1
    if point != 0:
        shift = display.plain(display.arithmetic.minus(point))
        is_negative, size = _sign_and_size(shift)
        tail = shift[1:] if has_head(shift, "plus") else [("minus", size) if is_negative else size]
        base = ("plus", base, *tail)
    return _raised(display, base, exponent)


def _raised(display: Display, base: Form, exponent: Rational) -> Form:
    if exponent in (0, 1):
        return base if exponent else 1
    return ("expt", base, display.plain(exponent))


def _summands(display: Display, coefficient: Value, powers: Sequence[Form]) -> list[Form]:
    is_negative, size = _sign_and_size(tree_of(coefficient, display, False))
    factors = [*(size[1:] if has_head(size, "times") else [size]), *powers]
    tree = join("times", [factor for factor in factors if factor != 1], 1)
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
