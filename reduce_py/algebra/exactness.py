"""Work on exact, expanded values for a while, whatever the switches say."""

from __future__ import annotations

from modes.guards.journal import Span
from modes.matrix.entries import standard
from modes.noncommutative import NoncomKernel
from modes.value import Value, kernels_in
from reduce_py.engine import Engine

_STANDARD = {"rounded": False, "rational": False, "complex": False}
_STANDARD |= {"factored": False, "exp": True, "mcd": True}


def standard_switches(engine: Engine) -> Span:
    """Return a context in which the script's rules hold, as on the workbench they do not.

    A value that is made inside must be evaluated again outside.
    """
    span = engine.journal.temporary()
    for name, setting in _STANDARD.items():
        if engine.switches[name] != setting:
            engine.set_switch_temporarily(name, setting)
    return span


def exact(engine: Engine, value: Value, operator: str) -> Value:
    """Return a scalar as a quotient of polynomials with integer coefficients."""
    if any(isinstance(kernel, NoncomKernel) for kernel in kernels_in(iter([value]))):
        raise engine.refusal(f"{operator} wants kernels that commute", value)
    return standard(engine.arithmetic, value)
