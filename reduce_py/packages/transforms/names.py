"""The step, the impulse and the running integral: plain operators, unless a script has them."""

from __future__ import annotations

from reduce_py.engine import Engine


def declare_names(engine: Engine) -> None:
    for name in ("one", "delta", "intl"):
        if not engine.environment.operator(name).has_meaning and not engine.is_indexed(name):
            engine.environment.claim(name).is_declared = True
