"""Work on exact, expanded values for a while, whatever the switches say."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from modes.matrix.entries import standard
from modes.noncommutative import NoncomKernel
from modes.value import Value, kernels_in
from reduce_py.engine import Engine

_STANDARD = {"rounded": False, "rational": False, "complex": False}
_STANDARD |= {"factored": False, "exp": True, "mcd": True}


@contextmanager
def standard_switches(engine: Engine) -> Iterator[None]:
    """A value that is made inside must be evaluated again outside."""
    changed = [name for name, setting in _STANDARD.items() if engine.switches[name] != setting]
    try:
        for name in changed:
            engine.set_switch(name, _STANDARD[name])
        yield
    finally:
        for name in changed:
            engine.set_switch(name, not _STANDARD[name])


def exact(engine: Engine, value: Value, operator: str) -> Value:
    """Return a scalar as a quotient of polynomials with integer coefficients."""
    if any(isinstance(kernel, NoncomKernel) for kernel in kernels_in(iter([value]))):
        raise engine.refusal(f"{operator} wants kernels that commute", value)
    return standard(engine.arithmetic, value)
