"""The switches that keep products, or sums of fractions, from being multiplied out."""

from __future__ import annotations

from functools import partial

from modes.factored import Factored, keep_factors
from modes.history import keep_histories, noted_call
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.quotient import Quotient
from modes.table import ModeTable
from modes.uncombined import keep_fractions_apart
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.packages import Package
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


def _history_layer(engine: Engine, table: ModeTable) -> None:
    def expt(*args: Value) -> Value:
        return noted_call(engine.environment.builtins["expt"].call(engine, args), "expt", args)

    if engine.switches["mcd"] and (_is_exact(table) or engine.switches["rounded"]):
        keep_histories(table, (Kernel, Polynomial, Quotient, Factored))
        table.meanings.setdefault("expt", expt)


def _factor_layer(engine: Engine, table: ModeTable) -> None:
    if engine.switches["exp"] and not engine.switches["factored"]:
        _history_layer(engine, table)


def _unexpanded_layer(engine: Engine, table: ModeTable) -> None:
    _factored_layer(engine, table)
    _history_layer(engine, table)


def _uncombined_layer(engine: Engine, table: ModeTable) -> None:
    if _is_exact(table):
        keep_fractions_apart(table)


@PACKAGE.arrangement("horner")
def _nested(display: Display, value: Value) -> Form:
    from reduce_py.printing.nested import by_horner

    return by_horner(display, value)


PACKAGE.switch("horner", False, "Print polynomials nested, by Horner's rule.")

_representation = partial(PACKAGE.switch, affects_values=True)

PACKAGE.switch(
    "factor",
    False,
    "Print results factored, keeping sums of products.",
    changed=_factor_changed,
    layer=_factor_layer,
)
_representation(
    "factored", False, "Keep products as products while computing.", layer=_factored_layer
)
_representation(
    "exp",
    True,
    "Multiply products out; when off, show them factored.",
    layer=_unexpanded_layer,
)
_representation("mcd", True, "Put sums over a common denominator.", layer=_uncombined_layer)
