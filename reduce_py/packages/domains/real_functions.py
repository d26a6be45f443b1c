"""Functions of a value of mode `real`, which are numerical even while `rounded` is off."""

from __future__ import annotations

from functools import partial

from flint import fmpq

from modes import floats
from modes.balls import FUNCTIONS, approximate
from modes.real import Real, Rounded, rsignum
from modes.table import ModeTable
from modes.value import Value

_EXACT_RESULTS = frozenset({"sign", "factorial", "binomial", "floor", "ceiling", "max", "min"})

NUMERICAL = [name for name in FUNCTIONS if name not in _EXACT_RESULTS]
"""The operators whose value at floats is a float."""


def install_real_functions(table: ModeTable, bits: int) -> None:
    table.meanings |= {name: partial(_of_reals, name, bits) for name in NUMERICAL}
    table.meanings["sign"] = _sign


def _of_reals(name: str, bits: int, *args: Value) -> Value:
    classes = set(map(type, args))
    if classes.isdisjoint((Real, Rounded)) or not classes <= {int, fmpq, Real, Rounded}:
        return None
    ball = approximate((name, *args), bits)
    if ball is None or not ball.imag.is_zero():
        return None
    return (Real if Real in classes else Rounded)(floats.midpoint(ball.real, bits))


def _sign(*args: Value) -> int | None:
    return rsignum(args[0]) if len(args) == 1 and isinstance(args[0], Real) else None
