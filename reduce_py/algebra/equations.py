"""Read the equations and the unknowns that an operator is given."""

from __future__ import annotations

from collections.abc import Iterator

from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import Parameter

POLYNOMIAL = Parameter("a polynomial", lambda p: is_scalar(p) or isinstance(p, Equation), True)


def flattened(value: Value) -> Iterator[Value]:
    if isinstance(value, List | Matrix):
        for part in value.parts:
            yield from flattened(part)
    else:
        yield value


def residuals(engine: Engine, equations: Value, operator: str) -> list[Value]:
    """Return the scalars that some equations say are 0. An expression says so of itself."""
    found = []
    for item in flattened(equations):
        if isinstance(item, Equation):
            left, right = (engine.evaluate(getattr(side, "form", side)) for side in item.parts)
            found += residuals(engine, engine.arithmetic.difference(left, right), operator)
        elif is_scalar(item):
            found.append(item)
        else:
            raise engine.refusal(f"{operator} wants equations or expressions", item)
    return found


def distinct_kernels(engine: Engine, items: Value, operator: str) -> list[Kernel]:
    kernels: dict[Kernel, None] = {}
    for item in flattened(items):
        if not isinstance(item, Kernel) or item.plain in ("e", "i", "pi"):
            raise engine.refusal(f"{operator} wants kernels as its unknowns", item)
        kernels[item] = None
    return list(kernels)
