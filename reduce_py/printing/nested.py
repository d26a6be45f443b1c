"""Show a value with some sums kept whole: under `on factor`, `off exp` and `on horner`."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.history import Traced
from modes.kernel import Kernel
from modes.value import Form, Term, Value
from reduce_py.printing.brackets import Bracket, Closer
from reduce_py.printing.display import Display
from reduce_py.printing.products import as_product, shows_every_factor
from reduce_py.printing.replay import Replay, is_too_long


class _BracketDisplay(Display):
    """Shows values that have their brackets already."""

    def scalar(self, value: Value, is_plain: bool) -> Form:
        return self.expanded(value, is_plain)

    def kernel(self, kernel: Kernel) -> Form:
        if isinstance(kernel, Bracket):
            return self.sum(self.sides(kernel.sum, is_plain=True)[0])
        return super().kernel(kernel)

    def sum(self, terms: Sequence[Term]) -> Form:
        return self.sum_of_groups([self.term(*term) for term in terms])


def _can_nest(display: Display, value: Value) -> bool:
    is_in_domain = display.arithmetic.table.adopt is not None and not display.switches["rounded"]
    return isinstance(value, Traced | Kernel) and not is_in_domain


def as_built(display: Display, value: Value, *, is_plain: bool = False) -> Value:
    """Return a value with the brackets that follow from how it was built; None if it gets none."""
    if not (shows_every_factor(display) and _can_nest(display, value)) or is_too_long(value):
        return None
    return Replay(display.style, display.names).shown(value, finishes=not is_plain)


def with_factors(display: Display, value: Value, is_plain: bool) -> Form:
    try:
        if (shown := as_built(display, value, is_plain=is_plain)) is None:
            return as_product(display, value, is_plain)
    except ReduceError:  # Some part is too large to factor.
        return None
    return _BracketDisplay.like(display).scalar(shown, is_plain)


def by_horner(display: Display, value: Value) -> Form:
    if not _can_nest(display, value) or not isinstance(value, Traced):
        return None
    sides = map(Closer(display.style).horner, EXACT.fraction(value.canonical()))
    return _BracketDisplay.like(display).scalar(EXACT.quotient(*sides), is_plain=False)
