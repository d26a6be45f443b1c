"""Pseudo-random integers. Each session starts from the same seed."""

from __future__ import annotations

from modes.integer import INTEGER as INTEGER_MODE
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import Parameter
from reduce_py.packages import Package

PACKAGE = Package("chance")

POSITIVE = Parameter("a positive integer", lambda n: type(n) is int and n > 0, is_exact=True)


class _Chance:
    def __init__(self) -> None:
        from random import Random

        self.generator = Random(1)


@PACKAGE.builtin("random", POSITIVE, result=INTEGER_MODE)
def random(engine: Engine, bound: int) -> int:
    """`random n` is an integer from 0 to n - 1. The sequence is not REDUCE's.

    >>> random 1;
    0
    """
    return engine.state(_Chance).generator.randrange(bound)


@PACKAGE.builtin("random_new_seed", POSITIVE)
def random_new_seed(engine: Engine, seed: int) -> None:
    """Starts the sequence of `random` again, from this seed.

    >>> random_new_seed 7; a := random 1000$ random_new_seed 7; a - random 1000;
    0
    """
    engine.state(_Chance).generator.seed(seed)
