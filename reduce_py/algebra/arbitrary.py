"""The numbered constants and tags that stand in a general solution."""

from __future__ import annotations

from itertools import count

from modes.kernel import Kernel
from reduce_py.engine import Engine


class _Counters:
    def __init__(self) -> None:
        self.constants, self.tags = count(1), count(1)


def new_constant(engine: Engine, head: str) -> Kernel:
    """Return the next `arbcomplex(n)` or `arbint(n)`; the two share their numbers."""
    return Kernel(head, (next(engine.state(_Counters).constants),))


def new_tag(engine: Engine) -> Kernel:
    return Kernel(f"tag_{next(engine.state(_Counters).tags)}")
