"""The switches that keep products, or sums of fractions, from being multiplied out."""

from __future__ import annotations

from modes.factored import keep_factors
from modes.table import ModeTable
from modes.uncombined import keep_fractions_apart
from modes.value import Form, Value
from reduce_py.context.switches import switch
from reduce_py.engine import TABLE_LAYERS, Engine
from reduce_py.printing.display import ARRANGEMENTS, Display
from reduce_py.printing.products import as_product


def _factor_changed(engine: Engine, setting: bool) -> None:
    if not setting:
        engine.set_switch("exp", True)


switch("factor", False, "Print results fully factored.", changed=_factor_changed)
switch("factored", False, "Keep products as products while computing.", affects_values=True)
switch("exp", True, "Multiply products out; when off, show them factored.", affects_values=True)
switch("mcd", True, "Put sums over a common denominator.", affects_values=True)


def _is_exact(table: ModeTable) -> bool:
    """Truncation and the number domains work on expanded values, and come first."""
    return table.is_plain and table.adopt is None


def _factored_layer(engine: Engine, table: ModeTable) -> None:
    if _is_exact(table):
        keep_factors(table)


def _uncombined_layer(engine: Engine, table: ModeTable) -> None:
    if _is_exact(table):
        keep_fractions_apart(table)


def _without_denominator(display: Display, value: Value) -> Form:
    if display.switches["mcd"]:
        return None
    from reduce_py.printing.negative_powers import with_negative_powers

    return with_negative_powers(display, value)


TABLE_LAYERS |= {"factored": _factored_layer, "exp": _factored_layer, "mcd": _uncombined_layer}
ARRANGEMENTS += [_without_denominator, as_product]
