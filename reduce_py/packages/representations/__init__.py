"""The switches that keep products, or sums of fractions, from being multiplied out."""

from __future__ import annotations

from functools import partial

from modes.factored import keep_factors
from modes.table import ModeTable
from modes.uncombined import keep_fractions_apart
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.packages import Package
from reduce_py.packages import Trait as Trait
from reduce_py.packages.package import Facts as Facts
from reduce_py.printing.display import Display

PACKAGE = Package("representations", __doc__)


def _factor_changed(engine: Engine, setting: bool) -> None:
    if not setting:
        engine.set_switch("exp", True)


def _is_exact(table: ModeTable) -> bool:
    """Truncation and the number domains work on expanded values, and come first."""
    return table.is_plain and table.adopt is None


def _factored_layer(engine: Engine, table: ModeTable) -> None:
    if _is_exact(table):
        keep_factors(table)


def _uncombined_layer(engine: Engine, table: ModeTable) -> None:
    if _is_exact(table):
        keep_fractions_apart(table)


@PACKAGE.arrangement("mcd")
def _without_denominator(display: Display, value: Value) -> Form:
    from reduce_py.printing.negative_powers import with_negative_powers

    return with_negative_powers(display, value)


_representation = partial(PACKAGE.switch, affects_values=True)

PACKAGE.switch("factor", False, "Print results fully factored.", changed=_factor_changed)
_representation(
    "factored", False, "Keep products as products while computing.", layer=_factored_layer
)
_representation(
    "exp",
    True,
    "Multiply products out; when off, show them factored.",
    layer=_factored_layer,
)
_representation("mcd", True, "Put sums over a common denominator.", layer=_uncombined_layer)
