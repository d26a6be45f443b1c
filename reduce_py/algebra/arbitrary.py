"""The numbered constants and tags that stand in a general solution."""

from __future__ import annotations

from itertools import count

from modes.kernel import Kernel
from modes.value import Expression, Value
from reduce_py.engine import Engine
from reduce_py.rules.substitution import substitute

_HEADS = ("arbcomplex", "arbint")


class _Counters:
    def __init__(self) -> None:
        self.constants, self.tags = count(1), count(1)


def new_constant(engine: Engine, head: str) -> Kernel:
    """Return the next `arbcomplex(n)` or `arbint(n)`; the two share their numbers."""
    return Kernel(head, (next(engine.state(_Counters).constants),))


def under_own_rules(engine: Engine, result: Value) -> Value:
    """Give the constants in a result the values that the script has for them."""
    ruled = {head for head in _HEADS if engine.environment.operator(head).definitions}
    if not (ruled and isinstance(result, Expression)):
        return result
    kernels = [kernel for kernel in result.occurrences if kernel.head in ruled]
    return substitute(engine, {k: engine.calls.reform(k, lambda n: n) for k in kernels}, result)


def new_tag(engine: Engine) -> Kernel:
    return Kernel(f"tag_{next(engine.state(_Counters).tags)}")
