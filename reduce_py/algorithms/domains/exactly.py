"""Run an exact method under `on rounded`: on the simplest fractions, rounding what it gives."""

from __future__ import annotations

from functools import partial

from modes.table import ModeTable
from modes.value import Value
from reduce_py.engine import Engine

_EXACT_METHODS = ("factorize", "gcd", "lcm", "resultant", "decompose", "pf", "groebner")


def install_exact_methods(engine: Engine, table: ModeTable) -> None:
    table.meanings |= {name: partial(exactly, engine, name) for name in _EXACT_METHODS}


def exactly(engine: Engine, name: str, *args: Value) -> Value:
    if all(type(arg) is int for arg in args):
        return None
    fresh = engine.idempotency.fresh
    engine.set_switch("rounded", False)
    try:
        result = engine.settle(engine.call(name, *map(fresh, args)))
    finally:
        engine.set_switch("rounded", True)
    return fresh(result)
