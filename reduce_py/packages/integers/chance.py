"""Pseudo-random integers. Each session starts from the same seed."""

from __future__ import annotations

from modes.integer import INTEGER as INTEGER_MODE
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import builtin
from reduce_py.evaluation.parameters import Parameter

_POSITIVE = Parameter("a positive integer", lambda n: type(n) is int and n > 0, is_exact=True)


class _Chance:
    def __init__(self) -> None:
        from random import Random

        self.generator = Random(1)


@builtin("random", _POSITIVE, result=INTEGER_MODE)
def random(engine: Engine, bound: int) -> int:
    """`random n` is an integer from 0 to n - 1. The sequence is not REDUCE's."""
    return engine.state(_Chance).generator.randrange(bound)


@builtin("random_new_seed", _POSITIVE)
def random_new_seed(engine: Engine, seed: int) -> None:
    """Starts the sequence of `random` again, from this seed."""
    engine.state(_Chance).generator.seed(seed)
