"""Read the equations and unknowns that an operator is given, and leave its side results."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.algebraic import Algebraic
from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.kernel import Kernel, occurs
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.evaluation.parameters import Parameter


def _is_one_relation(value: Value) -> bool:
    if isinstance(value, Equation):
        return not any(isinstance(side, List | Matrix) for side in value.parts)
    return is_scalar(value)


POLYNOMIAL = Parameter("a polynomial", _is_one_relation, is_exact=True)


def flattened(value: Value) -> Iterator[Value]:
    if isinstance(value, List | Matrix):
        for part in value.parts:
            yield from flattened(part)
    else:
        yield value


def sides(engine: Engine, equation: Equation) -> tuple[Value, Value]:
    """Return both sides, evaluated even if they were being kept as typed."""
    left, right = (
        engine.evaluate(side.form) if isinstance(side, Algebraic) else side
        for side in equation.parts
    )
    return left, right


def residuals(engine: Engine, equations: Value, operator: str) -> list[Value]:
    """Return the scalars that some equations say are 0. An expression says so of itself."""
    found = []
    for item in flattened(equations):
        if isinstance(item, Equation):
            found += residuals(engine, engine.arithmetic.difference(*sides(engine, item)), operator)
        elif is_scalar(item):
            found.append(item)
        else:
            raise engine.refusal(f"{operator} wants equations or expressions", item)
    return found


def distinct_kernels(engine: Engine, items: Value, operator: str) -> list[Kernel]:
    kernels: dict[Kernel, None] = {}
    for item in flattened(items):
        if not isinstance(item, Kernel):
            raise engine.refusal(f"{operator} wants kernels as its unknowns", item)
        kernels[item] = None
    return list(kernels)


SIDE_RESULTS = ("assumptions", "requirements", "multiplicities*")
"""What `solve` leaves. A built-in declares such names as its `leaves`, so that MEVAL knows."""


class _SideResults(dict[str, Value]):
    """What was last left in each variable."""


def leave_result(engine: Engine, name: str, value: Value, given: Sequence[Value] = ()) -> None:
    """Set a variable such as `requirements`, unless the script uses the name for itself."""
    variable, left = engine.environment.variable(name), engine.state(_SideResults)
    if variable.value is UNBOUND:
        is_ours = not any(occurs(variable.kernel, each) for each in given)
    else:
        is_ours = name in left and variable.value is left[name]
    if is_ours and variable.mode is None:
        left[name] = engine.environment.assign(variable, value)
